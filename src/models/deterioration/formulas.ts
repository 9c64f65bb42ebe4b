import { step } from "../cost-steps";
import type { CostFormulas } from "../description";

// ln(1 + x)/x and (eˣ − 1 − x)/x² lose their digits near 0, where their series take over.
export const COST_FORMULAS: CostFormulas = {
  decisions: ["orderQuantity", "maxBackorder"],
  isPossible: "AND(orderQuantity>0,maxBackorder>=0,maxBackorder<=orderQuantity)",
  steps: [
    step("cover", "How long the stock would last with no decay", "(orderQuantity-maxBackorder)/demand", "duration"),
    step("pace", "Decay rate times that", "decayRate*cover", "factor"),
    step("stockedTime", "How long it lasts", "cover*IF(pace<0.0001,1-pace/2+pace^2/3,LN(1+pace)/pace)", "duration"),
    step("cycle", "Time between orders", "stockedTime+maxBackorder/demand", "duration"),
    step("decay", "Decay rate times the time in stock", "decayRate*stockedTime", "factor"),
    step(
      "shape",
      "Shape of the stock curve; 0.5 with no decay",
      "IF(decay<0.01,1/2+decay/6+decay^2/24+decay^3/120+decay^4/720,(EXP(decay)-1-decay)/decay^2)",
      "factor",
    ),
    step("buyerStock", "Buyer's average stock", "demand*stockedTime^2*shape/cycle", "quantity"),
    step("buyerOrdering", "Buyer's ordering", "buyerOrderCost/cycle"),
    step("buyerHolding", "Buyer's holding", "buyerHoldingCost*buyerStock"),
    step("decayed", "Buyer's decayed stock", "unitCost*decayRate*buyerStock"),
    step(
      "shortage",
      "Buyer's backorders, if they are allowed",
      "IF(AND(maxBackorder>0,backorderCostRate=0),NA(),backorderCostRate*maxBackorder^2/(2*demand*cycle))",
    ),
    step("vendorSetup", "Vendor's setups", "vendorSetupCost/cycle"),
  ],
  buyer: ["buyerOrdering", "buyerHolding", "decayed", "shortage"],
  vendor: ["vendorSetup"],
};
