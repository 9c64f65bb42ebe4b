import type { Task } from "../common/task";
import { CatalogueModel } from "../forecasting/catalogue-model";
import { ForecastRecord } from "../forecasting/forecast-record";
import { timeScaleOf } from "../forecasting/time-scale";
import { type Assessment, assessRows, reachOf, type Walker } from "./assessment";
import type { RowReplay } from "./calibration";
import { RowWalk, walksAlike } from "./row-walk";
import type { PlanProblem, Terms } from "./terms";

interface Replayed {
  terms: Terms;
  outlierValue: number;
  replay?: RowReplay;
}

/** Assesses one catalogue under any terms, from forecasts that are made once. It gives just what `assess` would. */
export class Reassessor {
  private readonly records: ForecastRecord[];
  /** Each row's first replay and its last. Many changes, such as of the target, leave a replay as it is. */
  private readonly replays: Replayed[][];

  private constructor(
    private readonly model: CatalogueModel,
    bucketDays: number,
  ) {
    const timeScale = timeScaleOf(bucketDays);
    this.records = model.learners.map((learner) => new ForecastRecord(() => model.forecasterFor(learner), timeScale));
    this.replays = model.learners.map(() => []);
  }

  /** The rows must be in the order of their keys. */
  static *of(problem: PlanProblem): Task<Reassessor> {
    const { rows, bucketDays } = problem;
    const timeScale = timeScaleOf(bucketDays);
    const { length } = rows[0].history;
    // No lead time and review are longer than the history, and a lot looks a year beyond them.
    const reach = reachOf(problem) + length + Math.ceil(timeScale.bucketsPerYear);
    return new Reassessor(yield* CatalogueModel.fit({ rows, timeScale }, length, reach), bucketDays);
  }

  private readonly walk: Walker = (position, terms, phase, setting) => {
    const { series } = this.model.learners[position];
    const [forecaster, replays] = [this.records[position], this.replays[position]];
    const { outlierValue } = setting;
    const earlier = replays.find((other) => other.outlierValue === outlierValue && walksAlike(other.terms, terms));
    if (earlier) return { forecaster, replay: earlier.replay };
    const walk = new RowWalk(forecaster, series, terms, setting);
    walk.advance(series, this.model.events.changesOf(position));
    const replay = walk.replay(series, phase, setting);
    replays[Math.min(1, replays.length)] = { terms, outlierValue, replay };
    return { forecaster, replay };
  };

  /** `problem` has the same rows in the same order, with any terms. */
  assess(problem: PlanProblem): Task<Assessment> {
    return assessRows(problem, this.model, this.walk);
  }
}
