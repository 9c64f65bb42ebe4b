import { runningTotals, zeros } from "../../numerics/arrays";
import { clamp } from "../../numerics/minimise";
import { SEASON } from "../constants";
import type { Observed } from "../series";
import type { TimeScale } from "../time-scale";

/**
 * What each bucket would sell with no further season: its index times a centred mean of one year, as in the classical
 * decomposition. It is 0 where the demand is not known. The series must be a year long.
 */
export function centredTrend({ demand, first }: Observed, indices: readonly number[], timeScale: TimeScale): number[] {
  const width = Math.round(timeScale.year);
  const { length } = demand;
  const sold = runningTotals(demand);
  const exposure = zeros(length + 1);
  for (let bucket = 0; bucket < length; bucket++)
    exposure[bucket + 1] = exposure[bucket] + (Number.isNaN(demand[bucket]) ? 0 : indices[bucket] || 0);
  const rate = (from: number, to: number): number => (sold[to] - sold[from]) / (exposure[to] - exposure[from]);
  // The first and last half year have no centred mean. They follow the change from one year to the next.
  const overlap = Math.min(length - first - width, width);
  const weight = overlap / (overlap + (7 * SEASON.growthWeeks) / timeScale.bucketDays);
  const logGrowthFrom = (from: number): number =>
    weight * clamp(Math.log(rate(from + width, from + width + overlap) / rate(from, from + overlap)) || 0, -1, 1);
  const [early, late] = [logGrowthFrom(first), logGrowthFrom(length - width - overlap)];
  const trend = zeros(length);
  for (let bucket = 0; bucket < length; bucket++) {
    if (Number.isNaN(demand[bucket])) continue;
    const centred = bucket - Math.floor(width / 2);
    const from = clamp(centred, first, length - width);
    const growth = centred === from ? 1 : Math.exp(((centred < from ? early : late) * (centred - from)) / width);
    trend[bucket] = indices[bucket] * (rate(from, from + width) || 0) * growth;
  }
  return trend;
}
