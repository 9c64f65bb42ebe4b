import type { History } from "../demand/history";

/** A sale is a freak if it is this many times both the next largest and the usual size. */
const FREAK = { overNext: 3, overUsual: 8, leastSales: 4 };

/** One row's history, made ready to learn from. */
export interface Series {
  /** Net returns count as 0, and a freak order as the next largest. NaN is not known. */
  demand: History;
  /** The bucket of the first sale. Those before it are not demand. −1 if there is none. */
  first: number;
  /** Over the known buckets since then. */
  mean: number;
  freak?: { bucket: number; units: number };
}

export function seriesOf(history: History): Series {
  const demand = history.map((units) => (units < 0 ? 0 : units));
  const first = demand.findIndex((units) => units > 0);
  if (first < 0) return { demand, first, mean: 0 };
  let [known, sales, total, largestAt, next] = [0, 0, 0, first, 0];
  for (let bucket = first; bucket < demand.length; bucket++) {
    const units = demand[bucket];
    if (Number.isNaN(units)) continue;
    known++;
    total += units;
    if (units > 0) sales++;
    if (bucket !== first) next = Math.max(next, Math.min(units, demand[largestAt]));
    if (units > demand[largestAt]) largestAt = bucket;
  }
  const units = demand[largestAt];
  const usual = (total - units) / (sales - 1);
  if (sales < FREAK.leastSales || units < FREAK.overNext * next || units < FREAK.overUsual * usual)
    return { demand, first, mean: total / known };
  demand[largestAt] = next;
  return { demand, first, mean: (total - units + next) / known, freak: { bucket: largestAt, units } };
}

/** The demand in `count` buckets from `from`, scaled up for the few that are not known. NaN if too many are not. */
export function demandIn(demand: History, from: number, count: number, weekdays?: readonly number[]): number {
  let total = 0;
  let known = 0;
  let all = 0;
  for (let bucket = from; bucket < from + count; bucket++) {
    const weight = weekdays ? weekdays[bucket % 7] : 1;
    all += weight;
    if (Number.isNaN(demand[bucket])) continue;
    total += demand[bucket];
    known += weight;
  }
  return known > 0.7 * all ? (total * all) / known : NaN;
}
