import { forEachBucket, type Phase, scalesDemand } from "../../demand/events";
import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import type { Estimate } from "../../numerics/empirical-bayes";
import { EVENTS } from "../constants";
import { outliersIn } from "../outliers";
import type { TimeScale } from "../time-scale";
import { type Baseline, baselineOf, varianceOf } from "./baseline";

/** The weight of a bucket with an event, in a baseline that does not trust it. It serves only where no other is near. */
const UNTRUSTED = 1e-6;
/** Constant demand has no noise, and its rounding errors are no effect. */
const LEAST_VARIANCE = 1e-12;

/** The share of a bucket in which the same events hold, with their joint multiplier. */
export interface Part {
  bucket: number;
  share: number;
  multiplier: number;
  phase: Phase;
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
  readonly parts: Part[] = [];
  /** NaN where it is not known, or says nothing of an event. */
  readonly demand: number[];
  /** Of each whole bucket. */
  readonly multipliers: number[];
  /** The variance that its events add to a bucket, over its squared mean. NaN until they have been fitted. */
  readonly doubts: number[];
  /** Undefined until it is first found. */
  baseline!: Baseline;
  halfLife = EVENTS.halfLives.usual;
  private known = 0;

  /** `factorOf` gives the part of a phase's multiplier that is not learnt. */
  constructor(
    demand: History,
    phases: readonly Phase[],
    factorOf: (phase: Phase) => number,
    private readonly timeScale: TimeScale,
  ) {
    this.demand = demand.slice();
    this.multipliers = zeros(demand.length).fill(1);
    this.doubts = zeros(demand.length);
    for (const phase of phases) {
      const multiplier = factorOf(phase);
      if (phase.events.some(scalesDemand))
        forEachBucket(phase, demand.length, (bucket, share) => {
          this.multipliers[bucket] += share * (multiplier - 1);
          this.doubts[bucket] = NaN;
          this.parts.push({ bucket, share, multiplier, phase });
        });
    }
    for (const { bucket } of this.parts)
      if (this.multipliers[bucket] < EVENTS.leastMultiplier) this.demand[bucket] = NaN;
    // A freak order in an ordinary week would hide the effect of the events around it.
    const ordinary = this.demand.map((units, bucket) => (this.doubts[bucket] === 0 ? units : NaN));
    for (const { bucket, clipped } of outliersIn(ordinary, timeScale)) this.demand[bucket] = clipped;
    for (const units of this.demand) if (units >= 0) this.known++;
  }

  /** The variance of a bucket's sales over their squared mean, without what its events add. */
  noiseAt(mean: number): number {
    return varianceOf(this.baseline.noise, mean) / mean ** 2 + LEAST_VARIANCE;
  }

  meanAt(bucket: number): number {
    return this.baseline.levels[bucket] * this.multipliers[bucket];
  }

  /** A bucket with events counts towards it as far as their effect is sure. */
  findBaseline(): void {
    const { demand, multipliers, doubts } = this;
    const [ordinary, weights] = [demand.slice(), zeros(demand.length).fill(1)];
    for (const { bucket } of this.parts) {
      ordinary[bucket] = demand[bucket] / multipliers[bucket];
      const noise = Number.isNaN(doubts[bucket]) ? 0 : this.noiseAt(this.baseline.levels[bucket]);
      weights[bucket] = Math.max(UNTRUSTED, noise / (noise + doubts[bucket] + UNTRUSTED) || 0);
    }
    const isFirst = !this.baseline;
    this.baseline = baselineOf(ordinary, weights, this.halfLife, this.timeScale);
    if (!isFirst) return;
    const { short, errorShare } = EVENTS.halfLives;
    const closer = baselineOf(ordinary, weights, short, this.timeScale);
    if (closer.squares < errorShare * this.baseline.squares) [this.baseline, this.halfLife] = [closer, short];
  }

  /**
   * The row's own estimate of a term, by one step of Fisher scoring from its value. With x the dose of a bucket and
   * w its squared mean over its variance:
   *
   *     value + Σ w·x·(sold / mean − 1) / Σ w·x²
   */
  estimateOf({ parts, doses, value }: Term): Estimate {
    const { demand, multipliers, doubts } = this;
    let [score, information, slope, count, runs, last] = [0, 0, 0, 0, 0, -Infinity];
    for (let position = 0; position < parts.length; position++) {
      const { bucket, share, multiplier } = parts[position];
      slope += share * multiplier * doses[position];
      if (parts[position + 1]?.bucket === bucket) continue;
      const [mean, dose] = [this.meanAt(bucket), slope / multipliers[bucket]];
      slope = 0;
      if (!(demand[bucket] >= 0 && mean > 0)) continue;
      const weight = 1 / (this.noiseAt(mean) + (doubts[bucket] || 0));
      score += weight * dose * (demand[bucket] / mean - 1);
      information += weight * dose ** 2;
      count++;
      if (bucket > last + this.timeScale.memoryUnit) runs++;
      last = bucket;
    }
    // The baseline has an error too, which the buckets of one long event share.
    const compared = Math.min(this.known - count, 2 * runs * this.halfLife * this.timeScale.memoryUnit);
    if (!(information > 0 && compared > 0)) return { value, precision: 0 };
    return { value: value + score / information, precision: information / (1 + count / compared) };
  }

  setValue(term: Term, value: number): void {
    const change = value - term.value;
    term.value = value;
    if (change === 0) return;
    term.parts.forEach((part, position) => {
      const multiplier = part.multiplier * Math.exp(change * term.doses[position]);
      this.multipliers[part.bucket] += part.share * (multiplier - part.multiplier);
      part.multiplier = multiplier;
    });
  }
}
