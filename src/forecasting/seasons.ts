import { zeros } from "./methods";
import type { History } from "../demand/history";
import type { TimeScale } from "./time-scale";
import { demandIn, type Series } from "./series";

/** A row's own weekdays count as much as the catalogue's once it has this many sales. */
const SALES_FOR_WEEKDAYS = 60;

/** The joint demand of several rows in each bucket, as a multiple of its mean. NaN where none is known. */
export function jointProfile(rows: readonly Series[], length: number): number[] {
  const [sold, usual] = [new Float64Array(length), new Float64Array(length)];
  for (const { demand, mean } of rows) {
    // Between counting every row alike and counting every unit alike.
    const weight = 1 / Math.sqrt(mean);
    for (let bucket = 0; bucket < length; bucket++) {
      if (Number.isNaN(demand[bucket])) continue;
      sold[bucket] += weight * demand[bucket];
      usual[bucket] += weight * mean;
    }
  }
  return Array.from(sold, (units, bucket) => units / usual[bucket]);
}

/** Each weekday's demand as a multiple of the mean, by bucket modulo 7. Few sales lean on the `usual` weekdays. */
export function weekdayProfile(demand: History, first: number, usual: readonly number[]): number[] {
  const [sold, counts] = [new Float64Array(7), new Float64Array(7)];
  let [total, known, sales] = [0, 0, 0];
  for (let bucket = first; bucket < demand.length; bucket++) {
    if (Number.isNaN(demand[bucket])) continue;
    sold[bucket % 7] += demand[bucket];
    counts[bucket % 7]++;
    total += demand[bucket];
    known++;
    if (demand[bucket] > 0) sales++;
  }
  const trust = sales / (sales + SALES_FOR_WEEKDAYS);
  return usual.map((prior, day) => {
    // A weekday that is always blank is one on which nothing is sold.
    const isClosed = counts[day] === 0 && known >= 21;
    if (isClosed) return 0;
    return counts[day] && total ? trust * (sold[day] / counts[day] / (total / known)) + (1 - trust) * prior : prior;
  });
}

/** Spreads each value over `radius` buckets on either side, with weights that fall in a straight line. */
function smoothed(values: readonly number[], radius: number): readonly number[] {
  if (radius === 0) return values;
  return values.map((_, centre) => {
    let [sum, weights] = [0, 0];
    for (let bucket = Math.max(0, centre - radius); bucket <= Math.min(values.length - 1, centre + radius); bucket++) {
      if (Number.isNaN(values[bucket])) continue;
      const weight = radius + 1 - Math.abs(bucket - centre);
      sum += weight * values[bucket];
      weights += weight;
    }
    return sum / weights;
  });
}

const MOST_YEARS = 4;
/** Added to every bucket's guide, so that a sale out of season is not taken for a hundredfold rise. */
const LEAST_GUIDE = 0.02;

/**
 * What each bucket, past and to come, is expected to sell against the rest: the mean of `values` at the same time
 * of earlier years. Until a year after `first` there is no such time, and the bucket's own value stands in.
 */
export function yearlyGuide(
  values: readonly number[],
  first: number,
  usual: number,
  length: number,
  { year }: TimeScale,
  radius: number,
): number[] {
  const known = smoothed(values, radius);
  const guide = zeros(length);
  for (let bucket = 0; bucket < length; bucket++) {
    let [sum, count] = [0, 0];
    for (let back = 1; count < MOST_YEARS; back++) {
      const earlier = bucket - Math.round(back * year);
      if (earlier < first) break;
      if (!(known[earlier] >= 0)) continue;
      sum += known[earlier];
      count++;
    }
    const own = bucket - year < first && known[bucket] >= 0 ? known[bucket] : usual;
    guide[bucket] = (count ? sum / count : own) / usual + LEAST_GUIDE;
  }
  return guide;
}

/** With fewer rows, one row's large orders look like a surge of them all. A surge is this many times the usual. */
const SURGE = { leastRows: 30, ratio: 1.3, usualBeats: 13 };

/** How many times the edge of the usual the joint demand was in each bucket, as in a first Christmas. At least 1. */
export function surgesIn(profile: History, rows: number, { memoryUnit }: TimeScale): number[] {
  // Whole beats take out the weekdays.
  const levels = profile.map((_, bucket) => demandIn(profile, Math.max(0, bucket + 1 - memoryUnit), memoryUnit));
  return levels.map((level, bucket) => {
    if (rows < SURGE.leastRows) return 1;
    const before = Float64Array.from(
      { length: SURGE.usualBeats },
      (_, back) => levels[bucket - (back + 1) * memoryUnit],
    )
      .filter((value) => value > 0)
      .sort();
    return Math.max(1, level / (SURGE.ratio * before[before.length >> 1]) || 1);
  });
}
