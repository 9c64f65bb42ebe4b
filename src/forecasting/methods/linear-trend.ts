import { TREND } from "../constants";
import { discountFor } from "../time-scale";
import type { Method, MethodDescription } from "./method";

/**
 * Brown's (1963) linear smoothing: the least-squares line through units / index, where a bucket of age k weighs
 * dᵏ·index. A ridge on the slope keeps a few buckets from setting a trend.
 */
class LinearTrend implements Method {
  level = 0;
  slope = 0;
  /** Weighted sums of 1, age and age², and of demand and demand × age. */
  private weight = 0;
  private ages = 0;
  private squaredAges = 0;
  private units = 0;
  private agedUnits = 0;

  constructor(
    private readonly discount: number,
    private readonly ridge: number,
  ) {}

  observe(_bucket: number, units: number, index: number): void {
    if (!(units >= 0 && index > 0)) return;
    const { discount } = this;
    this.weight = discount * this.weight + index;
    this.units = discount * this.units + units;
    // Every bucket grows one older, so that age 0 is the next one.
    this.squaredAges = discount * (this.squaredAges + 2 * this.ages) + this.weight;
    this.ages = discount * this.ages + this.weight;
    this.agedUnits = discount * this.agedUnits + this.units;

    const meanAge = this.ages / this.weight;
    // Weight over mean age puts the ridge on the scale of the indices.
    const spread = this.squaredAges - meanAge * this.ages + (this.ridge * this.weight) / meanAge;
    this.slope = (meanAge * this.units - this.agedUnits) / spread;
    this.level = Math.max(0, this.units / this.weight + this.slope * meanAge);
  }
}

export function linearTrend(halfLife: number, weight: number): MethodDescription {
  return {
    halfLife,
    weight,
    // The ages of n buckets spread by n³/12, and the ridge counts twice, since their mean age is n/2.
    start: (timeScale) =>
      new LinearTrend(discountFor(halfLife, timeScale), (TREND.leastHistory * timeScale.memoryUnit) ** 3 / 24),
  };
}
