import { InputError } from "../../common/errors";
import { type Finding, noteOf, warning } from "../../common/findings";
import { counted } from "../../common/format";
import { NameIndex } from "../../common/names";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { SCHEDULE_OUTPUTS } from "../../planning/description";
import { makeSchedule, type RowSchedule } from "../../planning/schedule";
import { choose } from "../../reading/cells/choices";
import { type PlanReading, readPlan } from "../../reading/plan-reader";
import { type PlanRanges, requestOfRanges } from "../../reading/plan-tables";
import type { Cell } from "../../sheet/cells";
import { namesIn } from "../result-rows";
import { bucketTable, comingColumns, type Labelled } from "./coming-columns";

type Output = (typeof SCHEDULE_OUTPUTS)[number];

const OUTPUT_INDEX = new NameIndex<Output>(SCHEDULE_OUTPUTS);

export type ScheduleFigures = Record<Output["name"], number[]>;

export interface Schedule {
  /** The first day of each coming bucket. Undefined for a history without dates. */
  days?: number[];
  count: number;
  /** One for each row of the plan. One that fails, or whose stock is not known, has no figures. */
  rows: (Labelled & { supplier: string } & Partial<ScheduleFigures>)[];
}

export function checkHasStock({ given }: PlanReading): void {
  if (!given.has("onHand"))
    throw new InputError("onHand is missing. A schedule starts from the stock now: give a column of it.", "onHand");
}

export function withSpend(schedule: RowSchedule, unitCost: number): ScheduleFigures {
  return { ...schedule, spend: schedule.orders.map((units) => units * unitCost) };
}

export function* scheduleEntries(reading: PlanReading): Task<Schedule> {
  checkHasStock(reading);
  const { problem, entries } = reading;
  const { buckets, days } = comingColumns(reading);
  const ends = buckets.map((bucket) => bucket + 1 - problem.elapsed);
  const { plans, schedules } = yield* makeSchedule(problem, ends);
  const undated = problem.rows.filter(({ terms }) => !terms.openOrders && terms.onOrder > 0);
  const first = undated.reduce((least, row) => (row.key < least.key ? row : least), undated[0]);
  const assumed = `the onOrder of ${counted(undated.length, "row")} has no dates, and is taken to come evenly over the lead time. Give them in orders.`;
  const rows = entries.map(({ item, location, supplier, row, findings }) => {
    const schedule = row && schedules.get(row);
    const own: Finding[] = row ? [...plans.get(row)!.findings] : [];
    if (row && !schedule) own.push(warning("stockNotKnown", "onHand is empty, so it has no schedule."));
    if (row && row === first) own.push(warning("openOrders", assumed, { isOfCall: true }));
    return {
      item,
      location,
      supplier,
      ...(schedule && withSpend(schedule, row.terms.unitCost)),
      findings: [...findings, ...own],
    };
  });
  return { days, count: buckets.length, rows };
}

/** The worksheet function PLAN_SCHEDULE. */
export function* scheduleTable(ranges: PlanRanges, output: Cell): Task<Value[][]> {
  const [asked = "orders", other] = namesIn(output);
  if (other !== undefined) throw new InputError('output must be one name, such as "orders" or "stock".', "output");
  const { name } = choose("output", asked, OUTPUT_INDEX);
  const reading = yield* readPlan(requestOfRanges(ranges));
  const { rows, ...columns } = yield* scheduleEntries(reading);
  return bucketTable(
    reading,
    columns,
    rows.map((row) => ({ item: row.item, location: row.location, units: row[name], note: noteOf(row.findings) })),
  );
}
