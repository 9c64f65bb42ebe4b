export type DecimalMark = "." | ",";

/** What a text means under each decimal mark. "1,234" has two readings, and "abc" has none. */
export type Readings = Partial<Record<DecimalMark, number>>;

const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|kr\.?|zł|Kč|Fr\.?)`;
const DRESSED = new RegExp(
  String.raw`^([-+]?) ?(?:${CURRENCY} ?)?([-+]?)([\d.,][\d.,' ]*?)(?:e([-+]?\d+))? ?(?:(%)|${CURRENCY})? ?(-?)$`,
  "iu",
);
const DIGITS: Record<DecimalMark, RegExp> = {
  // The last alternative is Indian grouping: 12,34,567.
  ".": /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};
const LONGEST = 64;

/** Reads signs, accountants' brackets, currencies, percent signs and thousands separators. */
export function readingsOf(text: string): Readings {
  const tidy = text.normalize("NFKC").replace(/\s+/g, " ").replace(/[−–]/g, "-").replace(/’/g, "'").trim();
  const bracketed = tidy.startsWith("(") && tidy.endsWith(")");
  const match = tidy.length <= LONGEST && DRESSED.exec(bracketed ? tidy.slice(1, -1).trim() : tidy);
  if (!match) return {};
  const [, before, after, body, exponent, percent, trailing] = match;
  const signs = before + after + trailing + (bracketed ? "-" : "");
  if (signs.length > 1 || !/\d/.test(body)) return {};

  const readings: Readings = {};
  for (const mark of [".", ","] as const) {
    const parts = DIGITS[mark].exec(body);
    const power = Number(exponent ?? 0) - (percent ? 2 : 0);
    const value = parts ? Number(`${signs}0${parts[1].replace(/\D/g, "")}.${parts[3] ?? ""}e${power}`) : NaN;
    if (!Number.isNaN(value)) readings[mark] = value;
  }
  return readings;
}

export function readsAsNumber(text: string): boolean {
  return Object.keys(readingsOf(text)).length > 0;
}

export function isAmbiguous(readings: Readings): boolean {
  return readings["."] !== undefined && readings[","] !== undefined && readings["."] !== readings[","];
}

/** The decimal mark that a text proves, if any: "1,5" and "1.234,5" prove a comma. */
export function provenMark(readings: Readings): DecimalMark | undefined {
  if (readings["."] === undefined) return readings[","] === undefined ? undefined : ",";
  return readings[","] === undefined ? "." : undefined;
}
