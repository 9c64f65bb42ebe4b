import { zeros } from "../forecasting/methods";
import type { Forecast } from "../forecasting/forecaster";
import { type DemandDistribution, SCORES } from "../forecasting/distribution";

/** The share of a change that is held back for a beat. A fall is held more, since stock cannot be sent back. */
const HELD = { rise: 0.3, fall: 0.5 };

/**
 * Keeps one row's distribution from jumping with the noise between one review and the next. A change that the season
 * explains passes at once.
 */
export class LevelSmoothing {
  private readonly earlier = zeros(SCORES.length);
  /** What the last call added to each quantile, as a multiple of the mean. */
  private readonly shifts = zeros(SCORES.length);
  private hasEarlier = false;
  private readonly held: typeof HELD;

  /** `beats` is the time between two reviews. */
  constructor(beats: number) {
    this.held = { rise: HELD.rise ** beats, fall: HELD.fall ** beats };
  }

  /** Call it at each review in turn. It changes `distribution`. */
  smooth(distribution: DemandDistribution, { mean, deviation }: Forecast, seasonalChange: number): DemandDistribution {
    const { quantiles } = distribution;
    const { earlier, shifts, held } = this;
    const applies = this.hasEarlier && deviation > 0;
    for (let index = 0; index < quantiles.length; index++) {
      const gap = applies ? earlier[index] * seasonalChange - quantiles[index] : 0;
      const shift = gap * (gap < 0 ? held.rise : held.fall);
      earlier[index] = quantiles[index] += shift;
      shifts[index] = applies ? shift / mean : 0;
    }
    this.hasEarlier = mean > 0;
    return distribution.settle();
  }

  /** Shifts a distribution over another horizon as the last one was shifted. */
  repeatOn(distribution: DemandDistribution, { mean }: Forecast): DemandDistribution {
    this.shifts.forEach((shift, index) => (distribution.quantiles[index] += shift * mean));
    return distribution.settle();
  }
}
