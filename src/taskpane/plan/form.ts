import { type Period, PERIODS } from "../../models/periods";
import { PLAN_INPUTS } from "../../planning/description";
import { findLineColumns } from "../../reading/sales/line-columns";
import { splitTimeUnit } from "../../reading/cells/time-units";
import { lineChoices, type PlanRequest, type SalesChoices } from "../../studies/plan/sales";
import type { SpecificationOf } from "../../studies/specification";
import type { SelectedTable } from "../../workbook/selected-table";
import { typedShare } from "../numbers";

/** Each goal is the name of the setting that gives it. */
export const GOAL_NAMES = ["targetFillRate", "stockBudget", "lostSaleCost"] as const;
export type GoalName = (typeof GOAL_NAMES)[number];

/** A plan as it is typed. */
export interface PlanForm extends SalesChoices {
  sales?: SelectedTable;
  items?: SelectedTable;
  /** The user chose only some of a table's rows. */
  fixedRows?: boolean;
  fixedItemRows?: boolean;
  /** By the name of the setting. */
  typed: Record<string, string>;
  leadUnit: Period;
  goal: GoalName;
}

export const NEW_FORM: PlanForm = { typed: { targetFillRate: "95" }, leadUnit: "day", goal: "targetFillRate" };

export function isPercentage(name: string): boolean {
  return PLAN_INPUTS.some(
    (input) => input.name === name && (input.unit === "fraction" || input.unit === "yearlyShare"),
  );
}

/** Another table of sales is read afresh. What was typed stays. */
export function withSales(form: PlanForm, sales: SelectedTable): PlanForm {
  const lines = lineChoices(sales, findLineColumns(sales.cells));
  return { ...form, sales, lines, bucket: undefined, blankIsZero: undefined, fixedRows: sales.hasRowsBelow };
}

/** Gives a bare number the unit that its field shows. */
function settingOf(name: string, text: string, { leadUnit }: PlanForm): string {
  if (/[%a-z]/i.test(text)) return text;
  if (name === "leadTimeDays") return `${text} ${leadUnit}${text === "1" ? "" : "s"}`;
  if (!isPercentage(name)) return text;
  typedShare(text, name);
  return `${text}%`;
}

export function settingsOf(form: PlanForm): Record<string, string> {
  const isOtherGoal = (name: string): boolean => name !== form.goal && GOAL_NAMES.some((goal) => goal === name);
  return Object.fromEntries(
    Object.entries(form.typed)
      .filter(([name, text]) => text.trim() && !isOtherGoal(name))
      .map(([name, text]) => [name, settingOf(name, text.trim(), form)]),
  );
}

export function requestOf(form: PlanForm): PlanRequest {
  const { sales, items, lines, bucket, blankIsZero } = form;
  return { sales: sales!, items, lines, bucket, blankIsZero, settings: settingsOf(form) };
}

/** A saved plan's form, without its tables. */
export function savedForm({
  settings,
  lines,
  bucket,
  blankIsZero,
  fixedRows,
  fixedItemRows,
}: SpecificationOf<"plan">): PlanForm {
  const typed = Object.fromEntries(
    Object.entries(settings).map(([name, text]) => [name, parseFloat(text) > 1 ? text.replace(/%$/, "") : text]),
  );
  const { amount, time } = splitTimeUnit(settings.leadTimeDays);
  const leadUnit = PERIODS.slice(0, 3).find((period) => period === time);
  if (leadUnit) typed.leadTimeDays = String(amount);
  const goal = GOAL_NAMES.find((name) => name in settings) ?? NEW_FORM.goal;
  return { typed, leadUnit: leadUnit ?? NEW_FORM.leadUnit, goal, lines, bucket, blankIsZero, fixedRows, fixedItemRows };
}
