import { groupsOf, sumOver } from "../../common/lists";
import { meetLeastLoad } from "./least-load";
import { Load, unitsIn } from "./loads";
import { orderKeyOf, type Shelf } from "./shelf";

/**
 * Treats each order to a supplier as one load that is counted in money: one under its least value is held back, or
 * topped up. Returns the new order of each shelf for which it changes.
 */
export function meetLeastValues(shelves: readonly Shelf[]): Map<Shelf, number> {
  const vendorLeft = new Map(
    [...groupsOf(shelves, ({ item }) => item)].map(([item, own]) => [
      item,
      own[0].shipping.vendorStock - sumOver(own, ({ order }) => order),
    ]),
  );
  const changed = new Map<Shelf, number>();
  for (const group of groupsOf(shelves, orderKeyOf).values()) {
    const order = new Load(Infinity, group[0].shipping.minOrderValue, ({ terms }) => terms.unitCost);
    for (const shelf of group) order.add(shelf, shelf.order);
    if (order.units.size === 0 || order.missing <= 0) continue;
    const { loads } = meetLeastLoad([order], group, vendorLeft);
    for (const shelf of group) if (unitsIn(loads, shelf) !== shelf.order) changed.set(shelf, unitsIn(loads, shelf));
  }
  return changed;
}
