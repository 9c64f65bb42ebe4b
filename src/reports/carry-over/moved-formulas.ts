import { columnLetters, parseArea, splitAddress } from "../../sheet/address";
import { tokensOf } from "../../sheet/formula-text";

/** Where the rows and columns of one table go, on the sheet. */
export interface TableMove {
  sheet: string;
  headerRow: number;
  lastRow: number;
  /** The last row of the result that the table is part of. */
  endOfResult: number;
  newHeaderRow: number;
  newLastRow: number;
  columns: Map<number, number>;
  /** A row whose item has left is not among them. */
  rows: Map<number, number>;
}

interface Corner {
  row: number;
  column: number;
  isRowFixed: boolean;
  isColumnFixed: boolean;
}

const CORNER = /^(\$?)[A-Z]{1,3}(\$?)\d+$/i;

function cornerOf(text: string): Corner | undefined {
  const [match, part] = [CORNER.exec(text), parseArea(text)];
  return match && part ? { ...part, isColumnFixed: !!match[1], isRowFixed: !!match[2] } : undefined;
}

function textOf({ row, column, isRowFixed, isColumnFixed }: Corner): string {
  return `${isColumnFixed ? "$" : ""}${columnLetters(column)}${isRowFixed ? "$" : ""}${row + 1}`;
}

/** `ownRow` is where the formula stood. */
function movedCorners(corners: Corner[], move: TableMove, ownRow: number): (Corner | undefined)[] {
  const { headerRow, lastRow, newHeaderRow, newLastRow, rows, columns } = move;
  const [first, last] = corners;
  const isWholeColumn =
    last?.row === lastRow && first.row <= headerRow + 1 && first.isRowFixed === last.isRowFixed && lastRow > first.row;
  function rowOf(corner: Corner): number | undefined {
    const { row, isRowFixed } = corner;
    if (row > lastRow) return row <= move.endOfResult ? row + newLastRow - lastRow : row;
    if (row < headerRow) return row;
    if (isWholeColumn && corner === last) return newLastRow;
    const keepsDistance = !isRowFixed && ownRow <= lastRow;
    if (isWholeColumn || (!keepsDistance && (last || row === headerRow))) return row + newHeaderRow - headerRow;
    // As in a sort, a relative reference keeps its distance from the formula.
    return keepsDistance ? row + rows.get(ownRow)! - ownRow : rows.get(row);
  }
  return corners.map((corner) => {
    if (!columns.has(corner.column) || corner.row < headerRow || corner.row > move.endOfResult) return corner;
    const row = rowOf(corner);
    return row === undefined || row < 0 ? undefined : { ...corner, row, column: columns.get(corner.column)! };
  });
}

/** A user's formula beside a table, once its row has moved. References to anything but that table stay as they are. */
export function movedFormula(formula: string, move: TableMove, ownRow: number): string {
  const parts = tokensOf(formula).map(({ kind, source }) => {
    const { sheet = move.sheet, local } = splitAddress(source);
    if (kind !== "reference" || sheet.toLowerCase() !== move.sheet.toLowerCase()) return source;
    const corners = local.split(":").map(cornerOf);
    if (!corners.every((corner) => corner !== undefined)) return source;
    const moved = movedCorners(corners, move, ownRow);
    return moved.every((corner) => corner !== undefined)
      ? source.slice(0, -local.length) + moved.map(textOf).join(":")
      : "#REF!";
  });
  return parts.join("");
}
