import { noSolution, type NoSolutionError } from "../../common/errors";
import { exact, percent } from "../../common/format";
import { descend } from "../../numerics/minimise";
import { findRoot } from "../../numerics/roots";
import { coverOf } from "../uncertain-demand/buyer-cost";
import {
  CostCurve,
  deviationAt,
  deviationSlope,
  largestQuantity,
  type LotProblem,
  plainQuantity,
  type Point,
} from "../uncertain-demand/cost-curve";
import { coverForShortage } from "../uncertain-demand/safety-stock";
import { lowestPoint, notWorthStocking, SEARCH_SPAN } from "../uncertain-demand/valleys";

type Span = [lower: number, upper: number];

function unreachableFillRate(problem: LotProblem, packSize: number): NoSolutionError {
  const packs = packSize ? ` with packSize (${exact(packSize)})` : "";
  return noSolution(
    "tooLittleSpace",
    `minFillRate (${percent(1 - problem.shortShare)}) cannot be met within capacity (${exact(problem.capacity)})${packs}.`,
  );
}

function packTooLarge(problem: LotProblem, packSize: number): NoSolutionError {
  return noSolution(
    "tooLittleSpace",
    `one pack of packSize (${exact(packSize)}) does not fit capacity (${exact(problem.capacity)}), even with a reorder point of 0.`,
  );
}

/** The order quantities at which a full store meets the fill rate, if there are any. */
function feasibleSpan(problem: LotProblem, smallest: number): Span | undefined {
  const { capacity, shortShare } = problem;
  const excess = (quantity: number): number =>
    coverOf(capacity - quantity, deviationAt(problem, quantity)).shortage / (shortShare * quantity) - 1;
  // The room that the target needs, Q + SS, has one valley in Q. We walk down its slope only until we meet a Q
  // that fits the capacity: returning 0 there tells `descend` to stop.
  const slope = (quantity: number): number => {
    const deviation = deviationAt(problem, quantity);
    const { safetyStock, tail, density } = coverForShortage(shortShare * quantity, deviation);
    if (quantity + safetyStock <= capacity) return 0;
    return (tail + density * deviationSlope(problem, deviation)) / shortShare - 1;
  };

  // At least Q − capacity units go short, which bounds Q.
  const largest = capacity / (1 - shortShare);
  const inside = descend(slope, capacity / 2, smallest, largest);
  const atInside = excess(inside);
  if (atInside > 0) return atInside < 1e-12 ? [inside, inside] : undefined;
  const edge = (bound: number): number => {
    const atBound = excess(bound);
    return atBound <= 0 ? bound : findRoot(excess, inside, bound, atInside, atBound, 1e-13);
  };
  let below = inside;
  while (below > smallest && excess(below) <= 0) below = Math.max(smallest, below / 16);
  return [edge(below), edge(largest)];
}

function inPacks([lower, upper]: Span, packSize: number): Span {
  if (!packSize) return [lower, upper];
  const slack = 1e-12;
  return [
    Math.ceil((lower / packSize) * (1 - slack)) * packSize,
    Math.floor((upper / packSize) * (1 + slack)) * packSize,
  ];
}

/** The global minimum, within the capacity, the fill rate, the pack size and the least reorder point. */
export function optimalPolicy(problem: LotProblem, packSize: number): Point {
  const plain = plainQuantity(problem);
  const smallest = 1e-9 * Math.min(plain, problem.capacity);
  const [lower, upper] = inPacks([smallest, Math.max(SEARCH_SPAN * plain, packSize)], packSize);
  const search = (within: LotProblem, [from, to]: Span): Point => {
    const [, largest] = inPacks([from, largestQuantity(within)], packSize);
    if (largest < from)
      throw problem.shortShare < Infinity ? unreachableFillRate(problem, packSize) : packTooLarge(problem, packSize);
    return lowestPoint(new CostCurve(within), from, Math.min(to, largest), packSize);
  };

  let best: Point;
  if (problem.capacity === Infinity || problem.shortShare === Infinity) {
    best = search(problem, [lower, upper]);
  } else {
    // Two limits can conflict. Finding where they do not is needed only if the roomy optimum does not fit.
    best = search({ ...problem, capacity: Infinity }, [lower, upper]);
    if (best.quantity + best.cover.safetyStock > problem.capacity) {
      const feasible = feasibleSpan(problem, smallest);
      const span = feasible && inPacks(feasible, packSize);
      if (!span || span[0] > span[1]) throw unreachableFillRate(problem, packSize);
      if (span[0] > upper) throw notWorthStocking();
      best = search(problem, [span[0], Math.min(span[1], upper)]);
    }
  }
  if (best.quantity >= upper && best.slope < 0) throw notWorthStocking();

  // Under certain demand the minimum can sit on the kink at a full store, which a root finder only approaches.
  const onKink =
    !packSize && deviationAt(problem, best.quantity) === 0 && Math.abs(best.quantity / problem.capacity - 1) < 1e-12;
  return onKink ? new CostCurve(problem).at(problem.capacity) : best;
}
