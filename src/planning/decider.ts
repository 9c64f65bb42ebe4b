import type { Task } from "../common/task";
import { clamp } from "../numerics/minimise";
import { inverseUpperTail, upperTail } from "../numerics/normal";
import type { Assessed } from "./assessment";
import { ratioAt, scaledShare } from "./calibration";
import { cheapestPolicy } from "./cheapest";
import { SELLING_OUT } from "./constants";
import { maxOf, SAFETY_FACTORS, type StockPolicy } from "./lots";

/** Halvings of the range of the safety factor. The last changes a level by about a thousandth of a deviation. */
export const HALVINGS = 12;
const ROWS_PER_STEP = 500;

/** What a decision needs to know of a row. */
export type Decidable = Pick<Assessed, "evaluation" | "forecast" | "leftoverShare" | "soldOut" | "hasEchoed">;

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
export class Decider {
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
