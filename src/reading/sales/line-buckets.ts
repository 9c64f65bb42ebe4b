import { InputError } from "../../common/errors";
import { fact, type Finding } from "../../common/findings";
import { exact, listed, quoted } from "../../common/format";
import { normalise } from "../../common/names";
import {
  bucketOf,
  type Calendar,
  dateOf,
  dateText,
  daysIn,
  firstDayOf,
  gapsBetween,
  monthNumberOf,
  serialOf,
  type Step,
  STEP_NAMES,
  stepInWords,
  stepLasting,
  type StepName,
  stepOfDates,
  STEPS,
} from "../../demand/calendar";
import { type Cell, isOmitted, shown } from "../../sheet/cells";
import type { DateColumn } from "../cells/date-column";
import { readsAsNumber } from "../cells/number-text";
import { readArgument } from "../cells/numbers";
import { RARELY_OPEN } from "./line-weekdays";

const WEEK = STEPS.week;
/** Numbers up to this are more likely those of weeks or months than of days. */
export const LAST_WEEK_NUMBER = 53;
/** A weekend and a holiday: a month whose first line comes no later has not lost anything. */
const CLOSED_DAYS = 3;

type Dates = Pick<DateColumn, "named" | "distinct">;

/** The whole buckets into which order lines go. */
export interface Buckets extends Calendar {
  count: number;
  /** Each line is a total for a week, a month or the like. */
  areTotals: boolean;
  account: Finding[];
}

/** Reads a number of days, or a name such as "month". Undefined if it is not given. */
export function readBucketLength(cell: Cell): Step | undefined {
  if (isOmitted(cell)) return undefined;
  if (typeof cell === "string" && !readsAsNumber(cell)) {
    const word = normalise(cell)
      .replace("daily", "day")
      .replace(/(s|ly)$/, "");
    if (Object.hasOwn(STEPS, word)) return STEPS[word as StepName];
    const names = listed(STEP_NAMES.map(quoted), "or");
    throw new InputError(`bucketDays (${shown(cell)}) must be a number of days, or ${names}.`, "bucketDays");
  }
  const days = readArgument(cell, "bucketDays");
  if (days === 0) return undefined;
  if (Number.isInteger(days) && days >= 1) return { unit: "day", count: days };
  if (stepLasting(days).unit === "month") return stepLasting(days);
  throw new InputError(`bucketDays (${exact(days)}) must be a whole number of 1 or more.`, "bucketDays");
}

/** The step of lines that are already totals, such as one for each month. */
function ownStep({ named, distinct }: Dates): Step | undefined {
  if (named) return named;
  const step = stepOfDates(distinct);
  const isMonthEdge = (day: number): boolean => [day, day + 1].some((edge) => dateOf(edge).getUTCDate() === 1);
  if (step?.unit === "month") return distinct.length > 2 || distinct.every(isMonthEdge) ? step : undefined;
  return step && distinct.length > 2 && [7, 14, 28].includes(step.count) ? step : undefined;
}

/** Totals can be added into longer buckets that hold a whole number of them, but cannot be split. */
function stepForTotals(own: Step, wanted: Step | undefined): Step {
  const asked = wanted && own.unit === "month" ? stepLasting(daysIn(wanted)) : wanted;
  return asked?.unit === own.unit && asked.count % own.count === 0 ? asked : own;
}

function checkAreDates({ distinct }: Dates, wanted: Step | undefined): void {
  const [first, last] = [distinct[0], distinct.at(-1)!];
  const areYears = first >= 1990 && last <= 2100 && last - first < 30;
  if (wanted ? !areYears || daysIn(wanted) === 1 : !areYears && last > LAST_WEEK_NUMBER) return;
  throw new InputError(
    `dates holds the numbers ${first} to ${last}, which are no dates. If each is a bucket, set bucketDays to 1; if they count days, to 7.`,
    "dates",
  );
}

/** The days after the last line on whose weekdays nothing sells, such as a weekend. They lack nothing. */
function closedDaysAfter(distinct: readonly number[]): number {
  const daysByWeekday = new Array<number>(7).fill(0);
  for (const day of distinct) daysByWeekday[day % 7]++;
  const isClosed = (day: number): boolean => daysByWeekday[day % 7] <= RARELY_OPEN * distinct.length;
  let closed = 0;
  while (closed < 6 && isClosed(distinct.at(-1)! + closed + 1)) closed++;
  // A few dates can miss a weekday by chance.
  return (1 - closed / 7) ** distinct.length < RARELY_OPEN ? closed : 0;
}

/** Buckets of days start on the first date, and those of months on a first of the month. */
export function bucketsFor(dates: Dates, wanted: Step | undefined): Buckets {
  checkAreDates(dates, wanted);
  const { distinct } = dates;
  const [first, last] = [distinct[0], distinct.at(-1)!];
  const own = ownStep(dates);
  const step = own ? stepForTotals(own, wanted) : (wanted ?? WEEK);
  const account = [
    fact(
      "bucketLength",
      `each is ${stepInWords(step)}${own ? `, and each line a total for ${stepInWords(own)}` : ""}.`,
    ),
  ];

  // The days that the lines cover. A total covers all of its own bucket.
  const from = own ? firstDayOf({ step: own, start: first }, 0) : first;
  const until = own
    ? firstDayOf({ step: own, start: last }, 1)
    : last + 1 + (daysIn(step) > 1 ? closedDaysAfter(distinct) : 0);
  let start = from;
  if (step.unit === "month" && step !== own) {
    const month = monthNumberOf(first);
    start = serialOf(Math.floor(month / 12), (month % 12) - (12 % step.count ? 0 : month % step.count) + 1, 1);
    const longestPause = own ? 0 : gapsBetween(distinct).reduce((longest, gap) => Math.max(longest, gap), CLOSED_DAYS);
    if (from - start > longestPause) {
      start = firstDayOf({ step, start }, 1);
      account.push(
        fact("partialBucket", `the lines before ${dateText(start)} do not fill a bucket, and are left out.`),
      );
    }
  }
  const count = bucketOf({ step, start }, until);
  if (count <= 0) {
    throw new InputError(
      `dates covers ${exact(until - from)} days, which is less than one bucket of bucketDays (${stepInWords(step)}).`,
      "bucketDays",
    );
  }
  const end = firstDayOf({ step, start }, count);
  if (end <= last)
    account.push(fact("partialBucket", `the lines from ${dateText(end)} on do not fill a bucket, and are left out.`));
  return { step, start, count, areTotals: !!own, account };
}
