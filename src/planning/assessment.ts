import { compareText } from "../common/lists";
import { type Task, within } from "../common/task";
import { CatalogueModel, type Learner } from "../forecasting/catalogue-model";
import { DemandDistribution } from "../forecasting/distribution";
import { type TimeScale, timeScaleOf } from "../forecasting/time-scale";
import { type Series, seriesOf } from "../forecasting/series";
import { openingPhase } from "../simulation/level-replay";
import { PolicyEvaluation } from "./policy-evaluation";
import { RowWalk, settingOf } from "./row-walk";
import { inWholeBuckets, type PlanProblem, type PlanRow, type Terms } from "./terms";
import { Calibration, TRIED_RISKS, TRIED_FACTORS } from "./calibration";

export interface Assessed {
  row: PlanRow;
  series: Series;
  evaluation: PolicyEvaluation;
  /** Mean demand per bucket, over the lead time and a review. */
  forecast: number;
  isRunningDown: boolean;
}

/** All that is learnt from the histories. Any goal can then be planned from it at little cost. */
export interface Assessment {
  /** In the order of their keys, so that the user's order changes nothing. */
  rows: Assessed[];
  timeScale: TimeScale;
  record: Calibration;
  /** For the rows of each targetFillRate, where there is more than one. */
  calibrationsByTarget: Map<number, Calibration>;
}

export function inKeyOrder<Row extends { key: string }>(rows: readonly Row[]): Row[] {
  return [...rows].sort((first, second) => compareText(first.key, second.key));
}

/** Forecasts every row, and tries those forecasts on the recent past. */
export function* assess({ rows: given, bucketDays }: PlanProblem): Task<Assessment> {
  const timeScale = timeScaleOf(bucketDays);
  const rows: (Learner & { row: PlanRow; whole: Terms })[] = [];
  for (const row of inKeyOrder(given)) {
    const whole = inWholeBuckets(row.terms);
    rows.push({
      row,
      whole,
      item: row.item,
      series: seriesOf(row.history),
      price: whole.price,
      horizon: whole.lead + whole.review,
    });
    yield 0;
  }
  const learners = rows.filter(({ series }) => series.first >= 0);
  const length = given[0]?.history.length ?? 0;
  const model = yield* within(0, 0.4, CatalogueModel.fit(learners, timeScale, length));
  const setting = settingOf(model, learners);
  const targets = new Set(given.map(({ terms }) => terms.targetFillRate));
  const calibrationsByTarget = new Map(
    targets.size > 1 ? [...targets].map((target) => [target, new Calibration()]) : [],
  );
  const assessment: Assessment = { rows: [], timeScale, record: new Calibration(), calibrationsByTarget };

  let rank = 0;
  for (const learner of rows) {
    const { row, series, whole } = learner;
    const { terms } = row;
    yield 0.4 + (0.6 * assessment.rows.length) / rows.length;
    if (series.first < 0) {
      const evaluation = new PolicyEvaluation(
        new DemandDistribution().setMoments(0, 0),
        { mean: 0, deviation: 0 },
        terms,
      );
      assessment.rows.push({ row, series, evaluation, forecast: 0, isRunningDown: false });
      continue;
    }
    const walk = new RowWalk(setting, learner, whole);
    const replay = walk.replay(openingPhase(rank++));
    const { checked, evaluation, isRunningDown } = walk.today(terms);
    const shares = TRIED_FACTORS.map(
      (safetyFactor, index) => checked.expect(checked.scale.policyAt(safetyFactor, TRIED_RISKS[index])).shortShare,
    );
    for (const record of [assessment.record, calibrationsByTarget.get(terms.targetFillRate)])
      record?.add(terms.price, replay, checked.demand.mean / whole.review, shares);
    assessment.rows.push({ row, series, evaluation, forecast: evaluation.demand.mean / terms.review, isRunningDown });
  }
  return assessment;
}
