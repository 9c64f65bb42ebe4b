import type { Costs } from "../description";
import { buyerHolding, buyerOf, buyerShortage, type Cover, fillRateOf } from "../uncertain-demand/buyer-cost";
import type { LotProblem } from "../uncertain-demand/cost-curve";
import { neverOrders } from "../uncertain-demand/given-policy";
import type { Service } from "../uncertain-demand/warnings";
import { vendorHoldingRate } from "../vendor";
import type { CrashInputs } from "./inputs";
import type { LeadTime } from "./lead-times";

export interface Plan {
  quantity: number;
  shipments: number;
  leadTime: LeadTime;
  cover: Cover;
}

export interface CrashSolution extends Costs, Service {
  inputs: CrashInputs;
  method: string;
  orderQuantity: number;
  shipments: number;
  batchSize: number;
  leadTimeDays: number;
  reorderPoint: number;
  safetyFactor: number;
  crashingCost: number;
}

export function demandOver(inputs: CrashInputs, leadTime: LeadTime): number {
  return (inputs.demand * leadTime.days) / inputs.daysPerPeriod;
}

export function deviationOver(inputs: CrashInputs, leadTime: LeadTime): number {
  return inputs.demandSd * Math.sqrt(leadTime.days / inputs.daysPerPeriod);
}

/** The problem in q, for a lead time and a number of shipments. With 0 shipments, the part that does not depend on the run. */
export function problemOf(
  inputs: CrashInputs,
  leadTime: LeadTime,
  shipments: number,
  exactStockouts: boolean,
): LotProblem {
  const runCost = shipments && (inputs.buyerOrderCost + inputs.vendorSetupCost) / shipments;
  return {
    buyer: buyerOf(inputs),
    fixedCost: runCost + inputs.shipmentCost + leadTime.crashCost,
    vendorRate: vendorHoldingRate(inputs, shipments),
    fixedVariance: deviationOver(inputs, leadTime) ** 2,
    variancePerUnit: 0,
    capacity: Infinity,
    shortShare: Infinity,
    demandPerStockout: inputs.stockoutsPerPeriod && inputs.demand / inputs.stockoutsPerPeriod,
    exactStockouts,
    fixedDemand: demandOver(inputs, leadTime),
    demandPerUnit: 0,
  };
}

/** Braglia et al., eq. (2), with the true average stock. */
export function costOf(
  inputs: CrashInputs,
  { quantity, shipments, leadTime, cover }: Plan,
  method: string,
): CrashSolution {
  const buyer = buyerOf(inputs);
  const deliveries = inputs.demand / quantity;
  const buyerOrdering = deliveries * (inputs.buyerOrderCost / shipments + inputs.shipmentCost);
  const vendorSetup = (deliveries * inputs.vendorSetupCost) / shipments;
  const holding = buyerHolding(buyer, quantity, cover);
  const vendorHolding = (vendorHoldingRate(inputs, shipments) * quantity) / 2;
  const shortageCost = buyerShortage(buyer, quantity, cover);
  const crashingCost = deliveries * leadTime.crashCost;
  const buyerCost = buyerOrdering + holding + shortageCost + crashingCost;
  const vendorCost = vendorSetup + vendorHolding;
  const deviation = deviationOver(inputs, leadTime);
  const exposedDemand = demandOver(inputs, leadTime);
  return {
    inputs,
    method,
    buyer,
    deviation,
    exposedDemand,
    expectedShortage: cover.shortage,
    neverOrders: neverOrders(buyer, exposedDemand + cover.safetyStock, false),
    orderQuantity: quantity,
    shipments,
    batchSize: shipments * quantity,
    leadTimeDays: leadTime.days,
    reorderPoint: exposedDemand + cover.safetyStock,
    safetyStock: cover.safetyStock,
    safetyFactor: deviation && cover.safetyStock / deviation,
    stockoutProbability: cover.tail,
    fillRate: fillRateOf(quantity, cover),
    totalCost: buyerCost + vendorCost,
    buyerCost,
    vendorCost,
    orderingCost: buyerOrdering + vendorSetup,
    holdingCost: holding + vendorHolding,
    shortageCost,
    crashingCost,
  };
}
