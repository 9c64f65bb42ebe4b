import { formulaAt } from "../../sheet/address";
import { area, areaOf, type Block, type Layout, overlaps, shifted } from "../../sheet/layout";
import { STYLES } from "../../sheet/styles";
import { sheetName, tableName } from "../../sheet/unique-names";
import { type BookCell, type BookSheet, fillOf } from "./book";
import { writeBook } from "./write-book";

function putBlock(cells: BookCell[][], block: Block): void {
  block.cells.forEach((contents, down) =>
    contents.forEach((content, across) => {
      const isHeader = block.tableName && down === 0;
      const isMarked = block.marked?.some((part) => overlaps(part, area(down, across)));
      const look = isHeader ? "header" : isMarked ? "marked" : block.style;
      const { bold, size = 11, colour = "#000000", fill } = look ? STYLES[look] : {};
      (cells[block.row + down] ??= [])[block.column + across] = {
        ...(typeof content === "object" ? { formula: formulaAt(content, area(0, 0)) } : { value: content }),
        style: {
          numFmt: isHeader ? undefined : (block.rowFormats?.[down] ?? block.columnFormats?.[across]),
          font: look && { name: "Calibri", bold, size, color: { rgb: colour.slice(1) } },
          fill: fill ? fillOf(fill) : undefined,
        },
      };
    }),
  );
}

/** A workbook with a sheet for each layout. Formulas are calculated when it is opened. */
export function writeXlsx(layouts: readonly Layout[]): Promise<Uint8Array> {
  const sheetNames: string[] = [];
  const tableNames: string[] = [];
  const claimed = (name: string, taken: string[]): string => taken[taken.push(name) - 1];
  const sheets = layouts.map(({ name: wish, blocks, charts, widths, printable }): BookSheet => {
    const name = claimed(sheetName(wish, sheetNames), sheetNames);
    const cells: BookCell[][] = [];
    for (const block of blocks) putBlock(cells, block);
    return {
      name,
      cells,
      rows: [],
      columns: widths.map((points) => ({ points })),
      merges: [],
      tables: blocks.flatMap((block) =>
        block.tableName
          ? { name: claimed(tableName(block.tableName, tableNames), tableNames), area: areaOf(block) }
          : [],
      ),
      charts: charts.map((chart, index) => ({
        ...chart,
        name: `Chart ${index + 1}`,
        series: chart.series.map(({ x, y, ...rest }) => ({
          ...rest,
          x: { sheet: name, area: x },
          y: { sheet: name, area: y },
        })),
      })),
      colourScales: blocks.flatMap((block) => (block.colourScale ? shifted(block.colourScale, block) : [])),
      hasGridlines: !printable,
      page: {
        fitToPage: true,
        fitToWidth: 1,
        fitToHeight: printable ? 1 : 0,
        orientation: printable ? "portrait" : "landscape",
      },
    };
  });
  return writeBook({ sheets, activeSheet: 0, names: [], xmlParts: [] });
}
