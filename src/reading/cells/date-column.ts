import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import {
  bucketOf,
  dateOf,
  dateText,
  distinctInOrder,
  gapsBetween,
  type Step,
  stepOfDates,
  STEPS,
} from "../../demand/calendar";
import { type Cell, shown } from "../../sheet/cells";
import { type DateOrder, type DateReadings, dateReadingsOf } from "./dates";
import { firstDayOfName, type PeriodName, periodNameOf, stepOfNames } from "./period-names";

/** A date or a period's name, with the line that it stands on, counted from 1. */
export interface DatedLine {
  line: number;
  cell: Cell;
}

export interface DateColumn {
  /** The day of each line. */
  days: number[];
  /** The distinct days, in order. */
  distinct: number[];
  /** Present where the cells name periods, such as months, and not days. */
  named?: Step;
}

const LAST_SWAPPABLE_DAY = 12;
const NUMERIC_DATE = /^\s*\d\d?[-/.] ?\d\d?[-/.]/;
/** A date is a stray if it lies this many days, and ten usual gaps, away from the rest. */
const STRAY_DAYS = 45;
export const LEAST_DATES_TO_JUDGE = 8;

function quote({ line, cell }: DatedLine): string {
  return `${shown(cell)} on line ${line}`;
}

function refusal(message: string): InputError {
  return new InputError(`dates ${message}`, "dates");
}

/** A year alone, such as 2024, is left to be a day's number: a list of them is refused with the rest of that kind. */
function nameOf(cell: Cell): PeriodName | undefined {
  if (typeof cell === "number" && cell < 190000) return undefined;
  return periodNameOf(cell);
}

export const isPeriodName = (cell: Cell): boolean => nameOf(cell) !== undefined;

export function isDateOrPeriod(cell: Cell): boolean {
  const { dayFirst, monthFirst } = dateReadingsOf(cell);
  return dayFirst !== undefined || monthFirst !== undefined || nameOf(cell) !== undefined;
}

/** Where day and month could swap in every date, one order may still be the only one that gives a rhythm of months. */
export function orderByRhythm(readings: readonly DateReadings[]): DateOrder | undefined {
  const fits = (["dayFirst", "monthFirst"] as const).map((order) => {
    const days = distinctInOrder(readings.map((reading) => reading[order]!));
    const step = stepOfDates(days);
    return { order, step, isUnbroken: !!step && bucketOf({ step, start: days[0] }, days.at(-1)!) === days.length - 1 };
  });
  const unbroken = fits.filter(({ isUnbroken }) => isUnbroken);
  return unbroken.length === 1 && unbroken[0].step!.unit === "month" && readings.length > 2
    ? unbroken[0].order
    : undefined;
}

/** Whether some dates have the day or the month first. It refuses what could mean two things. */
export function dateOrderOf(lines: DatedLine[]): DateOrder {
  const [number, text] = halfConverted(lines) ?? [];
  if (number) {
    throw refusal(
      `may have day and month swapped: line ${number.line} is ${dateText(Math.floor(number.cell as number))}, but ${quote(text!)} stayed text. Import the file again, with its own order of day and month.`,
    );
  }
  const readings = lines.map(({ cell }) => dateReadingsOf(cell));
  const find = (holds: (reading: DateReadings) => boolean): DatedLine | undefined => lines[readings.findIndex(holds)];
  const dayFirst = find(({ monthFirst }) => monthFirst === undefined);
  const monthFirst = find(({ dayFirst }) => dayFirst === undefined);
  if (dayFirst && monthFirst)
    throw refusal(`mixes two orders of day and month: ${quote(dayFirst)}, and ${quote(monthFirst)}.`);
  if (dayFirst || monthFirst) return monthFirst ? "monthFirst" : "dayFirst";
  const swappable = find((reading) => reading.dayFirst !== reading.monthFirst);
  const order = swappable ? orderByRhythm(readings) : "dayFirst";
  if (order) return order;
  throw refusal(
    `is ambiguous: day and month could swap in ${quote(swappable!)}. Store them as dates, or as year-month-day.`,
  );
}

/**
 * Excel opens a file from another region by converting the dates that it can, with day and month swapped, and
 * leaving the rest as text. Then every number has a day up to 12, and every text a day over 12.
 */
export function halfConverted(lines: readonly DatedLine[]): [number: DatedLine, text: DatedLine] | undefined {
  const texts = lines.filter(({ cell }) => typeof cell === "string" && NUMERIC_DATE.test(cell));
  const isOneWay = ({ cell }: DatedLine): boolean =>
    Object.values(dateReadingsOf(cell)).some((day) => day === undefined);
  if (texts.length === 0 || !texts.every(isOneWay)) return undefined;
  const numbers = lines.filter(({ cell }) => typeof cell === "number");
  const dates = numbers.map(({ cell }) => dateOf(Math.floor(cell as number)));
  if (!dates.every((date) => date.getUTCDate() <= LAST_SWAPPABLE_DAY)) return undefined;
  const changed = numbers[dates.findIndex((date) => date.getUTCDate() !== date.getUTCMonth() + 1)] as
    DatedLine | undefined;
  return changed && [changed, texts[0]];
}

/** A gap between distinct dates that is longer than this sets strays apart. */
export function strayGap(gaps: readonly number[]): number {
  return Math.max(STRAY_DAYS, 10 * Float64Array.from(gaps).sort()[Math.floor(0.8 * (gaps.length - 1))]);
}

/** A mistyped date would stretch the history with empty buckets. */
function checkNoStray(lines: DatedLine[], { days, distinct }: DateColumn): void {
  if (distinct.length < LEAST_DATES_TO_JUDGE) return;
  const gaps = gapsBetween(distinct);
  const longest = strayGap(gaps);
  for (const [position, gap] of gaps.entries()) {
    if (gap <= longest) continue;
    const isEarly = position < gaps.length / 2;
    const strays = days.flatMap((day, index) => (day <= distinct[position] === isEarly ? index : []));
    if (strays.length > Math.max(1, 0.02 * days.length)) continue;
    const [stray] = strays;
    throw refusal(
      `has ${dateText(days[stray])} on line ${lines[stray].line}, ${exact(gap)} days or more from the rest. Correct a mistyped date, or leave that line out.`,
    );
  }
}

function readNames(lines: DatedLine[], names: (PeriodName | undefined)[]): { days: number[]; named: Step } {
  const first = names.findIndex((name) => name !== undefined);
  const stranger = names.findIndex((name) => name?.unit !== names[first]!.unit);
  if (stranger >= 0) throw refusal(`mixes two kinds of period: ${quote(lines[first])}, and ${quote(lines[stranger])}.`);
  const step = stepOfNames(names as PeriodName[]);
  if (!step)
    throw refusal(`has ${quote(lines[0])}, which does not say how long it is. Use dates, or names such as 2026-01.`);
  const days = names.map((name, index) => {
    const day = firstDayOfName(name!, step);
    if (day === undefined)
      throw refusal(`has ${quote(lines[index])}, which names no year. Add it, as in Jan 2026 or 2026-W05.`);
    return day;
  });
  return { days, named: STEPS[step] };
}

/** Reads dates or the names of periods. It judges them all first, and refuses what could mean two things. */
export function readDistinctDates(lines: DatedLine[]): { days: number[]; named?: Step } {
  const names = lines.map(({ cell }) => nameOf(cell));
  if (names.some((name) => name !== undefined)) return readNames(lines, names);
  const order = dateOrderOf(lines);
  return { days: lines.map(({ cell }) => dateReadingsOf(cell)[order]!) };
}

/** The same for a whole column, in which it also refuses a stray date. */
export function readDateColumn(all: DatedLine[]): DateColumn {
  // An export repeats each date many times, so each is read once, at its first line.
  const positions = new Map<Cell, number>();
  const lines = all.filter(({ cell }) => !positions.has(cell) && positions.set(cell, positions.size));
  const read = readDistinctDates(lines);
  const column = {
    named: read.named,
    days: all.map(({ cell }) => read.days[positions.get(cell)!]),
    distinct: distinctInOrder(read.days),
  };
  checkNoStray(all, column);
  return column;
}
