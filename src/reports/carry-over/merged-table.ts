import { groupsOf, rangeOf, stretchesOf } from "../../common/lists";
import { keyOf } from "../../reading/cells/codes";
import { area, type Area, type Block, type Content, valueOf } from "../../sheet/layout";
import { tableHeadings } from "../../sheet/unique-names";
import { hashOf, shapeOf } from "./digest";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import { type EarlierTable, keyAt } from "./earlier-tables";
import { movedFormula, type TableMove } from "./moved-formulas";

/** A column of the merged table: one of the new table's, or one of the user's on the sheet. */
type Slot = { ours: number } | { theirs: number };

/** Among rows with one key, so that thousands of them stay quick. */
const MOST_COMPARED = 20;

export interface MergedTable {
  /** The table, then the user's columns that stand apart from it. */
  blocks: Block[];
  /** Where each of the new table's columns now stands. */
  columns: number[];
  /** The user's cells on the sheet, and where they go. */
  moves: { from: Area; to: Area }[];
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

/**
 * The columns by their place, counted from the result's corner. Formulas on a table follow a column's place. So where
 * `keepsPlaces`, each column stays, and new ones come after them. Otherwise ours come first, in their new order.
 */
function slotsOf(
  sheet: EarlierSheet,
  { ours, theirs }: EarlierTable,
  headings: string[],
  keepsPlaces: boolean,
): Map<number, Slot> {
  const corner = sheet.result.column;
  const slots = new Map<number, Slot>();
  const last = Math.max(...ours.values());
  const firstFree = (from: number): number => (slots.has(from) ? firstFree(from + 1) : from);
  const touching = theirs.filter((column) =>
    rangeOf(last + 1, column - last).every((between) => theirs.includes(between)),
  );
  for (const column of touching.filter((each) => keepsPlaces || each < corner))
    slots.set(column - corner, { theirs: column });
  const placed = (heading: string): boolean => keepsPlaces && ours.has(heading);
  headings.forEach((heading, index) => placed(heading) && slots.set(ours.get(heading)! - corner, { ours: index }));
  headings.forEach((heading, index) => placed(heading) || slots.set(firstFree(0), { ours: index }));
  for (const column of touching.filter((each) => !keepsPlaces && each >= corner))
    slots.set(firstFree(0), { theirs: column });
  for (const column of theirs.filter((each) => !touching.includes(each)))
    slots.set(firstFree(column - corner), { theirs: column });
  return new Map([...slots].sort(([first], [second]) => first - second));
}

/** Excel's table has a different text at the head of each column. Ours keep their own. */
function headingsOf(sheet: EarlierSheet, { headerRow }: EarlierTable, ourHeadings: string[], slots: Slot[]): string[] {
  const theirs = slots.flatMap((slot) => ("theirs" in slot ? valueOf(cellAt(sheet, headerRow, slot.theirs)) : []));
  const isTaken = (text: unknown): boolean =>
    ourHeadings.some((ours) => ours.toLowerCase() === String(text).toLowerCase());
  const distinct = tableHeadings([
    ...ourHeadings,
    ...theirs.map((text) => (isTaken(text) ? `${String(text)} (yours)` : text)),
  ]);
  let next = ourHeadings.length;
  return slots.map((slot) => ("ours" in slot ? ourHeadings[slot.ours] : distinct[next++]));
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
  function carried(row: number, column: number, by: TableMove = move): Content {
    const cell = cellAt(sheet, row, column);
    return typeof cell === "object" ? { ...cell, formula: movedFormula(cell.formula, by, row) } : cell;
  }
  /** The formula of `row`, as it would read on the new table's row `index`. */
  const filled = (row: number, column: number, index: number): Content =>
    carried(row, column, { ...move, rows: new Map([[row, newHeaderRow + 1 + index]]) });
  // As in Excel, a column with one formula all the way down gives it to new rows too.
  const calculated = earlier.theirs.filter((column) => {
    const [first, ...rest] = earlier.rows.map((row) => filled(row, column, 0));
    // A sum such as =12*40 is about its own item alone.
    return (
      typeof first === "object" &&
      /[A-Z]\$?\d|\[/i.test(first.formula) &&
      rest.every((cell) => typeof cell === "object" && cell.formula === first.formula)
    );
  });
  function cellFor(index: number, column: number): Content {
    const row = sources[index];
    if (row !== undefined) return carried(row, column);
    return calculated.includes(column) ? filled(earlier.rows[0], column, index) : "";
  }

  // A column on the left that was not in the Excel table stays out of it, so that the table keeps its corner.
  const start = Math.min(0, (earlier.excelTable?.column ?? result.column) - result.column);
  const places = [...slots.keys()];
  const blocks = stretchesOf(places, (place, before) => place === before + 1 && place !== start).map(
    ({ first, count }): Block => {
      const own = places.slice(first, first + count).map((place) => slots.get(place)!);
      const isTable = places[first] === start;
      const header = isTable
        ? headingsOf(sheet, earlier, headings, own)
        : own.map((slot) => ("theirs" in slot ? cellAt(sheet, earlier.headerRow, slot.theirs) : ""));
      const body = table.cells
        .slice(1)
        .map((cells, index) => own.map((slot) => ("ours" in slot ? cells[slot.ours] : cellFor(index, slot.theirs))));
      return {
        ...(isTable ? table : { row: table.row }),
        column: places[first],
        cells: [header, ...body],
        columnFormats: own.map((slot) => ("ours" in slot && table.columnFormats?.[slot.ours]) || "General"),
        ownColumns: own.flatMap((slot, index) => ("theirs" in slot ? index : [])),
      };
    },
  );

  const pairs = [...move.rows];
  const runs = stretchesOf(pairs, ([from, to], before) => from === before[0] + 1 && to === before[1] + 1);
  const moves = earlier.theirs.flatMap((column) => {
    const to = move.columns.get(column)!;
    const isInTable = blocks.some(
      (block) =>
        block.tableName &&
        to >= result.column + block.column &&
        to < result.column + block.column + block.cells[0].length,
    );
    return [
      ...(isInTable ? [] : [{ from: area(earlier.headerRow, column), to: area(newHeaderRow, to) }]),
      ...runs.map(({ first, count }) => ({
        from: area(pairs[first][0], column, count),
        to: area(pairs[first][1], to, count),
      })),
    ];
  });
  const newRows = sources.flatMap((row, index) => (row === undefined ? newHeaderRow + 1 + index : []));
  for (const column of calculated)
    for (const row of newRows)
      moves.push({ from: area(earlier.rows[0], column), to: area(row, move.columns.get(column)!) });
  for (const row of earlier.footerRows)
    for (const column of earlier.theirs.filter((each) => cellAt(sheet, row, each) !== "")) {
      const to = area(row + move.newLastRow - move.lastRow, move.columns.get(column)!);
      blocks.push({
        row: to.row - result.row,
        column: to.column - result.column,
        cells: [[carried(row, column)]],
        ownColumns: [0],
      });
      moves.push({ from: area(row, column), to });
    }
  const leftRows = earlier.rows.filter((row) => !move.rows.has(row));
  return {
    blocks: blocks.sort((first, second) => Number(!first.tableName) - Number(!second.tableName)),
    columns,
    moves,
    left: leftRows.flatMap((row) =>
      earlier.theirs.filter((column) => !calculated.includes(column)).map((column) => area(row, column)),
    ),
    keepsRows: earlier.rows.every((row) => move.rows.get(row) === row),
  };
}
