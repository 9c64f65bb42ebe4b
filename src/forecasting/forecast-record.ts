import type { History } from "../demand/history";
import { Forecast } from "./forecast";
import type { Forecaster, ForecastSource, Signs } from "./forecaster";
import type { TimeScale } from "./time-scale";

/** A level, a slope, a variance and two correlations. */
const NUMBERS_PER_FORECAST = 5;
/** It keeps this many times the stretch that is asked for, since another lead time or review may ask for more. */
const ROOM = 2;

/** Keeps one row's recent forecasts, so that they are made once and can be walked through again and again. */
export class ForecastRecord implements ForecastSource {
  signs!: Signs;
  private indices: readonly number[] = [];
  private span = 0;
  private end = 0;
  /** The forecast at the end of the history. */
  private latest?: Forecast;
  private numbers = new Float64Array();
  /** The first moment that is kept. */
  private start = Infinity;
  private time = 0;

  /** `newForecaster` gives one that stands before the row's first sale. */
  constructor(
    private readonly newForecaster: () => Forecaster,
    private readonly timeScale: TimeScale,
  ) {}

  private record(demand: History, from: number): void {
    const forecaster = this.newForecaster();
    this.start = Math.max(forecaster.time, from);
    const numbers = new Float64Array(NUMBERS_PER_FORECAST * (demand.length + 1 - this.start));
    for (let time = this.start, at = 0; time <= demand.length; time++) {
      const { line, uncertainty } = forecaster.advanceTo(demand, time).forecast();
      numbers[at++] = line.level;
      numbers[at++] = line.slope;
      numbers[at++] = uncertainty.variance;
      numbers[at++] = uncertainty.levelCorrelation;
      numbers[at++] = uncertainty.driftCorrelation;
      this.span = uncertainty.span;
    }
    [this.numbers, this.indices, this.signs] = [numbers, forecaster.indices, forecaster.signs];
    [this.end, this.latest] = [demand.length, forecaster.forecast().times(1)];
  }

  /** It can go back in time, too. */
  advanceTo(demand: History, time: number): this {
    if (time < this.start) this.record(demand, demand.length - ROOM * (demand.length - time));
    this.time = time;
    return this;
  }

  forecast(): Forecast {
    if (this.time === this.end) return this.latest!;
    const { numbers, span } = this;
    const at = NUMBERS_PER_FORECAST * (this.time - this.start);
    return new Forecast(
      { level: numbers[at], slope: numbers[at + 1] },
      this.indices,
      this.time,
      { variance: numbers[at + 2], levelCorrelation: numbers[at + 3], driftCorrelation: numbers[at + 4], span },
      this.timeScale,
    );
  }
}
