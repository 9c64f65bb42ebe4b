import { DAYS_PER_YEAR } from "../demand/calendar";

/** How time is counted in a history. */
export interface TimeScale {
  bucketDays: number;
  bucketsPerYear: number;
  /** The same, but Infinity where the buckets are too long to show a season. */
  year: number;
  /** Buckets in the unit of every half-life and span: a week for days, and otherwise one bucket. */
  memoryUnit: number;
}

export function timeScaleOf(bucketDays: number): TimeScale {
  const year = DAYS_PER_YEAR / bucketDays;
  return {
    bucketDays,
    bucketsPerYear: year,
    year: year >= 3 ? year : Infinity,
    memoryUnit: Math.max(1, Math.round(7 / bucketDays)),
  };
}

/** The share of a discounted sum that is kept from one bucket to the next: 1 − α in exponential smoothing. */
export function discountFor(halfLife: number, { memoryUnit }: TimeScale): number {
  return 0.5 ** (1 / (halfLife * memoryUnit));
}
