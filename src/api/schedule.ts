import { noteOf } from "../common/findings";
import { runNow } from "../common/task";
import { dateText } from "../demand/calendar";
import type { SupplierRecord } from "../reading/orders/supplier-records";
import { type Schedule, scheduleEntries } from "../studies/plan/schedule-table";
import { type PlanInput, read } from "./plan";

export interface PlanSchedule {
  /** The first day of each coming bucket, such as "2026-09-01". Undefined for a history without dates. */
  dates?: string[];
  /** A row whose stock or plan is not known has no figures, and its note says why. */
  rows: (Schedule["rows"][number] & { note: string })[];
}

/**
 * Each row's orders, arrivals, stock, shortage, spend and demand in the coming buckets, as PLAN_SCHEDULE gives them.
 *
 * @example
 * const history = [
 *   ["item", "onHand", "Jan-26", "Feb-26", "Mar-26", "Apr-26", "May-26", "Jun-26", "Jul-26", "Aug-26"],
 *   ["Bolt", 25, 10, 10, 10, 10, 10, 10, 10, 10],
 * ];
 * const settings = { leadTimeDays: "2 months", targetFillRate: 0.95, horizonDays: "3 months" };
 * const { dates, rows } = planSchedule({ history, settings });
 * dates; // ["2026-09-01", "2026-10-01", "2026-11-01"]
 * rows[0].orders; // [5, 10, 10]
 */
export function planSchedule(input: PlanInput): PlanSchedule {
  const { days, rows } = runNow(scheduleEntries(read(input, "goal")));
  return { dates: days?.map(dateText), rows: rows.map((row) => ({ ...row, note: noteOf(row.findings) })) };
}

/**
 * How each supplier has delivered, by the received lines of `orders`: in days, and as a share on time.
 *
 * @example
 * const [{ supplier, promised, real, deviation, onTime }] = supplierRecords({ history, orders });
 */
export function supplierRecords(input: PlanInput): SupplierRecord[] {
  return read(input, "history").supplierRecords();
}
