import { sumOver } from "../../common/lists";
import { type DemandEvent, overlapOf, type Span } from "../../demand/events";
import type { ComingDemand, Stretch } from "../forecast";
import type { Scaling } from "./effects";

/** What the events of a phase do. */
export interface Change extends Span, Scaling {
  /** Units a bucket that take the place of the forecast, and units that come on top. */
  quantity?: number;
  extra: number;
}

/** The planner's own forecast overrules all else. */
export function unitsOf(events: readonly DemandEvent[]): Pick<Change, "quantity" | "extra"> {
  const ofKind = (wanted: string): DemandEvent[] => events.filter(({ kind }) => kind === wanted);
  const [own] = ofKind("ownForecast").sort((first, second) => second.scope - first.scope);
  if (own) return { quantity: own.value, extra: 0 };
  return { quantity: ofKind("quantity").at(0)?.value, extra: sumOver(ofKind("extra"), ({ value }) => value) };
}

/** An event that is listed day by day still does well or badly as a whole, so like changes that touch become one. */
export function addChange(changes: Change[], change: Change): void {
  const { from, to, multiplier, doubt, quantity, extra } = change;
  const last = changes.at(-1);
  const isLike =
    last?.multiplier === multiplier && last.doubt === doubt && last.quantity === quantity && last.extra === extra;
  if (isLike && last.to === from) last.to = to;
  else if (multiplier !== 1 || doubt > 0 || quantity !== undefined || extra > 0) changes.push(change);
}

/**
 * An ordinary forecast with events put into it. Under a multiplier m, a count's own variance grows by m and the rest
 * by m². A quantity keeps the doubt of the forecast that it replaces, and loses it as it falls below that.
 */
class EventForecast implements ComingDemand {
  /** `changes` are in order, and do not overlap. `origin` is the bucket at which the forecast starts. */
  constructor(
    private readonly ordinary: ComingDemand,
    private readonly changes: readonly Change[],
    private readonly origin: number,
  ) {}

  over(from: number, to: number): Stretch {
    const whole = this.ordinary.over(from, to);
    // `scaled` is the part of the mean that is off if the level is.
    let [mean, scaled, noise, added] = [whole.mean, whole.mean, whole.noise ** 2, 0];
    const { origin } = this;
    let isChanged = false;
    for (const change of this.changes) {
      if (change.from >= origin + to) break;
      const length = overlapOf(change, origin + from, origin + to);
      if (length < 1e-9) continue;
      isChanged = true;
      const part = this.ordinary.over(Math.max(from, change.from - origin), Math.min(to, change.to - origin));
      const units = change.quantity === undefined ? change.multiplier * part.mean : change.quantity * length;
      const multiplier = change.quantity === undefined ? change.multiplier : Math.min(1, units / part.mean) || 0;
      const count = Math.min(part.mean, part.noise ** 2);
      mean += units + change.extra * length - part.mean;
      scaled += (multiplier - 1) * part.mean;
      noise += (multiplier - 1) * count + (multiplier ** 2 - 1) * (part.noise ** 2 - count);
      if (change.quantity === undefined) added += change.doubt * units ** 2;
    }
    if (!isChanged) return whole;
    // A closing leaves only rounding errors.
    if (mean <= 1e-9 * whole.mean) return { mean: 0, deviation: 0, noise: 0 };
    const shared = whole.mean && (whole.deviation ** 2 - whole.noise ** 2) * (scaled / whole.mean) ** 2;
    noise = Math.max(0, noise);
    return { mean, deviation: Math.sqrt(noise + Math.max(0, shared) + added), noise: Math.sqrt(noise) };
  }
}

/** It is the same forecast if no change is still to come. */
export function withChanges(ordinary: ComingDemand, changes: readonly Change[], origin: number): ComingDemand {
  return (changes.at(-1)?.to ?? 0) > origin ? new EventForecast(ordinary, changes, origin) : ordinary;
}
