import { InputError } from "../../common/errors";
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
import { LEAST_BUCKETS, type PlanHistory } from "../plan-tables";

/** A date that lies further from today than this is a slip, or is no date at all. */
export const MOST_DAYS_AWAY = 10 * DAYS_PER_YEAR;
/** A shorter gap after the history, such as a weekend, is no news. */
const STALE_DAYS = 7;

/** Where the history stands in time. */
export interface Timeline {
  /** The buckets that are over by today, and so are history. */
  known: number;
  /** The buckets from their end to today. */
  elapsed: number;
  /** These are undefined for a header without dates, unless today is set. */
  calendar?: Calendar;
  today?: number;
  findings: Finding[];
}

/** A header without dates is taken to end just before today. */
function calendarOf({ header, bucketDays }: PlanHistory, buckets: number, today?: number): Calendar | undefined {
  const step = header?.step ?? stepLasting(bucketDays);
  if (header?.start !== undefined) return { step, start: header.start };
  return today === undefined ? undefined : { step, start: firstDayOf({ step, start: today }, -buckets) };
}

/** `given` is the setting `today`. Without it, today is the day after the last bucket. */
export function timelineOf(history: PlanHistory, given?: number): Timeline {
  const buckets = history.table.setup.buckets!.length;
  const calendar = calendarOf(history, buckets, given);
  if (!calendar) return { known: buckets, elapsed: 0, findings: [] };
  const end = firstDayOf(calendar, buckets);
  const today = given ?? end;
  if (today === end) return { known: buckets, elapsed: 0, calendar, today, findings: [] };

  const current = bucketOf(calendar, today);
  const known = Math.min(buckets, current);
  const lasting = (count: number): string => counted(count, bucketName(history.bucketDays));
  if (known < LEAST_BUCKETS)
    throw new InputError(
      `today (${dateText(today)}) leaves ${lasting(Math.max(0, known))} of history, which starts on ${dateText(calendar.start)}. It needs ${LEAST_BUCKETS} at the very least.`,
      "today",
    );
  if (today - end > MOST_DAYS_AWAY)
    throw new InputError(
      `today (${dateText(today)}) is over ten years after history ends, on ${dateText(end - 1)}.`,
      "today",
    );
  const findings: Finding[] = [];
  if (known < buckets)
    findings.push(
      warning(
        "partialBucket",
        `all rows leave out ${lasting(buckets - known)} from ${dateText(firstDayOf(calendar, known))}, as not over by today.`,
      ),
    );
  if (current > buckets && today - end >= STALE_DAYS)
    findings.push(
      warning(
        "staleHistory",
        `it ends on ${dateText(end - 1)}, ${counted(today - end, "day")} before today. All rows are forecast across that gap.`,
      ),
    );
  const [from, to] = [firstDayOf(calendar, current), firstDayOf(calendar, current + 1)];
  return { known, elapsed: current - known + (today - from) / (to - from), calendar, today, findings };
}
