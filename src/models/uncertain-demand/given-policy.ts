import type { Costs } from "../description";
import { type Buyer, type Cover, coverOf } from "./buyer-cost";
import type { Service } from "./warnings";

/** The risk of a policy that the user brings. No more can go short in a cycle than is demanded in it. */
export function givenCover(safetyStock: number, deviation: number, quantity: number): Cover {
  const cover = coverOf(safetyStock, deviation);
  return { ...cover, shortage: Math.min(cover.shortage, quantity) };
}

/** If every shortage is lost, the inventory position stops at 0, so a level that waits for less never orders. */
export function neverOrders({ backorderFraction }: Buyer, level: number, periodic: boolean): boolean {
  return backorderFraction === 0 && (periodic ? level <= 0 : level < 0);
}

/** A policy that never orders loses every sale, and has no other cost. Any other is returned as it is. */
export function withLostDemand<Solution extends Costs & Service & { orderQuantity: number }>(
  solution: Solution,
): Solution {
  if (!solution.neverOrders) return solution;
  const shortageCost = solution.buyer.shortageCost * solution.buyer.demand;
  return {
    ...solution,
    fillRate: 0,
    stockoutProbability: 1,
    expectedShortage: solution.orderQuantity,
    totalCost: shortageCost,
    buyerCost: shortageCost,
    vendorCost: 0,
    orderingCost: 0,
    holdingCost: 0,
    shortageCost,
  };
}
