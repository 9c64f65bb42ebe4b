import { type Finding, noteOf } from "../../common/findings";
import { withLabels } from "../../common/labels";
import { type Task, within } from "../../common/task";
import { bucketName } from "../../demand/calendar";
import type { History } from "../../demand/history";
import { backtest, type BacktestLine, backtestStart } from "../../planning/backtest";
import { PLAN_INPUTS } from "../../planning/description";
import { type CurvePoint, makePlan, type RowPlan, stockCurve, USUAL_FILL_RATES } from "../../planning/plan";
import type { Levels, Terms } from "../../planning/terms";
import { keyOf } from "../../reading/codes";
import { checkSomePlanned, hasFailed, withoutCurrentLevels } from "./plan-tables";
import { type PlanRequest, readRequest } from "./sales";

export interface RowName {
  key: string;
  item: string;
  location: string;
  description: string;
}

export interface ViewRow extends RowName {
  findings: Finding[];
  /** Undefined for a row that could not be planned. Its first finding says why. */
  planned?: Omit<RowPlan, "findings"> & { terms: Terms; history: History };
  /** The planner's own levels. `orderNow` then follows them. */
  override?: Levels;
}

export type PlannedViewRow = ViewRow & Required<Pick<ViewRow, "planned">>;

/** A plan with all that the pane shows and writes of it. It is plain data. */
export interface PlanView {
  rows: ViewRow[];
  bucketDays: number;
  buckets: number;
  curve: CurvePoint[];
  hasLocations: boolean;
  hasPrices: boolean;
  hasStock: boolean;
  settings: Record<string, string>;
  headline: string;
  account: Finding[];
}

export interface BacktestView {
  lines: BacktestLine[];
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
  const { problem, entries, hasLocations, given, headline, account } = reading;
  checkSomePlanned(reading);
  const { plans, assessment } = yield* within(0.1, 0.8, makePlan(problem));
  const rows = entries
    .filter((entry) => entry.row ?? hasFailed(entry))
    .map(({ item, location, description, row, findings }, index): ViewRow => {
      const name = { item: String(item) || `Row ${index + 1}`, location: String(location), description };
      const key = keyOf([name.item, name.location]);
      if (!row) return { ...name, key, findings };
      const { findings: own, ...plan } = plans.get(row)!;
      return {
        ...name,
        key,
        findings: [...findings, ...own],
        planned: { ...plan, terms: row.terms, history: row.history },
      };
    });
  return {
    rows,
    bucketDays: problem.bucketDays,
    buckets: problem.rows[0].history.length,
    curve: yield* within(0.8, 1, stockCurve(assessment, USUAL_FILL_RATES)),
    hasLocations,
    hasPrices: given.has("price"),
    hasStock: given.has("onHand"),
    settings: request.settings,
    headline,
    account,
  };
}

export function* backtestView(request: PlanRequest): Task<BacktestView> {
  const { problem } = yield* within(0, 0, readRequest(request));
  const lines = yield* backtest(problem, 0);
  const buckets = problem.rows[0].history.length - backtestStart(problem.rows, 0);
  return { lines, days: buckets * problem.bucketDays, note: noteOf(withoutCurrentLevels(problem)) };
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
