import type { History } from "../../demand/history";
import { windowSums, zeros } from "../../numerics/arrays";
import { SEASON } from "../constants";
import type { Observed } from "../series";
import type { TimeScale } from "../time-scale";
import { centredTrend } from "./centred-trend";

/** A series' sales, held against what is expected of each bucket so far. All comparisons are of logarithms. */
class Ratios {
  private readonly demand: History;
  private readonly first: number;
  readonly expected: number[];
  /** The sampling variance of one bucket's ratio. */
  private readonly noise: number;
  /** Added to both sides of a ratio, so that a few units make no season. */
  private readonly padding: number;

  constructor(
    observed: Observed,
    indices: readonly number[],
    private readonly timeScale: TimeScale,
  ) {
    ({ demand: this.demand, first: this.first } = observed);
    this.expected = centredTrend(observed, indices, timeScale);
    // A peak of one bucket looks like noise between neighbours, and only the years can show that it is not. One row
    // must have had every date twice. A peak that many rows share is no luck, so they need less.
    const year = Math.round(timeScale.year);
    const years = (this.demand.length - this.first) / year;
    const showsYears = years >= (observed.breadth! >= SEASON.leastBreadth ? SEASON.yearsOfPool : 2);
    const [nearby, yearly] = [this.noiseAtLag(timeScale.memoryUnit), showsYears ? this.noiseAtLag(year) : NaN];
    this.noise = yearly < nearby ? yearly : nearby;
    const mean = this.expected.reduce((sum, units) => sum + units, 0) / (this.demand.length - this.first);
    this.padding = (SEASON.padding * this.noise + 1e-9) * mean;
  }

  /** From how unevenly two buckets, `step` apart, split their joint sales. */
  private noiseAtLag(step: number): number {
    const { demand, expected } = this;
    let squares = 0;
    let size = 0;
    for (let bucket = this.first + step; bucket < demand.length; bucket++) {
      if (!(expected[bucket] > 0 && expected[bucket - step] > 0)) continue;
      const sold = demand[bucket] + demand[bucket - step];
      const usual = expected[bucket] + expected[bucket - step];
      squares += 2 * (demand[bucket] - (sold * expected[bucket]) / usual) ** 2;
      size += (sold * usual) / 4;
    }
    return squares / size;
  }

  logRatio(sold: number, usual: number): number {
    const padding = this.padding + SEASON.leastIndex * usual;
    return Math.log((sold + padding) / (usual + padding));
  }

  /** A window in which little was expected says little. */
  private weightOf(usual: number): number {
    return usual / (usual + 2 * this.padding);
  }

  /** The variance of the ratios of windows: a season and its error together. */
  spread(radius: number): number {
    const [sold, usual] = [windowSums(this.demand, radius), windowSums(this.expected, radius)];
    let total = 0;
    let squares = 0;
    let size = 0;
    for (let bucket = this.first; bucket < sold.length; bucket++) {
      const log = this.logRatio(sold[bucket], usual[bucket]);
      const weight = this.weightOf(usual[bucket]);
      total += weight * log;
      squares += weight * log ** 2;
      size += weight;
    }
    return squares / size - (total / size) ** 2;
  }

  /** The variance that does not repeat: half the squared change between the same dates of two years. */
  error(width: number): number {
    const { demand, expected, first } = this;
    const year = Math.round(this.timeScale.year);
    // With just a year, its last bucket is held against its first.
    const lag = Math.min(year, demand.length - first - 1);
    let change = 0;
    let size = 0;
    let windows = 0;
    for (let end = demand.length; end - lag > first; end -= width) {
      let soldNow = 0;
      let usualNow = 0;
      let soldThen = 0;
      let usualThen = 0;
      let part = 0;
      for (let bucket = Math.max(first + lag, end - width); bucket < end; bucket++) {
        if (!(expected[bucket] > 0 && expected[bucket - lag] > 0)) continue;
        soldNow += demand[bucket];
        usualNow += expected[bucket];
        soldThen += demand[bucket - lag];
        usualThen += expected[bucket - lag];
        part += 1 / width;
      }
      if (part === 0) continue;
      const weight = part * this.weightOf(Math.min(usualNow, usualThen));
      change += (weight * (this.logRatio(soldNow, usualNow) - this.logRatio(soldThen, usualThen)) ** 2) / 2;
      size += weight;
      windows += part;
    }
    const seen = size && change / size;
    return Math.max(
      seen,
      (windows * seen + (SEASON.priorWindows * this.noise) / width) / (windows + SEASON.priorWindows),
    );
  }

  /**
   * For each bucket up to `count`, what the same date sold and should have sold in a mean year, and in how many
   * years. A past bucket's own year is left out where there is another, so that past errors are honest.
   */
  otherYears(count: number): { sold: number[]; usual: number[]; years: number[] } {
    const { demand, expected, first } = this;
    const { year } = this.timeScale;
    const [sold, usual, years] = [zeros(count), zeros(count), zeros(count)];
    for (let bucket = first; bucket < count; bucket++) {
      let units = 0;
      let size = 0;
      let found = 0;
      for (let back = Math.ceil((bucket - demand.length + 0.5) / year); ; back++) {
        const other = bucket - Math.round(back * year);
        if (other < first) break;
        if (back === 0 || !(expected[other] > 0)) continue;
        units += demand[other];
        size += expected[other];
        found++;
      }
      if (found === 0 && !(expected[bucket] > 0)) continue;
      sold[bucket] = found ? units / found : demand[bucket];
      usual[bucket] = found ? size / found : expected[bucket];
      years[bucket] = found || 1;
    }
    return { sold, usual, years };
  }
}

/**
 * Multiplies `indices` by the yearly pattern that is left in the demand, as far as it can be trusted to repeat.
 * A ratio from n years is shrunk towards 1, as in Miller and Williams (2003):
 *
 *     log factor = log ratio × signal / (signal + error / n),    signal = spread − error − a margin
 */
export function applyYearlyPattern(observed: Observed, indices: number[], timeScale: TimeScale): void {
  const { demand, first } = observed;
  if (demand.length - first < Math.round(timeScale.year)) return;
  const ratios = new Ratios(observed, indices, timeScale);
  for (const radius of new Set(SEASON.radiusWeeks.map((weeks) => Math.floor((7 * weeks + 3) / timeScale.bucketDays)))) {
    const width = 2 * radius + 1;
    const error = ratios.error(width);
    // A variance from m windows has the standard error √(2/m) of itself.
    const margin = SEASON.margin * error * Math.sqrt((2 * width) / (demand.length - first));
    const signal = ratios.spread(radius) - error - margin;
    if (!(signal > 0)) continue;

    const other = ratios.otherYears(indices.length + radius);
    const [sold, usual, years] = [other.sold, other.usual, other.years].map((values) => windowSums(values, radius));
    for (let bucket = first; bucket < indices.length; bucket++) {
      const n = years[bucket] / width;
      if (n === 0) continue;
      const factor = Math.exp((ratios.logRatio(n * sold[bucket], n * usual[bucket]) * signal) / (signal + error / n));
      indices[bucket] *= factor;
      if (bucket < demand.length) ratios.expected[bucket] *= factor;
    }
  }
}
