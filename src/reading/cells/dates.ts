import { InputError } from "../../common/errors";
import { withoutAccents } from "../../common/names";
import { dateOf, serialOf } from "../../demand/calendar";
import { type Cell, shown } from "../../sheet/cells";

export type DateOrder = "dayFirst" | "monthFirst";

/** The day that a cell means, as Excel's serial number, under each order. Most cells mean the same under both. */
export type DateReadings = Partial<Record<DateOrder, number>>;

/** Numbers from 1954 to 2119 as dates. */
export const DATE_SERIALS = [20000, 80000];
const LAST_SERIAL = 2958465;
/** In English, German, French and Spanish, without their accents. */
const MONTHS = [
  "january januar janvier enero",
  "february februar fevrier febrero",
  "march marz mrz mars marzo",
  "april avril abril",
  "may mai mayo",
  "june juni juin junio",
  "july juli juillet julio",
  "august aout agosto",
  "september septembre septiembre",
  "october oktober octobre octubre",
  "november novembre noviembre",
  "december dezember decembre diciembre",
].map((names) => names.split(" "));
/** A time of day, perhaps with its zone. The day is taken as it is written. */
const TIME =
  /[T\s,]+(at )?\d{1,2}:\d\d([:.]\d\d([.,]\d+)?)?\s*([ap]\.? ?m\.?)?\s*(Z|[a-z]{2,4})?\s*([+-]\d\d?(:?\d\d)?)?$/i;
const PREFIX =
  /^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?|w\/[cbe]|(week|wk) (of|ending|starting|beginning|commencing))\s+/i;

/** Excel reads two-digit years as 1930 to 2029. */
export function fullYear(year: string): number {
  return year.length === 2 ? Number(year) + (Number(year) < 30 ? 2000 : 1900) : Number(year);
}

function existing(year: string, month: number, day: number): number | undefined {
  const serial = serialOf(fullYear(year), month, day);
  const date = dateOf(serial);
  return fullYear(year) >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? serial : undefined;
}

/** From 1 to 12, or 0 if it is no month's name. */
export function monthNamed(name: string): number {
  const start = name.toLowerCase();
  const months = MONTHS.flatMap((names, month) => (names.some((full) => full.startsWith(start)) ? month + 1 : []));
  return months.length === 1 ? months[0] : 0;
}

function either(serial: number | undefined): DateReadings {
  return { dayFirst: serial, monthFirst: serial };
}

/** A date without its time of day, so that the lines of one day are equal. */
export function withoutTimeOfDay(cell: Cell): Cell {
  if (typeof cell !== "string") return typeof cell === "number" ? Math.floor(cell) : cell;
  const isIso = cell[4] === "-" && cell[13] === ":" && (cell[10] === " " || cell[10] === "T");
  return isIso ? cell.slice(0, 10) : cell.slice(0, 80).trim().replace(TIME, "");
}

export function dateReadingsOf(cell: Cell): DateReadings {
  if (typeof cell === "number" && cell <= LAST_SERIAL) return either(cell >= 1 ? Math.floor(cell) : undefined);
  if (typeof cell !== "string" && typeof cell !== "number") return {};
  const text = withoutAccents(withoutTimeOfDay(String(cell)) as string)
    .replace(PREFIX, "")
    .replace(/ de /gi, " ");
  let match: RegExpExecArray | null;
  if ((match = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text))) {
    return either(existing(match[1], Number(match[2]), Number(match[3])));
  }
  if ((match = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/.exec(text))) {
    const [first, second] = [Number(match[1]), Number(match[2])];
    return { dayFirst: existing(match[3], second, first), monthFirst: existing(match[3], first, second) };
  }
  if ((match = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-z]{3,})[-/., ]*(\d{4}|\d\d)$/i.exec(text))) {
    return either(existing(match[3], monthNamed(match[2]), Number(match[1])));
  }
  if ((match = /^([a-z]{3,})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/i.exec(text))) {
    return either(existing(match[3], monthNamed(match[1]), Number(match[2])));
  }
  return /^\d{5}([.,]\d+)?$/.test(text) ? either(parseInt(text, 10)) : {};
}

/** The setting `today`, as Excel's serial number. */
export function readToday(cell: Cell): number {
  const { dayFirst, monthFirst } = dateReadingsOf(cell);
  if (dayFirst && monthFirst && dayFirst !== monthFirst)
    throw new InputError(
      `today (${shown(cell)}) could have the day or the month first. Write it as year-month-day.`,
      "today",
    );
  const day = dayFirst ?? monthFirst ?? NaN;
  if (day >= DATE_SERIALS[0] && day <= DATE_SERIALS[1]) return day;
  throw new InputError(`today (${shown(cell)}) must be a date, such as 2026-03-31.`, "today");
}

/** A heading such as "w/e 8 Mar 2026" names the last day of its week. */
export function namesWeekEnd(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*(w\/e|(week|wk) ending)\s/i.test(cell);
}
