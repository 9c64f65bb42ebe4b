import { wholePower } from "../numerics/exponential";
import { ERRORS, TREND } from "./constants";
import type { Line } from "./methods/method";
import { type TimeScale, timeScaleOf } from "./time-scale";

export interface Moments {
  mean: number;
  deviation: number;
}

/** Demand over a stretch of time. `noise` is the deviation that would remain if its mean were known for certain. */
export interface Stretch extends Moments {
  noise: number;
}

/** Demand between any two times, in buckets from the end of the history. */
export interface ComingDemand {
  over(from: number, to: number): Stretch;
}

/** How far a forecast may be off. */
export interface Uncertainty {
  /** Of one bucket's demand, at an index of 1. */
  variance: number;
  /** Between two buckets' errors: from not knowing the level, and from its drifting over `span` buckets. */
  levelCorrelation: number;
  driftCorrelation: number;
  span: number;
}

/** Variance grows with the seasonal index to the power 1.5: between that of a count (1) and of a percentage (2). */
function varianceAt(index: number): number {
  return index * Math.sqrt(index);
}

/** The powers for whole horizons, which every row asks for at every review. */
const DRIFTS = { span: 0, powers: new Float64Array(512) };

function driftOver(horizon: number, span: number): number {
  const { powers } = DRIFTS;
  if (!Number.isInteger(horizon) || horizon >= powers.length) return (horizon / span) ** ERRORS.driftPower;
  if (DRIFTS.span !== span) powers.fill(0);
  DRIFTS.span = span;
  return (powers[horizon] ||= (horizon / span) ** ERRORS.driftPower);
}

/**
 * One row's coming demand, bucket by bucket. It knows nothing of lead times or goals.
 *
 *     mean of bucket h = index(h) × (level + (φ + φ² + … + φʰ) × slope)
 *
 * @example
 * forecast.over(0, 1).mean; // the next bucket
 * forecast.over(0, 2.5).deviation; // of the sum over two and a half buckets
 */
export class Forecast implements ComingDemand {
  /** `indices` has a multiplier for every bucket, and `origin` is the first of them that is still to come. */
  constructor(
    readonly line: Line,
    private readonly indices: readonly number[],
    private readonly origin: number,
    readonly uncertainty: Uncertainty,
    private readonly timeScale: TimeScale,
    private readonly seenAt: number = 0,
  ) {}

  /** The same means, with the doubt that will be left once `time` more buckets are known. */
  seenAfter(time: number): Forecast {
    return new Forecast(this.line, this.indices, this.origin, this.uncertainty, this.timeScale, time);
  }

  /** The same forecast with all demand multiplied. It keeps nothing of the past. */
  times(factor: number): Forecast {
    const { line } = this;
    const { variance, levelCorrelation, driftCorrelation, span } = this.uncertainty;
    return new Forecast(
      { level: factor * line.level, slope: factor * line.slope },
      this.origin ? this.indices.slice(this.origin) : this.indices,
      0,
      { variance: factor ** 2 * variance, levelCorrelation, driftCorrelation, span },
      this.timeScale,
    );
  }

  private correlationAt(horizon: number): number {
    const { levelCorrelation, driftCorrelation, span } = this.uncertainty;
    return levelCorrelation + (driftCorrelation && driftCorrelation * driftOver(horizon, span));
  }

  /**
   * The demand between two times, in buckets from the end of the history. With ρ the correlation of errors:
   *
   *     variance = bucket's variance × (Σ index^1.5 + ρ(from + to) × (Σ index)² − ρ(1) × Σ index²)
   */
  over(from: number, to: number): Stretch {
    const { line, indices, origin } = this;
    if (line.level === 0 && line.slope === 0) return { mean: 0, deviation: 0, noise: 0 };
    if (origin + to > indices.length) throw new RangeError(`The forecast does not reach ${to} buckets ahead.`);
    const { variance } = this.uncertainty;
    const damping = 1 - (1 - TREND.damping) / this.timeScale.memoryUnit;
    let mean = 0;
    let noise = 0;
    let exposure = 0;
    let squares = 0;
    const first = Math.floor(from);
    let slope = line.slope * wholePower(damping, first);
    let level = Math.max(0, line.level + ((line.slope - slope) * damping) / (1 - damping));
    for (let ahead = first; ahead < to; ahead++) {
      const part = Math.min(to, ahead + 1) - Math.max(from, ahead);
      const index = indices[origin + ahead];
      mean += part * index * level;
      noise += part * varianceAt(index);
      exposure += part * index;
      squares += (part * index) ** 2;
      slope *= damping;
      level = Math.max(0, level + slope);
    }
    const reach = Math.max(0, from + to - 2 * this.seenAt);
    const shared = Math.max(0, this.correlationAt(reach) * exposure ** 2 - this.correlationAt(1) * squares);
    const deviation = Math.sqrt(variance * (noise + shared));
    // Constant demand leaves only rounding errors.
    if (mean === 0 || deviation <= 1e-7 * mean) return { mean, deviation: 0, noise: 0 };
    return { mean, deviation, noise: Math.sqrt(variance * noise) };
  }
}

/** The forecast of a row that has never sold. */
export const NO_DEMAND = new Forecast(
  { level: 0, slope: 0 },
  [],
  0,
  { variance: 0, levelCorrelation: 0, driftCorrelation: 0, span: 1 },
  timeScaleOf(7),
);
