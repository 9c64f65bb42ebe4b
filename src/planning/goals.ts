import { noSolution } from "../common/errors";
import { exact, rounded } from "../common/format";
import { groupsOf } from "../common/lists";
import type { Task } from "../common/task";
import { clamp } from "../numerics/minimise";
import type { Assessment } from "./assessment";
import { type Decidable, Decider, type Decision, HALVINGS } from "./decider";
import { SAFETY_FACTORS } from "./lots";

/** From this many rows on, no single one's next unit shows in their joint fill rate. */
const SMOOTH_ROWS = 500;
/** By how much the logarithm of the shortage falls for each unit of the safety factor. It only sets a first step. */
const USUAL_SLOPE = 1.6;

type Calibrated = Pick<Assessment, "calibration" | "calibrationsByTarget"> & { rows: readonly Decidable[] };

/** The rows' fill rate together, by value. */
export function jointFillRate(rows: readonly Decidable[], decisions: readonly Pick<Decision, "fillRate">[]): number {
  let [wanted, met] = [0, 0];
  rows.forEach(({ forecast, evaluation }, index) => {
    wanted += evaluation.terms.price * forecast;
    met += evaluation.terms.price * forecast * decisions[index].fillRate;
  });
  return wanted ? met / wanted : 1;
}

export function jointStockValue(decisions: readonly Decision[]): number {
  return decisions.reduce((sum, { stockValue }) => sum + stockValue, 0);
}

function* halve(
  decider: Decider,
  rows: readonly Decidable[],
  meets: (decisions: Decision[]) => boolean,
): Task<[number, Decision[]]> {
  const [, safetyFactor] = yield* decider.bracket(rows, SAFETY_FACTORS.lowest, meets);
  return [safetyFactor, yield* decider.decideAll(rows, safetyFactor)];
}

/**
 * Finds what the halvings would, in a few steps from a guess. It needs rows so many that their fill rate rises smoothly:
 * the logarithm of their shortage is then almost a straight line in the safety factor.
 */
function* homeIn(
  decider: Decider,
  rows: readonly Decidable[],
  target: number,
  guess: number,
): Task<[number, Decision[]]> {
  const steps = 2 ** HALVINGS;
  const width = (SAFETY_FACTORS.highest - SAFETY_FACTORS.lowest) / steps;
  const factorAt = (step: number): number => SAFETY_FACTORS.lowest + step * width;
  let [low, high, next] = [0, steps, (guess - SAFETY_FACTORS.lowest) / width];
  let [last, atHigh]: [{ step: number; gap: number }?, Decision[]?] = [];
  for (let tries = 0; high - low > 1; tries++) {
    const wanted = tries < HALVINGS / 2 && Number.isFinite(next) ? next : (low + high) / 2;
    const step = clamp(Math.ceil(wanted), low + 1, high - 1);
    const decisions = yield* decider.decideAll(rows, factorAt(step));
    const fillRate = jointFillRate(rows, decisions);
    if (fillRate >= target - 1e-12) [high, atHigh] = [step, decisions];
    else low = step;
    const gap = Math.log((1 - fillRate) / (1 - target));
    next = step + gap * (last ? (step - last.step) / (last.gap - gap) : 1 / (USUAL_SLOPE * width));
    last = { step, gap };
  }
  return [factorAt(high), atHigh ?? (yield* decider.decideAll(rows, factorAt(high)))];
}

/** One safety factor for all rows is what makes a shared target cheap: the last unit of every row then sells equally well. */
function* meetTarget(decider: Decider, rows: readonly Decidable[], target: number, guess?: number): Task<Decision[]> {
  const meets = (decisions: Decision[]): boolean => jointFillRate(rows, decisions) >= target - 1e-12;
  const [safetyFactor, shared] =
    guess !== undefined && rows.length >= SMOOTH_ROWS
      ? yield* homeIn(decider, rows, target, guess)
      : yield* halve(decider, rows, meets);
  const decisions = shared.map((decision, index) => decider.relieved(rows[index], decision, safetyFactor));
  const isOutOfReach = !meets(decisions);
  return decisions.map(({ policy, fillRate, stockValue }) => ({
    policy,
    fillRate,
    stockValue,
    isOutOfReach,
    safetyFactor,
  }));
}

function* spendBudget(decider: Decider, rows: readonly Decidable[], budget: number): Task<Decision[]> {
  const [safetyFactor, next] = yield* decider.bracket(
    rows,
    SAFETY_FACTORS.none,
    (decisions) => jointStockValue(decisions) > budget,
  );
  const decisions = yield* decider.decideAll(rows, safetyFactor);
  const value = jointStockValue(decisions);
  if (value > budget)
    throw noSolution(
      "budgetTooSmall",
      `minFillRate alone needs a stock value of ${rounded(value)}, and stockBudget is ${exact(budget)}.`,
    );
  const least = jointStockValue(yield* decider.decideAll(rows, next));
  if (least > budget && decisions.every(({ policy }) => policy.lot === 0))
    throw noSolution(
      "budgetTooSmall",
      `stockBudget (${exact(budget)}) stocks nothing. The least that does is ${rounded(least)}.`,
    );
  return decisions.map((decision) => ({ ...decision, safetyFactor }));
}

/** Decides every row for one shared target, whatever its own goal. */
export function decideForTarget({ rows, calibration }: Assessment, target: number): Task<Decision[]> {
  return meetTarget(new Decider(calibration.ratios()), rows, target);
}

/** Decides each row by its own goal, in the assessment's order. `guess` is a likely safety factor, which saves time. */
export function* decide(
  { rows, calibration, calibrationsByTarget }: Calibrated,
  stockBudget: number,
  guess?: number,
): Task<Decision[]> {
  const ratios = calibration.ratios();
  const decider = new Decider(ratios);
  if (stockBudget) return yield* spendBudget(decider, rows, stockBudget);

  const decisions = new Map<Decidable, Decision>();
  const groups = groupsOf(rows, ({ evaluation }) => evaluation.terms.targetFillRate);
  for (const row of groups.get(0) ?? []) {
    decisions.set(row, decider.alone(row));
    yield 1;
  }
  groups.delete(0);
  for (const [target, group] of groups) {
    const own = new Decider(calibrationsByTarget.get(target)?.ratios(ratios) ?? ratios);
    (yield* meetTarget(own, group, target, guess)).forEach((decision, index) => decisions.set(group[index], decision));
  }
  return rows.map((row) => decisions.get(row)!);
}

/** Returns a function that decides one row as `decide` would, if its shared goal came to this safety factor. */
export function deciderOf(
  { calibration, calibrationsByTarget }: Calibrated,
  hasBudget: boolean,
): (row: Decidable, safetyFactor: number) => Decision {
  const ratios = calibration.ratios();
  const common = new Decider(ratios);
  const byTarget = new Map([...calibrationsByTarget].map(([target, own]) => [target, new Decider(own.ratios(ratios))]));
  return (row, safetyFactor) => {
    const { targetFillRate } = row.evaluation.terms;
    if (hasBudget) return common.at(row, safetyFactor);
    if (!targetFillRate) return common.alone(row);
    const decider = byTarget.get(targetFillRate) ?? common;
    return decider.relieved(row, decider.at(row, safetyFactor), safetyFactor);
  };
}
