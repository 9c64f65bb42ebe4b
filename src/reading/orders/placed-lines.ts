// The lines that the planner has marked as ordered. Each counts until the planner's own tables know of it.
import type { Cell } from "../../sheet/cells";
import { cellAt } from "../tables/named-columns";
import type { OrderLine, OrderTable } from "./order-lines";

/** The headings of what a row had when a line was marked. */
export const THEN = { onHand: "On hand then", onOrder: "On order then" };
/** A line has come once the stock has gained this share of it. One that is not due yet needs more. */
const ARRIVED = { due: 0.5, early: 0.8 };
const ROUNDING = 1e-9;

/** What the planner's own tables say of one row. */
export interface RowFacts {
  today: number;
  /** The last day of the sales. */
  lastDay: number;
  onHand?: number;
  /** From a column, or from the open lines of `lines`. Undefined if neither tells. */
  onOrder?: number;
  /** Its lines in the table of orders, where those have the day on which they were ordered. */
  lines?: readonly OrderLine[];
  /** Undefined for a day before the history. */
  soldSince(day: number): number | undefined;
}

export function thenOf({ roles }: OrderTable, { index }: OrderLine, name: keyof typeof THEN): number {
  const column = roles.all.find((each) => each.name === THEN[name]);
  const cell: Cell = column && cellAt(column, index);
  return typeof cell === "number" ? cell : NaN;
}

/** The marked lines that are still to come, and that the tables do not have. `placed` are in the table `table`. */
export function unknownLines(placed: readonly OrderLine[], table: OrderTable, facts: RowFacts): OrderLine[] {
  const { today, lastDay, onHand, onOrder, soldSince } = facts;
  const dayOf = ({ ordered, due }: OrderLine): number => ordered ?? due ?? 0;
  const lines = placed.filter(({ open }) => open > 0).sort((first, second) => dayOf(first) - dayOf(second));
  // Neither the sales nor the stock has been exported since.
  const isFresh = (line: OrderLine): boolean =>
    dayOf(line) >= today || (dayOf(line) >= lastDay && thenOf(table, line, "onHand") === onHand);
  const isDue = ({ due }: OrderLine): boolean => due! <= today;
  function hasArrived(line: OrderLine): boolean {
    if (line.arrived > 0) return false;
    const gained = onHand! + (soldSince(dayOf(line)) ?? Infinity) - thenOf(table, line, "onHand");
    return gained >= thenOf(table, line, "onOrder") + line.open * ARRIVED[isDue(line) ? "due" : "early"];
  }

  let older = lines.filter((line) => !isFresh(line));
  if (facts.lines) {
    const days = facts.lines.map(({ ordered }) => ordered!).sort((first, second) => first - second);
    let next = 0;
    older = older.filter((line) => {
      while (days[next] < dayOf(line)) next++;
      return next++ >= days.length;
    });
  }
  const arrived = older.map(hasArrived).lastIndexOf(true);
  older = older.filter(
    (line, position) => position > arrived && (onOrder === undefined || !!facts.lines || !isDue(line)),
  );
  if (!facts.lines) {
    // A total on order is taken to hold the latest lines.
    let left = onOrder ?? 0;
    older = older
      .reverse()
      .filter(({ open }) => (left -= open) + open / 2 < 0)
      .reverse();
  }

  const fresh = lines.filter(isFresh);
  if (fresh.length === 0) return older;
  // The tables have a fresh line only if their total has grown by it since.
  const known = older.reduce((sum, { open }) => sum + open, onOrder ?? 0);
  let growth = Math.min(onOrder ?? 0, known - thenOf(table, fresh[0], "onOrder"));
  const unknown = fresh.filter(({ open }) => {
    if (!(growth >= open / 2 - ROUNDING)) return true;
    growth -= open;
    return false;
  });
  return [...older, ...unknown];
}
