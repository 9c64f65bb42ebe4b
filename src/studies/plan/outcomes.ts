import type { Finding } from "../../common/findings";
import { exact } from "../../common/format";
import type { Task } from "../../common/task";
import { DAYS_PER_YEAR } from "../../demand/calendar";
import type { History } from "../../demand/history";
import type { Value } from "../../models/description";
import type { GivenInputs } from "../../planning/description";
import { lostUnitsOf } from "../../planning/event-effects";
import { stockForLateness } from "../../planning/lateness-cost";
import type { LeadTimeLoss } from "../../planning/order-now";
import type { Plan, RowPlan } from "../../planning/plan";
import { needsOf, type OrderNeed } from "../../planning/run-out";
import type { Levels, Terms } from "../../planning/terms";
import type { PlanReading } from "../../reading/plan-reader";
import type { ShippingReading, ShippingRemark } from "../../reading/stock/shipping-reader";
import { largestOrder, roundedOrder } from "../../simulation/ordering-rule";
import { hasFailed } from "./plan-tables";

/** What became of one row of the history. It is plain data. */
export interface RowOutcome {
  item: Value;
  location: Value;
  description: string;
  /** Empty if nothing names one. */
  supplier: string;
  findings: Finding[];
  /** Undefined for a row that could not be planned. Its first finding says why. */
  planned?: Omit<RowPlan, "findings"> & {
    terms: Terms;
    inputs: GivenInputs;
    history: History;
    /** Its own sales, before the planner's corrections. */
    sold: History;
    replacedBy?: string;
    /** Its mean demand until an order can arrive, and how many times its ordinary demand its levels cover. */
    leadDemand: number;
    eventFactor: number;
    /** What its stock-outs of the last year lost. Undefined if none is marked. */
    lostUnits?: number;
    shipping: ShippingReading;
    /** Of its demand until the next order can arrive. */
    quantiles: number[];
    loss?: LeadTimeLoss;
    /** The buckets that the stock on hand and on order lasts. */
    coverWithOrders?: number;
    /** When each of its open orders is needed. */
    needs: OrderNeed[];
    /** The mean units that it holds because its lead time varies. */
    lateUnits: number;
  };
  /** The planner's own levels. `orderNow` then follows them. */
  override?: Levels;
  /** Its order before a supplier's minimum changed it. `orderNow` is then the changed one. */
  beforeMinimum?: number;
  /** The quantity that the planner typed over today's order. */
  ownOrder?: number;
}

/** Undefined for a row whose stock or plan is not known. */
export function orderOf({ ownOrder, planned }: RowOutcome): number | undefined {
  return ownOrder ?? planned?.orderNow;
}

/** Says so, if the planner's own quantity cannot be ordered as it is. */
export function misfitOf({ ownOrder, planned }: RowOutcome): string | undefined {
  if (!ownOrder) return undefined;
  const { terms, loss } = planned!;
  const fitting = roundedOrder(ownOrder, terms);
  const most = largestOrder((loss?.capacity ?? terms.capacity) - terms.onHand! - terms.onOrder, terms);
  if (ownOrder > most) return `Your quantity is over the capacity. The most that fits is ${exact(most)}.`;
  return fitting === ownOrder
    ? undefined
    : `Your quantity breaks the pack or the least order. The next that fits is ${exact(fitting)}.`;
}

export interface Outcomes<Row extends RowOutcome = RowOutcome> {
  /** Empty rows and totals are left out. */
  rows: Row[];
  hasLocations: boolean;
  hasShippingInputs: boolean;
  remarks: ShippingRemark[];
}

export function* outcomesOf(reading: PlanReading, { plans, assessment, decisions }: Plan): Task<Outcomes> {
  const positions = new Map(assessment.rows.map(({ row }, position) => [row, position]));
  const { elapsed } = reading.problem;
  const reader = reading.openShipping();
  const rows: RowOutcome[] = [];
  for (const [position, entry] of reading.entries.entries()) {
    const { item, location, description, supplier, row, findings } = entry;
    if (row) {
      const plan = plans.get(row)!;
      const { terms, history, sold = history, replacedBy } = row;
      const { evaluation, loss, coverOf, leadDemand, eventFactor, series, demand } =
        assessment.rows[positions.get(row)!];
      const soldUntil = (time: number): number =>
        demand.coming.over(elapsed, elapsed + Math.min(time, assessment.timeScale.bucketsPerYear)).mean;
      const lostUnits = lostUnitsOf(row, series, Math.round(DAYS_PER_YEAR / reading.problem.bucketDays));
      const coverWithOrders = terms.onHand === undefined ? undefined : coverOf(terms.onHand + terms.onOrder);
      const { quantiles } = evaluation.distribution;
      const planned = Object.assign(
        {
          terms,
          inputs: entry.basis!.inputs,
          history,
          sold,
          replacedBy,
          leadDemand,
          eventFactor,
          lostUnits,
          quantiles,
          loss,
          coverWithOrders,
          needs: needsOf(terms, plan.safetyStock, coverOf, soldUntil),
          lateUnits: stockForLateness(evaluation, decisions[positions.get(row)!].policy),
          shipping: reader.readAt(position, terms),
        },
        plan,
      );
      rows.push({ item, location, description, supplier, findings: [...findings, ...plan.findings], planned });
    } else if (hasFailed(entry)) rows.push({ item, location, description, supplier, findings });
    yield position / reading.entries.length;
  }
  return { rows, hasLocations: reading.hasLocations, hasShippingInputs: reader.hasInputs, remarks: reader.remarks };
}
