import { quoted } from "../../common/format";
import { type Control, runInSlices } from "../../common/task";
import { addressOf, fitsOnSheet, SHEET_ROWS, sheetPrefix } from "../../sheet/address";
import { fingerprintOf, withoutColumns } from "../../sheet/fingerprint";
import { area, type Area, areaOf, extentOf, type Layout, shifted } from "../../sheet/layout";
import { readContents } from "../cells";
import {
  checkNotMerged,
  checkStructureOpen,
  type Context,
  hasHiddenRows,
  type Place,
  placeOf,
  rangeAt,
  SHOW_ROWS,
  WorkbookError,
} from "../excel";
import type { SavedAnalysis } from "../storage/analyses";

export type Destination = "newSheet" | "selection" | SavedAnalysis;

export interface Target {
  /** The cells that the write may change. Undefined for a new sheet. */
  place?: Place;
  /** Nothing else stands in its columns, so their widths are free to set. */
  ownsColumns: boolean;
  /** What the user must agree to first. */
  question?: string;
}

export function extentOfLayout(layout: Layout): Area {
  return extentOf(layout.blocks.map(areaOf));
}

/** The parts of `box` to the right of `inner` and below it. Both start at the same corner. */
function beyond(box: Area, inner: Area): Area[] {
  const right = area(box.row, box.column + inner.columns, box.rows, box.columns - inner.columns);
  const below = area(box.row + inner.rows, box.column, box.rows - inner.rows, inner.columns);
  return [right, below].filter(({ rows, columns }) => rows > 0 && columns > 0);
}

/** Finds where a layout would go, and what it would replace. It changes nothing. */
export async function findTarget(
  context: Context,
  layout: Layout,
  destination: Destination,
  control: Control,
): Promise<Target> {
  await checkStructureOpen(context);
  if (destination === "newSheet") return { ownsColumns: true };
  const saved = destination === "selection" ? undefined : destination;
  if (saved && !saved.result)
    return {
      ownsColumns: true,
      question: `The cells of ${quoted(layout.name)} have been deleted. Write it to a new sheet?`,
    };

  const start = saved?.result ?? (await placeOf(context, context.workbook.getSelectedRange()));
  const earlier = saved?.result ? [{ ...saved.result.area, row: 0, column: 0 }] : [];
  const box = shifted(extentOf([extentOfLayout(layout), ...earlier]), start.area);
  if (![box, ...layout.charts.map(({ place }) => shifted(place, box))].every(fitsOnSheet)) {
    throw new WorkbookError(
      "The result would run off the edge of the sheet. Pick a cell further up and to the left, or use a new sheet.",
    );
  }

  const sheet = context.workbook.worksheets.getItem(start.sheetId).load(["name", "protection/protected"]);
  const fresh = saved ? beyond(box, start.area) : [box];
  const filled = fresh.map((part) => rangeAt(sheet, part).getUsedRangeOrNullObject(true).load("address"));
  const tables = fresh.map((part) => rangeAt(sheet, part).getTables(false).load("items/name"));
  const columns = rangeAt(sheet, { ...box, row: 0, rows: SHEET_ROWS })
    .getUsedRangeOrNullObject(true)
    .load("address");
  const whole = rangeAt(sheet, box).load(["address", "rowHidden"]);
  const merged = whole.getMergedAreasOrNullObject().load("address");
  const within = whole.getTables(false).load("items/name,items/showTotals");
  await context.sync();
  if (hasHiddenRows(whole)) throw new WorkbookError(`${whole.address} cannot be written. ${SHOW_ROWS}`);
  if (sheet.protection.protected)
    throw new WorkbookError(`The sheet ${quoted(sheet.name)} is protected. Unprotect it, or use a new sheet.`);
  checkNotMerged(merged);
  const totalled = saved && within.items.find(({ showTotals }) => showTotals);
  if (totalled)
    throw new WorkbookError(
      `The table ${quoted(totalled.name)} has a total row. Turn it off on the Table Design tab first.`,
    );
  const [table] = tables.flatMap(({ items }) => items);
  if (table)
    throw new WorkbookError(
      `The result would overlap the table ${quoted(table.name)}. Pick another place, or use a new sheet.`,
    );

  const reasons = filled.filter(({ isNullObject }) => !isNullObject).map(({ address }) => `${address} is not empty.`);
  if (saved) {
    const contents = await readContents(context, sheet, start.area, control);
    const current = await runInSlices(fingerprintOf(withoutColumns(contents, saved.editableColumns)), control);
    if (current !== saved.fingerprint)
      reasons.unshift(
        `Cells in ${sheetPrefix(sheet.name)}${addressOf(start.area)} have been edited since they were written.`,
      );
  }
  const question = reasons.length ? `${reasons.join(" ")} Replace those cells?` : undefined;
  return { place: { sheetId: start.sheetId, area: box }, ownsColumns: columns.isNullObject, question };
}
