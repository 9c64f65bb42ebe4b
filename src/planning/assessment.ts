import { compareText } from "../common/lists";
import { type Task, within } from "../common/task";
import type { Change } from "../forecasting/events/event-forecast";
import type { EventModel } from "../forecasting/events/event-model";
import type { ComingDemand } from "../forecasting/forecast";
import type { Forecaster, Signs } from "../forecasting/forecaster";
import { RollingOrigin } from "../forecasting/rolling-origin";
import type { Learner } from "../forecasting/season/seasonal-indices";
import type { Series } from "../forecasting/series";
import { type TimeScale, timeScaleOf } from "../forecasting/time-scale";
import { openingPhase } from "../simulation/level-replay";
import { Calibration, type RowExpectation, type RowReplay, TRIED_FACTORS, TRIED_RISKS } from "./calibration";
import { coverOf, endsWithinYear, reachForCover } from "./cover";
import { latenessOf } from "./lateness";
import { horizonOf, type LeadTimeLoss, leadTimeLossOf } from "./order-now";
import type { PolicyEvaluation } from "./policy-evaluation";
import { RowDemand } from "./row-demand";
import { evaluationAt, hasEndedAt, punctualEvaluation } from "./row-evaluation";
import { RowWalk, walkSettingOf } from "./row-walk";
import type { Cover } from "./run-out";
import { type SellingOut, sellingOutOf } from "./selling-out";
import { inWholeBuckets, ordersInLots, type PlanProblem, type PlanRow } from "./terms";

export interface Assessed extends SellingOut {
  row: PlanRow;
  series: Series;
  demand: RowDemand;
  evaluation: PolicyEvaluation;
  /** Mean demand per bucket, over the lead time and a review. */
  forecast: number;
  /** The same over what it would be without its events. */
  eventFactor: number;
  /** Mean demand over the lead time, and how much of that its events add. */
  leadDemand: number;
  leadLift: number;
  /** Its events leave it nothing to sell from the lead time on. */
  hasEnded: boolean;
  /** It may be called only for a row with onHand. */
  coverOf: Cover;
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
  events: EventModel;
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

  /** The forecasts serve reviews up to `horizon` buckets from today. */
  constructor(
    private readonly problem: PlanProblem,
    horizon: number = 0,
  ) {
    this.rows = inKeyOrder(problem.rows);
    this.length = problem.rows[0]?.history.length ?? 0;
    this.timeScale = timeScaleOf(problem.bucketDays);
    const reachOf = (row: PlanRow): number => horizonOf(row.terms) + reachForCover(row, this.timeScale) + 1;
    const reach = this.rows.reduce((most, row) => Math.max(most, reachOf(row)), 0);
    this.rolling = new RollingOrigin(
      { rows: this.rows, timeScale: this.timeScale },
      this.length + problem.elapsed + reach + horizon,
    );
  }

  /** `checked` is the same forecast as the replay had it: on whole buckets, punctual, and without the planner's factor. */
  private assessedOf(
    row: PlanRow,
    series: Series,
    changes: readonly Change[],
    forecaster?: Forecaster,
    checked?: PolicyEvaluation,
    replay?: RowReplay,
  ): Assessed {
    const { terms } = row;
    const { elapsed } = this.problem;
    const { timeScale } = this;
    const demand = RowDemand.of(forecaster?.forecast(), terms.demandFactor, changes, series.demand.length);
    const { ordinary, coming: forecast, hasEvents } = demand;
    const meanUntil = (of: ComingDemand, time: number): number => of.over(elapsed, elapsed + time).mean;
    const hasEnded = hasEndedAt(demand, row, elapsed, timeScale);
    const isChecked = checked?.terms === terms && terms.demandFactor === 1 && elapsed === 0 && !ordersInLots(terms);
    const evaluation =
      isChecked && !hasEnded
        ? checked.withLateness(latenessOf(forecast, terms, elapsed, timeScale))
        : evaluationAt(demand, row, elapsed, timeScale);
    const [span, leadDemand] = [terms.lead + terms.review, meanUntil(forecast, terms.lead)];
    const { soldOut, hasEchoed } = sellingOutOf(series, terms, timeScale);
    const isEnding = endsWithinYear(row, timeScale);
    return {
      row,
      series,
      demand,
      evaluation,
      forecast: hasEnded ? meanUntil(forecast, span) / span : evaluation.demand.mean / terms.review,
      eventFactor: hasEvents ? meanUntil(forecast, span) / meanUntil(ordinary, span) || 0 : 1,
      leadDemand,
      leadLift: hasEvents ? leadDemand - meanUntil(ordinary, terms.lead) : 0,
      hasEnded,
      coverOf: (units) => coverOf(forecast, units, elapsed, timeScale, isEnding),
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
    const assessment: Assessment = {
      rows: [],
      timeScale,
      events: model.events,
      calibration: new Calibration(),
      calibrationsByTarget,
    };
    let rank = 0;
    for (const [position, row] of rows.entries()) {
      const learner = model.learners[position];
      const { series } = learner;
      yield 0.2 + (0.8 * position) / rows.length;
      const changes = model.events.changesOf(position);
      if (series.first < 0) {
        assessment.rows.push(this.assessedOf(row, series, changes));
        continue;
      }
      const whole = inWholeBuckets(row.terms);
      const walk = walks.get(learner) ?? new RowWalk(model.forecasterFor(learner), series, whole, setting);
      // A walk is kept only where a later moment can go on from it.
      if (known < this.length) walks.set(learner, walk);
      walk.advance(series, changes);
      const replay = walk.replay(series, openingPhase(rank++), setting);
      const checked = punctualEvaluation(new RowDemand(walk.forecaster.forecast(), changes, known), whole, 0);
      const expected = expectationOf(checked);
      assessment.calibration.add(whole.price, replay, expected);
      calibrationsByTarget.get(whole.targetFillRate)?.add(whole.price, replay, expected);
      assessment.rows.push(this.assessedOf(row, series, changes, walk.forecaster, checked, replay));
    }
    return assessment;
  }
}

export function assess(problem: PlanProblem, horizon?: number): Task<Assessment> {
  return new Assessor(problem, horizon).at(problem.rows[0]?.history.length ?? 0);
}
