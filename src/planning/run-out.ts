// What a row's stock and open orders come to, if nothing more is ordered. Times are in buckets from today.
import { type Finding, warning } from "../common/findings";
import { counted } from "../common/format";
import { sumOver } from "../common/lists";
import { INSTANT } from "../simulation/stock-walk";
import { changedTerms, type Levels, type OpenOrder, type Terms } from "./terms";

/** The time in which so many units will be sold. Undefined if they never will. */
export type Cover = (units: number) => number | undefined;

/** Stock that lasts longer has no date worth giving. */
const MOST_DAYS = 3650;

/** A time in whole days. Undefined if it is not in sight. */
export function wholeDays(time: number | undefined, bucketDays: number): number | undefined {
  const days = Math.floor(time! * bucketDays + 1e-6);
  return days <= MOST_DAYS ? days : undefined;
}

const byDue = (orders: readonly OpenOrder[]): OpenOrder[] =>
  [...orders].sort((first, second) => first.due - second.due || first.quantity - second.quantity);

/** When the expected stock is first 0. Units on order without dates are taken to come before that. */
export function runOutOf({ onHand, onOrder, openOrders }: Terms, coverOf: Cover): number | undefined {
  if (onHand === undefined) return undefined;
  let supply = onHand + (openOrders ? 0 : onOrder);
  for (const { quantity, due } of byDue(openOrders ?? [])) {
    const cover = coverOf(supply);
    if (cover === undefined || cover < due - INSTANT) return cover;
    supply += quantity;
  }
  return coverOf(supply);
}

/** Says so, if the stock lasts until the open orders are due, but not until they usually come. */
export function likelyLateFindings(
  terms: Terms,
  coverOf: Cover,
  runOut: number | undefined,
  bucketDays: number,
): Finding[] {
  const { openOrders, delayDays } = terms;
  if (!delayDays || !openOrders?.length) return [];
  const likely = openOrders.map(({ quantity, due, likely: time = due }) => ({ quantity, due: time }));
  const days = wholeDays(runOutOf(changedTerms(terms, { openOrders: likely }), coverOf), bucketDays);
  if (days === undefined || days >= (wholeDays(runOut, bucketDays) ?? Infinity)) return [];
  return [
    warning(
      "usuallyLate",
      `its supplier comes about ${counted(delayDays, "day")} after the due day. If so again, the stock runs out in ${counted(days, "day")}.`,
    ),
  ];
}

export interface OrderNeed extends OpenOrder {
  /** The stock on hand and the earlier orders. */
  before: number;
  /** When those will be down to the safety stock, and gone. Undefined for never. */
  wanted?: number;
  needed?: number;
  /** When they and this one will be gone. */
  lasting?: number;
}

/** `soldUntil` gives the mean demand from today. Sales that are lost before a delivery do not use it up. */
export function needsOf(
  { onHand, openOrders, backorderFraction }: Terms,
  safetyStock: number,
  coverOf: Cover,
  soldUntil: (time: number) => number,
): OrderNeed[] {
  if (onHand === undefined) return [];
  let supply = onHand;
  return byDue(openOrders ?? []).map((order) => {
    const need = {
      ...order,
      before: supply,
      wanted: coverOf(supply - Math.max(0, safetyStock)),
      needed: coverOf(supply),
      lasting: coverOf(supply + order.quantity),
    };
    const lost = need.needed! < order.due ? Math.max(0, soldUntil(order.due) - Math.max(0, supply)) : 0;
    supply += order.quantity + (1 - backorderFraction) * lost;
    return need;
  });
}

/** The stock on hand and all that is on order, beyond the max and one lot. */
export function excessOf({ min, max }: Levels, { onHand, onOrder, openOrders, packSize }: Terms): number | undefined {
  if (onHand === undefined) return undefined;
  const lot = max && max - min + packSize - 1;
  return Math.max(0, onHand + (openOrders ? sumOver(openOrders, ({ quantity }) => quantity) : onOrder) - max - lot);
}
