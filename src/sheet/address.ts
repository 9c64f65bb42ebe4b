import { area, type Area, type Formula, shifted } from "./layout";

export const SHEET_ROWS = 1048576;
export const SHEET_COLUMNS = 16384;

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function addressOf({ row, column, rows, columns }: Area, anchor: "" | "$" = ""): string {
  const cell = (down: number, across: number): string =>
    `${anchor}${columnLetters(column + across)}${anchor}${row + down + 1}`;
  return rows === 1 && columns === 1 ? cell(0, 0) : `${cell(0, 0)}:${cell(rows - 1, columns - 1)}`;
}

/** A sheet's name as it stands before an address, with its "!". */
export function sheetPrefix(name: string): string {
  const plain = /^[A-Za-z_][\w.]*$/.test(name) && !/^([A-Z]{1,3}\d+|R\d*C?\d*|C\d*|TRUE|FALSE)$/i.test(name);
  return plain ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;
}

/** Splits "'My sheet'!A1" into the sheet's name, if there is one, and the rest. */
export function splitAddress(address: string): { sheet?: string; local: string } {
  const [, sheet, local] = /^(?:('(?:[^']|'')*'|[^!'#]+)!)?(.*)$/s.exec(address)!;
  return { sheet: sheet?.replace(/^'(.*)'$/s, "$1").replaceAll("''", "'"), local };
}

/** Reads "B2", "$B$2:C9", "B:C" or "2:9". */
export function parseArea(local: string): Area | undefined {
  const corners = local.split(":").map((corner) => /^\$?([A-Z]{1,3})?\$?(\d+)?$/i.exec(corner));
  const [first, last] = [corners[0], corners.at(-1)];
  if (!first || !last || corners.length > 2 || !(first[1] || first[2])) return undefined;
  if (corners.length === 1 ? !(first[1] && first[2]) : !first[1] !== !last[1] || !first[2] !== !last[2])
    return undefined;
  const columnOf = (letters: string): number =>
    [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  const rows = first[2] ? [Number(first[2]) - 1, Number(last[2]) - 1] : [0, SHEET_ROWS - 1];
  const columns = first[1] ? [columnOf(first[1]), columnOf(last[1])] : [0, SHEET_COLUMNS - 1];
  const parsed = area(
    Math.min(...rows),
    Math.min(...columns),
    Math.abs(rows[1] - rows[0]) + 1,
    Math.abs(columns[1] - columns[0]) + 1,
  );
  return fitsOnSheet(parsed) ? parsed : undefined;
}

export function fitsOnSheet({ row, column, rows, columns }: Area): boolean {
  return (
    row >= 0 && column >= 0 && rows > 0 && columns > 0 && row + rows <= SHEET_ROWS && column + columns <= SHEET_COLUMNS
  );
}

/** A layout's formula, for a layout whose corner is at `origin`. */
export function formulaAt({ formula, areas }: Formula, origin: { row: number; column: number }): string {
  // Without areas, such braces are an array of the user's own.
  if (areas.length === 0) return formula;
  return formula.replace(/\{(\d+)\}/g, (_, index: string) => addressOf(shifted(areas[Number(index)], origin)));
}
