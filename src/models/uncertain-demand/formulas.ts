import { step } from "../cost-steps";
import type { CostStep } from "../description";

/**
 * The buyer's holding and shortage costs, as in buyer-cost.ts. They follow the steps exposedDemand and deviation.
 * `level` names the reorder point or the order-up-to level, and `isTooLow` is when lost sales never reach it.
 */
export function buyerSteps(level: string, isTooLow: string): CostStep[] {
  return [
    step(
      "orders",
      "Deliveries; none if the level is never reached",
      `IF(AND(backorderFraction=0,${isTooLow}),0,demand/orderQuantity)`,
      "frequency",
    ),
    step("safetyStock", "Safety stock", `${level}-exposedDemand`, "quantity"),
    step("score", "Safety factor", "IF(deviation>0,safetyStock/deviation,0)", "deviations"),
    step("loss", "Normal loss at that factor", "NORMDIST(score,0,1,FALSE)-score*NORMSDIST(-score)", "deviations"),
    step(
      "short",
      "Short in a cycle",
      "MIN(orderQuantity,IF(deviation>0,deviation*loss,MAX(0,-safetyStock)))",
      "quantity",
    ),
    step("net", "Net stock when an order arrives", "safetyStock+(1-backorderFraction)*short", "quantity"),
    step(
      "buyerStock",
      "Buyer's average stock",
      "IF(net>=0,orderQuantity/2+net,MAX(0,orderQuantity+net)^2/(2*orderQuantity))",
      "quantity",
    ),
    step(
      "costPerShort",
      "Cost of a unit short",
      "backorderFraction*backorderCost+(1-backorderFraction)*lostSaleCost",
      "costPerUnit",
    ),
    step("buyerHolding", "Buyer's holding", "IF(orders>0,buyerHoldingCost*buyerStock,0)"),
    step("shortage", "Buyer's shortages", "costPerShort*IF(orders>0,orders*short,demand)"),
  ];
}

/** It follows the steps orders and vendorStock. */
export const VENDOR_HOLDING = step("vendorHolding", "Vendor's holding", "IF(orders>0,vendorHoldingCost*vendorStock,0)");
