import { counted, quoted } from "../../common/format";
import { CancelledError } from "../../common/task";
import type { OwnForecast } from "../../reading/events/row-events";
import { KEPT_SHEET } from "../../reports/carry-over/kept-cells";
import type { ForecastPeriod } from "../../studies/plan/period-forecasts";
import type { Tools } from "../activity";
import type { SavedPlan } from "./saved-plan";
import { typedForecasts } from "./steps";

/** The Forecast sheet that is to be written, and what was typed on the one that it replaces. */
export interface ForecastWish {
  period: ForecastPeriod;
  earlierPeriod: ForecastPeriod;
  typed: OwnForecast[];
  /** Those of them that the plan is to follow. */
  standing: OwnForecast[];
}

/** Undefined if none is asked for, and the workbook has none. Figures by week have no place among months, so it asks. */
export async function forecastWish(
  saved: SavedPlan | undefined,
  asked: ForecastPeriod | undefined,
  tools: Tools,
): Promise<ForecastWish | undefined> {
  const sheet = saved?.sheets.forecast;
  const earlierPeriod = (sheet?.result && sheet.specification.period) ?? asked;
  if (!earlierPeriod) return undefined;
  const [period, typed] = [asked ?? earlierPeriod, await typedForecasts(saved, tools)];
  if (period === earlierPeriod || typed.length === 0) return { period, earlierPeriod, typed, standing: typed };
  const question = `The forecast by ${period} has no place for ${counted(typed.length, "figure")} of yours, and the orders will follow the plan again. What you typed is kept on the sheet ${quoted(KEPT_SHEET)}.`;
  if (!(await tools.confirm(question))) throw new CancelledError();
  return { period, earlierPeriod, typed, standing: [] };
}
