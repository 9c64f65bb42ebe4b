import { InputError } from "../common/errors";
import { exact } from "../common/format";
import type { Task } from "../common/task";
import { LARGEST } from "../models/checks";
import type { Value } from "../models/description";
import { asGrid, type Cell, errorOf, isBlank, isOmitted, shown } from "../sheet/cells";
import { evidenceIn, markFor } from "./column-numbers";
import { type DateOrder, type DateReadings, dateReadingsOf } from "./dates";
import { checkRowCount } from "./limits";
import { readsAsNumber } from "./number-text";
import { readArgument, readNumber } from "./numbers";

const MAX_BUCKETS = 16383;
const MAX_CELLS = 5e6;
const LINES_PER_STEP = 200;
const TOTALS = /\btotals?\b|^sum$/i;

interface Line {
  /** Counted from 1, within the given ranges. */
  number: number;
  item: string | number;
  date: DateReadings;
  quantity: Cell;
}

function listOf(name: string, argument: Cell): Cell[] {
  const grid = asGrid(argument);
  if (grid.length > 1 && grid[0].length > 1) throw new InputError(`${name} must be a single column.`, name);
  checkRowCount(name, Math.max(grid.length, grid[0]?.length ?? 0) - 1);
  return grid.length === 1 ? [...grid[0]] : grid.map(([cell]) => cell);
}

/** A bad line is an error, not a note: leaving it out would silently lower some item's demand. */
function* readLines(items: Cell[], dates: Cell[], quantities: Cell[]): Task<Line[]> {
  const lines: Line[] = [];
  for (const [index, item] of items.entries()) {
    if (index % LINES_PER_STEP === 0) yield 0;
    const [number, cell, quantity] = [index + 1, dates[index], quantities[index]];
    const date = dateReadingsOf(cell);
    if (date.dayFirst === undefined && date.monthFirst === undefined) {
      const isWording = isOmitted(quantity) || (typeof quantity === "string" && !readsAsNumber(quantity));
      const isTotals = [item, cell].some((label) => typeof label === "string" && TOTALS.test(label));
      const isHeader = lines.length === 0 && isWording && !errorOf(cell);
      if (isTotals || isHeader || (isOmitted(cell) && isOmitted(quantity))) continue;
      throw new InputError(`dates: line ${number} (${shown(cell)}) is not a date.`, "dates");
    }
    if (isBlank(item) || errorOf(item))
      throw new InputError(`items: line ${number} (${shown(item)}) names no item.`, "items");
    if (isBlank(quantity)) throw new InputError(`quantities: line ${number} is empty.`, "quantities");
    lines.push({ number, item: typeof item === "number" ? item : String(item).trim(), date, quantity });
  }
  checkRowCount("items", lines.length);
  if (lines.length === 0) throw new InputError("dates holds no date.", "dates");
  return lines;
}

function dateOrderOf(lines: Line[], dates: Cell[]): DateOrder {
  const quote = (line: Line): string => `${shown(dates[line.number - 1])} on line ${line.number}`;
  const dayFirst = lines.find(({ date }) => date.monthFirst === undefined);
  const monthFirst = lines.find(({ date }) => date.dayFirst === undefined);
  if (dayFirst && monthFirst)
    throw new InputError(
      `dates mixes two orders of day and month: ${quote(dayFirst)}, and ${quote(monthFirst)}.`,
      "dates",
    );
  const swappable = !dayFirst && !monthFirst && lines.find(({ date }) => date.dayFirst !== date.monthFirst);
  if (swappable) {
    throw new InputError(
      `dates is ambiguous: day and month could swap in ${quote(swappable)}. Store them as dates, or as year-month-day.`,
      "dates",
    );
  }
  return monthFirst ? "monthFirst" : "dayFirst";
}

/** The worksheet function DEMAND_HISTORY. Buckets start on the first date, and items keep their order. */
export function* demandHistory(
  itemCells: Cell,
  dateCells: Cell,
  quantityCells: Cell,
  bucketDays: Cell,
): Task<Value[][]> {
  const [items, dates, quantities] = [
    listOf("items", itemCells),
    listOf("dates", dateCells),
    listOf("quantities", quantityCells),
  ];
  if (dates.length !== items.length || quantities.length !== items.length) {
    throw new InputError(
      `items, dates and quantities must be equally long, and have ${items.length}, ${dates.length} and ${quantities.length} cells.`,
    );
  }
  const days = readArgument(bucketDays, "bucketDays") || 7;
  if (!Number.isInteger(days) || days < 1)
    throw new InputError(`bucketDays (${exact(days)}) must be a whole number of 1 or more.`, "bucketDays");

  const lines = yield* readLines(items, dates, quantities);
  const order = dateOrderOf(lines, dates);
  const mark = markFor(
    "quantities",
    yield* evidenceIn(
      lines.map(({ quantity }) => [quantity]),
      0,
    ),
  );
  const first = lines.reduce((earliest, { date }) => Math.min(earliest, date[order]!), Infinity);
  const span = lines.reduce((latest, { date }) => Math.max(latest, date[order]!), 0) - first + 1;
  const buckets = Math.floor(span / days);
  if (buckets === 0)
    throw new InputError(
      `dates covers ${exact(span)} days, which is less than one bucket of bucketDays (${exact(days)}).`,
      "bucketDays",
    );
  const checkSize = (itemCount: number): void => {
    if (buckets <= MAX_BUCKETS && buckets * itemCount <= MAX_CELLS) return;
    throw new InputError(
      `dates spans ${exact(buckets)} buckets, which is too many for these items. Look for a mistyped date, or raise bucketDays.`,
      "dates",
    );
  };

  const rows = new Map<string, Value[]>();
  for (const { number, item, date, quantity } of lines) {
    if (!rows.has(String(item))) {
      checkSize(rows.size + 1);
      rows.set(String(item), [item, ...new Array<number>(buckets).fill(0)]);
    }
    const amount = readNumber(quantity, `quantities: line ${number}`, mark);
    if (!(Math.abs(amount) <= LARGEST))
      throw new InputError(`quantities: line ${number} (${exact(amount)}) is too large.`, "quantities");
    const column = 1 + Math.floor((date[order]! - first) / days);
    if (column <= buckets) (rows.get(String(item))![column] as number) += amount;
    if (number % LINES_PER_STEP === 0) yield number / items.length;
  }
  return [["item", ...Array.from({ length: buckets }, (_, bucket) => first + bucket * days)], ...rows.values()];
}
