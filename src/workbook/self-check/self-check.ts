import { type Control, stopIfCancelled } from "../../common/task";
import { checkStructureOpen, explain, inExcel, insistently, WorkbookError } from "../excel";
import { discardFrozen } from "../sharing/restore";
import { trackingSheetName } from "../storage/frozen";
import { newId } from "../storage/parts";
import { deleteSheet } from "../writing/undo";
import { CHECK_NAMESPACE, CHECKS } from "./checks";
import { Scratch } from "./scratch";

export interface CheckResult {
  name: string;
  /** Undefined if it passed. */
  failure?: { meaning: string; detail: string };
}

async function tidyUp(id: string, sheetName: string): Promise<void> {
  await discardFrozen(id);
  await insistently(async (context) => {
    const parts = context.workbook.customXmlParts.getByNamespace(CHECK_NAMESPACE).load("items/id");
    await context.sync();
    for (const part of [...parts.items].reverse()) part.delete();
    await deleteSheet(context, sheetName);
    await deleteSheet(context, trackingSheetName(id));
  });
}

/** Tries what Lotwise assumes of Excel, on a sheet that is removed again whatever happens. */
export async function checkThisExcel(prefix: string, control: Control): Promise<CheckResult[]> {
  const id = newId();
  const sheetName = `Lotwise check ${id}`;
  await inExcel(checkStructureOpen);
  try {
    const sheetId = await inExcel(async (context) => {
      const sheet = context.workbook.worksheets.add(sheetName).load("id");
      await context.sync();
      return sheet.id;
    });
    const scratch = new Scratch(id, sheetId, prefix);
    const results: CheckResult[] = [];
    for (const check of CHECKS) {
      stopIfCancelled(control);
      const { name, meaning } = check;
      const failure = await check.run(scratch).then(
        () => undefined,
        (error) => ({ meaning, detail: explain(error) }),
      );
      control.onProgress?.(results.push({ name, failure }) / CHECKS.length);
    }
    return results;
  } finally {
    await tidyUp(id, sheetName).catch((error) => {
      throw new WorkbookError(`${explain(error)} If the sheet "${sheetName}" is still there, delete it.`);
    });
  }
}

/** Text to send with a question. It holds nothing from the user's sheets. */
export function reportOf(results: readonly CheckResult[]): string {
  const { platform, version } = Office.context.diagnostics;
  const lines = results.map(({ name, failure }) => (failure ? `FAIL ${name}. ${failure.detail}` : `pass ${name}`));
  return [`Excel ${version} on ${platform}`, ...lines].join("\n");
}
