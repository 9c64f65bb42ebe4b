import type { Sample } from "../description";

export const SAMPLE: Sample = {
  story: "Two garden centres get lawn feed every two weeks, and can send each other a bag for 1.",
  inputs: {
    demand1: 5200,
    demandSd1: 250,
    orderCost1: 40,
    holdingCost1: 4,
    lostSaleCost1: 9,
    demand2: 3100,
    demandSd2: 200,
    orderCost2: 40,
    holdingCost2: 5,
    lostSaleCost2: 9,
    vendorSetupCost: 150,
    transportCost: 0.5,
    cycleTime: 14 / 365,
    leadTime: 7 / 365,
    safetyFactor: 1.65,
    transshipCost: 1,
  },
};
