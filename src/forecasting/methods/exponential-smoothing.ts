import { SEASON } from "../constants";
import { discountFor } from "../time-scale";
import type { Method, MethodDescription } from "./method";

/**
 * Simple exponential smoothing (Brown, 1959), as a ratio of discounted sums. So it needs no starting value, and a
 * bucket counts by its seasonal index. Out of season little is learnt, so little is forgotten. With d the discount and k a bucket's age:
 *
 *     level = Σ dᵏ·units / Σ dᵏ·index
 */
export class ExponentialSmoothing implements Method {
  level = 0;
  readonly slope = 0;
  private units = 0;
  private exposure = 0;

  constructor(private readonly discount: number) {}

  observe(_bucket: number, units: number, index: number): void {
    if (!(units >= 0 && index > 0)) return;
    const discount = 1 - (1 - this.discount) * Math.min(1, index / SEASON.offSeasonIndex);
    this.units = discount * this.units + units;
    this.exposure = discount * this.exposure + index;
    this.level = this.units / this.exposure;
  }
}

export function exponentialSmoothing(halfLife: number, weight: number): MethodDescription {
  return { halfLife, weight, start: (timeScale) => new ExponentialSmoothing(discountFor(halfLife, timeScale)) };
}
