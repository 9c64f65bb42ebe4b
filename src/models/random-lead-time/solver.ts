import { exponentialRemainder } from "../../numerics/exponential";
import { cheapest, descend } from "../../numerics/minimise";
import { bestRun, vendorHoldingRate, wholeShipments } from "../vendor";
import { costOf, type DelaySolution } from "./cost";
import type { DelayInputs } from "./inputs";

/** Sajadieh et al., eq. (3), but never below 0. */
function bestReserve(inputs: DelayInputs, quantity: number): number {
  const delayDemand = inputs.demand * inputs.meanDelay;
  if (delayDemand === 0) return 0;
  const odds = 1 + inputs.backorderCostRate / inputs.buyerHoldingCost;
  return delayDemand * Math.max(0, Math.log(odds * exponentialRemainder(-quantity / delayDemand, 1)));
}

/** The slope of the buyer's holding and shortage cost in Q, at the best reserve. It rises from 0 or less to h/2. */
function stockSlope(inputs: DelayInputs, quantity: number): number {
  const holding = inputs.buyerHoldingCost;
  const lot = quantity / (inputs.demand * inputs.meanDelay);
  if (lot === Infinity) return holding / 2;
  const first = exponentialRemainder(-lot, 1);
  const second = exponentialRemainder(-lot, 2);
  // ½ + d(first)/d(lot), in a form that keeps its digits for small lots.
  const bend = lot < 1 ? lot * (second - exponentialRemainder(-lot, 3)) : 0.5 + second - first;
  if ((holding + inputs.backorderCostRate) * first > holding) return (holding * (bend - (lot * second) / 2)) / first;
  return holding * bend - inputs.backorderCostRate * (lot < 1 ? 0.5 - bend : (first - Math.exp(-lot)) / lot);
}

/** The minimum of the buyer's convex cost, with `fixedCost` per order and `vendorRate`·Q/2 added. */
function bestQuantity(inputs: DelayInputs, fixedCost: number, vendorRate: number): number {
  const ordering = inputs.demand * fixedCost;
  const plain = Math.sqrt((2 * ordering) / (inputs.buyerHoldingCost + vendorRate));
  const slope = (quantity: number): number =>
    ((stockSlope(inputs, quantity) + vendorRate / 2) * quantity ** 2) / ordering - 1;
  return descend(slope, plain, plain, Infinity);
}

/** The buyer picks r and Q, and then the vendor picks n. */
export function independentPolicy(inputs: DelayInputs): DelaySolution {
  const quantity = bestQuantity(inputs, inputs.buyerOrderCost, 0);
  const reserve = bestReserve(inputs, quantity);
  const choices = wholeShipments(bestRun(inputs, inputs.vendorSetupCost).size / quantity);
  return cheapest(
    choices.map((shipments) => costOf(inputs, quantity, shipments, reserve)),
    (solution) => solution.vendorCost,
  );
}

/**
 * The cost is f(Q) + g(n·Q), where Q is a shipment and n·Q a production run, and each part has one minimum. So the
 * best whole n lies next to the best run divided by the best shipment. That replaces the paper's search over n.
 */
export function jointPolicy(inputs: DelayInputs): DelaySolution {
  const run = bestRun(inputs, inputs.vendorSetupCost).size;
  const shipmentRate = vendorHoldingRate(inputs, 0);
  const hasBestShipment = inputs.buyerHoldingCost + shipmentRate > 0;
  const choices = wholeShipments(hasBestShipment ? run / bestQuantity(inputs, inputs.buyerOrderCost, shipmentRate) : 1);
  const solutions = choices.map((shipments) => {
    const fixedCost = inputs.buyerOrderCost + inputs.vendorSetupCost / shipments;
    const quantity = bestQuantity(inputs, fixedCost, vendorHoldingRate(inputs, shipments));
    return costOf(inputs, quantity, shipments, bestReserve(inputs, quantity));
  });
  return cheapest(solutions, (solution) => solution.totalCost);
}
