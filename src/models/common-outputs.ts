import type { Named } from "../common/names";
import type { Unit } from "./description";

export function output<const Name extends string, const Kind extends Unit>(
  name: Name,
  label: string,
  unit: Kind,
  help: string,
  aliases: Pick<Named, "symbols" | "synonyms"> = {},
): Named & { name: Name; unit: Kind; help: string } {
  return { name, label, unit, help, ...aliases };
}

export const orderQuantity = output("orderQuantity", "Order quantity", "quantity", "The size of each delivery.", {
  symbols: ["Q"],
  synonyms: ["order qty", "order size", "lot size", "reorder quantity", "reorder qty"],
});
export const cycleTime = output("cycleTime", "Cycle time", "duration", "The time between orders.", {
  symbols: ["T"],
  synonyms: ["review period", "review interval", "order interval"],
});
export const reorderPoint = output(
  "reorderPoint",
  "Reorder point",
  "quantity",
  "Order when stock on hand, plus on order, less backorders falls to this.",
  { symbols: ["r", "ROP"], synonyms: ["reorder level"] },
);
export const safetyStock = output(
  "safetyStock",
  "Safety stock",
  "quantity",
  "Stock beyond the average demand until a delivery. Negative means planned shortages.",
  { symbols: ["SS"] },
);
export const safetyFactor = output(
  "safetyFactor",
  "Safety factor",
  "deviations",
  "Safety stock in standard deviations; 0 when demand is certain.",
  { symbols: ["z", "k", "k_p"] },
);
export const fillRate = output(
  "fillRate",
  "Fill rate",
  "fraction",
  "The share of demand met from stock; a cautious figure.",
);
export const stockoutProbability = output(
  "stockoutProbability",
  "Stockout probability",
  "fraction",
  "The chance of running out in a cycle.",
);
export const shipments = output("shipments", "Shipments", "count", "Deliveries per production run.", {
  symbols: ["n"],
});
export const batchSize = output("batchSize", "Batch size", "quantity", "The size of a production run.");

export const COST_OUTPUTS = [
  output("totalCost", "Total cost", "costPerPeriod", "The whole chain's cost.", { symbols: ["TC"] }),
  output("buyerCost", "Buyer cost", "costPerPeriod", "The part that arises at the buyer.", { symbols: ["KB"] }),
  output("vendorCost", "Vendor cost", "costPerPeriod", "The part that arises at the vendor.", { symbols: ["KS"] }),
  output(
    "orderingCost",
    "Ordering cost",
    "costPerPeriod",
    "Fixed costs of orders, shipments and setups, at both sites.",
  ),
  output("holdingCost", "Holding cost", "costPerPeriod", "The cost of stock, at both sites."),
  output("shortageCost", "Shortage cost", "costPerPeriod", "The cost of backorders and lost sales."),
] as const;

export const COMPARISON_OUTPUTS = [
  output("independentCost", "Independent cost", "costPerPeriod", "The chain's cost when the buyer decides alone."),
  output("saving", "Saving", "costPerPeriod", "The independent cost less the total cost."),
  output("savingFraction", "Saving fraction", "fraction", "The saving as a share of the independent cost.", {
    symbols: ["PS"],
  }),
  output(
    "buyerShare",
    "Buyer share",
    "costPerPeriod",
    "The buyer's part of the total cost, in the independent proportions.",
  ),
  output(
    "vendorShare",
    "Vendor share",
    "costPerPeriod",
    "The vendor's part of the total cost, in the independent proportions.",
  ),
] as const;

export const WARNING_OUTPUT = output("warning", "Warning", "text", "Why the result deserves doubt, or empty text.");

export const OPTIMAL = { name: "optimal", help: "The global minimum." } as const;
