import { InputError } from "../../common/errors";
import { warning } from "../../common/findings";
import { counted } from "../../common/format";
import { bucketOf, dateText, gapsBetween, type Step } from "../../demand/calendar";
import type { Account } from "../account";
import type { CodedColumn } from "../cells/coded-table";
import { LEAST_DATES_TO_JUDGE, strayGap } from "../cells/date-column";
import { type Buckets, bucketsFor } from "./line-buckets";
import type { Lines } from "./lines";
import { skipOddLines } from "./odd-lines";
import { STALE_DAYS } from "./timeline";

/** No more than this share of the lines, or two of them, can be strays. */
const FEW = 0.02;
/** A last few lines are orders for later if a pause of this many days, and three times any other, comes before them. */
const PAUSE_DAYS = 14;

/** How many lines in use each day has, in the order of the days. */
function linesByDay(lines: Lines): [day: number, count: number][] {
  const counts = new Map<number, number>();
  // Lines mostly come in runs of one day.
  for (let line = 0, run; line < lines.count; line += run) {
    const day = lines.days[line];
    let used = 0;
    for (run = 0; line + run < lines.count && lines.days[line + run] === day; run++)
      if (!lines.reasons[line + run]) used++;
    if (used) counts.set(day, (counts.get(day) ?? 0) + used);
  }
  return [...counts].sort(([first], [second]) => first - second);
}

/** The first and the last day of the lines, without a few that lie far from the rest. */
function spanOf(byDay: readonly [number, number][], today: number | undefined): [first: number, last: number] {
  const days = byDay.map(([day]) => day);
  let [first, last] = [0, days.length - 1];
  if (days.length < LEAST_DATES_TO_JUDGE) return [days[first], days[last]];
  const gaps = gapsBetween(days);
  const stray = strayGap(gaps);
  const few = Math.max(
    days.length > 2 * LEAST_DATES_TO_JUDGE ? 2 : 1,
    FEW * byDay.reduce((sum, [, count]) => sum + count, 0),
  );
  for (let position = 0, before = byDay[0][1]; before <= few; before += byDay[++position][1])
    if (gaps[position] > stray) first = position + 1;
  const isCurrent = today !== undefined && today - days[last] <= STALE_DAYS;
  for (let position = last, after = byDay[last][1]; after <= few; after += byDay[--position][1]) {
    const pause = gaps.slice(first, position - 1).reduce((longest, gap) => Math.max(longest, 3 * gap), PAUSE_DAYS);
    if (gaps[position - 1] > (isCurrent ? stray : Math.min(stray, pause))) last = position - 1;
  }
  return [days[first], days[last]];
}

/** A long stretch with no line at all may be a closure, or a part of the export that is missing. */
function doubtHole(days: readonly number[], account: Account): void {
  const gaps = gapsBetween(days);
  const sorted = Float64Array.from(gaps).sort();
  const longest = sorted[sorted.length - 1];
  if (
    days.length < LEAST_DATES_TO_JUDGE ||
    longest <= Math.max(PAUSE_DAYS, 3 * sorted[Math.floor(0.95 * (sorted.length - 1))])
  )
    return;
  const from = days[gaps.indexOf(longest)] + 1;
  account.note(
    warning(
      "gapInSales",
      `there is no line at all from ${dateText(from)} to ${dateText(from + longest - 2)}, which counts as no sales. Is a part of the export missing?`,
    ),
  );
}

/** Leaves out the lines that are dated after today or far from the rest, and gives the buckets of the others. */
export function bucketsOfLines(
  lines: Lines,
  item: CodedColumn,
  { named, wanted, today }: { named?: Step; wanted?: Step; today?: number },
  account: Account,
): Buckets & { lastDay: number } {
  const { days } = lines;
  if (today !== undefined) {
    const coming = lines.between(today + 1, Infinity);
    if (coming.length === lines.inUse)
      throw new InputError(
        `Every line is dated after today (${dateText(today)}). The first is of ${dateText(days[coming[0]])}.`,
        "today",
      );
    if (coming.length > 0)
      account.note(
        warning(
          "afterToday",
          `${lines.inWords(coming)} left out (${counted(lines.sizeOf(coming), "unit")}), since today is ${dateText(today)}.`,
        ),
      );
    lines.leaveOut(coming, "dated after today");
  }
  const byDay = linesByDay(lines);
  const [first, last] = spanOf(byDay, today);
  const strays = [...lines.between(0, first), ...lines.between(last + 1, Infinity)];
  if (strays.length)
    skipOddLines(lines, strays, `dated far from the rest, as on ${dateText(days[strays[0]])}`, item, account);

  const distinct = byDay.map(([day]) => day).filter((day) => day >= first && day <= last);
  const buckets = bucketsFor({ named, distinct }, wanted);
  doubtHole(distinct, account);
  const count = today === undefined ? buckets.count : Math.min(buckets.count, bucketOf(buckets, today));
  return { ...buckets, count, lastDay: last };
}
