import type { Area } from "../sheet/layout";
import { type Context, rangeAt } from "./excel";

const ROWS_PER_READ = 20000;

/** The rows of an area that are hidden, by a filter or by hand. They count from its first. */
export async function hiddenRowsOf(context: Context, sheet: Excel.Worksheet, part: Area): Promise<number[]> {
  const hidden: number[] = [];
  for (let first = 0; first < part.rows; first += ROWS_PER_READ) {
    const rows = Math.min(ROWS_PER_READ, part.rows - first);
    const properties = rangeAt(sheet, { ...part, row: part.row + first, rows, columns: 1 }).getRowProperties({
      rowHidden: true,
    });
    await context.sync();
    properties.value.forEach(({ rowHidden }, row) => rowHidden && hidden.push(first + row));
  }
  return hidden;
}
