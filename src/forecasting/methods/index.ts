import { exponentialSmoothing } from "./exponential-smoothing";
import { linearTrend } from "./linear-trend";
import type { MethodDescription } from "./method";
import { pooledGrowth } from "./pooled-growth";
import { topDown } from "./top-down";

/**
 * The methods that are combined, each with its half-life and its first weight. A new one is a file and a line here.
 * Half-lives are about a factor of three apart, since closer ones forecast alike. Steadier methods start heavier.
 */
export const METHODS: readonly MethodDescription[] = [
  exponentialSmoothing(0.8, 0.3),
  exponentialSmoothing(2.5, 1),
  exponentialSmoothing(7, 1),
  exponentialSmoothing(20, 1),
  exponentialSmoothing(Infinity, 2),
  linearTrend(40, 0.5),
  topDown(20, 1),
  topDown(Infinity, 2),
  pooledGrowth(200, 2),
];
