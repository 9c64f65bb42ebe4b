import { InputError } from "../common/errors";
import { type Finding, warning } from "../common/findings";
import { percent } from "../common/format";

/** Demand that comes more than 1.32 buckets apart on average is intermittent: Syntetos, Boylan and Croston (2005). */
export const INTERMITTENT = 1 - 1 / 1.32;
const ENOUGH_TO_JUDGE = 8;
const CLEAR_TREND = 3;

/** A bucket's demand, or undefined where it is missing. */
export type History = readonly (number | undefined)[];

export interface Statistics {
  demand: number;
  demandSd: number | "";
  observations: number;
  zeroFraction: number;
  warnings: Finding[];
}

export function statisticsOf(history: History, bucketsPerPeriod: number): Statistics {
  let [count, total, totalTime, zeros, negatives] = [0, 0, 0, 0, 0];
  history.forEach((value, time) => {
    if (value === undefined) return;
    count++;
    total += value;
    totalTime += time;
    if (value === 0) zeros++;
    if (value < 0) negatives++;
  });
  if (count === 0) throw new InputError("history is empty.", "history");

  const mean = total / count;
  let [squares, timeSquares, products, largest, largestAt] = [0, 0, 0, 0, 0];
  history.forEach((value, time) => {
    if (value === undefined) return;
    const [gap, timeGap] = [value - mean, time - totalTime / count];
    squares += gap ** 2;
    timeSquares += timeGap ** 2;
    products += gap * timeGap;
    if (gap ** 2 > largest) [largest, largestAt] = [gap ** 2, time];
  });

  const warnings: Finding[] = [];
  if (zeros === count) warnings.push(warning("noDemand", "every bucket is 0."));
  else if (zeros / count > INTERMITTENT)
    warnings.push(warning("intermittent", `${percent(Math.round((100 * zeros) / count) / 100)} of buckets are 0.`));
  if (negatives) warnings.push(warning("netReturns", "some buckets are negative."));
  if (count < ENOUGH_TO_JUDGE) {
    if (count < 3)
      warnings.push(
        warning("shortHistory", `${count === 1 ? "one bucket gives no" : "two buckets give a poor"} deviation.`),
      );
  } else if (squares > 1e-24 * count * mean ** 2) {
    // The line must be both sure, by its t statistic, and steep enough to move the mean by a fifth.
    const explained = products ** 2 / timeSquares;
    const change = (products / timeSquares) * history.length;
    const isSure = explained * (count - 2) > CLEAR_TREND ** 2 * (squares - explained);
    if (isSure && Math.abs(change) > Math.abs(mean) / 5)
      warnings.push(warning("trend", `demand is ${change > 0 ? "rising" : "falling"}.`));
    if (largest > squares / 2) warnings.push(warning("outlier", `bucket ${largestAt + 1} dominates the deviation.`));
  }
  return {
    demand: mean * bucketsPerPeriod,
    demandSd: count > 1 ? Math.sqrt((squares / (count - 1)) * bucketsPerPeriod) : "",
    observations: count,
    zeroFraction: zeros / count,
    warnings,
  };
}
