import { SHIFT } from "./constants";
import { errorWeightAt } from "./forecast-errors";
import type { TimeScale } from "./time-scale";

/** Demand moved in `bucket`, and stayed there. `from` is its seasonally adjusted level before that. */
export interface LevelShift {
  bucket: number;
  from: number;
}

/**
 * Page's (1954) cumulative sum, for a shift in one direction. With z a bucket's error in deviations, from the level
 * as it stood when the sum last left 0:
 *
 *     sum = max(0, sum + min(z, cap) − slack),    a shift once sum > threshold
 */
export class Cusum {
  private sum = 0;
  private start = 0;
  private level = 0;
  private deviation = 0;

  /** `direction` is 1 for a rise, and −1 for a fall. */
  constructor(
    private readonly direction: 1 | -1,
    private readonly timeScale: TimeScale,
  ) {}

  /** `actual` is seasonally adjusted. `level` and `deviation` are what was forecast for it. */
  observe(bucket: number, actual: number, index: number, level: number, deviation: number): LevelShift | undefined {
    if (this.sum === 0) {
      this.start = bucket;
      this.level = level;
      // Constant demand has no deviation, and its rounding errors are no shift.
      this.deviation = Math.max(deviation, 1e-6 * level);
    }
    const { memoryUnit } = this.timeScale;
    // A day's error is put on a week's scale, and counts for a seventh.
    const z = (this.direction * (actual - this.level) * Math.sqrt(memoryUnit * errorWeightAt(index))) / this.deviation;
    const step = (Math.min(z, SHIFT.cap) - SHIFT.slack) / memoryUnit;
    this.sum = Math.max(0, this.sum + step) || 0;
    if (this.sum <= SHIFT.threshold) return undefined;
    this.sum = 0;
    return { bucket: this.start, from: this.level };
  }
}
