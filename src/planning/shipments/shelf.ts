import type { DemandDistribution } from "../../forecasting/distribution";
import { roundedOrder } from "../../simulation/ordering-rule";
import type { Terms } from "../terms";

/** The inputs of shipments, with their defaults filled in. Infinity is no limit. */
export interface ShippingTerms {
  /** The same for all rows of an item. */
  vendorStock: number;
  /** Undefined for a row that takes no part in transfers. */
  transshipCost?: number;
  /** In buckets. */
  transferTime: number;
  unitLoad: number;
  /** These three are the same for all rows of a supplier at a location. */
  loadCapacity: number;
  minLoad: number;
  minOrderValue: number;
}

export interface SplitDemand {
  /** The quantiles of demand over the lead time. */
  inLead: number[];
  /** Demand over the review that follows it. */
  inReview: DemandDistribution;
}

/** One item at one location, as the plan sees it today. */
export interface Shelf {
  item: string;
  location: string;
  /** Empty for the one vendor. */
  supplier: string;
  terms: Terms & { onHand: number };
  shipping: ShippingTerms;
  /** Demand until the order after today's arrives, and its mean per bucket. */
  distribution: DemandDistribution;
  forecast: number;
  demand: SplitDemand;
  order: number;
  isStocked: boolean;
}

/** The same for the shelves that go on one order. */
export const orderKeyOf = ({ supplier, location }: Shelf): string => `${location}\n${supplier}`;

export function positionOf({ terms }: Shelf): number {
  return terms.onHand + terms.onOrder;
}

export function leastOrderOf({ terms }: Shelf): number {
  return roundedOrder(1, terms);
}

/** The chance of running out before the next order can arrive, if `sent` units go today. */
export function shortageChance(shelf: Shelf, sent: number): number {
  const supply = positionOf(shelf) + sent;
  // Demand comes in whole units, and the distribution is a smooth curve.
  return supply < 0 ? 1 : shelf.distribution.tail(supply + 0.5);
}
