import { SAMPLE } from "./sample";
import { type Finding, warning } from "../../common/findings";
import { percent } from "../../common/format";
import { checkProduction, positiveDecision, wholeDecision } from "../checks";
import * as outputs from "../common-outputs";
import { describe, type Policy } from "../description";
import { disproportion, economicCycle, extremeCycle, firstOf } from "../proportion";
import { costOf, type DelaySolution } from "./cost";
import { COST_FORMULAS } from "./formulas";
import { type DelayInputs, INPUTS } from "./inputs";
import { independentPolicy, jointPolicy } from "./solver";
import { systemOf } from "./system";

const LIKELY_OVERTAKING = 0.05;

function cost(inputs: DelayInputs, policy: Policy): DelaySolution {
  const reserve =
    policy.reorderPoint === undefined
      ? policy.safetyStock! + inputs.demand * inputs.meanDelay
      : policy.reorderPoint - inputs.demand * inputs.fixedLeadTime;
  return costOf(inputs, positiveDecision(policy, "orderQuantity"), wholeDecision(policy, "shipments"), reserve);
}

function warnings({ inputs, cycleTime, reorderPoint, orderQuantity }: DelaySolution): Finding[] {
  const cycle = economicCycle(inputs.demand, inputs.buyerOrderCost + inputs.vendorSetupCost, inputs.buyerHoldingCost);
  const found = firstOf(
    disproportion("meanDelay", inputs.meanDelay, cycle),
    disproportion("fixedLeadTime", inputs.fixedLeadTime, cycle),
    extremeCycle(cycleTime),
  );
  if (reorderPoint < inputs.demand * inputs.fixedLeadTime - 1e-7 * orderQuantity) {
    found.push(warning("lowReorderPoint", "it is below the demand in fixedLeadTime, which the optimum never allows."));
  }
  // The difference of two exponential delays exceeds a cycle with this chance.
  const overtaking = Math.exp(-cycleTime / inputs.meanDelay) / 2;
  if (overtaking > LIKELY_OVERTAKING) {
    found.push(warning("overtaking", `${percent(overtaking)} arrive after the next one, which the model neglects.`));
  }
  if (inputs.backorderCostRate === 0 && inputs.meanDelay > 0) {
    found.push(warning("freeBackorders", "backorderCostRate is 0, so no stock is kept against delays."));
  }
  return found;
}

const model = describe<DelayInputs, DelaySolution>();
const shared = {
  family: {
    situation: "Late deliveries, steady demand",
    paper: "Sajadieh, Akbari Jokar and Modarres (2009)",
    sample: SAMPLE,
    period: "year",
  },
  variant: "Ship each run in equal parts",
  inputs: INPUTS,
  methods: [outputs.OPTIMAL],
  outputs: [
    outputs.orderQuantity,
    outputs.shipments,
    outputs.batchSize,
    outputs.cycleTime,
    outputs.reorderPoint,
    outputs.safetyStock,
    ...outputs.COST_OUTPUTS,
  ],
  policy: ["orderQuantity", "shipments", "reorderPoint"],
  costFormulas: () => COST_FORMULAS,
  decisions: [["orderQuantity"], ["shipments"], ["reorderPoint", "safetyStock"]],
  check: checkProduction,
  cost,
  system: systemOf,
  warnings,
} as const;

const RMI_STOCHLT = model({
  ...shared,
  name: "RMI_STOCHLT",
  summary:
    "The buyer's own cheapest order quantity and reorder point under a random lead time, and the vendor's best reply.",
  objective: "buyerCost",
  solve: independentPolicy,
});

const JELS_STOCHLT = model({
  ...shared,
  name: "JELS_STOCHLT",
  summary:
    "The order quantity, reorder point and shipments per run that are cheapest for vendor and buyer together, under a random lead time.",
  objective: "totalCost",
  solve: jointPolicy,
  counterpart: RMI_STOCHLT,
});

export const RANDOM_LEAD_TIME = [JELS_STOCHLT, RMI_STOCHLT] as const;
