import { TREND } from "../constants";
import { discountFor } from "../time-scale";
import { LineSums } from "./line-sums";
import type { Method, MethodDescription } from "./method";

/**
 * Brown's (1963) linear smoothing: the discounted least-squares line through units / index. A ridge on the slope
 * keeps a few buckets from setting a trend. It only rises: a falling line soon reaches 0, where real demand levels off.
 *
 *     slope = max(0, covariance) / (variance of age + ridge / mean age),    level = mean + slope × mean age
 */
class LinearTrend implements Method {
  level = 0;
  slope = 0;

  constructor(
    private readonly sums: LineSums,
    private readonly ridge: number,
  ) {}

  observe(_bucket: number, units: number, index: number): void {
    if (!(units >= 0 && index > 0)) return;
    const { sums } = this;
    sums.add(units, index);
    const { meanAge } = sums;
    this.slope = Math.max(0, sums.covariance) / (sums.ageVariance + this.ridge / meanAge);
    this.level = sums.mean + this.slope * meanAge;
  }
}

export function linearTrend(halfLife: number, weight: number): MethodDescription {
  return {
    halfLife,
    weight,
    // The ages of n buckets have the variance n²/12 and the mean n/2, so a ridge of n³/24 halves their slope.
    start: (timeScale) =>
      new LinearTrend(
        new LineSums(discountFor(halfLife, timeScale)),
        (TREND.leastHistory * timeScale.memoryUnit) ** 3 / 24,
      ),
  };
}
