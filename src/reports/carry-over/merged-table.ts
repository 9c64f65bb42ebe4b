import { groupsOf, stretchesOf } from "../../common/lists";
import { keyOf } from "../../reading/cells/codes";
import { area, type Area, areaOf, type Block, type Content, overlaps, shifted, valueOf } from "../../sheet/layout";
import { headingsOf, type Slot, slotsOf } from "./column-places";
import { hashOf, shapeOf } from "./digest";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import { type EarlierTable, keyAt } from "./earlier-tables";
import { type Move, movesOf, type Shift } from "./format-moves";
import { movedFormula, type TableMove } from "./moved-formulas";

/** Among rows with one key, so that thousands of them stay quick. */
const MOST_COMPARED = 20;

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
  /** Every item is on the row that it was on. */
  keepsRows: boolean;
}

/** For each row of the new table, the sheet's row that was about the same item. Of several, the most alike is taken. */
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

/** A cell of the user's, with its references moved. */
function carried(sheet: EarlierSheet, move: TableMove, row: number, column: number): Content {
  const cell = cellAt(sheet, row, column);
  return typeof cell === "object" ? { ...cell, formula: movedFormula(cell.formula, move, row) } : cell;
}

/** The cell as it would read on the new table's row `index`. */
function filledDown(sheet: EarlierSheet, move: TableMove, row: number, column: number, index: number): Content {
  return carried(sheet, { ...move, rows: new Map([[row, move.newHeaderRow + 1 + index]]) }, row, column);
}

/** As in Excel, a column with one formula all the way down gives it to new rows too. */
function isCalculated(sheet: EarlierSheet, move: TableMove, rows: readonly number[], column: number): boolean {
  const formulaOf = (row: number): string | undefined => {
    const cell = filledDown(sheet, move, row, column, 0);
    return typeof cell === "object" ? cell.formula : undefined;
  };
  const first = formulaOf(rows[0]) ?? "";
  // A sum such as =12*40 is about its own item alone.
  return /[A-Z]\$?\d|\[/i.test(first) && rows.every((row) => formulaOf(row) === first);
}

/** The user's totals under their columns, which follow the table's end. */
function footerOf(
  sheet: EarlierSheet,
  { footerRows, theirs }: EarlierTable,
  move: TableMove,
): { blocks: Block[]; moves: Move[] } {
  const moves = footerRows.flatMap((row) =>
    theirs
      .filter((column) => cellAt(sheet, row, column) !== "")
      .map((column) => ({
        from: area(row, column),
        to: area(row + move.newLastRow - move.lastRow, move.columns.get(column)!),
      })),
  );
  const blocks = moves.map(({ from, to }) => ({
    row: to.row - sheet.result.row,
    column: to.column - sheet.result.column,
    cells: [[carried(sheet, move, from.row, from.column)]],
    ownColumns: [0],
  }));
  return { blocks, moves };
}

/** The table with the user's columns that touch it, then those that stand apart. `theirCell` gives a cell of theirs on the new table's row `index`. */
function blocksOf(
  sheet: EarlierSheet,
  earlier: EarlierTable,
  table: Block,
  slots: Map<number, Slot>,
  theirCell: (index: number, column: number) => Content,
): Block[] {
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
        .map((cells, index) => own.map((slot) => ("ours" in slot ? cells[slot.ours] : theirCell(index, slot.theirs))));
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
export function mergedTable(sheet: EarlierSheet, earlier: EarlierTable, table: Block, isAlone: boolean): MergedTable {
  const { result } = sheet;
  const { headings } = shapeOf(table);
  const hasSameKeys = shapeOf(table).keys.every((key) => earlier.ours.has(key));
  const isAtCorner = Math.min(...earlier.ours.values(), ...earlier.theirs) <= result.column;
  const keepsPlaces =
    isAlone && isAtCorner && hasSameKeys && [...earlier.ours.keys()].every((heading) => headings.includes(heading));
  const slots = slotsOf(sheet, earlier, headings, keepsPlaces);
  const sources = earlierRows(sheet, earlier, table);
  const newHeaderRow = result.row + table.row;
  const columns = headings.map((_, index) => [...slots].find(([, slot]) => "ours" in slot && slot.ours === index)![0]);
  const move: TableMove = {
    sheet: sheet.name,
    headerRow: earlier.headerRow,
    lastRow: earlier.rows.at(-1)!,
    endOfResult: Math.max(result.row + result.rows - 1, ...earlier.footerRows),
    newHeaderRow,
    newLastRow: newHeaderRow + table.cells.length - 1,
    rows: new Map(sources.flatMap((row, index) => (row === undefined ? [] : [[row, newHeaderRow + 1 + index]]))),
    columns: new Map(
      [...slots].map(([place, slot]) => [
        "theirs" in slot ? slot.theirs : (earlier.ours.get(headings[slot.ours]) ?? -1),
        result.column + place,
      ]),
    ),
  };
  const calculated = earlier.theirs.filter((column) => isCalculated(sheet, move, earlier.rows, column));
  const blocks = blocksOf(sheet, earlier, table, slots, (index, column) => {
    const row = sources[index];
    if (row !== undefined) return carried(sheet, move, row, column);
    return calculated.includes(column) ? filledDown(sheet, move, earlier.rows[0], column, index) : "";
  });
  const footer = footerOf(sheet, earlier, move);

  const shiftsOf = (some: readonly number[]): Shift[] => some.map((column) => [column, move.columns.get(column)!]);
  const whole = shifted(areaOf(blocks[0]), result);
  const apart = shiftsOf(earlier.theirs).filter(([, to]) => !overlaps(whole, area(newHeaderRow, to)));
  const newRows = sources.flatMap((row, index): Shift[] =>
    row === undefined ? [[earlier.rows[0], newHeaderRow + 1 + index]] : [],
  );
  const typed = earlier.theirs.filter((column) => !calculated.includes(column));
  return {
    blocks: [...blocks, ...footer.blocks],
    columns,
    moves: [
      // Within the table, a heading looks like ours.
      ...movesOf([[earlier.headerRow, newHeaderRow]], apart),
      ...movesOf([...move.rows], shiftsOf(earlier.theirs)),
      ...movesOf(newRows, shiftsOf(calculated)),
      ...footer.moves,
    ],
    ownColumns: shiftsOf(earlier.theirs).map(([from, to]) => ({
      from: area(earlier.rows[0], from, earlier.rows.length),
      to: area(newHeaderRow + 1, to, sources.length),
    })),
    left: earlier.rows.flatMap((row) => (move.rows.has(row) ? [] : typed.map((column) => area(row, column)))),
    keepsRows: earlier.rows.every((row) => move.rows.get(row) === row),
  };
}
