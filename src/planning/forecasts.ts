import type { Finding } from "../common/findings";
import { type Task, within } from "../common/task";
import type { Span } from "../demand/events";
import type { History } from "../demand/history";
import { type Accuracy, accuracyOf } from "../forecasting/accuracy";
import { CatalogueModel } from "../forecasting/catalogue-model";
import { DemandDistribution } from "../forecasting/distribution";
import type { Moments } from "../forecasting/forecast";
import { timeScaleOf } from "../forecasting/time-scale";
import { inverseUpperTail } from "../numerics/normal";
import { inKeyOrder } from "./assessment";
import { eventFindings } from "./event-findings";
import { historyFindings } from "./history-findings";
import { RowDemand } from "./row-demand";
import { inBuckets, type PlanProblem, type PlanRow } from "./terms";

export interface RowForecast<Units> {
  units: Units;
  findings: Finding[];
}

/** The buckets that a horizon touches, counted from the end of the history. The first holds today. */
export function comingBuckets({ elapsed, bucketDays }: PlanProblem, horizonDays: number): number[] {
  const first = Math.floor(elapsed);
  const count = Math.ceil(elapsed + inBuckets(horizonDays, bucketDays) - 1e-9) - first;
  return Array.from({ length: Math.max(1, count) }, (_, ahead) => first + ahead);
}

/** What demand stays at or under with this chance. Demand that has always been whole stays whole. */
export function quantilesOf(moments: readonly Moments[], history: History, chance: number): number[] {
  const score = inverseUpperTail(1 - chance);
  const isWhole = history.every((units) => Number.isNaN(units) || Number.isInteger(units));
  const distribution = new DemandDistribution();
  return moments.map(({ mean, deviation }) => {
    const units = Math.max(0, distribution.setMoments(mean, deviation).quantileAt(score));
    return isWhole ? Math.round(units) : units;
  });
}

export const spansOf = (buckets: readonly number[]): Span[] => buckets.map((from) => ({ from, to: from + 1 }));

/** The forecast that the plan uses, over each of `spans` from the end of the history. `unitsOf` takes what is wanted of it. */
export function* forecastsOf<Units>(
  problem: PlanProblem,
  spans: readonly Span[],
  unitsOf: (moments: Moments[], row: PlanRow, model: CatalogueModel, position: number) => Units,
): Task<Map<PlanRow, RowForecast<Units>>> {
  const rows = inKeyOrder(problem.rows);
  const timeScale = timeScaleOf(problem.bucketDays);
  const known = rows[0]?.history.length ?? 0;
  const model = yield* within(0, 0.2, CatalogueModel.fit({ rows, timeScale }, known, spans.at(-1)!.to));
  const forecasts = new Map<PlanRow, RowForecast<Units>>();
  for (const [position, row] of rows.entries()) {
    const learner = model.learners[position];
    const { series } = learner;
    const forecaster = series.first < 0 ? undefined : model.forecasterFor(learner).advanceTo(series.demand, known);
    const changes = model.events.changesOf(position);
    const forecast = RowDemand.of(forecaster?.forecast(), row.terms.demandFactor, changes, known).coming;
    forecasts.set(row, {
      units: unitsOf(
        spans.map(({ from, to }) => forecast.over(from, to)),
        row,
        model,
        position,
      ),
      findings: [
        ...historyFindings({ row, series, signs: forecaster?.signs }, timeScale),
        ...eventFindings(row, series, model.events.effects, timeScale),
      ],
    });
    yield 0.2 + (0.8 * position) / rows.length;
  }
  return forecasts;
}

export function* accuraciesOf(problem: PlanProblem): Task<Map<PlanRow, Accuracy | undefined>> {
  const rows = inKeyOrder(problem.rows);
  const accuracies = yield* accuracyOf({ rows, timeScale: timeScaleOf(problem.bucketDays) });
  return new Map(rows.map((row, position) => [row, accuracies[position]]));
}
