import { array, type InferOutput, object, optional, string } from "valibot";
import type { Task } from "../../common/task";
import { Fingerprint } from "../../sheet/fingerprint";
import { skeletonOf } from "../../sheet/formula-text";
import { type Block, type Content, type Layout, tablesOf } from "../../sheet/layout";

// A digest tells later which cells of a result someone has typed, even after they have sorted its rows. A typed cell
// lies where a row that was not written crosses a column that has changed. It is stored: see docs/stored-format.md.

const TABLE_DIGEST = object({
  name: string(),
  headings: array(string()),
  keys: array(string()),
  inputs: array(string()),
  /** The whole header as it was written, with the user's own columns. */
  header: array(string()),
  /** The user's cells that were on the header's row already when it came there. */
  bystanders: optional(array(string())),
  /** A mark for each column. */
  columns: array(string()),
  /** The marks of the rows, joined. A very long table has none. */
  rows: optional(string()),
  /** A shorter mark for each cell, row by row. Only a short table has them. */
  cells: optional(string()),
});

export const DIGEST = object({
  tables: array(TABLE_DIGEST),
  /** The marks of the cells outside the tables, row by row. */
  others: string(),
});

export type TableDigest = InferOutput<typeof TABLE_DIGEST>;
export type Digest = InferOutput<typeof DIGEST>;

const MARK_LENGTH = 5;
export const CELL_MARK_LENGTH = 3;
const MOST_MARKED = { rows: 20000, cells: 20000 };
/** Programs round the last digits of a number differently. */
const DIGITS = 12;

/** A formula counts without its references, which move. */
export function hashOf(cell: Content): number {
  if (cell === "") return 0;
  if (typeof cell === "number") return new Fingerprint().addText(cell.toPrecision(DIGITS)).hash;
  const text = typeof cell === "object" ? skeletonOf(cell.formula.replace(/\{\d+\}/g, "A1")) : String(cell);
  // Excel keeps no more of a text than this, and may or may not give back the apostrophe that marks it.
  return new Fingerprint().addText(text.slice(0, 32000).replace(/^'+/, "")).hash;
}

function mixed(first: number, second: number): number {
  const product = Math.imul(first ^ Math.imul(second, 0x9e3779b1), 0x85ebca6b);
  return Math.imul(product ^ (product >>> 15), 0xc2b2ae35) >>> 0;
}

export function markOf(hash: number, length: number = MARK_LENGTH): string {
  return (hash % 36 ** length).toString(36).padStart(length, "0");
}

export const cellMarkOf = (cell: Content): string => markOf(hashOf(cell), CELL_MARK_LENGTH);

export function marksIn(joined: string, length: number = MARK_LENGTH): string[] {
  return joined.match(new RegExp(`.{${length}}`, "g")) ?? [];
}

export type TableShape = Pick<TableDigest, "name" | "headings" | "keys" | "inputs">;

/** The marks of a table's rows and columns, whatever the order of the rows. Cells that are meant to be typed in do not count in a row's. */
export function* marksOf(
  { headings, keys, inputs }: TableShape,
  body: readonly (readonly Content[])[],
): Task<{ rows: string[]; columns: string[] }> {
  const isCounted = headings.map((heading) => !inputs.includes(heading));
  const keyColumns = keys.map((key) => headings.indexOf(key));
  const columns = headings.map(() => 0);
  const rows: string[] = [];
  for (const cells of body) {
    const hashes = cells.map(hashOf);
    const key = keyColumns.reduce((hash, column) => mixed(hash, hashes[column]), 1);
    hashes.forEach((hash, column) => (columns[column] = (columns[column] + (hash && mixed(hash, key))) >>> 0));
    yield rows.push(markOf(hashes.filter((_, column) => isCounted[column]).reduce(mixed, 1))) / body.length;
  }
  return { rows, columns: columns.map((hash) => markOf(hash)) };
}

export function shapeOf({ tableName, cells: [header], keys, inputs = [] }: Block): TableShape {
  const headings = header.map(String);
  return { name: tableName!, headings, keys: keys ?? [headings[0]], inputs };
}

/** `written` is the same layout with the user's columns in it. */
export function* digestOf(
  layout: Layout,
  written: Layout,
  bystanders: Partial<Record<string, string[]>> = {},
): Task<Digest> {
  const tables: TableDigest[] = [];
  for (const block of tablesOf(layout)) {
    const { rows, columns } = yield* marksOf(shapeOf(block), block.cells.slice(1));
    const isShort = rows.length * columns.length <= MOST_MARKED.cells;
    tables.push({
      ...shapeOf(block),
      header: shapeOf(written.blocks.find(({ tableName }) => tableName === block.tableName)!).headings,
      bystanders: bystanders[block.tableName!]?.length ? bystanders[block.tableName!] : undefined,
      columns,
      rows: rows.length > MOST_MARKED.rows ? undefined : rows.join(""),
      cells: isShort ? block.cells.slice(1).flat().map(cellMarkOf).join("") : undefined,
    });
  }
  const others = layout.blocks
    .filter(({ tableName }) => !tableName)
    .flatMap(({ row, column, cells }) =>
      cells.flatMap((line, down) => line.map((cell, across) => ({ row: row + down, column: column + across, cell }))),
    )
    .filter(({ cell }) => cell !== "")
    .sort((first, second) => first.row - second.row || first.column - second.column);
  return { tables, others: others.map(({ cell }) => markOf(hashOf(cell))).join("") };
}
