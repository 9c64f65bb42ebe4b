import { zeros } from "./candidates";
import type { Forecast } from "./forecaster";
import { type Outlook, SCORES } from "./outlook";

/** The share of a change that is held back for a beat. A fall is held more, since stock cannot be sent back. */
const HELD = { rise: 0.3, fall: 0.5 };

/**
 * Keeps one row's outlook from jumping with the noise between one review and the next. A change that the season
 * explains passes at once.
 */
export class Steadier {
  private readonly earlier = zeros(SCORES.length);
  /** What the last call added to each quantile, as a multiple of the mean. */
  private readonly shifts = zeros(SCORES.length);
  private hasEarlier = false;
  private readonly held: typeof HELD;

  /** `beats` is the time between two reviews. */
  constructor(beats: number) {
    this.held = { rise: HELD.rise ** beats, fall: HELD.fall ** beats };
  }

  /** Call it at each review in turn. It changes `outlook`. */
  steady(outlook: Outlook, { mean, deviation }: Forecast, seasonalChange: number): Outlook {
    const { quantiles } = outlook;
    const { earlier, shifts, held } = this;
    const applies = this.hasEarlier && deviation > 0;
    for (let index = 0; index < quantiles.length; index++) {
      const gap = applies ? earlier[index] * seasonalChange - quantiles[index] : 0;
      const shift = gap * (gap < 0 ? held.rise : held.fall);
      earlier[index] = quantiles[index] += shift;
      shifts[index] = applies ? shift / mean : 0;
    }
    this.hasEarlier = mean > 0;
    return outlook.settle();
  }

  /** Shifts an outlook over another horizon as the last one was shifted. */
  repeatOn(outlook: Outlook, { mean }: Forecast): Outlook {
    this.shifts.forEach((shift, index) => (outlook.quantiles[index] += shift * mean));
    return outlook.settle();
  }
}
