import { rangeOf } from "../common/lists";
import { MODELS } from "../models";
import { exampleValues } from "../reading/tables/fields";
import { formulaAt } from "../sheet/address";
import { area, extentOfLayout, type Layout } from "../sheet/layout";
import { paintsOf } from "../reports/style/looks";
import { modelLayout } from "../reports/models/model-layout";
import { fitRows } from "./row-heights";
import type { Sheet, Spreadsheet } from "./spreadsheet";

/** A sheet for each paper's example. */
export function exampleLayouts(prefix: string): Layout[] {
  return MODELS.filter((model) => model === MODELS.find(({ family }) => family === model.family)).map((model) =>
    modelLayout(
      { model: model.name, method: "optimal", period: model.family.period, values: exampleValues(model) },
      prefix,
    ),
  );
}

export function fillSheet(spreadsheet: Spreadsheet, sheet: Sheet, layout: Layout): void {
  spreadsheet.setWidths(sheet, 0, layout.widths);
  for (const { row, column, cells } of layout.blocks) {
    const entries = cells.map((line) =>
      line.map((cell) => (typeof cell === "object" ? { formula: formulaAt(cell, area(0, 0)) } : cell)),
    );
    spreadsheet.write(sheet, row, column, entries);
  }
  for (const { part, style } of paintsOf(layout)) spreadsheet.style(sheet, part, style);
  fitRows(spreadsheet, sheet, rangeOf(0, extentOfLayout(layout).rows));
  if (!layout.isData) sheet.setHiddenGridlines(true);
}
