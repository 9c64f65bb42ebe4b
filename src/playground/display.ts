import { CellValueType, InterceptorEffectEnum } from "@univerjs/core";
import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import type { Sheet, Spreadsheet } from "./spreadsheet";

/** In pixels. */
const DEFAULT_WIDTH = 88;

const LETTER_WIDTH = 7.2;
const PADDING = 10;
const WIDEST = 220;
const MOST_DIGITS = 11;
const ROWS_MEASURED = 60;

/** As in Excel's General format, a number with too many decimals for its cell is shown with fewer. Its value stays. */
export function roundToFit({ univer }: Spreadsheet): void {
  const ruler = document.createElement("canvas").getContext("2d")!;
  univer
    .__getInjector()
    .get(SheetInterceptorService)
    .intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
      // After spills are filled in and number formats are applied.
      priority: 1,
      effect: InterceptorEffectEnum.Value,
      handler(cell, { worksheet, workbook, col }, next) {
        const value = cell?.v;
        const { n, ff = "Arial", fs = 11, bl } = workbook.getStyles().getStyleByCell(cell) ?? {};
        const hasFormat = (n?.pattern ?? "General") !== "General";
        if (typeof value !== "number" || Number.isInteger(value) || cell?.t === CellValueType.BOOLEAN || hasFormat)
          return next(cell);
        // Fonts differ from one machine to the next. Univer gives a number that is too wide an exponent.
        ruler.font = `${bl ? "bold " : ""}${fs}pt "${ff}"`;
        const room = worksheet.getColumnWidth(col) - PADDING;
        let decimals = Math.max(0, MOST_DIGITS - 1 - value.toFixed(0).length);
        while (decimals > 0 && ruler.measureText(`${value.toFixed(decimals)}0`).width > room) decimals--;
        const shown = Number(value.toFixed(decimals));
        return next(shown === 0 ? cell : { ...cell, v: shown });
      },
    });
}

/** Widens the columns that would clip a spill's text, unless they have been given a width. */
export function widenForSpill(sheet: Sheet, firstColumn: number, cells: unknown[][]): void {
  for (let column = 0; column < cells[0].length - 1; column++) {
    const lengths = cells
      .slice(0, ROWS_MEASURED)
      .map((row) => (typeof row[column] === "string" ? String(row[column]).length : 0));
    const width = Math.min(WIDEST, PADDING + LETTER_WIDTH * Math.max(...lengths));
    if (width > DEFAULT_WIDTH && sheet.getColumnWidth(firstColumn + column) === DEFAULT_WIDTH)
      sheet.setColumnWidth(firstColumn + column, width);
  }
}
