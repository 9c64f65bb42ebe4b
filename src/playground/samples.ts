import { MODELS } from "../models";
import { exampleValues } from "../reading/tables/fields";
import { formulaAt } from "../sheet/address";
import { area, areaOf, type Layout } from "../sheet/layout";
import { STYLES } from "../sheet/styles";
import { modelLayout } from "../reports/models/model-layout";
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
  layout.widths.forEach((width, column) => spreadsheet.setWidth(sheet, column, width));
  for (const block of layout.blocks) {
    const { cells, style, rowFormats, columnFormats } = block;
    const entries = cells.map((row) =>
      row.map((cell) => (typeof cell === "object" ? { formula: formulaAt(cell, area(0, 0)) } : cell)),
    );
    spreadsheet.write(sheet, block.row, block.column, entries);
    if (style) spreadsheet.style(sheet, areaOf(block), STYLES[style]);
    if (rowFormats ?? columnFormats)
      spreadsheet.setNumberFormats(
        sheet,
        areaOf(block),
        (down, across) => rowFormats?.[down] ?? columnFormats![across],
      );
  }
}
