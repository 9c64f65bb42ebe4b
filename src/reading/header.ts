import { InputError } from "../common/errors";
import { quoted } from "../common/format";
import type { NameIndex } from "../common/names";
import { type Grid, isBlank } from "../sheet/cells";
import { matchHeading, type Quantity } from "./headings";

const MAX_TITLE_ROWS = 50;

export interface Column {
  index: number;
  heading: string;
  quantity: Quantity;
  /** Multiplies every cell. Giving one says that the user has dealt with the heading's unit. */
  factor?: number;
}

export interface Header {
  row: number;
  columns: Column[];
}

/**
 * The header is the row that names the most inputs, and of equals the one with the most text.
 * Titles and empty rows may stand above it.
 */
export function findHeader(table: Grid, index: NameIndex<Quantity>): Header {
  let best: Header = { row: 0, columns: [] };
  let [bestScore, looked] = [0, 0];
  for (let row = 0; row < table.length && looked < MAX_TITLE_ROWS; row++) {
    if (table[row].every(isBlank)) continue;
    looked++;
    const columns = table[row].flatMap((cell, position) => {
      const quantity = matchHeading(cell, index);
      return quantity ? { index: position, heading: (cell as string).trim(), quantity } : [];
    });
    const words = table[row].filter((cell) => typeof cell === "string" && /\p{L}/u.test(cell)).length;
    // A lone symbol is more likely an item's size or grade, such as "M", than a heading.
    const isStray = columns.length === 1 && columns[0].heading.length < 3 && bestScore > 0;
    const score = (isStray ? 0 : new Set(columns.map(({ quantity }) => quantity)).size) + words / (words + 1);
    if (score > bestScore) [best, bestScore] = [{ row, columns }, score];
  }
  return best;
}

export function checkNoTwins(columns: readonly Column[]): void {
  for (const column of columns) {
    const first = columns.find(({ quantity }) => quantity === column.quantity)!;
    if (first === column) continue;
    const { name } = column.quantity;
    throw new InputError(
      `Two columns give ${name}: ${quoted(first.heading)} and ${quoted(column.heading)}. Rename or remove one.`,
      name,
    );
  }
}
