import type { History } from "../../demand/history";

/** After this many known days, a weekday that has always been blank is one on which nothing is sold. */
const DAYS_TO_SHOW_CLOSING = 21;

/**
 * Each weekday's demand as a multiple of the mean, by bucket modulo 7. It is shrunk towards the `usual` weekdays by
 * the share of its differences from them that chance explains (James and Stein, 1961).
 */
export function weekdayIndices(demand: History, usual: readonly number[]): number[] {
  const [sold, counts] = [new Float64Array(7), new Float64Array(7)];
  let [total, squares, known] = [0, 0, 0];
  for (let bucket = 0; bucket < demand.length; bucket++) {
    if (Number.isNaN(demand[bucket])) continue;
    sold[bucket % 7] += demand[bucket];
    counts[bucket % 7]++;
    total += demand[bucket];
    squares += demand[bucket] ** 2;
    known++;
  }
  const mean = total / known;
  // The squares within the weekdays, and between them and the usual ones, as in an analysis of variance.
  let [within, between, days] = [squares, 0, 0];
  counts.forEach((count, day) => {
    if (count === 0) return;
    within -= sold[day] ** 2 / count;
    between += count * (sold[day] / count - mean * usual[day]) ** 2;
    days++;
  });
  const byChance = ((days - 1) * Math.max(0, within)) / (known - days);
  const weight = known >= 2 * days ? Math.max(0, 1 - byChance / between) || 0 : 0;
  return usual.map((prior, day) => {
    if (counts[day] === 0 && known >= DAYS_TO_SHOW_CLOSING) return 0;
    return counts[day] && weight ? (weight * sold[day]) / counts[day] / mean + (1 - weight) * prior : prior;
  });
}
