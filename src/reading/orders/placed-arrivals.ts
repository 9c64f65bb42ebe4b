// Where no table says what is on order, the stock shows which marked lines have come. What it gains from one mark
// to the next goes to the oldest lines that are waiting, so a line can be corrected or cancelled at any time.
import { type Finding, warning } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { ARRIVED, byDay, dayOf, gainSince, marking, type RowFacts, shareNeeded, SLIGHT, thenOf } from "./marks";
import type { OrderLine, OrderTable } from "./order-line";

/** What is open of a line, or what the planner has typed as received. With no line, it was on order before the first. */
interface Part {
  units: number;
  line?: OrderLine;
  isTyped?: boolean;
}

/** A line of which the stock shows only `units`. */
interface PartDelivery {
  line: OrderLine;
  units: number;
}

function partsOf(line: OrderLine): Part[] {
  const typed = line.arrived || (line.open > 0 ? 0 : line.quantity);
  return [
    { line, units: typed, isTyped: true },
    { line, units: line.open },
  ].filter(({ units }) => units > 0);
}

class DeliveryQueue {
  waiting: Part[] = [];
  readonly come = new Set<OrderLine>();
  /** What the stock has gained that no line accounts for yet. */
  private gain = 0;
  /** The last line to come, if much of it is missing. */
  private short?: PartDelivery;

  /** The stock has gained `units` more by `day`. By today, all that was typed as received is in it. */
  receive(units: number, day: number, isToday: boolean): void {
    this.gain += units;
    this.takeTyped(({ received }) => isToday || received! < day);
    this.takeRest();
    const next = this.takeOldest(day);
    // Small differences must not add up to a delivery.
    const isNoise = next && Math.abs(this.gain) <= SLIGHT * next.units;
    if (isNoise || this.waiting.length === 0 || !Number.isFinite(this.gain)) this.gain = 0;
  }

  private takeTyped(isIn: (line: OrderLine) => boolean): void {
    const taken = this.waiting.filter(({ line, isTyped }) => isTyped && isIn(line!));
    for (const { units } of taken) this.gain -= units;
    const isDated = taken.some(({ line }) => line!.received);
    this.waiting = this.waiting.filter((part) => !taken.includes(part) && (part.line || !isDated));
  }

  private takeRest(): void {
    if (!this.short) return;
    const { line, units } = this.short;
    if (Math.abs(units + this.gain - line.open) < SLIGHT * line.open) [this.gain, this.short] = [0, undefined];
  }

  /** Returns the first part that the gain does not cover. */
  private takeOldest(day: number): Part | undefined {
    for (const part of this.waiting.filter(({ line, isTyped }) => !(isTyped && line!.received! > day))) {
      const { line, units, isTyped } = part;
      if (!(this.gain >= units * (line ? shareNeeded(line, day) : ARRIVED.early))) return part;
      const isOpen = line && !isTyped;
      if (isOpen) this.come.add(line);
      this.short = isOpen && this.gain < units * ARRIVED.early ? { line, units: this.gain } : undefined;
      this.gain = Math.max(0, this.gain - units);
      this.waiting.splice(this.waiting.indexOf(part), 1);
    }
    return undefined;
  }

  get partDelivery(): PartDelivery | undefined {
    const line = this.waiting[0]?.line;
    return this.short ?? (line && this.gain > 0 ? { line, units: this.gain } : undefined);
  }
}

/** The marked lines that the stock does not show. `marks` has the closed and the `cancelled` ones too. */
export function notInStock(
  marks: readonly OrderLine[],
  cancelled: readonly OrderLine[],
  table: OrderTable,
  facts: RowFacts,
  findings: Finding[],
): OrderLine[] {
  const all = byDay([...marks, ...cancelled]);
  const gains = all.map((line) => gainSince(table, line, facts));
  const first = gains.findIndex((gain) => !Number.isNaN(gain));
  const open = byDay(marks).filter((line) => line.open > 0);
  if (first < 0) return open;

  function replay(earlier: number): DeliveryQueue {
    const queue = new DeliveryQueue();
    if (earlier > 0) queue.waiting.push({ units: earlier });
    let gainLeft = gains[first];
    for (let position = first; position < all.length; position++) {
      const [line, gain] = [all[position], gains[position]];
      if (!Number.isNaN(gain)) {
        queue.receive(gain === Infinity ? Infinity : gainLeft - gain, dayOf(line), false);
        gainLeft = gain;
      }
      if (!cancelled.includes(line)) queue.waiting.push(...partsOf(line));
    }
    queue.receive(gainLeft, facts.today, true);
    return queue;
  }

  const earlier = thenOf(table, all[first], "onOrder");
  const { come, partDelivery } = replay(earlier);
  // A line from before the first count of the stock has come once a later one has.
  const pending = open.filter((line) => !come.has(line) && (come.size === 0 || all.indexOf(line) >= first));
  if (partDelivery) {
    const { line, units } = partDelivery;
    findings.push(
      warning(
        "partMarked",
        `the stock shows about ${exact(Math.round(units))} of ${marking(line)}. ${come.has(line) ? "None" : "All"} of them still count. Type what has come on the sheet of placed orders.`,
      ),
    );
  }
  const comeOtherwise = earlier > 0 ? replay(0).come : come;
  const doubtful = pending.find((line) => line.due! <= facts.today && comeOtherwise.has(line));
  if (doubtful)
    findings.push(
      warning(
        "notInTables",
        `${marking(doubtful)} still count, as what came is put down to ${counted(earlier, "unit")} that were on order before the first line on the sheet of placed orders. If they have come, type the day there.`,
      ),
    );
  return pending;
}
