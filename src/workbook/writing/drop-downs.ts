import type { Move } from "../../reports/carry-over/format-moves";
import type { Area } from "../../sheet/layout";
import { type Context, rangeAt } from "../excel";

// Clearing cells removes their validation, and copying formats does not bring it back.

/** A list to choose from, and the cells that are to have it. */
export interface DropDown {
  part: Area;
  list: Excel.ListDataValidation;
  errorAlert: Excel.DataValidationErrorAlert;
}

/** Of the user's columns that have one list all the way down. */
export async function dropDownsOf(
  context: Context,
  sheet: Excel.Worksheet,
  columns: readonly Move[],
): Promise<DropDown[]> {
  if (columns.length === 0) return [];
  const all = columns.map(({ from, to }) => ({ to, validation: rangeAt(sheet, from).dataValidation.load("type") }));
  await context.sync();
  const lists = all.filter(({ validation }) => validation.type === "List");
  for (const { validation } of lists) validation.load(["rule", "errorAlert"]);
  if (lists.length) await context.sync();
  return lists.map(({ to, validation }) => ({
    part: to,
    list: validation.rule.list!,
    errorAlert: validation.errorAlert,
  }));
}

export function setDropDown(sheet: Excel.Worksheet, { part, list, errorAlert }: DropDown): void {
  const validation = rangeAt(sheet, part).dataValidation;
  validation.clear();
  validation.rule = { list };
  validation.errorAlert = errorAlert;
}
