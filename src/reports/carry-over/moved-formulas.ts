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
}

/** Where all that a result has on its sheet goes. */
export interface SheetMove {
  sheet: string;
  tables: TableMove[];
  /** The cells outside the tables, by `placeKey`. One that has no place any more is there as undefined. */
  cells: Map<string, Pick<Area, "row" | "column"> | undefined>;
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

/** The corners of a whole column have a row of NaN. */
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

const CORNER = /^(\$?)([A-Z]{1,3})(\$?)(\d*)$/i;

function cornerOf(text: string): Corner | undefined {
  const [, columnMark, letters, rowMark, digits] = CORNER.exec(text) ?? [];
  const part = letters && parseArea(letters + (digits || 1));
  if (!part) return undefined;
  return { row: digits ? part.row : NaN, column: part.column, isColumnFixed: !!columnMark, isRowFixed: !!rowMark };
}

function textOf({ row, column, isRowFixed, isColumnFixed }: Corner): string {
  return `${isColumnFixed ? "$" : ""}${columnLetters(column)}${isRowFixed ? "$" : ""}${Number.isNaN(row) ? "" : row + 1}`;
}

/** A range that takes in all of a table's rows. In a table of one row, it must not be just that row's own cells. */
function spansTable([first, last]: Corner[], table: TableMove, { beside }: Home): boolean {
  if (!last || first.row > table.headerRow + 1 || last.row < table.lastRow) return false;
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
    const end = last.row <= lastRow + FOOTER_ROWS ? last.row + newLastRow - lastRow : Math.max(last.row, newLastRow);
    // A lookup counts the columns of its range.
    const shifts = [...columns].flatMap(([from, to]) => (from >= first.column && from <= last.column ? to - from : []));
    return { corners: [at(first, byPosition(first.row)), at(last, end)], isInDoubt: new Set(shifts).size > 1 };
  }
  if (!beside) {
    // As after a sort, it goes on reading the same line of the table, whatever now stands there.
    const isSame = (row: number): boolean => row <= headerRow || rows.get(row) === byPosition(row);
    return {
      corners: corners.map((corner) => at(corner, byPosition(corner.row))),
      isInDoubt: !corners.every(({ row }) => Number.isNaN(row) || isSame(row)),
    };
  }
  const rowOf = ({ row, isRowFixed }: Corner): number | undefined => {
    if (!isRowFixed && (row === beside.row || (beside.isFilledDown && row >= headerRow)))
      return row + beside.newRow - beside.row;
    return corners.length === 1 && row > headerRow && row <= lastRow ? rows.get(row) : byPosition(row);
  };
  return { corners: corners.map((corner) => at(corner, rowOf(corner))) };
}

/** The table that a reference reads, or the one that will grow over it. A whole column reads the only table in it. */
function tableOf([first, last = first]: Corner[], { tables }: SheetMove): TableMove | undefined {
  const across = tables.filter(({ columns }) =>
    [...columns.keys()].some((column) => column >= first.column && column <= last.column),
  );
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
    corners: corners.map((corner) => ({ ...corner, ...move.cells.get(placeKey(corner)) })),
    isInDoubt: corners.some((corner) => move.cells.has(placeKey(corner)) && !move.cells.get(placeKey(corner))),
  };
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
    isInDoubt ||= !!moved.isInDoubt;
    if (!moved.corners.every((corner) => corner !== undefined)) return "#REF!";
    return source.slice(0, -local.length) + moved.corners.map(textOf).join(":") + (local.endsWith("#") ? "#" : "");
  });
  return { formula: parts.join(""), isInDoubt };
}
