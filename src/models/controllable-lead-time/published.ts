import { NoSolutionError } from "../../common/errors";
import { descend } from "../../numerics/minimise";
import { density, inverseUpperTail, loss } from "../../numerics/normal";
import { CostCurve, type LotProblem, plainQuantity, type Point } from "../uncertain-demand/cost-curve";
import { lowestPoint } from "../uncertain-demand/valleys";
import { bestRun } from "../vendor";
import { type Plan, problemOf } from "./cost";
import type { CrashInputs } from "./inputs";
import { crashedLeadTimes } from "./lead-times";

// Over all lead times, which keeps the worst case to a fraction of a second.
const MAX_TRIALS = 3000;

/** Step 2.2 of Algorithm 1: the best q below ξ. */
function exactPoint(problem: LotProblem): Point {
  const limit = problem.demandPerStockout;
  return lowestPoint(new CostCurve(problem), 1e-9 * Math.min(limit, plainQuantity(problem)), limit * (1 - 1e-9));
}

/** Step 2.2 of Algorithm 2: z(q) and G(z(q)) become parabolas around q̄, eqs. (6) to (9), which leaves a cubic. */
function approximatePoint(problem: LotProblem): Point | undefined {
  const { buyer, demandPerStockout: limit } = problem;
  const centre = plainQuantity(problem);
  if (centre >= limit) return undefined;

  const risk = centre / limit;
  const z = inverseUpperTail(risk);
  const densityAtZ = density(z);
  const shortage = loss(z, risk, densityAtZ);
  const steepness = 1 / (limit * densityAtZ);
  const scoreSquared = (z * steepness ** 2) / 2;
  const scoreLinear = -steepness - 2 * scoreSquared * centre;
  const lossSquared = (shortage * steepness ** 2) / 2;
  const lossLinear = risk * steepness - 2 * lossSquared * centre;
  const lossConstant = shortage - risk * steepness * centre + lossSquared * centre ** 2;

  const deviation = Math.sqrt(problem.fixedVariance);
  const lost = 1 - buyer.backorderFraction;
  const penalty = deviation * buyer.shortageCost * buyer.demand;
  const holding = deviation * buyer.holdingCost;
  // The approximate cost is reciprocal/q + linear·q + quadratic·q², the paper's u, v and w.
  const reciprocal = buyer.demand * problem.fixedCost + penalty * lossConstant;
  const linear =
    (buyer.holdingCost + problem.vendorRate) / 2 + penalty * lossSquared + holding * (scoreLinear + lost * lossLinear);
  const quadratic = holding * (scoreSquared + lost * lossSquared);

  // A minimum is where the cubic crosses zero upwards, so only the stretch on which it rises is searched.
  const cubic = (quantity: number): number => (2 * quadratic * quantity + linear) * quantity ** 2 - reciprocal;
  const turn = -linear / (3 * quadratic);
  const lower = quadratic > 0 && turn > 0 ? turn : 1e-9 * centre;
  const upper = quadratic < 0 ? Math.min(turn, limit) : limit;
  const crosses = lower < upper && cubic(lower) < 0 && cubic(upper) > 0;
  const quantity = crosses ? descend((trial) => cubic(trial) / Math.abs(reciprocal), centre, lower, upper) : centre;
  return new CostCurve(problem).at(quantity);
}

/** Algorithms 1 and 2 of Braglia et al.: for each lead time, raise n until the cost stops falling. */
export function publishedPlan(inputs: CrashInputs, heuristic: boolean): Plan {
  // Throws where n would grow without end.
  bestRun(inputs, inputs.buyerOrderCost + inputs.vendorSetupCost);
  let best: Plan | undefined;
  let lowest = Infinity;
  let trials = 0;
  for (const leadTime of crashedLeadTimes(inputs.leadTimeComponents)) {
    let previous = Infinity;
    for (let shipments = 1; ; shipments++) {
      if (++trials > MAX_TRIALS) {
        throw new NoSolutionError(
          'The paper\'s procedure does not settle on a number of shipments. Check shipmentCost and stockoutsPerPeriod, or use method "optimal".',
          "procedureFails",
        );
      }
      const problem = problemOf(inputs, leadTime, shipments, true);
      const point = heuristic ? approximatePoint(problem) : exactPoint(problem);
      if (!point && previous === Infinity) continue;
      if (!point || !(point.cost < previous)) break;
      previous = point.cost;
      if (point.cost < lowest)
        [best, lowest] = [{ quantity: point.quantity, shipments, leadTime, cover: point.cover }, point.cost];
    }
  }
  if (!best) throw new RangeError("No plan has a finite cost.");
  return best;
}
