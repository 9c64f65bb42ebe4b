import { type Cell, type Worksheet, Workbook } from "exceljs";
import { addressOf, formulaAt } from "../../sheet/address";
import { area, areaOf, type Block, type Content, type Layout, overlaps } from "../../sheet/layout";
import { type CellStyle, STYLES } from "../../sheet/styles";
import { sheetName, tableName } from "../../sheet/unique-names";
import { withCharts } from "./charts";

/** A file gives widths in characters of the default font. */
const POINTS_PER_CHARACTER = 5.25;

function applyStyle(cell: Cell, { bold, size = 11, colour = "#000000", fill }: CellStyle): void {
  const argb = (hex: string): { argb: string } => ({ argb: `FF${hex.slice(1)}` });
  cell.font = { name: "Calibri", bold, size, color: argb(colour) };
  if (fill) cell.fill = { type: "pattern", pattern: "solid", fgColor: argb(fill) };
}

function valueOf(content: Content): Cell["value"] {
  if (typeof content === "object") return { formula: formulaAt(content, area(0, 0)).slice(1) };
  return content === "" ? null : content;
}

function writeBlock(sheet: Worksheet, block: Block): void {
  block.cells.forEach((contents, down) =>
    contents.forEach((content, across) => {
      const cell = sheet.getCell(block.row + down + 1, block.column + across + 1);
      const isHeader = block.tableName && down === 0;
      const format = block.rowFormats?.[down] ?? block.columnFormats?.[across];
      const isMarked = block.marked?.some((part) => overlaps(part, area(down, across)));
      const style = isHeader ? "header" : isMarked ? "marked" : block.style;
      cell.value = valueOf(content);
      if (format && !isHeader) cell.numFmt = format;
      if (style) applyStyle(cell, STYLES[style]);
    }),
  );
}

/** A workbook with a sheet for each layout. Formulas are calculated when it is opened. Colour scales are left out. */
export async function writeXlsx(layouts: readonly Layout[]): Promise<Uint8Array> {
  const workbook = new Workbook();
  workbook.creator = workbook.lastModifiedBy = "Lotwise";
  workbook.calcProperties.fullCalcOnLoad = true;
  const sheets: string[] = [];
  const tables: string[] = [];
  for (const { name, blocks, widths, printable } of layouts) {
    sheets.push(sheetName(name, sheets));
    const sheet = workbook.addWorksheet(sheets.at(-1), {
      views: [{ showGridLines: !printable }],
      pageSetup: {
        fitToPage: true,
        fitToWidth: 1,
        fitToHeight: printable ? 1 : 0,
        orientation: printable ? "portrait" : "landscape",
      },
    });
    widths.forEach((width, column) => (sheet.getColumn(column + 1).width = width / POINTS_PER_CHARACTER));
    for (const block of blocks) {
      if (block.tableName) {
        tables.push(tableName(block.tableName, tables));
        sheet.addTable({
          name: tables.at(-1)!,
          ref: addressOf({ ...areaOf(block), rows: 1, columns: 1 }),
          style: { theme: "TableStyleMedium2", showRowStripes: true },
          columns: block.cells[0].map((heading) => ({ name: heading as string, filterButton: true })),
          rows: block.cells.slice(1).map((row) => row.map(valueOf)),
        });
      }
      writeBlock(sheet, block);
    }
  }
  const named = layouts.map((layout, index) => ({ ...layout, name: sheets[index] }));
  return withCharts(new Uint8Array(await workbook.xlsx.writeBuffer()), named);
}
