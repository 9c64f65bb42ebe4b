import jStat from "jstat";
import type { Random } from "./random";

/**
 * One input's part of a Latin hypercube (McKay, Beckman and Conover, 1979): a chance from each of `count` equal slices
 * of 0 to 1, in a random order.
 */
export function latinColumn(count: number, random: Random): Float64Array {
  const chances = new Float64Array(count);
  for (let slice = 0; slice < count; slice++) {
    const place = Math.floor((slice + 1) * random.uniform());
    chances[slice] = chances[place];
    chances[place] = (slice + random.uniform()) / count;
  }
  return chances;
}

/** A triangular distribution's quantile. A range of no width has only its one value. */
export function triangularAt(chance: number, low: number, likely: number, high: number): number {
  return high > low ? jStat.triangular.inv(chance, low, high, likely) : likely;
}
