import type { Sample } from "../description";

export const SAMPLE: Sample = {
  story:
    "A factory fits 6,000 hinges a year. They come by sea in three weeks, and are on average another 10 days late.",
  inputs: {
    demand: 6000,
    productionRate: 30000,
    buyerOrderCost: 40,
    vendorSetupCost: 600,
    buyerHoldingCost: 4,
    vendorHoldingCost: 3,
    backorderCostRate: 40,
    meanDelay: 10 / 365,
    fixedLeadTime: 21 / 365,
  },
};
