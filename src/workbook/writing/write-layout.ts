import { counted, quoted } from "../../common/format";
import { CancelledError, type Control, runInSlices } from "../../common/task";
import { digestOf } from "../../reports/carry-over/digest";
import type { KeptCell } from "../../reports/carry-over/kept-cells";
import { addressOf, sheetPrefix, splitAddress } from "../../sheet/address";
import { areaOf, type Block, extentOfLayout, type Layout, shifted, tablesOf } from "../../sheet/layout";
import { sheetName, tableName } from "../../sheet/unique-names";
import { Chunks, codeOf, type Context, explain, inExcel, insistently, rangeAt, WorkbookError } from "../excel";
import { chartPrefix, forget, listAnalyses, queueSave, type ToSave } from "../storage/analyses";
import { newId } from "../storage/parts";
import { type Canvas, queueBlocks } from "./blocks";
import { queueCharts } from "./charts";
import { deleteComments } from "./comments";
import { setDropDown } from "./drop-downs";
import { findLinks, moveLinks, withLinksMoved } from "./links";
import { pageSettings, queueHeights, queueMoves, queuePaints, queueWidths } from "./looks";
import { clearAndFitTables } from "./tables";
import { type Destination, findKeptTarget, findTarget, type Target } from "./target";
import { deleteCharts, Undo } from "./undo";

export interface WriteOptions extends Control {
  /** Asks the user, in the pane. */
  confirm(question: string): Promise<boolean>;
}

export interface Piece {
  layout: Layout;
  destination: Destination;
  save?: ToSave;
  /** What the user had typed in its cells that the new result has no place for. */
  dropped?: KeptCell[];
}

/** A piece on its way into the workbook. */
interface Writing extends Pick<Piece, "destination" | "save"> {
  /** Before the user's columns were put into it. */
  fresh: Layout;
  target: Target;
  id: string;
  undo: Undo;
}

export interface Written {
  id: string;
  address: string;
  /** What the user should know of their own cells, each sentence after a space. */
  remarks: string;
}

/** Returns the sheet, the names that tables cannot take, and the blocks whose tables are there already. */
async function prepareSheet(
  context: Context,
  { target: { layout, place, origin, staying }, undo }: Writing,
): Promise<{ sheet: Excel.Worksheet; taken: string[]; withTables: Block[] }> {
  const { worksheets, tables, names } = context.workbook;
  for (const collection of [worksheets, tables, names]) collection.load("items/name");
  await context.sync();
  const taken = [...tables.items, ...names.items].map(({ name }) => name);
  if (place) {
    const freed = await undo.backUp(context, place);
    const blocks = tablesOf(layout);
    const wanted = blocks.map((block) => ({
      name: tableName(block.tableName!, []),
      area: shifted(areaOf(block), origin),
      headings: block.cells[0].map(String),
    }));
    const kept = await clearAndFitTables(context, place, wanted, staying);
    return {
      sheet: worksheets.getItem(place.sheetId),
      taken: taken.filter((name) => !freed.includes(name) || kept.includes(name)),
      withTables: blocks.filter((_, index) => kept[index]),
    };
  }
  undo.addedSheet = sheetName(
    layout.name,
    worksheets.items.map(({ name }) => name),
  );
  const sheet = worksheets.add(undo.addedSheet);
  await context.sync().catch((error) => {
    // A co-author has just taken the name, and their sheet must not be undone.
    if (codeOf(error) === "ItemAlreadyExists") undo.addedSheet = undefined;
    throw error;
  });
  return { sheet, taken, withTables: [] };
}

async function write(context: Context, writing: Writing, isShown: boolean, options: WriteOptions): Promise<string> {
  const { fresh, save, target, id, undo } = writing;
  const { layout, origin, ownsSheet, ownsColumns, moves = [] } = target;
  const digest = save && (await runInSlices(digestOf(fresh, layout, target.bystanders), { signal: options.signal }));
  const { sheet, taken, withTables } = await prepareSheet(context, writing);
  const chunks = new Chunks(context, options);
  const nameTable = (wish: string): string => taken[taken.push(tableName(wish, taken)) - 1];
  const canvas: Canvas = { chunks, sheet, origin, nameTable, withTables, onProgress: options.onProgress };
  await queueBlocks(canvas, layout.blocks);
  if (moves.length) await queueMoves(canvas, undo.backupIn(context), moves);
  await queuePaints(canvas, layout);
  if (ownsColumns) await queueWidths(canvas, layout, moves);
  if (ownsSheet) await queueHeights(canvas, layout, target.place?.area);
  const stylings = await queueCharts(canvas, layout.charts, chartPrefix(id));

  const extent = shifted(extentOfLayout(layout), origin);
  if (save) {
    const record = { id, savedAt: new Date().toISOString(), digest, ownsSheet, specification: save.specification };
    await chunks.reserve(2 * JSON.stringify(record).length, 10);
    queueSave(context, record, rangeAt(sheet, extent), save);
  }
  if (isShown) sheet.activate();
  sheet.load("name");
  await chunks.flush();
  const address = sheetPrefix(sheet.name) + addressOf(extent);
  const dropDowns = (target.dropDowns ?? []).map((dropDown) => () => setDropDown(sheet, dropDown));
  for (const style of [...(ownsSheet ? pageSettings(canvas, layout) : []), ...stylings, ...dropDowns]) {
    style();
    // A chart in Excel's own colours, a page that cannot be set up or a lost drop-down list is no reason to take a result back.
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

async function removeReplaced(context: Context, { destination, target, undo }: Writing): Promise<void> {
  if (typeof destination === "object") {
    const { id, result } = destination;
    if (result) await deleteCharts(context, result.sheetId, ({ name }) => name.startsWith(chartPrefix(id)));
    await forget(context, id);
  }
  if (target.comments?.length) await deleteComments(context, target.place!.sheetId, target.comments);
  await undo.dropBackup(context);
}

type Found = Pick<Writing, "destination" | "target">;

async function targetsOf(pieces: readonly Piece[], { signal }: Control): Promise<Found[]> {
  // Rows may have been inserted since an analysis was listed.
  const listed = pieces.some(({ destination }) => typeof destination === "object") ? await listAnalyses() : [];
  const found: Found[] = [];
  for (const { layout, destination: given, dropped } of pieces) {
    const destination =
      typeof given === "object"
        ? (listed.find(({ data }) => data?.id === given.id)?.data ?? { ...given, result: undefined })
        : given;
    found.push({
      destination,
      target: await inExcel((context) => findTarget(context, layout, destination, { signal }, dropped)),
    });
  }
  return found;
}

/** The user can work on the sheets while a question is open, so the cells to carry over are read again after it. */
async function agreedTargets(pieces: readonly Piece[], options: WriteOptions, agreed: string = ""): Promise<Found[]> {
  const found = await targetsOf(pieces, options);
  const question = found.flatMap(({ target }) => target.question ?? []).join(" ");
  if (!question || question === agreed) return found;
  if (!(await options.confirm(question))) throw new CancelledError();
  return found.some(({ target }) => target.move) ? agreedTargets(pieces, options, question) : found;
}

/**
 * Writes all of the pieces or none of them, and replaces no filled cell without asking. One is then shown, or none.
 * What the user has typed in an earlier result or beside it follows its item, or else goes to the list of kept cells.
 */
export async function writeLayouts(
  pieces: readonly Piece[],
  options: WriteOptions,
  shown: Piece | null = pieces[0],
): Promise<Written[]> {
  const found = await agreedTargets(pieces, options);
  const targets = found.map(({ target }) => target);
  let links = await inExcel((context) => findLinks(context, targets, { signal: options.signal }));
  const writings: Writing[] = [];
  function add(writing: Omit<Writing, "id" | "undo">): void {
    const id = newId();
    writings.push({ ...writing, id, undo: new Undo(id) });
  }
  for (const [index, { destination, target }] of found.entries()) {
    const moved = withLinksMoved(target, targets);
    links = links.concat(moved.links);
    add({
      fresh: pieces[index].layout,
      save: pieces[index].save,
      destination,
      target: { ...target, layout: moved.layout },
    });
  }
  const kept = writings.flatMap(({ target }) => target.kept ?? []);
  if (kept.length) {
    const target = await inExcel((context) => findKeptTarget(context, kept));
    add({ fresh: target.layout, destination: "newSheet", target });
  }

  const written: Written[] = [];
  try {
    for (const [index, writing] of writings.entries()) {
      const address = await inExcel((context) => write(context, writing, pieces[index] === shown, options));
      written.push({ id: writing.id, address, remarks: writing.target.remarks ?? "" });
    }
  } catch (error) {
    throw await rolledBack(error, writings.slice(0, written.length + 1));
  }

  written[0].remarks += await moveLinks(links);
  for (const [index, writing] of writings.entries()) {
    await insistently((context) => removeReplaced(context, writing)).catch((error) => {
      throw new WorkbookError(
        `The result is in ${written[index].address}, but its older charts or the hidden sheet "${writing.undo.addedSheet}" may remain. ${explain(error)}${written[0].remarks}`,
      );
    });
  }
  if (kept.length) {
    const { sheet } = splitAddress(written.pop()!.address);
    written[0].remarks += ` The sheet ${quoted(sheet!)} has ${counted(kept.length, "cell")} of yours that had no place any more.`;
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
