import { groupsOf } from "../../common/lists";
import { keyOf } from "../../reading/cells/codes";
import { area, type Block, type Content, valueOf } from "../../sheet/layout";
import { type Slot, slotsOf } from "./column-places";
import { hashOf, shapeOf } from "./digest";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import { type EarlierTable, keyAt } from "./earlier-tables";
import type { Move } from "./format-moves";
import type { TableMove } from "./moved-formulas";

/** Where the rows and columns of a table on the sheet go in the new one. */
export interface TablePlaces {
  /** With our columns under the headings that they have now. */
  earlier: EarlierTable;
  table: Block;
  slots: Map<number, Slot>;
  /** For each row of the new table, the sheet's row that was about the same item. */
  sources: (number | undefined)[];
  move: TableMove;
  /** The user's totals under their columns, which follow the table's end. */
  footer: Move[];
}

/** Among rows with one key, so that thousands of them stay quick. */
const MOST_COMPARED = 20;

/** Of several rows about one item, the most alike is taken. */
function earlierRows(sheet: EarlierSheet, earlier: EarlierTable, table: Block): (number | undefined)[] {
  const { headings, keys } = shapeOf(table);
  const free = groupsOf(earlier.rows, (row) => keyAt(sheet, earlier, keys, row));
  const body = table.cells.slice(1);
  const rowsOf = (cells: Content[]): number[] =>
    free.get(keyOf(keys.map((key) => valueOf(cells[headings.indexOf(key)])))) ?? [];
  const likeness = (cells: Content[], row: number): number =>
    cells.filter(
      (cell, column) => hashOf(cell) === hashOf(cellAt(sheet, row, earlier.ours.get(headings[column]) ?? -1)),
    ).length;
  return body.map((cells) => {
    const rows = rowsOf(cells);
    const scores = rows.length > 1 ? rows.slice(0, MOST_COMPARED).map((row) => likeness(cells, row)) : [0];
    return rows.splice(scores.indexOf(Math.max(...scores)), 1).at(0);
  });
}

export function tablePlaces(sheet: EarlierSheet, found: EarlierTable, table: Block, isAlone: boolean): TablePlaces {
  const { result } = sheet;
  const { headings, keys } = shapeOf(table);
  const ours = new Map([...found.ours].map(([heading, column]) => [table.renamed?.[heading] ?? heading, column]));
  const earlier = { ...found, ours };
  const isAtCorner = Math.min(...ours.values(), ...earlier.theirs) <= result.column;
  const keepsPlaces =
    isAlone &&
    !table.hasAxis &&
    isAtCorner &&
    keys.every((key) => ours.has(key)) &&
    [...ours.keys()].every((heading) => headings.includes(heading));
  const slots = slotsOf(sheet, earlier, headings, keepsPlaces);
  const sources = earlierRows(sheet, earlier, table);
  const newHeaderRow = result.row + table.row;
  const move: TableMove = {
    headerRow: earlier.headerRow,
    lastRow: earlier.rows.at(-1)!,
    newHeaderRow,
    newLastRow: newHeaderRow + sources.length,
    hasOtherAxis: !!table.hasAxis && headings.some((heading) => !ours.has(heading)),
    rows: new Map(sources.flatMap((row, index) => (row === undefined ? [] : [[row, newHeaderRow + 1 + index]]))),
    columns: new Map(
      [...slots].flatMap(([place, slot]) => {
        const column = "theirs" in slot ? slot.theirs : ours.get(headings[slot.ours]);
        return column === undefined ? [] : [[column, result.column + place]];
      }),
    ),
  };
  const footer = earlier.footerRows.flatMap((row) =>
    earlier.theirs
      .filter((column) => cellAt(sheet, row, column) !== "")
      .map((column) => ({
        from: area(row, column),
        to: area(row + move.newLastRow - move.lastRow, move.columns.get(column)!),
      })),
  );
  return { earlier, table, slots, sources, move, footer };
}
