import type { Task } from "../../common/task";
import type { Moments } from "../../forecasting/forecast";
import { comingBuckets, forecastsOf } from "../../planning/forecasts";
import type { PlanReading } from "../../reading/plan-reader";
import { hasFailed } from "./plan-tables";

/** A chart looks this far ahead: a quarter of days or weeks, or some months. */
const AHEAD = { days: 91, leastBuckets: 6, mostBuckets: 28 };

export interface RowForecasts {
  /** The coming buckets, counted from the end of the history. */
  buckets: number[];
  /** In the order of the rows of the plan's view. One that could not be planned has none. */
  moments: Moments[][];
}

/** The forecast that the plan uses, bucket by bucket, for the pane's charts. */
export function* rowForecasts({ problem, entries }: PlanReading): Task<RowForecasts> {
  const days = Math.max(AHEAD.days, AHEAD.leastBuckets * problem.bucketDays);
  const buckets = comingBuckets(problem, days).slice(0, AHEAD.mostBuckets);
  const forecasts = yield* forecastsOf(problem, buckets, (moments) => moments);
  const listed = entries.filter((entry) => entry.row ?? hasFailed(entry));
  return { buckets, moments: listed.map(({ row }) => (row ? forecasts.get(row)!.units : [])) };
}
