import type { Sample } from "../description";

export const SAMPLE: Sample = {
  story: "A grocer sells 9,000 cheeses a year that cost 6 each. About 4% of its stock spoils in a month.",
  inputs: {
    demand: 9000,
    buyerOrderCost: 30,
    vendorSetupCost: 120,
    buyerHoldingCost: 2,
    unitCost: 6,
    decayRate: 0.5,
  },
};
