import type { Control } from "../../common/task";
import { usesFunctions, withProperNames } from "../../functions/names-in-formulas";
import { errorOf } from "../../sheet/cells";
import { Chunks, inExcel, rangeAt } from "../excel";
import { type Remark, scanSheets } from "./scan";

export interface Repaired {
  count: number;
  skipped: Remark[];
}

/** Enters again each formula of ours that shows _xldudf_ or #NAME?, which can read as #CALC!. Each cell is replaced in one step, so a failure loses none. */
export function repairFormulas(prefix: string, control: Control): Promise<Repaired> {
  return inExcel(async (context) => {
    const chunks = new Chunks(context, control);
    const repaired: Repaired = { count: 0, skipped: [] };
    for (const { sheet, cell, formula } of (await scanSheets(context, control)).flatMap((scan) => [
      ...scan.formulas(),
    ])) {
      if (!usesFunctions(formula, prefix)) continue;
      const proper = withProperNames(formula, prefix);
      const isBroken = ["#NAME?", "#CALC!"].includes(errorOf(sheet.valuesIn(cell)[0][0]) ?? "");
      if (proper.toUpperCase() === formula.toUpperCase() && !isBroken) continue;
      if (sheet.isProtected) {
        repaired.skipped.push({ where: sheet.addressOf(cell), reason: "Its sheet is protected." });
        continue;
      }
      await chunks.reserve(proper.length, 3);
      rangeAt(context.workbook.worksheets.getItem(sheet.id), cell).formulas = [[proper]];
      repaired.count++;
    }
    await chunks.flush();
    return repaired;
  });
}
