import type { Sample } from "../description";

export const SAMPLE: Sample = {
  story:
    "A wholesaler sells 12,000 boxes of gloves a year. Its maker delivers in two weeks, and pays 450 to set up each run.",
  inputs: {
    demand: 12000,
    demandSd: 400,
    productionRate: 0,
    shippingTime: 14 / 365,
    buyerOrderCost: 60,
    vendorSetupCost: 450,
    buyerHoldingCost: 3,
    vendorHoldingCost: 2,
    backorderCost: 2,
    lostSaleCost: 5,
    backorderFraction: 0.6,
    capacity: 3000,
  },
};
