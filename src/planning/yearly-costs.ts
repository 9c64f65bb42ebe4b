import { DAYS_PER_YEAR } from "../demand/calendar";
import { clamp } from "../numerics/minimise";
import type { Decidable, Decision } from "./decider";
import { ordersPerReview } from "./order-frequency";
import type { Terms } from "./terms";

/** What some rows hold, order and cost. The costs and the values of demand are per year. */
export interface YearlyFigures {
  stockValue: number;
  ordersPerYear: number;
  buyerCost: number;
  vendorCost: number;
  demandValue: number;
  shortValue: number;
}

/** One row's mean stock, and its orders, demand and shortage in a bucket. All are in units. */
export interface Flows {
  stock: number;
  orders: number;
  demand: number;
  short: number;
}

/** The buyer pays for its orders, its stock and its shortages. The vendor pays for a setup at each order. */
export function yearlyFiguresOf(
  terms: Terms,
  { stock, orders, demand, short }: Flows,
  bucketDays: number,
): YearlyFigures {
  const year = DAYS_PER_YEAR / bucketDays;
  return {
    stockValue: terms.unitCost * stock,
    ordersPerYear: year * orders,
    buyerCost: year * (terms.buyerOrderCost * orders + terms.holdingCost * stock + terms.shortageCost * short),
    vendorCost: year * terms.vendorSetupCost * orders,
    demandValue: year * terms.price * demand,
    shortValue: year * terms.price * short,
  };
}

/** A year at the pace of today's forecast. */
export function expectedFigures(row: Decidable, decision: Decision, bucketDays: number): YearlyFigures {
  const { evaluation, forecast } = row;
  const { terms, demand } = evaluation;
  const { policy, stockValue, fillRate } = decision;
  // The calibration also allows for demand that the sales hide. That demand brings no orders.
  const orders = ordersPerReview(policy, terms, demand, 1 - evaluation.expect(policy).shortShare);
  return yearlyFiguresOf(
    terms,
    {
      stock: stockValue / terms.unitCost,
      orders: orders / terms.review,
      demand: forecast,
      short: forecast * (1 - fillRate),
    },
    bucketDays,
  );
}

export function totalOf(rows: readonly YearlyFigures[]): YearlyFigures {
  const total = { stockValue: 0, ordersPerYear: 0, buyerCost: 0, vendorCost: 0, demandValue: 0, shortValue: 0 };
  for (const row of rows) {
    total.stockValue += row.stockValue;
    total.ordersPerYear += row.ordersPerYear;
    total.buyerCost += row.buyerCost;
    total.vendorCost += row.vendorCost;
    total.demandValue += row.demandValue;
    total.shortValue += row.shortValue;
  }
  return total;
}

/** By value. */
export function fillRateOf({ demandValue, shortValue }: YearlyFigures): number {
  return demandValue ? 1 - shortValue / demandValue : 1;
}

/** The target that gives the same service. A target must lie between 0 and 1. */
export function targetToMatch(figures: YearlyFigures): number {
  return clamp(fillRateOf(figures), 0.01, 0.9999);
}
