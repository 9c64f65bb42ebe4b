import { bucketOf, type Calendar, daysIn, firstDayOf } from "../../demand/calendar";
import type { Discount } from "../plan-rows";
import type { SummedLines } from "./line-inputs";

/** A price this far under an item's median is no ordinary variation. */
export const LEAST_DISCOUNT = 0.15;
/** A lower price that lasts longer than this is the price of its time. */
const LONGEST_DAYS = 62;

/**
 * The buckets in which most of a row's lines were sold well under its usual price. It goes by lines and not by units,
 * so that one large customer's rebate is no promotion. `priceAt` gives a line's price per unit.
 */
export function discountsOf(
  { lines, rowOf, rows }: SummedLines,
  priceAt: (line: number) => number,
  calendar: Calendar & { count: number },
): Discount[] {
  const { count } = calendar;
  const priced = new Uint32Array(rows.length * count);
  const cheap = new Map<number, { lines: number; sizes: number }>();
  for (let line = 0; line < lines.count; line++) {
    const row = rowOf[line];
    if (row < 0 || lines.reasons[line] || !(lines.units[line] > 0 && priceAt(line) > 0)) continue;
    const cell = row * count + bucketOf(calendar, lines.days[line]);
    const size = 1 - priceAt(line) / Number(rows[row].inputs.price);
    priced[cell]++;
    if (!(size >= LEAST_DISCOUNT - 1e-9)) continue;
    const sums = cheap.get(cell) ?? { lines: 0, sizes: 0 };
    cheap.set(cell, { lines: sums.lines + 1, sizes: sums.sizes + size });
  }
  if (cheap.size === 0) return [];

  return rows.flatMap((row, position) => {
    const runs: Discount[][] = [[]];
    for (let bucket = 0; bucket < count; bucket++) {
      const cell = position * count + bucket;
      const sums = cheap.get(cell);
      if (sums && 2 * sums.lines > priced[cell]) {
        const [from, to] = [firstDayOf(calendar, bucket), firstDayOf(calendar, bucket + 1) - 1];
        const size = Math.round((100 * sums.sizes) / sums.lines) / 100;
        const last = runs.at(-1)!.at(-1);
        if (last?.to === from - 1 && last.size === size) last.to = to;
        else runs.at(-1)!.push({ row, from, to, size });
      } else if (priced[cell] > 0 && runs.at(-1)!.length > 0) runs.push([]);
    }
    const longest = Math.max(LONGEST_DAYS, daysIn(calendar.step) + 3);
    return runs.filter((run) => run.length > 0 && run.at(-1)!.to - run[0].from < longest).flat();
  });
}
