// Weeks in which a regular seller's shelf was empty are no season. Taken for one, they would empty it again every year.
import { type History, meanBetween } from "../../demand/history";
import { STOCK_OUT } from "../constants";
import type { Series } from "../series";
import type { Gap } from "../silence";
import type { TimeScale } from "../time-scale";

function isMostlyZero(demand: History): boolean {
  return demand.filter((units) => units === 0).length > demand.filter((units) => units > 0).length;
}

/** The runs with next to no sales that have the length of a stock-out, and that chance does not explain. */
function gapsIn({ demand, first, mean, variance }: Series, { bucketDays }: TimeScale): Gap[] {
  const byChance = (STOCK_OUT.deviations ** 2 * Math.max(variance, mean)) / mean ** 2;
  const least = Math.max(byChance, (7 * STOCK_OUT.leastWeeks) / bucketDays);
  const most = (7 * STOCK_OUT.mostWeeks) / bucketDays;
  const gaps: Gap[] = [];
  let [from, missing] = [first + 1, 0];
  for (let to = from; to < demand.length; to++) {
    if (!(demand[to] > STOCK_OUT.stray * mean)) continue;
    if (to - from >= least && to - from <= most && isMostlyZero(demand.slice(from, to))) {
      gaps.push({ from, to });
      missing += to - from;
    }
    from = to + 1;
  }
  return missing <= STOCK_OUT.mostShare * (demand.length - first) ? gaps : [];
}

/**
 * The series with its likely stock-outs as unknown. Such a gap starts and ends suddenly, and no other year has it.
 * `together` is the catalogue's demand as a multiple of its mean: where that is missing too, the business was closed.
 */
export function withoutStockOuts(series: Series, timeScale: TimeScale, together: History = []): Series {
  const { demand, first, mean } = series;
  const year = Math.round(timeScale.year);
  if (demand.length - first < year) return series;
  const edge = Math.ceil((7 * STOCK_OUT.edgeWeeks) / timeScale.bucketDays);
  const isLow = (from: number, to: number): boolean => meanBetween(demand, from, to) < STOCK_OUT.low * mean;
  const stockOuts = gapsIn(series, timeScale).filter(
    ({ from, to }) =>
      !(isLow(from - edge, from) && isLow(to, to + edge)) &&
      !isLow(from - year, to - year) &&
      !isLow(from + year, to + year) &&
      !(meanBetween(together, from, to) < STOCK_OUT.closed),
  );
  if (stockOuts.length === 0) return series;
  const known = demand.slice();
  for (const { from, to } of stockOuts) known.fill(NaN, from, to);
  return { ...series, demand: known, mean: meanBetween(known, first, known.length) };
}
