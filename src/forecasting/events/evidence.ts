import type { Phase } from "../../demand/events";
import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import type { Estimate } from "../../numerics/empirical-bayes";
import { EVENTS } from "../constants";
import { outliersIn } from "../outliers";
import type { TimeScale } from "../time-scale";
import { Baseline, UNTRUSTED } from "./baseline";
import { demandBeyond } from "./sold-out";

/** Constant demand has no noise, and its rounding errors are no effect. */
const LEAST_VARIANCE = 1e-12;
/** So few buckets say nothing of their own noise. */
const FEW_BUCKETS = 3;

/** Room to work in, which each baseline writes over. */
let ordinary = zeros(0);
let weights = zeros(0);

/** The share of a bucket in which the same events hold, with their joint multiplier. */
export interface Part {
  bucket: number;
  share: number;
  multiplier: number;
  phase: Phase;
  /** The effects that are learnt from it. */
  effects: readonly { scatter: number }[];
}

/** One coefficient in one row: each of its parts is multiplied by exp(value × dose). The parts are in order. */
export interface Term {
  row: Evidence;
  parts: Part[];
  doses: number[];
  value: number;
  /** What is left of the doubt about `value`. */
  variance: number;
}

/** What one row's past says of its events, as their effects are fitted. */
export class Evidence {
  /** NaN where it is not known, or says nothing of an event. */
  readonly demand: number[];
  /** Of each whole bucket. */
  readonly multipliers: number[];
  /** The variance that its events add to a bucket, over its squared mean. NaN until they have been fitted. */
  private readonly doubts: number[];
  private readonly baseline: Baseline;
  halfLife = EVENTS.halfLives.usual;
  private known = 0;
  /** Of its sales with their events divided out: their mean, and their variance over it. */
  private mean = NaN;
  private dispersion = NaN;

  /** `parts` are in order, and `soldOut` has the share of each bucket in which the shelf was empty. */
  constructor(
    private readonly sales: History,
    private readonly parts: readonly Part[],
    private readonly soldOut: readonly number[] | undefined,
    private readonly timeScale: TimeScale,
  ) {
    const { length } = sales;
    const demand = (this.demand = sales.slice());
    const multipliers = (this.multipliers = zeros(length).fill(1));
    this.doubts = zeros(length);
    this.baseline = new Baseline(length, timeScale);
    for (const { bucket, share, multiplier } of parts) {
      multipliers[bucket] += share * (multiplier - 1);
      this.doubts[bucket] = NaN;
    }
    for (let bucket = 0; bucket < length; bucket++) {
      if (multipliers[bucket] < EVENTS.leastMultiplier || (sales[bucket] === 0 && soldOut?.[bucket]))
        demand[bucket] = NaN;
      if (demand[bucket] >= 0) this.known++;
    }
  }

  /**
   * Finds the first baseline. Where few rows share an event, a freak order in an ordinary week would hide its effect, and
   * is clipped. Among many rows, clipping only those of ordinary weeks would make an effect of the others.
   */
  start(clipsOutliers: boolean): void {
    const { demand, doubts, baseline } = this;
    const plain = clipsOutliers ? demand.map((units, bucket) => (doubts[bucket] === 0 ? units : NaN)) : undefined;
    for (const { bucket, clipped } of plain ? outliersIn(plain, this.timeScale) : []) demand[bucket] = clipped;
    const { short, errorShare } = EVENTS.halfLives;
    this.weigh();
    const { squares, mean } = baseline.fit(ordinary, weights, this.halfLife);
    // Where the errors are as large as the sales, no fewer buckets can do better.
    if (baseline.noiseAt(mean) < 1) {
      if (baseline.fit(ordinary, weights, short).squares < errorShare * squares) this.halfLife = short;
      else baseline.fit(ordinary, weights, this.halfLife);
    }
    this.findSpread();
  }

  /**
   * A row counts by how far all its buckets stray, with events or without. So one large order makes it count for less,
   * wherever it falls, and events that do nothing show no effect.
   */
  private findSpread(): void {
    const { levels } = this.baseline;
    let total = 0;
    let squares = 0;
    for (let bucket = 0; bucket < levels.length; bucket++) {
      if (!(ordinary[bucket] >= 0)) continue;
      const error = ordinary[bucket] - levels[bucket];
      total += ordinary[bucket];
      squares += error * error;
    }
    this.mean = total / this.known;
    this.dispersion = this.known > FEW_BUCKETS ? squares / total : 1 + this.mean / 4;
  }

  /** The variance of a bucket's sales over their mean. It goes by the row's mean, since a local one is off by luck. */
  dispersionAt(bucket: number): number {
    const count = Math.min(1, this.dispersion);
    const rest = this.dispersion - count + ((this.doubts[bucket] || 0) + LEAST_VARIANCE) * this.mean;
    return count + rest * this.multipliers[bucket];
  }

  /** A bucket's mean, but not far under the row's: a few weeks without sales do not make the next sale infinite. */
  sizeAt(bucket: number): number {
    return Math.max(this.baseline.levels[bucket], this.mean / 2) * this.multipliers[bucket];
  }

  /** The variance of sales with this mean, without what events add. */
  noiseAt(mean: number): number {
    return mean * (this.baseline.count + this.baseline.relative * mean);
  }

  meanAt(bucket: number): number {
    return this.baseline.levels[bucket] * this.multipliers[bucket];
  }

  /** A bucket with events counts towards the baseline as far as their effect is sure. */
  private weigh(): void {
    const { demand, multipliers, doubts } = this;
    if (ordinary.length < demand.length) [ordinary, weights] = [zeros(demand.length), zeros(demand.length)];
    for (let bucket = 0; bucket < demand.length; bucket++) {
      ordinary[bucket] = demand[bucket] / multipliers[bucket];
      weights[bucket] = 1;
    }
    for (const { bucket } of this.parts) {
      const noise = this.baseline.noiseAt(this.mean);
      weights[bucket] = Math.max(UNTRUSTED, noise / (noise + doubts[bucket] + UNTRUSTED) || 0);
    }
  }

  /** Takes in the effects as they now are. An event that sold out did at least as well as it shows. */
  refresh(): void {
    const { demand, multipliers, doubts, sales, soldOut } = this;
    for (const { bucket, effects } of this.parts) {
      let scatter = 0;
      for (const effect of effects) scatter += effect.scatter / effects.length;
      doubts[bucket] = scatter && multipliers[bucket] !== 1 ? scatter * Math.log(multipliers[bucket]) ** 2 : 0;
    }
    for (let bucket = 0; soldOut && bucket < sales.length; bucket++) {
      if (soldOut[bucket] === 0 || !(sales[bucket] > 0 && demand[bucket] >= sales[bucket])) continue;
      const mean = this.meanAt(bucket);
      const variance = this.noiseAt(mean) + doubts[bucket] * mean * mean;
      if (mean > 0) demand[bucket] = demandBeyond(sales[bucket], soldOut[bucket], mean, variance).units;
    }
    this.weigh();
    this.baseline.fit(ordinary, weights, this.halfLife);
    this.findSpread();
  }

  /**
   * The row's own estimate of a term, by one step of Fisher scoring from its value. With x the dose of a bucket and
   * d its variance over its mean:
   *
   *     value + Σ x·(sold − mean) / d  /  Σ x²·mean / d
   */
  estimateOf({ parts, doses, value }: Term): Estimate {
    const { demand, multipliers } = this;
    const { memoryUnit } = this.timeScale;
    let score = 0;
    let information = 0;
    let slope = 0;
    let count = 0;
    let runs = 0;
    let last = 0;
    for (let position = 0; position < parts.length; position++) {
      const { bucket, share, multiplier } = parts[position];
      slope += share * multiplier * doses[position];
      if (position + 1 < parts.length && parts[position + 1].bucket === bucket) continue;
      const dose = slope / multipliers[bucket];
      slope = 0;
      if (!(demand[bucket] >= 0)) continue;
      const weight = dose / this.dispersionAt(bucket);
      score += weight * (demand[bucket] - this.meanAt(bucket));
      information += weight * dose * this.sizeAt(bucket);
      if (count++ === 0 || bucket > last + memoryUnit) runs++;
      last = bucket;
    }
    // The baseline has an error too, which the buckets of one long event share.
    const compared = Math.min(this.known - count, 2 * runs * this.halfLife * memoryUnit);
    if (!(information > 0 && compared > 0)) return { value, precision: 0 };
    return { value: value + score / information, precision: information / (1 + count / compared) };
  }

  setValue(term: Term, value: number): void {
    const { parts, doses } = term;
    const change = value - term.value;
    term.value = value;
    for (let position = 0; change !== 0 && position < parts.length; position++) {
      const part = parts[position];
      const multiplier = part.multiplier * Math.exp(change * doses[position]);
      this.multipliers[part.bucket] += part.share * (multiplier - part.multiplier);
      part.multiplier = multiplier;
    }
  }
}
