import type { Task } from "../../common/task";
import type { Cell, Grid } from "../../sheet/cells";
import { type CodedTable, codedTableOf, gridOf } from "../cells/coded-table";
import { isIdentityHeading } from "./identity-headings";
import { MAX_TITLE_ROWS } from "./limits";

/** The user's table, as read from a sheet or a file. */
export interface Source {
  cells: Grid;
  /** Each column's number format, so that a code shown as 00123 is shown so again. */
  formats: string[];
  /** The sheet's number of its first row. */
  firstRowNumber?: number;
  /** The rows that are hidden, as by a filter. They count from 0. */
  hiddenRows?: number[];
}

/** A CSV file comes with its columns coded, so that a million lines never become rows of cells. */
export type TableSource = Source | (Partial<Omit<Source, "cells">> & { coded: CodedTable });

/** The columns that hold whole numbers under a heading of codes or locations. */
export function numberedCodeColumns(cells: Grid): number[] {
  const top = cells.slice(0, MAX_TITLE_ROWS);
  return [...(cells[0] ?? []).keys()].filter(
    (column) => top.some((row) => isIdentityHeading(row[column])) && cells.some((row) => Number.isInteger(row[column])),
  );
}

const isPadded = (format: string): boolean => /^0{2,}$/.test(format);

/** A code that is the number 123, shown as 00123, is 00123 to the user and to their ERP. */
function asShown(cell: Cell, format: string): Cell {
  return Number.isInteger(cell) && isPadded(format) ? String(cell).padStart(format.length, "0") : cell;
}

/**
 * Gives a column of codes the one format of its numbers. Where they have several, each becomes the text that it shows.
 * `formatAt` gives a row's format in that column.
 */
export function settleCodeFormat(
  { cells, formats }: { cells: Cell[][]; formats: string[] },
  column: number,
  formatAt: (row: number) => string,
): void {
  const own = new Set(cells.flatMap((row, index) => (Number.isInteger(row[column]) ? formatAt(index) : [])));
  if (![...own].some(isPadded)) {
    if (isPadded(formats[column])) formats[column] = "General";
    return;
  }
  formats[column] = own.size === 1 ? [...own][0] : "General";
  if (own.size > 1) cells.forEach((row, index) => (row[column] = asShown(row[column], formatAt(index))));
}

/** The first `height` rows, or all, with codes as they are shown. */
export function cellsOf(source: TableSource, height?: number): Grid {
  if ("coded" in source) return gridOf(source.coded, height);
  const { formats } = source;
  const cells = height === undefined ? source.cells : source.cells.slice(0, height);
  const padded = formats.some(isPadded) ? numberedCodeColumns(cells).filter((column) => isPadded(formats[column])) : [];
  if (padded.length === 0) return cells;
  return cells.map((row) =>
    row.map((cell, column) => (padded.includes(column) ? asShown(cell, formats[column]) : cell)),
  );
}

export function* codedOf(source: TableSource): Task<CodedTable> {
  return "coded" in source ? source.coded : yield* codedTableOf(cellsOf(source));
}
