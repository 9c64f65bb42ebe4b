import { area, type Area, type Layout, tablesOf } from "../../sheet/layout";
import { cellPlaces } from "./cell-places";
import { type EarlierSheet, filledCells } from "./earlier-sheet";
import { type EarlierTable, isWithin } from "./earlier-tables";
import { placeKey, type SheetMove } from "./moved-formulas";
import { tablePlaces, type TablePlaces } from "./table-places";
import { typedElsewhere } from "./typed-cells";

export interface SheetPlaces {
  /** For each of the sheet's tables. Undefined for one that the new layout lacks. */
  places: (TablePlaces | undefined)[];
  /** The user's cells outside the tables. */
  elsewhere: Area[];
  move: SheetMove;
}

/** Where all that is on the sheet goes when `fresh` is written over it. */
export function sheetPlaces(sheet: EarlierSheet, tables: readonly EarlierTable[], fresh: Layout): SheetPlaces {
  const blocks = tablesOf(fresh);
  const places = tables.map((table) => {
    const block = blocks.find(({ tableName }) => tableName === table.shape.name);
    return block && tablePlaces(sheet, table, block, blocks.length === 1);
  });
  const outside = filledCells(sheet, isWithin(tables));
  const typed = new Set(typedElsewhere(sheet, outside));
  const moves = places.flatMap((each) => each?.move ?? []);
  const cells = cellPlaces(
    sheet,
    outside.filter((cell) => !typed.has(cell)),
    fresh,
    moves,
  );
  for (const cell of typed) cells.set(placeKey(cell), cell);
  for (const { from, to } of places.flatMap((each) => each?.footer ?? [])) cells.set(placeKey(from), to);
  const gone = tables.flatMap(({ headerRow, rows, ours, theirs }, index) =>
    [...ours.values(), ...theirs]
      .filter((column) => !places[index]?.move.columns.has(column))
      .map((column) => area(headerRow, column, rows.length + 1)),
  );
  return { places, elsewhere: [...typed], move: { sheet: sheet.name, tables: moves, cells, gone } };
}

/** In a result with no table: whether the line on this row of the sheet has gone to another. */
export function hasLineMoved({ result }: EarlierSheet, { tables, cells }: SheetMove, row: number): boolean {
  const start = placeKey(area(row, result.column));
  return tables.length === 0 && cells.has(start) && cells.get(start)?.row !== row;
}
