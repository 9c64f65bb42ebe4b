import { fact, type Finding, warning } from "../../common/findings";
import { exact } from "../../common/format";
import {
  bucketOf,
  dateText,
  distinctInOrder,
  firstDayOf,
  gapsBetween,
  type Step,
  stepInWords,
  type StepName,
  stepOfDates,
  STEPS,
} from "../../demand/calendar";
import { type Cell, headingOf, shown } from "../../sheet/cells";
import { halfConverted, orderByRhythm } from "../cells/date-column";
import { DATE_SERIALS, type DateReadings, dateReadingsOf, namesWeekEnd } from "../cells/dates";
import { isNumeric } from "../cells/numbers";
import { firstDayOfName, type PeriodName, periodNameOf, stepOfNames } from "../cells/period-names";

/** The columns of a header that stand for buckets, and the calendar that their headings give. */
export interface BucketHeader {
  columns: number[];
  /** Undefined where the headings do not settle it. Then `doubt` says why. */
  step?: Step;
  doubt?: string;
  /** The first day of the first bucket, where the headings have years. */
  start?: number;
  /** Gaps, repeats or disorder among the headings. */
  irregularity?: Finding;
  /** The headings are numbers, which could also be an item's demand. */
  isNumeric: boolean;
  /** The headings are dates, or names that could not be codes such as M1 and M2. */
  isExplicit: boolean;
}

type Reading = Pick<BucketHeader, "step" | "doubt" | "start"> & {
  /** How many buckets each heading lies after the one before. */
  advances?: number[];
};

const MAX_BUCKET_NUMBER = 2000;
const IN_A_YEAR: Partial<Record<StepName, number>> = { week: 52, month: 12, quarter: 4 };

/** Headings of one kind can make up a history. */
function kindOf(cell: Cell): string | undefined {
  const number = typeof cell === "string" && /^\s*\d{1,5}\s*$/.test(cell) ? Number(cell) : cell;
  const name = periodNameOf(number);
  if (name) return name.unit;
  if (typeof number === "number" && number <= DATE_SERIALS[1]) {
    if (number >= DATE_SERIALS[0]) return "date";
    return Number.isInteger(number) && number >= 1 && number <= MAX_BUCKET_NUMBER ? "number" : undefined;
  }
  const { dayFirst, monthFirst } =
    typeof number === "number" && number < 1e7 ? ({} as DateReadings) : dateReadingsOf(cell);
  return (dayFirst ?? monthFirst) === undefined ? undefined : "date";
}

function readDates(cells: Cell[]): Reading {
  if (halfConverted(cells.map((cell, index) => ({ cell, line: index + 1 }))))
    return { doubt: "some dates are text and some are not, so Excel may have swapped days and months." };
  const readings = cells.map(dateReadingsOf);
  const possible = (["dayFirst", "monthFirst"] as const).filter((order) =>
    readings.every((reading) => reading[order] !== undefined),
  );
  const isAmbiguous = possible.length === 2 && readings.some(({ dayFirst, monthFirst }) => dayFirst !== monthFirst);
  const order = isAmbiguous ? orderByRhythm(readings) : possible.at(0);
  if (!order) return { doubt: `${shown(cells[1] ?? cells[0])} could have the day or the month first.` };

  const days = readings.map((reading, index) => reading[order]! - (namesWeekEnd(cells[index]) ? 6 : 0));
  const step = stepOfDates(distinctInOrder(days));
  if (!step) return { doubt: days.length > 1 ? "the dates are not evenly spaced." : "there is only one date." };
  const calendar = { step, start: days[0] };
  return { step, start: firstDayOf(calendar, 0), advances: gapsBetween(days.map((day) => bucketOf(calendar, day))) };
}

function readNames(names: PeriodName[], first: Cell): Reading {
  const name = stepOfNames(names);
  const advances = names.slice(1).map(({ number, year }, index) => {
    const before = names[index];
    const years = year === undefined || before.year === undefined ? undefined : year - before.year;
    if (name === "year") return years!;
    // A year may end with week 52 or 53, and its periods may number 12 or 13.
    const isNewYear = number === 1 && before.number >= (IN_A_YEAR[name!] ?? 12) && (years ?? 1) === 1;
    return isNewYear ? 1 : number - before.number + (years ?? 0) * (IN_A_YEAR[name!] ?? 365);
  });
  if (!name) return { doubt: `${shown(first)} does not say how long a bucket is.`, advances };
  // Such as Jan-24, Jan-25 and Jan-26, which may be days; or weeks 1, 3 and 5.
  if (advances.length > 1 && advances.every((advance) => advance === advances[0] && advance > 1))
    return { doubt: `the headings from ${shown(first)} on are ${advances[0]} ${name}s apart.` };
  return { step: STEPS[name], start: firstDayOfName(names[0], name), advances };
}

function irregularityOf(cells: Cell[], advances: number[], isDated: boolean): Finding | undefined {
  const position = advances.findIndex((advance) => advance !== 1);
  if (position < 0) return undefined;
  const [before, after] = [cells[position], cells[position + 1]].map((cell) =>
    isDated && typeof cell === "number" && cell <= DATE_SERIALS[1] ? dateText(Math.floor(cell)) : shown(cell),
  );
  const backwards = advances.findIndex((advance) => advance < 0);
  if (backwards > position) return irregularityOf(cells.slice(backwards), advances.slice(backwards), isDated);
  if (advances[position] > 1) return warning("irregularBuckets", `there is a gap between ${before} and ${after}.`);
  return warning(
    "irregularBuckets",
    advances[position] ? `${after} stands after ${before}, out of order.` : `${after} stands twice.`,
  );
}

/**
 * Reads the headings of the most common kind, so that totals such as "Q1" among months are left out.
 *
 * @example
 * readBucketHeader(["Item", "Jan-26", "Feb-26", "Total"]); // columns 1 and 2, a month each
 */
export function readBucketHeader(row: readonly Cell[]): BucketHeader | undefined {
  const byKind = new Map<string, number[]>();
  row.forEach((cell, column) => {
    const kind = kindOf(cell);
    if (kind && !byKind.get(kind)?.push(column)) byKind.set(kind, [column]);
  });
  if (byKind.size === 0) return undefined;
  const [kind, columns] = [...byKind].reduce((best, other) => (other[1].length > best[1].length ? other : best));
  const cells = columns.map((column) => row[column]);
  const names = kind === "date" || kind === "number" ? [] : cells.map((cell) => periodNameOf(cell)!);
  let reading: Reading;
  if (kind === "number")
    reading = { doubt: "the headings are only numbers.", advances: gapsBetween(cells.map(Number)) };
  else reading = kind === "date" ? readDates(cells) : readNames(names, cells[0]);
  const { advances = [], ...calendar } = reading;
  return {
    columns,
    ...calendar,
    irregularity: irregularityOf(cells, advances, kind === "date"),
    isNumeric: cells.every(isNumeric),
    isExplicit:
      kind === "date" ||
      names.some(({ year }) => year !== undefined) ||
      (kind !== "number" && /\p{L}{3}/u.test(headingOf(cells[0]))),
  };
}

/** The account's line on the length of a bucket. */
export function bucketFinding({ step, start, columns }: BucketHeader): Finding {
  const from = start === undefined ? "" : `, from ${dateText(start)}`;
  return fact("bucketLength", `${exact(columns.length)}${step ? `, each ${stepInWords(step)}` : ""}${from}.`);
}
