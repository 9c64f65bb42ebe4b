import { common } from "../common-inputs";
import type { InputsOf, NumberInput } from "../description";

function forRetailer<const Name extends string, const Retailer extends 1 | 2>(
  retailer: Retailer,
  name: Name,
  input: Omit<NumberInput, "name" | "blankMeans">,
): Omit<NumberInput, "blankMeans"> & { name: `${Name}${Retailer}` } {
  return {
    ...input,
    name: `${name}${retailer}`,
    label: `${input.label} ${retailer}`,
    symbols: input.symbols?.map((symbol) => `${symbol}_${retailer}`),
    synonyms: [input.label, ...(input.synonyms ?? [])].flatMap((word) => [
      `${word} ${retailer}`,
      `retailer ${retailer} ${word}`,
    ]),
    looseSynonyms: input.looseSynonyms?.map((word) => `${word} ${retailer}`),
    help: `Retailer ${retailer}: ${input.help}`,
  };
}

function retailerInputs<const Retailer extends 1 | 2>(
  retailer: Retailer,
  [demand, deviation, order, holding, lost]: number[],
) {
  return [
    forRetailer(retailer, "demand", { ...common("demand", demand, "μ"), help: "average demand." }),
    forRetailer(retailer, "demandSd", {
      ...common("demandSd", deviation, "σ"),
      help: "standard deviation of one period's demand.",
    }),
    forRetailer(retailer, "orderCost", {
      ...common("buyerOrderCost", order),
      label: "Order cost",
      help: "fixed cost of a delivery.",
    }),
    forRetailer(retailer, "holdingCost", {
      ...common("buyerHoldingCost", holding, "h"),
      label: "Holding cost",
      range: "nonNegative",
      help: "cost of keeping stock.",
    }),
    forRetailer(retailer, "lostSaleCost", {
      ...common("lostSaleCost", lost, "π"),
      help: "cost of a sale that is lost.",
    }),
  ] as const;
}

export const INPUTS = [
  ...retailerInputs(1, [12, 24, 200, 5, 7]),
  ...retailerInputs(2, [20, 23, 250, 6, 8]),
  common("vendorSetupCost", 148, "f_v"),
  {
    name: "transportCost",
    label: "Transport cost",
    symbols: ["s_r"],
    synonyms: ["freight cost", "shipping cost"],
    unit: "costPerUnit",
    range: "nonNegative",
    help: "The cost of carrying a unit from the vendor to a retailer.",
    example: 9,
  },
  {
    name: "cycleTime",
    label: "Cycle time",
    symbols: ["T"],
    synonyms: ["review period", "order interval"],
    unit: "duration",
    range: "positive",
    help: "The time between deliveries.",
    example: 7,
  },
  {
    name: "leadTime",
    label: "Lead time",
    symbols: ["L"],
    unit: "duration",
    range: "nonNegative",
    help: "The vendor's lead time, which sizes the shared safety stock.",
    example: 2,
  },
  {
    name: "safetyFactor",
    label: "Safety factor",
    symbols: ["z"],
    unit: "deviations",
    range: "nonNegative",
    help: "The shared safety stock, in deviations of both retailers' demand over the lead time.",
    example: 2.236,
  },
  {
    name: "transshipCost",
    label: "Transship cost",
    synonyms: ["transshipment cost", "transfer cost"],
    unit: "costPerUnit",
    range: "nonNegative",
    blankMeans: "free transfers",
    help: "The cost of moving a unit between the retailers.",
    example: 0,
  },
] as const;

export type PoolInputs = InputsOf<typeof INPUTS>;
