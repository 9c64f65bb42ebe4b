import { firstFew, quoted } from "../../common/format";
import { type Control, runInSlices } from "../../common/task";
import { dayOfDate } from "../../demand/calendar";
import { type CarriedOver, carryOver } from "../../reports/carry-over/carry-over";
import { isKeptSheet, KEPT_SHEET, type KeptCell, keptLayout } from "../../reports/carry-over/kept-cells";
import { addressOf, fitsOnSheet, SHEET_ROWS, sheetPrefix } from "../../sheet/address";
import {
  area,
  type Area,
  boundsAround,
  extentOfLayout,
  type Layout,
  overlaps,
  shifted,
  tablesOf,
} from "../../sheet/layout";
import {
  BOUNDS,
  checkStructureOpen,
  type Context,
  hasHiddenRows,
  type Place,
  placeOf,
  queueMergeCheck,
  rangeAt,
  SHOW_ROWS,
  WorkbookError,
} from "../excel";
import type { SavedAnalysis } from "../storage/analyses";
import { type DropDown, dropDownsOf } from "./drop-downs";
import { readEarlier, withFormats } from "./earlier";
import { tablesIn } from "./tables";

export type Destination = "newSheet" | "selection" | SavedAnalysis;

export interface Target extends Partial<
  Pick<CarriedOver, "staying" | "move" | "doubts" | "bystanders" | "moves" | "comments">
> {
  /** What to write, and where its corner goes. */
  layout: Layout;
  origin: Area;
  /** The cells that the write may change. Undefined for a new sheet. */
  place?: Place;
  /** Nothing else stands in its columns, so their widths are free to set. */
  ownsColumns: boolean;
  /** So are the heights of the rows, the view and the printing. */
  ownsSheet: boolean;
  /** What the user must agree to first, and what they should know afterwards. */
  question?: string;
  remarks?: string;
  kept?: (KeptCell & { sheet: string })[];
  dropDowns?: DropDown[];
}

const newSheet = (layout: Layout): Target => ({ layout, origin: area(0, 0), ownsColumns: true, ownsSheet: true });

function checkFits(layout: Layout, origin: Area): void {
  if (
    ![extentOfLayout(layout), ...layout.charts.map(({ place }) => place)].every((part) =>
      fitsOnSheet(shifted(part, origin)),
    )
  )
    throw new WorkbookError(
      "The result would run off the edge of the sheet. Pick a cell further up and to the left, or use a new sheet.",
    );
}

/** Throws unless the place can be written. `isOther` tells the tables in it that must be left alone. */
async function checkWritable(context: Context, place: Place, isOther: (table: Area) => boolean): Promise<void> {
  const sheet = context.workbook.worksheets.getItem(place.sheetId).load(["name", "protection/protected"]);
  const whole = rangeAt(sheet, place.area).load(["address", "rowHidden"]);
  const checkNotMerged = queueMergeCheck(sheet, place.area);
  const totals = whole.getTables(false).load("items/name,items/showTotals");
  const tables = await tablesIn(context, place);
  if (hasHiddenRows(whole)) throw new WorkbookError(`${whole.address} cannot be written. ${SHOW_ROWS}`);
  if (sheet.protection.protected)
    throw new WorkbookError(`The sheet ${quoted(sheet.name)} is protected. Unprotect it, or use a new sheet.`);
  checkNotMerged();
  const other = tables.find((table) => isOther(table.area));
  if (other)
    throw new WorkbookError(
      `The result would overlap the table ${quoted(other.name)}. Pick another place, or use a new sheet.`,
    );
  const totalled = totals.items.find(({ showTotals }) => showTotals);
  if (totalled)
    throw new WorkbookError(
      `The table ${quoted(totalled.name)} has a total row. Turn it off on the Table Design tab first.`,
    );
}

async function atSelection(context: Context, layout: Layout): Promise<Target> {
  const { sheetId, area: origin } = await placeOf(context, context.workbook.getSelectedRange());
  checkFits(layout, origin);
  const place = { sheetId, area: shifted(extentOfLayout(layout), origin) };
  const sheet = context.workbook.worksheets.getItem(sheetId);
  const [filled, columns] = [place.area, { ...place.area, row: 0, rows: SHEET_ROWS }].map((part) =>
    rangeAt(sheet, part).getUsedRangeOrNullObject(true).load("address"),
  );
  await checkWritable(context, place, () => true);
  const question = filled.isNullObject ? undefined : `${filled.address} is not empty. Replace those cells?`;
  return { layout, origin, place, ownsColumns: columns.isNullObject, ownsSheet: false, question };
}

const someAddresses = (cells: readonly Area[]): string => firstFew(cells.map((cell) => addressOf(cell)));

function questionOf(
  { replaced, hasUnknownEdits, comments, unsorted }: CarriedOver,
  result: Area,
  prefix: string,
): string | undefined {
  const [edited, inTheWay] = [true, false].map((isWithin) =>
    replaced.filter((cell) => overlaps(cell, result) === isWithin),
  );
  const reasons = [
    (edited.length > 0 || hasUnknownEdits) &&
      `Cells in ${prefix}${addressOf(result)} have been edited since they were written${edited.length ? `: ${someAddresses(edited)}` : ""}.`,
    inTheWay.length > 0 && `${prefix}${addressOf(boundsAround(inTheWay))} is not empty.`,
    comments.length > 0 &&
      `${prefix}${someAddresses(comments.map(({ cell }) => cell))} will lose ${comments.length > 1 ? "their comments" : "its comment"}.`,
  ].filter((reason) => reason !== false);
  const keeping = hasUnknownEdits ? "" : ` What you typed is kept on the sheet ${quoted(KEPT_SHEET)}.`;
  const questions = [
    unsorted.length > 0 &&
      `A table has been sorted, and Excel does not sort your cells under ${prefix}${someAddresses(unsorted)} with it, as they stand outside it. From now on, each goes with the item that is beside it now. If that is the wrong one, undo the sort before you go on.`,
    reasons.length > 0 && `${reasons.join(" ")} Replace those cells?${keeping}`,
  ];
  return questions.filter(Boolean).join(" ") || undefined;
}

async function inPlace(
  context: Context,
  fresh: Layout,
  saved: SavedAnalysis,
  control: Control,
  dropped: KeptCell[],
): Promise<Target> {
  const { sheetId, area: origin } = saved.result!;
  checkFits(fresh, origin);
  const earlier = await readEarlier(context, saved, shifted(extentOfLayout(fresh), origin), control);
  const carried = await runInSlices(carryOver(fresh, earlier), control);
  const { layout, box, staying, move, doubts, bystanders, moves, comments, apart, otherTables } = carried;
  checkFits(layout, origin);
  const place = { sheetId, area: box };
  await checkWritable(context, place, (table) => otherTables.some((other) => overlaps(other, table)));
  const sheet = context.workbook.worksheets.getItem(sheetId);
  const kept = await withFormats(context, sheet, [...dropped, ...carried.kept]);
  const prefix = sheetPrefix(earlier.name);
  const ownsSheet = saved.ownsSheet ?? (saved.specification.kind === "plan" || origin.row + origin.column === 0);
  return {
    layout,
    origin,
    place,
    staying,
    move,
    doubts,
    bystanders,
    moves,
    comments,
    dropDowns: await dropDownsOf(context, sheet, carried.ownColumns),
    ownsColumns: ownsSheet,
    ownsSheet,
    kept: kept.map((cell) => ({ ...cell, sheet: earlier.name })),
    question: questionOf(carried, origin, prefix),
    remarks: apart.length
      ? ` Your cells in ${prefix}${addressOf(boundsAround(apart))} stayed where they were, and the rows beside them have moved.${tablesOf(layout).length ? " To have a column follow its items, give it a heading in the table's header row." : ""}`
      : "",
  };
}

/** Finds where a layout would go, and what it would replace. It changes nothing. */
export async function findTarget(
  context: Context,
  layout: Layout,
  destination: Destination,
  control: Control,
  dropped: KeptCell[] = [],
): Promise<Target> {
  await checkStructureOpen(context);
  if (destination === "newSheet") return newSheet(layout);
  if (destination === "selection") return atSelection(context, layout);
  if (destination.result) return inPlace(context, layout, destination, control, dropped);
  return {
    ...newSheet(layout),
    question: `The cells of ${quoted(layout.name)} have been deleted. Write it to a new sheet?`,
  };
}

/** The end of the list of kept cells, or a new sheet for it. */
export async function findKeptTarget(context: Context, cells: NonNullable<Target["kept"]>): Promise<Target> {
  const sheets = context.workbook.worksheets.load("items/id,items/name");
  await context.sync();
  const candidates = sheets.items
    .filter(({ name }) => name.startsWith(KEPT_SHEET))
    .map((sheet) => ({
      sheetId: sheet.id,
      title: rangeAt(sheet, area(0, 0)).load("values"),
      used: sheet.getUsedRangeOrNullObject(true).load(BOUNDS),
    }));
  await context.sync();
  const list = candidates.find(({ title }) => isKeptSheet(title.values[0][0]));
  const layout = keptLayout(cells, dayOfDate(new Date()), !list);
  if (!list) return newSheet(layout);
  const origin = area(list.used.rowIndex + list.used.rowCount, 0);
  checkFits(layout, origin);
  const place = { sheetId: list.sheetId, area: shifted(extentOfLayout(layout), origin) };
  await checkWritable(context, place, () => true);
  return { layout, origin, place, ownsColumns: false, ownsSheet: false };
}
