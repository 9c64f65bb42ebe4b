import { sumOver } from "../../common/lists";
import { allocate, type Claim } from "./allocation";
import { missedSales } from "./missed-sales";
import { positionOf, type Shelf } from "./shelf";

/** A unit moves only if that gains more than this share of one sale. */
const LEAST_GAIN = 1e-6;

export interface Transfer {
  giver: Shelf;
  receiver: Shelf;
  units: number;
  /** Expected sales, in units: its share of those saved at the receiver, and of those put at risk at the giver. */
  saved: number;
  risked: number;
}

export function saleWorth({ terms }: Shelf): number {
  return terms.lostSaleCost || terms.price;
}

/** The units that each shelf gains, or gives if negative. All spare stock goes into one pool, which is then shared out. */
function movesOf(shelves: readonly Shelf[], sentTo: (shelf: Shelf) => number): number[] {
  // A location that gets the item from the vendor today gives none of it, and none gives an older item in its name.
  const spares = shelves.map((shelf) =>
    sentTo(shelf) ? 0 : Math.max(0, Math.floor(shelf.terms.onHand - Math.max(0, shelf.terms.inherited))),
  );
  const pool = sumOver(spares, Number);
  if (pool === 0) return spares;
  const claims = shelves.map((shelf, index): Claim => {
    const [sent, worth, spare] = [sentTo(shelf), saleWorth(shelf), spares[index]];
    const room = Math.floor(Math.max(0, shelf.terms.capacity - positionOf(shelf) - sent));
    const cost = shelf.shipping.transshipCost! + LEAST_GAIN * worth;
    return {
      least: 1,
      step: 1,
      most: Math.min(pool, spare + room),
      worth: (units) => -worth * missedSales(shelf, sent, units - spare) - cost * Math.max(0, units - spare),
    };
  });
  return allocate(claims, pool).map((units, index) => units - spares[index]);
}

/** The transfers of one item that gain most: the worth of the sales saved, less those put at risk, less the cost. */
export function transfersAmong(all: readonly Shelf[], sentTo: (shelf: Shelf) => number): Transfer[] {
  const shelves = all.filter(({ shipping }) => shipping.transshipCost !== undefined);
  if (shelves.length < 2) return [];
  const sides = movesOf(shelves, sentTo).flatMap((moved, index) => {
    const shelf = shelves[index];
    const change = moved && missedSales(shelf, sentTo(shelf)) - missedSales(shelf, sentTo(shelf), moved);
    return moved ? { shelf, moved, left: Math.abs(moved), salesPerUnit: change / moved } : [];
  });
  // Pairing the largest first keeps the lines few.
  sides.sort((first, second) => second.left - first.left);
  const givers = sides.filter(({ moved }) => moved < 0);
  const transfers: Transfer[] = [];
  for (const receiver of sides.filter(({ moved }) => moved > 0)) {
    while (receiver.left > 0) {
      const giver = givers.find(({ left }) => left >= receiver.left) ?? givers.find(({ left }) => left > 0)!;
      const units = Math.min(giver.left, receiver.left);
      giver.left -= units;
      receiver.left -= units;
      const [saved, risked] = [units * receiver.salesPerUnit, units * giver.salesPerUnit];
      transfers.push({ giver: giver.shelf, receiver: receiver.shelf, units, saved, risked });
    }
  }
  return transfers;
}
