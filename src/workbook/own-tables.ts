import { quoted } from "../common/format";
import { SHEET_ROWS } from "../sheet/address";
import { area, areaOf, boundsAround, overlaps, shifted, type TableGrowth } from "../sheet/layout";
import {
  BOUNDS,
  boundsOf,
  Chunks,
  hasHiddenRows,
  inExcel,
  type Place,
  placeOf,
  queueMergeCheck,
  rangeAt,
  SHOW_ROWS,
  WorkbookError,
} from "./excel";
import { queueBlocks } from "./writing/blocks";
import { withItsTables } from "./writing/earlier";
import { tablesIn } from "./writing/tables";

/** Where the tables of this name are. A second one has a number after its name. */
export function findTables(wanted: string): Promise<Place[]> {
  return inExcel(async (context) => {
    const tables = context.workbook.tables.load("items/name");
    await context.sync();
    const places: Place[] = [];
    for (const table of tables.items.filter(({ name }) => name.replace(/_\d+$/, "") === wanted))
      places.push(await placeOf(context, table.getRange()));
    return places;
  });
}

/** A place with what its Excel table has gained, and all lines under it, even after an empty row. Undefined if its sheet has been deleted. */
export function presentPlace(place: Place): Promise<Place | undefined> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(place.sheetId).load("id");
    await context.sync();
    if (sheet.isNullObject) return undefined;
    const { area: part } = await withItsTables(context, place);
    const used = rangeAt(sheet, { ...part, rows: SHEET_ROWS - part.row })
      .getUsedRangeOrNullObject(true)
      .load(BOUNDS);
    await context.sync();
    return { ...place, area: used.isNullObject ? part : boundsAround([part, boundsOf(used)]) };
  });
}

/** Writes new lines under the table at `place`, whose Excel table grows to hold them. It replaces no cell of the user's. `noun` is what a line is. */
export function appendLines(place: Place, { added, moved, extent }: TableGrowth, noun: string): Promise<void> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItem(place.sheetId).load(["name", "protection/protected"]);
    const whole = shifted(extent, place.area);
    const targets = [...added, ...moved].map((block) => shifted(areaOf(block), place.area));
    const rows = rangeAt(sheet, boundsAround(targets)).load("rowHidden");
    const filled = targets
      .slice(0, added.length)
      .map((part) => rangeAt(sheet, part).getUsedRangeOrNullObject(true).load("address"));
    const checkNotMerged = queueMergeCheck(sheet, whole);
    const table = (await tablesIn(context, place)).find((each) => overlaps(each.area, { ...whole, rows: 1 }));
    const inTheWay = filled.find(({ isNullObject }) => !isNullObject);
    if (sheet.protection.protected)
      throw new WorkbookError(
        `The sheet ${quoted(sheet.name)} is protected, so no ${noun} can be added. Unprotect it.`,
      );
    if (hasHiddenRows(rows)) throw new WorkbookError(`No ${noun} can be added to ${quoted(sheet.name)}. ${SHOW_ROWS}`);
    if (inTheWay) throw new WorkbookError(`${inTheWay.address} is in the way of the new ${noun}s. Move it first.`);
    checkNotMerged();

    if (table) table.table.resize(rangeAt(sheet, boundsAround([table.area, whole])));
    const chunks = new Chunks(context);
    await queueBlocks({ chunks, sheet, origin: place.area, nameTable: String }, [...added, ...moved]);
    const lines = added.find(({ columnFormats }) => columnFormats);
    if (!lines) return chunks.flush();
    const below = shifted(areaOf(lines), place.area);
    // The new lines look like the last one. Each copy doubles the rows that do.
    for (let count = 1; lines.row > extent.row + 1 && count <= below.rows; count *= 2) {
      const styled = { ...below, row: below.row - 1, rows: Math.min(count, below.rows + 1 - count) };
      rangeAt(sheet, { ...styled, row: styled.row + count }).copyFrom(rangeAt(sheet, styled), "Formats");
    }
    lines.columnFormats!.forEach((format, column) => {
      const part = area(below.row, below.column + column, below.rows);
      if (format !== "General") rangeAt(sheet, part).numberFormat = [[format]];
    });
    await chunks.flush();
  });
}
