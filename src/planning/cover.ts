// How long stock lasts, by the forecast's own dates. Today's pace would be far off at either end of a season.
import { isClosing } from "../demand/events";
import type { ComingDemand } from "../forecasting/forecast";
import type { TimeScale } from "../forecasting/time-scale";
import { LOT_OVERRUN } from "./constants";
import { demandToCover, economicQuantity } from "./lots";
import { ordersInLots, type PlanRow, type Terms } from "./terms";

/** How many buckets past the lead time and a review the forecast must reach. Later years are taken to repeat the first. */
export function reachForCover(row: PlanRow, { bucketsPerYear: year }: TimeScale): number {
  return row.terms.onHand === undefined && !ordersInLots(row.terms) && !mayEnd(row) ? 0 : Math.ceil(year);
}

function mayEnd({ events, history }: PlanRow): boolean {
  return events?.some(({ kind, value, to }) => value === 0 && kind !== "learnt" && to > history.length) ?? false;
}

/** Whether an event has ended a row's sales by a year from now, so that later years do not repeat the first. */
export function endsWithinYear({ events, history }: PlanRow, { bucketsPerYear: year }: TimeScale): boolean {
  const then = history.length + year;
  return events?.some((event) => isClosing(event) && event.from < then && event.to > then) ?? false;
}

/** Whether a row's events leave nothing to sell in the year after an order would arrive. Backorders would still want it. */
export function endsBeforeDelivery(
  forecast: ComingDemand,
  ordinary: ComingDemand,
  row: PlanRow,
  elapsed: number,
  { bucketsPerYear: year }: TimeScale,
): boolean {
  if (!mayEnd(row)) return false;
  const { lead, backorderFraction } = row.terms;
  const from = elapsed + (backorderFraction > 0 ? 0 : lead);
  return forecast.over(from, from + year).mean === 0 && ordinary.over(from, from + year).mean > 0;
}

/** The buckets in which `stock` will be sold. Undefined if it will not all sell. */
export function coverOf(
  forecast: ComingDemand,
  stock: number,
  elapsed: number,
  { bucketsPerYear: year }: TimeScale,
  isEnding: boolean = false,
): number | undefined {
  const yearly = forecast.over(elapsed, elapsed + year).mean;
  if (yearly === 0 || (isEnding && stock > yearly)) return undefined;
  if (stock <= 0) return 0;
  const years = Math.ceil(stock / yearly) - 1;
  let left = stock - years * yearly;
  for (let from = elapsed; from < elapsed + year; from = Math.floor(from) + 1) {
    const to = Math.min(Math.floor(from) + 1, elapsed + year);
    const { mean } = forecast.over(from, to);
    if (mean > 0 && left <= mean) return years * year + from - elapsed + ((to - from) * left) / mean;
    left -= mean;
  }
  return (years + 1) * year;
}

/**
 * The most units that one lot may hold: what will sell within the longest cover, once the min has been sold. Where
 * demand is about to fall away, it is what will sell in a few times the span that the lot is meant for.
 */
export function sellableOf(
  forecast: ComingDemand,
  terms: Terms,
  elapsed: number,
  { bucketsPerYear: year }: TimeScale,
): number {
  const span = terms.lead + terms.review;
  const soldIn = (buckets: number): number =>
    forecast.over(elapsed + span, elapsed + span + Math.min(buckets, year)).mean * Math.max(1, buckets / year);
  const pace = demandToCover(forecast, terms, elapsed).mean / span;
  const quantity = economicQuantity(terms, pace);
  const soon = pace && soldIn(Math.min(terms.maxCover, (LOT_OVERRUN * quantity) / pace));
  return soon < quantity ? soon : soldIn(terms.maxCover);
}
