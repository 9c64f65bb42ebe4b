import { type Finding, noteOf } from "../../common/findings";
import { withLabels } from "../../common/labels";
import { groupsOf, sumOver } from "../../common/lists";
import { type Task, within } from "../../common/task";
import { bucketName } from "../../demand/calendar";
import { backtest, type BacktestLine, backtestStart } from "../../planning/backtest";
import { PLAN_INPUTS } from "../../planning/description";
import { type CurvePoint, makePlan, stockCurve, USUAL_FILL_RATES } from "../../planning/plan";
import { keyOf, visibleCode } from "../../reading/cells/codes";
import { type Outcomes, outcomesOf, type RowOutcome } from "./outcomes";
import { checkSomePlanned } from "./plan-tables";
import { type PlanRequest, readRequest } from "./sales";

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
  curve: CurvePoint[];
  hasPrices: boolean;
  hasStock: boolean;
  settings: Record<string, string>;
  headline: string;
  account: Finding[];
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

export function nameOf({ item, location }: RowName): string {
  return location ? `${item} at ${location}` : item;
}

export function* planView(request: PlanRequest): Task<PlanView> {
  const reading = yield* within(0, 0.1, readRequest(request));
  const { problem, given, headline, account } = reading;
  checkSomePlanned(reading);
  const plan = yield* within(0.1, 0.8, makePlan(problem));
  const outcomes = yield* within(0.8, 0.8, outcomesOf(reading, plan));
  const rows = outcomes.rows.map((outcome, index): ViewRow => {
    const [item, location] = [String(outcome.item) || `Row ${index + 1}`, String(outcome.location)];
    return { ...outcome, item, location, key: keyOf([item, location]) };
  });
  return {
    ...outcomes,
    rows,
    bucketDays: problem.bucketDays,
    buckets: problem.rows[0].history.length,
    curve: yield* within(0.8, 1, stockCurve(plan.assessment, USUAL_FILL_RATES)),
    hasPrices: given.has("price"),
    hasStock: given.has("onHand"),
    settings: request.settings,
    headline,
    account,
  };
}

export function* backtestView(request: PlanRequest): Task<BacktestView> {
  const { problem, entries } = yield* within(0, 0, readRequest(request));
  const { lines, byRow, findings } = yield* backtest(problem, 0);
  const fillRates = new Map<string, number>();
  for (const [location, own] of groupsOf(entries, (entry) => visibleCode(entry.location))) {
    const tested = own.flatMap(({ row }) => (row && byRow.get(row)) ?? []);
    const demand = sumOver(tested, (sales) => sales.demand);
    if (demand > 0) fillRates.set(location, 1 - sumOver(tested, ({ short }) => short) / demand);
  }
  const buckets = problem.rows[0].history.length - backtestStart(problem.rows, 0);
  return { lines, fillRates, days: buckets * problem.bucketDays, note: noteOf(findings) };
}

/** Rewords every finding for a reader who has typed no formula: inputs by their labels, and weeks for buckets. */
export function inPlainWords(view: PlanView): PlanView {
  const reword = (message: string): string =>
    withLabels(message, PLAN_INPUTS).replace(/(\d) bucket/g, `$1 ${bucketName(view.bucketDays)}`);
  const reworded = (findings: Finding[]): Finding[] =>
    findings.map((finding) => ({ ...finding, message: reword(finding.message) }));
  return {
    ...view,
    account: reworded(view.account),
    rows: view.rows.map((row) => ({ ...row, findings: reworded(row.findings) })),
  };
}
