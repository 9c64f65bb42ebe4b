/** What each side pays in a period, where the cost arises. */
export interface SideCosts {
  buyerCost: number;
  vendorCost: number;
}

/** What deciding together saves, and the payment that shares it. */
export interface Deal {
  saving: number;
  savingFraction: number;
  /** From the vendor to the buyer. It splits the joint cost in the proportions of the independent costs. */
  payment: number;
  /** Beyond either of these payments to the buyer, one side is better off alone. */
  limits: [least: number, most: number];
}

export const totalCostOf = ({ buyerCost, vendorCost }: SideCosts): number => buyerCost + vendorCost;

/** Undefined where nothing is saved. */
export function dealOf(alone: SideCosts, joint: SideCosts): Deal | undefined {
  const [before, after] = [totalCostOf(alone), totalCostOf(joint)];
  const saving = before - after;
  if (!(saving > 1e-9 * before)) return undefined;
  return {
    saving,
    savingFraction: saving / before,
    payment: joint.buyerCost - (after * alone.buyerCost) / before,
    limits: [joint.buyerCost - alone.buyerCost, alone.vendorCost - joint.vendorCost],
  };
}
