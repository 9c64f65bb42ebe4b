// Events that the tables themselves show.
import { dayAt, positionOf } from "../../demand/calendar";
import { type DemandEvent, isClosing, overlapOf, scalesDemand } from "../../demand/events";
import type { PlanReading } from "../../reading/plan-reader";

/** The days from `from` to `to` of one row. */
export interface RowDays {
  item: string;
  location: string;
  from: number;
  to: number;
}

/** An empty shelf is taken to have been so since the last sale, and for at most this many days. */
const MOST_EMPTY_DAYS = 7;

/**
 * The rows that have sold and have nothing on hand. Nothing tells when they ran out, so their days are the last
 * bucket's length up to yesterday, less any that the events have already.
 */
export function emptyShelves({ entries, timeline: { calendar, today }, problem }: PlanReading): RowDays[] {
  if (!calendar) return [];
  const now = positionOf(calendar, today!);
  return entries.flatMap(({ item, location, row }) => {
    if (!row || !(row.terms.onHand! + row.terms.allocated <= 0) || !row.history.some((units) => units > 0)) return [];
    const { history, events = [] } = row;
    const explains = (event: DemandEvent): boolean =>
      event.kind === "soldOut" || event.kind === "quantity" || isClosing(event);
    let from = now - 1;
    if (problem.bucketDays === 1) while (from > now - MOST_EMPTY_DAYS && !(history[from] > 0)) from--;
    let first = dayAt(calendar, from);
    for (const event of events)
      if (explains(event) && event.firstDay < today!) first = Math.max(first, event.lastDay + 1);
    return first < today! ? { item: String(item), location: String(location), from: first, to: today! - 1 } : [];
  });
}

/** The times at a low price that no event of the row explains yet. */
export function unexplainedDiscounts({ entries, timeline, discounts }: PlanReading): (RowDays & { size: number })[] {
  return discounts.flatMap(({ position, from, to, size }) => {
    const { item, location, row } = entries[position];
    const [start, end] = [from, to + 1].map((day) => positionOf(timeline.calendar!, day));
    const isExplained = row?.events?.some((event) => scalesDemand(event) && overlapOf(event, start, end) > 0);
    if (!row || row.replacedBy || isExplained) return [];
    return { item: String(item), location: String(location), from, to, size };
  });
}
