import type { Value } from "../../models/description";
import { formulaAt } from "../../sheet/address";
import { area, type Area, areaOf, type Block, type Content, type Layout, shifted } from "../../sheet/layout";
import { type CellStyle, SCALE_COLOURS, STYLES } from "../../sheet/styles";
import { literal, sizeOfRow } from "../cells";
import { type Chunks, rangeAt, runsOf } from "../excel";
import { extentOfLayout } from "./target";

/** The layout's rows, as `Range.formulas` will give them back. */
export function* rowsOf(layout: Layout): Generator<Value[]> {
  const blocks = [...layout.blocks].sort((first, second) => first.column - second.column);
  const plain = (cell: Content): Value => (typeof cell === "object" ? formulaAt(cell, area(0, 0)) : cell);
  const { rows } = extentOfLayout(layout);
  for (let row = 0; row < rows; row++) yield blocks.flatMap((block) => block.cells[row - block.row]?.map(plain) ?? []);
}

function applyStyle({ format }: Excel.Range, { bold, size, colour, fill }: CellStyle): void {
  if (bold) format.font.bold = true;
  if (size) format.font.size = size;
  if (colour) format.font.color = colour;
  if (fill) format.fill.color = fill;
}

/** Each stretch of equal formats, as its first position, its length and the format. */
function stretches(formats: string[] = []): [number, number, string][] {
  const found: [number, number, string][] = [];
  formats.forEach((format, index) =>
    format === formats[index - 1] ? found.at(-1)![1]++ : found.push([index, 1, format]),
  );
  return found.filter(([, , format]) => format !== "General");
}

async function queueFormats(chunks: Chunks, at: (part: Area) => Excel.Range, block: Block): Promise<void> {
  const { rows, columns } = areaOf(block);
  const header = block.tableName ? 1 : 0;
  const formats = [
    ...stretches(block.columnFormats).map(([first, count, format]) => ({
      part: area(header, first, rows - header, count),
      format,
    })),
    ...stretches(block.rowFormats).map(([first, count, format]) => ({ part: area(first, 0, count, columns), format })),
  ];
  await chunks.reserve(0, 2 * formats.length + 6 * (block.marked?.length ?? 0) + 12);
  // Excel spreads a single format over a range, which keeps the request small.
  for (const { part, format } of formats) at(part).numberFormat = [[format]];
  if (block.style) applyStyle(at(area(0, 0, rows, columns)), STYLES[block.style]);
  for (const part of block.marked ?? []) applyStyle(at(part), STYLES.marked);
  if (block.colourScale) {
    at(block.colourScale).conditionalFormats.add("ColorScale").colorScale.criteria = {
      minimum: { type: "LowestValue", color: SCALE_COLOURS[0] },
      maximum: { type: "HighestValue", color: SCALE_COLOURS[1] },
    };
  }
}

export interface Canvas {
  chunks: Chunks;
  sheet: Excel.Worksheet;
  origin: Area;
  nameTable(wish: string): string;
  /** Blocks whose tables are there already. */
  withTables?: readonly Block[];
  onProgress?(share: number): void;
}

export async function queueBlocks(
  { chunks, sheet, origin, nameTable, withTables, onProgress }: Canvas,
  blocks: Block[],
): Promise<void> {
  const total = blocks.reduce((sum, { cells }) => sum + cells.length, 0);
  let done = 0;
  for (const block of blocks) {
    const { rows, columns } = areaOf(block);
    const at = (part: Area): Excel.Range => rangeAt(sheet, shifted(shifted(part, block), origin));
    const entry = (cell: Content): Value => (typeof cell === "object" ? formulaAt(cell, origin) : literal(cell));
    for (const [first, end, size] of runsOf(block.cells, sizeOfRow)) {
      await chunks.reserve(size);
      at(area(first, 0, end - first, columns)).formulas = block.cells.slice(first, end).map((row) => row.map(entry));
      onProgress?.((done += end - first) / total);
    }
    await queueFormats(chunks, at, block);
    if (block.tableName && !withTables?.includes(block))
      sheet.tables.add(at(area(0, 0, rows, columns)), true).name = nameTable(block.tableName);
  }
}
