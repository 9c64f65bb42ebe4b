import { type Finding, noteOf } from "../common/findings";
import { runNow } from "../common/task";
import { dateText } from "../demand/calendar";
import type { Errors } from "../forecasting/accuracy";
import type { Value } from "../models/description";
import { accuracyEntries, forecastEntries, readForecastOutput } from "../studies/plan/forecast-table";
import { type PlanInput, read } from "./plan";

interface Noted {
  item: Value;
  location: Value;
  note: string;
  findings: Finding[];
}

export interface DemandForecast {
  /** The first day of each coming bucket, such as "2026-09-01". Undefined for a history without dates. */
  dates?: string[];
  /** A row that could not be forecast has no units, and its note says why. */
  rows: (Noted & { units?: number[] })[];
}

/** In units per bucket. A row that could not be tested has only its labels and the reason. */
export type AccuracyRow = Noted & Partial<Errors>;

/**
 * Each row's demand in the coming buckets, as DEMAND_FORECAST gives it: the mean, or the quantile of a chance.
 * With "accuracy", its past error and bias beside those of a naive forecast.
 *
 * @example
 * const history = [
 *   ["item", "Jan-26", "Feb-26", "Mar-26", "Apr-26", "May-26", "Jun-26", "Jul-26", "Aug-26"],
 *   ["Bolt", 10, 10, 10, 10, 10, 10, 10, 10],
 * ];
 * const { dates, rows } = demandForecast({ history, settings: { horizonDays: "2 months" } });
 * dates; // ["2026-09-01", "2026-10-01"]
 * rows[0].units; // [10, 10]
 * demandForecast({ history }, "accuracy")[0].error; // 0
 */
export function demandForecast(input: PlanInput, output?: "forecast" | number): DemandForecast;
export function demandForecast(input: PlanInput, output: "accuracy"): AccuracyRow[];
export function demandForecast(input: PlanInput, output?: string | number): DemandForecast | AccuracyRow[] {
  const asked = readForecastOutput(output);
  const reading = read(input, "history");
  const noted = <Row extends { findings: Finding[] }>(row: Row): Row & { note: string } => ({
    ...row,
    note: noteOf(row.findings),
  });
  if (asked === "accuracy") return runNow(accuracyEntries(reading)).map(noted);
  const { days, rows } = runNow(forecastEntries(reading, asked === "forecast" ? undefined : asked));
  return { dates: days?.map(dateText), rows: rows.map(noted) };
}
