import { InputError, isProblem } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { counted } from "../../common/format";
import {
  bucketName,
  bucketOf,
  type Calendar,
  dateText,
  DAYS_PER_YEAR,
  firstDayOf,
  stepLasting,
} from "../../demand/calendar";
import type { Sales } from "../plan-rows";
import { LEAST_BUCKETS } from "./history-shape";

/** A date that lies further from today than this is a slip, or is no date at all. */
export const MOST_DAYS_AWAY = 10 * DAYS_PER_YEAR;
/** A shorter gap after the history, such as a weekend, is no news. */
export const STALE_DAYS = 7;

/** Where the history stands in time. */
export interface Timeline {
  /** The buckets that are over by today, and so are history. */
  known: number;
  /** The buckets from their end to today. */
  elapsed: number;
  /** These are undefined for a header without dates, unless today is set. */
  calendar?: Calendar;
  today?: number;
  /** Says that the sales ended a while ago. */
  stale?: Finding;
  findings: Finding[];
}

/** A header without dates is taken to end just before today. */
function calendarOf({ calendar, buckets, bucketDays }: Sales, today?: number): Calendar | undefined {
  const step = stepLasting(bucketDays);
  return calendar ?? (today === undefined ? undefined : { step, start: firstDayOf({ step, start: today }, -buckets) });
}

/** With no today to go by, last buckets in which nothing at all sold may be still to come. */
function silentEnd({ rows, buckets, bucketDays }: Sales, calendar: Calendar): Finding[] {
  const histories = rows.flatMap(({ kind, demand }) => (kind !== "item" || isProblem(demand) ? [] : [demand]));
  const isSilent = (bucket: number): boolean => !histories.some((demand) => demand[bucket] > 0);
  let from = buckets;
  while (from > 0 && isSilent(from - 1)) from--;
  if (histories.length < 2 || from === 0 || from === buckets || !histories.some((demand) => demand[buckets - 1] === 0))
    return [];
  // A catalogue that is often silent, as on Sundays, shows nothing by it.
  for (let bucket = 0; bucket < from; bucket++) if (isSilent(bucket)) return [];
  const span = counted(buckets - from, bucketName(bucketDays));
  return [
    warning(
      "afterToday",
      `nothing at all sold in the ${span} from ${dateText(firstDayOf(calendar, from))}. If that is still to come, set today.`,
    ),
  ];
}

/** The last day of sales that end too long before `today`. Undefined for those that are up to date. */
function staleSince({ lastDay, buckets }: Sales, calendar: Calendar, today: number): number | undefined {
  if (lastDay !== undefined) return today - lastDay > STALE_DAYS ? lastDay : undefined;
  const end = firstDayOf(calendar, buckets);
  return bucketOf(calendar, today) > buckets && today - end >= STALE_DAYS ? end - 1 : undefined;
}

/**
 * `given` is the setting `today`. Without it, today is the `clock`'s day if the sales are up to date, and otherwise
 * the day after the last bucket: an old export's stock is as old as its sales.
 */
export function timelineOf(sales: Sales, given?: number, clock?: number): Timeline {
  const { buckets } = sales;
  const calendar = calendarOf(sales, given);
  if (!calendar) return { known: buckets, elapsed: 0, findings: [] };
  const end = firstDayOf(calendar, buckets);
  const now = given ?? clock;
  const atEnd = { known: buckets, elapsed: 0, calendar, today: end, findings: [] };
  if (now === undefined) return { ...atEnd, findings: silentEnd(sales, calendar) };

  const since = staleSince(sales, calendar, now);
  const age =
    since && `the sales end on ${dateText(since)}, and lack the ${counted(now - since - 1, "day")} before today.`;
  const isAncient = now - end > MOST_DAYS_AWAY;
  if (isAncient && clock === undefined)
    throw new InputError(
      `today (${dateText(now)}) is over ten years after history ends, on ${dateText(end - 1)}.`,
      "today",
    );
  if (age && (given === undefined || isAncient))
    return {
      ...atEnd,
      stale: warning(
        "staleHistory",
        `${age} The plan is as of ${dateText(end)}. Export the sales and the stock again before you order.`,
      ),
    };

  const current = bucketOf(calendar, now);
  const known = Math.min(buckets, current);
  const lasting = (count: number): string => counted(count, bucketName(sales.bucketDays));
  if (known < LEAST_BUCKETS)
    throw new InputError(
      `today (${dateText(now)}) leaves ${lasting(Math.max(0, known))} of history, which starts on ${dateText(calendar.start)}. It needs ${LEAST_BUCKETS} at the very least.`,
      "today",
    );
  const cut = `all rows leave out ${lasting(buckets - known)} from ${dateText(firstDayOf(calendar, known))}, as not over by today.`;
  const [from, to] = [firstDayOf(calendar, current), firstDayOf(calendar, current + 1)];
  return {
    known,
    elapsed: current - known + (now - from) / (to - from),
    calendar,
    today: now,
    stale: age ? warning("staleHistory", `${age} All rows are forecast across that gap.`) : undefined,
    findings: known < buckets ? [warning("partialBucket", cut)] : [],
  };
}
