import type { NumberInput } from "./description";

// What the papers share. Each model adds its own symbols and example.
export const COMMON_INPUTS = {
  demand: {
    name: "demand",
    label: "Demand",
    unit: "rate",
    range: "positive",
    help: "Average demand at the buyer.",
    synonyms: [
      "mean demand",
      "average demand",
      "avg demand",
      "demand rate",
      "usage",
      "sales",
      "forecast",
      "consumption",
    ],
    looseSynonyms: [
      "sold",
      "qty sold",
      "quantity sold",
      "sold qty",
      "sales qty",
      "sales quantity",
      "sales volume",
      "demand qty",
      "demand quantity",
    ],
  },
  demandSd: {
    name: "demandSd",
    label: "Demand SD",
    unit: "rate",
    range: "nonNegative",
    periodPower: 0.5,
    help: "Standard deviation of one period's demand.",
    synonyms: [
      ...["sd", "std", "stdev", "std dev", "standard deviation", "sigma"].flatMap((word) => [
        word,
        `demand ${word}`,
        `${word} demand`,
        `${word} of demand`,
      ]),
      "demand deviation",
    ],
  },
  productionRate: {
    name: "productionRate",
    label: "Production rate",
    unit: "rate",
    range: "nonNegative",
    allowExtreme: "large",
    blankMeans: "unlimited supply",
    help: "How fast the vendor produces. It must be above demand.",
    synonyms: ["prod rate", "supply rate"],
  },
  buyerOrderCost: {
    name: "buyerOrderCost",
    label: "Buyer order cost",
    unit: "costPerOrder",
    range: "nonNegative",
    help: "The buyer's fixed cost of placing an order.",
    synonyms: [
      "order cost",
      "ordering cost",
      "buyer ordering cost",
      "cost per order",
      "fixed order cost",
      "retailer order cost",
    ],
  },
  vendorSetupCost: {
    name: "vendorSetupCost",
    label: "Vendor setup cost",
    unit: "costPerSetup",
    range: "nonNegative",
    help: "The vendor's fixed cost of a production run.",
    synonyms: [
      "setup cost",
      "setup",
      "supplier setup cost",
      "vendor order cost",
      "vendor ordering cost",
      "changeover cost",
    ],
  },
  buyerHoldingCost: {
    name: "buyerHoldingCost",
    label: "Buyer holding cost",
    unit: "costPerUnitPeriod",
    range: "positive",
    help: "The cost of keeping stock at the buyer.",
    synonyms: ["holding cost", "carrying cost", "buyer carrying cost", "retailer holding cost", "storage cost"],
  },
  vendorHoldingCost: {
    name: "vendorHoldingCost",
    label: "Vendor holding cost",
    unit: "costPerUnitPeriod",
    range: "nonNegative",
    help: "The cost of keeping stock at the vendor.",
    synonyms: ["supplier holding cost", "vendor carrying cost", "supplier carrying cost"],
  },
  backorderCost: {
    name: "backorderCost",
    label: "Backorder cost",
    unit: "costPerUnit",
    range: "nonNegative",
    help: "The cost of a unit that a customer waits for, however long.",
    synonyms: ["backlog cost", "backordering cost", "backorder penalty", "stockout cost", "penalty cost"],
  },
  lostSaleCost: {
    name: "lostSaleCost",
    label: "Lost sale cost",
    unit: "costPerUnit",
    range: "nonNegative",
    help: "The cost of a sale that is lost, margin included.",
    synonyms: ["lost sales cost", "lost sale penalty", "cost of lost sale", "cost of lost sales"],
  },
  backorderFraction: {
    name: "backorderFraction",
    label: "Backorder fraction",
    unit: "fraction",
    range: "fraction",
    help: "The share of a shortage that waits. The rest is lost.",
    synonyms: [
      "backorder share",
      "backorder ratio",
      "backorder",
      "backordered",
      "fraction backordered",
      "backlog fraction",
    ],
  },
  backorderCostRate: {
    name: "backorderCostRate",
    label: "Backorder cost rate",
    unit: "costPerUnitPeriod",
    range: "nonNegative",
    help: "The cost of keeping a customer waiting.",
    synonyms: ["backorder cost", "backlog cost", "backlog cost rate", "shortage cost rate"],
  },
} as const satisfies Record<string, Omit<NumberInput, "example">>;

/** A shared input as one paper has it. */
export function common<Name extends keyof typeof COMMON_INPUTS>(
  name: Name,
  example: number,
  ...symbols: string[]
): (typeof COMMON_INPUTS)[Name] & { example: number; symbols: string[] } {
  return { ...COMMON_INPUTS[name], example, symbols };
}
