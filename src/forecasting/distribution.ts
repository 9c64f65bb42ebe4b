import jStat from "jstat";
import { upperTail } from "../numerics/normal";

/** A distribution holds the quantiles at these normal scores: from the 0.6% that demand hardly stays under, to 99.98%. */
export const SCORES = Array.from({ length: 13 }, (_, index) => index / 2 - 2.5);
const SCORE_STEP = 0.5;
const LAST = SCORES.length - 1;
const TAILS = SCORES.map((score) => upperTail(score));
/** Between two quantiles the chance of more demand falls exponentially, by these logarithms. */
const DECAYS = TAILS.slice(1).map((tail, index) => Math.log(TAILS[index] / tail));

/** Skews from 0 to about 40, in even steps of ln(1 + skew). */
const SKEW_STEP = 0.125;
const SKEW_STEPS = 30;
let standardQuantiles: number[][] | undefined;

const STANDARDS_PER_SKEW_STEP = 16;
const standards = new Array<DemandDistribution | undefined>(STANDARDS_PER_SKEW_STEP * SKEW_STEPS);

/** Where a negative binomial's skew lies among the steps. */
function skewPositionOf(mean: number, deviation: number): number {
  const skew = mean > 0 && deviation > 0 ? Math.max(0, (2 * deviation) / mean - 1 / deviation) : 0;
  return Math.min(Math.log1p(skew) / SKEW_STEP, SKEW_STEPS - 1e-9);
}

/** For each skew, the quantiles of a gamma curve that is shifted and scaled to mean 0 and deviation 1. */
function quantileTable(): number[][] {
  return (standardQuantiles ??= Array.from({ length: SKEW_STEPS + 1 }, (_, step) => {
    const shape = 4 / Math.expm1(step * SKEW_STEP) ** 2;
    return step === 0 ? SCORES : TAILS.map((tail) => (jStat.gamma.inv(1 - tail, shape, 1) - shape) / Math.sqrt(shape));
  }));
}

/**
 * What demand over some stretch of time may be, as a table of quantiles.
 *
 * @example
 * const distribution = new DemandDistribution().setMoments(30, 6);
 * distribution.quantileAt(1.645); // about 40.4, which demand exceeds one time in twenty
 * distribution.shortfall(35); // the mean demand beyond 35
 */
export class DemandDistribution {
  readonly quantiles: number[] = SCORES.slice();
  /** The mean demand beyond each quantile. */
  private readonly shortfalls: number[] = SCORES.slice();

  /** The area under `shortfall` beyond each quantile. */
  private readonly areas: number[] = SCORES.slice();
  private isSummed = false;

  static withQuantiles(quantiles: readonly number[]): DemandDistribution {
    const distribution = new DemandDistribution();
    quantiles.forEach((units, index) => (distribution.quantiles[index] = units));
    return distribution;
  }

  /** A curve with the skew of a negative binomial: Poisson-like for counts, and long-tailed for lumpy demand. */
  setMoments(mean: number, deviation: number): this {
    return this.setShape(mean, deviation, skewPositionOf(mean, deviation));
  }

  /** Nearly the curve of `setMoments`, shifted and scaled to mean 0 and deviation 1. It is shared, and far quicker to get. */
  static standardFor(mean: number, deviation: number): DemandDistribution {
    const step = Math.floor(STANDARDS_PER_SKEW_STEP * skewPositionOf(mean, deviation));
    return (standards[step] ??= new DemandDistribution().setShape(0, 1, step / STANDARDS_PER_SKEW_STEP));
  }

  private setShape(mean: number, deviation: number, position: number): this {
    const table = quantileTable();
    const lower = table[Math.floor(position)];
    const upper = table[Math.floor(position) + 1];
    const share = position % 1;
    for (let index = 0; index <= LAST; index++)
      this.quantiles[index] = mean + deviation * (lower[index] + share * (upper[index] - lower[index]));
    const { quantiles } = this;
    // Rounding may leave them out of order.
    for (let index = 1; index <= LAST; index++) quantiles[index] = Math.max(quantiles[index], quantiles[index - 1]);
    this.isSummed = false;
    return this;
  }

  /** Most distributions are only asked for quantiles, so the integrals wait until they are needed. */
  private sum(): void {
    const { quantiles, shortfalls, areas } = this;
    this.isSummed = true;
    shortfalls[LAST] = TAILS[LAST] * this.reach(LAST - 1);
    areas[LAST] = shortfalls[LAST] * this.reach(LAST - 1);
    for (let index = LAST - 1; index >= 0; index--) {
      shortfalls[index] = shortfalls[index + 1] + (TAILS[index] - TAILS[index + 1]) * this.reach(index);
      areas[index] = this.areaWithin(index, quantiles[index], shortfalls[index]);
    }
  }

  private areaWithin(index: number, level: number, shortfall: number): number {
    const reach = this.reach(index);
    const atEnd = this.shortfalls[index + 1];
    return (
      this.areas[index + 1] +
      (shortfall - atEnd) * reach +
      (atEnd - TAILS[index + 1] * reach) * (this.quantiles[index + 1] - level)
    );
  }

  /** The demand over which the tail falls by a factor of e, after a quantile. */
  private reach(index: number): number {
    return (this.quantiles[index + 1] - this.quantiles[index]) / DECAYS[index];
  }

  private indexBelow(level: number): number {
    let index = LAST - 1;
    while (index > 0 && this.quantiles[index] > level) index--;
    return index;
  }

  /** The quantile at a normal score. Past the ends of the table it goes on in a straight line. */
  quantileAt(score: number): number {
    const position = (score - SCORES[0]) / SCORE_STEP;
    const index = Math.min(Math.max(Math.floor(position), 0), LAST - 1);
    return this.quantiles[index] + (position - index) * (this.quantiles[index + 1] - this.quantiles[index]);
  }

  /** The chance that demand exceeds `level`. */
  tail(level: number): number {
    if (level < this.quantiles[0]) return 1;
    const index = this.indexBelow(level);
    const reach = this.reach(index);
    return reach > 0 ? TAILS[index] * Math.exp((this.quantiles[index] - level) / reach) : 0;
  }

  /** E[(demand − level)⁺] */
  shortfall(level: number): number {
    if (!this.isSummed) this.sum();
    if (level < this.quantiles[0]) return this.shortfalls[0] + this.quantiles[0] - level;
    const index = this.indexBelow(level);
    return Math.max(0, this.shortfalls[index + 1] + (this.tail(level) - TAILS[index + 1]) * this.reach(index));
  }

  /** E[((demand − level)⁺)²] / 2, the area under `shortfall` beyond `level`. */
  shortfallArea(level: number): number {
    const shortfall = this.shortfall(level);
    const below = this.quantiles[0] - level;
    if (below > 0) return this.areas[0] + ((shortfall + this.shortfalls[0]) * below) / 2;
    return shortfall > 0 ? Math.max(0, this.areaWithin(this.indexBelow(level), level, shortfall)) : 0;
  }

  moments(): { mean: number; deviation: number } {
    const [lowest] = this.quantiles;
    const above = this.shortfall(lowest);
    return { mean: lowest + above, deviation: Math.sqrt(Math.max(0, 2 * this.shortfallArea(lowest) - above ** 2)) };
  }
}
