import type { History } from "../demand/history";
import { inverseLoss } from "../numerics/normal";
import { economicLot, NOT_STOCKED, reviewDemandOf, type StockPolicy, withinCapacity } from "./lots";
import type { Terms } from "./terms";

/**
 * The normal formula for one row's own fill rate, from the mean and deviation of the `known` buckets since its first sale.
 * With σ the deviation over the lead time and a review, late deliveries included, and Q the demand between two orders:
 *
 *     σ·G(k) = (1 − fillRate)·Q,    min = mean over that time + k·σ − 1
 */
export function textbookPolicy(
  history: History,
  terms: Terms,
  fillRate: number,
  known: number = history.length,
): StockPolicy {
  const first = history.findIndex((units) => units > 0);
  if (first < 0 || first >= known) return NOT_STOCKED;
  let count = 0;
  let mean = 0;
  let squares = 0;
  // Welford's running sums, since statisticsOf and its warnings are too slow for every row at every review.
  // Net returns count as 0.
  for (let bucket = first; bucket < known; bucket++) {
    const units = Math.max(0, history[bucket]);
    if (Number.isNaN(units)) continue;
    const gap = units - mean;
    mean += gap / ++count;
    squares += gap * (units - mean);
  }
  const span = terms.lead + terms.review;
  const deviation = Math.sqrt((span * squares) / Math.max(1, count - 1) + (mean * terms.leadSd) ** 2);
  const demand = reviewDemandOf({ mean: span * mean, deviation }, terms);
  const lot = economicLot(terms, demand);
  const allowed = (1 - fillRate) * Math.max(lot, demand.mean);
  const safetyStock = deviation > 1e-9 * mean ? deviation * inverseLoss(allowed / deviation) : 0;
  return withinCapacity({ min: Math.max(0, Math.ceil(span * mean + safetyStock - 1e-6) - 1), lot }, terms);
}
