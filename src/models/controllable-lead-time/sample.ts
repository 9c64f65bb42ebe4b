import type { Sample } from "../description";

export const SAMPLE: Sample = {
  story:
    "A dealer sells 2,400 pumps a year. Making, testing and carrying them takes 28 days, and overtime can shorten each step.",
  inputs: {
    demand: 2400,
    demandSd: 120,
    productionRate: 9000,
    buyerOrderCost: 80,
    vendorSetupCost: 500,
    shipmentCost: 45,
    buyerHoldingCost: 30,
    vendorHoldingCost: 20,
    backorderCost: 25,
    lostSaleCost: 70,
    backorderFraction: 0.5,
    leadTimeComponents: [
      [14, 8, 2],
      [7, 4, 6],
      [7, 3, 15],
    ],
    daysPerPeriod: 365,
  },
};
