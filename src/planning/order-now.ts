import { type Finding, warning } from "../common/findings";
import { counted, exact } from "../common/format";
import { sumOver } from "../common/lists";
import { DemandDistribution } from "../forecasting/distribution";
import type { Forecast, Moments } from "../forecasting/forecast";
import { orderFor, roundedOrder } from "../simulation/ordering-rule";
import type { Levels, Terms } from "./terms";

/** What the forecast says of the time until today's order arrives. It is plain data, and holds for any levels. */
export interface LeadTimeLoss {
  /** The demand that the stock and the open orders will not meet in that time. */
  expected: number;
  demand: Moments;
  /** The mean demand of the review that follows. */
  nextReview: number;
}

function shortfallOf({ mean, deviation }: Moments, supply: number): number {
  return new DemandDistribution().setMoments(mean, deviation).shortfall(Math.max(0, supply));
}

/**
 * A delivery cannot serve those who came before it. So the loss is the largest gap between demand and supply that
 * stands just before one. Undefined without onHand and the dates of the open orders.
 */
export function leadTimeLossOf(forecast: Forecast, terms: Terms, elapsed: number): LeadTimeLoss | undefined {
  const { onHand, openOrders, lead, review } = terms;
  if (onHand === undefined || !openOrders) return undefined;
  const gapAt = (time: number): number =>
    shortfallOf(
      forecast.over(elapsed, elapsed + time),
      onHand + sumOver(openOrders, ({ quantity, due }) => (due < time ? quantity : 0)),
    );
  const deliveries = new Set(openOrders.map(({ due }) => due).filter((due) => due < lead));
  return {
    expected: Math.max(...[...deliveries, lead].map(gapAt)),
    demand: forecast.over(elapsed, elapsed + lead),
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
  return orderFor(terms.onHand + terms.onOrder, min, max - lost, terms);
}

/** What a planner should know of today's order. */
export function orderFindings(order: number | undefined, terms: Terms): Finding[] {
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
  if (distant > 0 && order > 0)
    findings.push(
      warning(
        "dueTooLate",
        `${exact(distant)} on order come too late to count. Bringing them forward may spare this order.`,
      ),
    );
  return findings;
}

/** True of what `orderFindings` gives, which no longer holds once the levels change. */
export function isAboutOrder({ code }: Finding): boolean {
  return code === "backordersWait" || code === "dueTooLate";
}
