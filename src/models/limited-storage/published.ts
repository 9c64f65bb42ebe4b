import { noSolution, type NoSolutionError } from "../../common/errors";
import { type Cover, coverOf, marginalShortageCost } from "../uncertain-demand/buyer-cost";
import { deviationAt, deviationSlope, type LotProblem, plainQuantity } from "../uncertain-demand/cost-curve";
import { coverForRisk } from "../uncertain-demand/safety-stock";

const MAX_ITERATIONS = 10000;
const CONVERGED = 1e-10;

function breakdown(cause: string): NoSolutionError {
  return noSolution("procedureFails", `${cause}. Try method "optimal".`);
}

/** Taleizadeh et al., eq. (3.7). */
function coverFor(problem: LotProblem, quantity: number): Cover {
  const risk = problem.buyer.holdingCost / marginalShortageCost(problem.buyer, quantity, 1);
  if (!(risk < 1)) throw breakdown("backorderCost is so low that its stockout probability reaches 1");
  return coverForRisk(risk, deviationAt(problem, quantity));
}

/** Taleizadeh et al., eq. (3.9). */
function nextQuantity(problem: LotProblem, quantity: number, cover: Cover): number {
  const { buyer } = problem;
  const deviation = deviationAt(problem, quantity);
  const widening = deviation && deviationSlope(problem, deviation) / deviation;
  const exposed = buyer.holdingCost * cover.safetyStock + marginalShortageCost(buyer, quantity, 1) * cover.shortage;
  const denominator = buyer.holdingCost + problem.vendorRate + 2 * widening * exposed;
  if (!(denominator > 0)) throw breakdown("its order quantity is the root of a negative number");
  return Math.sqrt((2 * buyer.demand * (problem.fixedCost + buyer.shortageCost * cover.shortage)) / denominator);
}

/** Algorithms 1 and 2: iterate to convergence, then take one step if the capacity is exceeded. */
export function publishedPolicy(problem: LotProblem): { quantity: number; cover: Cover } {
  const full = (quantity: number): Cover => coverOf(problem.capacity - quantity, deviationAt(problem, quantity));
  let quantity = plainQuantity(problem);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const cover = coverFor(problem, quantity);
    const next = nextQuantity(problem, quantity, cover);
    if (Math.abs(next - quantity) <= CONVERGED * quantity) {
      if (quantity + cover.safetyStock <= problem.capacity) return { quantity, cover };
      const stepped = nextQuantity(problem, quantity, full(quantity));
      return { quantity: stepped, cover: full(stepped) };
    }
    quantity = next;
  }
  throw breakdown("its iteration does not converge");
}

/** Propositions 3.1 to 3.7: the cost curves upwards in Q at a fixed safety factor. */
export function isConvexAt(problem: LotProblem, quantity: number, safetyStock: number, shortage: number): boolean {
  const { buyer } = problem;
  const deviation = deviationAt(problem, quantity);
  if (deviation === 0) return true;
  const growth = (quantity * deviationSlope(problem, deviation)) / deviation;
  const net = safetyStock + (1 - buyer.backorderFraction) * shortage;
  const upwards = 2 * problem.fixedCost + buyer.shortageCost * shortage * (2 - 2 * growth - growth ** 2);
  return buyer.demand * upwards > buyer.holdingCost * net * quantity * growth ** 2;
}
