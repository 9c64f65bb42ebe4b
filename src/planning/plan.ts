import { type Finding, warning } from "../common/findings";
import { counted, exact, percent, rounded } from "../common/format";
import { type Task, within } from "../common/task";
import { DAYS_PER_YEAR } from "../demand/calendar";
import { activityOf } from "../demand/history";
import { type AbcClass, abcClasses, type Pattern, patternOf } from "../demand/pattern";
import type { TimeScale } from "../forecasting/time-scale";
import { demandBetween } from "../simulation/level-replay";
import { roundedOrder } from "../simulation/ordering-rule";
import { assess, type Assessed, type Assessment } from "./assessment";
import { decide, decideForTarget, type Decision, jointStockValue } from "./goals";
import { maxOf } from "./lots";
import type { PlanProblem, PlanRow } from "./terms";

/** In beats: a history shorter than this is thin, a row younger is new, and an older freak order is no news. */
const THIN = 13;
const NEW = 8;
const RECENT = 26;
/** A least order that lasts this many times the most cover deserves a look. */
const FAR_OVER_COVER = 1.5;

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
  /** What a planner should look at. */
  findings: Finding[];
}

function historyFindings({ row, series, isRunningDown }: Assessed, { memoryUnit }: TimeScale): Finding[] {
  const { length } = row.history;
  const { first, freak } = series;
  if (first < 0) return [warning("noDemand", "it has never sold.")];
  const ago = (bucket: number): string => `${counted(length - bucket, "bucket")} ago`;
  if (isRunningDown)
    return [warning("stopped", `the last sale was ${ago(activityOf(series.demand).lastSale)}, so it runs down.`)];

  const findings: Finding[] = [];
  const known = series.demand.reduce(
    (count, units, bucket) => count + Number(bucket >= first && !Number.isNaN(units)),
    0,
  );
  if (first > 0 && length - first <= NEW * memoryUnit)
    findings.push(warning("newItem", `it first sold ${ago(first)}, so the levels are rough.`));
  else if (known < (length < THIN * memoryUnit ? THIN : NEW) * memoryUnit)
    findings.push(warning("shortHistory", `${counted(known, "bucket")} are thin evidence, so the levels are rough.`));
  if (freak && length - freak.bucket <= RECENT * memoryUnit)
    findings.push(
      warning(
        "freakOrder",
        `${rounded(freak.units)} units ${ago(freak.bucket)} count as ${rounded(series.demand[freak.bucket])}.`,
      ),
    );
  return findings;
}

function limitFindings(
  { evaluation, forecast, isRunningDown }: Assessed,
  { policy, fillRate, isOutOfReach }: Decision,
  bucketDays: number,
): Finding[] {
  const { terms } = evaluation;
  const { capacity, minFillRate, targetFillRate, packSize } = terms;
  if (terms.demandFactor === 0) return [warning("notStocked", "demandFactor is 0.")];
  if (isRunningDown || forecast === 0) return [];
  const least = roundedOrder(1, terms);
  const goal = Math.max(minFillRate, targetFillRate) || 0.95;
  const fills = `it fills ${percent(fillRate)}`;
  if (least > capacity)
    return [
      warning("limitedByCapacity", `the least order (${exact(least)}) does not fit capacity (${exact(capacity)}).`),
    ];
  if (policy.min + policy.lot + packSize > capacity && fillRate < goal)
    return [warning("limitedByCapacity", `within ${exact(capacity)} units, ${fills}.`)];
  if (fillRate < minFillRate) return [warning("outOfReach", `at the highest levels that make sense, ${fills}.`)];
  if (isOutOfReach)
    return [warning("outOfReach", `the rows with a target of ${percent(targetFillRate)} cannot meet it together.`)];
  const cover = least / forecast;
  if (least > 1 && cover > FAR_OVER_COVER * terms.maxCover)
    return [
      warning(
        "limitedByLeastOrder",
        `${exact(least)} units last ${rounded(cover * bucketDays)} days${policy.lot ? "" : ", so it is not stocked"}.`,
      ),
    ];
  return [];
}

/** By the sales value of the last year. */
export function classesOf(rows: readonly PlanRow[], bucketDays: number): AbcClass[] {
  const year = Math.round(DAYS_PER_YEAR / bucketDays);
  return abcClasses(
    rows.map(
      ({ history, terms }) => terms.price * demandBetween(history, Math.max(0, history.length - year), history.length),
    ),
  );
}

function* describePlan({ rows, timeScale }: Assessment, decisions: readonly Decision[]): Task<Map<PlanRow, RowPlan>> {
  const classes = classesOf(
    rows.map(({ row }) => row),
    timeScale.bucketDays,
  );
  const plans = new Map<PlanRow, RowPlan>();
  for (const [index, assessed] of rows.entries()) {
    const { row, evaluation, forecast } = assessed;
    const decision = decisions[index];
    const { onHand } = row.terms;
    const cover = onHand === undefined ? NaN : (Math.max(0, onHand) / forecast) * timeScale.bucketDays;
    plans.set(row, {
      reorderPoint: decision.policy.min,
      orderUpToLevel: maxOf(decision.policy, row.terms),
      orderNow: evaluation.orderNow(decision.policy),
      forecast,
      expectedFillRate: decision.fillRate,
      expectedStockValue: decision.stockValue,
      daysOfCover: Number.isFinite(cover) ? cover : undefined,
      pattern: patternOf(row.history),
      abcClass: classes[index],
      findings: [...historyFindings(assessed, timeScale), ...limitFindings(assessed, decision, timeScale.bucketDays)],
    });
    yield 1;
  }
  return plans;
}

export interface Plan {
  plans: Map<PlanRow, RowPlan>;
  assessment: Assessment;
}

/** Min, max and today's order for every row. */
export function* makePlan(problem: PlanProblem): Task<Plan> {
  const assessment = yield* within(0, 0.9, assess(problem));
  return { plans: yield* describePlan(assessment, yield* decide(assessment, problem.stockBudget)), assessment };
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
