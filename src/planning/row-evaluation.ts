import { NO_DEMAND } from "../forecasting/forecast";
import type { TimeScale } from "../forecasting/time-scale";
import { endsBeforeDelivery, sellableOf } from "./cover";
import { latenessOf } from "./lateness";
import { demandToCover } from "./lots";
import { stockedDeviationOf } from "./peaks";
import { PolicyEvaluation } from "./policy-evaluation";
import type { RowDemand } from "./row-demand";
import { ordersInLots, type PlanRow, type Terms } from "./terms";

/** What any policy would give at a review `time` buckets after the history, with deliveries that are never late. */
export function punctualEvaluation(demand: RowDemand, terms: Terms, time: number, sellable?: number): PolicyEvaluation {
  const covered = demandToCover(demand.coming, terms, time);
  const stocked = demand.hasEvents ? stockedDeviationOf(covered, demand.ordinary, terms, time) : undefined;
  return new PolicyEvaluation(covered, terms, sellable, stocked);
}

/** Whether a row's events leave it nothing to sell, once an order that is placed at `time` could arrive. */
export function hasEndedAt(demand: RowDemand, row: PlanRow, time: number, timeScale: TimeScale): boolean {
  return demand.hasEvents && endsBeforeDelivery(demand.coming, demand.ordinary, row, time, timeScale);
}

/** The same with the row's lots, its end and its late deliveries. `terms` take the place of the row's. */
export function evaluationAt(
  demand: RowDemand,
  row: PlanRow,
  time: number,
  timeScale: TimeScale,
  terms: Terms = row.terms,
): PolicyEvaluation {
  if (hasEndedAt(demand, row, time, timeScale)) return new PolicyEvaluation(NO_DEMAND.over(0, 1), terms);
  const sellable = ordersInLots(terms) ? sellableOf(demand.coming, terms, time, timeScale) : undefined;
  return punctualEvaluation(demand, terms, time, sellable).withLateness(
    latenessOf(demand.coming, terms, time, timeScale),
  );
}
