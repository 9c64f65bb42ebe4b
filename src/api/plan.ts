import { type Finding, noteOf } from "../common/findings";
import { runNow } from "../common/task";
import type { Value } from "../models/description";
import { assess } from "../planning/assessment";
import { backtest, type BacktestLine } from "../planning/backtest";
import type { RowInputName } from "../planning/description";
import { type CurvePoint, type RowPlan, stockCurve } from "../planning/plan";
import type { ShippingInputName } from "../planning/shipments/description";
import { type Needs, type PlanReading, readPlan } from "../reading/plan-reader";
import { leftOut, planEntries, readFillRates } from "../studies/plan/plan-tables";

/** Rows of cells, as on a sheet. An empty cell is null or "". A date is text such as "2026-03-31". */
export type Rows = readonly (readonly (string | number | boolean | null)[])[];

/** A duration is a number of days, or text such as "2 weeks". */
export type PlanSettings = Partial<
  Record<RowInputName | ShippingInputName | "stockBudget" | "bucketDays" | "today" | "horizonDays", number | string>
> & {
  blankIsZero?: boolean;
};

export interface PlanInput {
  /** A header of dates or periods, then a row for each item, or each item and location. */
  history: Rows;
  /** Inputs for each item, under a header that names them. */
  items?: Rows;
  settings?: PlanSettings;
  /** Purchase order lines, under a header with item, quantity and due. They take the place of onOrder. */
  orders?: Rows;
}

/** A row that could not be planned has only its labels and the reason. */
export type PlannedRow = { item: Value; location: Value; note: string; findings: Finding[] } & Partial<
  Omit<RowPlan, "findings">
>;

export function read({ settings = {}, ...tables }: PlanInput, needs: Needs): PlanReading {
  return runNow(readPlan({ ...tables, settings: Object.entries(settings) }, needs));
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
  return runNow(planEntries(read(input, "goal"))).map((entry) => ({ ...entry, note: noteOf(entry.findings) }));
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
