import type { Task } from "../../common/task";
import { stepNameOf } from "../../demand/calendar";
import { asGrid, type Cell, errorOf, type Grid, headingOf, isBlank, transposed } from "../../sheet/cells";
import { type BucketHeader, readBucketHeader } from "./bucket-header";
import { findMargins, type Margins } from "./history-margins";
import { isCodeHeading, isIdentityHeading, isLocationHeading } from "../tables/identity-headings";
import { checkRowCount, MAX_TITLE_ROWS } from "../tables/limits";
import { isNumeric, saysUnknown } from "../cells/numbers";
import { Table } from "../tables/table";

/** A plan needs at least this many. */
export const LEAST_BUCKETS = 4;
const LEAST_UNLABELLED = 3;
const SUMMARY_HEADING = /\b(totals?|sum|average|avg|mean|ytd|price|cost|stock)\b/i;

/** Where the buckets are in a range. */
export interface HistoryShape extends Margins {
  /** With a row per item, even if the range had a column per item. */
  grid: Grid;
  /** −1 if there is none. */
  headerRow: number;
  header?: BucketHeader;
}

/** Numbers are a header only if they keep a rhythm, or stand beside a heading such as "Item". */
function isHeader(row: readonly Cell[], header: BucketHeader, below: readonly Cell[] | undefined): boolean {
  const { columns, step, irregularity, isExplicit } = header;
  if (columns.length <= row.filter(isNumeric).length - (header.isNumeric ? columns.length : 0)) return false;
  if (!header.isNumeric) return columns.length > 1 || (isExplicit && !row.some(isNumeric));
  if (!below) return false;
  const corner = row.slice(0, columns[0]);
  const isHeaded =
    corner.some((cell) => isIdentityHeading(cell)) ||
    (corner.length > 0 &&
      corner.every(isBlank) &&
      typeof below[0] === "string" &&
      !isNumeric(below[0]) &&
      !isBlank(below[0]));
  if (!isExplicit) return isHeaded && !irregularity && columns.length > 1;
  const isUsual = step && (stepNameOf(step) !== undefined || step.count === 28);
  return (
    isHeaded || (!!isUsual && columns.length >= LEAST_UNLABELLED && row.filter(isNumeric).length === columns.length)
  );
}

/** The first row whose headings are dates or the names of periods. Titles may stand above it, but no demand. */
export function findBucketHeader(grid: Grid): { row: number; header: BucketHeader } | undefined {
  let found: { row: number; header: BucketHeader } | undefined;
  for (let row = 0; row < Math.min(grid.length, MAX_TITLE_ROWS); row++) {
    const header = readBucketHeader(grid[row]);
    // A PivotTable may have years or quarters in a row above its months.
    const isBetter = header && header.columns.length > (found?.header.columns.length ?? 0);
    if (isBetter && isHeader(grid[row], header, grid[row + 1])) found = { row, header };
    else if (grid[row].filter(isNumeric).length > 2) break;
  }
  return found;
}

/** Dates or periods that run down the first column. A list of codes can look like days, or like M1, M2 and M3. */
export function runsDown(grid: Grid): boolean {
  const column = grid.map(([cell]) => cell);
  const header = readBucketHeader(column);
  if (
    !header?.isExplicit ||
    header.columns.length < Math.max(LEAST_UNLABELLED, column.filter((cell) => !isBlank(cell)).length - 3)
  )
    return false;
  if (!header.isNumeric) return true;
  const saysDate = /date|day|week|month|period|year/i.test(headingOf(column[0]));
  return (
    saysDate ||
    (!!header.step &&
      stepNameOf(header.step) !== undefined &&
      (grid[0].length === 2 || [7, 14].includes(header.step.count)))
  );
}

/** A first row of words above rows of numbers, such as "Code", "First", "Second" and "Total". */
function wordedShape(grid: Grid): HistoryShape | undefined {
  const isWord = (cell: Cell): boolean =>
    typeof cell === "string" && /\p{L}/u.test(cell) && !saysUnknown(cell) && !errorOf(cell);
  const headerRow = grid.slice(0, MAX_TITLE_ROWS).findIndex((row) => row.some(isNumeric)) - 1;
  const headings = grid[headerRow] as readonly Cell[] | undefined;
  if (!headings || headings.filter(isWord).length < Math.max(2, headings.length - 1)) return undefined;
  const { columns, labelColumns, findings } = findMargins(grid.slice(headerRow + 1));
  const isDemand = (column: number): boolean =>
    !isIdentityHeading(headings[column]) && !SUMMARY_HEADING.test(headingOf(headings[column]));
  return { grid, headerRow, columns: columns.filter(isDemand), labelColumns, findings };
}

/** Finds the demand in a range. Labels, codes, dates and totals around it are set aside. One column is one item. */
export function shapeOfHistory(given: Grid): HistoryShape {
  const isOneColumn = (given[0]?.length ?? 0) <= 1;
  const across = isOneColumn ? undefined : findBucketHeader(given);
  const grid = isOneColumn || (!across && runsDown(given)) ? transposed(given) : given;
  const found = across ?? (isOneColumn ? undefined : findBucketHeader(grid));
  if (!found) return wordedShape(grid) ?? { grid, headerRow: -1, ...findMargins(grid) };
  const { row, header } = found;
  const labelColumns = Array.from({ length: header.columns[0] }, (_, column) => column);
  return {
    grid,
    headerRow: row,
    header,
    columns: header.columns,
    labelColumns,
    findings: header.irregularity ? [header.irregularity] : [],
  };
}

/** The columns that tell one row from another: the item's code, and its location where there is one. */
export function keyColumnsOf(headings: readonly Cell[], labelColumns: readonly number[]): number[] {
  const location = labelColumns.find((column) => isLocationHeading(headings[column]));
  const others = labelColumns.filter((column) => column !== location);
  const item = others.find((column) => isCodeHeading(headings[column])) ?? others.at(0);
  return [item, location].filter((column) => column !== undefined);
}

/** Opens a range that holds a history and nothing else. */
export function* openHistory(range: Cell): Task<{ table: Table; header?: BucketHeader }> {
  const { grid, headerRow, header, columns, labelColumns, findings } = shapeOfHistory(asGrid(range));
  checkRowCount("history", Math.max(grid.length - headerRow - 1, columns.length));
  const keys = keyColumnsOf(grid[headerRow] ?? [], labelColumns);
  return { table: yield* Table.open({ grid, headerRow, columns: [], buckets: columns, keys, findings }), header };
}
