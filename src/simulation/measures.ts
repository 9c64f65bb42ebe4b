import type { Costs, Unit } from "../models/description";
import type { StockSystem } from "../models/stock-system";
import { marginFactor } from "../numerics/normal";
import type { Run } from "./run";
import type { Tally } from "./tally";

export const MEASURES = {
  fillRate: { label: "Fill rate", unit: "fraction", help: "The share of demand met from stock, or by a transfer." },
  stockoutProbability: {
    label: "Stockout probability",
    unit: "fraction",
    help: "The share of deliveries that come after a shelf ran empty.",
  },
  averageOnHand: { label: "Average on hand", unit: "quantity", help: "The buyer's mean stock." },
  peakOnHand: { label: "Peak on hand", unit: "quantity", help: "The mean stock just after a delivery." },
  totalCost: { label: "Total cost", unit: "costPerPeriod", help: "The whole chain's cost." },
  buyerCost: {
    label: "Buyer cost",
    unit: "costPerPeriod",
    help: "The buyer's part, from the simulated stock, orders and shortages.",
  },
  vendorCost: {
    label: "Vendor cost",
    unit: "costPerPeriod",
    help: "The vendor's part, from the number and size of the orders.",
  },
  capacityExceeded: {
    label: "Capacity exceeded",
    unit: "fraction",
    help: "The share of deliveries that leave more than capacity on hand.",
  },
  highestOnHand: { label: "Highest on hand", unit: "quantity", help: "The most stock seen in the run." },
  startingStock: { label: "Starting stock", unit: "quantity", help: "Stock on hand when measuring began." },
  deliveries: { label: "Deliveries", unit: "count", help: "How many deliveries were measured." },
  periods: { label: "Periods", unit: "duration", help: "How long was measured, without the warm-up." },
} as const satisfies Record<string, { label: string; unit: Unit; help: string }>;

/** Empty text stands for a figure that does not exist. */
export interface Measure {
  predicted: number | "";
  simulated: number | "";
  margin: number | "";
}

export type Measures = Record<keyof typeof MEASURES, Measure>;

type Amount = (tally: Tally) => number;

/** A ratio of two sums, with its 95% margin from how the batches scatter about it. */
function ratio(batches: Tally[], top: Amount, bottom: Amount): Omit<Measure, "predicted"> {
  const sum = (amount: Amount): number => batches.reduce((total, tally) => total + amount(tally), 0);
  const count = batches.length;
  if (sum(bottom) === 0) return { simulated: "", margin: "" };
  const simulated = sum(top) / sum(bottom);
  if (count < 2) return { simulated, margin: "" };
  const scatter = sum((tally) => (top(tally) - simulated * bottom(tally)) ** 2);
  return { simulated, margin: (marginFactor(count - 1) * Math.sqrt((scatter * count) / (count - 1))) / sum(bottom) };
}

/** The demand that was met. A shortage no larger than rounding is none. */
function met({ demand, short }: Tally): number {
  return short < 1e-9 * demand ? demand : Math.max(0, demand - short);
}

export function measuresOf(system: StockSystem, costs: Costs, { batches, startingNet }: Run): Measures {
  const { predicted } = system;
  const time: Amount = (tally) => tally.time;
  const deliveries: Amount = (tally) => tally.deliveries;
  const measure = (expected: number | "", top: Amount, bottom: Amount): Measure => ({
    predicted: expected,
    ...ratio(batches, top, bottom),
  });
  const fact = (simulated: number): Measure => ({ predicted: "", simulated, margin: "" });
  const total = (amount: Amount): Measure => fact(batches.reduce((sum, tally) => sum + amount(tally), 0));
  return {
    fillRate: measure(predicted.fillRate, met, (tally) => tally.demand),
    stockoutProbability: measure(predicted.stockoutProbability, (tally) => tally.stockouts, deliveries),
    averageOnHand: measure(predicted.averageOnHand, (tally) => tally.onHandArea, time),
    peakOnHand: measure(predicted.peakOnHand, (tally) => tally.peakSum, deliveries),
    totalCost: measure(costs.totalCost, (tally) => tally.buyerCost + tally.vendorCost, time),
    buyerCost: measure(costs.buyerCost, (tally) => tally.buyerCost, time),
    vendorCost: measure(costs.vendorCost, (tally) => tally.vendorCost, time),
    capacityExceeded: measure("", (tally) => tally.overCapacity, deliveries),
    highestOnHand: fact(Math.max(startingNet, ...batches.map(({ highest }) => highest))),
    startingStock: fact(Math.max(0, startingNet)),
    deliveries: total(deliveries),
    periods: total(time),
  };
}
