import { withoutAccents } from "../../common/names";
import { mondayOfWeek, serialOf, type StepName, STEPS } from "../../demand/calendar";
import type { Cell } from "../../sheet/cells";
import { fullYear, monthNamed } from "./dates";

/** A heading such as "Jan-24", "2026-W05" or "Period 3". */
export interface PeriodName {
  /** "monthOrWeek" is 202405 or 2024-05, which only the others in its list can settle. */
  unit: "day" | "week" | "month" | "quarter" | "year" | "monthOrWeek" | "unnamed";
  number: number;
  year?: number;
}

const YEAR = String.raw`(?:fy ?|cy ?|')?(?<year>(?:19|20)\d\d|\d\d)`;
const LONG_YEAR = String.raw`(?:fy ?|cy ?)?(?<year>(?:19|20)\d\d)`;
const NUMBER = String.raw`(?<number>\d{1,4})`;
const JOIN = String.raw`[ ._/,-]*`;
const GAP = String.raw`(?:[ ._/,-]+|(?=['f]))`;
const MONTH_NAME = String.raw`(?<name>[a-z]{3,9})`;

const WORDS: [PeriodName["unit"], string][] = [
  ["week", "w|wk|week|cw|kw"],
  ["month", "m|mo|mth|month"],
  ["quarter", "q|qtr|quarter"],
  ["day", "d|day"],
  ["unnamed", "p|per|period|t|bucket"],
];

const FORMS = (
  [
    ...WORDS.flatMap(([unit, words]) => [
      [unit, `(?:${words})${JOIN}${NUMBER}(?:${GAP}${YEAR})?`],
      [unit, `${YEAR}${JOIN}(?:${words})${JOIN}${NUMBER}`],
    ]),
    ["quarter", `(?<number>[1-4])q${JOIN}${YEAR}`],
    ["month", `${MONTH_NAME}${JOIN}(?:${YEAR})?`],
    ["month", `${YEAR}${JOIN}${MONTH_NAME}`],
    ["monthOrWeek", String.raw`${LONG_YEAR}(?:[ ._/-]|(?=\d\d$))(?<number>\d\d?)`],
    ["monthOrWeek", String.raw`(?<number>\d\d?)[ ._/-]${LONG_YEAR}`],
    ["year", LONG_YEAR],
    ["year", String.raw`fy ?(?<year>\d\d)`],
  ] as [PeriodName["unit"], string][]
).map(([unit, pattern]) => ({ unit, pattern: new RegExp(`^${pattern}$`, "i") }));

const MOST_IN_A_YEAR: Partial<Record<PeriodName["unit"], number>> = {
  week: 53,
  monthOrWeek: 53,
  month: 12,
  quarter: 4,
};

/**
 * @example
 * periodNameOf("Q3 2026"); // { unit: "quarter", number: 3, year: 2026 }
 */
export function periodNameOf(cell: Cell): PeriodName | undefined {
  if (typeof cell === "number" ? !Number.isInteger(cell) : typeof cell !== "string" || cell.length > 30)
    return undefined;
  const text = withoutAccents(String(cell)).trim().replace(/\s+/g, " ").replace("’", "'");
  for (const { unit, pattern } of FORMS) {
    const parts = pattern.exec(text)?.groups as Partial<Record<string, string>> | undefined;
    if (!parts) continue;
    const year = parts.year === undefined ? undefined : fullYear(parts.year);
    if (unit === "year") return { unit, number: 1, year };
    const number = parts.name ? monthNamed(parts.name) : Number(parts.number);
    const isNumbered = year === undefined && !parts.name;
    if (isNumbered || (number >= 1 && number <= (MOST_IN_A_YEAR[unit] ?? Infinity))) return { unit, number, year };
  }
  return undefined;
}

/** The length that a list of names of one unit stands for. Numbers up to 12 after a year are months. */
export function stepOfNames(names: readonly PeriodName[]): StepName | undefined {
  const { unit } = names[0];
  if (unit === "monthOrWeek") return names.some(({ number }) => number > 12) ? "week" : "month";
  return unit === "unnamed" ? undefined : unit;
}

/** The first day of a period whose name has a year. */
export function firstDayOfName({ year, number }: PeriodName, step: StepName): number | undefined {
  if (year === undefined) return undefined;
  if (step === "week") return mondayOfWeek(year, number);
  return STEPS[step].unit === "day"
    ? serialOf(year, 1, number)
    : serialOf(year, (number - 1) * STEPS[step].count + 1, 1);
}
