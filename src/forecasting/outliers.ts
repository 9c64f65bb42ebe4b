import type { History } from "../demand/history";
import { OUTLIERS } from "./constants";
import type { TimeScale } from "./time-scale";

export interface Outlier {
  bucket: number;
  units: number;
  /** What it counts as. */
  clipped: number;
}

/** The size from which a sale is far above the row's ordinary ones: all but the largest, or all but the largest few. */
function fenceOf(demand: History): number {
  const largest = new Array<number>(OUTLIERS.most + 1).fill(0);
  let sales = 0;
  let total = 0;
  let squares = 0;
  for (let bucket = 0; bucket < demand.length; bucket++) {
    const units = demand[bucket];
    if (!(units > 0)) continue;
    sales++;
    total += units;
    squares += units ** 2;
    let place = OUTLIERS.most;
    if (units <= largest[place]) continue;
    for (; place > 0 && largest[place - 1] < units; place--) largest[place] = largest[place - 1];
    largest[place] = units;
  }
  if (sales < 2) return Infinity;
  const fenceWithout = (count: number, deviations: number): number => {
    const top = largest.slice(0, count);
    const mean = top.reduce((rest, units) => rest - units, total) / (sales - count);
    const variance = top.reduce((rest, units) => rest - units ** 2, squares) / (sales - count) - mean ** 2;
    return Math.max(
      OUTLIERS.overLargest * largest[count],
      OUTLIERS.overMean * mean,
      mean + deviations * Math.sqrt(Math.max(0, variance)),
    );
  };
  const few = Math.min(OUTLIERS.most, Math.ceil(sales / OUTLIERS.salesEach));
  return Math.min(fenceWithout(1, 0), fenceWithout(few, OUTLIERS.deviations));
}

/**
 * Sales far above the rest, each clipped to the largest of the rest. One that comes at the same time of another year
 * is a season, and several in a row are a rise.
 */
export function outliersIn(demand: History, { year }: TimeScale): Outlier[] {
  const fence = fenceOf(demand);
  const high: number[] = [];
  let clipped = 0;
  for (let bucket = 0; bucket < demand.length; bucket++) {
    if (demand[bucket] >= fence) high.push(bucket);
    else if (demand[bucket] > clipped) clipped = demand[bucket];
  }
  if (high.length === 0 || (high.length >= OUTLIERS.run && high.at(-1)! - high[0] < high.length)) return [];
  const lags = [-year, year].flatMap((lag) => [Math.floor(lag), Math.ceil(lag)]);
  const recurs = (bucket: number): boolean =>
    lags.some((lag) => demand[bucket + lag] >= demand[bucket] / OUTLIERS.overLargest);
  return high.filter((bucket) => !recurs(bucket)).map((bucket) => ({ bucket, units: demand[bucket], clipped }));
}
