import { counted } from "../common/format";
import { rangeOf } from "../common/lists";

// Dates are Excel's serial numbers: whole days, with 25569 for 1 January 1970.

export const MILLISECONDS_PER_DAY = 86400000;
const SERIAL_OF_1970 = 25569;
export const DAYS_PER_YEAR = 365.25;
const DAYS_PER_MONTH = DAYS_PER_YEAR / 12;

/** The length of a bucket: some days, or some calendar months. */
export interface Step {
  unit: "day" | "month";
  count: number;
}

export const STEPS = {
  day: { unit: "day", count: 1 },
  week: { unit: "day", count: 7 },
  fortnight: { unit: "day", count: 14 },
  month: { unit: "month", count: 1 },
  quarter: { unit: "month", count: 3 },
  year: { unit: "month", count: 12 },
} as const satisfies Record<string, Step>;

export type StepName = keyof typeof STEPS;
export const STEP_NAMES = Object.keys(STEPS) as StepName[];

/** Buckets of one length. `start` is a day in the first of them: for buckets of days, its first day. */
export interface Calendar {
  step: Step;
  start: number;
}

export function daysIn({ unit, count }: Step): number {
  return unit === "day" ? count : count * DAYS_PER_MONTH;
}

export function stepNameOf({ unit, count }: Step): StepName | undefined {
  return STEP_NAMES.find((name) => STEPS[name].unit === unit && STEPS[name].count === count);
}

/** "a week", or "28 days". */
export function stepInWords(step: Step): string {
  const name = stepNameOf(step);
  return name ? `a ${name}` : counted(Number(step.count.toPrecision(4)), step.unit);
}

/** The step that a number of days stands for: 30 and 91 mean a month and a quarter. */
export function stepLasting(days: number): Step {
  const months = Math.round(days / DAYS_PER_MONTH);
  const isMonths = months > 0 && Math.abs(days / (months * DAYS_PER_MONTH) - 1) < 0.02;
  return isMonths ? { unit: "month", count: months } : { unit: "day", count: days };
}

/** The serial number of a JavaScript time, with its part of a day. */
export function serialAt(milliseconds: number): number {
  return milliseconds / MILLISECONDS_PER_DAY + SERIAL_OF_1970;
}

/** `month` counts from 1. Values past their range roll over, as in JavaScript's dates. */
export function serialOf(year: number, month: number, day: number): number {
  return serialAt(Date.UTC(year, month - 1, day));
}

/** The day of a Date in local time. One at midnight in UTC is that day everywhere, as `new Date("2026-03-31")` is meant. */
export function dayOfDate(date: Date): number {
  const isMidnight = date.getTime() % MILLISECONDS_PER_DAY === 0;
  return isMidnight ? serialAt(date.getTime()) : serialOf(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

export function dateOf(serial: number): Date {
  return new Date((serial - SERIAL_OF_1970) * MILLISECONDS_PER_DAY);
}

/** Such as 2026-03-31. */
export function dateText(serial: number): string {
  return dateOf(serial).toISOString().slice(0, 10);
}

/** Such as 31 March 2026. */
export function dateInWords(serial: number): string {
  return dateOf(serial).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
}

/** Months since the year 0, so that consecutive months differ by 1. */
export function monthNumberOf(serial: number): number {
  const date = dateOf(serial);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

/** The Monday of a week, numbered as in ISO 8601: week 1 holds 4 January. */
export function mondayOfWeek(year: number, week: number): number {
  const fourth = serialOf(year, 1, 4);
  return fourth - ((dateOf(fourth).getUTCDay() + 6) % 7) + 7 * (week - 1);
}

/** The bucket that holds a day, counted from 0. */
export function bucketOf({ step, start }: Calendar, serial: number): number {
  return Math.floor((step.unit === "day" ? serial - start : monthNumberOf(serial) - monthNumberOf(start)) / step.count);
}

export function firstDayOf({ step, start }: Calendar, bucket: number): number {
  if (step.unit === "day") return start + bucket * step.count;
  const month = monthNumberOf(start) + bucket * step.count;
  return serialOf(Math.floor(month / 12), (month % 12) + 1, 1);
}

/** Where a day starts, in buckets from the start of the first. `closed` weekdays, as serial numbers modulo 7, take no time. */
export function positionOf(calendar: Calendar, serial: number, closed: readonly number[] = []): number {
  const bucket = bucketOf(calendar, serial);
  const [from, to] = [firstDayOf(calendar, bucket), firstDayOf(calendar, bucket + 1)];
  const openUntil = (end: number): number =>
    rangeOf(from, end - from).filter((day) => !closed.includes(day % 7)).length;
  return (
    bucket + (closed.length > 0 && to - from >= 7 ? openUntil(serial) / openUntil(to) : (serial - from) / (to - from))
  );
}

/** The day that starts at a position. */
export function dayAt(calendar: Calendar, position: number): number {
  const bucket = Math.floor(position);
  const [from, to] = [firstDayOf(calendar, bucket), firstDayOf(calendar, bucket + 1)];
  return Math.round(from + (position - bucket) * (to - from));
}

export function gapsBetween(values: readonly number[]): number[] {
  return values.slice(1).map((value, index) => value - values[index]);
}

/** The smallest gap, if every other is a multiple of it, and at least half of them are just that. */
function usualGap(gaps: number[]): number | undefined {
  const smallest = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  const isUsual = 2 * gaps.filter((gap) => gap === smallest).length >= gaps.length;
  return smallest > 0 && isUsual && gaps.every((gap) => gap % smallest === 0) ? smallest : undefined;
}

/**
 * The step between dates that follow a rhythm, even with some left out. They must be distinct and in order.
 *
 * @example
 * stepOfDates([serialOf(2026, 1, 31), serialOf(2026, 2, 28), serialOf(2026, 3, 31)]); // a month
 */
export function stepOfDates(dates: readonly number[]): Step | undefined {
  if (dates.length < 2) return undefined;
  const [gaps, monthGaps] = [gapsBetween(dates), gapsBetween(dates.map(monthNumberOf))];
  const [days, months] = [usualGap(gaps), usualGap(monthGaps)];
  // A month's date may move by a few days, to its last day or to a working day. Four weeks are always 28 days.
  const isMonthly = months && gaps.every((gap, index) => Math.abs(gap - monthGaps[index] * DAYS_PER_MONTH) < 5);
  const isInWeeks = days !== undefined && days % 7 === 0 && days < 90 && dates.length > 2;
  if (isMonthly && !isInWeeks) return { unit: "month", count: months };
  return days ? { unit: "day", count: days } : undefined;
}

export function distinctInOrder(values: readonly number[]): number[] {
  return [...new Set(values)].sort((first, second) => first - second);
}

/** What to call one bucket of this length, such as "week". */
export function bucketName(days: number): string {
  return stepNameOf(stepLasting(days)) ?? "bucket";
}
