import { isProblem } from "../common/errors";
import { groupsOf } from "../common/lists";
import { borrowedHistory, correctedHistory, launchOf, succeededHistory } from "../demand/corrections";
import { type DemandEvent, eventsWithin } from "../demand/events";
import type { History } from "../demand/history";
import type { KnownRow } from "../forecasting/events/event-model";
import { demandBetween } from "../simulation/level-replay";
import type { SalesRow } from "./plan-rows";
import type { PlanTables } from "./plan-tables";

/** The planner's own forecast never corrects the past. Where its days have begun, the rest of it is still to sell. */
function stillToCome(events: readonly DemandEvent[], history: History): readonly DemandEvent[] {
  const hasBegun = ({ kind, from }: DemandEvent): boolean => kind === "ownForecast" && from < history.length;
  if (!events.some(hasBegun)) return events;
  return events.flatMap((event) => {
    if (!hasBegun(event)) return event;
    const { from, to, value } = event;
    const left = Math.max(0, value * (to - from) - demandBetween(history, Math.max(0, from), history.length));
    return to > history.length ? { ...event, from: history.length, value: left / (to - history.length) } : [];
  });
}

/** Before a row's launch, its history is another's, and so are the events in it. */
function withEventsOf(others: readonly KnownRow[], own: readonly DemandEvent[], launch: number): DemandEvent[] {
  const borrowed = new Set(others.flatMap(({ events = [] }) => events));
  const common = own.filter((event) => borrowed.has(event));
  for (const event of common) borrowed.delete(event);
  const isCommon = new Set(common);
  const later = own.filter((event) => !isCommon.has(event));
  return [...common, ...eventsWithin([...borrowed], 0, launch), ...eventsWithin(later, launch, Infinity)];
}

/** Each row's history with the planner's corrections, and with that of the items which it replaces or sells like. */
export class KnownDemand {
  private readonly replaced: Map<SalesRow, [SalesRow, SalesRow][]>;

  constructor(private readonly tables: PlanTables) {
    this.replaced = groupsOf(tables.successors, ([, successor]) => successor);
  }

  /** The rows that it replaces. With `isDeep`, also those that they replaced. */
  replacedBy(row: SalesRow, isDeep: boolean = false): SalesRow[] {
    return (this.replaced.get(row) ?? []).flatMap(([old]) => (isDeep ? [old, ...this.replacedBy(old, true)] : old));
  }

  /** Its sales up to today. It throws if they cannot be read. */
  soldBy({ demand }: SalesRow): History {
    const { known } = this.tables.timeline;
    if (isProblem(demand)) throw demand;
    return demand.length > known ? demand.slice(0, known) : demand;
  }

  /** `followers` are the rows that are waiting for this one. */
  of(row: SalesRow, followers: readonly SalesRow[] = []): KnownRow {
    let events = this.tables.events.get(row);
    let history = events ? correctedHistory(this.soldBy(row), events) : this.soldBy(row);
    const readable = (others: readonly SalesRow[]): KnownRow[] =>
      others
        .filter((other) => !isProblem(other.demand) && !followers.includes(other))
        .map((other) => this.of(other, [...followers, row]));
    const [olds, launch] = [readable(this.replacedBy(row)), launchOf(history)];
    for (const old of olds) history = succeededHistory(history, old.history, launch);
    if (olds.length > 0) events = withEventsOf(olds, events ?? [], launch);

    const model = readable([this.tables.likes.get(row) ?? []].flat()).at(0);
    if (model) events = withEventsOf([model], events ?? [], launchOf(history));
    const modelled = model?.like ? borrowedHistory(model.history, model.like) : model?.history;
    const like = modelled ?? olds.find((old) => old.like)?.like;
    return { history, events: events?.length ? stillToCome(events, history) : undefined, like };
  }
}
