import { noteOf } from "../common/findings";
import { runNow } from "../common/task";
import { dateText } from "../demand/calendar";
import type { AbcClass } from "../demand/pattern";
import { assess } from "../planning/assessment";
import { backtest, type BacktestLine } from "../planning/backtest";
import type { DecidedBy, RowInputName } from "../planning/description";
import { type CurvePoint, stockCurve } from "../planning/plan";
import type { ShippingInputName } from "../planning/shipments/description";
import type { Reconciliation } from "../reading/account";
import { type PlanReading, readPlan } from "../reading/plan-reader";
import type { PlanRequest, TablesAccount } from "../reading/plan-tables";
import type { Needs } from "../reading/row-reader";
import type { Source } from "../reading/tables/source";
import { isOmittedRange } from "../sheet/cells";
import { leftOut, planEntries, type PlannedEntry, readFillRates } from "../studies/plan/plan-tables";
import { cellOf, sourceOf, type Table } from "./tables";

/**
 * A duration is a number of days, or text such as "2 weeks". `itemColumn: "Part"` names a column, and
 * `"treat Status: Held": "skip"` answers a question.
 */
export type PlanSettings = Partial<
  Record<
    RowInputName | ShippingInputName | "stockBudget" | "bucketDays" | "horizonDays" | `targetFillRate${AbcClass}`,
    number | string
  >
> & {
  today?: number | string | Date;
  blankIsZero?: boolean;
  supplier?: string;
  decidedBy?: DecidedBy;
  salesLayout?: "lines" | "rows";
  [column: `${string}Column`]: string;
  [question: `treat ${string}`]: string | number;
  [heading: `ignore ${string}`]: boolean;
};

export interface PlanInput {
  /** Order lines; or a header of dates or periods, then a row for each item, or each item and location. */
  history: Table;
  /** Stock and other inputs for each item. */
  items?: Table;
  settings?: PlanSettings;
  /** Purchase order lines, or an item ledger. The open lines take the place of onOrder, and the received ones show lead times. */
  orders?: Table;
  /** Stock-outs, promotions and holidays, with event and from, and perhaps to, item, location, size, factor and quantity. */
  events?: Table;
}

/** A row that could not be planned has only its labels and the reason. */
export type PlannedRow = Omit<PlannedEntry, "runOutDate"> & {
  note: string;
  /** Such as "2026-09-14". */
  runOutDate?: string;
};

export function requestOf({ history, items, settings = {}, orders, events }: PlanInput): PlanRequest {
  const given = (table: Table | undefined, name: string): Source | undefined => {
    const source = table && sourceOf(table, name);
    return source && !isOmittedRange(source.cells) ? source : undefined;
  };
  return {
    sales: sourceOf(history, "history"),
    items: given(items, "items"),
    settings: Object.entries(settings).map(([name, value]) => [name, cellOf(value)]),
    orders: given(orders, "orders"),
    events: given(events, "events"),
  };
}

export function read(input: PlanInput, needs: Needs): PlanReading {
  return runNow(readPlan(requestOf(input), needs));
}

/**
 * How the tables are read: where their units went, which column is what, and what was assumed or can be chosen.
 *
 * @example
 * const { total, used, leftOut } = planAccount({ history }).units;
 */
export function planAccount(input: PlanInput): TablesAccount & { units: Reconciliation } {
  const { account, reconciliation } = read(input, "history");
  return { ...account, units: reconciliation };
}

/**
 * Min, max and today's order for each row of the history, as VMI_PLAN gives them.
 *
 * @example
 * const history = [
 *   ["item", "onHand", "Jan-26", "Feb-26", "Mar-26", "Apr-26", "May-26", "Jun-26", "Jul-26", "Aug-26"],
 *   ["Bolt", 25, 10, 10, 10, 10, 10, 10, 10, 10],
 * ];
 * const [bolt] = plan({ history, settings: { leadTimeDays: "2 months", targetFillRate: 0.95 } });
 * bolt.orderUpToLevel; // 30
 * bolt.orderNow; // 5
 */
export function plan(input: PlanInput): PlannedRow[] {
  return runNow(planEntries(read(input, "goal"))).map((entry) => ({
    ...entry,
    runOutDate: entry.runOutDate ? dateText(entry.runOutDate) : undefined,
    note: noteOf(entry.findings),
  }));
}

/**
 * What the plan, the textbook formula and the current levels would have achieved, as PLAN_BACKTEST gives it.
 *
 * @example
 * const { lines } = planBacktest({ history, settings: { leadTimeDays: 14, targetFillRate: 0.95 } });
 * lines.find(({ policy, group }) => policy === "plan" && group === "all")?.fillRate;
 */
export function planBacktest(input: PlanInput, reviews: number = 0): { lines: BacktestLine[]; note: string } {
  const reading = read(input, "goal");
  const unread = leftOut(reading);
  const { lines, findings } = runNow(backtest(reading.problem, reviews));
  return { lines, note: noteOf([...unread, ...findings]) };
}

/**
 * The stock value that each target needs, as PLAN_CURVE gives it.
 *
 * @example
 * planCurve({ history, settings: { leadTimeDays: 14 } }, [0.9, 0.95, 0.99]).points;
 */
export function planCurve(input: PlanInput, fillRates: readonly number[] = []): { points: CurvePoint[]; note: string } {
  const reading = read(input, "leadTime");
  const note = noteOf(leftOut(reading));
  return { points: runNow(stockCurve(runNow(assess(reading.problem)), readFillRates(fillRates))), note };
}
