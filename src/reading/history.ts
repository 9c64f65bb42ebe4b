import { InputError } from "../common/errors";
import { exact } from "../common/format";
import type { Task } from "../common/task";
import type { History } from "../demand/statistics";
import { LARGEST } from "../models/checks";
import { asGrid, type Cell, type Grid, isBlank } from "../sheet/cells";
import { markFor, noEvidence, weigh } from "./column-numbers";
import type { DecimalMark } from "./number-text";
import { readNumber } from "./numbers";

export function readHistory(cells: readonly Cell[], mark?: DecimalMark): History {
  return cells.map((cell, index) => {
    if (typeof cell === "number" && Math.abs(cell) <= LARGEST) return cell;
    if (isBlank(cell)) return undefined;
    const name = `history bucket ${index + 1}`;
    const value = readNumber(cell, name, mark);
    if (Math.abs(value) <= LARGEST) return value;
    throw new InputError(`${name} (${exact(value)}) is too large: the limit is 1e15.`, "history");
  });
}

export function* historyMark(rows: Grid): Task<DecimalMark | undefined> {
  const evidence = noEvidence();
  for (const row of rows) {
    for (const cell of row) weigh(evidence, cell);
    yield 0;
  }
  return markFor("history", evidence);
}

export function checkBucketsPerPeriod(count: number): void {
  if (count >= 1e-6 && count <= 1e6) return;
  throw new InputError(
    `bucketsPerPeriod (${exact(count)}) must be between 0.000001 and 1,000,000, such as 52 for weeks in a year.`,
    "bucketsPerPeriod",
  );
}

/** A row per item. A single column is one item, and DEMAND_HISTORY's header and item column are set aside. */
export function itemHistories(history: Cell): Grid {
  const grid = asGrid(history);
  const [corner, ...dates] = grid[0] ?? [];
  if (corner === "item" && dates.length > 0) return grid.slice(1).map((row) => row.slice(1));
  return dates.length === 0 ? [grid.map(([cell]) => cell)] : grid;
}
