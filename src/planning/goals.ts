import { noSolution } from "../common/errors";
import { exact, rounded } from "../common/format";
import { groupsOf } from "../common/lists";
import type { Task } from "../common/task";
import { clamp } from "../numerics/minimise";
import { inverseUpperTail, upperTail } from "../numerics/normal";
import type { Assessed, Assessment } from "./assessment";
import { cheapestPolicy } from "./cheapest";
import { SELLING_OUT } from "./constants";
import { SAFETY_FACTORS, maxOf, type StockPolicy } from "./lots";
import { ratioAt, scaledShare } from "./calibration";

/** Halvings of the range of the safety factor. The last changes a level by about a thousandth of a deviation. */
const HALVINGS = 12;
const ROWS_PER_STEP = 500;
/** From this many rows on, no single one's next unit shows in their joint fill rate. */
const SMOOTH_ROWS = 500;
/** By how much the logarithm of the shortage falls for each unit of the safety factor. It only sets a first step. */
const USUAL_SLOPE = 1.6;

/** What a decision needs to know of a row, and of all rows. */
export type Decidable = Pick<Assessed, "evaluation" | "forecast" | "leftoverShare" | "soldOut" | "hasEchoed">;
type Calibrated = Pick<Assessment, "calibration" | "calibrationsByTarget"> & { rows: readonly Decidable[] };

/** A row's policy, and what it should give. */
export interface Decision {
  policy: StockPolicy;
  fillRate: number;
  stockValue: number;
  /** The rows that share its target cannot meet it together. */
  isOutOfReach?: boolean;
  /** That of the target or the budget which it shares. */
  safetyFactor?: number;
}

/** The least safety factor over `low` at which `holds`, or else the highest. */
function leastFactor(low: number, holds: (safetyFactor: number) => boolean): number {
  let high = SAFETY_FACTORS.highest;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Turns a safety factor into decisions, for rows that share a calibration. */
class Decider {
  private readonly floors = new WeakMap<Decidable, Decision>();

  constructor(private readonly ratios: readonly number[]) {}

  private judged({ evaluation, leftoverShare }: Decidable, policy: StockPolicy, ratio?: number): Decision {
    const { shortShare, stock, risk } = evaluation.expect(policy);
    ratio ??= ratioAt(this.ratios, inverseUpperTail(clamp(risk, 1e-6, 0.99)));
    // A replay that found few shortages had no late deliveries, so it does not speak for those.
    if (ratio < 1 && evaluation.punctual) ratio **= 1 - evaluation.lateShare;
    const room = Math.max(0, policy.min + policy.lot - stock);
    const leftover = Math.min(room, leftoverShare * maxOf(policy, evaluation.terms));
    return {
      policy,
      fillRate: 1 - scaledShare(shortShare, ratio),
      stockValue: evaluation.terms.unitCost * (stock + leftover),
    };
  }

  /** Returns a function that decides any row at this safety factor, without regard to its floor. */
  private plainAt(safetyFactor: number): (row: Decidable) => Decision {
    const [risk, ratio] = [upperTail(safetyFactor), ratioAt(this.ratios, safetyFactor)];
    return (row) => this.judged(row, row.evaluation.scale.policyAt(safetyFactor, risk), ratio);
  }

  /**
   * The least that meets the row's own minFillRate, or comes closest. With late deliveries the search goes up from the
   * safety factor for punctual ones, and keeps its ratio. Else a kinder ratio could lower the levels.
   */
  private findFloor(row: Decidable): Decision {
    const { punctual, scale, terms } = row.evaluation;
    const meets = ({ fillRate }: Decision): boolean => fillRate >= terms.minFillRate;
    const onTime = punctual ? { ...row, evaluation: punctual } : row;
    const least = leastFactor(SAFETY_FACTORS.lowest, (factor) => meets(this.plainAt(factor)(onTime)));
    if (!punctual) return this.plainAt(least)(row);
    const ratio = ratioAt(this.ratios, least);
    const lateAt = (factor: number): Decision => this.judged(row, scale.policyAt(factor, upperTail(factor)), ratio);
    return lateAt(meets(lateAt(least)) ? least : leastFactor(least, (factor) => meets(lateAt(factor))));
  }

  private floorOf(row: Decidable): Decision {
    if (!this.floors.has(row)) this.floors.set(row, this.findFloor(row));
    return this.floors.get(row)!;
  }

  private floored(row: Decidable, decision: Decision): Decision {
    if (row.evaluation.terms.minFillRate === 0) return decision;
    const floor = this.floorOf(row);
    const topOf = ({ policy }: Decision): number => policy.min + policy.lot;
    return topOf(decision) > topOf(floor) &&
      decision.fillRate >= Math.min(floor.fillRate, row.evaluation.terms.minFillRate)
      ? decision
      : floor;
  }

  at(row: Decidable, safetyFactor: number): Decision {
    return this.floored(row, this.plainAt(safetyFactor)(row));
  }

  *decideAll(rows: readonly Decidable[], safetyFactor: number): Task<Decision[]> {
    const decide = this.plainAt(safetyFactor);
    const decisions: Decision[] = [];
    for (const row of rows) if (decisions.push(this.floored(row, decide(row))) % ROWS_PER_STEP === 0) yield 1;
    return decisions;
  }

  /** A row that keeps selling out would learn ever lower demand from its own sales. More safety stock lets them rise. */
  relieved(row: Decidable, decision: Decision, safetyFactor: number): Decision {
    const least = row.soldOut ? SELLING_OUT.safetyFactor : row.hasEchoed ? SELLING_OUT.past.safetyFactor : -Infinity;
    return safetyFactor >= least ? decision : this.at(row, least);
  }

  /** For a row that shares no goal. */
  alone(row: Decidable): Decision {
    if (!row.evaluation.terms.shortageCost) return this.floorOf(row);
    return this.floored(row, this.judged(row, cheapestPolicy(row.evaluation)));
  }

  /** The two safety factors, as close as the halvings get, between which `holds` turns true. */
  *bracket(rows: readonly Decidable[], low: number, holds: (decisions: Decision[]) => boolean): Task<[number, number]> {
    let high = SAFETY_FACTORS.highest;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (holds(yield* this.decideAll(rows, middle))) high = middle;
      else low = middle;
    }
    return [low, high];
  }
}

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
