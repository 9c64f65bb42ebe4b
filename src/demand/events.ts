// What a planner knows of demand that its history cannot show. Time is in buckets from the start of the history, and
// need not be whole.

import { compareText } from "../common/lists";

/** Something that holds from `from` up to `to`. */
export interface Span {
  from: number;
  to: number;
}

/**
 * - `soldOut`: demand was at least what was sold.
 * - `learnt`: its effect is learnt from past events of its name. `value` is its size, or NaN.
 * - `factor`: demand is multiplied by `value`.
 * - `quantity`: demand is `value` units a bucket.
 * - `extra`: `value` units a bucket come on top of all other demand.
 * - `ownForecast`: a quantity that overrules all other events, and never corrects the past.
 */
export type EventKind = "soldOut" | "learnt" | "factor" | "quantity" | "extra" | "ownForecast";

export interface DemandEvent extends Span {
  kind: EventKind;
  /** The same for names that differ only in case or spaces. */
  name: string;
  /** The name as it was written. */
  label: string;
  value: number;
  /** Its first and last day, as Excel's serial numbers. */
  firstDay: number;
  lastDay: number;
  /** From 0 for an event of all rows, to 3 for one of an item at a location. */
  scope: number;
}

/** A time in which the same events hold. */
export interface Phase extends Span {
  events: DemandEvent[];
}

export const scalesDemand = ({ kind }: DemandEvent): boolean => kind === "learnt" || kind === "factor";
/** Nothing sells while it holds. */
export const isClosing = ({ kind, value }: DemandEvent): boolean => kind === "factor" && value === 0;
export const isInUnits = (event: DemandEvent): boolean => !scalesDemand(event) && event.kind !== "soldOut";

/** How much of a span lies between two times. */
export function overlapOf(span: Span, from: number, to: number): number {
  return Math.max(0, Math.min(span.to, to) - Math.max(span.from, from));
}

/** Calls `visit` with each of the first `count` buckets that a span touches, and the share of it that it covers. */
export function forEachBucket(span: Span, count: number, visit: (bucket: number, share: number) => void): void {
  for (let bucket = Math.max(0, Math.floor(span.from)); bucket < span.to && bucket < count; bucket++)
    visit(bucket, overlapOf(span, bucket, bucket + 1));
}

/** A factor stands in place of a learnt effect, an item's event in place of the catalogue's, and else the larger. */
function overrules(event: DemandEvent, other: DemandEvent): boolean {
  if (event.kind !== other.kind) return event.kind === "factor";
  if (event.scope !== other.scope) return event.scope > other.scope;
  if (event.kind === "factor" && event.value * other.value === 0) return event.value === 0;
  return event.value > other.value || Number.isNaN(other.value);
}

/** Events of one name never add up: a promotion that is listed twice is still one promotion. */
function distinct(events: readonly DemandEvent[]): DemandEvent[] {
  if (events.length === 1) return [events[0]];
  const kept: DemandEvent[] = [];
  for (const event of events) {
    const twin = scalesDemand(event) ? kept.findIndex((other) => scalesDemand(other) && other.name === event.name) : -1;
    if (twin < 0) kept.push(event);
    else if (overrules(event, kept[twin])) kept[twin] = event;
  }
  return kept;
}

/** Cuts time wherever an event starts or ends. The phases are in order, and those with no event are left out. */
export function phasesOf(events: readonly DemandEvent[]): Phase[] {
  const waiting = [...events].sort((first, second) => first.from - second.from || compareText(first.name, second.name));
  const phases: Phase[] = [];
  let active: DemandEvent[] = [];
  let [next, from] = [0, 0];
  while (next < waiting.length || active.length > 0) {
    if (active.length === 0) from = waiting[next].from;
    while (next < waiting.length && waiting[next].from <= from) active.push(waiting[next++]);
    let to = next < waiting.length ? waiting[next].from : Infinity;
    for (const event of active) to = Math.min(to, event.to);
    phases.push({ from, to, events: distinct(active) });
    active = active.filter((event) => event.to > to);
    from = to;
  }
  return phases;
}

/** The parts of some events that lie between two times. */
export function eventsWithin(events: readonly DemandEvent[], from: number, to: number): DemandEvent[] {
  return events
    .filter((event) => overlapOf(event, from, to) > 0)
    .map((event) => ({ ...event, from: Math.max(from, event.from), to: Math.min(to, event.to) }));
}
