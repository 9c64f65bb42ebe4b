/** An array of zeros that the engine stores as floating-point numbers, which keeps arithmetic on it quick. */
export function zeros(count: number): number[] {
  const values: number[] = [];
  // An array that starts with whole numbers would have to be converted at its first fraction.
  while (values.length < count) values.push(NaN);
  return values.fill(0);
}

/** Entry n is the sum of the first n values. NaN counts as 0. */
export function runningTotals(values: readonly number[]): number[] {
  const totals = zeros(1);
  for (let index = 0; index < values.length; index++) totals.push(totals[index] + (values[index] || 0));
  return totals;
}

/** Entry n is the sum of the values within `radius` places of n. NaN counts as 0. */
export function windowSums(values: readonly number[], radius: number): number[] {
  const totals = runningTotals(values);
  const sums = zeros(values.length);
  for (let index = 0; index < sums.length; index++)
    sums[index] = totals[Math.min(sums.length, index + radius + 1)] - totals[Math.max(0, index - radius)];
  return sums;
}
