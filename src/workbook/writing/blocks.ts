import type { Value } from "../../models/description";
import { formulaAt } from "../../sheet/address";
import { area, type Area, areaOf, type Block, type Content, shifted } from "../../sheet/layout";
import { literal, sizeOfRow } from "../cells";
import { type Chunks, rangeAt, runsOf } from "../excel";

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
    if (!block.tableName || withTables?.includes(block)) continue;
    sheet.tables.add(at(area(0, 0, rows, columns)), true).name = nameTable(block.tableName);
  }
}
