import { attempt, isProblem } from "../../common/errors";
import { lowered } from "../../common/format";
import { dayOfDate } from "../../demand/calendar";
import { type Period, PERIODS } from "../../models/periods";
import { PLAN_INPUTS } from "../../planning/description";
import { splitTimeUnit } from "../../reading/cells/time-units";
import type { PlanRequest } from "../../reading/plan-tables";
import { isReadingSetting } from "../../reading/reading-choices";
import type { TableName } from "../../reading/roles";
import { MAX_TITLE_ROWS } from "../../reading/tables/limits";
import { type Letterhead, NO_LETTERHEAD } from "../../reports/plan/letterhead";
import type { Settings } from "../../studies/plan/kept-settings";
import type { PlanSource } from "../../studies/specification";
import { isSameTable, type SelectedTable } from "../../workbook/selected-table";
import { typedShare } from "../numbers";
import { earlierChoices } from "./earlier-choices";

/** Each goal is the name of the setting that gives it. */
export const GOAL_NAMES = ["targetFillRate", "stockBudget", "lostSaleCost"] as const;
export type GoalName = (typeof GOAL_NAMES)[number];

/** A plan as it is typed. */
export interface PlanForm {
  sales?: SelectedTable;
  items?: SelectedTable;
  orders?: SelectedTable;
  /** The lines that have been marked as ordered. */
  placed?: SelectedTable;
  events?: SelectedTable;
  /** False once the user has left them out. Until it is settled, the plan takes any Events sheet that is free. */
  hasEvents?: boolean;
  /** The user chose only some of a table's rows. */
  fixedRows?: boolean;
  fixedItemRows?: boolean;
  fixedOrderRows?: boolean;
  /** By the name of the setting. */
  typed: Record<string, string>;
  /** The settings that say how the tables are read. */
  reading: Settings;
  leadUnit: Period;
  goal: GoalName;
  letterhead: Letterhead;
}

export const NEW_FORM: PlanForm = {
  typed: { targetFillRate: "95" },
  reading: {},
  leadUnit: "day",
  goal: "targetFillRate",
  letterhead: NO_LETTERHEAD,
};

export function isPercentage(name: string): boolean {
  return PLAN_INPUTS.some(
    (input) => input.name === name && (input.unit === "fraction" || input.unit === "yearlyShare"),
  );
}

/** An empty value takes a choice back. */
export function withChoices(form: PlanForm, changes: Settings): PlanForm {
  return {
    ...form,
    reading: Object.fromEntries(Object.entries({ ...form.reading, ...changes }).filter(([, value]) => value)),
  };
}

const FIXED_ROWS = { sales: "fixedRows", items: "fixedItemRows", orders: "fixedOrderRows" } as const;

const topCells = (table: SelectedTable | undefined): Set<unknown> =>
  new Set(table?.cells.slice(0, MAX_TITLE_ROWS).flat());

/** Forgets how one of the tables was to be read. */
export function withoutChoices(form: PlanForm, name: TableName): PlanForm {
  const tables = (["sales", "items", "orders", "events"] as const).map(
    (table) => [table, topCells(form[table])] as const,
  );
  function tableOf(setting: string): TableName {
    const heading = setting.replace(/^(treat|ignore) |: .*/g, "");
    if (/^events[A-Z]/.test(setting)) return "events";
    if (/^(orders[A-Z]|treat Part deliveries)/.test(setting)) return "orders";
    if (/^(items[A-Z]|treat (Stock |No stock row))/.test(setting)) return "items";
    return tables.find(([, cells]) => cells.has(heading))?.[0] ?? (/^treat Order /.test(setting) ? "orders" : "sales");
  }
  const reading = Object.entries(form.reading).filter(([setting]) => tableOf(setting) !== name);
  return { ...form, reading: Object.fromEntries(reading) };
}

/**
 * Takes a newly selected table, or none. What was typed stays. So do the choices, unless they were made for a table
 * with other headings: next week's export is read as this week's was.
 */
export function withTable(form: PlanForm, name: TableName, table: SelectedTable | undefined): PlanForm {
  const [earlier, cells] = [form[name], topCells(table)];
  const isHeader = (row: readonly unknown[]): boolean =>
    row.filter(Boolean).length > 1 && row.every((cell) => !cell || (typeof cell === "string" && cells.has(cell)));
  const isAlike =
    !!earlier &&
    !!table &&
    (isSameTable(earlier.place, table.place) || earlier.cells.slice(0, MAX_TITLE_ROWS).some(isHeader));
  const kept = !earlier || isAlike ? form : withoutChoices(form, name);
  if (name === "events") return { ...kept, events: table, hasEvents: !!table };
  return { ...kept, [name]: table, [FIXED_ROWS[name]]: table?.hasRowsBelow };
}

/** Gives a bare number the unit that its field shows. */
function settingOf(name: string, text: string, { leadUnit }: PlanForm): string {
  if (/[%a-z]/i.test(text)) return text;
  if (name === "leadTimeDays") return `${text} ${leadUnit}${text === "1" ? "" : "s"}`;
  if (name === "lotCoverDays") return `${text} week${text === "1" ? "" : "s"}`;
  if (!isPercentage(name)) return text;
  typedShare(text, name);
  return `${text}%`;
}

export function settingsOf(form: PlanForm): Settings {
  const isOtherGoal = (name: string): boolean =>
    !name.startsWith(form.goal) && GOAL_NAMES.some((goal) => name.startsWith(goal));
  const typed = Object.entries(form.typed)
    .filter(([name, text]) => text.trim() && !isOtherGoal(name))
    .map(([name, text]) => [name, settingOf(name, text.trim(), form)] as const);
  return { ...Object.fromEntries(typed), ...form.reading };
}

/** Whether two forms have the same tables and the same typed inputs. Today is never saved, so it does not count. */
export function isAlike(first: PlanForm, second: PlanForm): boolean {
  const [inputs, others] = [first, second].map((form) => {
    const settings = attempt(() => settingsOf({ ...form, reading: {}, typed: { ...form.typed, today: "" } }));
    return JSON.stringify(Object.entries(isProblem(settings) ? form.typed : settings).sort());
  });
  const isSame = (name: "sales" | "items" | "orders"): boolean =>
    first[name] && second[name] ? isSameTable(first[name].place, second[name].place) : first[name] === second[name];
  return inputs === others && (["sales", "items", "orders"] as const).every(isSame);
}

/** Such as "a target fill rate of 95%". */
export function goalInWords(settings: Settings): string {
  const goal = PLAN_INPUTS.find(({ name }) => name in settings && GOAL_NAMES.some((other) => other === name));
  return goal ? `a ${lowered(goal.label)} of ${settings[goal.name]}` : "the goals in your tables";
}

export function requestOf(
  { sales, items, orders, placed, events, leadUnit }: Pick<PlanForm, TableName | "placed" | "leadUnit">,
  settings: Settings,
): PlanRequest {
  return {
    sales: sales!,
    items,
    orders,
    placed,
    events,
    settings: Object.entries(settings),
    clock: dayOfDate(new Date()),
    leadUnit,
  };
}

/** A saved plan's form, with its tables as they are now. */
export function savedForm(saved: PlanSource, tables: Pick<PlanForm, TableName | "placed">): PlanForm {
  const { fixedRows, fixedItemRows, fixedOrderRows, hasEvents, letterhead = NO_LETTERHEAD } = saved;
  const settings = Object.entries({ ...saved.settings, ...earlierChoices(saved, tables.sales?.cells) });
  const isChoice = ([name]: [string, string]): boolean =>
    isReadingSetting(name) || name === "bucketDays" || name === "blankIsZero";
  const typed = Object.fromEntries(
    settings
      .filter((entry) => !isChoice(entry))
      .map(([name, text]) => [
        name,
        name === "lotCoverDays" ? text.replace(/ weeks?$/, "") : parseFloat(text) > 1 ? text.replace(/%$/, "") : text,
      ]),
  );
  const { amount, time } = splitTimeUnit(saved.settings.leadTimeDays);
  const leadUnit = PERIODS.slice(0, 3).find((period) => period === time);
  if (leadUnit) typed.leadTimeDays = String(amount);
  const goal = GOAL_NAMES.find((name) => name in saved.settings) ?? NEW_FORM.goal;
  const reading = Object.fromEntries(settings.filter(isChoice));
  return {
    ...tables,
    typed,
    reading,
    leadUnit: leadUnit ?? NEW_FORM.leadUnit,
    goal,
    fixedRows,
    fixedItemRows,
    fixedOrderRows,
    hasEvents,
    letterhead,
  };
}
