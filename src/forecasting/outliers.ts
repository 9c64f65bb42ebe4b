import type { History } from "../demand/history";
import { zeros } from "../numerics/arrays";
import { LARGE_ORDERS, OUTLIERS } from "./constants";
import type { TimeScale } from "./time-scale";

export interface Outlier {
  bucket: number;
  units: number;
  /** What it counts as. */
  clipped: number;
}

/** How many of a row's sales may stand out: at most `most`, and `among(n)` of n sales. */
interface Allowance {
  most: number;
  among(sales: number): number;
}

/** Sizes from which a sale is far above the ordinary ones: beyond a wide gap in their sizes, and beyond their spread. */
function fencesOf(demand: History, { most, among }: Allowance): { atGap: number; atSpread: number } {
  const largest = zeros(most + 1);
  let opening = 0;
  let sales = 0;
  let total = 0;
  let squares = 0;
  for (let bucket = 0; bucket < demand.length; bucket++) {
    const units = demand[bucket];
    if (!(units > 0)) continue;
    if (sales++ === 0) opening = units;
    total += units;
    squares += units ** 2;
    let place = most;
    if (units <= largest[place]) continue;
    for (; place > 0 && largest[place - 1] < units; place--) largest[place] = largest[place - 1];
    largest[place] = units;
  }
  let atGap = Infinity;
  let atSpread = Infinity;
  // The largest sales are set aside one by one, and the rest are the ordinary ones.
  for (let count = 1; count <= Math.min(most, among(sales), sales - 1); count++) {
    const units = largest[count - 1];
    total -= units;
    squares -= units ** 2;
    const mean = total / (sales - count);
    const deviation = Math.sqrt(Math.max(0, squares / (sales - count) - mean ** 2));
    // A new item's first few sales may be samples. Its opening order needs no such doubt: it fills the shelves.
    const least = OUTLIERS.overMean * mean * (units === opening ? 1 : 1 + OUTLIERS.doubt / (sales - count));
    const gap = Math.max(least, (OUTLIERS.overLargest + count - 1) * largest[count]);
    if (units >= gap) atGap = gap;
    atSpread = Math.max(least, mean + OUTLIERS.deviations * deviation);
  }
  return { atGap, atSpread };
}

/**
 * The sales from `fence` up. One that comes again on the same weekday, or at the same time of another year, is a
 * season, and several in a row are a rise.
 */
function isolatedFrom(fence: number, demand: History, { year, bucketDays }: TimeScale): Outlier[] {
  const high: number[] = [];
  let clipped = 0;
  for (let bucket = 0; bucket < demand.length; bucket++) {
    if (demand[bucket] >= fence) high.push(bucket);
    else if (demand[bucket] > clipped) clipped = demand[bucket];
  }
  if (high.length === 0 || (high.length >= OUTLIERS.run && high.at(-1)! - high[0] < high.length)) return [];
  const lags = [Math.floor(year), Math.ceil(year), ...(bucketDays === 1 ? [7] : [])].flatMap((lag) => [-lag, lag]);
  const recurs = (bucket: number): boolean =>
    lags.some((lag) => demand[bucket + lag] > demand[bucket] / OUTLIERS.overLargest);
  return high.filter((bucket) => !recurs(bucket)).map((bucket) => ({ bucket, units: demand[bucket], clipped }));
}

/** A few sales far above the rest, each clipped to the largest of the rest. */
export function outliersIn(demand: History, timeScale: TimeScale): Outlier[] {
  const { atGap, atSpread } = fencesOf(demand, OUTLIERS);
  return isolatedFrom(Math.min(atGap, atSpread), demand, timeScale);
}

/** Sales far above the rest that are too many to be outliers. `demand` has its outliers clipped. */
export function largeOrdersIn(demand: History, timeScale: TimeScale): number[] {
  const { atGap } = fencesOf(demand, LARGE_ORDERS);
  return isolatedFrom(atGap, demand, timeScale).length > 0 ? demand.filter((units) => units >= atGap) : [];
}
