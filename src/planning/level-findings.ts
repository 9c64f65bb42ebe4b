import { type Finding, warning } from "../common/findings";
import { counted, exact, percent, rounded } from "../common/format";
import { bucketName } from "../demand/calendar";
import type { History } from "../demand/history";
import type { TimeScale } from "../forecasting/time-scale";
import { roundedOrder } from "../simulation/ordering-rule";
import type { Assessed } from "./assessment";
import { NOTES } from "./constants";
import type { Decision } from "./decider";

/** The most that was ever sold in `span` buckets in a row. A younger row is taken to keep its pace for a whole span. */
export function mostSoldIn(history: History, span: number): number {
  const width = Math.ceil(span);
  let [sold, most] = [0, 0];
  for (let bucket = 0; bucket < history.length; bucket++) {
    sold += Math.max(0, history[bucket] || 0) - (bucket >= width ? Math.max(0, history[bucket - width] || 0) : 0);
    most = Math.max(most, sold);
  }
  return most * Math.max(1, span / (history.length - history.findIndex((units) => units > 0)));
}

function sellingOut({ soldOut }: Assessed, timeScale: TimeScale): Finding[] {
  if (soldOut === 0) return [];
  const lasting = counted(soldOut, bucketName(timeScale.bucketDays));
  return [
    warning(
      "sellingOut",
      `for ${lasting}, its sales have been as even as deliveries. If the shelf kept running empty, demand is higher than they show: raise its levels for some weeks.`,
    ),
  ];
}

function aboveHistory({ row, series, eventFactor }: Assessed, min: number): Finding[] {
  const { terms } = row;
  const history = series.estimated ?? row.history;
  const span = terms.lead + terms.review;
  const most = mostSoldIn(history, span);
  const allowed = Math.max(1, terms.demandFactor) * Math.max(1, eventFactor) * (1 + terms.leadSd / span) * most;
  if (eventFactor === Infinity || min <= Math.max(NOTES.farAbove * allowed, allowed + NOTES.fewUnits)) return [];
  const sold = history.length - series.first < span ? "at its pace so far it sells" : "it never sold more than";
  return [
    warning("aboveHistory", `the min is ${exact(min)}, and ${sold} ${rounded(most)} in a lead time and a review.`),
  ];
}

function soldRegularly(recent: History): boolean {
  return recent.filter((units) => units > 0).length >= NOTES.recentSales;
}

/** A few large sales of long ago can set the safety stock of a row that is now small and regular. */
function aboveRecent({ row, series, forecast }: Assessed, min: number, timeScale: TimeScale): Finding[] {
  const span = row.terms.lead + row.terms.review;
  const buckets = Math.max(NOTES.recentSales * timeScale.memoryUnit, Math.ceil(span));
  const recent = row.history.slice(-buckets);
  if (row.history.length - series.first <= buckets || !soldRegularly(recent)) return [];
  const most = mostSoldIn(recent, span);
  if (min <= NOTES.farAboveRecent * Math.max(most, forecast * span) + NOTES.fewUnits) return [];
  const lasting = counted(buckets, bucketName(timeScale.bucketDays));
  return [
    warning(
      "aboveRecent",
      `the min is ${exact(min)} because of older sales. In the last ${lasting} it sold at most ${rounded(most)} in a lead time and a review.`,
    ),
  ];
}

/** Steadier rows may meet a shared target by themselves, and costs may drop a row. A regular seller that is left short then sells ever less. */
function leftShort(
  { row: { history, terms } }: Assessed,
  { policy, fillRate }: Decision,
  { memoryUnit }: TimeScale,
): Finding[] {
  if (terms.targetFillRate ? fillRate >= NOTES.leftShort * terms.targetFillRate : policy.lot > 0) return [];
  if (!soldRegularly(history.slice(-NOTES.recentSales * memoryUnit))) return [];
  const cause = terms.targetFillRate
    ? "other rows meet the target more cheaply"
    : "it does not earn its stock under this goal";
  return [
    warning(
      "lowFillRate",
      `it sells regularly and fills ${percent(fillRate)}, since ${cause}. Set minFillRate to keep it stocked.`,
    ),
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
  if (least > 1 && cover > NOTES.far * terms.maxCover)
    return [
      warning(
        "limitedByLeastOrder",
        `${exact(least)} units last ${rounded(cover * bucketDays)} days${policy.lot ? "" : ", so it is not stocked"}.`,
      ),
    ];
  return [];
}

/** What a planner should know of a row's min and max. */
export function levelFindings(assessed: Assessed, decision: Decision, timeScale: TimeScale): Finding[] {
  if (assessed.row.terms.demandFactor === 0) return [warning("notStocked", "demandFactor is 0.")];
  if (assessed.hasEnded)
    return [warning("noLongerSold", "by its events, it sells nothing once an order could arrive.")];
  if (assessed.signs?.isRunningDown || assessed.forecast === 0) return [];
  const above = aboveHistory(assessed, decision.policy.min);
  const limits = limitFindings(assessed, decision, timeScale.bucketDays);
  // A row that sells on one weekday fills next to nothing of the next to nothing that is forecast for the others.
  const isDue = assessed.forecast >= NOTES.due * assessed.series.mean;
  const short = limits.length > 0 ? limits : leftShort(assessed, decision, timeScale);
  return [
    ...(above.length > 0 ? above : aboveRecent(assessed, decision.policy.min, timeScale)),
    ...sellingOut(assessed, timeScale),
    ...short.filter(({ code }) => isDue || (code !== "outOfReach" && code !== "lowFillRate")),
  ];
}
