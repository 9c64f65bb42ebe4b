// The levels that coming reviews will set, if demand comes as forecast.
import { isProblem } from "../common/errors";
import { groupsOf, sumOver } from "../common/lists";
import type { Task } from "../common/task";
import { clamp } from "../numerics/minimise";
import { INSTANT } from "../simulation/stock-walk";
import type { Assessed, Assessment } from "./assessment";
import { SCHEDULE } from "./constants";
import type { Decidable, Decision } from "./decider";
import { decide, deciderOf } from "./goals";
import { demandToCover, maxOf, SAFETY_FACTORS } from "./lots";
import { evaluationAt } from "./row-evaluation";
import { changedTerms, type Levels, type PlanProblem, type Terms } from "./terms";

/** A row that stands for several. The prices in its terms are multiplied by their number. */
interface Sampled {
  position: number;
  weight: number;
  terms: Terms;
}

/** The rows that sell most, and an even share of the sales of the rest. */
function sampleOf(rows: readonly Assessed[], positions: readonly number[], end: number): Sampled[] {
  const values = positions.map(
    (position) => rows[position].row.terms.price * rows[position].demand.coming.over(0, end).mean,
  );
  const step = positions.length > SCHEDULE.sampledRows ? sumOver(values, Number) / SCHEDULE.sampledRows : 0;
  let passed = step / 2;
  return positions.flatMap((position, index) => {
    const isLarge = values[index] >= step;
    if (!isLarge && (passed += values[index]) < step) return [];
    if (!isLarge) passed -= step;
    const [weight, { terms }] = [isLarge ? 1 : step / values[index], rows[position].row];
    const prices = { price: weight * terms.price, unitCost: weight * terms.unitCost };
    return { position, weight, terms: changedTerms(terms, prices) };
  });
}

/**
 * A shared goal needs another safety factor in season than out of it. So the goal is met again at some coming times,
 * on a sample of the rows, and each row's factor moves as the sample's does.
 */
export class LaterLevels {
  /** For each target, or 0 for a budget: the sample's factor at each step from today. */
  private readonly factors = new Map<number, number[]>();
  private readonly decideAt: ReturnType<typeof deciderOf>;
  private readonly step: number;

  /** `horizon` is in buckets from today. */
  constructor(
    private readonly problem: PlanProblem,
    private readonly assessment: Assessment,
    private readonly decisions: readonly Decision[],
    private readonly horizon: number,
  ) {
    this.decideAt = deciderOf(assessment, problem.stockBudget > 0);
    const review = assessment.rows.reduce((least, { row }) => Math.min(least, row.terms.review), Infinity);
    this.step = review * Math.ceil(horizon / review / SCHEDULE.mostSteps);
  }

  private seenAt(assessed: Assessed, time: number, terms: Terms = assessed.row.terms): Decidable {
    const { demand, row, leftoverShare, soldOut, hasEchoed } = assessed;
    const { timeScale } = this.assessment;
    const evaluation = evaluationAt(demand.seenAfter(time), row, this.problem.elapsed + time, timeScale, terms);
    return { evaluation, forecast: evaluation.demand.mean / terms.review, leftoverShare, soldOut, hasEchoed };
  }

  private goalOf({ row }: Assessed): number {
    return this.problem.stockBudget ? 0 : row.terms.targetFillRate;
  }

  *learn(): Task<void> {
    const { problem, assessment, decisions, horizon, step } = this;
    const { rows } = assessment;
    for (const [goal, positions] of groupsOf(rows.keys(), (position) => this.goalOf(rows[position]))) {
      if (!goal && !problem.stockBudget) continue;
      const sample = sampleOf(rows, positions, problem.elapsed + horizon);
      const isWhole = sample.length === positions.length;
      const spent = sumOver(sample, ({ position, weight }) => weight * decisions[position].stockValue);
      const budget = problem.stockBudget && (isWhole ? problem.stockBudget : spent || problem.stockBudget);
      const factors: number[] = [];
      for (let index = 0; index * step < horizon - INSTANT || index === 0; index++) {
        const later = sample.map(({ position, terms }) => this.seenAt(rows[position], index * step, terms));
        try {
          factors.push((yield* decide({ ...assessment, rows: later }, budget))[0].safetyFactor!);
        } catch (error) {
          // The floors will then need more than the budget, and they alone set the levels.
          if (!isProblem(error)) throw error;
          factors.push(index ? SAFETY_FACTORS.none : decisions[positions[0]].safetyFactor!);
        }
      }
      this.factors.set(goal, factors);
    }
  }

  /** Gives one row's levels at any number of buckets from today. They are worked out again only once something has moved. */
  of(position: number): (time: number) => Levels {
    const assessed = this.assessment.rows[position];
    const { row, demand, evaluation } = assessed;
    const factors = this.factors.get(this.goalOf(assessed));
    const { policy, safetyFactor: today = 0 } = this.decisions[position];
    let last = { mean: evaluation.covered.mean, factor: today, min: policy.min, max: maxOf(policy, row.terms) };
    return (time) => {
      const moved = factors ? factors[Math.min(Math.round(time / this.step), factors.length - 1)] - factors[0] : 0;
      const factor = clamp(today + moved, SAFETY_FACTORS.none, SAFETY_FACTORS.highest);
      const { mean } = demandToCover(demand.coming, row.terms, this.problem.elapsed + time);
      const isSame = factor === last.factor && Math.abs(mean - last.mean) <= SCHEDULE.sameDemand * mean;
      if (isSame && !demand.hasEvents) return last;
      const later = this.decideAt(this.seenAt(assessed, time), factor).policy;
      return (last = { mean, factor, min: later.min, max: maxOf(later, row.terms) });
    };
  }
}
