/** An array that started with whole numbers would have to be converted at its first fraction. */
const ZEROS = [NaN].fill(0);

/** An array of zeros that the engine stores as floating-point numbers, which keeps arithmetic on it quick. */
export function zeros(count: number): number[] {
  while (ZEROS.length < count) ZEROS.push(0);
  return ZEROS.slice(0, Math.max(0, Math.ceil(count)));
}

/** The middle value, or the mean of the two in the middle. */
export function median(values: readonly number[]): number {
  const sorted = new Float64Array(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Entry n is the sum of the first n values. NaN counts as 0. */
export function runningTotals(values: readonly number[]): number[] {
  const totals = zeros(values.length + 1);
  for (let index = 0; index < values.length; index++) totals[index + 1] = totals[index] + (values[index] || 0);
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
