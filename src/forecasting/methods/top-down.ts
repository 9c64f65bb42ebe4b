import { PARTING } from "../constants";
import { discountFor, type TimeScale } from "../time-scale";
import { ExponentialSmoothing } from "./exponential-smoothing";
import type { CommonDemand, Method, MethodDescription } from "./method";

/**
 * Top-down (Gross and Sohl, 1990): the row's smoothed share of the catalogue, times the catalogue's forecast.
 * A rise or a trend that all rows share shows in their total long before it does in any one of them. A row that plainly
 * does not move with them falls back on its own level, weeks before the combination's scores would show it.
 */
class TopDown implements Method {
  level = 0;
  slope = 0;
  private readonly share: ExponentialSmoothing;
  private readonly alone: ExponentialSmoothing;
  private readonly discount: number;
  /** The recent squared errors of taking the row to move with the catalogue, and of taking it alone. */
  private sharedError = 0;
  private aloneError = 0;

  constructor(
    halfLife: number,
    timeScale: TimeScale,
    private readonly common: CommonDemand,
  ) {
    this.share = new ExponentialSmoothing(discountFor(halfLife, timeScale));
    this.alone = new ExponentialSmoothing(discountFor(PARTING.levelHalfLife, timeScale));
    this.discount = discountFor(PARTING.errorHalfLife, timeScale);
  }

  observe(bucket: number, units: number, index: number): void {
    const { share, alone, common, discount } = this;
    const sharedIndex = index * common.actual[bucket];
    if (units >= 0 && index > 0) {
      this.sharedError = discount * this.sharedError + (units - sharedIndex * share.level) ** 2;
      this.aloneError = discount * this.aloneError + (units - index * alone.level) ** 2;
    }
    share.observe(bucket, units, sharedIndex);
    alone.observe(bucket, units, index);
    const allowed = PARTING.errorRatio * this.aloneError;
    const following = this.sharedError > allowed ? allowed / this.sharedError : 1;
    const { level, slope } = common.forecasts[bucket];
    this.level = following * share.level * level + (1 - following) * alone.level;
    this.slope = following * share.level * slope;
  }
}

export function topDown(halfLife: number, weight: number): MethodDescription {
  return {
    halfLife,
    weight,
    start: (timeScale, common) => common && new TopDown(halfLife, timeScale, common),
  };
}
