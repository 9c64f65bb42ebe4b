import { type Cell, isBlank } from "../../sheet/cells";
import { firstEqualRows } from "../cells/coded-table";
import { cellAt, type NamedColumn, sampleRows, usedCodes } from "./named-columns";

// What a column's cells show, whatever its heading says.

/** Fewer lines than this cannot show that a column differs on every line. */
const LEAST_LINES = 16;

export const isOwnToEachLine = (column: NamedColumn): boolean =>
  column.codes.length >= LEAST_LINES && usedCodes(column).length > 0.9 * column.codes.length;

/** Whether two columns split the lines into the same groups, as an item's code and its name do. */
export function sortAlike(first: NamedColumn, second: NamedColumn): boolean {
  const rows = sampleRows(first.codes.length).filter(
    (row) => !isBlank(cellAt(first, row)) && !isBlank(cellAt(second, row)),
  );
  const count = (key: (row: number) => Cell): number => new Set(rows.map(key)).size;
  const pairs = count((row) => `${first.codes[row]} ${second.codes[row]}`);
  return pairs === count((row) => first.codes[row]) && pairs === count((row) => second.codes[row]);
}

export const isSame = (first: NamedColumn, second: NamedColumn): boolean =>
  sampleRows(first.codes.length).every((row) => cellAt(first, row) === cellAt(second, row));

/** How many different rows some columns have. */
export function kindsOf(...columns: NamedColumn[]): number {
  return firstEqualRows(columns).reduce((count, first, row) => count + Number(first === row), 0);
}

export const isFiner = (first: NamedColumn, second: NamedColumn): boolean =>
  usedCodes(first).length > 1.2 * usedCodes(second).length;

/** Headings such as "Item" also stand over a line's number within its order: 1, 2, 3, or 10, 20, 30. */
export function holdsPositions(column: NamedColumn): boolean {
  const numbers = usedCodes(column).map((code) => Number(column.values[code]));
  const step = Math.min(...numbers.slice(0, 100));
  return (
    [1, 10, 10000].includes(step) && numbers.every((number) => number % step === 0 && number <= step * numbers.length)
  );
}
