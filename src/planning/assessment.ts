import { compareText } from "../common/lists";
import { type Task, within } from "../common/task";
import { CatalogueModel, type Learner } from "../demand/catalogue-model";
import { Outlook } from "../demand/outlook";
import { type Rhythm, rhythmOf } from "../demand/rhythm";
import { type Series, seriesOf } from "../demand/series";
import { openingPhase } from "../simulation/level-replay";
import { Prospect } from "./prospect";
import { RowWalk, settingOf } from "./row-walk";
import { inWholeBuckets, type PlanProblem, type PlanRow, type Terms } from "./terms";
import { TrackRecord, TRIED_RISKS, TRIED_SCORES } from "./track-record";

export interface Assessed {
  row: PlanRow;
  series: Series;
  prospect: Prospect;
  /** Mean demand per bucket, over the lead time and a review. */
  forecast: number;
  isRunningDown: boolean;
}

/** All that is learnt from the histories. Any goal can then be planned from it at little cost. */
export interface Assessment {
  /** In the order of their keys, so that the user's order changes nothing. */
  rows: Assessed[];
  rhythm: Rhythm;
  record: TrackRecord;
  /** For the rows of each targetFillRate, where there is more than one. */
  recordsByTarget: Map<number, TrackRecord>;
}

export function inKeyOrder<Row extends { key: string }>(rows: readonly Row[]): Row[] {
  return [...rows].sort((first, second) => compareText(first.key, second.key));
}

/** Forecasts every row, and tries those forecasts on the recent past. */
export function* assess({ rows: given, bucketDays }: PlanProblem): Task<Assessment> {
  const rhythm = rhythmOf(bucketDays);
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
  const model = yield* within(0, 0.4, CatalogueModel.fit(learners, rhythm, length));
  const setting = settingOf(model, learners);
  const targets = new Set(given.map(({ terms }) => terms.targetFillRate));
  const recordsByTarget = new Map(targets.size > 1 ? [...targets].map((target) => [target, new TrackRecord()]) : []);
  const assessment: Assessment = { rows: [], rhythm, record: new TrackRecord(), recordsByTarget };

  let rank = 0;
  for (const learner of rows) {
    const { row, series, whole } = learner;
    const { terms } = row;
    yield 0.4 + (0.6 * assessment.rows.length) / rows.length;
    if (series.first < 0) {
      const prospect = new Prospect(new Outlook().setMoments(0, 0), { mean: 0, deviation: 0 }, terms);
      assessment.rows.push({ row, series, prospect, forecast: 0, isRunningDown: false });
      continue;
    }
    const walk = new RowWalk(setting, learner, whole);
    const replay = walk.replay(openingPhase(rank++));
    const { checked, prospect, isRunningDown } = walk.today(terms);
    const shares = TRIED_SCORES.map(
      (score, index) => checked.expect(checked.scale.policyAt(score, TRIED_RISKS[index])).shortShare,
    );
    for (const record of [assessment.record, recordsByTarget.get(terms.targetFillRate)])
      record?.add(terms.price, replay, checked.demand.mean / whole.review, shares);
    assessment.rows.push({ row, series, prospect, forecast: prospect.demand.mean / terms.review, isRunningDown });
  }
  return assessment;
}
