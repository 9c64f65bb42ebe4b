import { columnLetters } from "../../sheet/address";

// hucre makes a grid from A1 to a sheet's furthest cell, which may be XFD1048576. So the cells of a sheet that is
// mostly empty are moved together, in its XML, before hucre reads it.

/** A smaller grid costs little, however empty it is. */
const SMALL_GRID = 200000;
const PLACES_PER_FILLED_CELL = 10;
const PACKED_COLUMNS = 256;
/** A longer stretch of empty rows or columns is no part of a table. */
const LONGEST_GAP = { rows: 1000, columns: 100 };
/** How many cells that hold only a format are kept below a sheet's last filled row. */
const SPARE_FORMATS = 50000;

/** The start of a row or a cell, with its attributes. An empty cell's end is taken too. */
const ROW_OR_CELL = /<(?:\w+:)?(row|c)(?=[\s/>])([^>]*)>(\s*<\/(?:\w+:)?c>)?/g;
const POSITION = /\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/;

export type Position = [row: number, column: number];
type Visit<Outcome> = (position: Position, isFilled: boolean) => Outcome;

/** Follows the rows and cells of a sheet, any of which may leave its position unsaid. */
function follower(): (tag: string, attributes: string) => Position {
  let [row, column] = [-1, -1];
  return (tag, attributes) => {
    const [, letters = "", digits = ""] = POSITION.exec(attributes) ?? [];
    row = digits ? Number(digits) - 1 : row + Number(tag === "row");
    column = tag === "row" || letters ? -1 : column + 1;
    for (let index = 0; index < letters.length; index++)
      column = 26 * (column + 1) + (letters.charCodeAt(index) & 31) - 1;
    return [row, column];
  };
}

function eachPosition(xml: string, visit: Visit<void>): void {
  const follow = follower();
  for (const [, tag, attributes, end] of xml.matchAll(ROW_OR_CELL)) {
    const position = follow(tag, attributes);
    if (tag === "c") visit(position, !end && !attributes.endsWith("/"));
  }
}

/** The sheet with each cell where `place` says. An empty cell that it gives no place is left out. */
function moved(xml: string, place: Visit<Position | undefined>): string {
  const follow = follower();
  return xml.replace(ROW_OR_CELL, (whole, tag: string, attributes: string, end?: string) => {
    const position = follow(tag, attributes);
    if (tag === "row") return whole;
    const target = place(position, !end && !attributes.endsWith("/"));
    if (!target) return "";
    return whole.replace(POSITION, "").replace(/(?=[\s/>])/, ` r="${columnLetters(target[1])}${target[0] + 1}"`);
  });
}

function survey(xml: string): { isScattered: boolean; lastFilledRow: number } {
  let [filled, lastFilledRow, rows, columns] = [0, -1, 0, 0];
  eachPosition(xml, ([row, column], isFilled) => {
    rows = Math.max(rows, row + 1);
    columns = Math.max(columns, column + 1);
    if (!isFilled) return;
    filled++;
    lastFilledRow = Math.max(lastFilledRow, row);
  });
  return { isScattered: rows * columns > Math.max(SMALL_GRID, PLACES_PER_FILLED_CELL * filled), lastFilledRow };
}

export interface Packed {
  xml: string;
  /** Where the cell that hucre gives at this position belongs. Undefined for one that only pads the grid. */
  placeOf(row: number, column: number): Position | undefined;
  hasLostFormats: boolean;
}

/** For a reader of whole workbooks, which puts each cell back in its place. */
export function packed(xml: string): Packed {
  const { isScattered, lastFilledRow } = survey(xml);
  if (!isScattered) return { xml, placeOf: (row, column) => [row, column], hasLostFormats: false };
  const places: Position[] = [];
  let spare = 0;
  return {
    xml: moved(xml, (position, isFilled) => {
      if (!isFilled && position[0] > lastFilledRow && ++spare > SPARE_FORMATS) return undefined;
      const index = places.push(position) - 1;
      return [Math.floor(index / PACKED_COLUMNS), index % PACKED_COLUMNS];
    }),
    placeOf: (row, column) => places[row * PACKED_COLUMNS + column],
    hasLostFormats: spare > SPARE_FORMATS,
  };
}

function withShortGaps(used: Set<number>, longestGap: number): Map<number, number> {
  let [previous, place] = [-1, -1];
  return new Map(
    [...used]
      .sort((first, second) => first - second)
      .map((index) => {
        place += Math.min(index - previous, longestGap + 1);
        previous = index;
        return [index, place];
      }),
  );
}

export interface ClosedUp {
  xml: string;
  /** Where a row of the file now is. Undefined for one that was left out. */
  rowOf(row: number): number | undefined;
}

/** For a reader of tables: cells that hold only a format are left out, and long empty stretches are shortened. */
export function closedUp(xml: string): ClosedUp {
  if (!survey(xml).isScattered) return { xml, rowOf: (row) => row };
  const used = { rows: new Set<number>(), columns: new Set<number>() };
  eachPosition(xml, ([row, column], isFilled) => void (isFilled && used.rows.add(row) && used.columns.add(column)));
  const rows = withShortGaps(used.rows, LONGEST_GAP.rows);
  const columns = withShortGaps(used.columns, LONGEST_GAP.columns);
  return {
    xml: moved(xml, ([row, column], isFilled) => (isFilled ? [rows.get(row)!, columns.get(column)!] : undefined)),
    rowOf: (row) => rows.get(row),
  };
}
