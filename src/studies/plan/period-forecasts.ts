import { InputError } from "../../common/errors";
import { rangeOf } from "../../common/lists";
import { type Task, within } from "../../common/task";
import { bucketOf, type Calendar, firstDayOf, mondayOfWeek, positionOf, STEPS } from "../../demand/calendar";
import type { Accuracy } from "../../forecasting/accuracy";
import { accuraciesOf, forecastsOf } from "../../planning/forecasts";
import type { PlanReading } from "../../reading/plan-reader";
import { demandBetween } from "../../simulation/level-replay";
import { hasFailed } from "./plan-tables";

/** How many of each the Forecast sheet shows. */
export const PERIOD_COUNTS = { week: 13, month: 6 };
export type ForecastPeriod = keyof typeof PERIOD_COUNTS;

export interface PeriodForecasts {
  period: ForecastPeriod;
  /** The first day of each period, and then the day after the last. The first period holds today. */
  days: number[];
  /** The first period has begun, and counts what it has sold so far. */
  countsSales: boolean;
  /** In the order of the rows of the plan's view. One that could not be planned is undefined. */
  rows: ({ units: number[]; accuracy?: Accuracy } | undefined)[];
}

/** Weeks start on `weekStart`'s weekday, if it is given; else as the history's do, or on Mondays. */
function periodCalendar(period: ForecastPeriod, own: Calendar, weekStart: number | undefined): Calendar {
  const isWeekly = own.step.unit === "day" && own.step.count % 7 === 0;
  if (period === "month") return { step: STEPS.month, start: own.start };
  return { step: STEPS.week, start: weekStart ?? (isWeekly ? own.start : mondayOfWeek(2000, 1)) };
}

/** The plan's forecast by week or by calendar month, whatever its buckets, with each row's past accuracy. */
export function* periodForecasts(
  reading: PlanReading,
  period: ForecastPeriod,
  weekStart?: number,
): Task<PeriodForecasts> {
  const { problem, entries, timeline } = reading;
  const { calendar, today, known } = timeline;
  if (!calendar) throw new InputError("The sales have no dates, so a Forecast sheet needs the setting today.", "today");
  const periods = periodCalendar(period, calendar, weekStart);
  const days = rangeOf(bucketOf(periods, today!), PERIOD_COUNTS[period] + 1).map((each) => firstDayOf(periods, each));
  const times = days.map((day) => positionOf(calendar, day));
  const spans = times.slice(1).map((to, index) => ({ from: Math.max(0, times[index] - known), to: to - known }));
  const forecasts = yield* within(
    0,
    0.2,
    forecastsOf(problem, spans, (moments, { history }) =>
      moments.map(({ mean }, index) => mean + demandBetween(history, Math.max(0, times[index]), known)),
    ),
  );
  const accuracies = yield* within(0.2, 1, accuraciesOf(problem));
  const listed = entries.filter((entry) => entry.row ?? hasFailed(entry));
  return {
    period,
    days,
    countsSales: times[0] < known,
    rows: listed.map(({ row }) => row && { units: forecasts.get(row)!.units, accuracy: accuracies.get(row) }),
  };
}
