import type { StockPolicy } from "./lots";
import type { PolicyEvaluation } from "./policy-evaluation";

/** The mean units that a row would not need for the same fill rate, if every delivery took just the lead time. */
export function stockForLateness(evaluation: PolicyEvaluation, policy: StockPolicy): number {
  const { punctual } = evaluation;
  if (!punctual || policy.lot === 0) return 0;
  const { shortShare, stock } = evaluation.expect(policy);
  let [low, high] = [0, policy.min];
  while (low < high) {
    const min = Math.floor((low + high) / 2);
    if (punctual.expect({ min, lot: policy.lot }).shortShare <= shortShare) high = min;
    else low = min + 1;
  }
  return Math.max(0, stock - punctual.expect({ min: high, lot: policy.lot }).stock);
}
