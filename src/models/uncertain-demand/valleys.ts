import { noSolution, type NoSolutionError } from "../../common/errors";
import { descend, LEVEL } from "../../numerics/minimise";
import { findRoot } from "../../numerics/roots";
import { type CostCurve, type LotProblem, plainQuantity, type Point } from "./cost-curve";

/**
 * A valley is a local minimum of the cost in Q. A second one appears only where much of the demand goes short:
 * while the share short stays under this, there is just one. The figure is found by experiment, with a margin: see docs/models.md.
 */
export const ONE_VALLEY_SHARE = 0.2;
const SCAN_RATIO = 1.2;
const MAX_SCAN_STEPS = 5000;
const MAX_SPLITS = 8;
/** A stretch of the curve within this share of the best cost gets a closer look. */
const NEARLY = 0.01;

/** Quantities are sought up to this multiple of the plain EOQ. */
export const SEARCH_SPAN = 1e4;

export function notWorthStocking(): NoSolutionError {
  return noSolution(
    "notWorthStocking",
    "shortages cost so little against buyerOrderCost that rarer orders are always cheaper.",
  );
}

/** Takes the bottom of a valley, and returns the cost that any further valley must get under. */
export type Visit = (bottom: Point) => number;

/** True if every policy that costs under `cost` leaves at most ONE_VALLEY_SHARE of the demand short. */
function isSoleValley(problem: LotProblem, cost: number, upper: number): boolean {
  const { buyer, fixedCost, vendorRate } = problem;
  if (problem.exactStockouts) return false;
  if (problem.shortShare <= ONE_VALLEY_SHARE) return true;
  const penalty = buyer.shortageCost * buyer.demand;
  const share = (cost - (Math.min(0, vendorRate) * upper) / 2) / penalty;
  if (share <= ONE_VALLEY_SHARE) return true;
  if (share >= 1 || vendorRate < 0 || problem.demandPerStockout > 0) return false;
  // Ordering and holding take at least this much of the cost, which leaves less for shortages.
  const unavoidable = Math.sqrt(2 * buyer.demand * fixedCost * (vendorRate + buyer.holdingCost * (1 - share) ** 2));
  return share - unavoidable / penalty <= ONE_VALLEY_SHARE;
}

/** Visits every local minimum between the bounds that could matter. The usual case needs one descent. */
export function visitValleys(curve: CostCurve, lower: number, upper: number, visit: Visit): void {
  const { problem } = curve;
  const start = Math.min(plainQuantity(problem) || upper, problem.capacity);
  const first = curve.at(descend(curve.slope, start, lower, upper));
  let target = visit(first);
  if (isSoleValley(problem, Math.max(target, first.cost), upper)) return;

  /** Looks for valleys between two points of the scan. */
  const inspect = (left: Point, right: Point, splits: number): void => {
    // The cost rises where both slopes say that it falls, or the reverse, so it must turn twice in between.
    const turnsTwice = left.slope * right.slope > 0 && left.slope * (right.cost - left.cost) < 0;
    // Each limit shapes the curve in its own way, so there can be a valley on both sides of a change.
    const changesLimit =
      left.limit !== right.limit && Math.min(left.cost, right.cost) < target + NEARLY * Math.abs(target);
    if ((turnsTwice || changesLimit) && splits < MAX_SPLITS) {
      const middle = curve.at((left.quantity + right.quantity) / 2);
      inspect(left, middle, splits + 1);
      inspect(middle, right, splits + 1);
    } else if (left.slope < 0 && right.slope >= 0) {
      if (left.quantity <= first.quantity && first.quantity <= right.quantity) return;
      target = visit(curve.at(findRoot(curve.slope, left.quantity, right.quantity, left.slope, right.slope, LEVEL)));
    }
  };

  const leastVendorCost = (quantity: number): number =>
    (problem.vendorRate * (problem.vendorRate < 0 ? upper : quantity)) / 2;
  const affordable = (problem.buyer.demand * problem.fixedCost) / (target - leastVendorCost(0));
  let left = curve.at(Math.min(upper, Math.max(lower, affordable || 0)));
  if (left.slope >= 0) target = visit(left);

  for (let step = 0; left.quantity < upper; step++) {
    if (step === MAX_SCAN_STEPS) throw new RangeError("The scan did not end.");
    const { quantity } = left;
    if (target <= leastVendorCost(quantity) || (problem.vendorRate >= 0 && curve.lowerBoundFrom(quantity) > target))
      return;

    let next = quantity * SCAN_RATIO;
    const limitEnds = problem.demandPerStockout;
    if (left.limit === "none" || left.limit === "capacity") {
      // A cycle never costs the buyer less as Q grows. So we can skip to the Q at which the present cost per cycle,
      // spread over more units, would just meet the target.
      const perCycle = quantity * (left.cost - (problem.vendorRate * quantity) / 2);
      next = Math.max(next, perCycle / (target - leastVendorCost(quantity)));
    } else if (quantity < limitEnds) {
      // From this Q up, running out in every cycle is within the limit on stockouts. The least allowed safety stock
      // falls steeply just before it, so we approach in halving steps.
      next = Math.min(next, quantity < limitEnds * (1 - 1e-9) ? (quantity + limitEnds) / 2 : limitEnds);
    }
    const right = curve.at(Math.min(next, upper));
    inspect(left, right, 0);
    if (right.quantity === limitEnds) target = visit(right);
    left = right;
  }
  if (left.slope < 0) visit(left);
}

/** The cheapest point between the bounds, which must be multiples of `step` if one is given. */
export function lowestPoint(curve: CostCurve, lower: number, upper: number, step: number = 0): Point {
  let best: Point | undefined;
  const keep = (point: Point): number => {
    if (!best || point.cost < best.cost) best = point;
    return best.cost;
  };
  visitValleys(curve, lower, upper, (bottom) => {
    if (!step) return keep(bottom);
    const below = Math.floor(bottom.quantity / step);
    keep(curve.at(Math.max(lower, below * step)));
    return keep(curve.at(Math.min(upper, (below + 1) * step)));
  });
  return best!;
}
