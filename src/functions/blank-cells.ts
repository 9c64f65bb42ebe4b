import { InputError } from "../common/errors";
import { warning } from "../common/findings";
import type { Value } from "../models/description";
import { asGrid, type Cell, type Grid, isBlank } from "../sheet/cells";

// Some builds of Excel pass a blank cell within a range as 0. Only the sheet can then tell the two apart.

/** Reads the first `rows` and `columns` at an address. A blank is empty text. */
export type CellReader = (address: string, rows: number, columns: number) => Promise<Grid | undefined>;

const NOT_CHECKED = warning(
  "blanks",
  "Excel may pass them as 0, and the cells could not be checked. Calculate it again to retry.",
);

const host: { readCells?: CellReader; keepsBlanks?: boolean } = {};

/** Outside Excel there is no reader, and a 0 is a 0. */
export function setCellReader(readCells: CellReader | undefined): void {
  Object.assign(host, { readCells, keepsBlanks: false });
}

/** The range with its blanks put back, or undefined if the sheet does not hold what was passed. */
function withBlanksOf(given: Grid, read: Grid | undefined): Grid | undefined {
  const agrees = (cell: Cell, onSheet: Cell): boolean =>
    typeof cell !== "number" || cell === onSheet || (cell === 0 && onSheet === "");
  if (!read || !given.every((row, down) => row.every((cell, across) => agrees(cell, read[down]?.[across]))))
    return undefined;
  return given.map((row, down) => row.map((cell, across) => (cell === 0 ? read[down][across] : cell)));
}

/** `addresses` is undefined under metadata that Excel has cached from an earlier release. */
export async function withBlanks(
  values: Cell[],
  addresses: readonly (string | undefined)[] | undefined,
): Promise<{ values: Cell[]; isInDoubt: boolean }> {
  const checked = { values: [...values], isInDoubt: false };
  for (const [position, value] of values.entries()) {
    if (!host.readCells || host.keepsBlanks || !Array.isArray(value)) continue;
    const given = asGrid(value);
    // Only a blank arrives as null. Empty text could also be a formula's result.
    if (given.some((row) => row.includes(null))) host.keepsBlanks = true;
    if (host.keepsBlanks || !given.some((row) => row.includes(0))) continue;
    const address = addresses?.[position];
    // An array that a formula made has no address, and no blanks.
    if (addresses && !address) continue;
    const read = address
      ? await host.readCells(address, given.length, given[0].length).catch(() => undefined)
      : undefined;
    const restored = withBlanksOf(given, read);
    if (restored) checked.values[position] = restored;
    else checked.isInDoubt ||= !given.some((row) => row.some(isBlank));
  }
  return checked;
}

/** How a function's result says that its blanks could not be checked. */
export type DoubtTeller = (result: Value[][]) => Value[][];

function noted(row: Value[], column: number): Value[] {
  return row.map((cell, index) => (index === column ? `${NOT_CHECKED.message} ${cell}`.trim() : cell));
}

/** Says it once, in the first row of a result that has a note column. It adds that row if need be. */
export function inFirstNote(result: Value[][]): Value[][] {
  const [header, first = header.map(() => ""), ...rest] = result;
  return header.at(-1) === "note" ? [header, noted(first, header.length - 1), ...rest] : result;
}

/** Says it in a last row with this label, which is added if need be. */
export function inLastRow(label: string, column: number): DoubtTeller {
  return (result) => {
    const last = result.at(-1)!;
    if (last[0] === label) return [...result.slice(0, -1), noted(last, column)];
    return [...result, noted([label, ...new Array<Value>(last.length - 1).fill("")], column)];
  };
}

/** A history has no place for a note. A blank that passed as 0 would show as an item or a location, so that is refused. */
export function refuseCodeZero(history: Value[][]): Value[][] {
  const labels = history[0].filter((heading) => typeof heading === "string").length;
  if (history.some((row) => row.slice(0, labels).some((code) => String(code) === "0")))
    throw new InputError(
      "An item or a location is 0, which may be an empty cell: the cells could not be checked. Leave out empty rows, or calculate it again.",
    );
  return history;
}
