import type { Step } from "../demand/calendar";
import { type NumberInput, type Output, type Unit, UNITS } from "./description";

/** Days in each period that a planner can pick. */
export const PERIOD_DAYS = { day: 1, week: 7, month: 365 / 12, quarter: 365 / 4, year: 365 } as const;

export type Period = keyof typeof PERIOD_DAYS;

export const PERIODS = Object.keys(PERIOD_DAYS) as Period[];

/** A unit in words, such as "units per month". */
export function unitText(unit: Unit, period: Period): string {
  return UNITS[unit].text.replace("period", period);
}

export function toPeriods(duration: number, given: Period, period: Period): number {
  return given === period ? duration : (duration * PERIOD_DAYS[given]) / PERIOD_DAYS[period];
}

export function periodNamed(name: string | undefined): Period | undefined {
  return PERIODS.find((period) => period === name);
}

/** The days in a bucket, counted as the periods are: in a year of 365. */
export function plainDaysIn({ unit, count }: Step): number {
  return count * PERIOD_DAYS[unit];
}

/** An input for a period of another length. A deviation goes with the root of the length. */
export function rescaled({ unit, periodPower }: NumberInput, value: number, from: Period, to: Period): number {
  const power = periodPower ?? (unit === "duration" ? -1 : Number(UNITS[unit].timed));
  return value * (PERIOD_DAYS[to] / PERIOD_DAYS[from]) ** power;
}

/** The same output, with a duration in `unit`. */
export function outputIn(unit: Period, output: Output, period: Period): Output {
  if (output.unit !== "duration" || unit === period) return output;
  return { ...output, label: `${output.label} (${unit}s)`, scale: toPeriods(1, period, unit) };
}
