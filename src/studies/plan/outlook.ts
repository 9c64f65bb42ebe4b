// The schedule for the pane and the sheets. It follows the planner's own levels, and today's orders as they will go.
import { InputError } from "../../common/errors";
import { rangeOf } from "../../common/lists";
import type { Task } from "../../common/task";
import { bucketOf, firstDayOf, positionOf, STEPS } from "../../demand/calendar";
import { comingBuckets } from "../../planning/forecasts";
import { makeSchedule, type OwnChoice } from "../../planning/schedule";
import type { PlanReading } from "../../reading/plan-reader";
import { hasFailed } from "./plan-tables";
import { checkHasStock, type ScheduleFigures, withSpend } from "./schedule-table";

/** Whole months, after the rest of this one. */
const MONTHS = 6;
const CHART = { days: 182, mostBuckets: 60 };

/** In the order of the rows of the plan's view. */
export type OwnChoices = readonly OwnChoice[];

export interface Outlook {
  /** The first day of each period, and then the day after the last. Undefined for a history without dates. */
  days?: number[];
  /** A row whose stock or plan is not known is undefined. */
  rows: (ScheduleFigures | undefined)[];
}

function* figuresOf(reading: PlanReading, ends: readonly number[], choices: OwnChoices): Task<Outlook["rows"]> {
  checkHasStock(reading);
  const listed = reading.entries.filter((entry) => entry.row ?? hasFailed(entry));
  const byRow = new Map(listed.flatMap(({ row }, position) => (row ? [[row, choices[position]]] : [])));
  const { schedules } = yield* makeSchedule(reading.problem, ends, byRow);
  return listed.map(({ row }) =>
    row && schedules.has(row) ? withSpend(schedules.get(row)!, row.terms.unitCost) : undefined,
  );
}

/** By calendar month, from today. */
export function* monthlyOutlook(reading: PlanReading, choices: OwnChoices): Task<Required<Outlook>> {
  const { calendar, today } = reading.timeline;
  if (!calendar) throw new InputError("The sales have no dates, so the months ahead need the setting today.", "today");
  const months = { step: STEPS.month, start: today! };
  const count = MONTHS + Number(firstDayOf(months, 0) < today!);
  const days = [today!, ...rangeOf(1, count).map((month) => firstDayOf(months, month))];
  const ends = days.slice(1).map((day) => positionOf(calendar, day) - positionOf(calendar, today!));
  return { days, rows: yield* figuresOf(reading, ends, choices) };
}

/** By the history's own buckets, for a chart. */
export function* bucketOutlook(reading: PlanReading, choices: OwnChoices): Task<Outlook> {
  const { problem, timeline } = reading;
  const { calendar, today } = timeline;
  const buckets = comingBuckets(problem, CHART.days).slice(0, CHART.mostBuckets);
  const rows = yield* figuresOf(
    reading,
    buckets.map((bucket) => bucket + 1 - problem.elapsed),
    choices,
  );
  const days = calendar && [
    today!,
    ...buckets.map((_, ahead) => firstDayOf(calendar, bucketOf(calendar, today!) + ahead + 1)),
  ];
  return { days, rows };
}
