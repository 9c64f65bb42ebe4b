import { SAMPLE } from "./sample";
import { InputError, NoSolutionError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, percent, rounded } from "../../common/format";
import { checkFixedCost, checkProduction, checkShortageCost, positiveDecision } from "../checks";
import * as outputs from "../common-outputs";
import { describe, type Family, type Model, type Policy } from "../description";
import { disproportion, economicCycle, extremeCycle, firstOf } from "../proportion";
import { buyerOf } from "../uncertain-demand/buyer-cost";
import { deviationAt, exposedDemandAt } from "../uncertain-demand/cost-curve";
import { givenCover, withLostDemand } from "../uncertain-demand/given-policy";
import { costlierThanOptimal, serviceWarnings } from "../uncertain-demand/warnings";
import { costOf, problemOf, type StorageSolution } from "./cost";
import { costFormulas } from "./formulas";
import { type Arrangement, CONTINUOUS_INPUTS, PERIODIC_INPUTS, type StorageInputs } from "./inputs";
import { isConvexAt, publishedPolicy } from "./published";
import { optimalPolicy } from "./solver";
import { systemOf } from "./system";

const { output } = outputs;
const family: Family = {
  situation: "Limited space, uncertain demand",
  paper: "Taleizadeh, Shokr and Joali (2020)",
  sample: SAMPLE,
  period: "month",
};

const orderUpToLevel = output(
  "orderUpToLevel",
  "Order-up-to level",
  "quantity",
  "At each review, order what brings stock on hand, plus on order, less backorders up to this.",
  { symbols: ["R"] },
);

const SERVICE_OUTPUTS = [
  outputs.safetyStock,
  outputs.safetyFactor,
  output("leadTime", "Lead time", "duration", "Shipping time plus the time to produce the order.", { symbols: ["L"] }),
  output("expectedShortage", "Expected shortage", "quantity", "Units short per cycle."),
  outputs.fillRate,
  outputs.stockoutProbability,
  output("capacityBinding", "Capacity binding", "yesOrNo", "Whether an order and the safety stock fill the capacity."),
  ...outputs.COST_OUTPUTS,
] as const;

function check(inputs: StorageInputs, method: string, coordinated: boolean): void {
  checkProduction(inputs);
  checkFixedCost(inputs.buyerOrderCost + (coordinated ? inputs.vendorSetupCost : 0));
  if (method === "published" && (inputs.minFillRate || inputs.packSize)) {
    const name = inputs.minFillRate ? "minFillRate" : "packSize";
    throw new InputError(
      `method "published" takes no ${name} (${exact(inputs[name] ?? 0)}). Leave it blank, or use "optimal".`,
      name,
    );
  }
  if (!inputs.minFillRate) checkShortageCost(buyerOf(inputs), ", or give a minFillRate");
}

function cost(inputs: StorageInputs, policy: Policy, arrangement: Arrangement): StorageSolution {
  const { periodic } = arrangement;
  const byTime = policy.orderQuantity === undefined || (periodic && policy.cycleTime !== undefined);
  const quantity = byTime
    ? inputs.demand * positiveDecision(policy, "cycleTime")
    : positiveDecision(policy, "orderQuantity");
  const level = periodic ? policy.orderUpToLevel : policy.reorderPoint;
  const problem = problemOf(inputs, arrangement);
  const safetyStock = level === undefined ? policy.safetyStock! : level - exposedDemandAt(problem, quantity);
  const cover = givenCover(safetyStock, deviationAt(problem, quantity), quantity);
  const solution = costOf(inputs, periodic, problem, { quantity, cover });
  solution.isGiven = true;
  return withLostDemand(solution);
}

function brokenLimits({ inputs, orderQuantity, safetyStock, fillRate, problem }: StorageSolution): Finding[] {
  const broken: Finding[] = [];
  const slack = 1e-7;
  const peak = orderQuantity + safetyStock;
  if (peak > problem.capacity + slack * Math.max(orderQuantity, problem.capacity)) {
    broken.push(
      warning("overCapacity", `it needs room for ${rounded(peak)}, and capacity is ${exact(inputs.capacity)}.`),
    );
  }
  if (fillRate < inputs.minFillRate - slack) {
    broken.push(
      warning("belowMinFillRate", `its fill rate is ${percent(fillRate)}, against ${percent(inputs.minFillRate)}.`),
    );
  }
  const packs = inputs.packSize ? orderQuantity / inputs.packSize : 0;
  if (Math.abs(packs - Math.round(packs)) > slack * packs)
    broken.push(warning("brokenPack", "the order is not a multiple of packSize."));
  return broken;
}

function proportionWarnings({ inputs, cycleTime, isGiven }: StorageSolution): Finding[] {
  const cycle = economicCycle(inputs.demand, inputs.buyerOrderCost + inputs.vendorSetupCost, inputs.buyerHoldingCost);
  return firstOf(
    disproportion("shippingTime", inputs.shippingTime, cycle),
    isGiven ? disproportion("cycleTime", cycleTime, cycle) : extremeCycle(cycleTime),
  );
}

function publishedWarnings(
  { problem, orderQuantity, safetyStock, expectedShortage }: StorageSolution,
  cost: number,
): Finding[] {
  const warnings = isConvexAt(problem, orderQuantity, safetyStock, expectedShortage)
    ? []
    : [warning("notConvex", "the paper's convexity condition fails here, so this may not be a minimum.")];
  try {
    return [...warnings, ...costlierThanOptimal(cost, optimalPolicy(problem, 0).cost)];
  } catch (error) {
    if (!(error instanceof NoSolutionError)) throw error;
    return [...warnings, warning("notCheapest", 'method "optimal" finds the item not worth stocking.')];
  }
}

type Behaviour = Omit<Model<StorageInputs, StorageSolution>, "name" | "summary" | "inputs" | "outputs">;

function behaviour(arrangement: Arrangement): Behaviour {
  const { periodic, coordinated } = arrangement;
  const objective = coordinated ? "totalCost" : "buyerCost";
  const [size, level] = periodic ? ["cycleTime", "orderUpToLevel"] : ["orderQuantity", "reorderPoint"];
  return {
    family,
    variant: periodic ? "Order at fixed intervals" : "Order at a reorder point",
    outputPosition: 12,
    methods: [
      outputs.OPTIMAL,
      {
        name: "published",
        help: "The paper's iteration, with its single step for the capacity. It takes no minFillRate or packSize.",
      },
    ],
    objective,
    policy: [size, level, "safetyStock", "fillRate"],
    costFormulas: () => costFormulas(periodic),
    decisions: [
      [size, periodic ? "orderQuantity" : "cycleTime"],
      [level, "safetyStock"],
    ],
    check: (inputs, method) => check(inputs, method, coordinated),
    solve(inputs, method) {
      const problem = problemOf(inputs, arrangement);
      const published = method === "published";
      const policy = published ? publishedPolicy(problem) : optimalPolicy(problem, inputs.packSize ?? 0);
      const solution = costOf(inputs, periodic, problem, policy);
      solution.published = published;
      return solution;
    },
    cost: (inputs, policy) => cost(inputs, policy, arrangement),
    system: (solution) => systemOf(solution, periodic),
    warnings(solution) {
      const found = proportionWarnings(solution);
      found.push(...brokenLimits(solution), ...serviceWarnings(solution, solution[objective]));
      return solution.published ? [...found, ...publishedWarnings(solution, solution[objective])] : found;
    },
  };
}

const model = describe<StorageInputs, StorageSolution>();
const continuous = {
  inputs: CONTINUOUS_INPUTS,
  outputs: [outputs.orderQuantity, outputs.cycleTime, outputs.reorderPoint, ...SERVICE_OUTPUTS],
} as const;
const periodic = {
  inputs: PERIODIC_INPUTS,
  outputs: [outputs.orderQuantity, outputs.cycleTime, orderUpToLevel, ...SERVICE_OUTPUTS],
} as const;

const RMI_RQ = model({
  ...behaviour({ periodic: false, coordinated: false }),
  ...continuous,
  name: "RMI_RQ",
  summary:
    "The order quantity and reorder point that are cheapest for the buyer alone, with limited space and uncertain demand.",
});

const VMI_RQ = model({
  ...behaviour({ periodic: false, coordinated: true }),
  ...continuous,
  name: "VMI_RQ",
  summary:
    "The order quantity and reorder point that are cheapest for vendor and buyer together, with limited space and uncertain demand.",
  counterpart: RMI_RQ,
});

const RMI_RT = model({
  ...behaviour({ periodic: true, coordinated: false }),
  ...periodic,
  name: "RMI_RT",
  summary:
    "The review period and order-up-to level that are cheapest for the buyer alone, with limited space and uncertain demand.",
});

const VMI_RT = model({
  ...behaviour({ periodic: true, coordinated: true }),
  ...periodic,
  name: "VMI_RT",
  summary:
    "The review period and order-up-to level that are cheapest for vendor and buyer together, with limited space and uncertain demand.",
  counterpart: RMI_RT,
});

export const LIMITED_STORAGE = [VMI_RQ, RMI_RQ, VMI_RT, RMI_RT] as const;
