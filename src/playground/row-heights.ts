import { WrapStrategy } from "@univerjs/core";
import { SetWorksheetRowAutoHeightMutation, SetWorksheetRowIsAutoHeightMutation } from "@univerjs/preset-sheets-core";
import { heightFor, linesOf } from "../reports/style/measure";
import { area } from "../sheet/layout";
import { PIXELS_PER_POINT, rangeOfArea, type Sheet, type Spreadsheet } from "./spreadsheet";

/** In points. */
const USUAL_SIZE = 11;
const MOST_POINTS = 409;

/** Makes rows as high as their text, as Excel does. Univer does so only for a row that the user types in. */
export function fitRows(spreadsheet: Spreadsheet, sheet: Sheet, rows: readonly number[]): void {
  const model = sheet.getSheet();
  const cells = model.getCellMatrix().getMatrix();
  const rowsAutoHeightInfo = rows.map((row) => {
    let points = heightFor(1, USUAL_SIZE);
    for (const [key, cell] of Object.entries(cells[row] ?? {})) {
      if (!cell?.s || (cell.v ?? cell.f ?? "") === "") continue;
      const { fs: size = USUAL_SIZE, bl, tb, pd } = spreadsheet.styleAt(sheet, row, Number(key)) ?? {};
      const width = model.getColumnWidth(Number(key)) / PIXELS_PER_POINT;
      const isWrapped = tb === WrapStrategy.WRAP && typeof cell.v === "string";
      const lines = isWrapped ? linesOf(cell.v as string, width, { size, bold: !!bl, isIndented: !!pd }).length : 1;
      points = Math.max(points, heightFor(lines, size));
    }
    return { row, autoHeight: Math.min(MOST_POINTS, points) * PIXELS_PER_POINT };
  });
  const target = { unitId: spreadsheet.workbook.getId(), subUnitId: sheet.getSheetId() };
  const ranges = rows.map((row) => rangeOfArea(area(row, 0)));
  spreadsheet.api.syncExecuteCommand(SetWorksheetRowIsAutoHeightMutation.id, { ...target, ranges, autoHeightInfo: 1 });
  spreadsheet.api.syncExecuteCommand(SetWorksheetRowAutoHeightMutation.id, { ...target, rowsAutoHeightInfo });
}
