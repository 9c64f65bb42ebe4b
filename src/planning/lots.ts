import type { DemandDistribution } from "../forecasting/distribution";
import type { ComingDemand, Moments, Stretch } from "../forecasting/forecast";
import { clamp } from "../numerics/minimise";
import type { Timing } from "../simulation/level-replay";
import { roundedOrder } from "../simulation/ordering-rule";
import { ordersInLots, type Terms } from "./terms";

/**
 * A policy: order at `min`, and the order brings the position to `min + lot` at most. The lot is whole packs.
 * A lot of 0 is a row not to stock.
 */
export interface StockPolicy {
  min: number;
  lot: number;
}

export const NOT_STOCKED: StockPolicy = { min: 0, lot: 0 };

/** The max is the lowest level that, rounded up to the pack, gives the lot. So no order can overshoot the top. */
export function maxOf({ min, lot }: StockPolicy, { packSize }: Terms): number {
  return lot ? min + lot - packSize + 1 : 0;
}

/** The policy that a min and a max come to, under these limits. */
export function policyOfLevels(min: number, max: number, terms: Terms): StockPolicy {
  return max ? withinCapacity({ min, lot: roundedOrder(max - min, terms) }, terms) : NOT_STOCKED;
}

/**
 * The demand that today's order must cover: all until the order after it arrives. `elapsed` is the time from the end
 * of the history to today.
 */
export function demandToCover(forecast: ComingDemand, { lead, review }: Timing, elapsed: number = 0): Stretch {
  return forecast.over(elapsed, elapsed + lead + review);
}

/** Demand between two reviews. */
export interface ReviewDemand {
  mean: number;
  variance: number;
  /** The most units that one lot may hold, for the time that they take to sell. */
  sellable: number;
}

/** How far the position has fallen below the min when a review finds it, on average, plus one: renewal theory. */
export function undershoot({ mean, variance }: ReviewDemand): number {
  return mean > 0 ? (variance / mean + mean + 1) / 2 : 1;
}

/** The largest lot that the cover and the capacity allow. It is never under the least order. */
export function largestLot(terms: Terms, demand: ReviewDemand): number {
  const { packSize } = terms;
  const byCover = demand.sellable + 1 - undershoot(demand);
  return Math.max(roundedOrder(1, terms), Math.floor(Math.min(byCover, terms.capacity) / packSize) * packSize);
}

/** The joint economic order quantity, for a demand of `pace` a bucket. With no order cost, the planner's cover sets it. */
export function economicQuantity({ fixedCost, holdingCost, lotCover }: Terms, pace: number): number {
  return fixedCost ? Math.sqrt((2 * fixedCost * pace) / holdingCost) : lotCover * pace;
}

/** The lot whose orders come to the joint economic order quantity, on average. */
export function economicLot(terms: Terms, demand: ReviewDemand): number {
  const least = roundedOrder(1, terms);
  if (!ordersInLots(terms)) return least;
  const quantity = economicQuantity(terms, demand.mean / terms.review);
  const lot = Math.round((quantity + 1 - undershoot(demand)) / terms.packSize) * terms.packSize;
  return clamp(lot, least, largestLot(terms, demand));
}

/** The share of reviews that leave the position under the top pack, because they order nothing. */
export function shareBelowTop(lot: number, packSize: number, demand: ReviewDemand): number {
  if (lot <= packSize) return 0;
  const cycle = lot - 1 + undershoot(demand);
  return clamp(1 - demand.mean / cycle, 0, (lot - packSize) / cycle);
}

/** Where a policy does not fit the capacity, the lot gives way first, and then the min. */
export function withinCapacity(policy: StockPolicy, terms: Terms): StockPolicy {
  const { capacity, packSize } = terms;
  if (policy.min + policy.lot <= capacity) return policy;
  const least = roundedOrder(1, terms);
  if (least > capacity) return NOT_STOCKED;
  const lot = Math.max(least, Math.floor((capacity - policy.min) / packSize) * packSize);
  return { min: Math.min(policy.min, capacity - lot), lot };
}

/** The range of the safety factor. Below the lowest, only a tight budget goes, and levels shrink to nothing. */
export const SAFETY_FACTORS = { none: -5, lowest: -2.5, highest: 3.5 };

/** Gives a row's policy for any safety factor. */
export class PolicyScale {
  readonly lot: number;
  private readonly median: number;
  /** Demand that is certain and not whole must be rounded up. Other demand is counted to the nearest unit. */
  private readonly rounding: number;
  /** How far under the top the position lies after a review, on average. */
  private readonly meanDrop: number;
  /** The share of reviews that order nothing because of the lot. */
  readonly belowTop: number;

  constructor(
    private readonly distribution: DemandDistribution,
    private readonly terms: Terms,
    private readonly demand: ReviewDemand,
    private readonly lateness: number = 0,
  ) {
    this.lot = economicLot(terms, demand);
    this.median = distribution.quantileAt(0);
    this.rounding = distribution.quantileAt(1) === this.median ? 1e-6 : 0.5;
    this.belowTop = shareBelowTop(this.lot, terms.packSize, demand);
    this.meanDrop = (terms.packSize - 1 + this.belowTop * this.lot) / 2;
  }

  /** The drop that is passed with the chance `risk`, less the mean one. The rarest go all the way down to the min. */
  private dropOverMean(risk: number): number {
    const { lot, belowTop } = this;
    const even = (1 - 2 * risk) * this.meanDrop;
    if (risk >= Math.min(0.5, belowTop)) return even;
    return Math.max(even, lot - 1 - ((lot - this.terms.packSize) * risk) / belowTop - this.meanDrop);
  }

  /**
   * The policy that runs short before a delivery with the chance `risk`, which is the normal tail at `safetyFactor`.
   * Its top must cover the demand, the drop from the top and a late delivery, whose spreads add as independent ones do.
   * Lateness never lowers it.
   */
  policyAt(safetyFactor: number, risk: number): StockPolicy {
    const { terms, demand } = this;
    const fromDemand = this.distribution.quantileAt(Math.max(safetyFactor, SAFETY_FACTORS.lowest)) - this.median;
    const fromLot = this.dropOverMean(risk);
    const others = fromLot ** 2 + (Math.max(0, safetyFactor) * this.lateness) ** 2;
    const spread = others === 0 ? fromDemand : Math.sign(safetyFactor) * Math.sqrt(fromDemand ** 2 + others);
    const shrink = Math.min(1, (safetyFactor - SAFETY_FACTORS.none) / (SAFETY_FACTORS.lowest - SAFETY_FACTORS.none));
    const top = Math.ceil(shrink * (this.median + this.meanDrop + spread) - this.rounding);
    if (top >= this.lot) return withinCapacity({ min: top - this.lot, lot: this.lot }, terms);
    // The min cannot go under 0, so the lot shrinks. The least order is held only if it sells fast enough.
    const least = roundedOrder(1, terms);
    if (top < least && (least === 1 || shrink * demand.mean < (risk * (least + 1)) / 2)) return NOT_STOCKED;
    return withinCapacity({ min: 0, lot: Math.max(least, Math.floor(top / terms.packSize) * terms.packSize) }, terms);
  }
}

/** The demand of one review, from a forecast over the lead time and a review. Without `sellable`, that pace goes on. */
export function reviewDemandOf({ mean, deviation }: Moments, terms: Terms, sellable?: number): ReviewDemand {
  const { lead, review, maxCover } = terms;
  sellable ??= (maxCover * mean) / (lead + review);
  const share = review / (lead + review);
  return { mean: share * mean, variance: share * deviation ** 2, sellable };
}
