import { isProblem } from "../common/errors";
import { type Finding, warning } from "../common/findings";
import { firstFew, quoted, rounded } from "../common/format";
import { groupsOf } from "../common/lists";
import { dateText } from "../demand/calendar";
import { borrowedHistory, correctedHistory, launchOf, succeededHistory } from "../demand/corrections";
import { type DemandEvent, eventsWithin, forEachBucket, isClosing, isInUnits } from "../demand/events";
import type { History } from "../demand/history";
import type { KnownRow } from "../forecasting/events/event-model";
import { demandBetween } from "../simulation/level-replay";
import { visibleCode } from "./cells/codes";
import type { SalesRow } from "./plan-rows";
import type { PlanTables } from "./plan-tables";

/** An event's units, less what has sold since it began. */
function leftOf({ from, to, value }: DemandEvent, history: History): number {
  return value * (to - from) - demandBetween(history, Math.max(0, from), history.length);
}

/** The planner's own forecast never corrects the past. Where its days have begun, the rest of it is still to sell. */
function stillToCome(events: readonly DemandEvent[], history: History): readonly DemandEvent[] {
  const hasBegun = ({ kind, from }: DemandEvent): boolean => kind === "ownForecast" && from < history.length;
  if (!events.some(hasBegun)) return events;
  return events.flatMap((event) => {
    if (!hasBegun(event)) return event;
    const [{ to }, left] = [event, Math.max(0, leftOf(event, history))];
    return to > history.length ? { ...event, from: history.length, value: left / (to - history.length) } : [];
  });
}

/** The events of `others` that the row has too, those that only they have, and those that only it has. */
function sortedOut(others: readonly KnownRow[], own: readonly DemandEvent[]): DemandEvent[][] {
  const theirs = new Set(others.flatMap(({ events = [] }) => events));
  const common = new Set(own.filter((event) => theirs.delete(event)));
  return [[...common], [...theirs], own.filter((event) => !common.has(event))];
}

/** Before a row's launch its history is that of the item which it sells like, and so are the events in it. */
function withEventsOfModel(model: KnownRow, events: readonly DemandEvent[], launch: number): DemandEvent[] {
  const [common, theirs, own] = sortedOut([model], events);
  return [...common, ...eventsWithin(theirs, 0, launch), ...eventsWithin(own, launch, Infinity)];
}

/**
 * The history that a row borrows, without the buckets after its launch in which either had an event of its own. Those
 * would give it the wrong size.
 */
function comparable(
  like: History,
  model: KnownRow | undefined,
  events: readonly DemandEvent[],
  launch: number,
): History {
  const [common, theirs, own] = sortedOut(model ? [model] : [], events);
  const history = like.slice();
  const unlike = [...common.filter(({ kind }) => kind === "soldOut"), ...theirs, ...own].filter(
    (event) => !isInUnits(event),
  );
  for (const event of eventsWithin(unlike, launch, Infinity))
    forEachBucket(event, like.length, (bucket) => (history[bucket] = NaN));
  return history;
}

/**
 * A successor has the old items' events until its launch, and their coming one-off orders. While an old item was no
 * longer sold, demand was at least what it sold.
 */
function withEventsOfOld(olds: readonly KnownRow[], events: readonly DemandEvent[], launch: number): DemandEvent[] {
  const [common, theirs, own] = sortedOut(olds, events);
  const { length } = olds[0].history;
  return [
    ...common,
    ...eventsWithin(theirs, 0, launch).map((event) =>
      isClosing(event) ? { ...event, kind: "soldOut" as const } : event,
    ),
    ...theirs.filter(({ kind, to }) => kind === "extra" && to > length),
    ...own.filter((event) => !isClosing(event)),
    ...eventsWithin(own.filter(isClosing), launch, Infinity),
  ];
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

  /**
   * What the plan leaves out of a row's coming events. A promotion or a figure of an old item may be meant for its
   * successor or for its last stock, so it is not passed on.
   */
  doubtsOf(row: SalesRow, history: History): Finding[] {
    const { events, timeline } = this.tables;
    const own = events.get(row) ?? [];
    const isLost = (event: DemandEvent): boolean =>
      event.to > timeline.known &&
      !(event.kind === "soldOut" || event.kind === "extra" || event.value === 0) &&
      !own.some(({ name, from, to }) => name === event.name && from <= event.from && to >= event.to);
    const findings = this.replacedBy(row, true).flatMap((old) => {
      const labels = new Set(
        events
          .get(old)
          ?.filter(isLost)
          .map(({ label }) => (label ? quoted(label) : "your forecast")),
      );
      const detail = `${firstFew([...labels])} of ${quoted(visibleCode(old.item))}, which it replaces. Enter that for this item too.`;
      return labels.size > 0 ? warning("eventLeftOut", detail, { input: "replaces" }) : [];
    });
    const passed = own.find(
      (event) => event.kind === "ownForecast" && event.to > history.length && leftOf(event, history) < -0.5,
    );
    if (!passed) return findings;
    const detail = `it has sold ${rounded(-leftOf(passed, history))} more than your forecast up to ${dateText(passed.lastDay)} already, so no more is expected until then.`;
    return [...findings, warning("eventContradicted", detail)];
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
    if (olds.length > 0) events = withEventsOfOld(olds, events ?? [], launch);

    const model = readable([this.tables.likes.get(row) ?? []].flat()).at(0);
    if (model) events = withEventsOfModel(model, events ?? [], launchOf(history));
    const modelled = model?.like ? borrowedHistory(model.history, model.like) : model?.history;
    const borrowed = modelled ?? olds.find((old) => old.like)?.like;
    const like = borrowed && comparable(borrowed, model, events ?? [], launchOf(history));
    return { history, events: events?.length ? stillToCome(events, history) : undefined, like };
  }
}
