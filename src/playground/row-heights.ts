import { WrapStrategy } from "@univerjs/core";
import {
  SetWorksheetRowAutoHeightMutation,
  SetWorksheetRowHeightMutation,
  SetWorksheetRowIsAutoHeightMutation,
} from "@univerjs/preset-sheets-core";
import { heightFor, LOWEST_ROW } from "../reports/style/measure";
import { area, type Area } from "../sheet/layout";
import { PIXELS_PER_POINT, rangeOfArea, type Sheet, type Spreadsheet } from "./spreadsheet";

/** In points. */
export const USUAL_SIZE = 11;

/** Makes rows as high as their text, as Excel does. Univer does so only for a row that the user types in. */
export function fitRows(spreadsheet: Spreadsheet, sheet: Sheet, rows: readonly number[]): void {
  const model = sheet.getSheet();
  const cells = model.getCellMatrix().getMatrix();
  const rowsAutoHeightInfo = rows.map((row) => {
    let points = LOWEST_ROW;
    for (const column of Object.keys(cells[row] ?? {}).map(Number)) {
      const cell = cells[row][column];
      if (!cell?.s || (cell.v ?? cell.f ?? "") === "") continue;
      const { fs: size = USUAL_SIZE, bl, tb, pd } = spreadsheet.styleAt(sheet, row, column) ?? {};
      const style = { size, bold: !!bl, isIndented: !!pd, wraps: tb === WrapStrategy.WRAP };
      points = Math.max(points, heightFor(cell.v ?? "", model.getColumnWidth(column) / PIXELS_PER_POINT, style));
    }
    return { row, autoHeight: points * PIXELS_PER_POINT };
  });
  const ranges = rows.map((row) => rangeOfArea(area(row, 0)));
  spreadsheet.mutate(sheet, SetWorksheetRowIsAutoHeightMutation, { ranges, autoHeightInfo: 1 });
  spreadsheet.mutate(sheet, SetWorksheetRowAutoHeightMutation, { rowsAutoHeightInfo });
}

export function setRowHeight(spreadsheet: Spreadsheet, sheet: Sheet, rows: Area, points: number): void {
  const ranges = [rangeOfArea(rows)];
  spreadsheet.mutate(sheet, SetWorksheetRowIsAutoHeightMutation, { ranges, autoHeightInfo: 0 });
  spreadsheet.mutate(sheet, SetWorksheetRowHeightMutation, { ranges, rowHeight: points * PIXELS_PER_POINT });
}
