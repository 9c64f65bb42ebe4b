import { type Task, within } from "../common/task";
import { launchOf } from "../demand/corrections";
import type { History } from "../demand/history";
import type { Catalogue } from "./catalogue-model";
import { withChanges } from "./events/event-forecast";
import { soldOutShares } from "./events/sold-out";
import type { Forecaster } from "./forecaster";
import { RollingOrigin } from "./rolling-origin";
import type { Learner } from "./season/seasonal-indices";

/** In memory units. Where the history is short, half of it is tested. */
const USUAL_ORIGINS = 26;

/** In units per bucket. An error is the mean absolute one, and a positive bias is a forecast that was too high. */
export interface Errors {
  error: number;
  bias: number;
  naiveError: number;
  naiveBias: number;
}

export interface Accuracy extends Errors {
  /** The buckets that were tested, and their mean sales. */
  count: number;
  sold: number;
}

/** The last known sales before `bucket`: for days, those of the same weekday. */
function naiveForecast(history: History, bucket: number, step: number, first: number): number {
  let earlier = bucket - step;
  while (earlier >= first && Number.isNaN(history[earlier])) earlier -= step;
  return earlier >= first ? Math.max(0, history[earlier]) : NaN;
}

/**
 * Forecasts each recent bucket from those before it, and holds that against the sales, outliers included.
 * A bucket that sold out is left out, since its demand is not known. A row has no accuracy until there is a known bucket after its first sale.
 */
export function* accuracyOf(catalogue: Catalogue): Task<(Accuracy | undefined)[]> {
  const { rows, timeScale } = catalogue;
  const length = rows[0]?.history.length ?? 0;
  const origins = Math.min(USUAL_ORIGINS * timeScale.memoryUnit, Math.floor(length / 2));
  const rolling = new RollingOrigin(catalogue, length);
  const soldOut = rows.map(({ events }) => soldOutShares(events, length));
  const forecasters = new WeakMap<Learner, Forecaster>();
  const sums = rows.map(() => ({ count: 0, sold: 0, error: 0, bias: 0, naiveError: 0, naiveBias: 0 }));
  for (let known = length - origins; known < length; known++) {
    const progress = 1 - (length - known) / origins;
    const model = yield* within(progress, progress, rolling.at(known));
    for (const [position, learner] of model.learners.entries()) {
      const { history, like } = rows[position];
      const { demand, first } = learner.series;
      const actual = Math.max(0, history[known]);
      const naive = first < 0 ? NaN : naiveForecast(history, known, timeScale.memoryUnit, first);
      if (Number.isNaN(naive - actual) || soldOut[position]?.[known] || (like && known <= launchOf(history))) continue;
      if (!forecasters.has(learner)) forecasters.set(learner, model.forecasterFor(learner));
      const ordinary = forecasters.get(learner)!.advanceTo(demand, known).forecast();
      const { mean } = withChanges(ordinary, model.events.changesOf(position), known).over(0, 1);
      const sum = sums[position];
      sum.count++;
      sum.sold += actual;
      sum.error += Math.abs(mean - actual);
      sum.bias += mean - actual;
      sum.naiveError += Math.abs(naive - actual);
      sum.naiveBias += naive - actual;
      yield progress;
    }
  }
  return sums.map(({ count, sold, error, bias, naiveError, naiveBias }) =>
    count === 0
      ? undefined
      : {
          count,
          sold: sold / count,
          error: error / count,
          bias: bias / count,
          naiveError: naiveError / count,
          naiveBias: naiveBias / count,
        },
  );
}
