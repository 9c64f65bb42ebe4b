import jStat from "jstat";
import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import { WEEKDAYS } from "../constants";

/** Each weekday's demand as a multiple of the mean, by bucket modulo 7: before the bucket `change`, and from then on. */
export interface Weekdays {
  before: readonly number[];
  after: readonly number[];
  change: number;
}

const EVEN: Weekdays = { before: zeros(7).fill(1), after: zeros(7).fill(1), change: 0 };

export function weekdayAt(weekdays: Weekdays | undefined, bucket: number): number {
  return weekdays ? (bucket < weekdays.change ? weekdays.before : weekdays.after)[bucket % 7] : 1;
}

/** The sums of some days' demand, by weekday. */
class WeekdaySums {
  readonly sold = zeros(7);
  readonly counts = zeros(7);
  known = 0;
  private total = 0;
  private squares = 0;

  /** A `sign` of −1 takes the days out again. */
  add(demand: History, from: number, to: number, sign: number = 1): this {
    for (let bucket = from; bucket < to; bucket++) {
      if (Number.isNaN(demand[bucket])) continue;
      this.sold[bucket % 7] += sign * demand[bucket];
      this.counts[bucket % 7] += sign;
      this.total += sign * demand[bucket];
      this.squares += sign * demand[bucket] ** 2;
      this.known += sign;
    }
    return this;
  }

  get mean(): number {
    return this.total / this.known;
  }

  /** How many weekdays are known. */
  get days(): number {
    return this.counts.filter((count) => count > 0).length;
  }

  /** Within a weekday, as in an analysis of variance. */
  get variance(): number {
    const explained = this.counts.reduce((sum, count, day) => sum + (count && this.sold[day] ** 2 / count), 0);
    return Math.max(0, this.squares - explained) / (this.known - this.days);
  }

  ratioOf(day: number): number {
    return this.sold[day] / this.counts[day] / this.mean;
  }
}

/** Shrunk towards the `usual` ones by the share of their differences that chance explains (James and Stein, 1961). */
function indicesOf(sums: WeekdaySums, usual: readonly number[]): number[] {
  const { sold, counts, known, mean, days, variance } = sums;
  const between = counts.reduce(
    (sum, count, day) => sum + (count && count * (sold[day] / count - mean * usual[day]) ** 2),
    0,
  );
  const weight = known >= 2 * days ? Math.max(0, 1 - ((days - 1) * variance) / between) || 0 : 0;
  return usual.map((prior, day) => {
    if (counts[day] === 0 && known >= WEEKDAYS.daysToShowClosing) return 0;
    return counts[day] && weight ? weight * sums.ratioOf(day) + (1 - weight) * prior : prior;
  });
}

function hasMoved(before: WeekdaySums, after: WeekdaySums, day: number): boolean {
  const [was, is] = [before.ratioOf(day), after.ratioOf(day)];
  const { leastChange, weeksOfFall } = WEEKDAYS;
  if (is - was >= leastChange) return is * after.mean - was * before.mean >= leastChange * before.mean;
  return was - is >= Math.max(leastChange, was / 2) && after.counts[day] >= weeksOfFall;
}

/** The squared differences between two stretches' weekdays, in variances. It is 0 if no day has moved far. */
function contrastOf(before: WeekdaySums, after: WeekdaySums): number {
  const [earlier, later] = [before, after].map(({ variance, mean }) => variance / mean ** 2 + 1e-9);
  let [contrast, isLarge] = [0, false];
  for (let day = 0; day < 7; day++) {
    const difference = after.ratioOf(day) - before.ratioOf(day);
    if (Number.isNaN(difference)) continue;
    contrast += difference ** 2 / (earlier / before.counts[day] + later / after.counts[day]);
    isLarge ||= hasMoved(before, after, day);
  }
  return isLarge ? contrast : 0;
}

/** The last bucket after `from` at which the weekdays changed for good, as when a shop opens on Sundays. */
function lastChange(demand: History, from: number): number | undefined {
  const [before, after] = [new WeekdaySums().add(demand, from, demand.length), new WeekdaySums()];
  const least = 7 * WEEKDAYS.leastWeeks;
  let change: number | undefined;
  let most = WEEKDAYS.contrast;
  for (let bucket = demand.length - 7; bucket >= from + least; bucket -= 7) {
    before.add(demand, bucket, bucket + 7, -1);
    after.add(demand, bucket, bucket + 7);
    const contrast = demand.length - bucket >= least ? contrastOf(before, after) : 0;
    if (contrast > most) [change, most] = [bucket, contrast];
  }
  return change && (lastChange(demand, change) ?? change);
}

/** A series that shows no change of its own is taken to change when the `usual` weekdays do. */
export function weekdaysOf(demand: History, usual: Weekdays = EVEN): Weekdays {
  const first = demand.findIndex((units) => units >= 0);
  const change = lastChange(demand, first) ?? usual.change;
  const after = indicesOf(new WeekdaySums().add(demand, change, demand.length), usual.after);
  const before = indicesOf(
    new WeekdaySums().add(demand, 0, change),
    change > usual.change ? usual.after : usual.before,
  );
  // The days that did not change keep their index, so that the level need not move.
  const ratios = after.flatMap((index, day) =>
    change > first && Math.min(index, before[day]) >= WEEKDAYS.leastChange ? index / before[day] : [],
  );
  const scale = ratios.length > 0 ? jStat.median(ratios) : 1;
  return { before: before.map((index) => scale * index), after, change };
}
