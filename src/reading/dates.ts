import type { Cell } from "../sheet/cells";

export type DateOrder = "dayFirst" | "monthFirst";

/** The day that a cell means, as Excel's serial number, under each order. Most cells mean the same under both. */
export type DateReadings = Partial<Record<DateOrder, number>>;

const MILLISECONDS_PER_DAY = 86400000;
const SERIAL_OF_1970 = 25569;
const LAST_SERIAL = 2958465;
const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
const TIME = /[T\s,]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(Z|UTC|[+-]\d\d(:?\d\d)?)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;

function serialOf(year: string, month: number, day: number): number | undefined {
  // Excel reads two-digit years as 1930 to 2029.
  const full = year.length === 2 ? Number(year) + (Number(year) < 30 ? 2000 : 1900) : Number(year);
  const date = new Date(Date.UTC(full, month - 1, day));
  const exists = full >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / MILLISECONDS_PER_DAY + SERIAL_OF_1970 : undefined;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function either(serial: number | undefined): DateReadings {
  return { dayFirst: serial, monthFirst: serial };
}

export function dateReadingsOf(cell: Cell): DateReadings {
  if (typeof cell === "number" && cell <= LAST_SERIAL) return either(cell >= 1 ? Math.floor(cell) : undefined);
  if (typeof cell !== "string" && typeof cell !== "number") return {};
  const text = String(cell).slice(0, 80).trim().replace(TIME, "").replace(WEEKDAY, "");
  let match: RegExpExecArray | null;
  if ((match = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text))) {
    return either(serialOf(match[1], Number(match[2]), Number(match[3])));
  }
  if ((match = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/.exec(text))) {
    const [first, second] = [Number(match[1]), Number(match[2])];
    return { dayFirst: serialOf(match[3], second, first), monthFirst: serialOf(match[3], first, second) };
  }
  if ((match = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-z]{3,})[-/., ]*(\d{4}|\d\d)$/i.exec(text))) {
    return either(serialOf(match[3], monthNamed(match[2]), Number(match[1])));
  }
  if ((match = /^([a-z]{3,})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/i.exec(text))) {
    return either(serialOf(match[3], monthNamed(match[1]), Number(match[2])));
  }
  return /^\d{5}([.,]\d+)?$/.test(text) ? either(parseInt(text, 10)) : {};
}
