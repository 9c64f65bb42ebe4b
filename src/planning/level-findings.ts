import { type Finding, warning } from "../common/findings";
import { counted, exact, percent, rounded } from "../common/format";
import { sumOver } from "../common/lists";
import { bucketName } from "../demand/calendar";
import type { History } from "../demand/history";
import { roundedOrder } from "../simulation/ordering-rule";
import type { Assessed } from "./assessment";
import type { Decision } from "./goals";

/** A minimum order that lasts this many times the longest cover deserves a look. */
const FAR = 1.5;
/** So does a min of this many times the best sales, if it passes them by more than a few units. */
const FAR_ABOVE = 2;
const FEW_UNITS = 10;
/** Steady counts are this even over so many buckets about one time in a thousand. Small ones are more often. */
const SELLING_OUT = { buckets: 12, shareOfVariance: 0.15, leastUnits: 5 };

/** The most that was ever sold in `span` buckets in a row. */
export function mostSoldIn(history: History, span: number): number {
  const width = Math.ceil(span);
  let [sold, most] = [0, 0];
  for (let bucket = 0; bucket < history.length; bucket++) {
    sold += Math.max(0, history[bucket] || 0) - (bucket >= width ? Math.max(0, history[bucket - width] || 0) : 0);
    most = Math.max(most, sold);
  }
  return most;
}

/**
 * A shelf that empties before every delivery sells just what was delivered, and the plan orders that again. Its sales
 * then repeat themselves more evenly than chance allows, and than they used to.
 */
function sellingOut({ row: { terms }, series }: Assessed, bucketDays: number): Finding[] {
  const { demand, first, variance } = series;
  const from = demand.length - SELLING_OUT.buckets;
  const recent = demand.slice(from);
  if (from - first < SELLING_OUT.buckets || !recent.every((units) => units >= SELLING_OUT.leastUnits)) return [];
  const mean = sumOver(recent, (units) => units) / recent.length;
  for (let lag = 1; lag <= Math.ceil(terms.lead + terms.review); lag++) {
    const echo =
      recent.reduce((sum, units, at) => sum + (units - demand[from + at - lag]) ** 2, 0) / (2 * recent.length);
    if (echo < SELLING_OUT.shareOfVariance * Math.min(mean, variance))
      return [
        warning(
          "sellingOut",
          `for ${counted(recent.length, bucketName(bucketDays))}, its sales have been as even as deliveries. If the shelf ran empty, demand is higher: raise demandFactor.`,
        ),
      ];
  }
  return [];
}

function aboveHistory({ row, series }: Assessed, min: number): Finding[] {
  const { history, terms } = row;
  const span = terms.lead + terms.review;
  const share = Math.min(1, (history.length - series.first) / span);
  // A row that is younger than the span would have sold more in a whole one.
  const most = mostSoldIn(history, span) / share;
  const allowed = Math.max(1, terms.demandFactor) * most;
  if (min <= Math.max(FAR_ABOVE * allowed, allowed + FEW_UNITS)) return [];
  const sold = share < 1 ? "at its pace so far it sells" : "it never sold more than";
  return [
    warning("aboveHistory", `the min is ${exact(min)}, and ${sold} ${rounded(most)} in a lead time and a review.`),
  ];
}

function limitFindings({ row: { terms }, forecast }: Assessed, decision: Decision, bucketDays: number): Finding[] {
  const { policy, fillRate, isOutOfReach } = decision;
  const { capacity, minFillRate, targetFillRate, packSize } = terms;
  const least = roundedOrder(1, terms);
  const goal = Math.max(minFillRate, targetFillRate) || 0.95;
  const fills = `it fills ${percent(fillRate)}`;
  if (least > capacity)
    return [
      warning("limitedByCapacity", `the least order (${exact(least)}) does not fit capacity (${exact(capacity)}).`),
    ];
  if (policy.min + policy.lot + packSize > capacity && fillRate < goal)
    return [warning("limitedByCapacity", `within ${exact(capacity)} units, ${fills}.`)];
  if (fillRate < minFillRate) return [warning("outOfReach", `at the highest levels that make sense, ${fills}.`)];
  if (isOutOfReach)
    return [warning("outOfReach", `the rows with a target of ${percent(targetFillRate)} cannot meet it together.`)];
  const cover = least / forecast;
  if (least > 1 && cover > FAR * terms.maxCover)
    return [
      warning(
        "limitedByLeastOrder",
        `${exact(least)} units last ${rounded(cover * bucketDays)} days${policy.lot ? "" : ", so it is not stocked"}.`,
      ),
    ];
  return [];
}

/** What a planner should know of a row's min and max. */
export function levelFindings(assessed: Assessed, decision: Decision, bucketDays: number): Finding[] {
  if (assessed.row.terms.demandFactor === 0) return [warning("notStocked", "demandFactor is 0.")];
  if (assessed.signs?.isRunningDown || assessed.forecast === 0) return [];
  return [
    ...aboveHistory(assessed, decision.policy.min),
    ...sellingOut(assessed, bucketDays),
    ...limitFindings(assessed, decision, bucketDays),
  ];
}
