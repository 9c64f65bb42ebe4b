import { DemandDistribution } from "../forecasting/distribution";
import { upperTail } from "../numerics/normal";
import { roundedOrder } from "../simulation/ordering-rule";
import { type ReviewDemand, type StockPolicy, undershoot } from "./lots";
import type { Terms } from "./terms";

/** Renewal theory holds for a cycle of more reviews than this, and for demand that varies by more than this share. */
const FEW_REVIEWS = 6;
const STEADY = 0.5;
/** A pack under this share of a review's demand hardly shows in when an order comes. */
const SMALL_PACK = 0.25;
const MOST_PACKS = 60;
const SCRATCH = new DemandDistribution();

/** The mean reviews until the sales pass `distance`. A steady row orders at every second or third, and not in between. */
function reviewsToSell(distance: number, { mean, variance }: ReviewDemand, doubt: number): number {
  let reviews = 1;
  for (let count = 1; count <= 3 * FEW_REVIEWS; count++)
    reviews += upperTail((count * mean - distance) / Math.sqrt(count * variance + doubt));
  return reviews;
}

/**
 * The share of reviews at which a row orders. A lost sale is not ordered. With G(x) the mean sales of a review beyond x,
 * and packs of Q units:
 *
 *     for a lot of one pack:  (mean − G(Q)) / Q
 *     otherwise:              mean / (lot + Q × (G(Q) + G(2Q) + …) / mean)
 */
export function ordersPerReview(policy: StockPolicy, terms: Terms, demand: ReviewDemand, fillRate: number): number {
  const { packSize, backorderFraction } = terms;
  const ordered = backorderFraction + (1 - backorderFraction) * fillRate;
  const sales = { mean: ordered * demand.mean, variance: ordered ** 2 * demand.variance, sellable: demand.sellable };
  const { mean, variance } = sales;
  if (!(mean > 0)) return 0;
  // A row that is not stocked orders what it owes.
  const lot = policy.lot || roundedOrder(1, terms);
  if (packSize === 1 || packSize < SMALL_PACK * mean) {
    const distance = lot - (packSize - 1) / 2;
    const isRegular = lot < FEW_REVIEWS * mean && variance < (STEADY * mean) ** 2;
    if (isRegular) return 1 / reviewsToSell(distance - 0.5, sales, packSize ** 2 / 12);
    return Math.min(1, mean / (distance - 1 + undershoot(sales)));
  }
  const distribution = SCRATCH.setMoments(mean, Math.sqrt(variance));
  if (lot === packSize) return Math.min(1, Math.max(0, mean - distribution.shortfall(lot)) / lot);
  let extraPacks = 0;
  for (let packs = 1; packs <= MOST_PACKS; packs++) extraPacks += distribution.shortfall(packs * packSize) / mean;
  return Math.min(1, mean / (lot + packSize * extraPacks));
}
