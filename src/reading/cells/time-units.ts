import { DAYS_PER_YEAR, daysIn, type StepName, STEPS } from "../../demand/calendar";
import type { Unit } from "../../models/description";
import type { Cell } from "../../sheet/cells";
import { timeNamedIn, withoutTime } from "../tables/heading-words";

const SHORT_NAMES: Partial<Record<string, string>> = { h: "hour", d: "day", w: "week", y: "year" };
/** A number, then perhaps "per", "a" or "/", then one word. */
const WITH_UNIT = /^(.{0,40}?[\d%])\s*(?:(?:per|a)\s+|\/\s*)?([a-z][a-z.]{0,11})$/i;

/** The plan's inputs that are in days or per year, and may name another unit of time. */
export function takesTimeUnit(unit: Unit): boolean {
  return unit === "span" || unit === "yearlyShare" || unit === "costPerUnitYear";
}

/** What turns a number in `time`, such as "week", into days or into a rate per year. A month is a twelfth of a year. */
export function timeFactor(unit: Unit, time: string | undefined): number {
  if (!time || !takesTimeUnit(unit)) return 1;
  const days = time === "hour" ? 1 / 24 : daysIn(STEPS[time as StepName]);
  return unit === "span" ? days : DAYS_PER_YEAR / days;
}

/**
 * @example
 * splitTimeUnit("2 weeks"); // { amount: "2", time: "week" }
 * splitTimeUnit("month"); // { amount: 1, time: "month" }
 */
export function splitTimeUnit(cell: Cell): { amount: Cell; time?: string } {
  if (typeof cell !== "string") return { amount: cell };
  const text = cell.trim();
  const [, amount = 1, word = text] = WITH_UNIT.exec(text) ?? [];
  const time =
    withoutTime(word).trim() === "" ? timeNamedIn(word) : amount === 1 ? undefined : SHORT_NAMES[word.toLowerCase()];
  return time ? { amount, time } : { amount: cell };
}
