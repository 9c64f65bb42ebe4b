import { normalise } from "../../common/names";
import { type Cell, type Grid, headingOf, isBlank } from "../../sheet/cells";
import { isDateOrPeriod } from "../cells/date-column";
import { saysMoney } from "../tables/heading-words";
import { matchHeading } from "../tables/headings";
import { findBucketHeader } from "./history-shape";
import { isCodeHeading, isLocationHeading, isNameHeading } from "../tables/identity-headings";
import { MAX_TITLE_ROWS } from "../tables/limits";
import { isNumeric } from "../cells/numbers";
import { ROW_INDEX } from "../plan-settings";

const SAMPLE_LINES = 40;
const LEAST_BUCKETS = 4;
const QUANTITY =
  /^(?:(?:order(?:ed)?|sales?|sold|shipped|invoiced?|net)?(?:qty|quantity|units|pieces|pcs|menge)(?:sold|ordered|shipped|invoiced)?|sold|demand)$/;
/** These could be money too, so they are taken only if nothing clearer is there. */
const LOOSE_QUANTITY = /qty|quantity|^(?:sales|volume|usage)$/;

export const LINE_ROLES = ["item", "date", "quantity", "location", "price", "description"] as const;
export type LineRole = (typeof LINE_ROLES)[number];

/** Which column of some order lines holds what. The first three roles are needed to read them. */
export interface LineColumns {
  headerRow: number;
  columns: Partial<Record<LineRole, number>>;
}

function columnsUnder(grid: Grid, headerRow: number): LineColumns["columns"] {
  const headings = grid[headerRow].map(headingOf);
  const sample = grid.slice(headerRow + 1, headerRow + 1 + SAMPLE_LINES);
  function mostlyHolds(column: number, test: (cell: Cell) => boolean): boolean {
    const cells = sample.map((row) => row[column]).filter((cell) => !isBlank(cell));
    return 2 * cells.filter(test).length > cells.length;
  }
  function first(test: (heading: string, column: number) => boolean): number | undefined {
    const column = headings.findIndex(test);
    return column < 0 ? undefined : column;
  }
  const dated = (pattern: RegExp): number | undefined =>
    first(
      (heading, column) =>
        pattern.test(heading) && !matchHeading(heading, ROW_INDEX) && mostlyHolds(column, isDateOrPeriod),
    );
  const counted = (pattern: RegExp): number | undefined =>
    first(
      (heading, column) =>
        pattern.test(normalise(heading.replace(/[([].*/, ""))) &&
        !saysMoney(heading) &&
        !matchHeading(heading, ROW_INDEX) &&
        mostlyHolds(column, isNumeric),
    );
  // A bare "ID" or "Ref" is more often the line's own number than the item's.
  const code = first((heading) => isCodeHeading(heading) && !/^(id|ref|reference)$/.test(normalise(heading)));
  const name = first(isNameHeading);
  return {
    item: code ?? name,
    date: dated(/date|datum/i) ?? dated(/day|week|month|period|quarter|time/i),
    quantity: counted(QUANTITY) ?? counted(LOOSE_QUANTITY),
    // The customers on order lines hold no stock of ours, unless the user says so.
    location: first((heading) => isLocationHeading(heading) && !/customer/i.test(heading)),
    price: first((heading) => matchHeading(heading, ROW_INDEX)?.name === "price"),
    description: code === undefined ? undefined : name,
  };
}

/** The likeliest header of order lines, whether or not it has all that they need. */
export function guessLineColumns(grid: Grid): LineColumns {
  const score = ({ columns }: LineColumns): number =>
    Object.values(columns).filter((column) => column !== undefined).length;
  return grid
    .slice(0, MAX_TITLE_ROWS)
    .map((_, headerRow) => ({ headerRow, columns: columnsUnder(grid, headerRow) }))
    .reduce((best, other) => (score(other) > score(best) ? other : best));
}

/** Undefined for a table with a row per item, such as a PivotTable. */
export function findLineColumns(grid: Grid): LineColumns | undefined {
  if ((findBucketHeader(grid)?.header.columns.length ?? 0) >= LEAST_BUCKETS) return undefined;
  const guess = guessLineColumns(grid);
  const { item, date, quantity } = guess.columns;
  return date !== undefined && (item ?? quantity) !== undefined ? guess : undefined;
}
