import { InputError } from "../common/errors";
import { counted, exact, lowered } from "../common/format";
import type { Task } from "../common/task";
import { daysIn, stepInWords, stepLasting } from "../demand/calendar";
import { asGrid, type Cell } from "../sheet/cells";
import type { BucketHeader } from "./sales/bucket-header";
import { keyOf } from "./cells/codes";
import { checkNoTwins, columnsIn, findHeader } from "./tables/header";
import { checkScale, matchHeading } from "./tables/headings";
import { keyColumnsOf, shapeOfHistory } from "./sales/history-shape";
import { isIdentityHeading, isLocationHeading, isNameHeading } from "./tables/identity-headings";
import { checkRowCount, MAX_TITLE_ROWS } from "./tables/limits";
import { PLAN_LOOKALIKES, type PlanSettings, ROW_INDEX } from "./plan-settings";
import { Table, type TableSetup } from "./tables/table";
import { unusedColumns } from "./tables/unused-columns";

export const MAX_PLAN_CELLS = 1e7;
export const LEAST_BUCKETS = 4;

/** A table of the plan's inputs, and the columns that say which row is which. */
export interface KeyedTable {
  table: Table;
  item?: number;
  location?: number;
  description?: number;
}

export interface PlanHistory extends KeyedTable {
  bucketDays: number;
  header?: BucketHeader;
}

export function keyAt({ table, item, location }: KeyedTable, position: number, withLocation: boolean = true): string {
  const row = table.rows[position];
  return keyOf(
    [item, withLocation ? location : undefined].flatMap((column) => (column === undefined ? [] : [row[column]])),
  );
}

/** The positions of the rows that are items, and not empty or totals. */
export function itemPositions({ table }: KeyedTable): number[] {
  return [...table.rows.keys()].filter((position) => table.kindAt(position) === "item");
}

function* openKeyed(
  name: string,
  setup: Omit<TableSetup, "columns">,
  labelColumns: readonly number[],
): Task<KeyedTable> {
  const { grid, headerRow, buckets = [] } = setup;
  checkRowCount(name, grid.length - headerRow - 1);
  const isBucket = new Set(buckets);
  const headings = (grid[headerRow] ?? []).map((cell, column) => (isBucket.has(column) ? "" : cell));
  const columns = columnsIn([headings, ...grid.slice(headerRow + 1, headerRow + MAX_TITLE_ROWS)], 0, ROW_INDEX);
  checkNoTwins(columns);
  for (const { heading, quantity } of columns) checkScale(heading, quantity);
  const isInput = (column: number): boolean => columns.some(({ index }) => index === column);
  const keys = keyColumnsOf(
    headings,
    [...new Set([...labelColumns, ...headings.keys()])].filter(
      (column) => !isInput(column) && (labelColumns.includes(column) || isIdentityHeading(headings[column])),
    ),
  );
  const location = keys.find((column) => isLocationHeading(headings[column]));
  const findings = [
    ...(setup.findings ?? []),
    ...unusedColumns(
      headings,
      (column) => isInput(column) || keys.includes(column),
      columns,
      ROW_INDEX,
      PLAN_LOOKALIKES,
    ),
  ];
  return {
    table: yield* Table.open({ ...setup, columns, keys, findings }),
    item: keys.find((column) => column !== location),
    location,
    description: [...headings.keys()].find((column) => !keys.includes(column) && isNameHeading(headings[column])),
  };
}

function bucketDaysOf(header: BucketHeader | undefined, given: number | undefined): number {
  if (header?.irregularity)
    throw new InputError(
      `history: ${lowered(header.irregularity.message)} Give every bucket a column, oldest first.`,
      "history",
    );
  const stated = header?.step && daysIn(header.step);
  if (stated && given && Math.abs(given / stated - 1) > 0.1)
    throw new InputError(
      `bucketDays (${exact(given)}) disagrees with the header of history, where a bucket is ${stepInWords(header.step!)}.`,
      "bucketDays",
    );
  if (stated) return stated;
  if (given && given >= 1) return daysIn(stepLasting(given));
  const doubt = header?.doubt ?? "it has no header of dates or periods.";
  throw new InputError(
    `history does not show how long a bucket is: ${doubt} Head it with dates, or set bucketDays to 1 or more.`,
    "history",
  );
}

export function* openPlanHistory(
  range: Cell,
  { values, blankIsZero }: Pick<PlanSettings, "values" | "blankIsZero">,
  firstRowNumber?: number,
): Task<PlanHistory> {
  const given = asGrid(range);
  const cells = given.length * (given[0]?.length ?? 0);
  if (cells > MAX_PLAN_CELLS)
    throw new InputError(
      `history has ${exact(cells)} cells. The limit is ${exact(MAX_PLAN_CELLS)}. Split it, or leave out the oldest buckets.`,
      "history",
    );
  const { grid, headerRow, header, columns, labelColumns, findings } = shapeOfHistory(given);
  const bucketDays = bucketDaysOf(header, values.bucketDays);
  const buckets = columns.filter((column) => !matchHeading(grid[headerRow]?.[column], ROW_INDEX));
  if (buckets.length < LEAST_BUCKETS)
    throw new InputError(
      `history has ${counted(buckets.length, "bucket")}. It needs ${LEAST_BUCKETS} at the very least, and 8 or more to be of use.`,
      "history",
    );
  return {
    ...(yield* openKeyed("history", { grid, headerRow, buckets, findings, blankIsZero, firstRowNumber }, labelColumns)),
    bucketDays,
    header,
  };
}

export function* openPlanItems(range: Cell, firstRowNumber?: number): Task<KeyedTable> {
  const grid = asGrid(range);
  const { row: headerRow, columns } = findHeader(grid, ROW_INDEX);
  if (columns.length === 0)
    throw new InputError(
      'items has no header that names an input of the plan, such as "Price", "Lead time" or "On hand".',
      "items",
    );
  const opened = yield* openKeyed("items", { grid, headerRow, firstRowNumber }, [0]);
  if (opened.item === undefined) throw new InputError('items has no column headed "item" to join it by.', "items");
  return opened;
}
