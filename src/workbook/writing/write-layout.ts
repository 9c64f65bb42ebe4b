import { CancelledError, type Control, runInSlices } from "../../common/task";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { fingerprintOf } from "../../sheet/fingerprint";
import { area, extentOf, type Layout, shifted } from "../../sheet/layout";
import { sheetName, tableName } from "../../sheet/unique-names";
import { Chunks, codeOf, type Context, explain, inExcel, insistently, rangeAt, WorkbookError } from "../excel";
import { chartPrefix, forget, listAnalyses, queueSave, type ToSave } from "../storage/analyses";
import { newId } from "../storage/parts";
import { type Canvas, queueBlocks, rowsOf } from "./blocks";
import { queueCharts } from "./charts";
import { type Destination, extentOfLayout, findTarget, type Target } from "./target";
import { deleteCharts, deleteSheet, dissolveTables, Undo } from "./undo";

export interface WriteOptions extends Control {
  /** Asks the user, in the pane. */
  confirm(question: string): Promise<boolean>;
  save?: ToSave;
}

export interface Written {
  id: string;
  address: string;
}

function preparePrinting(sheet: Excel.Worksheet, layout: Layout): void {
  sheet.showGridlines = false;
  sheet.pageLayout.orientation = "Portrait";
  sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 1 };
  sheet.pageLayout.setPrintArea(
    rangeAt(sheet, extentOf([extentOfLayout(layout), ...layout.charts.map(({ place }) => place)])),
  );
}

async function write(
  context: Context,
  layout: Layout,
  { place, ownsColumns }: Target,
  id: string,
  undo: Undo,
  options: WriteOptions,
): Promise<string> {
  const { worksheets, tables, names } = context.workbook;
  const fingerprint = options.save && (await runInSlices(fingerprintOf(rowsOf(layout)), { signal: options.signal }));
  for (const collection of [worksheets, tables, names]) collection.load("items/name");
  await context.sync();

  let sheet: Excel.Worksheet;
  let taken = [...tables.items, ...names.items].map(({ name }) => name);
  if (place) {
    const freed = await undo.backUp(context, place);
    taken = taken.filter((name) => !freed.includes(name));
    await dissolveTables(context, place);
    sheet = worksheets.getItem(place.sheetId);
    rangeAt(sheet, place.area).clear("All");
  } else {
    undo.addedSheet = sheetName(
      layout.name,
      worksheets.items.map(({ name }) => name),
    );
    sheet = worksheets.add(undo.addedSheet);
    await context.sync().catch((error) => {
      // A co-author has just taken the name, and their sheet must not be undone.
      if (codeOf(error) === "ItemAlreadyExists") undo.addedSheet = undefined;
      throw error;
    });
    if (layout.printable) preparePrinting(sheet, layout);
  }

  const origin = place?.area ?? area(0, 0);
  const chunks = new Chunks(context, options);
  const nameTable = (wish: string): string => taken[taken.push(tableName(wish, taken)) - 1];
  const canvas: Canvas = { chunks, sheet, origin, nameTable, onProgress: options.onProgress };
  for (const [column, width] of ownsColumns ? layout.widths.entries() : []) {
    await chunks.reserve(0);
    rangeAt(sheet, shifted(area(0, column), origin)).format.columnWidth = width;
  }
  await queueBlocks(canvas, layout.blocks);
  await queueCharts(canvas, layout.charts, chartPrefix(id));

  const extent = shifted(extentOfLayout(layout), origin);
  if (options.save) {
    const { specification, source } = options.save;
    const record = { id, savedAt: new Date().toISOString(), fingerprint: fingerprint!, specification };
    await chunks.reserve(6 * JSON.stringify(record).length, 10);
    queueSave(context, record, rangeAt(sheet, extent), source);
  }
  sheet.activate();
  sheet.load("name");
  await chunks.flush();
  return sheetPrefix(sheet.name) + addressOf(extent);
}

async function rolledBack(error: unknown, undo: Undo): Promise<Error> {
  try {
    await insistently((context) => undo.rollBack(context));
  } catch {
    const leftover = undo.hasBackup
      ? `The cells as they were are on the hidden sheet "${undo.addedSheet}".`
      : `If a sheet "${undo.addedSheet}" was added, it is incomplete: delete it.`;
    return new WorkbookError(`${explain(error)} Undoing the write failed too. ${leftover}`);
  }
  return error instanceof CancelledError ? error : new WorkbookError(`${explain(error)} Nothing was changed.`);
}

/** Writes all of a layout or none of it, and replaces no filled cell without asking. */
export async function writeLayout(layout: Layout, given: Destination, options: WriteOptions): Promise<Written> {
  // Rows may have been inserted since the analysis was listed.
  const replaced =
    typeof given === "object"
      ? ((await listAnalyses()).find(({ data }) => data?.id === given.id)?.data ?? { ...given, result: undefined })
      : undefined;
  const destination = replaced ?? given;
  const target = await inExcel((context) => findTarget(context, layout, destination, { signal: options.signal }));
  if (target.question && !(await options.confirm(target.question))) throw new CancelledError();

  const id = newId();
  const undo = new Undo(id);
  const address = await inExcel((context) => write(context, layout, target, id, undo, options)).catch(async (error) => {
    throw await rolledBack(error, undo);
  });

  // The result is complete. What is left is to remove what it has replaced.
  await insistently(async (context) => {
    if (replaced?.result)
      await deleteCharts(context, replaced.result.sheetId, ({ name }) => name.startsWith(chartPrefix(replaced.id)));
    if (replaced) await forget(context, replaced.id);
    if (undo.hasBackup) await deleteSheet(context, undo.addedSheet!);
  }).catch((error) => {
    throw new WorkbookError(
      `The result is in ${address}, but its older charts or the hidden sheet "${undo.addedSheet}" may remain. ${explain(error)}`,
    );
  });
  return { id, address };
}
