import { compareText } from "../common/lists";
import { type Task, within } from "../common/task";
import { NO_DEMAND } from "../forecasting/forecast";
import type { Forecaster, Signs } from "../forecasting/forecaster";
import { RollingOrigin } from "../forecasting/rolling-origin";
import type { Learner } from "../forecasting/season/seasonal-indices";
import type { Series } from "../forecasting/series";
import { type TimeScale, timeScaleOf } from "../forecasting/time-scale";
import { openingPhase } from "../simulation/level-replay";
import { Calibration, type RowExpectation, type RowReplay, TRIED_FACTORS, TRIED_RISKS } from "./calibration";
import { coverOf, reachForCover, sellableOf } from "./cover";
import { demandToCover } from "./lots";
import { horizonOf, type LeadTimeLoss, leadTimeLossOf } from "./order-now";
import { PolicyEvaluation } from "./policy-evaluation";
import { RowWalk, walkSettingOf } from "./row-walk";
import { type SellingOut, sellingOutOf } from "./selling-out";
import { inWholeBuckets, ordersInLots, type PlanProblem, type PlanRow, type Terms } from "./terms";

export interface Assessed extends SellingOut {
  row: PlanRow;
  series: Series;
  evaluation: PolicyEvaluation;
  /** Mean demand per bucket, over the lead time and a review. */
  forecast: number;
  /** The buckets that the stock on hand lasts. */
  cover?: number;
  /** The same, with what is on order. */
  coverWithOrders?: number;
  /** Stock that stays after its levels have fallen, as a share of its max. */
  leftoverShare: number;
  /** Undefined for a row that has never sold. */
  signs?: Signs;
  /** Undefined without a table of orders. */
  loss?: LeadTimeLoss;
}

/** All that is learnt from the histories. Any goal can then be planned from it at little cost. */
export interface Assessment {
  /** In the order of their keys, so that the user's order changes nothing. */
  rows: Assessed[];
  timeScale: TimeScale;
  calibration: Calibration;
  /** For the rows of each targetFillRate, where there is more than one. */
  calibrationsByTarget: Map<number, Calibration>;
}

export function inKeyOrder<Row extends { key: string }>(rows: readonly Row[]): Row[] {
  return [...rows].sort((first, second) => compareText(first.key, second.key));
}

function expectationOf(evaluation: PolicyEvaluation): RowExpectation {
  const { scale, covered, demand, terms } = evaluation;
  return {
    demand: covered,
    perBucket: demand.mean / terms.review,
    hiddenShare: scale.belowTop * (1 - terms.backorderFraction),
    shortShares: TRIED_FACTORS.map(
      (factor, index) => evaluation.expect(scale.policyAt(factor, TRIED_RISKS[index])).shortShare,
    ),
  };
}

/** Assesses a problem at the end of its history, or at one past moment after another. */
export class Assessor {
  private readonly rows: PlanRow[];
  private readonly length: number;
  private readonly timeScale: TimeScale;
  private readonly rolling: RollingOrigin;
  private readonly walks = new WeakMap<Learner, RowWalk>();

  constructor(private readonly problem: PlanProblem) {
    this.rows = inKeyOrder(problem.rows);
    this.length = problem.rows[0]?.history.length ?? 0;
    this.timeScale = timeScaleOf(problem.bucketDays);
    const reachOf = (terms: Terms): number => horizonOf(terms) + reachForCover(terms, this.timeScale) + 1;
    const reach = this.rows.reduce((most, { terms }) => Math.max(most, reachOf(terms)), 0);
    this.rolling = new RollingOrigin(
      { rows: this.rows, timeScale: this.timeScale },
      this.length + problem.elapsed + reach,
    );
  }

  /** `checked` is the same forecast as the replay had it: on whole buckets, and without the planner's factor. */
  private assessedOf(
    row: PlanRow,
    series: Series,
    forecaster?: Forecaster,
    checked?: PolicyEvaluation,
    replay?: RowReplay,
  ): Assessed {
    const { terms } = row;
    const { elapsed } = this.problem;
    const forecast = forecaster?.forecast().times(terms.demandFactor) ?? NO_DEMAND;
    const sellable = ordersInLots(terms) ? sellableOf(forecast, terms, elapsed, this.timeScale) : undefined;
    const isChecked = checked?.terms === terms && terms.demandFactor === 1 && elapsed === 0 && !ordersInLots(terms);
    const evaluation = isChecked
      ? checked
      : new PolicyEvaluation(demandToCover(forecast, terms, elapsed), terms, sellable);
    const { soldOut, hasEchoed } = sellingOutOf(series, terms, this.timeScale);
    const cover = coverOf(forecast, terms.onHand, elapsed, this.timeScale);
    const hasOrders = terms.onHand !== undefined && terms.onOrder > 0;
    return {
      row,
      series,
      evaluation,
      forecast: evaluation.demand.mean / terms.review,
      cover,
      coverWithOrders: hasOrders ? coverOf(forecast, terms.onHand! + terms.onOrder, elapsed, this.timeScale) : cover,
      leftoverShare: replay ? replay.usual.leftover / replay.usual.levels || 0 : 0,
      soldOut,
      hasEchoed,
      signs: forecaster?.signs,
      loss: leadTimeLossOf(forecast, terms, elapsed),
    };
  }

  /** Forecasts every row from the first `known` buckets, and tries those forecasts on the recent past. */
  *at(known: number): Task<Assessment> {
    const { rows, timeScale, walks } = this;
    const model = yield* within(0, 0.2, this.rolling.at(known));
    const sales = model.learners.flatMap(({ series }, position) => series.mean * rows[position].terms.price || []);
    const setting = walkSettingOf(sales, timeScale);
    const targets = new Set(rows.map(({ terms }) => terms.targetFillRate));
    const calibrationsByTarget = new Map(
      targets.size > 1 ? [...targets].map((target) => [target, new Calibration()]) : [],
    );
    const assessment: Assessment = { rows: [], timeScale, calibration: new Calibration(), calibrationsByTarget };
    let rank = 0;
    for (const [position, row] of rows.entries()) {
      const learner = model.learners[position];
      const { series } = learner;
      yield 0.2 + (0.8 * position) / rows.length;
      if (series.first < 0) {
        assessment.rows.push(this.assessedOf(row, series));
        continue;
      }
      const whole = inWholeBuckets(row.terms);
      const walk = walks.get(learner) ?? new RowWalk(model.forecasterFor(learner), series, whole, setting);
      // A walk is kept only where a later moment can go on from it.
      if (known < this.length) walks.set(learner, walk);
      walk.advance(series);
      const replay = walk.replay(series, openingPhase(rank++), setting);
      const checked = new PolicyEvaluation(demandToCover(walk.forecaster.forecast(), whole), whole);
      const expected = expectationOf(checked);
      assessment.calibration.add(whole.price, replay, expected);
      calibrationsByTarget.get(whole.targetFillRate)?.add(whole.price, replay, expected);
      assessment.rows.push(this.assessedOf(row, series, walk.forecaster, checked, replay));
    }
    return assessment;
  }
}

export function assess(problem: PlanProblem): Task<Assessment> {
  return new Assessor(problem).at(problem.rows[0]?.history.length ?? 0);
}
