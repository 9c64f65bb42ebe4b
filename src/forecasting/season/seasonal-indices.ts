import { groupsOf } from "../../common/lists";
import type { Task } from "../../common/task";
import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import { GROUPS } from "../constants";
import { pooled } from "../pool";
import type { Observed, Series } from "../series";
import type { TimeScale } from "../time-scale";
import { seasonalGroups } from "./groups";
import { loadingOf } from "./loading";
import { withoutStockOuts } from "./stock-outs";
import { weekdayAt, type Weekdays, weekdaysOf } from "./weekdays";
import { applyYearlyPattern } from "./yearly-pattern";

/** A row to learn from, and to forecast for. */
export interface Learner {
  /** Rows of one item share a season. */
  readonly item: string;
  series: Series;
}

/**
 * One multiplier for each bucket, past and to come: its season times its weekday. The catalogue's season is found
 * first, then that of each group of like items, then each item's, then each row's. Each follows the one above as far
 * as its own sales agree, and adds what repeats in those alone.
 */
export class SeasonalIndices {
  /** The catalogue's own. */
  readonly ofTotal: number[];
  private readonly weekdays?: Weekdays;
  /** Undefined for no season. */
  private readonly logSeason?: number[];
  /** Of items that have several rows, but not all. */
  private readonly siblingsByItem = new Map<string, Series[]>();
  private readonly logSeasonByItem = new Map<string, number[] | undefined>();
  private readonly logSeasonOfGroupByItem = new Map<string, number[] | undefined>();

  /** `rows` and `total` are without stock-outs. `together` is the total with them, if it can show a closing. */
  private constructor(
    private readonly rows: readonly Learner[],
    total: Observed,
    private readonly together: History | undefined,
    private readonly timeScale: TimeScale,
    private readonly count: number,
  ) {
    if (timeScale.bucketDays === 1) this.weekdays = weekdaysOf(total.demand);
    this.ofTotal = this.indicesOf(total, undefined, this.weekdays);
    this.logSeason = this.logSeasonIn(this.ofTotal);
  }

  /** `total` is the rows' pooled demand, and `count` the number of buckets that get an index. */
  static *fit(rows: readonly Learner[], total: Observed, timeScale: TimeScale, count: number): Task<SeasonalIndices> {
    const together = new Set(rows.map(({ item }) => item)).size >= GROUPS.leastItems ? total.demand : undefined;
    const stocked: Learner[] = [];
    for (const { item, series } of rows) {
      stocked.push({ item, series: withoutStockOuts(series, timeScale, together) });
      yield 0;
    }
    const all = stocked.map(({ series }) => series);
    if (all.some((series, row) => series !== rows[row].series)) total = pooled(all, total.demand.length);
    const seasons = new SeasonalIndices(stocked, total, together, timeScale, count);
    yield* seasons.findGroups();
    return seasons;
  }

  /** Finds the items and the groups that share a season. */
  private *findGroups(): Task<void> {
    const { rows, timeScale } = this;
    if (!(rows[0]?.series.demand.length >= Math.round(timeScale.year))) return;
    const seriesByItem = new Map<string, Series[]>();
    for (const [item, siblings] of groupsOf(rows, ({ item }) => item)) {
      const series = siblings.map((sibling) => sibling.series);
      seriesByItem.set(item, series);
      if (siblings.length > 1 && siblings.length < rows.length) this.siblingsByItem.set(item, series);
    }
    for (const items of yield* seasonalGroups(seriesByItem, timeScale)) {
      const members = items.flatMap((item) => seriesByItem.get(item)!);
      const logSeason = this.logSeasonOfPool(members, this.logSeason);
      for (const item of items) this.logSeasonOfGroupByItem.set(item, logSeason);
      yield 0;
    }
  }

  private indicesOf(observed: Observed, logShared?: readonly number[], weekdays?: Weekdays): number[] {
    const loading = logShared ? loadingOf(observed, logShared, weekdays) : 0;
    const indices = zeros(this.count);
    for (let bucket = 0; bucket < indices.length; bucket++)
      indices[bucket] = (logShared ? Math.exp(loading * logShared[bucket]) : 1) * weekdayAt(weekdays, bucket);
    applyYearlyPattern(observed, indices, this.timeScale);
    return indices;
  }

  private logSeasonIn(indices: readonly number[]): number[] | undefined {
    const logs = indices.map((index, bucket) => Math.log(index / weekdayAt(this.weekdays, bucket)) || 0);
    return logs.some((log) => log !== 0) ? logs : undefined;
  }

  private logSeasonOfPool(rows: readonly Series[], logShared?: readonly number[]): number[] | undefined {
    return this.logSeasonIn(this.indicesOf(pooled(rows, rows[0].demand.length), logShared, this.weekdays));
  }

  private logSeasonOf(item: string): number[] | undefined {
    if (this.rows.length === 1) return undefined;
    const { logSeasonOfGroupByItem, logSeasonByItem } = this;
    const logShared = logSeasonOfGroupByItem.has(item) ? logSeasonOfGroupByItem.get(item) : this.logSeason;
    const siblings = this.siblingsByItem.get(item);
    if (!siblings) return logShared;
    if (!logSeasonByItem.has(item)) logSeasonByItem.set(item, this.logSeasonOfPool(siblings, logShared));
    return logSeasonByItem.get(item);
  }

  ofRow({ item, series: sold }: Learner): number[] {
    const series = withoutStockOuts(sold, this.timeScale, this.together);
    return this.indicesOf(series, this.logSeasonOf(item), this.weekdays && weekdaysOf(series.demand, this.weekdays));
  }
}
