import { noSolution } from "../../common/errors";
import { CostCurve, plainQuantity } from "../uncertain-demand/cost-curve";
import { lowestPoint, notWorthStocking, SEARCH_SPAN, visitValleys } from "../uncertain-demand/valleys";
import { bestRun, wholeShipments } from "../vendor";
import { type Plan, problemOf } from "./cost";
import type { CrashInputs } from "./inputs";
import { crashedLeadTimes, type LeadTime } from "./lead-times";

const MAX_SHIPMENTS = 1e6;

/**
 * The global minimum. For each lead time, cost = f(q) + g(n·q), where q is a shipment and n·q a production run.
 * g has one minimum, and f may have several. So the best whole n is 1, or lies next to the best run divided by
 * one of the minima of f.
 */
export function optimalPlan(inputs: CrashInputs): Plan {
  const run = bestRun(inputs, inputs.buyerOrderCost + inputs.vendorSetupCost);
  let best: (Plan & { stillFalling: boolean }) | undefined;
  let lowest = Infinity;

  const consider = (leadTime: LeadTime, shipments: number): void => {
    const problem = problemOf(inputs, leadTime, shipments, false);
    const plain = plainQuantity(problem);
    const upper = SEARCH_SPAN * plain;
    const { quantity, cover, cost, slope } = lowestPoint(new CostCurve(problem), 1e-9 * plain, upper);
    if (!(cost < lowest)) return;
    lowest = cost;
    best = { quantity, shipments, leadTime, cover, stillFalling: quantity >= upper && slope < 0 };
  };

  for (const leadTime of crashedLeadTimes(inputs.leadTimeComponents)) {
    consider(leadTime, 1);
    if (run.size === 0) continue;
    const shipmentCurve = new CostCurve(problemOf(inputs, leadTime, 0, false));
    visitValleys(shipmentCurve, run.size / MAX_SHIPMENTS, run.size, (bottom) => {
      if (bottom.cost + run.cost < lowest) {
        for (const shipments of wholeShipments(run.size / bottom.quantity))
          if (shipments > 1) consider(leadTime, shipments);
      }
      return lowest - run.cost;
    });
  }

  if (!best) throw new RangeError("No plan has a finite cost.");
  if (best.stillFalling) throw notWorthStocking();
  if (best.shipments >= MAX_SHIPMENTS - 1) {
    throw noSolution(
      "noBestShipment",
      "the cost still falls at a million shipments per run. Check shipmentCost and vendorHoldingCost.",
    );
  }
  return best;
}
