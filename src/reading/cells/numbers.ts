import { InputError } from "../../common/errors";
import { type Cell, errorOf, isBlank, shown } from "../../sheet/cells";
import { type DecimalMark, isAmbiguous, readingsOf, readsAsNumber } from "./number-text";

/** Reads a cell that is not blank. Without a known `mark`, a text with two readings is refused. */
export function readNumber(cell: Cell, name: string, mark?: DecimalMark): number {
  if (typeof cell === "number") return cell;
  if (errorOf(cell)) throw new InputError(`${name} holds the error ${shown(cell)}, and must be a number.`, name);
  const readings = typeof cell === "string" ? readingsOf(cell) : {};
  if (isAmbiguous(readings) && !mark) {
    throw new InputError(
      `${name} (${shown(cell)}) is ambiguous: it could be ${readings["."]} or ${readings[","]}. Enter it as a number.`,
      name,
    );
  }
  const value = (mark && readings[mark]) ?? readings["."] ?? readings[","];
  if (value === undefined) throw new InputError(`${name} (${shown(cell)}) must be a number.`, name);
  return value;
}

/** Reads a value that stands alone. Blank is 0, and a lone point is a decimal point, as in a formula. */
export function readArgument(cell: Cell, name: string): number {
  if (typeof cell === "number") return cell;
  if (isBlank(cell)) return 0;
  if (Array.isArray(cell) && cell.length === 1) return readArgument(cell[0], name);
  return readNumber(cell, name, typeof cell === "string" && cell.includes(".") ? "." : undefined);
}

/** Accountants and reports write a dash for 0, perhaps beside a currency sign. */
export function isDash(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*\p{Sc}?\s*[-–—−]{1,2}\s*\p{Sc}?\s*$/u.test(cell);
}

/** The words that exports write for a value that is not known. */
export function saysUnknown(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*(n[/.]?a\.?|nan|null|missing|\?)\s*$/i.test(cell);
}

export function isNumeric(cell: Cell): boolean {
  return typeof cell === "number" || (typeof cell === "string" && readsAsNumber(cell));
}
