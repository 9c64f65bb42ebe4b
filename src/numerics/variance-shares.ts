const PASSES = 2;
const MOST_SLICES = 50;
/** Of the mean. Outcomes that differ by less are one value, rounded in several ways. */
const ROUNDING = 1e-10;

/**
 * First-order Sobol indices from draws that are already made: the share of the outcome's variance that each input
 * explains by itself, Var(E[outcome | input]) / Var(outcome). The conditional mean is taken in slices of the input.
 * Each input is fitted to what the others leave (backfitting), which takes their noise out of it.
 *
 * `chances` has each input's draws as chances from 0 to 1. An outcome of NaN is left out. Undefined if nothing varies.
 */
export function varianceShares(chances: readonly Float64Array[], outcomes: Float64Array): number[] | undefined {
  const draws: number[] = [];
  let sum = 0;
  for (let draw = 0; draw < outcomes.length; draw++) {
    if (Number.isNaN(outcomes[draw])) continue;
    draws.push(draw);
    sum += outcomes[draw];
  }
  const [count, mean] = [draws.length, sum / draws.length];
  const rest = new Float64Array(count);
  for (let at = 0; at < count; at++) rest[at] = outcomes[draws[at]] - mean;
  const squares = sumOfSquares(rest);
  if (!(squares > count * (ROUNDING * mean) ** 2)) return undefined;

  const width = Math.max(2, Math.min(MOST_SLICES, Math.floor(Math.sqrt(count) / 2)));
  const fits = chances.map((column) => {
    const [slices, sizes] = [new Uint8Array(count), new Float64Array(width)];
    for (let at = 0; at < count; at++) sizes[(slices[at] = Math.floor(column[draws[at]] * width))]++;
    return { slices, sizes, means: new Float64Array(width) };
  });
  for (let pass = 0; pass < PASSES; pass++) {
    for (const { slices, sizes, means } of fits) {
      const steps = new Float64Array(width);
      for (let at = 0; at < count; at++) steps[slices[at]] += rest[at];
      for (let slice = 0; slice < width; slice++) means[slice] += steps[slice] = steps[slice] / sizes[slice] || 0;
      for (let at = 0; at < count; at++) rest[at] -= steps[slices[at]];
    }
  }
  // Even an input with no effect has slices whose means differ by this much.
  const byChance = ((width - 1) * sumOfSquares(rest)) / Math.max(1, count - chances.length * (width - 1));
  return fits.map(({ sizes, means }) => {
    const explained = means.reduce((total, each, slice) => total + sizes[slice] * each ** 2, 0);
    return Math.min(1, Math.max(0, explained - byChance) / squares);
  });
}

function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] ** 2;
  return sum;
}
