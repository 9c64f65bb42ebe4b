import { SAMPLE } from "./sample";
import { InputError, NoSolutionError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, rounded } from "../../common/format";
import { checkFixedCost, checkProduction, checkShortageCost, positiveDecision, wholeDecision } from "../checks";
import * as outputs from "../common-outputs";
import { describe, type Policy } from "../description";
import { disproportion, economicCycle, extremeCycle, firstOf } from "../proportion";
import { buyerOf } from "../uncertain-demand/buyer-cost";
import { givenCover, withLostDemand } from "../uncertain-demand/given-policy";
import { costlierThanOptimal, serviceWarnings } from "../uncertain-demand/warnings";
import { costOf, type CrashSolution, demandOver, deviationOver } from "./cost";
import { costFormulas } from "./formulas";
import { type CrashInputs, INPUTS } from "./inputs";
import { leadTimeOf } from "./lead-times";
import { publishedPlan } from "./published";
import { optimalPlan } from "./solver";
import { systemOf } from "./system";

function check(inputs: CrashInputs, method: string): void {
  checkProduction(inputs);
  checkFixedCost(inputs.buyerOrderCost + inputs.vendorSetupCost + inputs.shipmentCost);
  inputs.leadTimeComponents.forEach(([normal, minimum], index) => {
    if (minimum <= normal) return;
    const row = index + 1;
    throw new InputError(
      `leadTimeComponents: minimumDays${row} (${exact(minimum)}) must not exceed normalDays${row} (${exact(normal)}).`,
      `minimumDays${row}`,
    );
  });
  if (method !== "optimal" && !inputs.stockoutsPerPeriod) {
    throw new InputError(`method "${method}" needs a stockoutsPerPeriod greater than 0.`, "stockoutsPerPeriod");
  }
  checkShortageCost(buyerOf(inputs));
}

function solve(inputs: CrashInputs, method: string): CrashSolution {
  return costOf(
    inputs,
    method === "optimal" ? optimalPlan(inputs) : publishedPlan(inputs, method === "heuristic"),
    method,
  );
}

function cost(inputs: CrashInputs, policy: Policy): CrashSolution {
  const leadTime = leadTimeOf(inputs.leadTimeComponents, policy.leadTimeDays!);
  const { reorderPoint } = policy;
  const safetyStock = reorderPoint === undefined ? policy.safetyStock! : reorderPoint - demandOver(inputs, leadTime);
  const quantity = positiveDecision(policy, "orderQuantity");
  const cover = givenCover(safetyStock, deviationOver(inputs, leadTime), quantity);
  const shipments = wholeDecision(policy, "shipments");
  const solution = withLostDemand(costOf(inputs, { quantity, shipments, leadTime, cover }, "optimal"));
  return solution.neverOrders ? { ...solution, crashingCost: 0 } : solution;
}

function warnings(solution: CrashSolution): Finding[] {
  const { inputs, totalCost } = solution;
  const fixedCost = inputs.buyerOrderCost + inputs.vendorSetupCost + inputs.shipmentCost;
  const cycle = economicCycle(inputs.demand, fixedCost, inputs.buyerHoldingCost);
  const found = firstOf(
    disproportion("leadTimeDays / daysPerPeriod", solution.leadTimeDays / inputs.daysPerPeriod, cycle),
    extremeCycle(solution.orderQuantity / inputs.demand),
  );
  found.push(...serviceWarnings(solution, totalCost));
  const stockouts = (solution.stockoutProbability * inputs.demand) / solution.orderQuantity;
  if (inputs.stockoutsPerPeriod && stockouts > inputs.stockoutsPerPeriod * (1 + 1e-6)) {
    found.unshift(
      warning("overStockouts", `it runs out ${rounded(stockouts)} times, against ${exact(inputs.stockoutsPerPeriod)}.`),
    );
  }
  if (solution.method === "optimal") return found;
  try {
    return [...found, ...costlierThanOptimal(totalCost, solve(inputs, "optimal").totalCost)];
  } catch (error) {
    if (!(error instanceof NoSolutionError)) throw error;
    return [...found, warning("notCheapest", 'method "optimal" finds no best policy.')];
  }
}

const JELS_CTRLLT = describe<CrashInputs, CrashSolution>()({
  name: "JELS_CTRLLT",
  family: {
    situation: "Lead time that money can shorten",
    paper: "Braglia, Castellano and Song (2017)",
    sample: SAMPLE,
    period: "year",
  },
  variant: "Choose the lead time too",
  summary:
    "The order quantity, reorder point, shipments per run and lead time that are cheapest for vendor and buyer together, under uncertain demand.",
  inputs: INPUTS,
  methods: [
    { name: "optimal", help: "The global minimum, with at most stockoutsPerPeriod stockouts." },
    { name: "published", help: "Algorithm 1: exactly stockoutsPerPeriod stockouts." },
    { name: "heuristic", help: "Algorithm 2: the same, by a Taylor approximation." },
  ],
  outputs: [
    outputs.orderQuantity,
    outputs.shipments,
    outputs.batchSize,
    outputs.output("leadTimeDays", "Lead time (days)", "days", "The lead time to pay for.", { symbols: ["L"] }),
    outputs.reorderPoint,
    { ...outputs.safetyStock, symbols: ["SS", "U"] },
    { ...outputs.safetyFactor, symbols: ["z"] },
    outputs.stockoutProbability,
    outputs.fillRate,
    ...outputs.COST_OUTPUTS,
    outputs.output("crashingCost", "Crashing cost", "costPerPeriod", "The cost of shortening the lead time."),
  ],
  policy: ["orderQuantity", "shipments", "leadTimeDays", "reorderPoint", "safetyStock", "fillRate"],
  costFormulas,
  decisions: [["orderQuantity"], ["shipments"], ["leadTimeDays"], ["reorderPoint", "safetyStock"]],
  objective: "totalCost",
  check,
  solve,
  cost,
  system: systemOf,
  warnings,
});

export const CONTROLLABLE_LEAD_TIME = [JELS_CTRLLT] as const;
