import type { ComingDemand, Moments } from "../forecasting/forecast";
import type { Timing } from "../simulation/level-replay";
import { LEAST_PEAK_STOCKED } from "./constants";
import { demandToCover } from "./lots";

/**
 * The deviation that sets a row's safety stock. `covered` is its demand with events, over the lead time and a review.
 *
 * Safety stock that an event leaves over takes n reviews to sell, so it costs more than ordinary safety stock. Of the
 * deviation beyond that of as many ordinary sales, little more than 1 / (1 + n) is stocked for. The goal is still held
 * against the whole deviation, so the rest of the stock goes where it sells sooner.
 */
export function stockedDeviationOf(
  covered: Moments,
  ordinary: ComingDemand,
  timing: Timing,
  elapsed: number = 0,
): number {
  const usual = demandToCover(ordinary, timing, elapsed);
  const plain = usual.deviation * Math.sqrt(covered.mean / usual.mean);
  const added = covered.deviation - plain;
  if (!(added > 0)) return covered.deviation;
  const reviewsToSell = (added * (timing.lead + timing.review)) / (usual.mean * timing.review);
  return plain + added * (LEAST_PEAK_STOCKED + (1 - LEAST_PEAK_STOCKED) / (1 + reviewsToSell));
}
