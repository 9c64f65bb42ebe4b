import { InputError } from "../common/errors";
import { rounded } from "../common/format";
import type { Unit, Value } from "../models/description";
import { readArgument } from "../reading/cells/numbers";

/** A value as the pane shows it. */
export function display(value: Value, unit?: Unit): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return value || "–";
  return unit === "fraction" ? `${(100 * value).toFixed(2)}%` : rounded(value);
}

export function typedNumber(text: string, name: string): number {
  if (text.trim() === "") throw new InputError(`${name} is empty.`, name);
  const value = readArgument(text, name);
  if (!Number.isFinite(value)) throw new InputError(`${name} is too large.`, name);
  return value;
}

export function optionalNumber(text: string, name: string): number | undefined {
  return text.trim() === "" ? undefined : typedNumber(text, name);
}

/** "10" and "10%" both mean a tenth. */
export function typedPercent(text: string, name: string): number {
  return typedNumber(text.trim() === "" || text.includes("%") ? text : `${text}%`, name);
}

/** For a field in percent, where 0.25 is more likely meant as 25% than as a quarter of one. */
export function typedShare(text: string, name: string): number {
  const share = typedPercent(text, name);
  if (text.includes("%") || share <= 0 || share > 0.01) return share;
  throw new InputError(
    `${name} (${text}) is in percent. Type ${percentText(100 * share)}, or ${text}% if you do mean that little.`,
    name,
  );
}

export function percentText(fraction: number): string {
  return String(Number((100 * fraction).toPrecision(13)));
}

/** Splits at the strongest separator there is, so that "0,5; 0,6" and "5,10,15" both work. */
export function listItems(text: string, name: string): string[] {
  const trimmed = text.replace(/\s+%/g, "%").trim();
  const separator = [/;/, /,\s+/, /\s+/].find((pattern) => pattern.test(trimmed)) ?? /,/;
  const items = trimmed.split(separator).filter((item) => item.trim() !== "");
  if (items.length === 0) throw new InputError(`${name} is empty.`, name);
  return items;
}
