import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import type { TimeScale } from "../time-scale";

/** The whole row's mean counts as this many buckets, times the squared variation of one. It steadies a slow seller. */
const MEAN_WEIGHT = 2;
/** Fewer buckets than this say nothing of their own noise, which is then taken to be a count's and this much. */
const LEAST_BUCKETS = 3;
const UNSEEN_NOISE = 0.25;

/** The weight of a bucket that is not trusted. It serves only where no other is near. */
export const UNTRUSTED = 1e-6;

/** Room to work in, which each fit writes over. */
let exposure = zeros(0);

/** What each bucket would ordinarily sell, and how far sales stray from that. */
export class Baseline {
  readonly levels: number[];
  /** Of the whole row. */
  mean = 0;
  /** The weighted sum of the squared errors. */
  squares = 0;
  /** A bucket's variance is count × mean + relative × mean². The first is a count's own, and at most 1. */
  count = 0;
  relative = 0;

  constructor(
    length: number,
    private readonly timeScale: TimeScale,
  ) {
    this.levels = zeros(length);
  }

  /** The variance of a bucket with this mean, over that mean squared. */
  noiseAt(mean: number): number {
    return this.count / mean + this.relative;
  }

  /**
   * Each bucket's level is the discounted mean of its neighbours on both sides, without itself, so that its error is an
   * honest one. Days take only the same weekday. `demand` is NaN where it is not known, and `unseen` is the sum of any
   * variances that its figures leave out.
   */
  fit(demand: History, weights: readonly number[], halfLife: number, unseen: number = 0): this {
    const { levels } = this;
    const { length } = levels;
    const step = this.timeScale.memoryUnit;
    const discount = 0.5 ** (1 / halfLife);
    if (exposure.length < length) exposure = zeros(length);
    let total = 0;
    let known = 0;
    let squares = unseen;
    let size = 0;
    for (let first = 0; first < step; first++) {
      let bucket = first;
      for (let units = 0, weight = 0; bucket < length; bucket += step) {
        levels[bucket] = units;
        exposure[bucket] = weight;
        if (demand[bucket] >= 0) {
          units += weights[bucket] * demand[bucket];
          weight += weights[bucket];
        }
        units *= discount;
        weight *= discount;
      }
      for (let units = 0, weight = 0; (bucket -= step) >= 0;) {
        levels[bucket] += units;
        exposure[bucket] += weight;
        if (demand[bucket] >= 0) {
          const own = weights[bucket];
          if (exposure[bucket] > 0) {
            const error = demand[bucket] - levels[bucket] / exposure[bucket];
            squares += own * error * error;
            size += own;
          }
          units += own * demand[bucket];
          weight += own;
          total += own * demand[bucket];
          known += own;
        }
        units *= discount;
        weight *= discount;
      }
    }
    const mean = total / known || 0;
    const dispersion = size >= LEAST_BUCKETS ? squares / size / mean || 0 : 1 + UNSEEN_NOISE * mean;
    this.mean = mean;
    this.squares = squares;
    this.count = Math.min(1, dispersion);
    this.relative = (dispersion - this.count) / mean || 0;
    const pull = Math.min(MEAN_WEIGHT, known) * (dispersion / mean || 0) + 1e-300;
    for (let bucket = 0; bucket < length; bucket++)
      levels[bucket] = (levels[bucket] + pull * mean) / (exposure[bucket] + pull);
    return this;
  }
}
