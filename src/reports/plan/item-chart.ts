import { rangeOf } from "../../common/lists";
import { bucketName, dateOf, DAYS_PER_YEAR, firstDayOf } from "../../demand/calendar";
import { type DemandEvent, overlapOf } from "../../demand/events";
import { quantilesOf } from "../../planning/forecasts";
import type { PlannedViewRow, PlanView } from "../../studies/plan/plan-view";
import type { RowForecast } from "../../studies/plan/row-forecasts";

/** As many past buckets as a narrow pane can show. */
const PAST_BUCKETS = 39;
/** Demand falls between these two quantiles 8 times in 10. */
const RANGE = [0.1, 0.9];

/** One row's sales and forecast by date. Each list has an entry for each label, which is null where nothing is known. */
export interface ItemChart {
  /** Such as "week". */
  unit: string;
  labels: string[];
  sales: (number | null)[];
  forecast: (number | null)[];
  low: (number | null)[];
  high: (number | null)[];
  lastYear: (number | null)[];
  /** Demand as the plan counts it, where that is not the sales. */
  estimated: (number | null)[];
  /** The names of each bucket's stock-outs and other events. */
  stockOuts: string[][];
  events: string[][];
}

function labelOf({ calendar, buckets, bucketDays }: PlanView, bucket: number): string {
  if (!calendar) return bucket < buckets ? `${buckets - bucket} ago` : `${bucket - buckets + 1} ahead`;
  const day = bucketDays < 28 ? "numeric" : undefined;
  return dateOf(firstDayOf(calendar, bucket)).toLocaleDateString("en-GB", {
    day,
    month: "short",
    year: "2-digit",
    timeZone: "UTC",
  });
}

/** `coming` counts the buckets of the forecast from the end of the history. Until that is worked out, it has only the sales. */
export function itemChart(
  view: PlanView,
  { planned: { sold: history, history: corrected } }: PlannedViewRow,
  coming: readonly number[],
  { moments = [], events = [], estimated = corrected }: Partial<RowForecast> = {},
): ItemChart {
  const first = Math.max(0, history.length - PAST_BUCKETS);
  const buckets = rangeOf(first, history.length + (coming.at(-1) ?? -1) + 1 - first);
  const sold = (bucket: number): number | null => (Number.isFinite(history[bucket]) ? history[bucket] : null);
  const ahead = (units: readonly number[]): (number | null)[] =>
    buckets.map((bucket) => units[coming.indexOf(bucket - history.length)] ?? null);
  const [low, high] = RANGE.map((chance) => ahead(quantilesOf(moments, history, chance)));
  const namesOf = (some: readonly DemandEvent[]): string[][] =>
    buckets.map((bucket) => [
      ...new Set(
        some
          .filter((event) => overlapOf(event, bucket, bucket + 1) > 0)
          .map(({ label }) => label || "Your own forecast"),
      ),
    ]);
  // The history of a row that has been replaced is empty.
  const differs = (bucket: number): boolean =>
    (estimated[bucket] > 0 || events.length > 0) &&
    Math.abs(estimated[bucket] - Math.max(0, history[bucket] || 0)) > 1e-6;
  // For days, the same weekday.
  const year = view.bucketDays === 1 ? 364 : Math.round(DAYS_PER_YEAR / view.bucketDays);
  return {
    unit: bucketName(view.bucketDays),
    labels: buckets.map((bucket) => labelOf(view, bucket)),
    sales: buckets.map(sold),
    forecast: ahead(moments.map(({ mean }) => mean)),
    low,
    high,
    lastYear: buckets.map((bucket) => sold(bucket - year)),
    estimated: buckets.map((bucket) => (differs(bucket) ? estimated[bucket] : null)),
    stockOuts: namesOf(events.filter(({ kind }) => kind === "soldOut")),
    events: namesOf(events.filter(({ kind }) => kind !== "soldOut")),
  };
}
