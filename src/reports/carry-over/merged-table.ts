import { stretchesOf } from "../../common/lists";
import { area, type Area, areaOf, type Block, overlaps, shifted } from "../../sheet/layout";
import { headingsOf } from "./column-places";
import { shapeOf } from "./digest";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import { type Move, movesOf, type Shift } from "./format-moves";
import type { SheetMove } from "./moved-formulas";
import type { TablePlaces } from "./table-places";
import { TheirCells } from "./their-cells";

export interface MergedTable {
  /** The table, then the user's columns that stand apart from it. */
  blocks: Block[];
  /** Where each of the new table's columns now stands. */
  columns: number[];
  moves: Move[];
  /** Each of the user's columns under its heading, as it was and as it will be. */
  ownColumns: Move[];
  /** The user's cells whose item has left. */
  left: Area[];
  doubts: TheirCells["doubts"];
  /** Every item is on the row that it was on. */
  keepsRows: boolean;
}

/** The table with the user's columns that touch it, then those that stand apart. */
function blocksOf(sheet: EarlierSheet, { earlier, table, slots }: TablePlaces, theirs: TheirCells): Block[] {
  // A column on the left that was not in the Excel table stays out of it, so that the table keeps its corner.
  const start = Math.min(0, (earlier.excelTable?.column ?? sheet.result.column) - sheet.result.column);
  const places = [...slots.keys()];
  return stretchesOf(places, (place, before) => place === before + 1 && place !== start)
    .map(({ first, count }): Block => {
      const own = places.slice(first, first + count).map((place) => slots.get(place)!);
      const isTable = places[first] === start;
      const header = isTable
        ? headingsOf(sheet, earlier, shapeOf(table).headings, own)
        : own.map((slot) => ("theirs" in slot ? cellAt(sheet, earlier.headerRow, slot.theirs) : ""));
      const body = table.cells
        .slice(1)
        .map((cells, index) =>
          own.map((slot) => ("ours" in slot ? cells[slot.ours] : theirs.onRow(index, slot.theirs))),
        );
      return {
        ...(isTable ? table : { row: table.row }),
        column: places[first],
        cells: [header, ...body],
        columnFormats: own.map((slot) => ("ours" in slot && table.columnFormats?.[slot.ours]) || "General"),
        ownColumns: own.flatMap((slot, index) => ("theirs" in slot ? index : [])),
      };
    })
    .sort((first, second) => Number(!first.tableName) - Number(!second.tableName));
}

/** A new table with the user's columns in it, each cell on the row of its item. */
export function mergedTable(sheet: EarlierSheet, places: TablePlaces, sheetMove: SheetMove): MergedTable {
  const { result } = sheet;
  const { earlier, table, slots, sources, move, footer } = places;
  const { newHeaderRow } = move;
  const theirs = new TheirCells(sheet, places, sheetMove);
  const blocks = blocksOf(sheet, places, theirs);
  const totals = footer.map((total) => ({
    row: total.to.row - result.row,
    column: total.to.column - result.column,
    cells: [[theirs.under(total)]],
    ownColumns: [0],
  }));

  const shiftsOf = (some: Iterable<number>): Shift[] => [...some].map((column) => [column, move.columns.get(column)!]);
  const whole = shifted(areaOf(blocks[0]), result);
  const apart = shiftsOf(earlier.theirs).filter(([, to]) => !overlaps(whole, area(newHeaderRow, to)));
  const newRows = sources.flatMap((row, index): Shift[] =>
    row === undefined ? [[earlier.rows[0], newHeaderRow + 1 + index]] : [],
  );
  const typed = earlier.theirs.filter((column) => !theirs.fills.has(column));
  return {
    blocks: [...blocks, ...totals],
    columns: table.cells[0].map((_, index) => [...slots].find(([, slot]) => "ours" in slot && slot.ours === index)![0]),
    moves: [
      // Within the table, a heading looks like ours.
      ...movesOf([[earlier.headerRow, newHeaderRow]], apart),
      ...movesOf([...move.rows], shiftsOf(earlier.theirs)),
      ...movesOf(newRows, shiftsOf(theirs.fills.keys())),
      ...footer,
    ],
    ownColumns: shiftsOf(earlier.theirs).map(([from, to]) => ({
      from: area(earlier.rows[0], from, earlier.rows.length),
      to: area(newHeaderRow + 1, to, sources.length),
    })),
    left: earlier.rows.flatMap((row) => (move.rows.has(row) ? [] : typed.map((column) => area(row, column)))),
    doubts: theirs.doubts,
    keepsRows: earlier.rows.every((row) => move.rows.get(row) === row),
  };
}
