import type { ComingDemand } from "../forecasting/forecast";
import type { TimeScale } from "../forecasting/time-scale";
import { roundedOrder } from "../simulation/ordering-rule";
import { OVERTAKING_BOUND } from "./constants";
import { economicQuantity } from "./lots";
import { ordersInLots, type Terms } from "./terms";

/**
 * The deviation, in units, that an uncertain lead time adds to the demand which an order must cover. It is the pace of
 * demand around the delivery, times the lead time's deviation s. Where the time T between two orders is short beside s,
 * a quick order makes up for a slow one, as far as orders overtake each other. With that share o:
 *
 *     variance = pace² × ((1 − o) × s² + o × min(s², OVERTAKING_BOUND × s × T))
 */
export function latenessOf(forecast: ComingDemand, terms: Terms, elapsed: number, { memoryUnit }: TimeScale): number {
  const { lead, review, leadSd, overtaking } = terms;
  if (leadSd === 0) return 0;
  const end = elapsed + lead + review;
  const start = Math.max(elapsed, end - Math.max(review, memoryUnit));
  const pace = forecast.over(start, end).mean / (end - start);
  if (pace === 0) return 0;
  const betweenOrders = Math.max(review, Math.max(roundedOrder(1, terms), economicQuantity(terms, pace)) / pace);
  const share = Math.min(1, (OVERTAKING_BOUND * betweenOrders) / leadSd);
  return pace * leadSd * Math.sqrt(1 - overtaking + overtaking * share);
}

/** Whether overtaking takes over half of the variance away. */
export function countsOnOvertaking(terms: Terms): boolean {
  return !ordersInLots(terms) && terms.leadSd > 2 * OVERTAKING_BOUND * terms.review;
}
