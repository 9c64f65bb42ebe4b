import { type DemandEvent, forEachBucket } from "../demand/events";
import type { Effects } from "../forecasting/events/effects";
import type { Series } from "../forecasting/series";
import type { PlanRow } from "./terms";

/** What one name's events do to a row, told by the next of them, or else by the last. It is plain data. */
export interface EventEffect extends Pick<DemandEvent, "label" | "to" | "firstDay" | "lastDay"> {
  /** NaN if it has none. */
  size: number;
  /** Undefined if it has no past to learn from. */
  multiplier?: number;
  /** How many past events it rests on: in all rows, and in this one. */
  occasions: number;
  ownOccasions: number;
}

/** One for each name whose effect is learnt. `position` is the row's among those that `effects` were learnt from. */
export function eventEffectsOf({ events = [], history }: PlanRow, effects: Effects, position: number): EventEffect[] {
  const isComing = ({ to }: DemandEvent): boolean => to > history.length;
  const telling = new Map<string, DemandEvent>();
  for (const event of events.filter(({ kind }) => kind === "learnt")) {
    const other = telling.get(event.name);
    const isNearer = other && (isComing(other) ? isComing(event) && event.from < other.from : event.to > other.to);
    if (!other || isNearer) telling.set(event.name, event);
  }
  return [...telling.values()].map((event) => {
    const { label, from, to, firstDay, lastDay, name, value } = event;
    const effect = effects.effectOf(name);
    return {
      label,
      to,
      firstDay,
      lastDay,
      size: value,
      multiplier: effect && effects.scalingOf({ from, to, events: [event] }, position).multiplier,
      occasions: effect?.occasions ?? 0,
      ownOccasions: effects.occasionsOf(name, position),
    };
  });
}

/** The sales that a row's stock-outs are estimated to have lost in its last `buckets`. Undefined if it had none. */
export function lostUnitsOf(
  { events = [], history }: PlanRow,
  { estimated }: Series,
  buckets: number,
): number | undefined {
  const lost = new Map<number, number>();
  for (const event of events.filter(({ kind }) => kind === "soldOut"))
    forEachBucket(event, history.length, (bucket) => {
      if (bucket >= history.length - buckets) lost.set(bucket, estimated![bucket] - Math.max(0, history[bucket]) || 0);
    });
  return lost.size > 0 ? [...lost.values()].reduce((sum, units) => sum + units, 0) : undefined;
}
