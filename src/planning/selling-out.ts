// A shelf that empties before every delivery sells just what was delivered, and the plan orders that again. However
// high the demand, its sales then echo the earlier ones, more closely than chance allows.
import jStat from "jstat";
import { sumOver } from "../common/lists";
import type { Series } from "../forecasting/series";
import type { TimeScale } from "../forecasting/time-scale";
import { median, zeros } from "../numerics/arrays";
import { SELLING_OUT } from "./constants";
import type { Terms } from "./terms";

/** The median of a squared standard normal number. */
const MEDIAN_SQUARE = 0.455;

/** The sales in each period of `width` buckets, latest first. NaN is not known. */
function salesByPeriod({ demand, first }: Series, width: number): number[] {
  const sales: number[] = [];
  for (let end = demand.length; end - width >= first; end -= width) {
    let units = 0;
    for (let bucket = end - width; bucket < end; bucket++) units += demand[bucket];
    sales.push(units);
  }
  return sales;
}

/** Half the squared change of each period from the one `lag` before it. By chance, its mean is the variance. */
function changesOf(sales: readonly number[], lag: number): number[] {
  const changes = zeros(sales.length - lag);
  for (let period = 0; period < changes.length; period++)
    changes[period] = (sales[period] - sales[period + lag]) ** 2 / 2;
  return changes;
}

/** Whether the last `count` periods echo those just before them, or those an order's `cycle` before them. */
function hasEcho(sales: readonly number[], count: number, cycle: number, isEmpty: boolean): boolean {
  const recent = sales.slice(0, count);
  if (!recent.every((units) => units >= SELLING_OUT.leastUnits)) return false;
  const earlier = sales.slice(count).filter((units) => units >= 0);
  if (earlier.length < SELLING_OUT.leastPeriods) return false;
  const mean = jStat.mean(recent);
  const changes = changesOf(earlier, 1);
  // The variance of a count, or less if the row has always been steadier.
  const leastVariance = Math.min(jStat.mean(changes), mean);
  const isSuspect = isEmpty && mean >= median(earlier);
  const variance = isSuspect ? Math.max(leastVariance, median(changes) / MEDIAN_SQUARE) : leastVariance;
  const isEven = [1, cycle].some((lag) => {
    const echo = changesOf(sales.slice(0, count + lag), lag);
    const chance = jStat.chisquare.cdf(sumOver(echo, (change) => change) / variance, count);
    return echo.length === count && chance < (isSuspect ? SELLING_OUT.chanceIfEmpty : SELLING_OUT.chance);
  });
  // A standing order was always even.
  return isEven && median(changes) !== 0;
}

const { periods: PAST_PERIODS, chance: PAST_CHANCE } = SELLING_OUT.past;
/** Their squared deviations add up to less than this many variances with that chance. */
const PAST_ECHO = jStat.chisquare.inv(PAST_CHANCE, PAST_PERIODS - 1);

/**
 * Whether the sales echoed at any time in the recent past. More stock ends an echo, but not its cause: the history
 * is still sales, and the levels would sink again. Such sales fall, so changes are taken as percentages, and about
 * their mean.
 */
function hasPastEcho(sales: readonly number[], cycle: number): boolean {
  const logs = sales.map((units) => (units >= SELLING_OUT.leastUnits ? Math.log(units) : NaN));
  const changeAt = (period: number): number => logs[period] - logs[period + cycle];
  let [least, sum, squares, run] = [Infinity, 0, 0, 0];
  for (let period = 0; period < Math.min(SELLING_OUT.past.memory, logs.length - cycle); period++) {
    const change = changeAt(period);
    if (Number.isNaN(change)) {
      sum = squares = run = 0;
      continue;
    }
    const leaving = ++run > PAST_PERIODS ? changeAt(period - PAST_PERIODS) : 0;
    sum += change - leaving;
    squares += change ** 2 - leaving ** 2;
    if (run >= PAST_PERIODS) least = Math.min(least, (squares - sum ** 2 / PAST_PERIODS) / 2);
  }
  if (least === Infinity) return false;
  const usualChange = median(changesOf(logs, 1).filter((change) => change >= 0));
  return usualChange > 0 && least < (PAST_ECHO * usualChange) / MEDIAN_SQUARE;
}

export interface SellingOut {
  /** For how many buckets the row seems to have been selling out, or 0. */
  soldOut: number;
  /** Its sales show that it sold out in the past. */
  hasEchoed: boolean;
}

export function sellingOutOf(series: Series, terms: Terms, { memoryUnit }: TimeScale): SellingOut {
  if (series.first < 0) return { soldOut: 0, hasEchoed: false };
  const width = Math.max(memoryUnit, Math.round(terms.review));
  const cycle = Math.ceil((terms.lead + terms.review) / width - 1e-9);
  const sales = salesByPeriod(series, width);
  const periods = SELLING_OUT.periods.find((count) => hasEcho(sales, count, cycle, terms.onHand! <= 0)) ?? 0;
  return { soldOut: width * periods, hasEchoed: hasPastEcho(sales, cycle) };
}
