import { percent, rounded } from "../../common/format";
import type { Unit } from "../../models/description";
import type { Content } from "../../sheet/layout";

export const WHOLE = "#,##0";
export const ONE_DECIMAL = "#,##0.0";
export const TWO_DECIMALS = "#,##0.00";
export const PERCENTAGE = "0.0%";
export const CHANGE_FORMAT = "+0.0%;-0.0%;0.0%";
/** With the month's name, it reads the same in every country. */
export const DATE = "d mmm yyyy";

/** What stands before an amount: "£", or "CHF" and a space. */
function signOf(currency: string): string {
  return /\p{L}\.?$/u.test(currency) ? `${currency}\u00a0` : currency;
}

/** A number format for money. An empty `currency` gives the bare number. */
export function moneyFormat(currency: string, digits: string = TWO_DECIMALS): string {
  return currency ? `"${signOf(currency).replaceAll('"', "")}"${digits}` : digits;
}

/** As the format PERCENTAGE shows it. */
export function percentageText(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

/** A computed figure inside a sentence. */
export function figureText(unit: Unit, value: number): string {
  return unit === "fraction" ? percent(value) : rounded(value);
}

/** An amount inside a sentence. */
export function moneyText(currency: string, amount: number, decimals: number = 0): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return signOf(currency) + amount.toLocaleString("en-US", digits);
}

/** An input is shown as it was typed, unless it has more digits than a cell can show. */
export function inputFormats(values: readonly Content[]): string[] {
  return values.map((value) =>
    typeof value === "number" && String(value).length > 12 ? numberFormat("factor", value) : "General",
  );
}

/** A number format that shows about five digits of a value like `typical`. A cost or a quantity has two decimals or none. */
export function numberFormat(unit: Unit, typical: unknown): string {
  if (unit === "fraction") return "0.00%";
  if (unit === "count") return WHOLE;
  if (unit === "text" || unit === "yesOrNo") return "General";
  if (unit === "days") return TWO_DECIMALS;
  const size = typeof typical === "number" ? Math.abs(typical) : 0;
  if (unit === "perYear") return size < 100 ? ONE_DECIMAL : WHOLE;
  if (["costPerPeriod", "costPerYear", "money", "quantity"].includes(unit) && size >= 0.1)
    return size < 1e4 ? TWO_DECIMALS : WHOLE;
  const decimals = size < 1e-7 ? 2 : Math.max(0, 4 - Math.floor(Math.log10(size)));
  return decimals ? `#,##0.${"0".repeat(Math.min(decimals, 8))}` : WHOLE;
}

/** For a column of unlike measures. Two decimals keep their points in line, unless a value would be lost in them. */
export function measureFormat(unit: Unit, value: unknown): string {
  const isTiny = typeof value === "number" && Math.abs(value) < 1 && unit !== "costPerPeriod";
  const own = numberFormat(unit, value);
  return own === "General" || unit === "fraction" || unit === "count"
    ? own
    : isTiny && value !== 0
      ? "#,##0.0000"
      : TWO_DECIMALS;
}
