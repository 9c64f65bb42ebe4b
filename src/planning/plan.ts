import type { Finding } from "../common/findings";
import { type Task, within } from "../common/task";
import { DAYS_PER_YEAR } from "../demand/calendar";
import { borrowedHistory } from "../demand/corrections";
import type { History } from "../demand/history";
import { type AbcClass, abcClasses, type Pattern, patternOf } from "../demand/pattern";
import { demandBetween } from "../simulation/level-replay";
import { assess, type Assessment } from "./assessment";
import { eventFindings, tooSoonFindings } from "./event-findings";
import type { Decision } from "./decider";
import { decide, decideForTarget, jointStockValue } from "./goals";
import { historyFindings } from "./history-findings";
import { levelFindings } from "./level-findings";
import { maxOf } from "./lots";
import { orderFindings, orderNow } from "./order-now";
import { excessOf, likelyLateFindings, runOutOf, wholeDays } from "./run-out";
import type { PlanProblem, PlanRow } from "./terms";

/** The plan for one row, by the names of VMI_PLAN's outputs. */
export interface RowPlan {
  reorderPoint: number;
  orderUpToLevel: number;
  /** Undefined without onHand. */
  orderNow?: number;
  forecast: number;
  expectedFillRate: number;
  expectedStockValue: number;
  daysOfCover?: number;
  pattern: Pattern;
  abcClass: AbcClass;
  safetyStock: number;
  /** The whole days from today until the expected stock is 0. Undefined if that is not in sight. */
  daysToRunOut?: number;
  excessUnits?: number;
  leadTimeDays: number;
  leadTimeSdDays: number;
  /** What a planner should look at. */
  findings: Finding[];
}

/** A row's history, with what it borrows from the item that it sells like. */
const wholeHistoryOf = ({ history, like }: PlanRow): History => (like ? borrowedHistory(history, like) : history);

/** By the sales value of the last year. */
export function classesOf(rows: readonly PlanRow[], bucketDays: number): AbcClass[] {
  if (rows[0]?.abcClass) return rows.map(({ abcClass }) => abcClass!);
  const year = Math.round(DAYS_PER_YEAR / bucketDays);
  return abcClasses(
    rows.map(
      (row) =>
        row.terms.price *
        demandBetween(wholeHistoryOf(row), Math.max(0, row.history.length - year), row.history.length),
    ),
  );
}

function* describePlan(
  { rows, timeScale, events }: Assessment,
  decisions: readonly Decision[],
): Task<Map<PlanRow, RowPlan>> {
  const classes = classesOf(
    rows.map(({ row }) => row),
    timeScale.bucketDays,
  );
  const plans = new Map<PlanRow, RowPlan>();
  for (const [index, assessed] of rows.entries()) {
    const { row, evaluation, forecast, coverOf, loss } = assessed;
    const decision = decisions[index];
    const [min, max] = [decision.policy.min, maxOf(decision.policy, row.terms)];
    const order = orderNow({ min, max }, row.terms, loss);
    const cover = row.terms.onHand === undefined ? undefined : coverOf(row.terms.onHand);
    const runOut = row.terms.onOrder || row.terms.openOrders?.length ? runOutOf(row.terms, coverOf) : cover;
    plans.set(row, {
      reorderPoint: min,
      orderUpToLevel: max,
      orderNow: order,
      forecast,
      expectedFillRate: decision.fillRate,
      expectedStockValue: decision.stockValue,
      daysOfCover: cover && cover * timeScale.bucketDays,
      pattern: patternOf(wholeHistoryOf(row)),
      abcClass: classes[index],
      safetyStock: max && min - evaluation.covered.mean,
      daysToRunOut: wholeDays(runOut, timeScale.bucketDays),
      excessUnits: excessOf({ min, max }, row.terms),
      leadTimeDays: row.terms.lead * timeScale.bucketDays,
      leadTimeSdDays: row.terms.leadSd * timeScale.bucketDays,
      findings: [
        ...historyFindings(assessed, timeScale),
        ...eventFindings(row, assessed.series, events.effects, timeScale),
        ...levelFindings(assessed, decision, timeScale),
        ...orderFindings(order, row.terms, loss),
        ...likelyLateFindings(row.terms, coverOf, runOut, timeScale.bucketDays),
        ...tooSoonFindings(assessed, order),
      ],
    });
    yield 1;
  }
  return plans;
}

export interface Plan {
  plans: Map<PlanRow, RowPlan>;
  assessment: Assessment;
  /** In the order of the assessment's rows. */
  decisions: Decision[];
}

/** Min, max and today's order for every row. Its forecasts serve reviews up to `horizon` buckets from today. */
export function* makePlan(problem: PlanProblem, horizon?: number): Task<Plan> {
  const assessment = yield* within(0, 0.9, assess(problem, horizon));
  const decisions = yield* decide(assessment, problem.stockBudget);
  return { plans: yield* describePlan(assessment, decisions), assessment, decisions };
}

export const USUAL_FILL_RATES = [0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.98, 0.99];

export interface CurvePoint {
  targetFillRate: number;
  /** Undefined where the target cannot be met. */
  stockValue?: number;
}

/** The stock value that each target needs, if all rows share it. */
export function* stockCurve(assessment: Assessment, fillRates: readonly number[]): Task<CurvePoint[]> {
  const points: CurvePoint[] = [];
  for (const targetFillRate of fillRates) {
    const decisions = yield* decideForTarget(assessment, targetFillRate);
    points.push({
      targetFillRate,
      stockValue: decisions.some(({ isOutOfReach }) => isOutOfReach) ? undefined : jointStockValue(decisions),
    });
  }
  return points;
}
