import { stretchesOf } from "../../common/lists";
import { area, type Area, areaOf, type Block, type Content, type Layout, shifted, valueOf } from "../../sheet/layout";
import type { CellStyle } from "../../sheet/styles";
import { FONT, widthFor } from "./measure";

// How every cell that Lotwise writes looks. Office.js and a file are given the same paints.

const RULE = "#D9D9D9";

export const STYLES: Record<NonNullable<Block["style"]> | "marked", CellStyle> = {
  title: { bold: true, size: 16, colour: "#0C3B5E" },
  heading: { bold: true },
  header: { bold: true, colour: "#FFFFFF", fill: "#0C3B5E", wraps: true },
  note: { colour: "#595959" },
  warning: { bold: true, colour: "#A4262C" },
  label: { colour: "#595959" },
  figure: { bold: true, size: 14, colour: "#0C3B5E", align: "left" },
  total: { bold: true },
  input: { colour: "#0C3B5E", fill: "#DDEBFA" },
  marked: { bold: true, fill: "#FFF2CC" },
};

/** Only Excel draws a table's own style, so it is the plainest one, and the paints do the rest. */
export const TABLE_STYLE = "TableStyleLight1";

/** A later paint adds to an earlier one. */
export interface Paint {
  part: Area;
  style: CellStyle;
}

/** A formula with no known result is taken to give a number. */
function isNumber(cell: Content | undefined): boolean {
  return typeof cell === "number" || (typeof cell === "object" && typeof (cell.value ?? 0) === "number");
}

/** The block that a header stands over, at one column of the layout. */
function bodyUnder({ blocks }: Layout, header: Block, column: number): Block | undefined {
  return blocks.find(
    (body) => body.row === header.row + 1 && column >= body.column && column < body.column + body.cells[0].length,
  );
}

/** What a column holds. One that a formula will spill into is known by its having a format. */
function kindOf(block: Block, column: number): "numbers" | "text" | "spilledNumbers" | "spilledText" {
  if (block.isMixed) return "text";
  let [numbers, texts] = [0, 0];
  for (let row = block.tableName ? 1 : 0; row < block.cells.length; row++) {
    const cell = block.cells[row][column];
    if (isNumber(cell)) numbers++;
    else if (cell !== "") texts++;
  }
  const format = block.columnFormats?.[column] ?? (column > 0 ? block.rowFormats?.[0] : undefined);
  const hasFormat = format !== undefined && format !== "General";
  if (numbers + texts === 0 && !block.tableName)
    return format && block.style !== "total" ? "spilledNumbers" : "spilledText";
  // Codes may be numbers in some rows and text in others.
  const isFirst = block.column + column === 0;
  const holdsNumbers = hasFormat
    ? numbers > 0 || texts === 0
    : numbers > 0 && (isFirst ? texts === 0 : 2 * numbers >= texts);
  return holdsNumbers ? "numbers" : "text";
}

/** A header aligns with its column. */
export function columnStylesOf(layout: Layout, block: Block): CellStyle[] {
  if (block.isProse || block.style === "figure")
    return block.cells[0].map((_, column) => ({ format: block.columnFormats?.[column] }));
  const isHeader = block.style === "header";
  const kinds = block.cells[0].map((_, column) => {
    const body = isHeader ? bodyUnder(layout, block, block.column + column) : block;
    return body ? kindOf(body, block.column + column - body.column) : "text";
  });
  const isRight = kinds.map((kind) => kind === "numbers" || kind === "spilledNumbers");
  // The block beside this one may hold the numbers that its first column follows.
  const followsNumbers = (column: number): boolean =>
    column > 0 ? isRight[column - 1] : block.column > 0 && block.cells[0].length === 1;
  return isRight.map((right, column) => {
    const format = block.columnFormats?.[column];
    // A spill may hold a warning among its numbers, so its cells align by what they turn out to hold.
    if (!isHeader && kinds[column].startsWith("spilled")) return { format };
    return { align: right ? "right" : "left", isIndented: !right && followsNumbers(column), format };
  });
}

function isTooLong(block: Block, column: number, width: number, style: CellStyle): boolean {
  return block.cells.some((row, down) => {
    const text = valueOf(row[column]);
    return (down > 0 || !block.tableName) && typeof text === "string" && widthFor(text, style) > width;
  });
}

/** Neighbours that look alike are painted as one. */
function joined(styles: readonly CellStyle[], partOf: (first: number, count: number) => Area): Paint[] {
  return stretchesOf(styles, (style, before) => JSON.stringify(style) === JSON.stringify(before)).map(
    ({ first, count }) => ({ part: partOf(first, count), style: styles[first] }),
  );
}

function withoutEmpty(style: CellStyle): CellStyle {
  return Object.fromEntries(Object.entries(style).filter(([, setting]) => setting && setting !== "General"));
}

function paintsOfBlock(layout: Layout, block: Block): Paint[] {
  const { tableName, inputs = [], ownColumns = [], isProse } = block;
  const { rows, columns } = areaOf(block);
  const named = block.style && STYLES[block.style];
  const headerRows = tableName ? 1 : 0;
  const isRuled = !!tableName || (!isProse && block.style !== "header" && block.style !== "figure" && !layout.isData);
  const styles = columnStylesOf(layout, block);
  const bodies = styles.map((style, column): CellStyle => {
    if (ownColumns.includes(column)) return {};
    const width = layout.widths[block.column + column] ?? Infinity;
    const wraps = !isProse && block.style !== "figure" && isTooLong(block, column, width, { ...named, ...style });
    return { ...style, wraps, ...(inputs.includes(block.cells[0][column] as string) && STYLES.input) };
  });
  const headers = styles.map(({ align, isIndented }) => ({ ...STYLES.header, align, isIndented }));
  const formats = (block.rowFormats ?? []).map((format) => ({ format }));
  return [
    { part: area(0, 0, rows, columns), style: { ...FONT, isAtTop: !isProse, rule: isRuled ? RULE : "", ...named } },
    ...joined(bodies, (first, count) => area(headerRows, first, rows - headerRows, count)),
    ...joined(tableName ? headers : [], (first, count) => area(0, first, 1, count)),
    ...joined(formats, (first, count) => area(first, 0, count, columns)),
    ...(block.marked ?? []).map((part) => ({ part, style: STYLES.marked })),
  ].map(({ part, style }) => ({ part: shifted(part, block), style: withoutEmpty(style) }));
}

export function paintsOf(layout: Layout): Paint[] {
  return layout.blocks
    .flatMap((block) => paintsOfBlock(layout, block))
    .filter(({ part, style }) => part.rows > 0 && Object.keys(style).length > 0);
}
