import { step, UTILISATION, VENDOR_STOCK, WHOLE_SHIPMENTS } from "../cost-steps";
import type { CostFormulas } from "../description";

export const COST_FORMULAS: CostFormulas = {
  decisions: ["orderQuantity", "shipments", "reorderPoint"],
  isPossible: `AND(orderQuantity>0,${WHOLE_SHIPMENTS})`,
  steps: [
    step("delayDemand", "Demand in an average delay", "demand*meanDelay", "quantity"),
    step("reserve", "Stock left when the delay starts", "reorderPoint-demand*fixedLeadTime", "quantity"),
    step("covered", "Part of an order that can reach the shelf", "MAX(0,orderQuantity+MIN(reserve,0))", "quantity"),
    step(
      "late",
      "Chance that a delay outlasts that stock",
      "IF(delayDemand>0,EXP(-MAX(reserve,0)/delayDemand),0)",
      "fraction",
    ),
    step("lot", "Average delays that this part lasts", "IF(delayDemand>0,covered/delayDemand,0)", "factor"),
    // (1 − e⁻ˣ)/x loses its digits near 0, where its series takes over.
    step(
      "waiting",
      "Backorders that delays cause",
      "delayDemand*late*IF(lot<0.01,1-lot/2+lot^2/6-lot^3/24+lot^4/120-lot^5/720,(1-EXP(-lot))/lot)",
      "quantity",
    ),
    step(
      "buyerStock",
      "Buyer's average stock",
      "covered/orderQuantity*(MAX(reserve,0)+covered/2-delayDemand+waiting)",
      "quantity",
    ),
    step(
      "backorders",
      "Average backorders",
      "IF(reserve>=0,waiting,buyerStock-(reserve+orderQuantity/2-delayDemand))",
      "quantity",
    ),
    step("buyerOrdering", "Buyer's ordering", "demand/orderQuantity*buyerOrderCost"),
    step("buyerHolding", "Buyer's holding", "buyerHoldingCost*buyerStock"),
    step("shortage", "Buyer's backorders", "backorderCostRate*backorders"),
    UTILISATION,
    VENDOR_STOCK,
    step("vendorSetup", "Vendor's setups", "demand/(shipments*orderQuantity)*vendorSetupCost"),
    step("vendorHolding", "Vendor's holding", "vendorHoldingCost*vendorStock"),
  ],
  buyer: ["buyerOrdering", "buyerHolding", "shortage"],
  vendor: ["vendorSetup", "vendorHolding"],
};
