import { evenSample } from "../common/lists";
import type { Task } from "../common/task";
import { zeros } from "../numerics/arrays";
import { COMBINATION, ERRORS } from "./constants";
import { EventModel, type KnownRow } from "./events/event-model";
import { Forecaster, type ForecasterSetting } from "./forecaster";
import { METHODS } from "./methods";
import type { CommonDemand } from "./methods/method";
import { pooled } from "./pool";
import { type Learner, SeasonalIndices } from "./season/seasonal-indices";
import type { Observed, Series } from "./series";
import type { TimeScale } from "./time-scale";

/** What there is to forecast. The histories are equally long, and the rows are in an order that the user cannot change. */
export interface Catalogue {
  rows: readonly (KnownRow & { item: string })[];
  timeScale: TimeScale;
}

function sellersOf(learners: readonly Learner[]): Learner[] {
  return learners.filter(({ series }) => series.first >= 0);
}

function hasSameOutliers({ outliers }: Series, other: Series): boolean {
  return (
    outliers.length === other.outliers.length &&
    outliers.every(
      ({ bucket, clipped }, at) => bucket === other.outliers[at].bucket && clipped === other.outliers[at].clipped,
    )
  );
}

/**
 * What the rows learn from each other: their events' effects, their seasons, their common demand, and which methods suit them. It is the
 * way in to all forecasts.
 *
 * @example
 * const model = runNow(CatalogueModel.fit(catalogue, 52, 26));
 * const [row] = model.learners;
 * model.forecasterFor(row).advanceTo(row.series.demand, 52).forecast().over(0, 4).mean; // its next four buckets
 */
export class CatalogueModel {
  private readonly fitted: Series[];
  private readonly total: number[];
  private readonly breadth: number;
  private readonly totalForecaster: Forecaster;
  private readonly common: CommonDemand = { actual: [], forecasts: [] };
  private setting: ForecasterSetting;

  /** `learners` has one for each row of the catalogue. */
  private constructor(
    private readonly catalogue: Catalogue,
    readonly learners: Learner[],
    total: Required<Observed>,
    private readonly seasons: SeasonalIndices,
    readonly events: EventModel,
  ) {
    const { timeScale } = catalogue;
    this.fitted = learners.map(({ series }) => series);
    const setting = { timeScale, methods: METHODS, usualCorrelation: 0 };
    this.total = [...total.demand];
    this.breadth = total.breadth;
    this.totalForecaster = new Forecaster(setting, total.first, this.seasons.ofTotal);
    this.setting = { ...setting, common: this.common };
    this.forecastTotal();
  }

  /** Learns from the first `known` buckets, to forecast up to `reach` buckets beyond them. */
  static *fit(catalogue: Catalogue, known: number, reach: number): Task<CatalogueModel> {
    const events = yield* EventModel.fit(catalogue.rows, known, catalogue.timeScale);
    const rows = yield* events.allSeries(known);
    const learners = rows.map((series, position) => ({ item: catalogue.rows[position].item, series }));
    const total = pooled(rows, known);
    const count = known + Math.ceil(reach) + 1;
    const seasons = yield* SeasonalIndices.fit(sellersOf(learners), total, catalogue.timeScale, count);
    const model = new CatalogueModel(catalogue, learners, total, seasons, events);
    yield* model.learnFromSample();
    return model;
  }

  /** What one large row does is no news for the others, so a narrow total is drawn towards its mean, which is 1. */
  private forecastTotal(): void {
    const { total, totalForecaster, common, breadth } = this;
    const shared = (demand: number): number => 1 + breadth * (demand - 1);
    for (let bucket = common.actual.length; bucket < total.length; bucket++) {
      const { level, slope } = totalForecaster.advanceTo(total, bucket + 1).combination;
      const actual = total[bucket] / totalForecaster.indices[bucket];
      // Until the total is known, it stands at its mean.
      common.actual.push(shared(actual >= 0 ? actual : level || 1));
      common.forecasts.push({ level: shared(level || 1), slope: breadth * slope });
    }
  }

  /** A row's own errors say little where it seldom sells. So the methods that suit the catalogue start ahead. */
  private *learnFromSample(): Task<void> {
    const sample = evenSample(sellersOf(this.learners), COMBINATION.sampledRows).map((learner) => ({
      ...learner.series,
      indices: this.seasons.ofRow(learner),
    }));
    const fitted = METHODS.map((method) => method.fit?.(sample, this.catalogue.timeScale) ?? method);
    this.setting = { ...this.setting, methods: fitted };
    const shares = zeros(METHODS.length);
    let [rows, correlations, spans] = [0, 0, 0];
    for (const { demand, first, mean, indices } of sample) {
      const { combination, errors } = new Forecaster(this.setting, first, indices).advanceTo(demand, demand.length);
      const total = combination.errors.reduce((sum, error) => sum + error, 0);
      yield 0;
      if (!(total > 1e-12 * mean ** 2)) continue;
      combination.errors.forEach((error, method) => (shares[method] += error / total));
      correlations += errors.overSpan.count * errors.correlation;
      spans += errors.overSpan.count;
      rows++;
    }
    if (rows === 0) return;
    const least = Math.min(...shares);
    const power = (COMBINATION.cataloguePower * rows) / (rows + COMBINATION.fewRows);
    const methods = fitted.map(({ halfLife, weight, start }, position) => {
      const merit = ((least + 1e-9) / (shares[position] + 1e-9)) ** power;
      return { halfLife, weight: weight * Math.max(COMBINATION.leastShare, merit), start };
    });
    const priorSpans = ERRORS.priorSpans * COMBINATION.span * this.catalogue.timeScale.memoryUnit;
    this.setting = { ...this.setting, methods, usualCorrelation: correlations / (spans + priorSpans) };
  }

  /**
   * Takes in the buckets up to `known`, without learning effects, seasons and weights again. A row whose past now reads
   * differently gets a new learner, so that whoever follows it knows to start again.
   */
  *extendTo(known: number): Task<void> {
    const { learners, catalogue, total } = this;
    const rows = yield* this.events.allSeries(known);
    for (const [position, { item, like }] of catalogue.rows.entries()) {
      const [before, series] = [learners[position].series, rows[position]];
      if (!like && series.first === before.first && hasSameOutliers(series, before)) learners[position].series = series;
      else learners[position] = { item, series };
    }
    total.push(...pooled(rows, known, total.length, this.fitted).demand);
    this.forecastTotal();
  }

  /** It stands before the row's first sale. The row must have sold. */
  forecasterFor(learner: Learner): Forecaster {
    return new Forecaster(this.setting, learner.series.first, this.seasons.ofRow(learner));
  }
}
