import { CancelledError, type Control, runInSlices } from "../../common/task";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { fingerprintOf, withoutColumns } from "../../sheet/fingerprint";
import { area, areaOf, type Block, extentOf, type Layout, shifted } from "../../sheet/layout";
import { sheetName, tableName } from "../../sheet/unique-names";
import { Chunks, codeOf, type Context, explain, inExcel, insistently, rangeAt, WorkbookError } from "../excel";
import { chartPrefix, forget, listAnalyses, queueSave, type ToSave } from "../storage/analyses";
import { newId } from "../storage/parts";
import { type Canvas, queueBlocks, rowsOf } from "./blocks";
import { queueCharts } from "./charts";
import { clearAndFitTables } from "./tables";
import { type Destination, extentOfLayout, findTarget, type Target } from "./target";
import { deleteCharts, deleteSheet, Undo } from "./undo";

export interface WriteOptions extends Control {
  /** Asks the user, in the pane. */
  confirm(question: string): Promise<boolean>;
}

export interface Piece {
  layout: Layout;
  destination: Destination;
  save?: ToSave;
}

/** A piece on its way into the workbook. */
interface Writing extends Piece {
  target: Target;
  id: string;
  undo: Undo;
  isFirst: boolean;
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
  { layout, save, target: { place, ownsColumns }, id, undo, isFirst }: Writing,
  options: WriteOptions,
): Promise<string> {
  const { worksheets, tables, names } = context.workbook;
  const { editableColumns } = layout;
  const fingerprint =
    save &&
    (await runInSlices(fingerprintOf(withoutColumns(rowsOf(layout), editableColumns)), { signal: options.signal }));
  for (const collection of [worksheets, tables, names]) collection.load("items/name");
  await context.sync();

  let sheet: Excel.Worksheet;
  let taken = [...tables.items, ...names.items].map(({ name }) => name);
  let withTables: Block[] = [];
  if (place) {
    const freed = await undo.backUp(context, place);
    const blocks = layout.blocks.filter((block) => block.tableName);
    const wanted = blocks.map((block) => ({
      name: tableName(block.tableName!, []),
      area: shifted(areaOf(block), place.area),
      headings: block.cells[0].map(String),
    }));
    const kept = await clearAndFitTables(context, place, wanted);
    withTables = blocks.filter((_, index) => kept[index]);
    taken = taken.filter((name) => !freed.includes(name) || kept.includes(name));
    sheet = worksheets.getItem(place.sheetId);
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
  const canvas: Canvas = { chunks, sheet, origin, nameTable, withTables, onProgress: options.onProgress };
  for (const [column, width] of ownsColumns ? layout.widths.entries() : []) {
    await chunks.reserve(0);
    rangeAt(sheet, shifted(area(0, column), origin)).format.columnWidth = width;
  }
  await queueBlocks(canvas, layout.blocks);
  const stylings = await queueCharts(canvas, layout.charts, chartPrefix(id));

  const extent = shifted(extentOfLayout(layout), origin);
  if (save) {
    const { specification } = save;
    const record = { id, savedAt: new Date().toISOString(), fingerprint: fingerprint!, editableColumns, specification };
    await chunks.reserve(6 * JSON.stringify(record).length, 10);
    queueSave(context, record, rangeAt(sheet, extent), save);
  }
  if (isFirst) sheet.activate();
  sheet.load("name");
  await chunks.flush();
  const address = sheetPrefix(sheet.name) + addressOf(extent);
  for (const style of stylings) {
    style();
    // A chart in Excel's own colours is no reason to take a result back.
    await context.sync().catch(() => undefined);
  }
  return address;
}

async function rolledBack(error: unknown, writings: readonly Writing[]): Promise<Error> {
  const leftovers: string[] = [];
  for (const { undo } of [...writings].reverse()) {
    await insistently((context) => undo.rollBack(context)).catch(() =>
      leftovers.push(
        undo.hasBackup
          ? `The cells as they were are on the hidden sheet "${undo.addedSheet}".`
          : `If a sheet "${undo.addedSheet}" was added, it is incomplete: delete it.`,
      ),
    );
  }
  if (leftovers.length)
    return new WorkbookError(`${explain(error)} Undoing the write failed too. ${leftovers.join(" ")}`);
  return error instanceof CancelledError ? error : new WorkbookError(`${explain(error)} Nothing was changed.`);
}

async function removeReplaced(context: Context, { destination, undo }: Writing): Promise<void> {
  if (typeof destination === "object") {
    const { id, result } = destination;
    if (result) await deleteCharts(context, result.sheetId, ({ name }) => name.startsWith(chartPrefix(id)));
    await forget(context, id);
  }
  if (undo.hasBackup) await deleteSheet(context, undo.addedSheet!);
}

/** Writes all of the pieces or none of them, and replaces no filled cell without asking. The first is then shown. */
export async function writeLayouts(pieces: readonly Piece[], options: WriteOptions): Promise<Written[]> {
  // Rows may have been inserted since an analysis was listed.
  const listed = pieces.some(({ destination }) => typeof destination === "object") ? await listAnalyses() : [];
  const current = (given: Destination): Destination =>
    typeof given === "object"
      ? (listed.find(({ data }) => data?.id === given.id)?.data ?? { ...given, result: undefined })
      : given;
  const writings: Writing[] = [];
  for (const piece of pieces) {
    const [destination, id] = [current(piece.destination), newId()];
    const target = await inExcel((context) =>
      findTarget(context, piece.layout, destination, { signal: options.signal }),
    );
    writings.push({ ...piece, destination, target, id, undo: new Undo(id), isFirst: writings.length === 0 });
  }
  const question = writings.flatMap(({ target }) => target.question ?? []).join(" ");
  if (question && !(await options.confirm(question))) throw new CancelledError();

  const written: Written[] = [];
  try {
    for (const writing of writings)
      written.push({ id: writing.id, address: await inExcel((context) => write(context, writing, options)) });
  } catch (error) {
    throw await rolledBack(error, writings.slice(0, written.length + 1));
  }

  for (const [index, writing] of writings.entries()) {
    await insistently((context) => removeReplaced(context, writing)).catch((error) => {
      throw new WorkbookError(
        `The result is in ${written[index].address}, but its older charts or the hidden sheet "${writing.undo.addedSheet}" may remain. ${explain(error)}`,
      );
    });
  }
  return written;
}

export async function writeLayout(
  layout: Layout,
  destination: Destination,
  options: WriteOptions & { save?: ToSave },
): Promise<Written> {
  return (await writeLayouts([{ layout, destination, save: options.save }], options))[0];
}
