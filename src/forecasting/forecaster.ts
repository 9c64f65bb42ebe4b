import { sumOver } from "../common/lists";
import type { History } from "../demand/history";
import { Combination, type CombinationSetting } from "./combination";
import { SHIFT } from "./constants";
import { Forecast } from "./forecast";
import { errorWeightAt, ForecastErrors } from "./forecast-errors";
import { Cusum, type LevelShift } from "./level-shift";
import { type Gap, Silence } from "./silence";

export interface ForecasterSetting extends CombinationSetting {
  /** Between two buckets' errors, over the catalogue. */
  usualCorrelation: number;
}

/** What the history shows besides its forecast. */
export interface Signs {
  /** Its last buckets have no sales, which chance hardly explains; and that takes a marked share off the forecast. */
  isSilent: boolean;
  isRunningDown: boolean;
  wasRegular: boolean;
  /** The last shift in level, and today's level over the one before it. */
  shift?: { bucket: number; ratio: number };
  gap?: Gap;
  /** How many of the last buckets, in a row, sold something but under half of their forecast. */
  farUnder: number;
  /** The seasonal index of the coming week, or longer bucket. */
  comingIndex: number;
}

/** Gives a row's forecast at one moment of its history after another. */
export interface ForecastSource {
  readonly signs: Signs;
  /** Takes in the buckets before `time`. */
  advanceTo(demand: History, time: number): this;
  forecast(): Forecast;
}

/**
 * Walks through one row's history, and can forecast at each step from what came before it.
 *
 * @example
 * new Forecaster(setting, 0, indices).advanceTo(demand, demand.length).forecast().over(0, 3).mean;
 */
export class Forecaster implements ForecastSource {
  /** The next bucket to take in. */
  time: number;
  readonly combination: Combination;
  readonly errors: ForecastErrors;
  private readonly silence: Silence;
  /** The last one that was found. The methods know nothing from before it. */
  private shift?: LevelShift;
  private farUnder = 0;
  private readonly rise: Cusum;
  private readonly fall: Cusum;

  /** `first` is the bucket of the first sale, and `indices` has a multiplier for every bucket, past and to come. */
  constructor(
    private readonly setting: ForecasterSetting,
    private readonly first: number,
    readonly indices: readonly number[],
  ) {
    const { timeScale } = setting;
    this.time = first;
    this.combination = new Combination(setting);
    this.errors = new ForecastErrors(this.combination.span, timeScale);
    this.silence = new Silence(timeScale);
    this.rise = new Cusum(1, timeScale);
    this.fall = new Cusum(-1, timeScale);
  }

  /** Scores the forecasts that were made a span ago, unless too many of its buckets are unknown. */
  private scoreSpan(demand: History): void {
    const { time, indices, combination } = this;
    const { span } = combination;
    if (time - span < this.first) return;
    let units = 0;
    let exposure = 0;
    let count = 0;
    for (let bucket = time + 1 - span; bucket <= time; bucket++) {
      if (Number.isNaN(demand[bucket])) continue;
      units += demand[bucket];
      exposure += indices[bucket];
      count++;
    }
    if (2 * count <= span || exposure === 0) return;
    const index = exposure / span;
    const forecast = combination.score(time, units / exposure, errorWeightAt(index));
    this.errors.overSpan.add(units / exposure, forecast, index);
  }

  /** A run of zeros is no fall: `silence` judges that. */
  private findShift(actual: number, index: number): LevelShift | undefined {
    if (this.silence.known < SHIFT.leastHistory * this.setting.timeScale.memoryUnit) return undefined;
    const { level } = this.combination;
    const deviation = this.errors.wideDeviationAt(level);
    const rise = this.rise.observe(this.time, actual, index, level, deviation);
    return (actual > 0 ? this.fall.observe(this.time, actual, index, level, deviation) : undefined) ?? rise;
  }

  /** Shows the methods the history again, from the last shift on and without the last gap. */
  private relearn(demand: History): void {
    const { combination, indices } = this;
    const { gap, saleShare } = this.silence;
    combination.restart();
    for (let bucket = this.shift?.bucket ?? this.first; bucket <= this.time; bucket++) {
      const isInGap = gap && bucket >= gap.from && bucket < gap.to;
      combination.observe(bucket, isInGap ? NaN : demand[bucket], indices[bucket], saleShare);
    }
  }

  advanceTo(demand: History, time: number): this {
    const { combination, indices, silence } = this;
    for (; this.time < time; this.time++) {
      const units = demand[this.time];
      const index = indices[this.time];
      let shift: LevelShift | undefined;
      if (units >= 0 && index > 0) {
        this.farUnder = units > 0 && 2 * units < index * combination.level ? this.farUnder + 1 : 0;
        shift = this.findShift(units / index, index);
        if (silence.known > 0) this.errors.overBucket.add(units / index, combination.level, index);
        silence.observe(this.time, units, index);
      }
      this.scoreSpan(demand);
      this.shift = shift ?? this.shift;
      if (shift || silence.gap?.to === this.time) this.relearn(demand);
      else combination.observe(this.time, units, index, silence.saleShare);
    }
    return this;
  }

  get signs(): Signs {
    const { silence, shift, combination, time } = this;
    const coming = this.indices.slice(time, time + this.setting.timeScale.memoryUnit);
    return {
      isSilent: silence.isUnlikely,
      isRunningDown: silence.isRunningDown,
      wasRegular: silence.wasRegular,
      shift: shift && { bucket: shift.bucket, ratio: combination.level / shift.from },
      gap: silence.gap,
      farUnder: this.farUnder,
      comingIndex: sumOver(coming, (index) => index) / coming.length,
    };
  }

  forecast(): Forecast {
    const { combination, setting } = this;
    const { stillSelling } = this.silence;
    const line = { level: stillSelling * combination.level, slope: stillSelling * combination.slope };
    const uncertainty = this.errors.uncertaintyAt(line.level, setting.usualCorrelation);
    return new Forecast(line, this.indices, this.time, uncertainty, setting.timeScale);
  }
}
