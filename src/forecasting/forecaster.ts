import { METHOD_COUNT, METHODS, GUIDE, keepFor, PLAIN, zeros } from "./methods";
import { ExponentialSmoothing } from "./exponential-smoothing";
import { ErrorRecord } from "./error-record";
import type { TimeScale } from "./time-scale";
import { demandIn, type Series } from "./series";

export interface Guides {
  /** By bucket modulo 7. */
  weekdays?: readonly number[];
  /** By bucket, in the order of GUIDE. */
  seasons?: readonly [catalogue: readonly number[], item: readonly number[], row: readonly number[]];
}

const LONGEST_SCORED_BEATS = 4;
/** The odds, before any silence, that a row has stopped for good. */
const STOP_ODDS = 1e-4;
const MARKED_ODDS = 0.25;
/** However steadily a row has sold, a silent week can follow another with this chance, as when it is out of stock. */
const SILENT_WEEK = 0.25;

export const FEATURE_COUNT = METHOD_COUNT + 8;

/** What is known of the demand over a horizon, from one row's own past. */
export interface Forecast {
  mean: number;
  deviation: number;
  /** Signs that the mean or the deviation is off, in units. */
  features: Float64Array;
}

export function emptyForecast(): Forecast {
  return { mean: 0, deviation: 0, features: new Float64Array(FEATURE_COUNT) };
}

/**
 * Walks through one row's history, and can forecast at each step from what came before it. It blends the
 * methods by how well each has done on this row. A method's forecast is
 *
 *     (moving sum of demand / moving sum of its guide) × the guide over the horizon
 *
 * @example
 * new Forecaster(seriesOf([10, 10, 10, 10]), {}, timeScaleOf(7), 3, FIRST_TRUSTS).advanceTo(4).forecast(3, emptyForecast()).mean; // 30
 */
export class Forecaster {
  /** The buckets seen so far. */
  private time: number;
  /** The forecasts are scored over this many buckets. */
  private readonly span: number;
  readonly record: ErrorRecord;
  private readonly methods: ExponentialSmoothing[];
  /** For each guide, its sum over all buckets before each time; and the time from which it knows a season. */
  private readonly cumulative: number[][];
  private readonly guideStarts: number[];

  private readonly weights = zeros(METHOD_COUNT);
  private readonly values = zeros(METHOD_COUNT);
  /** The methods' forecasts and their blend, at each of the last `span` times. */
  private readonly earlier: number[];
  /** Moving sums of the root of demand, which large orders move less. */
  private readonly roots = { quick: 0, slow: 0 };
  private known = 0;
  private sales = 0;
  /** The chance of the present run of zeros, if the row still sells. */
  private chanceOfSilence = 1;
  private readonly leastChanceOfZero: number;

  /** `horizon` is the longest that will be asked for, to within a bucket. `trusts` are the methods' first weights. */
  constructor(
    private readonly series: Series,
    private readonly guides: Guides,
    private readonly timeScale: TimeScale,
    horizon: number,
    private readonly trusts: readonly number[],
  ) {
    this.time = series.first;
    this.span = Math.min(Math.ceil(horizon), LONGEST_SCORED_BEATS * timeScale.memoryUnit);
    this.record = new ErrorRecord(this.span, timeScale);
    this.methods = METHODS.map(({ halfLife }) => new ExponentialSmoothing(keepFor(halfLife, timeScale)));
    this.earlier = zeros(this.span * (METHOD_COUNT + 1));
    this.leastChanceOfZero = SILENT_WEEK ** (Math.min(timeScale.bucketDays, 14) / 7);
    const length = series.demand.length + Math.ceil(horizon) + 2;
    this.cumulative = [undefined, ...(guides.seasons ?? [])].map((season) => {
      const sums = zeros(1);
      for (let bucket = 0; bucket < length; bucket++)
        sums.push(sums[bucket] + (guides.weekdays ? guides.weekdays[bucket % 7] : 1) * (season ? season[bucket] : 1));
      return sums;
    });
    const yearAfter = (start: number): number => (guides.seasons ? start + Math.round(timeScale.year) : Infinity);
    this.guideStarts = [0, yearAfter(0), yearAfter(series.first), yearAfter(series.first)];
  }

  /** A guide's sum over `horizon` buckets from `from`. The last may be a part. */
  private guideOver(guide: number, from: number, horizon: number): number {
    const sums = this.cumulative[guide];
    const whole = Math.floor(horizon);
    const end = from + whole;
    return sums[end] - sums[from] + (horizon - whole) * (sums[end + 1] - sums[end]);
  }

  /** Sets each method's forecast for `horizon`, and returns their blend. */
  private blend(horizon: number): number {
    const { values, methods, weights, time } = this;
    const plain = this.guideOver(GUIDE.plain, time, horizon);
    let blend = 0;
    for (let method = 0; method < METHOD_COUNT; method++) {
      const { guide, standIn } = METHODS[method];
      if (method < PLAIN.count) values[method] = methods[method].level * plain;
      else if (time < this.guideStarts[guide]) values[method] = values[standIn];
      else values[method] = methods[method].level * this.guideOver(guide, time, horizon);
      blend += weights[method] * values[method];
    }
    return blend;
  }

  private observe(units: number): void {
    const { time, methods, roots } = this;
    if (this.known > 0) this.record.addBucket(units, this.blend(1));
    const guided = this.guides.seasons ? METHOD_COUNT : PLAIN.count;
    for (let method = 0; method < guided; method++) {
      const sums = this.cumulative[METHODS[method].guide];
      methods[method].observe(units, sums[time + 1] - sums[time]);
    }
    const root = Math.sqrt(units * this.guideOver(GUIDE.plain, time, 1));
    roots.quick = methods[PLAIN.quick].keep * roots.quick + root;
    roots.slow = methods[PLAIN.slow].keep * roots.slow + root;
    this.known++;
    if (units > 0) {
      this.sales++;
      this.chanceOfSilence = 1;
      return;
    }
    const chanceOfZero = Math.max(1 - this.sales / (this.known + 1), this.leastChanceOfZero);
    // Silence at a time that sold nothing last year either is no sign of a stop.
    const isGuided = time >= this.guideStarts[GUIDE.item];
    this.chanceOfSilence *= isGuided ? chanceOfZero ** Math.min(1, this.guides.seasons![1][time]) : chanceOfZero;
  }

  /** Takes in the buckets before `time`, which must be after the first sale. */
  advanceTo(time: number): this {
    const { span, earlier, values } = this;
    const { demand, first } = this.series;
    while (this.time < time) {
      const units = demand[this.time];
      if (!Number.isNaN(units)) this.observe(units);
      const slot = (++this.time % span) * (METHOD_COUNT + 1);
      // The forecasts that were made a span ago can now be scored.
      const madeAt = this.time - span;
      const actual = madeAt > first ? demandIn(demand, madeAt, span, this.guides.weekdays) : NaN;
      if (!Number.isNaN(actual)) this.record.addSpan(actual, earlier, slot, madeAt >= this.guideStarts[GUIDE.row]);
      this.record.weigh(this.weights, this.trusts, this.sales / this.known);
      earlier[slot + METHOD_COUNT] = this.blend(span);
      for (let method = 0; method < METHOD_COUNT; method++) earlier[slot + method] = values[method];
    }
    return this;
  }

  /** How many times the demand of `horizon` buckets from now is that from `back` buckets ago, by the guides alone. */
  seasonalChange(horizon: number, back: number): number {
    const blend = this.blend(horizon);
    let earlier = 0;
    for (let method = 0; method < METHOD_COUNT; method++) {
      const { guide } = METHODS[method];
      const used = this.time < this.guideStarts[guide] ? GUIDE.plain : guide;
      const change = this.guideOver(used, this.time - back, horizon) / this.guideOver(used, this.time, horizon);
      earlier += this.weights[method] * this.values[method] * change;
    }
    return earlier > 0 ? blend / earlier : 1;
  }

  private get oddsOfStop(): number {
    return STOP_ODDS * (1 / this.chanceOfSilence - 1);
  }

  /** Its silence is so long that the chance of a stop takes a marked share off the forecast. */
  get isRunningDown(): boolean {
    return this.oddsOfStop > MARKED_ODDS;
  }

  /** Writes the forecast for the next `horizon` buckets into `forecast`. */
  forecast(horizon: number, forecast: Forecast): Forecast {
    const { values, record, roots, methods, known, sales } = this;
    const { features } = forecast;
    const selling = this.oddsOfStop > 1 ? 0 : 1 / (1 + this.oddsOfStop);
    const blend = this.blend(horizon);
    const mean = selling * blend;
    const deviation = mean > 1e-12 ? Math.sqrt(selling * record.variance(horizon, blend / horizon, known)) : 0;
    forecast.mean = mean;
    // Constant demand leaves only rounding errors.
    forecast.deviation = deviation < 1e-7 * mean ? 0 : deviation;

    // How far each method is from the blend, and how much of two of them comes from large orders.
    let feature = 0;
    for (; feature < METHOD_COUNT; feature++) features[feature] = selling * (values[feature] - blend);
    const plain = this.guideOver(GUIDE.plain, this.time, horizon);
    features[feature++] = selling * ((roots.quick / methods[PLAIN.quick].exposure) ** 2 * plain - values[PLAIN.quick]);
    features[feature++] = selling * ((roots.slow / methods[PLAIN.slow].exposure) ** 2 * plain - values[PLAIN.slow]);
    // Other measures of the spread: its own, the recent one, that of counts, that of a young row, and the mean.
    features[feature++] = deviation;
    features[feature++] = selling * Math.sqrt(horizon) * record.recentDistance;
    features[feature++] = Math.min(Math.sqrt(mean), deviation);
    features[feature++] = deviation / (1 + known / (2 * this.timeScale.memoryUnit));
    features[feature++] = Math.min(mean, 3 * deviation);
    // The size of a sale, for a row that seldom has one.
    const longRun = Math.sqrt(selling * horizon * record.longRunVariance);
    features[feature] = Math.min((selling * methods[PLAIN.whole].units) / sales, 5 * longRun) * (1 - sales / known);
    return forecast;
  }
}
