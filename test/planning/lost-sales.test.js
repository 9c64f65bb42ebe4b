import { PolicyEvaluation } from "../../src/planning/policy-evaluation";
import { termsOf } from "../../src/planning/terms";
import { draws, series } from "../support/demand";
import { expectNear } from "../support/functions";

/** The share of the demand that is lost under a min and a max, with a review in every week. */
function lostShare(demand, lead, min, max) {
  const due = new Array(lead + 1).fill(0);
  let [onHand, onOrder, wanted, lost] = [max, 0, 0, 0];
  demand.forEach((units, week) => {
    const order = onHand + onOrder <= min ? max - onHand - onOrder : 0;
    due[(week + lead) % (lead + 1)] = order;
    onHand += due[week % (lead + 1)];
    onOrder += order - due[week % (lead + 1)];
    wanted += units;
    lost += Math.max(0, units - onHand);
    onHand = Math.max(0, onHand - units);
  });
  return lost / wanted;
}

// This holds the fitted curves of LOST_SALES to what they were fitted to.
describe.each([
  [3, 1000],
  [20, 10],
  [20, 1],
])("with a mean of %d and a shape of %d", (mean, shape) => {
  const { lumpy } = draws(1);
  const demand = series(40000, () => lumpy(mean, shape));

  test.each([1, 4, 12])("the expected lost sales are within a fifth of the simulated: lead time %d", (lead) => {
    const deviation = Math.sqrt((lead + 1) * (mean + mean ** 2 / shape));
    const covered = { mean: (lead + 1) * mean, deviation, noise: deviation };
    const evaluation = new PolicyEvaluation(covered, termsOf({ leadTimeDays: 7 * lead }, 7, 100));
    for (const safetyFactor of [-0.5, 0, 0.7, 1.4]) {
      const max = Math.round(covered.mean + safetyFactor * deviation);
      expectNear(evaluation.expect({ min: max - 1, lot: 1 }).shortShare, lostShare(demand, lead, max - 1, max), 0.2);
    }
  });
});
