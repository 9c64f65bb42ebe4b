import { type Finding, warning } from "../../common/findings";
import { percent } from "../../common/format";
import type { Buyer } from "./buyer-cost";

export const ERRATIC_DEMAND = warning("erraticDemand", "the normal curve fits it badly.");

export function lowFillRate(fillRate: number): Finding[] {
  // The allowance keeps a fill rate that was held at exactly 80% from warning.
  return fillRate < 0.8 - 1e-9 ? [warning("lowFillRate", `${percent(fillRate)}.`)] : [];
}

export interface Service {
  buyer: Buyer;
  /** σ_L */
  deviation: number;
  /** Mean demand over the exposure. */
  exposedDemand: number;
  safetyStock: number;
  /** B, units short per cycle. */
  expectedShortage: number;
  stockoutProbability: number;
  fillRate: number;
  neverOrders: boolean;
}

/** `cost` is that of whoever decides. */
export function serviceWarnings(service: Service, cost: number): Finding[] {
  const { buyer, exposedDemand } = service;
  if (service.neverOrders)
    return [warning("neverOrders", "lost sales never bring the stock below 0, so all demand is lost.")];
  const warnings = lowFillRate(service.fillRate);
  // With π = 0 the user has set a service target in place of a cost, so never stocking is no option.
  if (buyer.shortageCost > 0 && buyer.shortageCost * buyer.demand < cost) {
    warnings.unshift(warning("cheaperNotToStock", "never stocking it would cost less."));
  }
  if (exposedDemand + service.safetyStock < 0)
    warnings.push(warning("negativeReorderPoint", "it orders only after running out."));
  if (service.deviation > exposedDemand / 2) warnings.push(ERRATIC_DEMAND);
  return warnings;
}

/** For the result of a paper's procedure. */
export function costlierThanOptimal(cost: number, optimalCost: number): Finding[] {
  const saving = 1 - optimalCost / cost;
  return saving > 0.01 ? [warning("notCheapest", `method "optimal" costs ${percent(saving)} less.`)] : [];
}
