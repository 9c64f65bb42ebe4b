import { SAMPLE } from "./sample";
import { InputError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, percent } from "../../common/format";
import { findRoot } from "../../numerics/roots";
import { checkFixedCost, positiveDecision } from "../checks";
import * as outputs from "../common-outputs";
import { describe, type Model, type Policy } from "../description";
import { disproportion, economicCycle, extremeCycle, firstOf } from "../proportion";
import { costOf, type Cycle, type DecaySolution } from "./cost";
import { COST_FORMULAS } from "./formulas";
import { type DecayInputs, INPUTS } from "./inputs";
import { keepingCost, optimalCycle, publishedCycle } from "./solver";

const { output } = outputs;

function cycleOf({ demand, decayRate, backorderCostRate }: DecayInputs, policy: Policy): Cycle {
  const { inStockFraction, maxBackorder } = policy;
  if (backorderCostRate && inStockFraction === undefined && maxBackorder === undefined) {
    throw new InputError(
      "With a backorderCostRate, the policy needs an inStockFraction or a maxBackorder.",
      "inStockFraction",
    );
  }
  if (inStockFraction !== undefined && !(inStockFraction > 0 && inStockFraction <= 1)) {
    throw new InputError(
      `inStockFraction (${exact(inStockFraction)}) must be above 0 and at most 1.`,
      "inStockFraction",
    );
  }

  let shortTime = (maxBackorder ?? 0) / demand;
  let stockedTime: number;
  if (policy.cycleTime !== undefined) {
    const cycleTime = positiveDecision(policy, "cycleTime");
    if (inStockFraction !== undefined) shortTime = (1 - inStockFraction) * cycleTime;
    stockedTime = cycleTime - shortTime;
  } else {
    const quantity = positiveDecision(policy, "orderQuantity");
    const lasts = (stock: number): number =>
      decayRate > 1e-100 ? Math.log1p((decayRate * stock) / demand) / decayRate : stock / demand;
    if (maxBackorder === undefined && inStockFraction !== undefined && inStockFraction < 1) {
      const gap = (time: number): number =>
        lasts(quantity - demand * time) * (1 - inStockFraction) - time * inStockFraction;
      shortTime = findRoot(gap, 0, quantity / demand);
    }
    stockedTime = lasts(quantity - demand * shortTime);
  }
  if (shortTime >= 0 && stockedTime >= 0) return { stockedTime, shortTime };
  throw new InputError(
    `maxBackorder (${exact(maxBackorder ?? 0)}) must be between 0 and a cycle's demand.`,
    "maxBackorder",
  );
}

function warnings(solution: DecaySolution): Finding[] {
  const { inputs } = solution;
  const cycle = economicCycle(inputs.demand, inputs.buyerOrderCost + inputs.vendorSetupCost, keepingCost(inputs));
  const found = firstOf(disproportion("cycleTime", solution.cycleTime, cycle), extremeCycle(solution.cycleTime));
  if (solution.shortTime > 0 && !inputs.backorderCostRate) {
    found.push(warning("shortageNotAllowed", "the policy runs short, and no backorderCostRate prices that."));
  }
  const decayed = solution.unitsDecayed / solution.orderQuantity;
  if (decayed > 0.5)
    found.push(warning("heavyDecay", `${percent(decayed)} of each order spoils. Check decayRate and unitCost.`));
  const understated = solution.published ? 1 - solution.totalCost / costOf(inputs, solution, false).totalCost : 0;
  if (!(understated <= 0.01)) {
    found.push(
      warning(
        "roughApproximation",
        `the Taylor form understates this policy's cost by ${percent(understated || 1)}. Use "optimal".`,
      ),
    );
  }
  return found;
}

function behaviour(coordinated: boolean): Pick<Model<DecayInputs, DecaySolution>, "objective" | "check" | "solve"> {
  const fixedCost = (inputs: DecayInputs): number => inputs.buyerOrderCost + (coordinated ? inputs.vendorSetupCost : 0);
  return {
    objective: coordinated ? "totalCost" : "buyerCost",
    check(inputs) {
      checkFixedCost(fixedCost(inputs));
      if (keepingCost(inputs) > 1e-30) return;
      throw new InputError("buyerHoldingCost (0) must be greater than 0, unless decay has a cost.", "buyerHoldingCost");
    },
    solve(inputs, method) {
      const published = method === "published";
      return costOf(inputs, (published ? publishedCycle : optimalCycle)(inputs, fixedCost(inputs)), published);
    },
  };
}

const model = describe<DecayInputs, DecaySolution>();
const shared = {
  family: {
    situation: "Stock that spoils, steady demand",
    paper: "Tat, Esmaeili and Taleizadeh (2014)",
    sample: SAMPLE,
    period: "year",
  },
  variant: "Order at fixed intervals",
  inputs: INPUTS,
  methods: [
    { name: "optimal", help: "The minimum of the exact, exponential cost." },
    { name: "published", help: "The paper's second-order Taylor forms." },
  ],
  outputs: [
    outputs.orderQuantity,
    outputs.cycleTime,
    output("inStockFraction", "In-stock fraction", "fraction", "The share of a cycle with stock on hand.", {
      symbols: ["F"],
    }),
    output("maxInventory", "Max inventory", "quantity", "The stock just after a delivery.", { symbols: ["I_max"] }),
    output("maxBackorder", "Max backorder", "quantity", "The backlog just before a delivery.", { symbols: ["b"] }),
    output("unitsDecayed", "Units decayed", "quantity", "Units lost to decay per cycle."),
    ...outputs.COST_OUTPUTS,
    output("decayCost", "Decay cost", "costPerPeriod", "The cost of the units that decay."),
  ],
  policy: ["orderQuantity", "cycleTime", "inStockFraction"],
  costFormulas: () => COST_FORMULAS,
  decisions: [["cycleTime", "orderQuantity"]],
  optionalDecisions: ["inStockFraction", "maxBackorder"],
  cost: (inputs: DecayInputs, policy: Policy) => costOf(inputs, cycleOf(inputs, policy), false),
  warnings,
} as const;

const RMI_DECAY = model({
  ...shared,
  ...behaviour(false),
  name: "RMI_DECAY",
  summary: "The order quantity and cycle that are cheapest for the buyer alone, for an item that decays in stock.",
});

const VMI_DECAY = model({
  ...shared,
  ...behaviour(true),
  name: "VMI_DECAY",
  summary:
    "The order quantity and cycle that are cheapest for vendor and buyer together, for an item that decays in stock.",
  counterpart: RMI_DECAY,
});

export const DETERIORATION = [VMI_DECAY, RMI_DECAY] as const;
