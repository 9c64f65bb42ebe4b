import { rangeOf, stretchesOf } from "../../common/lists";
import type { Move } from "../../reports/carry-over/format-moves";
import { paintsOf, TABLE_STYLE } from "../../reports/style/looks";
import { FOOTER, hasFilterButtons, headerHeightsOf, MARGIN_POINTS, pageOf } from "../../reports/style/page";
import { area, type Area, areaOf, boundsAround, extentOfLayout, type Layout, shifted } from "../../sheet/layout";
import { type CellStyle, SCALE_COLOURS } from "../../sheet/styles";
import { rangeAt } from "../excel";
import type { Canvas } from "./blocks";

function paint(range: Excel.Range, style: CellStyle, rows: number): void {
  const { format } = range;
  if (style.font) format.font.name = style.font;
  if (style.bold) format.font.bold = true;
  if (style.size) format.font.size = style.size;
  if (style.colour) format.font.color = style.colour;
  if (style.fill) format.fill.color = style.fill;
  if (style.align) format.horizontalAlignment = style.align === "left" ? "Left" : "Right";
  if (style.isIndented) format.indentLevel = 1;
  if (style.isAtTop) format.verticalAlignment = "Top";
  if (style.wraps) format.wrapText = true;
  // Excel spreads a single format over a range, which keeps the request small.
  if (style.format) range.numberFormat = [[style.format]];
  if (!style.rule) return;
  const lines = [
    format.borders.getItem("EdgeBottom"),
    ...(rows > 1 ? [format.borders.getItem("InsideHorizontal")] : []),
  ];
  for (const line of lines) {
    line.style = "Continuous";
    line.color = style.rule;
  }
}

export async function queuePaints({ chunks, sheet, origin }: Canvas, layout: Layout): Promise<void> {
  const at = (part: Area): Excel.Range => rangeAt(sheet, shifted(part, origin));
  for (const { part, style } of paintsOf(layout)) {
    await chunks.reserve(0, 4 + Object.keys(style).length + (style.rule ? 6 : 0));
    paint(at(part), style, part.rows);
  }
  for (const block of layout.blocks) {
    if (!block.colourScale && !block.tableName) continue;
    await chunks.reserve(0, 12);
    if (block.colourScale)
      at(shifted(block.colourScale, block)).conditionalFormats.add("ColorScale").colorScale.criteria = {
        minimum: { type: "LowestValue", color: SCALE_COLOURS[0] },
        maximum: { type: "HighestValue", color: SCALE_COLOURS[1] },
      };
    if (!block.tableName) continue;
    const table = at(areaOf(block)).getTables(false).getFirst();
    table.style = TABLE_STYLE;
    table.showBandedRows = false;
    table.showFilterButton = hasFilterButtons(layout, block);
  }
}

/** Gives the user's cells the formats that they had on `backup`, before they moved. */
export async function queueMoves({ chunks, sheet }: Canvas, backup: Excel.Worksheet, moves: Move[]): Promise<void> {
  for (const { from, to } of moves) {
    await chunks.reserve(0, 3);
    rangeAt(sheet, to).copyFrom(rangeAt(backup, from), "Formats");
  }
}

/** A column of the user's keeps the width that they gave it. */
export async function queueWidths(
  { chunks, sheet, origin }: Canvas,
  { widths }: Layout,
  moves: readonly Move[],
): Promise<void> {
  const kept = new Set(
    moves.flatMap(({ from, to }) => (from.column === to.column ? rangeOf(to.column, to.columns) : [])),
  );
  const wanted = widths.map((points, column) => (kept.has(origin.column + column) ? NaN : points));
  for (const { first, count } of stretchesOf(wanted, (points, before) => points === before)) {
    if (Number.isNaN(wanted[first])) continue;
    await chunks.reserve(0, 3);
    rangeAt(sheet, shifted(area(0, first, 1, count), origin)).format.columnWidth = wanted[first];
  }
}

/** `earlier` is the area that has been cleared, whose rows may still be as high as its old text was. */
export async function queueHeights({ chunks, sheet, origin }: Canvas, layout: Layout, earlier?: Area): Promise<void> {
  await chunks.reserve(0, 3);
  const extent = shifted(extentOfLayout(layout), origin);
  rangeAt(sheet, boundsAround([extent, earlier ?? extent])).format.autofitRows();
  for (const { part, points } of headerHeightsOf(layout)) {
    await chunks.reserve(0, 3);
    rangeAt(sheet, shifted(part, origin)).format.rowHeight = points;
  }
}

/** The ways to set up a sheet's view and its printing. Excel may refuse either, as it does with no printer. */
export function pageSettings({ sheet, origin }: Canvas, layout: Layout): (() => void)[] {
  const { hasGridlines, frozen, isUpright, pagesWide, pagesTall, printArea, repeatedRow } = pageOf(layout);
  function setView(): void {
    const { freezePanes } = sheet;
    const [rows, columns] = [frozen.rows && origin.row + frozen.rows, frozen.columns && origin.column + frozen.columns];
    sheet.showGridlines = hasGridlines;
    freezePanes.unfreeze();
    if (rows && columns) freezePanes.freezeAt(rangeAt(sheet, area(0, 0, rows, columns)));
    else if (rows) freezePanes.freezeRows(rows);
    else if (columns) freezePanes.freezeColumns(columns);
  }
  function setPrinting(): void {
    const { pageLayout } = sheet;
    pageLayout.orientation = isUpright ? "Portrait" : "Landscape";
    pageLayout.zoom = { horizontalFitToPages: pagesWide, verticalFitToPages: pagesTall };
    const { side, end } = MARGIN_POINTS;
    pageLayout.setPrintMargins("Points", { left: side, right: side, top: end, bottom: end });
    pageLayout.headersFooters.defaultForAllPages.centerFooter = FOOTER;
    if (printArea) pageLayout.setPrintArea(rangeAt(sheet, shifted(printArea, origin)));
    if (repeatedRow !== undefined)
      pageLayout.setPrintTitleRows(`$${origin.row + repeatedRow + 1}:$${origin.row + repeatedRow + 1}`);
  }
  return [setView, setPrinting];
}
