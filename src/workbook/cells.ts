import { type Control, stopIfCancelled } from "../common/task";
import type { Value } from "../models/description";
import type { Cell } from "../sheet/cells";
import type { Area } from "../sheet/layout";
import { codeOf, type Context, rangeAt } from "./excel";

const CELLS_PER_READ = 80000;
const MAX_TEXT = 32766;

/** Excel reads text as if it were typed, so "=1+1", "00123" and "1-2" need the leading apostrophe to stay text. */
export function literal(value: Value): Value {
  return typeof value === "string" && value !== "" ? `'${value.slice(0, MAX_TEXT)}` : value;
}

/** About how many characters a row takes as JSON. */
export function sizeOfRow(row: readonly unknown[]): number {
  return row.reduce<number>(
    (size, cell) => size + (typeof cell === "string" ? cell.length + 6 : typeof cell === "object" ? 200 : 24),
    4,
  );
}

/** Reads an area in slabs under the 5 MB limit. */
async function readSlabs(
  context: Context,
  sheet: Excel.Worksheet,
  part: Area,
  properties: string[],
  take: (range: Excel.Range) => Cell[][],
  control: Control,
): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  let height = Math.ceil(CELLS_PER_READ / part.columns);
  while (rows.length < part.rows) {
    const range = rangeAt(sheet, {
      ...part,
      row: part.row + rows.length,
      rows: Math.min(height, part.rows - rows.length),
    }).load(properties);
    try {
      await context.sync();
      for (const row of take(range)) rows.push(row);
    } catch (error) {
      // Long texts can make a slab too large.
      if (codeOf(error) !== "ResponsePayloadSizeLimitExceeded" || height === 1) throw error;
      height = Math.ceil(height / 4);
    }
    stopIfCancelled(control);
    control.onProgress?.(rows.length / part.rows);
  }
  return rows;
}

/** Errors come as objects with a code, as they reach a function, so that text is never taken for one. */
export function readValues(
  context: Context,
  sheet: Excel.Worksheet,
  part: Area,
  control: Control = {},
): Promise<Cell[][]> {
  const take = ({ values, valueTypes }: Excel.Range): Cell[][] =>
    (values as Cell[][]).map((row, down) =>
      row.map((value, across) => (valueTypes[down][across] === Excel.RangeValueType.error ? { code: value } : value)),
    );
  return readSlabs(context, sheet, part, ["values", "valueTypes"], take, control);
}

/** Each cell's formula, or its constant. */
export function readContents(
  context: Context,
  sheet: Excel.Worksheet,
  part: Area,
  control: Control = {},
): Promise<Cell[][]> {
  return readSlabs(context, sheet, part, ["formulas"], (range) => range.formulas as Cell[][], control);
}

/** Each cell's number format. */
export function readFormats(context: Context, sheet: Excel.Worksheet, part: Area): Promise<string[][]> {
  return readSlabs(context, sheet, part, ["numberFormat"], (range) => range.numberFormat as Cell[][], {}) as Promise<
    string[][]
  >;
}
