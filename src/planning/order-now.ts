import { type Finding, warning } from "../common/findings";
import { counted, exact } from "../common/format";
import { sumOver } from "../common/lists";
import { DemandDistribution } from "../forecasting/distribution";
import type { ComingDemand, Moments } from "../forecasting/forecast";
import { orderFor, roundedOrder } from "../simulation/ordering-rule";
import { NOTES } from "./constants";
import type { Levels, OpenOrder, Terms } from "./terms";

/** What the forecast says of the time until today's order arrives. It is plain data, and holds for any levels. */
export interface LeadTimeLoss {
  /** The demand that the stock and the open orders will not meet in that time. */
  expected: number;
  demand: Moments;
  /** The mean demand of the review that follows. */
  nextReview: number;
  /** The mean demand that goes unmet after that time, while an open order that counts is still awaited. */
  awaited: number;
  /** The capacity, less the room that the orders which come too late to count will need. */
  capacity: number;
}

/** The open orders that come too late to count, and yet need room within a capacity. */
function needingRoom({ openOrders = [], lead, review, capacity }: Terms): OpenOrder[] {
  return capacity === Infinity ? [] : openOrders.filter(({ due }) => due > lead + review);
}

/** How many buckets from today the forecast must reach, for today's order. */
export function horizonOf(terms: Terms): number {
  return needingRoom(terms).reduce((last, { due }) => Math.max(last, due), terms.lead + terms.review);
}

function shortfallOf({ mean, deviation }: Moments, supply: number): number {
  return new DemandDistribution().setMoments(mean, deviation).shortfall(Math.max(0, supply));
}

/**
 * A delivery cannot serve those who came before it. So the loss is the largest gap between demand and supply that
 * stands just before one. Undefined without onHand and the dates of the open orders.
 */
export function leadTimeLossOf(forecast: ComingDemand, terms: Terms, elapsed: number): LeadTimeLoss | undefined {
  const { onHand, openOrders, lead, review } = terms;
  if (onHand === undefined || !openOrders) return undefined;
  const demandUntil = (time: number): Moments => forecast.over(elapsed, elapsed + time);
  const arriving = (counts: (due: number) => boolean): number =>
    sumOver(openOrders, ({ quantity, due }) => (counts(due) ? quantity : 0));
  const supplyBefore = (time: number): number => onHand + arriving((due) => due < time);
  const gapAt = (time: number): number => shortfallOf(demandUntil(time), supplyBefore(time));
  const deliveries = new Set(openOrders.map(({ due }) => due).filter((due) => due < lead));
  const expected = Math.max(...[...deliveries, lead].map(gapAt));
  const sellableUntil = (time: number): number => demandUntil(time).mean - (1 - terms.backorderFraction) * expected;
  const roomAt = (time: number): number =>
    Math.max(0, terms.capacity - arriving((due) => due > lead + review && due <= time));
  const late = openOrders.filter(({ due }) => due > lead && due <= lead + review);
  return {
    expected,
    awaited: late.reduce((most, { due }) => Math.max(most, sellableUntil(due) - supplyBefore(due)), 0),
    capacity: needingRoom(terms).reduce(
      (least, { due }) => Math.min(least, Math.floor(sellableUntil(due) + roomAt(due))),
      terms.capacity,
    ),
    demand: demandUntil(lead),
    nextReview: forecast.over(elapsed + lead, elapsed + lead + review).mean,
  };
}

/**
 * Today's order under these levels, be they the plan's or the planner's own. Undefined without onHand.
 *
 * Stock that arrives after a sale is lost cannot win it back, so the order leaves such sales out. The levels already
 * allow for what is lost from the usual position, a review's demand under the max, so only the rest counts.
 */
export function orderNow({ min, max }: Levels, terms: Terms, loss?: LeadTimeLoss): number | undefined {
  if (terms.onHand === undefined) return undefined;
  const unusual = loss ? Math.max(0, loss.expected - shortfallOf(loss.demand, max - loss.nextReview)) : 0;
  // An empty shelf of a stocked row always gets something.
  const lost = Math.min(Math.round((1 - terms.backorderFraction) * unusual), Math.max(0, max - 1));
  const { packSize, minOrderQuantity } = terms;
  const limits = { packSize, minOrderQuantity, capacity: loss?.capacity ?? terms.capacity };
  return orderFor(terms.onHand + terms.onOrder, min, max - lost, limits);
}

/** What a planner should know of today's order. */
export function orderFindings(order: number | undefined, terms: Terms, loss?: LeadTimeLoss): Finding[] {
  if (order === undefined) return [];
  const { onHand, onOrder, openOrders = [], lead, review } = terms;
  const findings: Finding[] = [];
  const owed = -(onHand! + onOrder + order);
  if (owed > 0)
    findings.push(
      warning(
        "backordersWait",
        `${counted(owed, "unit")} ${owed === 1 ? "stays" : "stay"} owed, since an order of ${exact(roundedOrder(order + owed, terms))} would break a limit or leave stock that is not wanted.`,
      ),
    );
  const distant = sumOver(openOrders, ({ quantity, due }) => (due > lead + review ? quantity : 0));
  const takesRoom = loss && loss.capacity < terms.capacity;
  if (distant > 0 && (order > 0 || takesRoom))
    findings.push(
      warning(
        "dueTooLate",
        `${exact(distant)} on order come too late to count${takesRoom ? ", and room is kept for them" : ""}. Ask to have them sooner.`,
      ),
    );
  if (loss && loss.awaited - order >= Math.max(1, NOTES.markedShortage * loss.nextReview))
    findings.push(
      warning(
        "dueTooLate",
        `it will be about ${counted(Math.round(loss.awaited - order), "unit")} short before an open order arrives. Ask to have that sooner.`,
      ),
    );
  return findings;
}

/** True of what `orderFindings` gives, which no longer holds once the levels change. */
export function isAboutOrder({ code }: Finding): boolean {
  return code === "backordersWait" || code === "dueTooLate";
}
