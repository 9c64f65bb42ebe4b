import { percent } from "../common/format";
import type { Measure, Measures } from "./measures";

const FILL_RATE_ALLOWANCE = 0.01;
const COST_ALLOWANCE = 0.05;
const OFTEN_OVER_CAPACITY = 0.1;
const FEW_DELIVERIES = 5;

/** How far the simulation is from the prediction, and whether that is beyond both the allowance and the margin. */
function gap({ predicted, simulated, margin }: Measure, allowance: number): { size: number; matters: boolean } {
  const size = Number(simulated) - Number(predicted);
  return { size, matters: Math.abs(size) > allowance + Number(margin) };
}

/** One sentence on whether the model can be trusted for this item. */
export function verdictOf(measures: Measures, replayed: boolean): string {
  const { fillRate, totalCost, capacityExceeded, deliveries } = measures;
  const where = replayed ? "on its own history" : "in simulation";
  if (fillRate.simulated === "") return `The model cannot be judged for this item: there is no demand ${where}.`;
  const service = gap(fillRate, FILL_RATE_ALLOWANCE);
  const cost = gap(totalCost, COST_ALLOWANCE * Number(totalCost.predicted));
  const costShare = percent(Math.abs(cost.size) / Number(totalCost.predicted));
  const facts =
    `${where} it fills ${percent(fillRate.simulated)} of demand against ${percent(Number(fillRate.predicted))} predicted, ` +
    `and costs ${costShare} ${cost.size > 0 ? "more" : "less"} than predicted`;
  const overflow = Number(capacityExceeded.simulated);
  const space = overflow > OFTEN_OVER_CAPACITY ? `, and ${percent(overflow)} of deliveries exceed the capacity` : "";

  if (service.matters && service.size < 0) return `Do not trust the model for this item: ${facts}${space}.`;
  if (Number(deliveries.simulated) < FEW_DELIVERIES)
    return `There are too few deliveries to judge the model for this item: ${facts}${space}.`;
  if (cost.matters && cost.size > 0) return `Do not trust the model's cost for this item: ${facts}${space}.`;
  if (service.matters || cost.matters) return `The model is on the cautious side for this item: ${facts}${space}.`;
  return `The model can be trusted for this item${space ? ", except on space" : ""}: ${facts}${space}.`;
}
