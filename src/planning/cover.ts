// How long stock lasts, by the forecast's own dates. Today's pace would be far off at either end of a season.
import type { Forecast } from "../forecasting/forecast";
import type { TimeScale } from "../forecasting/time-scale";
import { LOT_OVERRUN } from "./constants";
import { demandToCover, economicQuantity } from "./lots";
import { ordersInLots, type Terms } from "./terms";

/** How many buckets past the lead time and a review the forecast must reach. Later years are taken to repeat the first. */
export function reachForCover(terms: Terms, { year }: TimeScale): number {
  return terms.onHand === undefined && !ordersInLots(terms) ? 0 : Math.ceil(year);
}

/** The buckets in which `stock` will be sold. Undefined if it is not known, or if nothing will sell. */
export function coverOf(
  forecast: Forecast,
  stock: number | undefined,
  elapsed: number,
  { year }: TimeScale,
): number | undefined {
  if (stock === undefined) return undefined;
  const yearly = forecast.over(elapsed, elapsed + year).mean;
  if (yearly === 0) return undefined;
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
export function sellableOf(forecast: Forecast, terms: Terms, elapsed: number, { year }: TimeScale): number {
  const span = terms.lead + terms.review;
  const soldIn = (buckets: number): number =>
    forecast.over(elapsed + span, elapsed + span + Math.min(buckets, year)).mean * Math.max(1, buckets / year);
  const pace = demandToCover(forecast, terms, elapsed).mean / span;
  const quantity = economicQuantity(terms, pace);
  const soon = pace && soldIn(Math.min(terms.maxCover, (LOT_OVERRUN * quantity) / pace));
  return soon < quantity ? soon : soldIn(terms.maxCover);
}
