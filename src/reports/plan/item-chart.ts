import { rangeOf } from "../../common/lists";
import { bucketName, dateOf, DAYS_PER_YEAR, firstDayOf } from "../../demand/calendar";
import type { Moments } from "../../forecasting/forecast";
import { quantilesOf } from "../../planning/forecasts";
import type { PlannedViewRow, PlanView } from "../../studies/plan/plan-view";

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

/** `coming` counts the buckets of `moments` from the end of the history. */
export function itemChart(
  view: PlanView,
  { planned: { history } }: PlannedViewRow,
  coming: readonly number[],
  moments: readonly Moments[],
): ItemChart {
  const first = Math.max(0, history.length - PAST_BUCKETS);
  const buckets = rangeOf(first, history.length + (coming.at(-1) ?? -1) + 1 - first);
  const sold = (bucket: number): number | null => (Number.isFinite(history[bucket]) ? history[bucket] : null);
  const ahead = (units: readonly number[]): (number | null)[] =>
    buckets.map((bucket) => units[coming.indexOf(bucket - history.length)] ?? null);
  const [low, high] = RANGE.map((chance) => ahead(quantilesOf(moments, history, chance)));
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
  };
}
