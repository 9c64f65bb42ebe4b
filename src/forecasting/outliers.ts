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
  /** What each further one adds to the gap that they must lie beyond. */
  widening: number;
}

/** Sizes from which a sale is far above the ordinary ones: beyond a wide gap in their sizes, and beyond their spread. */
function fencesOf(demand: History, { most, among, widening }: Allowance): { atGap: number; atSpread: number } {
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
    const gap = Math.max(least, (OUTLIERS.overLargest + widening * (count - 1)) * largest[count]);
    if (units >= gap) atGap = gap;
    atSpread = Math.max(least, mean + OUTLIERS.deviations * deviation);
  }
  return { atGap, atSpread };
}

/** Whether a sale comes again at the same time of another year, or twice on the same weekday nearby. */
function recurs(demand: History, bucket: number, { year, bucketDays }: TimeScale): boolean {
  const repeats = (lags: number[]): number =>
    lags.flatMap((lag) => [-lag, lag]).filter((lag) => demand[bucket + lag] > demand[bucket] / OUTLIERS.overLargest)
      .length;
  return repeats([Math.floor(year), Math.ceil(year)]) > 0 || (bucketDays === 1 && repeats([7, 14]) > 1);
}

/** The buckets that sold at least `fence`. None if they are the last few, in a row: that is a rise in demand. */
function bucketsFrom(fence: number, demand: History): number[] {
  const high: number[] = [];
  for (let bucket = 0; bucket < demand.length; bucket++) if (demand[bucket] >= fence) high.push(bucket);
  return high.length >= OUTLIERS.run && demand.length - high[0] === high.length ? [] : high;
}

/**
 * Sales that were too many to be outliers when the last one came stay so for a while, or an ordinary week would
 * cut the levels.
 */
function isPattern(high: readonly number[], demand: History, { memoryUnit }: TimeScale): boolean {
  const end = high.at(-1)! + 1;
  if (high.length <= OUTLIERS.run || demand.length - end > OUTLIERS.patternLasts * memoryUnit) return false;
  return high.length > OUTLIERS.among(demand.slice(0, end).filter((units) => units > 0).length);
}

/** A run in a row's first year, after its launch, may be a short season. It is taken for one as its dates come round. */
function mayBeSeason(high: readonly number[], demand: History, { year }: TimeScale): boolean {
  if (high.length < OUTLIERS.run || high.at(-1)! - high[0] >= high.length) return false;
  const first = demand.findIndex((units) => units > 0);
  const { length } = demand;
  const isFirstYear = high[0] > first && high[0] - first < year && length - first >= Math.round(year);
  return isFirstYear && length - high[0] >= (1 - OUTLIERS.seasonAhead) * year && length - high.at(-1)! <= year;
}

/** A few sales far above the rest, each clipped to the largest of the rest. */
export function outliersIn(demand: History, timeScale: TimeScale): Outlier[] {
  const { atGap, atSpread } = fencesOf(demand, OUTLIERS);
  const fence = Math.min(atGap, atSpread);
  const high = bucketsFrom(fence, demand);
  if (high.length === 0 || isPattern(high, demand, timeScale) || mayBeSeason(high, demand, timeScale)) return [];
  const clipped = demand.reduce((most, units) => (units < fence && units > most ? units : most), 0);
  return high
    .filter((bucket) => demand[bucket] >= OUTLIERS.leastCut * clipped && !recurs(demand, bucket, timeScale))
    .map((bucket) => ({ bucket, units: demand[bucket], clipped }));
}

/** Sales far above the rest that are too many to be outliers, and no season. `demand` has its outliers clipped. */
export function largeOrdersIn(demand: History, timeScale: TimeScale): number[] {
  const high = bucketsFrom(fencesOf(demand, LARGE_ORDERS).atGap, demand);
  // A peak of one bucket is learnt as a season only from two whole years. Until then it is just a large order.
  const isLearnt =
    timeScale.bucketDays === 1 ||
    demand.length - demand.findIndex((units) => units > 0) >= 2 * Math.round(timeScale.year);
  return isLearnt && high.every((bucket) => recurs(demand, bucket, timeScale))
    ? []
    : high.map((bucket) => demand[bucket]);
}
