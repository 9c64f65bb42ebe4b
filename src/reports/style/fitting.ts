import { sumOver } from "../../common/lists";
import { type Block, type Layout, valueOf, withRowsInserted } from "../../sheet/layout";
import { columnStylesOf, STYLES } from "./looks";
import { linesOf, widthFor } from "./measure";

/** In points: what a screen of 1,440 pixels shows of a sheet, beside the pane. */
export const VISIBLE_WIDTH = 755;
const LEAST_WIDTH = { column: 42, prose: 480 };
/** A column does not grow beyond this for a text, which wraps instead. */
const WIDEST_TEXT = 240;
const WIDEST_NOTE = 140;
const MEASURED_ROWS = 500;

const SHORT_HEADING = 60;

/** A longer heading may wrap between its words, over up to three lines. */
function headingWidth(heading: string, isIndented?: boolean): number {
  const style = { ...STYLES.header, isIndented };
  const words = heading.split(/\s+/).map((word) => widthFor(word, style));
  const whole = widthFor(heading, style);
  return whole <= SHORT_HEADING ? whole : Math.min(WIDEST_TEXT, Math.max(...words, whole / 2.2));
}

/** The widths that a layout asks for, grown so that no number and no heading is clipped. */
export function fittedWidths(layout: Layout): number[] {
  const widths = [...layout.widths];
  for (const block of layout.blocks.filter(({ isProse }) => !isProse)) {
    const named = block.style && STYLES[block.style];
    columnStylesOf(layout, block).forEach((style, across) => {
      const column = block.column + across;
      const look = { ...named, ...style, bold: named?.bold ?? !!block.marked?.length };
      let width = widths[column] ?? LEAST_WIDTH.column;
      let largest = -1;
      block.cells.forEach((row, down) => {
        const value = valueOf(row[across]);
        // In one format, only a larger number can be wider. That spares most of a long table the measuring.
        if (typeof value === "number" && !block.rowFormats && down > MEASURED_ROWS) {
          if (Math.abs(value) <= largest) return;
          largest = 10 ** String(Math.round(Math.abs(value))).length - 1;
        }
        look.format = block.rowFormats?.[down] ?? style.format;
        const isHeading = block.style === "header" || (block.tableName && down === 0);
        const wanted = isHeading ? headingWidth(String(value), style.isIndented) : widthFor(value, look);
        // A page has no room to spare, so there a text wraps within the width that it was given.
        const isFixed = layout.isOnePage && typeof value === "string" && !isHeading && column in layout.widths;
        if (!isFixed)
          width = Math.max(width, Math.min(block.style === "note" ? WIDEST_NOTE : WIDEST_TEXT, Math.ceil(wanted)));
      });
      if (column >= 0) widths[column] = width;
    });
  }
  return Array.from(widths, (width) => width ?? LEAST_WIDTH.column);
}

const textOf = ({ cells }: Block): string => cells[0][0] as string;

/** A sentence gets a row for each of its lines. Merged cells would stop users from sorting and inserting. */
function withProseWrapped(layout: Layout, width: number): Layout {
  let wrapped = layout;
  layout.blocks.forEach((block, index) => {
    if (!block.isProse || block.style === "title" || block.column > 0) return;
    const lines = linesOf(textOf(block), width, block.style && STYLES[block.style]);
    if (lines.length < 2) return;
    wrapped = withRowsInserted(wrapped, wrapped.blocks[index].row + 1, lines.length - 1);
    wrapped.blocks[index] = { ...wrapped.blocks[index], cells: lines.map((line) => [line]) };
  });
  return wrapped;
}

/** The last step of every report: columns as wide as their contents, and sentences within the screen and the page. */
export function fitted(layout: Layout): Layout {
  const widths = fittedWidths(layout);
  const titles = layout.blocks.filter(({ style }) => style === "title");
  const least = Math.max(LEAST_WIDTH.prose, ...titles.map((title) => widthFor(textOf(title), STYLES.title)));
  const width = sumOver(widths, (points) => points);
  if (width < least) widths[Math.max(0, widths.length - 1)] = (widths.at(-1) ?? 0) + least - width;
  return withProseWrapped({ ...layout, widths }, Math.min(VISIBLE_WIDTH, Math.max(least, width)));
}
