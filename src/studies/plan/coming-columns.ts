// For the results that have a column for each coming bucket.
import { InputError } from "../../common/errors";
import type { Finding } from "../../common/findings";
import { exact } from "../../common/format";
import { firstDayOf } from "../../demand/calendar";
import type { Value } from "../../models/description";
import { comingBuckets } from "../../planning/forecasts";
import type { PlanReading } from "../../reading/plan-reader";
import { MOST_DAYS_AWAY } from "../../reading/sales/timeline";
import { MAX_PLAN_CELLS } from "../../reading/tables/limits";

const USUAL_HORIZON_DAYS = 182;

export interface Labelled {
  item: Value;
  location: Value;
  findings: Finding[];
}

/** The buckets of the horizon, counted from the end of the history, and their first days if it has dates. */
export function comingColumns({ problem, entries, timeline, horizonDays }: PlanReading): {
  buckets: number[];
  days?: number[];
} {
  if (horizonDays! > MOST_DAYS_AWAY + 1)
    throw new InputError(`horizonDays (${exact(horizonDays!)}) must be ten years or less.`, "horizonDays");
  const buckets = comingBuckets(problem, horizonDays || USUAL_HORIZON_DAYS);
  const cells = buckets.length * entries.length;
  if (cells > MAX_PLAN_CELLS)
    throw new InputError(
      `The result would have ${exact(cells)} cells, and the limit is ${exact(MAX_PLAN_CELLS)}. Shorten horizonDays.`,
      "horizonDays",
    );
  const { calendar, known } = timeline;
  return { buckets, days: calendar && buckets.map((bucket) => firstDayOf(calendar, known + bucket)) };
}

/** `days` head the columns, or else their numbers do. A row without `units` is left empty. */
export function bucketTable(
  { hasLocations }: PlanReading,
  { days, count }: { days?: readonly Value[]; count: number },
  rows: readonly { item: Value; location: Value; units?: readonly Value[]; note: string }[],
): Value[][] {
  const blanks = new Array<Value>(count).fill("");
  const header = {
    item: "item",
    location: "location",
    units: days ?? blanks.map((_, ahead) => `${ahead + 1} ahead`),
    note: "note",
  };
  return [header, ...rows].map(({ item, location, units = blanks, note }) =>
    hasLocations ? [item, location, ...units, note] : [item, ...units, note],
  );
}
