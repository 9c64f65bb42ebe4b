import type { History } from "../../demand/history";
import type { TimeScale } from "../time-scale";

/** Seasonally adjusted demand from now on: `level` in the next bucket, changing by `slope` in each one after it. */
export interface Line {
  readonly level: number;
  readonly slope: number;
}

/** A forecasting method at work on one row. Its line is its forecast from the buckets that it has been shown. */
export interface Method extends Line {
  /** `units` is NaN if they are not known. `index` is the bucket's multiplier, from its season and its weekday. */
  observe(bucket: number, units: number, index: number): void;
}

/** The whole catalogue's seasonally adjusted demand in each bucket, and its forecast after that bucket. */
export interface CommonDemand {
  readonly actual: number[];
  readonly forecasts: Line[];
}

/** A row's history, and the multiplier of each bucket. */
export interface IndexedDemand {
  demand: History;
  indices: readonly number[];
}

export interface MethodDescription {
  /** How long it remembers, in memory units. */
  halfLife: number;
  /** Its share of the combination before any errors are seen, relative to the others. */
  weight: number;
  /** Undefined if it cannot be used, as a top-down method cannot for the catalogue itself. */
  start(timeScale: TimeScale, common?: CommonDemand): Method | undefined;
  /** For a method that learns from a sample of the catalogue first. It returns the method that has learnt. */
  fit?(rows: readonly IndexedDemand[], timeScale: TimeScale): MethodDescription;
}
