import TinyQueue from "tinyqueue";
import { sumOver } from "../../common/lists";
import { evenOut, type Load, unitsIn } from "./loads";
import { leastOrderOf, positionOf, type Shelf, shortageChance } from "./shelf";

/** A shortage is likely from this chance on. */
const LIKELY = 0.5;

/** One order's loads, and the units that the least load took from its orders or added to them. */
export interface Dispatch {
  loads: Load[];
  held: Map<Shelf, number>;
  added: Map<Shelf, number>;
}

function canWait(light: Load, loads: readonly Load[]): boolean {
  const valueOf = (load: Load): number => sumOver([...load.units], ([{ terms }, units]) => units * terms.unitCost);
  const [first] = light.units.keys();
  const left = sumOver(loads, (load) => (load === light ? 0 : valueOf(load)));
  if (left > 0 && left < first?.shipping.minOrderValue) return false;
  return [...light.units].every(([shelf, units]) => {
    const rest = unitsIn(loads, shelf) - units;
    return (rest === 0 || rest >= leastOrderOf(shelf)) && shortageChance(shelf, rest) < LIKELY;
  });
}

/** The packs that will sell soonest, enough to make up a least load. Undefined if there are not enough. */
function topUpFor(
  light: Load,
  loads: readonly Load[],
  shelves: readonly Shelf[],
  stockLeft: (shelf: Shelf) => number,
): Map<Shelf, number> | undefined {
  const extra = new Map<Shelf, number>();
  const queue = new TinyQueue<{ index: number; soldAt: number; step: number }>(
    [],
    (first, second) => first.soldAt - second.soldAt || first.index - second.index,
  );
  /** How much more the shelf, the vendor and the most cover allow. */
  function limitOf(shelf: Shelf): number {
    const { capacity, lead, review, maxCover } = shelf.terms;
    const most = Math.min(capacity, shelf.forecast * (lead + review + maxCover));
    return Math.min(most - positionOf(shelf) - unitsIn(loads, shelf), stockLeft(shelf) - (extra.get(shelf) ?? 0));
  }
  function offer(index: number): void {
    const shelf = shelves[index];
    const step = light.unitsOf(shelf) ? shelf.terms.packSize : leastOrderOf(shelf);
    const soldAt = (positionOf(shelf) + unitsIn(loads, shelf) + step) / shelf.forecast;
    if (shelf.isStocked && step <= limitOf(shelf)) queue.push({ index, soldAt, step });
  }
  shelves.forEach((_, index) => offer(index));
  while (light.missing > 0 && queue.length > 0) {
    const { index, step } = queue.pop()!;
    const shelf = shelves[index];
    if (step > light.roomFor(shelf)) continue;
    // Far from the least load, it takes many packs at a time.
    const allowed = light.packsWithin(limitOf(shelf) * light.weightOf(shelf), shelf);
    const stride = Math.min(
      allowed,
      light.packsReaching(light.missing / (16 * shelves.length), shelf),
      light.roomFor(shelf),
    );
    const units = Math.max(step, stride);
    light.add(shelf, units);
    extra.set(shelf, (extra.get(shelf) ?? 0) + units);
    offer(index);
  }
  if (light.missing <= 0) return extra;
  for (const [shelf, units] of extra) light.add(shelf, -units);
  return undefined;
}

/**
 * Deals with each load that is under the least. It is evened out with the others; else held back, if no shortage is
 * likely; else topped up; else it goes as it is. `vendorLeft` has each item's unclaimed stock, and top-ups come off it.
 */
export function meetLeastLoad(packed: Load[], shelves: readonly Shelf[], vendorLeft: Map<string, number>): Dispatch {
  const dispatch: Dispatch = { loads: packed, held: new Map(), added: new Map() };
  const count = (tally: Map<Shelf, number>, shelf: Shelf, units: number): void =>
    void tally.set(shelf, (tally.get(shelf) ?? 0) + units);
  for (const light of [...packed].reverse()) {
    const moveBack = evenOut(light, dispatch.loads);
    if (light.missing <= 0) continue;
    moveBack();
    // What has been topped up for another load is not then held back from this one.
    if (canWait(light, dispatch.loads) && ![...light.units.keys()].some((shelf) => dispatch.added.has(shelf))) {
      dispatch.loads = dispatch.loads.filter((load) => load !== light);
      for (const [shelf, units] of light.units) count(dispatch.held, shelf, units);
      continue;
    }
    evenOut(light, dispatch.loads);
    for (const [shelf, units] of topUpFor(light, dispatch.loads, shelves, ({ item }) => vendorLeft.get(item)!) ?? []) {
      count(dispatch.added, shelf, units);
      vendorLeft.set(shelf.item, vendorLeft.get(shelf.item)! - units);
    }
  }
  return dispatch;
}
