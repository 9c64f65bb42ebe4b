import { serialAt } from "../../demand/calendar";
import { readingsOf } from "../../reading/cells/number-text";
import type { Entry } from "../spreadsheet";
import { demand } from "./objects";

const MAX_TEXT = 32767;
const MAX_FORMULA = 8192;

/** What Excel makes of a value that an add-in writes: it reads text as if it were typed. */
export function typedEntry(value: unknown, isContinental: boolean): Entry {
  if (value === null || typeof value === "number" || typeof value === "boolean") return value;
  demand(
    typeof value === "string" && value.length <= MAX_TEXT,
    "A cell takes a number, a boolean or up to 32,767 characters.",
  );
  if (value.startsWith("'")) return value.slice(1);
  const number = readingsOf(value)[isContinental ? "," : "."];
  if (number !== undefined) return number;
  if (/^[=+-]./s.test(value)) {
    demand(value.length <= MAX_FORMULA, "A formula has at most 8,192 characters.");
    return { formula: value.startsWith("=") ? value : `=${value}` };
  }
  if (/^(true|false)$/i.test(value)) return /^t/i.test(value);
  const monthFirst = isContinental ? value.replaceAll(".", "/").replace(/^(\d\d?)[-/](\d\d?)\b/, "$2/$1") : value;
  const isDate = /^\d{1,4}[-/]\d{1,2}([-/]\d{1,4})?$/.test(monthFirst);
  const date = isDate ? Date.parse(`${monthFirst.replaceAll("-", "/")} UTC`) : NaN;
  return Number.isNaN(date) ? value : serialAt(date);
}
