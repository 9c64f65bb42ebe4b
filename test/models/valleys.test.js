import fc from "fast-check";
import { problemOf } from "../../src/models/limited-storage/cost";
import { CostCurve, largestQuantity, plainQuantity } from "../../src/models/uncertain-demand/cost-curve";
import { ONE_VALLEY_SHARE } from "../../src/models/uncertain-demand/valleys";
import { forAll, scaled, storageProblem } from "../support/problems";

/** The share of demand that goes short at each local minimum, by a dense scan. */
function sharesShortAtValleys(problem) {
  const curve = new CostCurve(problem);
  const shares = [];
  let previous = -1;
  for (
    let quantity = 1e-4 * plainQuantity(problem), step = 0;
    step < 700 && quantity < largestQuantity(problem);
    step++, quantity *= 1.03
  ) {
    const { slope, cover } = curve.at(quantity);
    if (previous < 0 && slope >= 0) shares.push(cover.shortage / quantity);
    previous = slope;
  }
  return shares;
}

test("two valleys never both lie where little demand goes short, which the solver's shortcut relies on", () => {
  let leastSecondShare = Infinity;
  forAll(
    [storageProblem, fc.boolean(), fc.boolean(), scaled(1e-3, 1)],
    600,
    (inputs, periodic, coordinated, cheaper) => {
      const limits = inputs.minFillRate ? { capacity: 0 } : {};
      const problem = problemOf({ ...inputs, ...limits }, { periodic, coordinated });
      const shares = sharesShortAtValleys({ ...problem, fixedCost: problem.fixedCost * cheaper }).sort(
        (left, right) => left - right,
      );
      leastSecondShare = Math.min(leastSecondShare, shares[1] ?? Infinity);
    },
  );
  expect(leastSecondShare).toBeLessThan(Infinity);
  expect(leastSecondShare).toBeGreaterThan(ONE_VALLEY_SHARE);
});
