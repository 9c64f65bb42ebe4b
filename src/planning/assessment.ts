import { compareText } from "../common/lists";
import { type Task, within } from "../common/task";
import type { CatalogueModel } from "../forecasting/catalogue-model";
import type { Change } from "../forecasting/events/event-forecast";
import type { EventModel } from "../forecasting/events/event-model";
import type { ComingDemand } from "../forecasting/forecast";
import type { ForecastSource, Signs } from "../forecasting/forecaster";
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
import { RowWalk, type WalkSetting, walkSettingOf } from "./row-walk";
import type { Cover } from "./run-out";
import { type SellingOut, sellingOutOf } from "./selling-out";
import { inWholeBuckets, ordersInLots, type PlanProblem, type PlanRow, type Terms } from "./terms";

const ROWS_PER_STEP = 8;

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

/** A row's recent past under its terms, and the forecaster that has walked it to the end. */
export interface Walked {
  forecaster: ForecastSource;
  replay?: RowReplay;
}

/** Walks the row at `position`, which has sold. `terms` are in whole buckets. */
export type Walker = (position: number, terms: Terms, phase: number, setting: WalkSetting) => Walked;

/** `checked` is the same forecast as the replay had it: on whole buckets, punctual, and without the planner's factor. */
function assessedOf(
  row: PlanRow,
  series: Series,
  changes: readonly Change[],
  { elapsed, timeScale }: { elapsed: number; timeScale: TimeScale },
  walked?: Walked,
  checked?: PolicyEvaluation,
): Assessed {
  const { terms } = row;
  const { forecaster, replay } = walked ?? {};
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

/** Tries each row's forecasts on its recent past. The rows are the model's, in its order. */
export function* assessRows(
  { rows, elapsed, bucketDays }: PlanProblem,
  model: CatalogueModel,
  walk: Walker,
): Task<Assessment> {
  const timeScale = timeScaleOf(bucketDays);
  const moment = { elapsed, timeScale };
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
    const { series } = model.learners[position];
    if (position % ROWS_PER_STEP === 0) yield position / rows.length;
    const changes = model.events.changesOf(position);
    if (series.first < 0) {
      assessment.rows.push(assessedOf(row, series, changes, moment));
      continue;
    }
    const whole = inWholeBuckets(row.terms);
    const walked = walk(position, whole, openingPhase(rank++), setting);
    const demand = new RowDemand(walked.forecaster.forecast(), changes, series.demand.length);
    const checked = punctualEvaluation(demand, whole, 0);
    const expected = expectationOf(checked);
    assessment.calibration.add(whole.price, walked.replay, expected);
    calibrationsByTarget.get(whole.targetFillRate)?.add(whole.price, walked.replay, expected);
    assessment.rows.push(assessedOf(row, series, changes, moment, walked, checked));
  }
  return assessment;
}

/** How many buckets past the history the rows' forecasts must go. */
export function reachOf({ rows, elapsed, bucketDays }: PlanProblem): number {
  const timeScale = timeScaleOf(bucketDays);
  const ofRow = (row: PlanRow): number => horizonOf(row.terms) + reachForCover(row, timeScale) + 1;
  return elapsed + rows.reduce((most, row) => Math.max(most, ofRow(row)), 0);
}

/** Assesses a problem at the end of its history, or at one past moment after another. */
export class Assessor {
  private readonly problem: PlanProblem;
  private readonly length: number;
  private readonly rolling: RollingOrigin;
  private readonly walks = new WeakMap<Learner, RowWalk>();

  /** The forecasts serve reviews up to `horizon` buckets from today. */
  constructor(problem: PlanProblem, horizon: number = 0) {
    const rows = inKeyOrder(problem.rows);
    this.problem = { ...problem, rows };
    this.length = rows[0]?.history.length ?? 0;
    this.rolling = new RollingOrigin(
      { rows, timeScale: timeScaleOf(problem.bucketDays) },
      this.length + reachOf(problem) + horizon,
    );
  }

  /** Forecasts every row from the first `known` buckets, and tries those forecasts on the recent past. */
  *at(known: number): Task<Assessment> {
    const { walks } = this;
    const model = yield* within(0, 0.2, this.rolling.at(known));
    const walker: Walker = (position, terms, phase, setting) => {
      const learner = model.learners[position];
      const { series } = learner;
      const walk = walks.get(learner) ?? new RowWalk(model.forecasterFor(learner), series, terms, setting);
      // A walk is kept only where a later moment can go on from it.
      if (known < this.length) walks.set(learner, walk);
      walk.advance(series, model.events.changesOf(position));
      return { forecaster: walk.forecaster, replay: walk.replay(series, phase, setting) };
    };
    return yield* within(0.2, 1, assessRows(this.problem, model, walker));
  }
}

export function assess(problem: PlanProblem, horizon?: number): Task<Assessment> {
  return new Assessor(problem, horizon).at(problem.rows[0]?.history.length ?? 0);
}
