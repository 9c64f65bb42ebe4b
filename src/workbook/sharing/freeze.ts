import { CancelledError, type Control } from "../../common/task";
import { Fingerprint, fingerprintNow, resavedFingerprint } from "../../sheet/fingerprint";
import { area } from "../../sheet/layout";
import { literal, readValues, sizeOfRow } from "../cells";
import {
  checkStructureOpen,
  Chunks,
  type Context,
  explain,
  inExcel,
  insistently,
  rangeAt,
  runsOf,
  WorkbookError,
} from "../excel";
import { type FrozenEntry, type FrozenRecord, trackingSheetName } from "../storage/frozen";
import { encode, newId } from "../storage/parts";
import { type FreezePlan, planFreeze, type ToFreeze } from "./freeze-plan";
import { trackingFormula } from "./references";
import { restoreIn } from "./restore";
import type { Remark, ScanControl } from "./scan";
import { surveyWorkbook } from "./survey";
import { setTrustPrompt } from "./trust-prompt";

/** What the user sees before anything changes. */
export interface FreezePreview {
  frozen: Remark[];
  rewritten: Remark[];
  findings: Remark[];
  isPending: boolean;
}

function previewOf({ toFreeze, toRewrite, findings, isPending }: FreezePlan): FreezePreview {
  return {
    frozen: toFreeze.map(({ sheet, range, formula }) => ({ where: sheet.addressOf(range), reason: formula })),
    rewritten: toRewrite.map(({ sheet, cell, rewritten }) => ({ where: sheet.addressOf(cell), reason: rewritten })),
    findings,
    isPending,
  };
}

export function previewFreeze(prefix: string, control: ScanControl): Promise<FreezePreview> {
  return inExcel(async (context) => previewOf(planFreeze(await surveyWorkbook(context, prefix, control), prefix)));
}

function fingerprintsOf({ values }: ToFreeze): string[] {
  const fingerprint = new Fingerprint();
  return Array.from(runsOf(values, sizeOfRow), ([first, end]) => {
    for (const row of values.slice(first, end)) fingerprint.addRow(row);
    return fingerprint.toString();
  });
}

/** Reads the spills back. A single cell has no other row that its value could land on. */
async function checkWritten(context: Context, toFreeze: readonly ToFreeze[]): Promise<void> {
  for (const { sheet, range, values } of toFreeze.filter(({ range }) => range.rows > 1)) {
    const written = await readValues(context, context.workbook.worksheets.getItem(sheet.id), range);
    if (fingerprintNow(written) !== fingerprintNow(values))
      throw new WorkbookError(`Excel did not put the values of ${sheet.addressOf(range)} where they belong.`);
  }
}

/** Saves every formula, and only then changes a cell. */
async function apply(
  context: Context,
  { toFreeze, toRewrite }: FreezePlan,
  id: string,
  control: Control,
): Promise<void> {
  const { worksheets, customXmlParts } = context.workbook;
  const chunks = new Chunks(context, control);
  const tracking = [
    ...toFreeze.map(({ sheet, range, formula }) => [trackingFormula(sheet.name, range, formula)!]),
    ...toRewrite.map(({ sheet, cell }) => [trackingFormula(sheet.name, cell, "")!]),
  ];
  const entries: FrozenEntry[] = [...toFreeze, ...toRewrite].map((item, row) => ({
    row,
    address: item.sheet.addressOf(item.cell),
    formula: item.formula,
    ...("values" in item
      ? { fingerprints: fingerprintsOf(item), resaved: resavedFingerprint(item.values) }
      : { fingerprints: [], spills: item.spills }),
  }));

  const savedAt = new Date().toISOString();
  const parts: { part: Excel.CustomXmlPart; record: FrozenRecord; size: number }[] = [];
  for (const [first, end, size] of runsOf(entries, (entry) => encode("frozen", entry).length)) {
    const record: FrozenRecord = { id, savedAt, state: "changing", entries: entries.slice(first, end) };
    await chunks.reserve(size);
    parts.push({ part: customXmlParts.add(encode("frozen", record)), record, size });
  }
  const tracker = worksheets.add(trackingSheetName(id));
  tracker.visibility = "VeryHidden";
  for (const [first, end, size] of runsOf(tracking, sizeOfRow)) {
    await chunks.reserve(size);
    rangeAt(tracker, area(first, 0, end - first)).formulas = tracking.slice(first, end);
  }
  await chunks.flush();

  for (const { sheet, cell, rewritten } of toRewrite) {
    await chunks.reserve(rewritten.length);
    rangeAt(worksheets.getItem(sheet.id), cell).formulas = [[rewritten]];
  }
  for (const [index, { sheet, range, values }] of toFreeze.entries()) {
    for (const [first, end, size] of runsOf(values, sizeOfRow)) {
      await chunks.reserve(size, 3);
      const rows = values.slice(first, end).map((row) => row.map(literal));
      rangeAt(worksheets.getItem(sheet.id), { ...range, row: range.row + first, rows: rows.length }).values = rows;
    }
    control.onProgress?.(index / toFreeze.length);
  }
  await chunks.flush();
  await checkWritten(context, toFreeze);
  for (const { part, record, size } of parts) {
    await chunks.reserve(size);
    part.setXml(encode("frozen", { ...record, state: "frozen" }));
  }
  await chunks.flush();
}

/** Replaces our formulas with their values, if the workbook is still as the user saw it in `agreed`. */
export async function freeze(
  agreed: FreezePreview,
  prefix: string,
  control: ScanControl,
  id: string = newId(),
): Promise<void> {
  const plan = await inExcel(async (context) => {
    await checkStructureOpen(context);
    return planFreeze(await surveyWorkbook(context, prefix, control), prefix);
  });
  // A calculation that has finished since is no reason to stop.
  const now = { ...previewOf(plan), isPending: plan.isPending || agreed.isPending };
  if (JSON.stringify(now) !== JSON.stringify(agreed)) {
    throw new WorkbookError(
      'The workbook has changed since the list was made. Nothing was frozen. Choose "Prepare for sharing" again.',
    );
  }
  try {
    await inExcel((context) => apply(context, plan, id, control));
  } catch (error) {
    const restored = await insistently((context) => restoreIn(context, {}, id)).catch(() => undefined);
    if (restored?.kept.length !== 0)
      throw new WorkbookError(`${explain(error)} Some cells may be frozen. No formula is lost: choose "Restore".`);
    throw error instanceof CancelledError ? error : new WorkbookError(`${explain(error)} Every formula is as it was.`);
  }
  if (!control.onlySheet) await setTrustPrompt(false);
}
