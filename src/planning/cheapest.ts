import { clamp } from "../numerics/minimise";
import { inverseUpperTail } from "../numerics/normal";
import { roundedOrder } from "../simulation/ordering-rule";
import { largestLot, NOT_STOCKED, type StockPolicy, undershoot, withinCapacity } from "./lots";
import type { PolicyEvaluation } from "./policy-evaluation";

/** Moves a whole number downhill in steps that double while they help, and halve when they do not. */
function descendWhole(cost: (value: number) => number, start: number, lowest: number, highest: number): number {
  let best = clamp(start, lowest, highest);
  let least = cost(best);
  for (let step = Math.ceil(best / 8) || 1, moves = 0; step >= 1 && moves < 200; moves++) {
    const from = best;
    for (const trial of [Math.max(lowest, from - step), Math.min(highest, from + step)]) {
      const value = trial === from ? Infinity : cost(trial);
      if (value < least) [best, least] = [trial, value];
    }
    step = best === from ? Math.floor(step / 2) : 2 * step;
  }
  return best;
}

/**
 * The policy with the least cost of orders, stock and shortages. Not to stock the row is among those compared. Late
 * deliveries never take its levels under those for punctual ones.
 */
export function cheapestPolicy(evaluation: PolicyEvaluation): StockPolicy {
  const best = leastCostPolicy(evaluation);
  if (!evaluation.punctual) return best;
  const { min, lot } = leastCostPolicy(evaluation.punctual);
  if (best.min >= min && best.min + best.lot >= min + lot) return best;
  return withinCapacity({ min: Math.max(min, best.min), lot }, evaluation.terms);
}

function leastCostPolicy(evaluation: PolicyEvaluation): StockPolicy {
  const { terms, demand, scale } = evaluation;
  const { packSize, capacity, fixedCost, shortageCost } = terms;
  const holding = terms.holdingCost * terms.review;
  const leastLot = roundedOrder(1, terms);
  if (leastLot > capacity || demand.mean === 0) return NOT_STOCKED;
  function costOf(policy: StockPolicy): number {
    const { orders, stock, shortShare } = evaluation.expect(policy);
    return fixedCost * orders + holding * stock + shortageCost * shortShare * demand.mean;
  }

  // The newsvendor's rule is the first guess.
  const risk = clamp(holding / (holding + shortageCost), 1e-9, 0.5);
  let { min } = scale.policyAt(inverseUpperTail(risk), risk);
  function bestWith(packs: number): StockPolicy {
    const lot = packs * packSize;
    min = descendWhole((level) => costOf({ min: level, lot }), min, 0, capacity - lot);
    return { min, lot };
  }
  const [packs, leastPacks, mostPacks] = [scale.lot, leastLot, largestLot(terms, demand)].map((lot) => lot / packSize);
  const [lowest, highest] = fixedCost ? [leastPacks, mostPacks] : [packs, packs];
  const best = bestWith(descendWhole((count) => costOf(bestWith(count)), packs, lowest, highest));
  // A row that is not stocked still orders what it owes.
  const owedOrders = Math.min(1, (terms.backorderFraction * demand.mean) / (leastLot - 1 + undershoot(demand)));
  return costOf(best) < costOf(NOT_STOCKED) + fixedCost * owedOrders ? best : NOT_STOCKED;
}
