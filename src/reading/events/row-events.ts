import { InputError } from "../../common/errors";
import { fact } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { type Calendar, positionOf } from "../../demand/calendar";
import { type DemandEvent, isInUnits } from "../../demand/events";
import type { Account } from "../account";
import { tellFailures } from "../failed-lines";
import type { Sales, SalesRow } from "../plan-rows";
import { RowIndex } from "../row-index";
import type { Timeline } from "../sales/timeline";
import { EventChecks, sizeDoubts } from "./event-checks";
import type { EventLines } from "./event-lines";

/** Of events times the rows that each is for. */
const MOST_PAIRS = 2e7;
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

/** Gives each day's position, and works it out only once. */
function positionsIn(calendar: Calendar | undefined, closed?: readonly number[]): (day: number) => number {
  const positions = new Map<number, number>();
  return (day) => positions.get(day) ?? positions.set(day, positionOf(calendar!, day, closed)).get(day)!;
}

/** Places an event in the history's buckets. False if its days take no time there. */
function place(event: DemandEvent, positionAt: (day: number) => number): boolean {
  event.from = positionAt(event.firstDay);
  event.to = positionAt(event.lastDay + 1);
  if (isInUnits(event) && event.to > event.from) event.value /= event.to - event.from;
  return event.to > event.from;
}

function typedEvent({ from, to, quantity }: OwnForecast): DemandEvent {
  return {
    kind: "ownForecast",
    name: "",
    label: "",
    from: 0,
    to: 0,
    value: quantity,
    firstDay: from,
    lastDay: to,
    scope: TYPED_SCOPE,
  };
}

/** Gives each row of the sales its events, in buckets. Rows that have none of their own share one list. */
export function eventsByRow(
  { events, failed }: EventLines,
  typed: readonly OwnForecast[],
  sales: Sales,
  timeline: Timeline,
  account: Account,
): Map<SalesRow, readonly DemandEvent[]> {
  const { calendar } = timeline;
  if (!calendar && events.length + typed.length > 0)
    throw new InputError("history has no dates, so the dates in events need the setting today.", "events");
  const [byOpenDays, byAllDays] = [positionsIn(calendar, sales.closedWeekdays), positionsIn(calendar)];
  const index = new RowIndex(sales, [events, failed, typed]);
  const checks = new EventChecks(timeline);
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
    for (const row of rows) (own.get(row) ?? own.set(row, []).get(row)!).push(event);
  }

  for (const line of events) {
    const rows = index.rowsFor(line);
    const reason = typeof rows === "string" ? rows : checks.reasonAgainst(line, rows);
    if (reason) failed.push({ number: line.number, item: line.item, location: line.location, reason });
    else used++;
    if (reason || (line.kind === "factor" && line.value === 1)) continue;
    if (place(line, byOpenDays)) give(rows as SalesRow[], line);
    // Nothing else sells on its days, so a multiplier changes nothing, and units come on top of the week's.
    else if (isInUnits(line) && place(Object.assign(line, { kind: "extra" }), byAllDays))
      give(rows as SalesRow[], line);
  }
  for (const figure of typed) {
    const [rows, event] = [index.rowsFor(figure), typedEvent(figure)];
    if (typeof rows !== "string" && place(event, byAllDays)) give(rows, event);
  }
  if (events.length + failed.length > 0)
    account.say(
      fact(
        "events",
        `${counted(used, "line")} in use${failed.length ? `, and ${exact(failed.length)} left out` : ""}.`,
      ),
    );
  for (const doubt of sizeDoubts(events)) account.note(doubt);
  tellFailures(failed, { code: "eventLeftOut", table: "events" }, index, account);
  account.failedEvents = failed;
  const lists = index.all.map((row) => [row, own.has(row) ? common.concat(own.get(row)!) : common] as const);
  return new Map(lists.filter(([, list]) => list.length > 0));
}
