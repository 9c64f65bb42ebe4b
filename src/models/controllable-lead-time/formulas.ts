import { step, UTILISATION, VENDOR_STOCK, WHOLE_SHIPMENTS } from "../cost-steps";
import type { CostFormulas } from "../description";
import { buyerSteps, VENDOR_HOLDING } from "../uncertain-demand/formulas";
import type { CrashInputs } from "./inputs";

export function costFormulas({ leadTimeComponents }: CrashInputs): CostFormulas {
  const parts = leadTimeComponents.map((_, index) => index + 1);
  const sum = (term: (part: number) => string): string => parts.map(term).join("+");
  const room = (part: number): string => `normalDays${part}-minimumDays${part}`;
  // The cheapest component is shortened first, and of two that cost the same, the earlier.
  const savedBefore = (part: number): string =>
    parts
      .filter((other) => other !== part)
      .map((other) => `-IF(crashCost${other}${other < part ? "<=" : "<"}crashCost${part},${room(other)},0)`)
      .join("");
  const [longest, shortest] = ["normalDays", "minimumDays"].map((column) => sum((part) => column + part));
  return {
    decisions: ["orderQuantity", "shipments", "leadTimeDays", "reorderPoint"],
    // The allowance is for rounding in the sums.
    isPossible: `AND(orderQuantity>0,${WHOLE_SHIPMENTS},leadTimeDays<=${longest}+0.000001,leadTimeDays>=${shortest}-0.000001)`,
    steps: [
      step("daysSaved", "Lead time saved", `${longest}-leadTimeDays`, "days"),
      ...parts.map((part) =>
        step(
          `saved${part}`,
          `Saved on component ${part}`,
          `MAX(0,MIN(${room(part)},daysSaved${savedBefore(part)}))`,
          "days",
        ),
      ),
      step("exposedDemand", "Demand in the lead time", "demand*leadTimeDays/daysPerPeriod", "quantity"),
      step("deviation", "Its standard deviation", "demandSd*SQRT(leadTimeDays/daysPerPeriod)", "quantity"),
      ...buyerSteps("reorderPoint", "reorderPoint<0"),
      step("buyerOrdering", "Buyer's ordering and shipments", "orders*(buyerOrderCost/shipments+shipmentCost)"),
      step("crashing", "Buyer's faster lead time", `orders*(${sum((part) => `saved${part}*crashCost${part}`)})`),
      UTILISATION,
      VENDOR_STOCK,
      step("vendorSetup", "Vendor's setups", "orders*vendorSetupCost/shipments"),
      VENDOR_HOLDING,
    ],
    buyer: ["buyerOrdering", "buyerHolding", "shortage", "crashing"],
    vendor: ["vendorSetup", "vendorHolding"],
  };
}
