import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import { discountFor, type TimeScale } from "../time-scale";

/** The whole row's mean counts as this many buckets, times the squared variation of one. It steadies a slow seller. */
const MEAN_WEIGHT = 2;

/** A bucket's variance is count × mean + relative × mean². */
export interface Noise {
  count: number;
  relative: number;
}

/** What each bucket would ordinarily sell, and how far sales stray from that. */
export interface Baseline {
  levels: number[];
  /** Of the whole row. */
  mean: number;
  noise: Noise;
  /** The weighted sum of the squared errors. */
  squares: number;
}

/** Splits a variance over a mean into a count's own, which is at most 1, and the rest. */
export function noiseOf(dispersion: number, mean: number): Noise {
  return { count: Math.min(1, dispersion), relative: Math.max(0, dispersion - 1) / mean || 0 };
}

export const varianceOf = ({ count, relative }: Noise, mean: number): number => mean * (count + relative * mean);

/** Adds to `sums` the discounted values of the other buckets, before and after. Days take only the same weekday. */
function addNeighbours(values: readonly number[], sums: number[], discount: number, step: number): void {
  const { length } = values;
  for (let first = 0; first < step; first++) {
    let [sum, bucket] = [0, first];
    for (; bucket < length; bucket += step) {
      sums[bucket] += sum;
      sum = discount * (sum + values[bucket]);
    }
    for (sum = 0, bucket -= step; bucket >= 0; bucket -= step) {
      sums[bucket] += sum;
      sum = discount * (sum + values[bucket]);
    }
  }
}

/**
 * Each bucket's level is the weighted mean of its neighbours, without itself, so that its error is an honest one.
 * `demand` is NaN where it is not known. `unseen` is any variance that a bucket's figure leaves out.
 */
export function baselineOf(
  demand: History,
  weights: readonly number[],
  halfLife: number,
  timeScale: TimeScale,
  unseen?: readonly number[],
): Baseline {
  const { length } = demand;
  const step = timeScale.memoryUnit;
  const discount = discountFor(halfLife, timeScale) ** step;
  const [units, known, levels, exposure] = [zeros(length), zeros(length), zeros(length), zeros(length)];
  let [total, count] = [0, 0];
  for (let bucket = 0; bucket < length; bucket++) {
    if (!(demand[bucket] >= 0)) continue;
    count += known[bucket] = weights[bucket];
    total += units[bucket] = weights[bucket] * demand[bucket];
  }
  addNeighbours(units, levels, discount, step);
  addNeighbours(known, exposure, discount, step);
  const mean = total / count || 0;
  let [squares, size] = [0, 0];
  for (let bucket = 0; bucket < length; bucket++) {
    if (!(known[bucket] > 0 && exposure[bucket] > 0)) continue;
    const level = levels[bucket] / exposure[bucket];
    squares += known[bucket] * ((demand[bucket] - level) ** 2 + (unseen?.[bucket] ?? 0));
    size += known[bucket];
  }
  // A few buckets say nothing of their own noise.
  const noise = size >= 3 ? noiseOf(squares / size / mean || 0, mean) : { count: 1, relative: 0.25 };
  const pull = Math.min(MEAN_WEIGHT, count) * (varianceOf(noise, mean) / mean ** 2 || 0) + 1e-300;
  for (let bucket = 0; bucket < length; bucket++)
    levels[bucket] = (levels[bucket] + pull * mean) / (exposure[bucket] + pull);
  return { levels, mean, noise, squares };
}
