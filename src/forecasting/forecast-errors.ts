import { ERRORS } from "./constants";
import type { Uncertainty } from "./forecast";
import { discountFor, type TimeScale } from "./time-scale";

/** What a squared error in seasonally adjusted demand counts for: index² over the variance at that index. */
export function errorWeightAt(index: number): number {
  return Math.sqrt(index);
}

/** Discounted squared errors, beside the size of the demand that they were made on. */
class ErrorSums {
  count = 0;
  private squares = 0;
  private size = 0;
  private relativeSquares = 0;
  private exposure = 0;

  constructor(private readonly discount: number) {}

  /** `actual` and `forecast` are seasonally adjusted, and per bucket. A busy bucket counts for more, by its index. */
  add(actual: number, forecast: number, index: number): void {
    const square = index * errorWeightAt(index) * (actual - forecast) ** 2;
    this.squares = this.discount * this.squares + square;
    this.relativeSquares = this.discount * this.relativeSquares + square / (forecast ** 2 + 1e-12);
    this.exposure = this.discount * this.exposure + index;
    this.size = this.discount * this.size + (index * (actual + forecast)) / 2;
    this.count = this.discount * this.count + 1;
  }

  /** Variance over mean. It carries over to another level of demand, as a variance would not. */
  get dispersion(): number {
    return this.size && this.squares / this.size;
  }

  /**
   * At a level far under the earlier ones, as after a launch or a fall, the errors carry over only as percentages,
   * beside a count's own.
   */
  varianceAt(level: number): number {
    const relative = this.exposure && this.relativeSquares / this.exposure;
    return level * Math.min(this.dispersion, 1 + ERRORS.overPercentages * relative * level);
  }
}

/** How far one row's combined forecasts were off: over one bucket, and over a span. */
export class ForecastErrors {
  readonly overBucket: ErrorSums;
  readonly overSpan: ErrorSums;

  constructor(
    private readonly span: number,
    timeScale: TimeScale,
  ) {
    const discount = discountFor(ERRORS.halfLife, timeScale);
    this.overBucket = new ErrorSums(discount);
    this.overSpan = new ErrorSums(discount);
  }

  /** The correlation between two buckets' errors that would explain those over a span. */
  get correlation(): number {
    const { overBucket, overSpan, span } = this;
    if (overBucket.dispersion === 0 || overSpan.count === 0) return 0;
    return Math.min(1, ((span * overSpan.dispersion) / overBucket.dispersion - 1) / (span - 1));
  }

  /** Of one bucket at this level, raised to the share that each has in a span's variance where that is more. */
  wideDeviationAt(level: number): number {
    return Math.sqrt(Math.max(this.overBucket.varianceAt(level), this.span * this.overSpan.varianceAt(level)));
  }

  uncertaintyAt(level: number, usualCorrelation: number): Uncertainty {
    const { overBucket, overSpan, span } = this;
    const { count } = overBucket;
    const unseen = Math.max(0, 1 - count / ERRORS.leastCount);
    const variance =
      (1 - unseen) * overBucket.varianceAt(level) + unseen * ((ERRORS.unseenVariation * level) ** 2 + level);
    const weight = overSpan.count / (overSpan.count + ERRORS.priorSpans * span);
    const correlation = weight * this.correlation + (1 - weight) * usualCorrelation;
    // A mean of n buckets has 1/n of their variance, and all coming buckets share that error.
    const levelCorrelation = 1 / (count + 2);
    return { variance, levelCorrelation, driftCorrelation: Math.max(0, correlation - levelCorrelation), span };
  }
}
