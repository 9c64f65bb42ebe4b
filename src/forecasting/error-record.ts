import { METHOD_COUNT, METHODS, keepFor, PLAIN, zeros } from "./methods";
import type { TimeScale } from "./time-scale";

const HALF_LIFE = 100;
/** A moving average whose half-life holds fewer sales than this only jumps at each one, and is trusted less. */
const SALES_TO_REMEMBER = 2;
/** The differences between methods count in full only after about this many independent errors. */
const ERRORS_TO_TELL = 4;
/** The errors over a whole span count as much as the sum of single buckets' errors after this many. */
const ERRORS_TO_TRUST = 12;
/** The level is never known better than from this many beats. */
const LONGEST_STEADY = 40;
/** A blend that has learnt a season errs by at most this many times the best seasonal method. */
const OVER_BEST_SEASON = 1.5;
/** A variance this many squared standard errors from Poisson's is believed by half. */
const FAR_FROM_POISSON = 6;

/**
 * How far one row's past forecasts were off. Squared errors are summed beside the size of the demand, so that the
 * variance follows the level: twice the demand has twice the variance.
 */
export class ErrorRecord {
  /** Of each method, over a span. */
  private readonly errors = zeros(METHOD_COUNT);
  private readonly inSeason = { errors: zeros(METHOD_COUNT), size: 0, buckets: 0 };
  /** Of the blend: over a span, and over one bucket. */
  private readonly overSpan = { squares: 0, size: 0, count: 0 };
  private readonly overBucket = { squares: 0, size: 0, count: 0 };
  private readonly recent = { distance: 0, count: 0 };
  private readonly keep: number;
  private readonly keepRecent: number;

  /** Forecasts are scored over `span` buckets. */
  constructor(
    private readonly span: number,
    private readonly timeScale: TimeScale,
  ) {
    this.keep = keepFor(HALF_LIFE, timeScale);
    this.keepRecent = keepFor(METHODS[PLAIN.middling].halfLife, timeScale);
  }

  private add(sums: ErrorRecord["overSpan"], actual: number, expected: number): void {
    sums.squares = this.keep * sums.squares + (actual - expected) ** 2;
    sums.size = this.keep * sums.size + (actual + expected) / 2;
    sums.count = this.keep * sums.count + 1;
  }

  addBucket(actual: number, expected: number): void {
    const { recent, keepRecent } = this;
    this.add(this.overBucket, actual, expected);
    recent.distance = keepRecent * recent.distance + Math.abs(actual - expected);
    recent.count = keepRecent * recent.count + 1;
  }

  /** `forecasts` holds each method's forecast from `offset` on, and then their blend. */
  addSpan(actual: number, forecasts: readonly number[], offset: number, knewSeason: boolean): void {
    const { errors, inSeason, keep } = this;
    const blend = forecasts[offset + METHOD_COUNT];
    for (let method = 0; method < METHOD_COUNT; method++) {
      const square = (actual - forecasts[offset + method]) ** 2;
      errors[method] = keep * errors[method] + square;
      if (knewSeason) inSeason.errors[method] = keep * inSeason.errors[method] + square;
    }
    this.add(this.overSpan, actual, blend);
    if (!knewSeason) return;
    inSeason.size = keep * inSeason.size + (actual + blend) / 2;
    inSeason.buckets++;
  }

  /** Weights that sum to 1, by (least error / its error) to the power 8, 16 or 32: the more errors seen, the sharper. */
  weigh(weights: number[], trusts: readonly number[], saleShare: number): void {
    const { errors } = this;
    const windows = this.overSpan.count / this.span;
    let least = Infinity;
    for (let method = 0; method < METHOD_COUNT; method++) if (errors[method] < least) least = errors[method];
    const doubt = (least * ERRORS_TO_TELL) / (windows + 1e-9) + 1e-30;
    let total = 0;
    for (let method = 0; method < METHOD_COUNT; method++) {
      let weight = (least + doubt) / (errors[method] + doubt);
      for (let power = 1; power < 8 || (power < 32 && 1.5 * power < windows); power *= 2) weight *= weight;
      total += weights[method] =
        weight *
        trusts[method] *
        Math.min(1, (METHODS[method].halfLife * this.timeScale.memoryUnit * saleShare) / SALES_TO_REMEMBER) ** 2;
    }
    for (let method = 0; method < METHOD_COUNT; method++) weights[method] /= total;
  }

  /** Each method's errors as a multiple of their mean, or undefined if there are none yet. */
  relativeErrors(): number[] | undefined {
    const mean = this.errors.reduce((sum, error) => sum + error, 0) / METHOD_COUNT;
    return mean > 0 ? this.errors.map((error) => error / mean) : undefined;
  }

  /** The mean error of recent buckets, without its sign. */
  get recentDistance(): number {
    return this.recent.count && this.recent.distance / this.recent.count;
  }

  /** The variance of a bucket over the long run, whatever the level is now. */
  get longRunVariance(): number {
    return this.overBucket.count && this.overBucket.squares / this.overBucket.count;
  }

  /** Sales are counts. Where their variance could well be Poisson's, the estimate's own noise is taken out. */
  private towardsPoisson(variance: number, rate: number): number {
    const { count } = this.overBucket;
    const poisson = rate * this.span * (1 + this.span / (count + 1));
    const excess = Math.log(variance / poisson);
    const evidence = (excess ** 2 * count) / (FAR_FROM_POISSON * (3 + 1 / rate));
    return variance > 0 ? poisson * Math.exp(excess * (1 - 1 / (1 + evidence ** 2))) : 0;
  }

  /** The variance of the demand in `horizon` buckets, at `rate` a bucket. `known` buckets have been seen. */
  variance(horizon: number, rate: number, known: number): number {
    const { span, overSpan, overBucket, inSeason, timeScale } = this;
    const steady = Math.min(known + 1, LONGEST_STEADY * timeScale.memoryUnit);
    // The first few buckets say little, so they start from a deviation as large as the mean.
    const unseen = Math.max(0, 1 - (known - 1) / 3);
    const ofBucket =
      (1 - unseen) * rate * (overBucket.size && overBucket.squares / overBucket.size) + unseen * (rate ** 2 + rate);
    const summed = span * ofBucket * (1 + (span - 1) / steady);
    const direct = span * rate * (overSpan.size && overSpan.squares / overSpan.size);
    const trust = overSpan.count / (overSpan.count + ERRORS_TO_TRUST * span);
    let ofSpan = trust * direct + (1 - trust) * summed;
    // The errors of the first year, when the season was still a surprise, would otherwise count for years.
    if (inSeason.buckets > 0.85 * timeScale.year && inSeason.size > 0) {
      const best = inSeason.errors.reduce(
        (least, error, method) => (method < PLAIN.count ? least : Math.min(least, error)),
        Infinity,
      );
      ofSpan = Math.min(ofSpan, (OVER_BEST_SEASON * span * rate * best) / inSeason.size);
    }
    ofSpan = this.towardsPoisson(ofSpan, rate);

    // What a span has beyond the sum of its buckets is doubt about the level, which grows with the horizon squared.
    const ofLevel = Math.max(0, ofSpan - span * ofBucket);
    const spans = horizon / span;
    const beyondSpan = (ofBucket * horizon * Math.max(0, horizon - span)) / steady;
    // A variance from few errors is itself uncertain, as in Student's t.
    return (spans * (ofSpan - ofLevel) + spans ** 2 * ofLevel + beyondSpan) * (1 + 2 / (overBucket.count + 1));
  }
}
