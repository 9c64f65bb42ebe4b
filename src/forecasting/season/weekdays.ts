import type { History } from "../../demand/history";
import { SEASON } from "../constants";

/** After this many known days, a weekday that has always been blank is one on which nothing is sold. */
const DAYS_TO_SHOW_CLOSING = 21;

/** Each weekday's demand as a multiple of the mean, by bucket modulo 7. Few sales lean on the `usual` weekdays. */
export function weekdayIndices(demand: History, usual: readonly number[]): number[] {
  const [sold, counts] = [new Float64Array(7), new Float64Array(7)];
  let [total, known, sales] = [0, 0, 0];
  for (let bucket = 0; bucket < demand.length; bucket++) {
    if (Number.isNaN(demand[bucket])) continue;
    sold[bucket % 7] += demand[bucket];
    counts[bucket % 7]++;
    total += demand[bucket];
    known++;
    if (demand[bucket] > 0) sales++;
  }
  const weight = sales / (sales + SEASON.salesForWeekdays);
  return usual.map((prior, day) => {
    if (counts[day] === 0 && known >= DAYS_TO_SHOW_CLOSING) return 0;
    return counts[day] && total ? weight * (sold[day] / counts[day] / (total / known)) + (1 - weight) * prior : prior;
  });
}
