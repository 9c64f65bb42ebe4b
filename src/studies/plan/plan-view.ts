import { type Finding, noteOf } from "../../common/findings";
import { withLabels } from "../../common/labels";
import { groupsOf, sumOver } from "../../common/lists";
import { type Task, within } from "../../common/task";
import { bucketName, type Calendar, dayOfDate } from "../../demand/calendar";
import { backtest, type BacktestLine, backtestStart } from "../../planning/backtest";
import { DECIDED_BY, PLAN_INPUTS } from "../../planning/description";
import { type CurvePoint, makePlan, type Plan, stockCurve, USUAL_FILL_RATES } from "../../planning/plan";
import type { Levels } from "../../planning/terms";
import { keyOf, visibleCode } from "../../reading/cells/codes";
import type { SupplierRecord } from "../../reading/orders/supplier-records";
import type { PlanReading, UnsoldStock } from "../../reading/plan-reader";
import type { TablesAccount } from "../../reading/plan-tables";
import { COLUMN_SETTINGS } from "../../reading/roles";
import { type Outcomes, outcomesOf, type RowOutcome } from "./outcomes";
import { checkSomePlanned, leftOut } from "./plan-tables";
import { isNamed, type Scope } from "./scope";
import { type RowDays, unexplainedDiscounts } from "./suggested-events";

export interface RowName {
  key: string;
  item: string;
  location: string;
  description: string;
}

export type ViewRow = RowName & Omit<RowOutcome, keyof RowName>;

export type PlannedViewRow = ViewRow & Required<Pick<ViewRow, "planned">>;

/** A plan with all that the pane shows and writes of it. It is plain data. */
export interface PlanView extends Outcomes<ViewRow> {
  bucketDays: number;
  buckets: number;
  /** The day that the plan is for. */
  today: number;
  /** Undefined for a history without dates. */
  calendar?: Calendar;
  curve: CurvePoint[];
  /** 0 where it is not given. */
  stockBudget: number;
  hasPrices: boolean;
  /** Some row's stock is known. */
  hasStock: boolean;
  /** A column or a setting gives the stock, whether or not any row has it. */
  isStockGiven: boolean;
  isOnOrderGiven: boolean;
  settings: Record<string, string>;
  account: TablesAccount;
  /** The rows of the second table that hold stock and have no sales. */
  unsold: (ViewRow & { stock: UnsoldStock })[];
  suppliers: SupplierRecord[];
  /** Times of low prices that may have been promotions. */
  discounts: (RowDays & { size: number })[];
}

export interface BacktestView {
  lines: BacktestLine[];
  /** What the plan achieved at each location that had demand. */
  fillRates: Map<string, number>;
  /** How far it went back. */
  days: number;
  note: string;
}

export function isPlanned(row: ViewRow): row is PlannedViewRow {
  return row.planned !== undefined;
}

/** The levels in force: the planner's own, or else the plan's. */
export function levelsOf({ override, planned }: ViewRow): Levels | undefined {
  return override ?? (planned && { min: planned.reorderPoint, max: planned.orderUpToLevel });
}

export function nameOf({ item, location }: Pick<RowName, "item" | "location">): string {
  return location ? `${item} at ${location}` : item;
}

/** What concerns the whole plan stands in the account, and on no row. */
function viewRow(outcome: RowOutcome, index: number): ViewRow {
  const [item, location] = [String(outcome.item) || `Row ${index + 1}`, String(outcome.location)];
  // The sales and the stock table may both give the same one.
  const findings = outcome.findings.filter(
    ({ place, message }, rank, all) => !place?.isOfCall && all.findIndex((other) => other.message === message) === rank,
  );
  return { ...outcome, item, location, key: keyOf([item, location]), findings };
}

/** What the plan has found of the events of all rows. */
function commonFindings({ plans }: Plan): Finding[] {
  const common = [...plans.values()].flatMap(({ findings }) => findings.filter(({ place }) => place?.isOfCall));
  return [...new Map(common.map((finding) => [finding.message, finding])).values()];
}

export const hasPrices = ({ given }: PlanReading): boolean => given.has("price") || given.has("unitCost");

/** `fillRates` are the points of its curve. */
export function* planView(reading: PlanReading, fillRates: readonly number[] = USUAL_FILL_RATES): Task<PlanView> {
  const { problem, given, entries, settings, account, timeline } = reading;
  checkSomePlanned(reading);
  const plan = yield* within(0, 0.8, makePlan(problem));
  const outcomes = yield* within(0.8, 0.8, outcomesOf(reading, plan));
  return {
    ...outcomes,
    rows: outcomes.rows.map(viewRow),
    unsold: entries
      .filter(({ unsold }) => unsold && (unsold.onHand || unsold.onOrder))
      .map((entry, index) => ({ ...viewRow(entry, index), stock: entry.unsold! })),
    suppliers: reading.supplierRecords(),
    bucketDays: problem.bucketDays,
    buckets: problem.rows[0].history.length,
    today: timeline.today ?? dayOfDate(new Date()),
    calendar: timeline.calendar,
    curve: yield* within(0.8, 1, stockCurve(plan.assessment, fillRates)),
    stockBudget: problem.stockBudget,
    hasPrices: hasPrices(reading),
    hasStock: problem.rows.some(({ terms }) => terms.onHand !== undefined),
    isStockGiven: given.has("onHand"),
    isOnOrderGiven: given.has("onOrder"),
    settings,
    account: { ...account, findings: [...account.findings, ...commonFindings(plan)] },
    discounts: unexplainedDiscounts(reading),
  };
}

export function* backtestView({ problem, entries }: PlanReading): Task<BacktestView> {
  const { lines, byRow, findings } = yield* backtest(problem, 0);
  const fillRates = new Map<string, number>();
  for (const [location, own] of groupsOf(entries, (entry) => visibleCode(entry.location))) {
    const tested = own.flatMap(({ row }) => (row && byRow.get(row)) ?? []);
    const demand = sumOver(tested, (sales) => sales.demand);
    if (demand > 0) fillRates.set(location, 1 - sumOver(tested, ({ short }) => short) / demand);
  }
  const buckets = problem.rows[0].history.length - backtestStart(problem.rows, 0);
  return { lines, fillRates, days: buckets * problem.bucketDays, note: withLabels(noteOf(findings), PANE_LABELS) };
}

/** For a list of all tables' findings, which may well have the same headings. */
export function namingTables(findings: readonly Finding[]): Finding[] {
  return findings.map((finding) => {
    const { place, code, message } = finding;
    const table = place?.isOfItems
      ? "Stock table"
      : code === "columnUsed" && (place?.isOfOrders ? "Orders" : place?.isOfEvents && "Events");
    return table ? { ...finding, message: `${table}. ${message}` } : finding;
  });
}

/** What the pane calls the names that a formula's messages use. */
export const PANE_LABELS = [...PLAN_INPUTS, DECIDED_BY, ...COLUMN_SETTINGS, { name: "orderNow", label: "Order" }];

/** What the reader of a total should know: that the sales are old, or that rows are missing from it. */
export function readingDoubts(reading: PlanReading, scope?: Scope): string[] {
  // A row that has failed has no class.
  const entries = reading.entries.filter(
    (entry) => !scope || scope.by === "abcClass" || isNamed(scope, entry[scope.by]),
  );
  const missing = leftOut({ ...reading, entries }).filter(({ code }) => code === "rowsLeftOut");
  return [reading.timeline.stale ?? [], missing].flat().map(({ message }) => withLabels(message, PANE_LABELS));
}

/** Rewords every finding for a reader who has typed no formula: inputs by their labels, and weeks for buckets. */
export function inPlainWords(
  view: PlanView,
  labels: readonly { name: string; label: string }[] = PANE_LABELS,
): PlanView {
  const reword = (message: string): string =>
    withLabels(message, labels).replace(/(\d) bucket/g, `$1 ${bucketName(view.bucketDays)}`);
  const reworded = (findings: Finding[]): Finding[] =>
    findings.map((finding) => ({ ...finding, message: reword(finding.message) }));
  return {
    ...view,
    account: { ...view.account, findings: reworded(view.account.findings) },
    unsold: view.unsold.map((row) => ({ ...row, findings: reworded(row.findings) })),
    rows: view.rows.map((row) => ({ ...row, findings: reworded(row.findings) })),
  };
}
