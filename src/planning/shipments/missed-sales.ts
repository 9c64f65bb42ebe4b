import { DemandDistribution, SCORES } from "../../forecasting/distribution";
import { upperTail } from "../../numerics/normal";
import type { Timing } from "../../simulation/level-replay";
import type { Shelf, SplitDemand } from "./shelf";

/** The chance that each of a distribution's quantiles stands for: from half way to the one before, to half way to the next. */
export const CHANCES = SCORES.map(
  (score, index) =>
    (index ? upperTail((SCORES[index - 1] + score) / 2) : 1) -
    (index + 1 < SCORES.length ? upperTail((score + SCORES[index + 1]) / 2) : 0),
);

/** Two independent parts with the distribution's shape, whose means and variances add up to its own. */
export function splitDemand(distribution: DemandDistribution, { lead, review }: Timing): SplitDemand {
  const { mean } = distribution.moments();
  const part = (share: number): number[] =>
    distribution.quantiles.map((units) => share * mean + Math.sqrt(share) * (units - mean));
  return {
    inLead: part(lead / (lead + review)).map((units) => Math.max(0, units)),
    inReview: DemandDistribution.withQuantiles(part(review / (lead + review))),
  };
}

/** The mean demand beyond a supply, which may be negative. */
function beyond(demand: DemandDistribution, supply: number): number {
  return demand.shortfall(Math.max(0, supply)) - Math.min(0, supply);
}

/** The same where only `first` of the supply is there until a `share` of the time has passed. */
function beyondInTwoSteps(demand: DemandDistribution, supply: number, first: number, share: number): number {
  const [early, late] = [first / share, (supply - first) / (1 - share)];
  return early < late ? share * beyond(demand, early) + (1 - share) * beyond(demand, late) : beyond(demand, supply);
}

/**
 * The mean units that are wanted and not sold before the next order can arrive. The vendor's `sent` units come after the
 * lead time, and what is on order half way through it. `moved` units come from another location, or leave now if negative.
 * Within the lead time, and within the review after it, demand comes at an even pace.
 */
export function missedSales({ terms, shipping, demand }: Shelf, sent: number, moved: number = 0): number {
  const { lead, review, onHand, onOrder, backorderFraction } = terms;
  const movedAt = moved > 0 ? shipping.transferTime : -1;
  const supplyBefore = (time: number): number =>
    Math.max(0, onHand) + (lead / 2 < time ? onOrder : 0) + (lead < time ? sent : 0) + (movedAt < time ? moved : 0);
  const [atHalf, atMove, atLead] = [supplyBefore(lead / 2), supplyBefore(movedAt), supplyBefore(lead)];
  // Customers who are waiting already go on waiting, so they count only at the end.
  const atEnd = supplyBefore(lead + review) + Math.min(0, onHand);
  const shareOfLead = movedAt > 0 && movedAt < lead ? movedAt / lead : 0;
  const shareOfReview = (movedAt - lead) / review;
  let missed = 0;
  for (let index = 0; index < CHANCES.length; index++) {
    const wanted = demand.inLead[index];
    const lost = Math.max(0, wanted / 2 - atHalf, shareOfLead && wanted * shareOfLead - atMove, wanted - atLead);
    const sold = wanted - lost;
    const later =
      shareOfReview > 0 && shareOfReview < 1
        ? beyondInTwoSteps(demand.inReview, atEnd - sold, atMove - sold, shareOfReview)
        : beyond(demand.inReview, atEnd - sold);
    const ifWaiting = backorderFraction && beyond(demand.inReview, atEnd - wanted);
    missed += CHANCES[index] * (backorderFraction * ifWaiting + (1 - backorderFraction) * (lost + later));
  }
  return missed;
}
