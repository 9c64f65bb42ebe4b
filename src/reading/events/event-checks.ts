// What is wrong with a line only beside the sales, or beside the other lines.
import { isProblem } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, quoted } from "../../common/format";
import { bucketOf, type Calendar } from "../../demand/calendar";
import { demandBetween } from "../../simulation/level-replay";
import type { SalesRow } from "../plan-rows";
import type { Timeline } from "../sales/timeline";
import type { EventLine } from "./event-lines";

/** Beside a size under 1, one from here up is a percentage without its sign. */
const LEAST_PERCENTAGE = 5;

const overlaps = (line: EventLine, other: EventLine): boolean =>
  other.firstDay <= line.lastDay && line.firstDay <= other.lastDay;

function listIn<Key>(lists: Map<Key, EventLine[]>, key: Key): EventLine[] {
  return lists.get(key) ?? lists.set(key, []).get(key)!;
}

/** Holds each line against the sales, and against the earlier lines that say the same of a row's days. */
export class EventChecks {
  private readonly quantities = new Map<SalesRow, EventLine[]>();
  private readonly factors = new Map<readonly SalesRow[], EventLine[]>();

  constructor(private readonly timeline: Timeline) {}

  private againstFactor(line: EventLine, rows: readonly SalesRow[]): string | undefined {
    const earlier = listIn(this.factors, rows);
    const same = earlier.filter((other) => other.name === line.name && overlaps(line, other));
    const rival = same.find(({ value }) => value !== line.value);
    if (rival) return `line ${rival.number} gives ${quoted(line.label)} another factor for some of the same days.`;
    if (!same.some(({ firstDay, lastDay }) => firstDay <= line.firstDay && lastDay >= line.lastDay)) earlier.push(line);
    return undefined;
  }

  private againstExtra(
    { firstDay, lastDay, value }: EventLine,
    { demand }: SalesRow,
    calendar: Calendar,
  ): string | undefined {
    const [first, end] = [bucketOf(calendar, firstDay), bucketOf(calendar, lastDay) + 1];
    if (first < 0 || end > this.timeline.known || isProblem(demand)) return undefined;
    const sold = demandBetween(demand, first, end);
    return value > sold ? `its ${exact(value)} units are more than the ${exact(sold)} sold at that time.` : undefined;
  }

  private againstQuantity(line: EventLine, rows: readonly SalesRow[]): string | undefined {
    for (const row of rows) {
      const rival = this.quantities.get(row)?.find((other) => overlaps(line, other));
      if (rival) return `line ${rival.number} has a quantity for some of the same days.`;
    }
    for (const row of rows) listIn(this.quantities, row).push(line);
    return undefined;
  }

  /** Why the line cannot stand. One that can is remembered. */
  reasonAgainst(line: EventLine, rows: readonly SalesRow[]): string | undefined {
    const { kind } = line;
    if (kind === "learnt") return undefined;
    if (kind === "soldOut")
      return line.firstDay > this.timeline.today! ? "a stock-out counts only once it has begun." : undefined;
    if (kind === "factor") return this.againstFactor(line, rows);
    if (rows.length > 1 && line.value > 0)
      return `its units would count for each of ${exact(rows.length)} rows. Name its ${line.item ? "location" : "item"}, or give a factor.`;
    if (kind !== "extra") return this.againstQuantity(line, rows);
    return rows.length === 1 ? this.againstExtra(line, rows[0], this.timeline.calendar!) : undefined;
  }
}

/** Sizes of one name that look like two ways to write a discount: 20 and 0.2, or −0.2 and 0.2. */
export function sizeDoubts(lines: readonly EventLine[]): Finding[] {
  const byName = new Map<string, { label: string; least: number; most: number; share?: number }>();
  for (const { kind, name, label, value } of lines) {
    if (kind !== "learnt" || !value) continue;
    const sizes = byName.get(name) ?? byName.set(name, { label, least: value, most: value }).get(name)!;
    sizes.least = Math.min(sizes.least, value);
    sizes.most = Math.max(sizes.most, value);
    if (Math.abs(value) < 1) sizes.share ??= value;
  }
  return [...byName.values()].flatMap(({ label, least, most, share }) => {
    const whole = [least, most].find((size) => Math.abs(size) >= LEAST_PERCENTAGE);
    const pair = share && whole ? [share, whole] : least < 0 && most > 0 ? [least, most] : [];
    const detail = `${quoted(label)} has the sizes ${pair.map(exact).join(" and ")}. Its effect is in proportion to them, so write all in one way.`;
    return pair.length ? warning("eventSizes", detail) : [];
  });
}
