import type { Task } from "../common/task";
import { clamp } from "../numerics/minimise";
import { density, upperTail } from "../numerics/normal";
import { dot, fitQuantile } from "../numerics/quantile-regression";
import { METHOD_COUNT, FIRST_TRUSTS, keepFor, zeros } from "./methods";
import { emptyForecast, FEATURE_COUNT, type Forecast, Forecaster, type Guides } from "./forecaster";
import { DemandDistribution, SCORES } from "./distribution";
import type { TimeScale } from "./time-scale";
import { jointProfile, surgesIn, weekdayProfile, yearlyGuide } from "./seasons";
import { demandIn, type Series } from "./series";

/** A row to learn from, and to forecast for. */
export interface Learner {
  /** Rows of one item share a season. */
  item: string;
  series: Series;
  price: number;
  /** The whole buckets over which its past forecasts are checked. */
  horizon: number;
}

/** The normal scores at which a correction is fitted. Between them it is interpolated. */
const FITTED_SCORES = [0, 1, 1.8, 2.5];
const MOST_WINDOWS = 8000;
const GOLDEN = 0.6180339887;
const WINDOW_HALF_LIFE = 52;
/** The first weights go with (least error / a method's error) to this power, over a sample of the rows. */
const TRUST = { rows: 300, power: 25, fewRows: 30, least: 0.01 };
const STAKE_POWER = 0.4;
const LEAST_DEVIATION = 0.02;
/** Pulls the corrections towards 0, and hard where there are few windows to learn them from. */
const PENALTY = { least: 5, fewWindows: 1500 };
/** A correction moves a quantile by at most this many of the row's own deviations. */
const MOST_DEVIATIONS = 6;

/**
 * Forecasts for every row of a catalogue. Each row's own forecast is the starting point. Where the catalogue's past
 * shows that such forecasts err in some way, a quantile regression across all rows corrects them.
 */
export class CatalogueModel {
  private trusts = FIRST_TRUSTS;
  private corrections: number[][] = [];
  private readonly shifts = FITTED_SCORES.slice();
  private readonly weekdays?: number[];
  /** For each bucket, how far the whole catalogue surged; 1 if it did not. */
  readonly surges: number[];
  private readonly season?: number[];
  private readonly itemSeasons = new Map<string, number[]>();
  private readonly byItem = new Map<string, Series[]>();
  private readonly guideLength: number;

  /** `rows` must be in an order that does not depend on the user's, and each must have a sale. */
  private constructor(
    private readonly rows: readonly Learner[],
    readonly timeScale: TimeScale,
    private readonly length: number,
  ) {
    const profile = jointProfile(
      rows.map(({ series }) => series),
      length,
    );
    this.guideLength = length + rows.reduce((longest, { horizon }) => Math.max(longest, horizon), 0) + 4;
    if (timeScale.bucketDays === 1) this.weekdays = weekdayProfile(profile, 0, new Array<number>(7).fill(1));
    this.surges = surgesIn(profile, rows.length, timeScale);
    if (length < timeScale.year - 0.5) return;
    this.season = yearlyGuide(profile, 0, 1, this.guideLength, timeScale, this.radius(0));
    for (const { item, series } of rows) if (!this.byItem.get(item)?.push(series)) this.byItem.set(item, [series]);
  }

  static *fit(rows: readonly Learner[], timeScale: TimeScale, length: number): Task<CatalogueModel> {
    const model = new CatalogueModel(rows, timeScale, length);
    yield* model.learnTrusts();
    yield* model.learn();
    return model;
  }

  /** How far a season is smoothed, in buckets: over some weeks, and for days at least over the weekdays. */
  private radius(weeks: number): number {
    const { bucketDays } = this.timeScale;
    return bucketDays === 1 ? 6 + 7 * weeks : Math.floor((7 * weeks) / bucketDays);
  }

  private itemSeason({ item, series }: Learner): number[] {
    const { guideLength, timeScale } = this;
    const siblings = this.byItem.get(item)!;
    if (siblings.length === 1)
      return yearlyGuide(series.demand, series.first, series.mean, guideLength, timeScale, this.radius(2));
    if (!this.itemSeasons.has(item)) {
      const first = siblings.reduce((earliest, sibling) => Math.min(earliest, sibling.first), Infinity);
      this.itemSeasons.set(
        item,
        yearlyGuide(jointProfile(siblings, this.length), first, 1, guideLength, timeScale, this.radius(1)),
      );
    }
    return this.itemSeasons.get(item)!;
  }

  forecasterFor(row: Learner): Forecaster {
    const { series } = row;
    const guides: Guides = { weekdays: this.weekdays && weekdayProfile(series.demand, series.first, this.weekdays) };
    if (this.season) {
      const own = yearlyGuide(
        series.demand,
        series.first,
        series.mean,
        this.guideLength,
        this.timeScale,
        this.radius(0),
      );
      guides.seasons = [this.season, this.itemSeason(row), own];
    }
    return new Forecaster(series, guides, this.timeScale, row.horizon, this.trusts);
  }

  /** A row's own errors say little where it seldom sells. So the methods that suit the catalogue start ahead. */
  private *learnTrusts(): Task<void> {
    const sums = zeros(METHOD_COUNT);
    let count = 0;
    for (let position = 0; position < this.rows.length; position += Math.max(1, this.rows.length / TRUST.rows)) {
      const errors = this.forecasterFor(this.rows[Math.floor(position)]).advanceTo(this.length).record.relativeErrors();
      errors?.forEach((error, method) => (sums[method] += error));
      if (errors) count++;
      yield 0;
    }
    if (count === 0) return;
    const least = Math.min(...sums);
    const power = (TRUST.power * count) / (count + TRUST.fewRows);
    this.trusts = FIRST_TRUSTS.map(
      (trust, method) => trust * Math.max(TRUST.least, ((least + 1e-9) / (sums[method] + 1e-9)) ** power),
    );
  }

  private *learn(): Task<void> {
    const { rows, length, timeScale } = this;
    const windowsOf = ({ series, horizon }: Learner): number => Math.max(0, length - horizon - series.first);
    const all = rows.reduce((sum, row) => sum + windowsOf(row), 0);
    const share = Math.min(1, MOST_WINDOWS / all);
    const room = Math.ceil(1.05 * share * all) + 100;
    const features = new Float64Array(room * FEATURE_COUNT);
    const weights = new Float64Array(room);
    const residuals = FITTED_SCORES.map(() => new Float64Array(room));
    const [forecast, distribution] = [emptyForecast(), new DemandDistribution()];
    const keep = keepFor(WINDOW_HALF_LIFE, timeScale);
    let [count, position, independent] = [0, 0, 0];

    for (const [index, row] of rows.entries()) {
      let forecaster: Forecaster | undefined;
      for (let time = row.series.first + 1; time + row.horizon <= length && count < room; time++) {
        // Steps of the golden ratio pick an even spread of windows, with no pattern that a season could share.
        position = (position + GOLDEN) % 1;
        if (position >= share) continue;
        const actual = demandIn(row.series.demand, time, row.horizon, this.weekdays);
        if (Number.isNaN(actual)) continue;
        const { mean, deviation } = (forecaster ??= this.forecasterFor(row))
          .advanceTo(time)
          .forecast(row.horizon, forecast);
        if (!(deviation > LEAST_DEVIATION)) continue;
        distribution.setMoments(mean, deviation);
        // Each window is measured in its own deviations. A large or dear row weighs more, but not in proportion.
        for (let feature = 0; feature < FEATURE_COUNT; feature++)
          features[count * FEATURE_COUNT + feature] = forecast.features[feature] / deviation;
        for (const [fitted, score] of FITTED_SCORES.entries())
          residuals[fitted][count] = (actual - distribution.quantileAt(score)) / deviation;
        weights[count++] = (row.price * deviation) ** STAKE_POWER * keep ** (length - time);
        independent += Math.min(1, 1 / (share * row.horizon));
      }
      yield index / rows.length;
    }
    if (count === 0) return;

    // The weights are scaled to sum to the number of independent windows, so that the penalty fades as they grow.
    const used = weights.subarray(0, count);
    const total = used.reduce((sum, weight) => sum + weight, 0);
    const evenness = total ** 2 / used.reduce((sum, weight) => sum + weight ** 2, 0) / count;
    for (let row = 0; row < count; row++) used[row] *= (independent * evenness) / total;
    const sample = { width: FEATURE_COUNT, features, weights: used };
    for (const [fitted, score] of FITTED_SCORES.entries()) {
      const penalty = (PENALTY.least * (1 + (PENALTY.fewWindows / independent) ** 2) * density(score)) / density(0);
      this.corrections.push(
        yield* fitQuantile(sample, residuals[fitted].subarray(0, count), 1 - upperTail(score), penalty),
      );
    }
  }

  /** Writes the corrected quantiles of a forecast into `distribution`. */
  distributionOf({ mean, deviation, features }: Forecast, distribution: DemandDistribution): DemandDistribution {
    distribution.setMoments(mean, deviation);
    if (this.corrections.length === 0 || deviation === 0) return distribution;
    const { shifts } = this;
    const limit = MOST_DEVIATIONS * deviation;
    for (let fitted = 0; fitted < shifts.length; fitted++)
      shifts[fitted] = clamp(dot(features, 0, this.corrections[fitted]), -limit, limit);
    const { quantiles } = distribution;
    let fitted = 0;
    for (let index = 0; index < SCORES.length; index++) {
      const score = SCORES[index];
      while (fitted < shifts.length - 2 && score > FITTED_SCORES[fitted + 1]) fitted++;
      const share = clamp((score - FITTED_SCORES[fitted]) / (FITTED_SCORES[fitted + 1] - FITTED_SCORES[fitted]), 0, 1);
      quantiles[index] += shifts[fitted] + share * (shifts[fitted + 1] - shifts[fitted]);
    }
    return distribution.settle();
  }
}
