import { exact, quoted } from "../common/format";
import type { Value } from "../models/description";

/** A cell as it arrives: a number, text, a boolean, null, or an error object. */
export type Cell = unknown;
export type Grid = readonly (readonly Cell[])[];

const ERROR_TEXT =
  /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!|SPILL!|CALC!|BUSY!|GETTING_DATA|BLOCKED!|CONNECT!|FIELD!|UNKNOWN!)$/;

export function isBlank(cell: Cell): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** Excel may pass a blank cell as 0, so a direct argument treats them alike. */
export function isOmitted(cell: Cell): boolean {
  return cell === 0 || isBlank(cell);
}

/** Functions receive an error as an object with a code, and the pane reads it as text. */
export function errorOf(cell: Cell): string | undefined {
  if (typeof cell === "string") return ERROR_TEXT.test(cell) ? cell : undefined;
  if (typeof cell !== "object" || cell === null || Array.isArray(cell)) return undefined;
  const { code, basicValue } = cell as { code?: string; basicValue?: string };
  return String(code ?? basicValue ?? "#VALUE!");
}

/** A cell as a message shows it. */
export function shown(cell: Cell): string {
  if (Array.isArray(cell)) return "a range";
  if (typeof cell === "number") return exact(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return errorOf(cell) ?? quoted(typeof cell === "string" ? cell : "");
}

/** No function takes this many rows, or a history this many columns, so such a range is whole columns or rows. */
const WHOLE = { rows: 200100, columns: 16384 };

/** Drops the empty end of a list. Where Excel passes empty cells as 0, that end is made of zeros. */
function trimmed<Item>(items: readonly Item[], cellsOf: (item: Item) => readonly Cell[]): readonly Item[] {
  const isEmpty = cellsOf(items.at(-1)!).includes(0) ? isOmitted : isBlank;
  let length = items.length;
  while (length > 1 && cellsOf(items[length - 1]).every(isEmpty)) length--;
  return items.slice(0, length);
}

/** An argument as rows of cells. A reference such as A:A is cut off after its last filled cell. */
export function asGrid(argument: Cell): Grid {
  if (!Array.isArray(argument)) return [[argument]];
  const grid = Array.isArray(argument[0]) || argument.length === 0 ? (argument as Grid) : [argument as Cell[]];
  if (grid.length > WHOLE.rows) return trimmed(grid, (row) => row);
  if (grid[0]?.length !== WHOLE.columns) return grid;
  const width = trimmed([...grid[0].keys()], (column) => grid.map((row) => row[column])).length;
  return grid.map((row) => row.slice(0, width));
}

/** An optional range that was left out, or that points at one empty cell. */
export function isOmittedRange(argument: Cell): boolean {
  const grid = asGrid(argument);
  return grid.length <= 1 && (grid[0] ?? []).length <= 1 && isOmitted(grid[0]?.[0]);
}

export function transposed(grid: Grid): Grid {
  return (grid[0] ?? []).map((_, column) => grid.map((row) => row[column]));
}

/** A heading as text. */
export function headingOf(cell: Cell): string {
  return typeof cell === "string" || typeof cell === "number" ? String(cell).trim() : "";
}

/** A cell as it can be written again. An error becomes its text. */
export function asValue(cell: Cell): Value {
  return errorOf(cell) ?? (cell as Value | null) ?? "";
}
