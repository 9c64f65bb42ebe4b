import { step, UTILISATION } from "../cost-steps";
import type { CostFormulas } from "../description";
import { buyerSteps, VENDOR_HOLDING } from "../uncertain-demand/formulas";

export function costFormulas(periodic: boolean): CostFormulas {
  const [size, level] = periodic ? ["cycleTime", "orderUpToLevel"] : ["orderQuantity", "reorderPoint"];
  return {
    decisions: [size, level],
    isPossible: `${size}>0`,
    steps: [
      ...(periodic ? [step("orderQuantity", "Average order", "demand*cycleTime", "quantity")] : []),
      UTILISATION,
      step(
        "exposure",
        periodic ? "Shipping, production and review time" : "Shipping and production time",
        `shippingTime+utilisation*orderQuantity/demand${periodic ? "+cycleTime" : ""}`,
        "duration",
      ),
      step("exposedDemand", "Demand in that time", "demand*exposure", "quantity"),
      step("deviation", "Its standard deviation", "demandSd*SQRT(exposure)", "quantity"),
      ...buyerSteps(level, `${level}${periodic ? "<=" : "<"}0`),
      step("buyerOrdering", "Buyer's ordering", "orders*buyerOrderCost"),
      step("vendorStock", "Vendor's average stock", "(1-utilisation)*orderQuantity/2", "quantity"),
      step("vendorSetup", "Vendor's setups", "orders*vendorSetupCost"),
      VENDOR_HOLDING,
    ],
    buyer: ["buyerOrdering", "buyerHolding", "shortage"],
    vendor: ["vendorSetup", "vendorHolding"],
  };
}
