import type { Task } from "../../common/task";
import { type Cell, errorOf, type Grid } from "../../sheet/cells";

// An export repeats a few dates, codes and statuses over very many lines. So each distinct cell is kept and judged once,
// and a line holds only its number. This is known as dictionary encoding.

export interface CodedColumn {
  values: Cell[];
  /** For each row, the position of its cell in `values`. */
  codes: Uint32Array;
}

export interface CodedTable {
  height: number;
  columns: CodedColumn[];
}

const ROWS_PER_STEP = 20000;

/** Gives each distinct cell a number, and adds the new ones to `values`. */
function coder(values: Cell[]): (cell: Cell) => number {
  const known = new Map<Cell, number>();
  return (cell) => {
    const plain = cell === null || cell === undefined ? "" : typeof cell === "object" ? errorOf(cell) : cell;
    let code = known.get(plain);
    if (code === undefined) known.set(plain, (code = values.push(plain) - 1));
    return code;
  };
}

/** An error becomes its text, such as #N/A. */
export function* codedTableOf(grid: Grid): Task<CodedTable> {
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns: CodedColumn[] = [];
  for (let index = 0; index < width; index++) {
    const column: CodedColumn = { values: [], codes: new Uint32Array(grid.length) };
    const codeOf = coder(column.values);
    for (let row = 0; row < grid.length; row++) {
      column.codes[row] = codeOf(grid[row][index]);
      if (row % ROWS_PER_STEP === 0) yield index / width;
    }
    columns.push(column);
  }
  return { height: grid.length, columns };
}

/** The first `height` rows as cells. */
export function gridOf(table: CodedTable, height: number = table.height): Cell[][] {
  return Array.from({ length: Math.min(height, table.height) }, (_, row) =>
    table.columns.map(({ values, codes }) => values[codes[row]]),
  );
}

/** The column with each cell changed. Cells that become equal share a code. */
export function recoded({ values, codes }: CodedColumn, change: (cell: Cell) => Cell): CodedColumn {
  const changed: CodedColumn = { values: [], codes: new Uint32Array(codes.length) };
  const codeOf = coder(changed.values);
  const newCodes = new Int32Array(values.length).fill(-1);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (newCodes[code] < 0) newCodes[code] = codeOf(change(values[code]));
    changed.codes[row] = newCodes[code];
  }
  return changed;
}

/** A column's rows, with those of equal cells together and in their order. */
export function rowsByCode({ values, codes }: CodedColumn): Uint32Array {
  const starts = new Uint32Array(values.length + 1);
  for (let row = 0; row < codes.length; row++) starts[codes[row] + 1]++;
  for (let code = 0; code < values.length; code++) starts[code + 1] += starts[code];
  const rows = new Uint32Array(codes.length);
  for (let row = 0; row < codes.length; row++) rows[starts[codes[row]]++] = row;
  return rows;
}

/** For each row, the first row that is equal to it in all of these columns. */
export function firstEqualRows(columns: readonly CodedColumn[]): Uint32Array {
  const lists = columns.map(({ codes }) => codes);
  const firsts = new Uint32Array(lists[0].length);
  // A hash table with open addressing. A Map would need a string for each of a million rows.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * firsts.length + 2))).fill(-1);
  const mask = slots.length - 1;
  function isEqual(first: number, second: number): boolean {
    for (const codes of lists) if (codes[first] !== codes[second]) return false;
    return true;
  }
  for (let row = 0; row < firsts.length; row++) {
    let hash = 0;
    for (const codes of lists) hash = Math.imul(hash ^ (hash >>> 15) ^ codes[row], 0x9e3779b1);
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] >= 0 && !isEqual(slots[slot], row)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = row;
    firsts[row] = slots[slot];
  }
  return firsts;
}
