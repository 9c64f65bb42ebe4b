import { columnLetters, parseArea, splitAddress } from "../../sheet/address";
import { tokensOf } from "../../sheet/formula-text";
import type { Area } from "../../sheet/layout";
import { FOOTER_ROWS } from "./earlier-tables";

/** Where the rows and columns of one table go, on the sheet. */
export interface TableMove {
  headerRow: number;
  lastRow: number;
  newHeaderRow: number;
  newLastRow: number;
  columns: Map<number, number>;
  /** A row whose item has left is not among them. */
  rows: Map<number, number>;
  /** It is a grid, whose steps across have changed. */
  hasOtherAxis: boolean;
}

export interface CellPlace {
  row: number;
  column: number;
  /** It is in a list that has gained or lost lines or columns. */
  isInDoubt?: boolean;
}

/** Where all that a result has on its sheet goes. */
export interface SheetMove {
  sheet: string;
  tables: TableMove[];
  /** The cells outside the tables, by `placeKey`. One that has no place any more is there as undefined. */
  cells: Map<string, CellPlace | undefined>;
  /** The columns of tables that are not written again. */
  gone: Area[];
}

export const placeKey = ({ row, column }: Pick<Area, "row" | "column">): string => `${row},${column}`;

/** Where a formula stands. */
export interface Home {
  sheet: string;
  /** For one on a table's row. `isFilledDown` says that its neighbours have the same formula. */
  beside?: { table: TableMove; row: number; newRow: number; isFilledDown: boolean };
}

export interface MovedFormula {
  formula: string;
  /** It refers to a cell that now holds something else, such as another item's row. */
  isInDoubt: boolean;
}

/** The corners of a whole column have a row of NaN, and those of a whole row such a column. */
interface Corner {
  row: number;
  column: number;
  isRowFixed: boolean;
  isColumnFixed: boolean;
}

/** A corner that is undefined has nowhere to go. */
interface Moved {
  corners: (Corner | undefined)[];
  isInDoubt?: boolean;
}

const CORNER = /^(\$?)([A-Z]{0,3})(\$?)(\d*)$/i;

function cornerOf(text: string): Corner | undefined {
  const [, columnMark, letters, rowMark, digits] = CORNER.exec(text) ?? [];
  const part = (letters || digits) && parseArea((letters || "A") + (digits || 1));
  if (!part) return undefined;
  return {
    row: digits ? part.row : NaN,
    column: letters ? part.column : NaN,
    isColumnFixed: !!(letters && columnMark),
    isRowFixed: !!(letters ? rowMark : columnMark),
  };
}

function textOf({ row, column, isRowFixed, isColumnFixed }: Corner): string {
  const letters = Number.isNaN(column) ? "" : columnLetters(column);
  return `${isColumnFixed ? "$" : ""}${letters}${isRowFixed ? "$" : ""}${Number.isNaN(row) ? "" : row + 1}`;
}

/** The table's columns that a reference takes in. */
function columnsIn([first, last = first]: Corner[], { columns }: TableMove): [from: number, to: number][] {
  return [...columns].filter(([from]) => Number.isNaN(first.column) || (from >= first.column && from <= last.column));
}

/** A range that takes in all of a table's rows. In a table of one row, it must not be just that row's own cells. */
function spansTable([first, last]: Corner[], table: TableMove, { beside }: Home): boolean {
  if (!last || first.row > table.headerRow + 1 || last.row < table.lastRow) return false;
  // One that ends on the totals was meant for a list of another length.
  if (last.row === table.lastRow + FOOTER_ROWS) return false;
  if (beside?.table !== table) return true;
  return (
    first.isRowFixed === last.isRowFixed && (last.row > first.row || (first.isRowFixed && first.column === last.column))
  );
}

function movedInTable(corners: Corner[], table: TableMove, home: Home): Moved {
  const { headerRow, lastRow, newHeaderRow, newLastRow, rows, columns } = table;
  const beside = home.beside?.table === table ? home.beside : undefined;
  const byPosition = (row: number): number => (row < headerRow ? row : row + newHeaderRow - headerRow);
  const at = (corner: Corner, row: number | undefined): Corner | undefined =>
    row === undefined || row < 0 ? undefined : { ...corner, row, column: columns.get(corner.column) ?? corner.column };

  if (spansTable(corners, table, home)) {
    const [first, last] = corners;
    const hasRoom = last.row > lastRow + FOOTER_ROWS;
    const end = hasRoom ? Math.max(last.row, newLastRow) : last.row + newLastRow - lastRow;
    // A lookup counts the columns of its range.
    const shifts = columnsIn(corners, table).map(([from, to]) => to - from);
    return {
      corners: [at(first, byPosition(first.row)), at(last, end)],
      isInDoubt: new Set(shifts).size > 1 || (hasRoom && end > last.row) || (table.hasOtherAxis && shifts.length > 1),
    };
  }
  // A formula that was filled down keeps its distance from the cells that it reads.
  const isRelative = ({ row, isRowFixed }: Corner): boolean =>
    !!beside && !isRowFixed && (row === beside.row || (beside.isFilledDown && row >= headerRow));
  // One that was written for its own row is about items.
  const [{ row }] = corners;
  if (beside && !beside.isFilledDown && corners.length === 1 && row > headerRow && row <= lastRow)
    return { corners: [at(corners[0], rows.get(row))] };
  // Any other goes on reading the same line of the table, as after a sort, whatever now stands there.
  const isSame = (corner: Corner): boolean =>
    isRelative(corner) || !(corner.row > headerRow) || rows.get(corner.row) === byPosition(corner.row);
  return {
    corners: corners.map((corner) =>
      at(corner, isRelative(corner) ? corner.row + beside!.newRow - beside!.row : byPosition(corner.row)),
    ),
    // The range of a running total starts on the first line, whichever that is.
    isInDoubt: !corners.every(isSame) && !corners.some(isRelative),
  };
}

/** The table that a reference reads, or the one that will grow over it. A whole column reads the only table in it. */
function tableOf([first, last = first]: Corner[], { tables }: SheetMove): TableMove | undefined {
  const across = tables.filter((table) => columnsIn([first, last], table).length > 0);
  if (Number.isNaN(first.row)) return across.length === 1 ? across[0] : undefined;
  const reaches = (top: number, bottom: number): boolean => last.row >= top && first.row <= bottom;
  return (
    across.find(({ headerRow, lastRow }) => reaches(headerRow, lastRow)) ??
    across.find(({ lastRow, newLastRow }) => reaches(lastRow + 1, newLastRow + FOOTER_ROWS) && newLastRow > lastRow)
  );
}

function movedCorners(corners: Corner[], move: SheetMove, home: Home): Moved {
  const table = tableOf(corners, move);
  const isOutsideTables = corners.every((corner) => move.cells.has(placeKey(corner)));
  if (table && (!isOutsideTables || spansTable(corners, table, home))) return movedInTable(corners, table, home);
  return {
    corners: corners.map((corner) => {
      const { row, column } = move.cells.get(placeKey(corner)) ?? corner;
      return { ...corner, row, column };
    }),
    isInDoubt: corners.some(
      (corner) =>
        move.cells.has(placeKey(corner)) && (move.cells.get(placeKey(corner)) ?? { isInDoubt: true }).isInDoubt,
    ),
  };
}

function isGone({ row, column }: Corner, { gone }: SheetMove): boolean {
  return gone.some(
    (part) => part.column === column && (Number.isNaN(row) || (row >= part.row && row < part.row + part.rows)),
  );
}

/** A formula of the user's, with its references following what `moves` move. All others stay as they are. */
export function movedFormula(formula: string, home: Home, moves: readonly SheetMove[]): MovedFormula {
  let isInDoubt = false;
  const parts = tokensOf(formula).map(({ kind, source }) => {
    if (kind !== "reference") return source;
    const { sheet = home.sheet, local } = splitAddress(source);
    const move = moves.find((each) => each.sheet.toLowerCase() === sheet.toLowerCase());
    const corners = local.replace(/#$/, "").split(":").map(cornerOf);
    if (!move || !corners.every((corner) => corner !== undefined)) return source;
    const moved = movedCorners(corners, move, home);
    isInDoubt ||=
      !!moved.isInDoubt || moved.corners.includes(undefined) || corners.some((corner) => isGone(corner, move));
    if (!moved.corners.every((corner) => corner !== undefined)) return "#REF!";
    return source.slice(0, -local.length) + moved.corners.map(textOf).join(":") + (local.endsWith("#") ? "#" : "");
  });
  return { formula: parts.join(""), isInDoubt };
}
