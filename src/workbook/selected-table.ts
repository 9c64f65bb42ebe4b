import { exact } from "../common/format";
import type { Control } from "../common/task";
import { checkRowCount, MAX_ROWS, MAX_TITLE_ROWS } from "../reading/tables/limits";
import { numberedCodeColumns, settleCodeFormat, type Source } from "../reading/tables/source";
import { addressOf, fitsOnSheet, SHEET_COLUMNS, SHEET_ROWS, sheetPrefix } from "../sheet/address";
import { type Cell, isBlank } from "../sheet/cells";
import { area, overlaps } from "../sheet/layout";
import { readFormats, readValues } from "./cells";
import {
  BOUNDS,
  boundsOf,
  type Context,
  hasHiddenRows,
  inExcel,
  type Place,
  placeOf,
  rangeAt,
  WorkbookError,
} from "./excel";
import { hiddenRowsOf } from "./hidden-rows";
import type { Located } from "./storage/analyses";

const MAX_CELLS = 1.5e7;

export interface SelectedTable extends Source {
  place: Located;
  /** The row under it is filled, and is not part of it. */
  hasRowsBelow: boolean;
}

async function filledPart(context: Context, sheetId: string, range: Excel.Range): Promise<Place> {
  const used = range.getUsedRangeOrNullObject(true).load(BOUNDS);
  await context.sync();
  if (used.isNullObject) throw new WorkbookError("The selection is empty. Select the cells in the sheet first.");
  return { sheetId, area: boundsOf(used) };
}

/** The selection's filled cells. One cell stands for its Excel table, else for the block around it. */
export async function selectedBlock(context: Context, throughEmptyRows: boolean): Promise<Place> {
  const selection = context.workbook.getSelectedRange();
  const { sheetId, area: selected } = await placeOf(context, selection);
  if (selected.rows * selected.columns > 1) return filledPart(context, sheetId, selection);

  const tables = selection.getTables(false).load("items/name");
  const region = selection.getSurroundingRegion().load(BOUNDS);
  await context.sync();
  if (tables.items.length) return placeOf(context, tables.items[0].getRange());
  if (!throughEmptyRows) return filledPart(context, sheetId, region);
  // An empty row would end the block, and silently drop the items below it.
  const sheet = context.workbook.worksheets.getItem(sheetId);
  const columns = rangeAt(sheet, area(0, region.columnIndex, SHEET_ROWS, region.columnCount));
  return filledPart(context, sheetId, region.columnCount > 1 ? columns : sheet.getRange("A:XFD"));
}

export async function readPlace(
  context: Context,
  { sheetId, area: part }: Place,
  control: Control = {},
): Promise<Cell[][]> {
  if (part.rows > MAX_ROWS + 2 * MAX_TITLE_ROWS) checkRowCount("The selection", part.rows);
  if (part.rows * part.columns > MAX_CELLS) {
    throw new WorkbookError(
      `The selection has ${exact(part.rows * part.columns)} cells. The limit is ${exact(MAX_CELLS)}. Select fewer columns.`,
    );
  }
  return readValues(context, context.workbook.worksheets.getItem(sheetId), part, control);
}

/** The place with what has been added next to it: on its right, and under it unless its rows are fixed. */
async function readGrown(
  context: Context,
  place: Place,
  fixedRows: boolean,
  control: Control,
): Promise<[Place, Cell[][]]> {
  const { row, column, rows, columns } = place.area;
  const sheet = context.workbook.worksheets.getItem(place.sheetId);
  const [right, below] = [
    area(row, column + columns, rows, SHEET_COLUMNS - column - columns),
    area(row + rows, column, fixedRows ? 0 : SHEET_ROWS - row - rows, columns),
  ].map((part) => (fitsOnSheet(part) ? rangeAt(sheet, part).getUsedRangeOrNullObject(true).load(BOUNDS) : undefined));
  await context.sync();
  const moreColumns = right?.isNullObject === false && right.columnIndex === column + columns ? right.columnCount : 0;
  const moreRows = below?.isNullObject === false && below.rowIndex === row + rows ? below.rowCount : 0;
  const cells = await readPlace(
    context,
    { ...place, area: area(row, column, rows + moreRows, columns + moreColumns) },
    control,
  );

  // An empty row or column ends the table. What lies beyond it is something else.
  let [height, width] = [rows, columns];
  while (width < cells[0].length && cells.slice(0, rows).some((cells) => !isBlank(cells[width]))) width++;
  while (height < cells.length && !cells[height].slice(0, width).every(isBlank)) height++;
  return [
    { ...place, area: area(row, column, height, width) },
    cells.slice(0, height).map((cells) => cells.slice(0, width)),
  ];
}

/** Reads the selected table; or the one that was at `place`, with the rows and columns added to it since. */
export function readTable(
  place: Place | undefined,
  control: Control,
  fixedRows: boolean = false,
): Promise<SelectedTable> {
  return inExcel(async (context) => {
    const selected = place ?? (await selectedBlock(context, true));
    const [found, cells] = place
      ? await readGrown(context, place, fixedRows, control)
      : [selected, await readPlace(context, selected, control)];
    const sheet = context.workbook.worksheets.getItem(found.sheetId).load("name");
    const middle = rangeAt(sheet, {
      ...found.area,
      row: found.area.row + Math.floor(found.area.rows * 0.6),
      rows: 1,
    }).load("numberFormat");
    const next = found.area.row + found.area.rows;
    const below =
      next < SHEET_ROWS
        ? rangeAt(sheet, { ...found.area, row: next, rows: 1 })
            .getUsedRangeOrNullObject(true)
            .load("rowCount")
        : undefined;
    const whole = rangeAt(sheet, found.area).load("rowHidden");
    await context.sync();
    const formats = [...(middle.numberFormat[0] as string[])];
    for (const column of numberedCodeColumns(cells)) {
      const own = await readFormats(context, sheet, { ...found.area, column: found.area.column + column, columns: 1 });
      settleCodeFormat({ cells, formats }, column, (row) => own[row][0]);
    }
    return {
      cells,
      firstRowNumber: found.area.row + 1,
      formats,
      hiddenRows: hasHiddenRows(whole) ? await hiddenRowsOf(context, sheet, found.area) : [],
      place: { ...found, address: sheetPrefix(sheet.name) + addressOf(found.area) },
      hasRowsBelow: below?.isNullObject === false,
    };
  });
}

export function isSameTable(first: Place, second: Place): boolean {
  return first.sheetId === second.sheetId && overlaps(first.area, second.area);
}
