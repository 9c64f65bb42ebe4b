import type { Control } from "../../common/task";
import { CALLS } from "../../functions/call-listener";
import { usesFunctions } from "../../functions/names-in-formulas";
import { type Area, area } from "../../sheet/layout";
import { BOUNDS, boundsOf, Chunks, type Context, hasHiddenRows, rangeAt } from "../excel";
import { type Rule, rulesOf } from "./rules";
import { type FormulaCell, type ScanControl, scanSheets } from "./scan";

const SETTLE = { looks: 10, milliseconds: 300 };

/** A formula that calls Lotwise, with the range that it spills into. */
export interface OurFormula extends FormulaCell {
  range: Area;
  hasHiddenRows?: boolean;
  /** It was entered over several cells with Ctrl+Shift+Enter. */
  isLegacyArray?: boolean;
}

function hasTwinBeside({ sheet, cell: { row, column }, formula }: FormulaCell): boolean {
  const beside = [area(row - 1, column), area(row + 1, column), area(row, column - 1), area(row, column + 1)];
  return beside.some((cell) => sheet.formulaAt(cell) === formula);
}

async function withSpills(context: Context, cells: FormulaCell[], control: Control): Promise<OurFormula[]> {
  const chunks = new Chunks(context, control);
  const found: { own: Excel.Range; spill: Excel.Range }[] = [];
  for (const { sheet, cell } of cells) {
    await chunks.reserve(0, 4);
    const own = rangeAt(context.workbook.worksheets.getItem(sheet.id), cell).load("savedAsArray");
    found.push({ own, spill: own.getSpillingToRangeOrNullObject().load([...BOUNDS, "rowHidden"]) });
  }
  await chunks.flush();
  return cells.map((cell, index) => {
    const { own, spill } = found[index];
    return spill.isNullObject
      ? { ...cell, range: cell.cell, isLegacyArray: own.savedAsArray && hasTwinBeside(cell) }
      : { ...cell, range: boundsOf(spill), hasHiddenRows: hasHiddenRows(spill) };
  });
}

/** Why results may be out of date. A cell that is calculating can show its old value, so this asks Excel and our functions. */
async function staleness(context: Context): Promise<Survey["staleness"]> {
  const application = context.workbook.application.load(["calculationMode", "calculationState"]);
  await context.sync();
  if (application.calculationMode === Excel.CalculationMode.manual) return "manual";
  if (application.calculationState === Excel.CalculationState.calculating || CALLS.running > 0) return "calculating";
  return application.calculationState === Excel.CalculationState.done ? undefined : "pending";
}

/** Waits a little for Excel to finish. It can stay at Pending for good, as on the web in a workbook with charts. */
async function settledStaleness(context: Context): Promise<Survey["staleness"]> {
  let found = await staleness(context);
  for (let looks = 0; found && found !== "manual" && looks < SETTLE.looks; looks++) {
    const { started } = CALLS;
    await new Promise((resolve) => setTimeout(resolve, SETTLE.milliseconds));
    found = await staleness(context);
    if (found === "pending" && CALLS.started > started) found = "calculating";
  }
  return found;
}

async function definedNames(context: Context): Promise<{ name: string; formula: string }[]> {
  const sheets = context.workbook.worksheets.load("items/id");
  await context.sync();
  const collections = [context.workbook, ...sheets.items].map(({ names }) => names.load("items/name,items/formula"));
  await context.sync();
  return collections.flatMap(({ items }) => items.map(({ name, formula }) => ({ name, formula: String(formula) })));
}

/** All that freezing needs to know of a workbook. */
export interface Survey {
  formulas: FormulaCell[];
  ours: OurFormula[];
  names: { name: string; formula: string }[];
  rules: Rule[];
  /** "pending": Excel says that it has more to calculate, but calls none of our functions. */
  staleness?: "manual" | "calculating" | "pending";
}

export async function surveyWorkbook(context: Context, prefix: string, control: ScanControl): Promise<Survey> {
  const before = await settledStaleness(context);
  const { started } = CALLS;
  const sheets = await scanSheets(context, control);
  const formulas = sheets.flatMap((sheet) => [...sheet.formulas()]);
  const ours = await withSpills(
    context,
    formulas.filter(({ formula }) => usesFunctions(formula, prefix)),
    control,
  );
  const names = await definedNames(context);
  const rules = ours.length ? await rulesOf(context, sheets) : [];
  const hasNewCalls = before !== "manual" && CALLS.started > started;
  return { formulas, ours, names, rules, staleness: hasNewCalls ? "calculating" : before };
}
