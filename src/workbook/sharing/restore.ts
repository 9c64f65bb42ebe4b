import type { Control } from "../../common/task";
import { area, type Area } from "../../sheet/layout";
import {
  queueMergeCheck,
  checkStructureOpen,
  Chunks,
  type Context,
  explain,
  hasHiddenRows,
  inExcel,
  insistently,
  rangeAt,
  SHOW_ROWS,
  WorkbookError,
} from "../excel";
import { type FrozenEntry, type FrozenRecord, readFrozen, trackingSheetName } from "../storage/frozen";
import { encode } from "../storage/parts";
import { deleteSheet } from "../writing/undo";
import { planRestore } from "./restore-plan";
import { type Remark, scanSheets, type SheetScan } from "./scan";
import { setTrustPrompt } from "./trust-prompt";

export interface Restored {
  count: number;
  /** Cells that were left as they are. Their formulas stay saved. */
  kept: Remark[];
}

export interface FrozenState {
  /** Undefined if nothing is frozen. 0 if a restore stopped just before it had tidied up. */
  formulas?: number;
  /** Saved data that this version cannot read. */
  problems: string[];
}

type Part = { partId: string; data: FrozenRecord };

async function readableParts(context: Context, id?: string): Promise<Part[]> {
  return (await readFrozen(context)).flatMap(({ partId, data }) =>
    data && (id ?? data.id) === data.id ? { partId, data } : [],
  );
}

export function frozenState(): Promise<FrozenState> {
  return inExcel(async (context) => {
    const parts = await readFrozen(context);
    const records = parts.flatMap(({ data }) => data ?? []);
    return {
      formulas: records.length ? records.reduce((sum, { entries }) => sum + entries.length, 0) : undefined,
      problems: parts.flatMap(({ problem }) => problem ?? []),
    };
  });
}

/** Keeps only the entries that `stays`, and removes a tracking sheet once nothing needs it. */
async function prune(context: Context, parts: Part[], stays: (entry: FrozenEntry) => boolean): Promise<void> {
  const chunks = new Chunks(context);
  // A part that cannot be read may need any tracking sheet.
  const hasUnreadable = (await readFrozen(context)).some(({ problem }) => problem);
  for (const { partId, data } of parts) {
    const entries = data.entries.filter(stays);
    const xml = encode("frozen", { ...data, state: "frozen", entries });
    await chunks.reserve(xml.length);
    context.workbook.customXmlParts.getItem(partId).setXml(xml);
  }
  await chunks.flush();
  // The emptied parts are deleted last. After a failure they still name the tracking sheet that is left to remove.
  const needed = new Set(parts.filter(({ data }) => data.entries.some(stays)).map(({ data }) => data.id));
  for (const id of new Set(parts.map(({ data }) => data.id))) {
    if (!needed.has(id) && !hasUnreadable) await deleteSheet(context, trackingSheetName(id));
  }
  for (const { partId, data } of parts)
    if (!data.entries.some(stays)) context.workbook.customXmlParts.getItem(partId).delete();
  await context.sync();
}

/** Under a filter, Excel may clear only the rows that are shown, and the rest would block the spill. So would merged cells. */
async function checkRoomToSpill(context: Context, places: { sheet: SheetScan; range: Area }[]): Promise<void> {
  const chunks = new Chunks(context);
  const ranges: Excel.Range[] = [];
  const merged: (() => void)[] = [];
  for (const { sheet, range } of places.filter(({ range }) => range.rows * range.columns > 1)) {
    await chunks.reserve(0, 5);
    ranges.push(rangeAt(context.workbook.worksheets.getItem(sheet.id), range).load(["address", "rowHidden"]));
    merged.push(queueMergeCheck(context.workbook.worksheets.getItem(sheet.id), range));
  }
  await chunks.flush();
  const hidden = ranges.find(hasHiddenRows);
  if (hidden) throw new WorkbookError(`${hidden.address} cannot be restored. ${SHOW_ROWS}`);
  for (const check of merged) check();
}

/** Restores every freeze, or the one with this `id`. It can be run again after a failure at any point. */
export async function restoreIn(context: Context, control: Control, id?: string): Promise<Restored> {
  const { worksheets, customXmlParts } = context.workbook;
  const parts = await readableParts(context, id);
  const verdicts = planRestore(
    parts.map(({ data }) => data),
    await scanSheets(context, control),
  );
  const isKept = (entry: FrozenEntry): boolean => "keep" in verdicts.get(entry)!;

  const toEnter = [...verdicts.values()].flatMap((verdict) => ("enter" in verdict ? verdict.enter : []));
  await checkRoomToSpill(context, toEnter);

  // The formulas to enter are marked "changing" first, and the kept ones are not, so that a retry still keeps those.
  const chunks = new Chunks(context);
  for (const { partId, data } of parts.filter((part) => part.data.state === "frozen")) {
    const [kept, rest] = [data.entries.filter(isKept), data.entries.filter((entry) => !isKept(entry))];
    if (rest.length === 0) continue;
    await chunks.reserve(encode("frozen", data).length, 4);
    if (kept.length) customXmlParts.add(encode("frozen", { ...data, entries: kept }));
    customXmlParts.getItem(partId).setXml(encode("frozen", { ...data, state: "changing", entries: rest }));
  }
  await chunks.flush();

  for (const [index, { sheet, range, formula }] of toEnter.entries()) {
    await chunks.reserve(formula.length, 5);
    const worksheet = worksheets.getItem(sheet.id);
    if (range.rows * range.columns > 1) rangeAt(worksheet, range).clear("Contents");
    rangeAt(worksheet, area(range.row, range.column)).formulas = [[formula]];
    control.onProgress?.(index / toEnter.length);
  }
  await chunks.flush();

  const keyOf = (record: FrozenRecord, { row }: FrozenEntry): string => `${record.id} ${row}`;
  const keptKeys = new Set(parts.flatMap(({ data }) => data.entries.filter(isKept).map((entry) => keyOf(data, entry))));
  const current = await readableParts(context, id);
  // A failed attempt may have saved an entry twice. `delete` is true only the first time, so one copy stays.
  const staying = new Set(
    current.flatMap(({ data }) => data.entries.filter((entry) => keptKeys.delete(keyOf(data, entry)))),
  );
  await prune(context, current, (entry) => staying.has(entry));

  const kept = [...verdicts].flatMap(([{ formula }, verdict]) =>
    "keep" in verdict ? { where: verdict.where, reason: `${verdict.keep} Its formula was ${formula}` } : [],
  );
  return { count: toEnter.length, kept };
}

export async function restore(control: Control): Promise<Restored> {
  await inExcel(checkStructureOpen);
  const restored = await inExcel((context) => restoreIn(context, { onProgress: control.onProgress })).catch((error) => {
    throw new WorkbookError(`${explain(error)} No formula is lost: choose "Restore" again.`);
  });
  if (restored.count > 0 || restored.kept.length === 0) await setTrustPrompt(true);
  return restored;
}

/** Drops the saved formulas, of every freeze or of one, so that the values are all that is left. */
export async function discardFrozen(id?: string): Promise<void> {
  await inExcel(checkStructureOpen);
  await insistently(async (context) => prune(context, await readableParts(context, id), () => false));
}
