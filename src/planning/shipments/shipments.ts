import { groupsOf, sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import { allocate, type Claim } from "./allocation";
import { type Dispatch, meetLeastLoad } from "./least-load";
import { packLoads, unitsIn } from "./loads";
import { missedSales } from "./missed-sales";
import { leastOrderOf, orderKeyOf, type Shelf } from "./shelf";
import { type Transfer, transfersAmong } from "./transfers";

/** Stock that a held load frees is shared out again, up to this many times. */
const MOST_ROUNDS = 4;
/** Where packs are equally sure to sell, or not to, this much favours the order that has had the least of its share. */
const FAIRNESS = 1e-7;

/** What the vendor does about one shelf. The order, less `cut` and `held`, plus `added`, is what its parts add up to. */
export interface Delivery {
  shelf: Shelf;
  sent: number;
  /** Loads count from 1. A light one is under the least load. */
  parts: { load: number; units: number; isLight: boolean }[];
  cut: number;
  held: number;
  added: number;
  /** The expected sales that the cut loses, in units. */
  atRisk: number;
}

/** Shares an item's stock so that the most is sold. Nobody gets more than they want. */
export function shareStock(shelves: readonly Shelf[], wantedBy: (shelf: Shelf) => number): number[] {
  const { vendorStock } = shelves[0].shipping;
  if (sumOver(shelves, wantedBy) <= vendorStock) return shelves.map(wantedBy);
  const claims = shelves.map((shelf): Claim => {
    const most = wantedBy(shelf);
    return {
      least: leastOrderOf(shelf),
      step: shelf.terms.packSize,
      most,
      worth: (units) => FAIRNESS * units * (2 - units / (most || 1)) - missedSales(shelf, units),
    };
  });
  return allocate(claims, vendorStock);
}

function deliveryOf(shelf: Shelf, { loads, added }: Dispatch, held: number): Delivery {
  const sent = unitsIn(loads, shelf);
  // A top-up first makes good what was cut or held.
  const lacking = Math.max(0, shelf.order - sent);
  const cut = Math.max(0, lacking - held);
  return {
    shelf,
    sent,
    parts: loads.flatMap((load, index) =>
      load.units.has(shelf) ? { load: index + 1, units: load.unitsOf(shelf), isLight: load.missing > 0 } : [],
    ),
    cut,
    held: lacking - cut,
    added: added.has(shelf) ? Math.max(0, sent - shelf.order) : 0,
    atRisk: cut && missedSales(shelf, shelf.order - cut) - missedSales(shelf, shelf.order),
  };
}

/** Today's shipments: short stock is shared, loads are packed, and then locations help each other. */
export function* ship(shelves: readonly Shelf[]): Task<{ deliveries: Delivery[]; transfers: Transfer[] }> {
  const [byItem, byOrder] = [groupsOf(shelves, ({ item }) => item), groupsOf(shelves, orderKeyOf)];
  const wanted = new Map(shelves.map((shelf) => [shelf, shelf.order]));
  const [shares, held] = [new Map<Shelf, number>(), new Map<Shelf, number>()];
  const dispatches = new Map<string, Dispatch>();
  let toShare = [...byItem.values()];
  for (let round = 1; round <= MOST_ROUNDS && toShare.length > 0; round++) {
    for (const group of toShare) {
      shareStock(group, (shelf) => wanted.get(shelf)!).forEach((units, index) => shares.set(group[index], units));
      yield 0;
    }
    const left = new Map(
      [...byItem].map(([item, group]) => [
        item,
        group[0].shipping.vendorStock - sumOver(group, (shelf) => shares.get(shelf)!),
      ]),
    );
    const freed = new Set<string>();
    for (const [key, group] of byOrder) {
      const dispatch = meetLeastLoad(packLoads(group, shares), group, left);
      dispatches.set(key, dispatch);
      for (const [shelf, units] of dispatch.held) {
        shares.set(shelf, shares.get(shelf)! - units);
        wanted.set(shelf, shares.get(shelf)!);
        held.set(shelf, shelf.order - shares.get(shelf)!);
        freed.add(shelf.item);
      }
      yield 0.5;
    }
    toShare = [...freed]
      .map((item) => byItem.get(item)!)
      .filter((group) => group.some((shelf) => shares.get(shelf)! < wanted.get(shelf)!));
  }

  const deliveries = new Map(
    shelves.map((shelf) => [shelf, deliveryOf(shelf, dispatches.get(orderKeyOf(shelf))!, held.get(shelf) ?? 0)]),
  );
  const transfers: Transfer[][] = [];
  for (const group of byItem.values()) {
    transfers.push(transfersAmong(group, (shelf) => deliveries.get(shelf)!.sent));
    yield 0.5 + transfers.length / byItem.size / 2;
  }
  return { deliveries: [...deliveries.values()], transfers: transfers.flat() };
}
