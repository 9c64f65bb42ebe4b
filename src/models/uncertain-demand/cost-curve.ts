import { clamp } from "../../numerics/minimise";
import {
  averageOnHand,
  type Buyer,
  type Cover,
  coverOf,
  marginalShortageCost,
  netStock,
  safetyStockSlope,
  stockedShare,
} from "./buyer-cost";
import { cheapestCover, coverForRisk, coverForShortage } from "./safety-stock";

/** A lot-size problem under uncertain demand. Both families reduce to it. */
export interface LotProblem {
  buyer: Buyer;
  /** Paid once per order. */
  fixedCost: number;
  /** Adds this rate times Q/2 to the cost. */
  vendorRate: number;
  /** σ_L² is fixedVariance + variancePerUnit·Q. */
  fixedVariance: number;
  variancePerUnit: number;
  /** Q + SS may not exceed it. Infinity for no limit. */
  capacity: number;
  /** B/Q may not exceed it. Infinity for no limit. */
  shortShare: number;
  /** Φ̄(z) may not exceed Q over this, which is Braglia's ξ. 0 for no limit. */
  demandPerStockout: number;
  /** Meets that last limit exactly, even where more safety stock would be cheaper. */
  exactStockouts: boolean;
  /** Mean demand over the exposure is fixedDemand + demandPerUnit·Q. The reorder point is that plus SS. */
  fixedDemand: number;
  demandPerUnit: number;
}

/** The limit that sets the safety stock, if the cost does not. "level" is a reorder point of 0. */
export type Limit = "none" | "capacity" | "service" | "level";

export interface Point {
  quantity: number;
  cover: Cover;
  cost: number;
  /** The cost's slope in Q, divided by a positive scale that suits `descend`. */
  slope: number;
  limit: Limit;
}

export function deviationAt(problem: LotProblem, quantity: number): number {
  return Math.sqrt(problem.fixedVariance + problem.variancePerUnit * quantity);
}

export function exposedDemandAt(problem: LotProblem, quantity: number): number {
  return problem.fixedDemand + problem.demandPerUnit * quantity;
}

/** A lost sale does not lower the inventory position, so where any are lost the reorder point must be 0 or more. */
function leastSafetyStock(problem: LotProblem, quantity: number): number {
  const applies = problem.buyer.backorderFraction < 1 && !problem.exactStockouts;
  return applies ? -exposedDemandAt(problem, quantity) : -Infinity;
}

/** The largest order that fits the capacity with the least safety stock allowed. */
export function largestQuantity({ buyer, capacity, fixedDemand, demandPerUnit }: LotProblem): number {
  return buyer.backorderFraction < 1 && demandPerUnit < 1 ? (capacity + fixedDemand) / (1 - demandPerUnit) : Infinity;
}

/** dσ_L/dQ */
export function deviationSlope(problem: LotProblem, deviation: number): number {
  return deviation > 0 ? problem.variancePerUnit / (2 * deviation) : 0;
}

/** The order quantity if demand were certain and never short. */
export function plainQuantity({ buyer, fixedCost, vendorRate }: LotProblem): number {
  return Math.sqrt((2 * buyer.demand * fixedCost) / (buyer.holdingCost + vendorRate));
}

/**
 * The cost per period as a function of the order quantity Q alone. With A the fixed cost and v the vendor's rate:
 *
 *     cost(Q) = D·(A + π·B)/Q + v·Q/2 + h·onHand
 *
 * B and onHand depend on the safety stock SS too. For each Q we take the cheapest SS that the limits allow.
 *
 * @example
 * const curve = new CostCurve(problem);
 * curve.at(500).cost; // the cost of ordering 500 at a time
 * curve.at(500).slope; // below 0 if a larger order would be cheaper
 */
export class CostCurve {
  private last?: Point;

  constructor(readonly problem: LotProblem) {}

  readonly slope = (quantity: number): number => this.at(quantity).slope;

  /** `quantity` must be one at which all the limits can hold together. */
  at(quantity: number): Point {
    if (this.last?.quantity !== quantity) this.last = this.evaluate(quantity);
    return this.last;
  }

  /** No quantity from this one up costs less. It is the cost under certain demand, with free orders. */
  lowerBoundFrom(quantity: number): number {
    const { buyer, capacity, shortShare, vendorRate } = this.problem;
    const waiting = buyer.backorderFraction;
    const holding = buyer.holdingCost * quantity;
    const penalty = buyer.shortageCost * buyer.demand;
    const holdingAt = (short: number): number => (holding * Math.max(0, 1 - waiting * short) ** 2) / 2;
    const planned = penalty < waiting * holding ? (1 - penalty / (waiting * holding)) / waiting : 0;
    const short = clamp(planned, 1 - capacity / quantity, shortShare);
    const leastHolding = waiting ? holdingAt(-leastSafetyStock(this.problem, quantity) / quantity) : 0;
    return (vendorRate * quantity) / 2 + Math.max(holdingAt(short) + penalty * short, leastHolding);
  }

  /** The cost is convex in SS, so the best SS is the cheapest one, moved to the nearest limit that it breaks. */
  private evaluate(quantity: number): Point {
    const { problem } = this;
    const { buyer, shortShare, demandPerStockout } = problem;
    const deviation = deviationAt(problem, quantity);
    const least = leastSafetyStock(problem, quantity);
    const room = problem.capacity - quantity;

    // No best safety stock is 40 deviations, so a store with more room than that is never full.
    if (room < 40 * deviation) {
      const full = coverOf(Math.max(room, least), deviation);
      if (safetyStockSlope(buyer, quantity, full) < 0) return this.point(quantity, deviation, full, -1, "capacity");
    }

    const hasCheapest = buyer.shortageCost > 0 && !problem.exactStockouts;
    const cheapest = hasCheapest ? cheapestCover(buyer, quantity, deviation) : undefined;
    const allowedRisk = quantity / demandPerStockout;
    const meetsService = cheapest && cheapest.shortage <= shortShare * quantity && cheapest.tail <= allowedRisk;
    let cover: Cover;
    if (meetsService) cover = cheapest;
    else if (demandPerStockout > 0) cover = coverForRisk(allowedRisk, deviation);
    else cover = coverForShortage(shortShare * quantity, deviation);

    if (cover.safetyStock < least)
      return this.point(quantity, deviation, coverOf(least, deviation), -problem.demandPerUnit, "level");
    if (meetsService) return this.point(quantity, deviation, cover, 0, "none");
    return this.point(quantity, deviation, cover, this.safetyPerUnitAtTarget(deviation, cover), "service");
  }

  /** dSS/dQ while a service target is met exactly: differentiate Φ̄(z) = Q/ξ, or B = shortShare·Q. */
  private safetyPerUnitAtTarget(deviation: number, cover: Cover): number {
    const { shortShare, demandPerStockout } = this.problem;
    const deviationPerUnit = deviationSlope(this.problem, deviation);
    if (demandPerStockout === 0) return (cover.density * deviationPerUnit - shortShare) / cover.tail;
    if (deviation === 0) return 0;
    return (deviationPerUnit * cover.safetyStock) / deviation - deviation / (demandPerStockout * cover.density);
  }

  /**
   * `safetyPerUnit` is dSS/dQ along the limit that binds. The slope has a part that more units per order save,
   * and a part that they add:
   *
   *     dcost/dQ = −costOfOrders/Q + addedPerUnit
   */
  private point(quantity: number, deviation: number, cover: Cover, safetyPerUnit: number, limit: Limit): Point {
    const { buyer, fixedCost, vendorRate } = this.problem;
    const net = netStock(buyer, cover);
    const stocked = stockedShare(quantity, net);
    const perShortage = marginalShortageCost(buyer, quantity, stocked);

    const costOfOrders = (buyer.demand * (fixedCost + buyer.shortageCost * cover.shortage)) / quantity;
    const addedPerUnit =
      vendorRate / 2 +
      buyer.holdingCost * (stocked - (stocked * stocked) / 2) +
      perShortage * cover.density * deviationSlope(this.problem, deviation) +
      (buyer.holdingCost * stocked - perShortage * cover.tail) * safetyPerUnit;
    return {
      quantity,
      cover,
      cost: costOfOrders + (vendorRate * quantity) / 2 + buyer.holdingCost * averageOnHand(quantity, net),
      slope: costOfOrders > 0 ? (addedPerUnit * quantity) / costOfOrders - 1 : Math.sign(addedPerUnit),
      limit,
    };
  }
}
