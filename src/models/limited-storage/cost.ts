import type { Costs } from "../description";
import { buyerHolding, buyerOf, buyerShortage, type Cover, fillRateOf } from "../uncertain-demand/buyer-cost";
import { deviationAt, exposedDemandAt, type LotProblem } from "../uncertain-demand/cost-curve";
import { neverOrders } from "../uncertain-demand/given-policy";
import type { Service } from "../uncertain-demand/warnings";
import { runHoldingRate, utilisation } from "../vendor";
import type { Arrangement, StorageInputs } from "./inputs";

export interface StorageSolution extends Costs, Service {
  inputs: StorageInputs;
  problem: LotProblem;
  published: boolean;
  /** The user brought the policy. */
  isGiven: boolean;
  orderQuantity: number;
  cycleTime: number;
  reorderPoint: number;
  orderUpToLevel: number;
  safetyFactor: number;
  leadTime: number;
  capacityBinding: boolean;
}

export function productionTimePerUnit({ productionRate }: StorageInputs): number {
  return productionRate ? 1 / productionRate : 0;
}

/** The problem as whoever decides sees it. */
export function problemOf(inputs: StorageInputs, { periodic, coordinated }: Arrangement): LotProblem {
  const variance = inputs.demandSd ** 2;
  return {
    buyer: buyerOf(inputs),
    fixedCost: inputs.buyerOrderCost + (coordinated ? inputs.vendorSetupCost : 0),
    vendorRate: coordinated ? runHoldingRate(inputs) : 0,
    fixedVariance: variance * inputs.shippingTime,
    variancePerUnit: variance * (productionTimePerUnit(inputs) + (periodic ? 1 / inputs.demand : 0)),
    capacity: inputs.capacity || Infinity,
    shortShare: inputs.minFillRate ? 1 - inputs.minFillRate : Infinity,
    demandPerStockout: 0,
    exactStockouts: false,
    // The buyer is exposed for the lead time, and under (R,T) for the review period too.
    fixedDemand: inputs.demand * inputs.shippingTime,
    demandPerUnit: utilisation(inputs) + (periodic ? 1 : 0),
  };
}

/** A policy's cost and service: Taleizadeh et al., eqs. (3.4) and (3.14), with the true average stock. */
export function costOf(
  inputs: StorageInputs,
  periodic: boolean,
  problem: LotProblem,
  { quantity, cover }: { quantity: number; cover: Cover },
): StorageSolution {
  const { buyer } = problem;
  const { safetyStock } = cover;
  const orders = inputs.demand / quantity;
  const holding = buyerHolding(buyer, quantity, cover);
  const vendorHolding = (runHoldingRate(inputs) * quantity) / 2;
  const shortageCost = buyerShortage(buyer, quantity, cover);
  const buyerCost = orders * inputs.buyerOrderCost + holding + shortageCost;
  const vendorCost = orders * inputs.vendorSetupCost + vendorHolding;
  const deviation = deviationAt(problem, quantity);
  const exposed = exposedDemandAt(problem, quantity);
  return {
    inputs,
    problem,
    buyer,
    published: false,
    isGiven: false,
    deviation,
    exposedDemand: exposed,
    neverOrders: neverOrders(buyer, exposed + safetyStock, periodic),
    orderQuantity: quantity,
    cycleTime: quantity / inputs.demand,
    reorderPoint: exposed + safetyStock,
    orderUpToLevel: exposed + safetyStock,
    safetyStock,
    safetyFactor: deviation && safetyStock / deviation,
    leadTime: inputs.shippingTime + quantity * productionTimePerUnit(inputs),
    expectedShortage: cover.shortage,
    fillRate: fillRateOf(quantity, cover),
    stockoutProbability: cover.tail,
    capacityBinding: quantity + safetyStock >= problem.capacity * (1 - 1e-9) - 1e-9 * quantity,
    totalCost: buyerCost + vendorCost,
    buyerCost,
    vendorCost,
    orderingCost: orders * (inputs.buyerOrderCost + inputs.vendorSetupCost),
    holdingCost: holding + vendorHolding,
    shortageCost,
  };
}
