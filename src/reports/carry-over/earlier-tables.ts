import { rangeOf } from "../../common/lists";
import { runNow } from "../../common/task";
import { keyOf } from "../../reading/cells/codes";
import { area, type Area, overlaps, valueOf } from "../../sheet/layout";
import { marksOf, type TableDigest, type TableShape } from "./digest";
import { cellAt, type EarlierSheet } from "./earlier-sheet";

/** One of our tables as it now stands on the sheet. */
export interface EarlierTable {
  shape: TableShape & Partial<TableDigest>;
  headerRow: number;
  /** The sheet's rows under the header. */
  rows: number[];
  /** The sheet's column for each of our headings that is still there. */
  ours: Map<string, number>;
  /** The sheet's columns that the user has added: on its left, within it, or on its right. */
  theirs: number[];
  /** The rows just under it, where the user's columns may have their totals. */
  footerRows: number[];
  /** The Excel table, unless it has been turned into plain cells. */
  excelTable?: Area;
}

export const FOOTER_ROWS = 2;

const textAt = (sheet: EarlierSheet, row: number, column: number): string =>
  String(valueOf(cellAt(sheet, row, column)));

/** The first of the rows that have the most of its headings. Outside an Excel table, a few common words are not enough. */
function findHeaderRow(
  sheet: EarlierSheet,
  { headings, keys }: TableShape,
  taken: readonly number[],
): number | undefined {
  const { row, rows, column, columns } = sheet.result;
  let best: { row?: number; known: number } = { known: 1 };
  for (let candidate = row; candidate < row + rows && best.known < headings.length; candidate++) {
    const cells = rangeOf(column, columns).map((across) => cellAt(sheet, candidate, across));
    const known = headings.filter((heading) => cells.includes(heading)).length;
    if (known <= best.known || taken.includes(candidate)) continue;
    const isTable = sheet.tables.some((table) => table.row === candidate && overlaps(table, sheet.result));
    if (isTable || 2 * known > headings.length || (known > 3 && keys.every((key) => cells.includes(key))))
      best = { row: candidate, known };
  }
  return best.row;
}

/** A column of ours that has lost its heading is known by its cells. Else it is the nearest whose heading is new. */
function findRenamed(sheet: EarlierSheet, { shape, ours, rows, headerRow, excelTable }: EarlierTable): void {
  const { headings, columns, header = [] } = shape;
  for (const [index, heading] of headings.entries()) {
    if (!columns || ours.has(heading)) continue;
    const taken = new Set(ours.values());
    const free = rangeOf(sheet.result.column, sheet.result.columns).filter(
      (column) =>
        !taken.has(column) &&
        !header.includes(textAt(sheet, headerRow, column)) &&
        [headerRow, ...rows].some((row) => cellAt(sheet, row, column) !== ""),
    );
    const isSame = (column: number): boolean => {
      const placeOf = (name: string): number => (name === heading ? column : (ours.get(name) ?? -1));
      const body = rows.map((row) => headings.map((name) => cellAt(sheet, row, placeOf(name))));
      return runNow(marksOf(shape, body)).columns[index] === columns[index];
    };
    const place = (excelTable ?? sheet.result).column + header.indexOf(heading);
    const [nearest] = free.sort((first, second) => Math.abs(first - place) - Math.abs(second - place));
    const found = free.find(isSame) ?? nearest;
    if (found !== undefined) ours.set(heading, found);
  }
}

/**
 * The columns that go with a table: those within it, those that touch it, and on its right those that have a heading
 * in its header's row. Another table or a list that starts further up ends the search.
 */
function columnsBeside(sheet: EarlierSheet, { shape, headerRow, rows, ours, excelTable }: EarlierTable): number[] {
  const taken = new Set(ours.values());
  const first = Math.min(...taken, excelTable?.column ?? Infinity);
  const last = Math.max(...taken, excelTable ? excelTable.column + excelTable.columns - 1 : 0);
  const isFilled = (column: number): boolean => [headerRow, ...rows].some((row) => cellAt(sheet, row, column) !== "");
  const isOther = (column: number): boolean =>
    sheet.tables.some((table) => overlaps(table, area(headerRow, column, rows.length + 1))) ||
    [0, 1, 2].every((up) => cellAt(sheet, headerRow - up, column) !== "");
  const found = rangeOf(first, last - first + 1).filter((column) => !taken.has(column));
  for (let column = first - 1; isFilled(column) && !isOther(column); column--) found.unshift(column);
  const end = sheet.region.column + sheet.region.columns;
  for (let column = last + 1, edge = last; column < end && !isOther(column); column++) {
    if (shape.bystanders?.includes(textAt(sheet, headerRow, column))) continue;
    const hasHeading = textAt(sheet, headerRow, column) !== "" && typeof cellAt(sheet, headerRow, column) === "string";
    if (hasHeading || (column === edge + 1 && isFilled(column))) found.push((edge = column));
  }
  return found;
}

/** `isUntouched` says that all within the result's area is as it was written, whatever its headings. */
function findTable(
  sheet: EarlierSheet,
  shape: EarlierTable["shape"],
  taken: readonly number[],
  isUntouched: boolean,
): EarlierTable | undefined {
  const headerRow = findHeaderRow(sheet, shape, taken);
  if (headerRow === undefined) return undefined;
  const { result, region } = sheet;
  const excelTable = sheet.tables.find((table) => table.row === headerRow && overlaps(table, result));
  const ours = new Map<string, number>();
  // A table can have grown past the area that it was written to, and a later release may add a heading that the user has too.
  const width = sheet.digest ? region.column + region.columns - result.column : result.columns;
  for (const column of rangeOf(result.column, width)) {
    const heading = textAt(sheet, headerRow, column);
    const isOurs = shape.headings.includes(heading) || (isUntouched && heading !== "");
    if (isOurs && !ours.has(heading)) ours.set(heading, column);
  }
  let count = excelTable ? excelTable.rows - 1 : 0;
  const isRow = (row: number): boolean => [...ours.values()].some((column) => cellAt(sheet, row, column) !== "");
  // A line that is typed just under a table is one of its rows, whether or not Excel has taken it in.
  const isLine = (row: number): boolean =>
    cellAt(sheet, row, ours.get(shape.keys[0]) ?? -1) !== "" &&
    [...ours.values()].filter(
      (column) => typeof cellAt(sheet, row, column) !== "object" && cellAt(sheet, row, column) !== "",
    ).length > 1;
  while ((excelTable ? isLine : isRow)(headerRow + 1 + count)) count++;
  const table: EarlierTable = {
    shape,
    headerRow,
    rows: rangeOf(headerRow + 1, Math.max(1, count)),
    ours,
    theirs: [],
    footerRows: [],
    excelTable,
  };
  findRenamed(sheet, table);
  return { ...table, theirs: columnsBeside(sheet, table) };
}

/** A table that has been deleted is left out. */
export function findTables(
  sheet: EarlierSheet,
  shapes: readonly EarlierTable["shape"][],
  isUntouched: boolean,
): EarlierTable[] {
  const tables: EarlierTable[] = [];
  for (const shape of shapes) {
    const table = findTable(
      sheet,
      shape,
      tables.map(({ headerRow }) => headerRow),
      isUntouched,
    );
    if (table) tables.push(table);
  }
  // Between two tables there may be only one empty row.
  for (const table of tables)
    table.footerRows = rangeOf(table.rows.at(-1)! + 1, table.shape === shapes.at(-1) ? FOOTER_ROWS : 1);
  return tables;
}

/** What a row is about, by these headings. A code may be a number on one day and text on the next. */
export function keyAt(sheet: EarlierSheet, { ours }: EarlierTable, keys: readonly string[], row: number): string {
  return keyOf(keys.map((key) => valueOf(cellAt(sheet, row, ours.get(key) ?? -1))));
}

/** Tells whether a cell belongs to one of the tables, as ours or as the user's. */
export function isWithin(tables: readonly EarlierTable[]): (row: number, column: number) => boolean {
  const columns = tables.map(({ ours, theirs }) => new Set([...ours.values(), ...theirs]));
  return (row, column) =>
    tables.some(({ headerRow, rows, footerRows, theirs }, index) =>
      row <= rows.at(-1)!
        ? row >= headerRow && columns[index].has(column)
        : footerRows.includes(row) && theirs.includes(column),
    );
}
