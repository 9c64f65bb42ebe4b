import type { Area } from "../sheet/layout";
import { scaleColour } from "../sheet/styles";
import type { Sheet, Spreadsheet } from "./spreadsheet";

/** Univer's free edition has no conditional formats here, so a scale is painted once. */
export function paintScale(spreadsheet: Spreadsheet, sheet: Sheet, part: Area): void {
  const values = spreadsheet.values(sheet, part);
  const numbers = values.flat().filter((value) => typeof value === "number");
  const [lowest, highest] = [Math.min, Math.max].map((pick) =>
    numbers.reduce((first, second) => pick(first, second), numbers[0]),
  );
  spreadsheet.update(sheet, part, (down, across) => {
    const value = values[down][across];
    return typeof value === "number" ? { s: { bg: { rgb: scaleColour(value, lowest, highest) } } } : undefined;
  });
}
