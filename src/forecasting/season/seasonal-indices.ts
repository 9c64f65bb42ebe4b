import { groupsOf } from "../../common/lists";
import { zeros } from "../../numerics/arrays";
import { pooled } from "../pool";
import type { Observed, Series } from "../series";
import type { TimeScale } from "../time-scale";
import { loadingOf } from "./loading";
import { weekdayIndices } from "./weekdays";
import { applyYearlyPattern } from "./yearly-pattern";

/** A row to learn from, and to forecast for. */
export interface Learner {
  /** Rows of one item share a season. */
  readonly item: string;
  series: Series;
}

/**
 * One multiplier for each bucket, past and to come: its season times its weekday. The catalogue's season is found
 * first, then each item's, then each row's. Each follows the one above as far as its own sales agree, and adds what
 * repeats in those alone.
 */
export class SeasonalIndices {
  /** The catalogue's own. */
  readonly ofTotal: number[];
  private readonly weekdays?: number[];
  /** Undefined for no season. */
  private readonly logSeason?: number[];
  private readonly seriesByItem = new Map<string, Series[]>();
  private readonly logSeasonByItem = new Map<string, number[] | undefined>();
  private readonly isAlone: boolean;

  /** `total` is the rows' pooled demand, and `count` the number of buckets that get an index. */
  constructor(
    rows: readonly Learner[],
    total: Observed,
    private readonly timeScale: TimeScale,
    private readonly count: number,
  ) {
    if (timeScale.bucketDays === 1) this.weekdays = weekdayIndices(total.demand, zeros(7).fill(1));
    this.ofTotal = this.indicesOf(total, undefined, this.weekdays);
    this.logSeason = this.logSeasonIn(this.ofTotal);
    this.isAlone = rows.length === 1;
    if (total.demand.length < Math.round(timeScale.year)) return;
    for (const [item, siblings] of groupsOf(rows, ({ item }) => item))
      if (siblings.length > 1 && siblings.length < rows.length)
        this.seriesByItem.set(
          item,
          siblings.map(({ series }) => series),
        );
  }

  private indicesOf(observed: Observed, logShared?: readonly number[], weekdays?: readonly number[]): number[] {
    const loading = logShared ? loadingOf(observed, logShared, weekdays) : 0;
    const indices = zeros(this.count);
    for (let bucket = 0; bucket < indices.length; bucket++)
      indices[bucket] = (logShared ? Math.exp(loading * logShared[bucket]) : 1) * (weekdays ? weekdays[bucket % 7] : 1);
    applyYearlyPattern(observed, indices, this.timeScale);
    return indices;
  }

  private logSeasonIn(indices: readonly number[]): number[] | undefined {
    const logs = indices.map((index, bucket) => Math.log(index / (this.weekdays?.[bucket % 7] ?? 1)) || 0);
    return logs.some((log) => log !== 0) ? logs : undefined;
  }

  private logSeasonOf(item: string): number[] | undefined {
    const siblings = this.seriesByItem.get(item);
    if (!siblings) return this.isAlone ? undefined : this.logSeason;
    if (!this.logSeasonByItem.has(item)) {
      const observed = pooled(siblings, siblings[0].demand.length);
      this.logSeasonByItem.set(item, this.logSeasonIn(this.indicesOf(observed, this.logSeason, this.weekdays)));
    }
    return this.logSeasonByItem.get(item);
  }

  ofRow({ item, series }: Learner): number[] {
    return this.indicesOf(
      series,
      this.logSeasonOf(item),
      this.weekdays && weekdayIndices(series.demand, this.weekdays),
    );
  }
}
