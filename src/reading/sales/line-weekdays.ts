import type { Lines } from "./lines";

/** Fewer days with sales, or fewer weekdays, may be luck or a weekly run of invoices. */
const LEAST_DAYS = 20;
const LEAST_OPEN_WEEKDAYS = 4;
/** A weekday with no more than this share of the days with sales counts as closed. */
export const RARELY_OPEN = 0.02;

/** The weekdays on which the business sells nothing, as a day's serial number modulo 7. */
export function closedWeekdaysOf({ days, reasons, count }: Lines): number[] {
  const seen = new Set<number>();
  for (let line = 0, last = NaN; line < count; line++)
    if (!reasons[line] && days[line] !== last) seen.add((last = days[line]));
  const counts = [0, 0, 0, 0, 0, 0, 0];
  for (const day of seen) counts[day % 7]++;
  const closed = [...counts.keys()].filter((weekday) => counts[weekday] <= RARELY_OPEN * seen.size);
  return seen.size >= LEAST_DAYS && 7 - closed.length >= LEAST_OPEN_WEEKDAYS ? closed : [];
}
