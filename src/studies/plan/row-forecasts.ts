import type { Task } from "../../common/task";
import type { DemandEvent } from "../../demand/events";
import type { History } from "../../demand/history";
import type { Moments } from "../../forecasting/forecast";
import { type EventEffect, eventEffectsOf } from "../../planning/event-effects";
import { comingBuckets, forecastsOf, spansOf } from "../../planning/forecasts";
import type { PlanReading } from "../../reading/plan-reader";
import { hasFailed } from "./plan-tables";

/** A chart looks this far ahead: a quarter of days or weeks, or some months. */
const AHEAD = { days: 91, leastBuckets: 6, mostBuckets: 28 };

export interface RowForecast {
  moments: Moments[];
  events: readonly DemandEvent[];
  effects: EventEffect[];
  /** Its past demand as the plan counts it, for a row with events or a borrowed history. */
  estimated?: History;
}

export interface RowForecasts {
  /** The coming buckets, counted from the end of the history. */
  buckets: number[];
  /** In the order of the rows of the plan's view. One that could not be planned is undefined. */
  rows: (RowForecast | undefined)[];
}

/** The forecast that the plan uses, bucket by bucket, for the pane's charts. */
export function* rowForecasts({ problem, entries }: PlanReading): Task<RowForecasts> {
  const days = Math.max(AHEAD.days, AHEAD.leastBuckets * problem.bucketDays);
  const buckets = comingBuckets(problem, days).slice(0, AHEAD.mostBuckets);
  const forecasts = yield* forecastsOf(problem, spansOf(buckets), (moments, row, model, position) => ({
    moments,
    events: row.events ?? [],
    effects: eventEffectsOf(row, model.events.effects, position),
    estimated: model.learners[position].series.estimated,
  }));
  const listed = entries.filter((entry) => entry.row ?? hasFailed(entry));
  return { buckets, rows: listed.map(({ row }) => row && forecasts.get(row)!.units) };
}
