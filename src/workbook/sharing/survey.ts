import type { Control } from "../../common/task";
import { usesFunctions } from "../../functions/names-in-formulas";
import type { Area } from "../../sheet/layout";
import { BOUNDS, boundsOf, Chunks, type Context, rangeAt } from "../excel";
import { type FormulaCell, scanSheets } from "./scan";

async function withSpills(
  context: Context,
  cells: FormulaCell[],
  control: Control,
): Promise<(FormulaCell & { range: Area })[]> {
  const chunks = new Chunks(context, control);
  const spills: Excel.Range[] = [];
  for (const { sheet, cell } of cells) {
    await chunks.reserve(0, 3);
    spills.push(
      rangeAt(context.workbook.worksheets.getItem(sheet.id), cell).getSpillingToRangeOrNullObject().load(BOUNDS),
    );
  }
  await chunks.flush();
  return cells.map((cell, index) => ({
    ...cell,
    range: spills[index].isNullObject ? cell.cell : boundsOf(spills[index]),
  }));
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
  /** The formulas that call Lotwise, each with the range that it spills into. */
  ours: (FormulaCell & { range: Area })[];
  names: { name: string; formula: string }[];
  isManual: boolean;
}

export async function surveyWorkbook(context: Context, prefix: string, control: Control): Promise<Survey> {
  const application = context.workbook.application.load("calculationMode");
  const formulas = (await scanSheets(context, control)).flatMap((sheet) => [...sheet.formulas()]);
  const ours = await withSpills(
    context,
    formulas.filter(({ formula }) => usesFunctions(formula, prefix)),
    control,
  );
  const isManual = application.calculationMode === Excel.CalculationMode.manual;
  return { formulas, ours, names: await definedNames(context), isManual };
}
