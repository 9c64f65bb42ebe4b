import { exact } from "../common/format";
import type { Control } from "../common/task";
import { checkRowCount, MAX_ROWS } from "../reading/limits";
import { addressOf, SHEET_ROWS, sheetPrefix } from "../sheet/address";
import type { Cell } from "../sheet/cells";
import { area } from "../sheet/layout";
import type { Source } from "../studies/catalogue/source";
import { readValues } from "./cells";
import { BOUNDS, boundsOf, type Context, inExcel, type Place, placeOf, rangeAt, WorkbookError } from "./excel";
import type { Located } from "./storage/analyses";

const MAX_CELLS = 1.5e7;
const MAX_TITLE_ROWS = 100;

export interface SelectedTable extends Source {
  place: Located;
  /** The row under it is filled, as when items were added after it was selected. */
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
  if (part.rows > MAX_ROWS + MAX_TITLE_ROWS) checkRowCount("The selection", part.rows);
  if (part.rows * part.columns > MAX_CELLS) {
    throw new WorkbookError(
      `The selection has ${exact(part.rows * part.columns)} cells. The limit is ${exact(MAX_CELLS)}. Select fewer columns.`,
    );
  }
  return readValues(context, context.workbook.worksheets.getItem(sheetId), part, control);
}

/** Reads the table at `place`, or the selected one. */
export function readTable(place: Place | undefined, control: Control): Promise<SelectedTable> {
  return inExcel(async (context) => {
    const found = place ?? (await selectedBlock(context, true));
    const cells = await readPlace(context, found, control);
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
    await context.sync();
    return {
      cells,
      formats: middle.numberFormat[0] as string[],
      place: { ...found, address: sheetPrefix(sheet.name) + addressOf(found.area) },
      hasRowsBelow: below?.isNullObject === false,
    };
  });
}
