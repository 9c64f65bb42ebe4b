import { InputError } from "../../common/errors";
import { exact, listed } from "../../common/format";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { checkRowCount } from "../../reading/tables/limits";
import { readBucketLength } from "../../reading/sales/line-buckets";
import { readOrderLines } from "../../reading/sales/order-lines";
import { asGrid, type Cell, isOmittedRange } from "../../sheet/cells";

/** The cells of a range with one column or one row, and its length before empty rows were trimmed. */
function listOf(name: string, argument: Cell): { cells: Cell[]; length: number } {
  const grid = asGrid(argument);
  if (grid.length > 1 && grid[0].length > 1) throw new InputError(`${name} must be a single column.`, name);
  const cells = grid.length === 1 ? [...grid[0]] : grid.map(([cell]) => cell);
  checkRowCount(name, cells.length - 1);
  return { cells, length: Array.isArray(argument) ? Math.max(argument.length, cells.length) : 1 };
}

/** The worksheet function DEMAND_HISTORY. */
export function* demandHistory(
  items: Cell,
  dates: Cell,
  quantities: Cell,
  bucketDays: Cell,
  locations: Cell,
): Task<Value[][]> {
  const given = { items, dates, quantities, ...(isOmittedRange(locations) ? {} : { locations }) };
  const lists = Object.entries(given).map(([name, argument]) => listOf(name, argument));
  if (lists.some(({ length }) => length !== lists[0].length)) {
    const lengths = listed(
      lists.map(({ length }) => exact(length)),
      "and",
    );
    throw new InputError(`${listed(Object.keys(given), "and")} must be equally long, and have ${lengths} cells.`);
  }
  // Whole columns are each trimmed to their own last cell.
  const length = Math.max(...lists.map(({ cells }) => cells.length));
  const columns = lists.map(({ cells }) => Array.from({ length }, (_, line) => cells[line]));
  const lines = { items: columns[0], dates: columns[1], quantities: columns[2], locations: columns.at(3) };
  return (yield* readOrderLines(lines, readBucketLength(bucketDays))).history;
}
