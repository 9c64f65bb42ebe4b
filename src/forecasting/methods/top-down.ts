import { discountFor } from "../time-scale";
import { ExponentialSmoothing } from "./exponential-smoothing";
import type { CommonDemand, Method, MethodDescription } from "./method";

/**
 * Top-down (Gross and Sohl, 1990): the row's smoothed share of the catalogue, times the catalogue's forecast.
 * A rise or a trend that all rows share shows in their total long before it does in any one of them.
 */
class TopDown implements Method {
  level = 0;
  slope = 0;

  constructor(
    private readonly share: ExponentialSmoothing,
    private readonly common: CommonDemand,
  ) {}

  observe(bucket: number, units: number, index: number): void {
    const { share, common } = this;
    share.observe(bucket, units, index * common.actual[bucket]);
    this.level = share.level * common.forecasts[bucket].level;
    this.slope = share.level * common.forecasts[bucket].slope;
  }
}

export function topDown(halfLife: number, weight: number): MethodDescription {
  return {
    halfLife,
    weight,
    start: (timeScale, common) =>
      common && new TopDown(new ExponentialSmoothing(discountFor(halfLife, timeScale)), common),
  };
}
