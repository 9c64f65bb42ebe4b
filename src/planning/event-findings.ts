import { type Finding, warning } from "../common/findings";
import { counted, exact, firstFew, quoted } from "../common/format";
import { type DemandEvent, forEachBucket, isClosing } from "../demand/events";
import type { Effects } from "../forecasting/events/effects";
import type { Series } from "../forecasting/series";
import type { TimeScale } from "../forecasting/time-scale";
import type { Assessed } from "./assessment";
import { NOTES } from "./constants";
import type { PlanRow } from "./terms";

/** A recent closing in which the row sold on, so its dates may be wrong. */
function soldWhileClosed({ events = [], history }: PlanRow, { mean }: Series, { memoryUnit }: TimeScale): Finding[] {
  const since = history.length - NOTES.recentGap * memoryUnit;
  const sellsOn = (event: DemandEvent): boolean => {
    let sells = false;
    forEachBucket(event, history.length, (bucket, share) => {
      sells ||= bucket >= since && share > 0.5 && history[bucket] > (1.5 - share) * mean;
    });
    return sells;
  };
  const closing = events.find((event) => isClosing(event) && sellsOn(event));
  const detail = "has a factor of 0, and yet the item sold in that time. Those sales are left out.";
  return closing ? [warning("eventContradicted", `${quoted(closing.label)} ${detail}`)] : [];
}

/** What a planner should know of a row's events. One about the events of all rows is marked as of the whole call. */
export function eventFindings(row: PlanRow, series: Series, effects: Effects, timeScale: TimeScale): Finding[] {
  const { events, history } = row;
  if (!events) return [];
  const [unlearnt, unproven, oversized] = [0, 1, 2].map(() => new Map<string, DemandEvent>());
  for (const event of events) {
    if (event.kind !== "learnt" || event.to <= history.length) continue;
    const isOverruled = (other: DemandEvent): boolean =>
      other.kind === "factor" && other.name === event.name && other.from <= event.from && other.to >= event.to;
    const effect = effects.effectOf(event.name);
    if (!effect) void (unlearnt.has(event.name) || events.some(isOverruled) || unlearnt.set(event.name, event));
    else if (effect.isNone && effect.occasions < NOTES.fewEvents) unproven.set(event.name, event);
    else if (Math.abs(event.value) > NOTES.far * (effect.largestSize || Infinity)) oversized.set(event.name, event);
  }
  const findings = soldWhileClosed(row, series, timeScale);
  const place = (some: readonly DemandEvent[]): Finding["place"] =>
    some.every(({ scope }) => scope === 0) ? { isOfCall: true, isOfEvents: true } : undefined;
  function tell(byName: Map<string, DemandEvent>, reason: string): void {
    const some = [...byName.values()];
    const names = firstFew(some.map(({ label }) => quoted(label)).sort());
    if (some.length) findings.push(warning("eventNotLearnt", `${names}, ${reason}. Give a factor.`, place(some)));
  }
  tell(unlearnt, "with no past to learn from. The forecast leaves it out");
  tell(unproven, "whose little past shows no clear effect. The forecast leaves it out");
  for (const event of oversized.values()) {
    const largest = exact(effects.effectOf(event.name)!.largestSize);
    const detail = `${quoted(event.label)} has a size of ${exact(event.value)}, and the largest so far was ${largest}. Its effect is a guess: check the size, or give a factor.`;
    findings.push(warning("eventOversized", detail, place([event])));
  }
  return findings;
}

/** The min and max count demand in the lead time, though an order cannot arrive in time for it. */
export function tooSoonFindings({ row: { terms }, leadDemand, leadLift, loss }: Assessed, order = 0): Finding[] {
  const lost = Math.min(leadLift, leadDemand - (terms.onHand! + terms.onOrder));
  if (!(lost >= Math.max(1, NOTES.markedShortage * (leadDemand - leadLift)))) return [];
  const surplus = loss ? 0 : Math.min(order, Math.round((1 - terms.backorderFraction) * lost));
  const advice = surplus
    ? `Ask for a faster delivery, or order ${exact(surplus)} fewer.`
    : "Ask for a faster delivery.";
  return [
    warning(
      "eventTooSoon",
      `it will be about ${counted(Math.round(lost), "unit")} short before an order can arrive. ${advice}`,
    ),
  ];
}
