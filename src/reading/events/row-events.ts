import { InputError } from "../../common/errors";
import { fact, type Finding, warning } from "../../common/findings";
import { counted, exact, firstFew, quoted } from "../../common/format";
import { type Calendar, positionOf } from "../../demand/calendar";
import { type DemandEvent, isInUnits } from "../../demand/events";
import type { Account, FailedLine } from "../account";
import type { Sales, SalesRow } from "../plan-rows";
import type { EventLine, EventLines } from "./event-lines";
import { RowIndex } from "./row-index";

/** Of events times the rows that each is for. */
const MOST_PAIRS = 2e7;
/** So many lines that fail are told one by one. */
const FAILURES_TOLD = 20;
const FAILURES_PER_NOTE = 3;
/** Over that of any line in the table. */
const TYPED_SCOPE = 4;

/** A figure that the planner has typed over the forecast, for the days from `from` to `to`. */
export interface OwnForecast {
  item: string;
  location: string;
  from: number;
  to: number;
  quantity: number;
}

const leftOut = ({ number, reason }: FailedLine): Finding =>
  warning("eventLeftOut", `line ${number} of events, since ${reason}`);

function inBrief(lines: readonly FailedLine[], most: number): Finding[] {
  const rest = lines.slice(most).map(({ number }) => String(number));
  const more = `${counted(rest.length, "more line")} of events: ${firstFew(rest)}.`;
  return [...lines.slice(0, most).map(leftOut), ...(rest.length ? [warning("eventLeftOut", more)] : [])];
}

/** A line that fails is told on its item's rows, or else with the whole call. The account has them all. */
function tellFailures(failed: FailedLine[], index: RowIndex, account: Account): void {
  failed.sort((first, second) => first.number - second.number);
  const byRow = new Map<SalesRow | undefined, FailedLine[]>();
  for (const line of failed) {
    const rows = line.item ? index.rowsFor(line) : "";
    for (const row of typeof rows === "string" ? [undefined] : rows) {
      if (!byRow.has(row)) byRow.set(row, []);
      byRow.get(row)!.push(line);
    }
  }
  for (const [row, lines] of byRow) (row?.doubts ?? account.notes).push(...inBrief(lines, FAILURES_PER_NOTE));
  account.say(...inBrief(failed, FAILURES_TOLD));
  account.failedEvents = failed;
}

/** Holds each line against the earlier ones that say the same of a row's days. */
class Clashes {
  private readonly quantities = new Map<SalesRow, EventLine[]>();
  private readonly factors = new Map<readonly SalesRow[], EventLine[]>();

  /** Why the line cannot stand. One that can is remembered. */
  reasonAgainst(line: EventLine, rows: readonly SalesRow[]): string | undefined {
    const overlaps = ({ from, to }: EventLine): boolean => from <= line.to && line.from <= to;
    if (line.kind === "factor") {
      if (!this.factors.has(rows)) this.factors.set(rows, []);
      const earlier = this.factors.get(rows)!;
      const rival = earlier.find((other) => overlaps(other) && other.name === line.name && other.value !== line.value);
      if (rival) return `line ${rival.number} gives ${quoted(line.label)} another factor for some of the same days.`;
      earlier.push(line);
    }
    if (line.kind === "learnt" || line.kind === "factor" || line.kind === "soldOut") return undefined;
    if (rows.length > 1 && line.value > 0)
      return `its units would count for each of ${exact(rows.length)} rows. Name its ${line.item ? "location" : "item"}, or give a factor.`;
    if (line.kind === "extra") return undefined;
    for (const row of rows) {
      const rival = this.quantities.get(row)?.find(overlaps);
      if (rival) return `line ${rival.number} has a quantity for some of the same days.`;
    }
    for (const row of rows) {
      if (!this.quantities.has(row)) this.quantities.set(row, []);
      this.quantities.get(row)!.push(line);
    }
    return undefined;
  }
}

function inBuckets(line: Omit<EventLine, "number">, positionAt: (day: number) => number): DemandEvent {
  const { kind, name, label, value, item, location } = line;
  const [from, to] = [positionAt(line.from), positionAt(line.to + 1)];
  const event = { kind, name, label, from, to, value, scope: (item ? 2 : 0) + (location ? 1 : 0) };
  if (isInUnits(event)) event.value /= to - from;
  return event;
}

/** Gives each row of the sales its events, in buckets. Rows that have none of their own share one list. */
export function eventsByRow(
  { events, failed }: EventLines,
  typed: readonly OwnForecast[],
  sales: Sales,
  calendar: Calendar | undefined,
  account: Account,
): Map<SalesRow, readonly DemandEvent[]> {
  if (!calendar && events.length + typed.length > 0)
    throw new InputError("history has no dates, so the dates in events need the setting today.", "events");
  const positions = new Map<number, number>();
  const positionAt = (day: number): number =>
    positions.get(day) ?? positions.set(day, positionOf(calendar!, day)).get(day)!;
  const index = new RowIndex(sales, [...events, ...failed, ...typed]);
  const clashes = new Clashes();
  const common: DemandEvent[] = [];
  const own = new Map<SalesRow, DemandEvent[]>();
  let [used, pairs] = [0, 0];
  function give(rows: readonly SalesRow[], event: DemandEvent): void {
    if ((pairs += rows.length) > MOST_PAIRS)
      throw new InputError(
        `events is too large: its lines, times the rows that each is for, come to over ${exact(MOST_PAIRS)}. Leave out the oldest.`,
        "events",
      );
    if (rows === index.all) return void common.push(event);
    for (const row of rows) void (own.has(row) ? own.get(row)!.push(event) : own.set(row, [event]));
  }

  for (const line of events) {
    const rows = index.rowsFor(line);
    const reason = typeof rows === "string" ? rows : clashes.reasonAgainst(line, rows);
    if (reason) failed.push({ ...line, reason });
    else if (++used && !(line.kind === "factor" && line.value === 1))
      give(rows as SalesRow[], inBuckets(line, positionAt));
  }
  for (const figure of typed) {
    const rows = index.rowsFor(figure);
    const line = { ...figure, kind: "ownForecast", name: "", label: "", value: figure.quantity } as const;
    if (typeof rows !== "string") give(rows, { ...inBuckets(line, positionAt), scope: TYPED_SCOPE });
  }
  if (events.length + failed.length > 0)
    account.say(
      fact(
        "events",
        `${counted(used, "line")} in use${failed.length ? `, and ${exact(failed.length)} left out` : ""}.`,
      ),
    );
  tellFailures(failed, index, account);
  const lists = index.all.map((row) => [row, own.has(row) ? common.concat(own.get(row)!) : common] as const);
  return new Map(lists.filter(([, list]) => list.length > 0));
}
