import { InputError } from "../common/errors";
import { type Finding, warning } from "../common/findings";
import { type Activity, activityOf, type History, INTERMITTENT_INTERVAL, isSilence } from "./history";

const ENOUGH_TO_JUDGE = 8;
/** The t statistic of a slope that is no accident. */
const CLEAR_TREND = 3;

export interface Statistics {
  demand: number;
  demandSd: number | "";
  observations: number;
  zeroFraction: number;
  warnings: Finding[];
}

/** Sums of squares and products about the means, over the known buckets. */
interface Scatter {
  mean: number;
  squares: number;
  timeSquares: number;
  products: number;
  largestSquare: number;
  largestAt: number;
}

function scatterOf(history: History, count: number): Scatter {
  let [total, totalTime] = [0, 0];
  history.forEach((units, time) => {
    if (Number.isNaN(units)) return;
    total += units;
    totalTime += time;
  });
  const scatter = { mean: total / count, squares: 0, timeSquares: 0, products: 0, largestSquare: 0, largestAt: 0 };
  history.forEach((units, time) => {
    if (Number.isNaN(units)) return;
    const gap = units - scatter.mean;
    const timeGap = time - totalTime / count;
    scatter.squares += gap ** 2;
    scatter.timeSquares += timeGap ** 2;
    scatter.products += gap * timeGap;
    if (gap ** 2 <= scatter.largestSquare) return;
    scatter.largestSquare = gap ** 2;
    scatter.largestAt = time;
  });
  return scatter;
}

/** Sales that start late or have stopped, and how often the rest is 0. */
function silenceWarnings({ known, zeros, zerosBefore, zerosAfter, firstSale, lastSale }: Activity): Finding[] {
  if (zeros === known) return [warning("noDemand", "every bucket is 0.")];
  const warnings: Finding[] = [];
  const late = isSilence(zerosBefore, zeros, known) ? zerosBefore : 0;
  const stopped = isSilence(zerosAfter, zeros, known) ? zerosAfter : 0;
  if (late) warnings.push(warning("lateStart", `sales start in bucket ${firstSale + 1}, and the zeros before count.`));
  if (stopped) warnings.push(warning("stopped", `no sales after bucket ${lastSale + 1}.`));
  const share = (zeros - late - stopped) / (known - late - stopped);
  if (share > 1 - 1 / INTERMITTENT_INTERVAL)
    warnings.push(warning("intermittent", `${Math.round((100 * zeros) / known)}% of buckets are 0.`));
  return warnings;
}

/** The line must be both sure, by its t statistic, and steep enough to move the mean by a fifth. */
function trendWarnings({ mean, squares, timeSquares, products }: Scatter, count: number, span: number): Finding[] {
  const explained = products ** 2 / timeSquares;
  const change = (products / timeSquares) * span;
  const isSure = explained * (count - 2) > CLEAR_TREND ** 2 * (squares - explained);
  if (!isSure || Math.abs(change) <= Math.abs(mean) / 5) return [];
  return [warning("trend", `demand is ${change > 0 ? "rising" : "falling"}.`)];
}

/** The sample's mean and deviation, scaled to the period, and any reason why they describe it badly. */
export function statisticsOf(history: History, bucketsPerPeriod: number): Statistics {
  const activity = activityOf(history);
  const count = activity.known;
  if (count === 0) throw new InputError("history is empty.", "history");
  const scatter = scatterOf(history, count);
  const { mean, squares } = scatter;

  const warnings = silenceWarnings(activity);
  const startsOrStops = warnings.some(({ code }) => code === "lateStart" || code === "stopped");
  if (history.some((units) => units < 0)) warnings.push(warning("netReturns", "some buckets are negative."));
  if (count < 3)
    warnings.push(
      warning("shortHistory", `${count === 1 ? "one bucket gives no" : "two buckets give a poor"} deviation.`),
    );
  if (count >= ENOUGH_TO_JUDGE && squares > 1e-24 * count * mean ** 2) {
    if (!startsOrStops) warnings.push(...trendWarnings(scatter, count, history.length));
    if (scatter.largestSquare > squares / 2)
      warnings.push(warning("outlier", `bucket ${scatter.largestAt + 1} dominates the deviation.`));
  }
  return {
    demand: mean * bucketsPerPeriod,
    demandSd: count > 1 ? Math.sqrt((squares / (count - 1)) * bucketsPerPeriod) : "",
    observations: count,
    zeroFraction: activity.zeros / count,
    warnings,
  };
}
