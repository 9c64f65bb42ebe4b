import { InputError } from "../../common/errors";
import { quoted } from "../../common/format";
import { type NameIndex, normalise } from "../../common/names";
import { type Cell, type Grid, headingOf, isBlank } from "../../sheet/cells";
import { saysMoney, spaced, withoutTime } from "./heading-words";
import { type Quantity, readHeading } from "./headings";
import { MAX_TITLE_ROWS } from "./limits";

export interface Column {
  index: number;
  heading: string;
  quantity: Quantity;
  /** Multiplies every cell. Giving one says that the user has dealt with the heading's unit. */
  factor?: number;
  /** Words of the heading that were not understood. */
  qualifier?: string;
}

export interface Header {
  row: number;
  columns: Column[];
}

/** "Sales" alone may be money. It is, if its cells have a currency sign, and it gives way to any other heading. */
function isBareSales(heading: string): boolean {
  return normalise(withoutTime(spaced(heading))) === "sales";
}

/** The columns that one row of headings names. Where several name one input, the best stay. */
export function columnsIn(table: Grid, row: number, index: NameIndex<Quantity>): Column[] {
  const below = table.slice(row + 1, row + 1 + MAX_TITLE_ROWS);
  const matches = table[row].flatMap((cell, position) => {
    const match = readHeading(cell, index);
    if (!match || match.conflict) return [];
    const heading = headingOf(cell);
    const hasCurrency = (cells: readonly Cell[]): boolean =>
      typeof cells[position] === "string" && saysMoney(cells[position]);
    if (isBareSales(heading) && below.some(hasCurrency)) return [];
    const rank = isBareSales(heading) ? 0 : match.isLoose ? 1 : 2;
    return { rank, column: { index: position, heading, quantity: match.item, qualifier: match.qualifier } };
  });
  return matches
    .filter(
      ({ rank, column }) => !matches.some((other) => other.column.quantity === column.quantity && other.rank > rank),
    )
    .map(({ column }) => column);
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
    const columns = columnsIn(table, row, index);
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
