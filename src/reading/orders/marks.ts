// A line that the planner has marked as ordered keeps what its row had then. That shows what has happened since.
import { counted } from "../../common/format";
import { dateText } from "../../demand/calendar";
import type { Cell } from "../../sheet/cells";
import { cellAt } from "../tables/named-columns";
import type { OrderLine, OrderTable } from "./order-line";

/** The headings of what a row had when a line was marked. */
export const THEN = { onHand: "On hand then", onOrder: "On order then" };
/** A line has come once the stock has gained this share of it. One that is not due yet needs more. */
export const ARRIVED = { due: 0.5, early: 0.8 };
/** Less than this share of a line may be no more than a miscount. */
export const SLIGHT = 0.2;
/** An order is entered within so many days of being marked, and one that was due so lately is still news. */
export const RECENT_DAYS = 14;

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

/** NaN if the line does not say. */
export function thenOf({ roles }: OrderTable, { index }: OrderLine, name: keyof typeof THEN): number {
  const column = roles.all.find((each) => each.name === THEN[name]);
  const cell: Cell = column && cellAt(column, index);
  return typeof cell === "number" ? cell : NaN;
}

export const dayOf = ({ ordered, due }: OrderLine): number => ordered ?? due ?? 0;

export const byDay = (lines: readonly OrderLine[]): OrderLine[] =>
  [...lines].sort((first, second) => dayOf(first) - dayOf(second) || first.index - second.index);

/** All that has come into stock since a line was marked. It has no bound for a line that is older than the sales. */
export const gainSince = (table: OrderTable, line: OrderLine, facts: RowFacts): number =>
  facts.onHand! + (facts.soldSince(dayOf(line)) ?? Infinity) - thenOf(table, line, "onHand");

/** The share of a line that the stock must have gained by `day` to show that it has come. */
export const shareNeeded = ({ due }: OrderLine, day: number): number => ARRIVED[due! <= day ? "due" : "early"];

export const marking = (line: OrderLine): string =>
  `the ${counted(line.open, "unit")} that you marked as ordered on ${dateText(dayOf(line))}`;
