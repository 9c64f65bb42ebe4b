import type { CellStyle as FileStyle } from "hucre";
import { paintsOf, TABLE_STYLE } from "../../reports/style/looks";
import { heightFor } from "../../reports/style/measure";
import { FOOTER, hasFilterButtons, headerHeightsOf, MARGIN_POINTS, pageOf } from "../../reports/style/page";
import { addressOf, formulaAt } from "../../sheet/address";
import { area, areaOf, type Layout, shifted, tablesOf } from "../../sheet/layout";
import type { CellStyle } from "../../sheet/styles";
import { sheetName, tableName } from "../../sheet/unique-names";
import { type Book, type BookCell, type BookSheet, fillOf, POINTS_PER_INCH, type Printing, type Size } from "./book";
import { writeBook } from "./write-book";

function fileStyleOf({
  font,
  bold,
  size,
  colour = "#000000",
  fill,
  align,
  isIndented,
  isAtTop,
  wraps,
  rule,
  format,
}: CellStyle): FileStyle {
  return {
    numFmt: format,
    font: { name: font, bold, size, color: { rgb: colour.slice(1) } },
    fill: fill ? fillOf(fill) : undefined,
    alignment: {
      horizontal: align,
      indent: isIndented ? 1 : undefined,
      vertical: isAtTop ? "top" : undefined,
      wrapText: wraps,
    },
    border: rule ? { bottom: { style: "thin", color: { rgb: rule.slice(1) } } } : undefined,
  };
}

function cellsOf(layout: Layout): Pick<BookSheet, "cells" | "rows"> {
  const cells: BookCell[][] = [];
  for (const block of layout.blocks)
    block.cells.forEach((contents, down) =>
      contents.forEach((content, across) => {
        (cells[block.row + down] ??= [])[block.column + across] =
          typeof content === "object"
            ? { formula: formulaAt(content, area(0, 0)), value: content.value }
            : { value: content };
      }),
    );
  // Cells that have had the same paints share one style.
  const painted = new Map<FileStyle | undefined, CellStyle>();
  for (const { part, style } of paintsOf(layout)) {
    const next = new Map<FileStyle | undefined, FileStyle>();
    for (let row = part.row; row < part.row + part.rows; row++)
      for (const cell of cells[row].slice(part.column, part.column + part.columns)) {
        if (!next.has(cell.style)) {
          const both = { ...painted.get(cell.style), ...style };
          painted.set(next.set(cell.style, fileStyleOf(both)).get(cell.style), both);
        }
        cell.style = next.get(cell.style);
      }
  }
  const rows: Size[] = [];
  cells.forEach((line, row) => {
    const heights = line.flatMap(({ value = "", style }, column) =>
      heightFor(value, layout.widths[column] ?? Infinity, painted.get(style) ?? {}),
    );
    rows[row] = { points: Math.max(...heights), isFitted: true };
  });
  for (const { part, points } of headerHeightsOf(layout)) rows[part.row] = { points };
  return { cells, rows };
}

function printingOf(layout: Layout): Printing {
  const { isUpright, pagesWide, pagesTall, printArea, repeatedRow } = pageOf(layout);
  const [side, end] = [MARGIN_POINTS.side / POINTS_PER_INCH, MARGIN_POINTS.end / POINTS_PER_INCH];
  return {
    orientation: isUpright ? "portrait" : "landscape",
    footer: `&C${FOOTER}`,
    fitToPage: true,
    fitToWidth: pagesWide,
    fitToHeight: pagesTall,
    margins: { left: side, right: side, top: end, bottom: end },
    printArea: printArea && addressOf(printArea),
    printTitlesRow: repeatedRow === undefined ? undefined : `$${repeatedRow + 1}:$${repeatedRow + 1}`,
  };
}

/** A book with a sheet for each layout. */
export function bookOfLayouts(layouts: readonly Layout[]): Book {
  const sheetNames: string[] = [];
  const tableNames: string[] = [];
  const claimed = (name: string, taken: string[]): string => taken[taken.push(name) - 1];
  const sheets = layouts.map((layout): BookSheet => {
    const { charts, widths } = layout;
    const name = claimed(sheetName(layout.name, sheetNames), sheetNames);
    const { hasGridlines, frozen } = pageOf(layout);
    return {
      name,
      ...cellsOf(layout),
      columns: widths.map((points) => ({ points })),
      merges: [],
      tables: tablesOf(layout).map((block) => ({
        name: claimed(tableName(block.tableName!, tableNames), tableNames),
        area: areaOf(block),
        look: { style: TABLE_STYLE, hasBands: false, hasFilterButtons: hasFilterButtons(layout, block) },
      })),
      charts: charts.map((chart, index) => ({
        ...chart,
        name: `Chart ${index + 1}`,
        series: chart.series.map(({ x, y, ...rest }) => ({
          ...rest,
          x: { sheet: name, area: x },
          y: { sheet: name, area: y },
        })),
      })),
      colourScales: layout.blocks.flatMap((block) => (block.colourScale ? shifted(block.colourScale, block) : [])),
      hasGridlines,
      freeze: frozen.rows || frozen.columns ? frozen : undefined,
      page: printingOf(layout),
    };
  });
  return { sheets, activeSheet: 0, names: [], xmlParts: [] };
}

/** A formula with no known result is calculated when the file is opened. */
export function writeXlsx(layouts: readonly Layout[]): Promise<Uint8Array> {
  return writeBook(bookOfLayouts(layouts));
}
