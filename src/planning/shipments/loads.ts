import { sumOver } from "../../common/lists";
import { leastOrderOf, type Shelf, shortageChance } from "./shelf";

/** Weights such as 0.1 do not add up exactly. */
const ROUNDING = 1e-9;

/** What goes to one location in one go. */
export class Load {
  readonly units = new Map<Shelf, number>();
  weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly least: number,
    readonly weightOf: (shelf: Shelf) => number = ({ shipping }) => shipping.unitLoad,
  ) {}

  /** The weight that it lacks to be a least load. Negative where it has some to spare. */
  get missing(): number {
    return this.least * (1 - ROUNDING) - this.weight;
  }

  /** Negative units are taken out. */
  add(shelf: Shelf, units: number): void {
    const total = this.unitsOf(shelf) + units;
    if (total > 0) this.units.set(shelf, total);
    else this.units.delete(shelf);
    this.weight += units * this.weightOf(shelf);
  }

  unitsOf(shelf: Shelf): number {
    return this.units.get(shelf) ?? 0;
  }

  /** The units, in whole packs, that still fit. */
  roomFor(shelf: Shelf): number {
    return this.packsWithin(this.capacity * (1 + ROUNDING) - this.weight, shelf);
  }

  /** The units of the most packs that weigh no more than this. */
  packsWithin(weight: number, shelf: Shelf): number {
    return Math.max(0, Math.floor(weight / this.weightOf(shelf) / shelf.terms.packSize)) * shelf.terms.packSize;
  }

  /** The units of the fewest packs that weigh at least this. */
  packsReaching(weight: number, shelf: Shelf): number {
    return Math.ceil(weight / this.weightOf(shelf) / shelf.terms.packSize) * shelf.terms.packSize;
  }
}

/** Each order goes into the first loads with room. Its parts are each a least order, unless the load's size rules that out. */
function firstFit(shelves: readonly Shelf[], sent: ReadonlyMap<Shelf, number>): Load[] {
  const loads: Load[] = [];
  for (const shelf of shelves) {
    const least = leastOrderOf(shelf);
    for (let index = 0, left = sent.get(shelf)!; left > 0; index++) {
      const load = (loads[index] ??= new Load(shelf.shipping.loadCapacity, shelf.shipping.minLoad));
      const room = load.roomFor(shelf);
      const part = left <= room ? left : Math.min(room, left - least);
      const units = part >= Math.min(least, left) ? part : load.units.size ? 0 : room;
      load.add(shelf, units);
      left -= units;
    }
  }
  return loads;
}

/**
 * Packs one location's orders. The most urgent go first, so that a light last load holds what can best wait.
 * If putting the largest packs first saves a load, it does that instead.
 */
export function packLoads(shelves: readonly Shelf[], sent: ReadonlyMap<Shelf, number>): Load[] {
  const due = shelves.filter((shelf) => sent.get(shelf));
  const by = (rank: (shelf: Shelf) => number): Shelf[] =>
    due
      .map((shelf) => ({ shelf, rank: rank(shelf) }))
      .sort((first, second) => second.rank - first.rank)
      .map(({ shelf }) => shelf);
  const urgentFirst = firstFit(
    by((shelf) => shortageChance(shelf, 0)),
    sent,
  );
  if (urgentFirst.length < 2) return urgentFirst;
  const largestFirst = firstFit(
    by((shelf) => leastOrderOf(shelf) * shelf.shipping.unitLoad),
    sent,
  );
  return largestFirst.length < urgentFirst.length ? largestFirst : urgentFirst;
}

/** Moves packs into a light load from those that can spare them. Returns the way to move them back. */
export function evenOut(light: Load, loads: readonly Load[]): () => void {
  const moves: [Load, Shelf, number][] = [];
  for (const other of loads) {
    for (const [shelf, units] of [...other.units].reverse()) {
      if (light.missing <= 0 || other.missing >= 0) break;
      const least = leastOrderOf(shelf);
      const most = Math.min(light.roomFor(shelf), light.packsWithin(-other.missing, shelf));
      const wanted = Math.max(light.packsReaching(light.missing, shelf), least - light.unitsOf(shelf));
      const moved = units <= most && units - wanted < least ? units : Math.min(wanted, most, units - least);
      if (moved <= 0 || light.unitsOf(shelf) + moved < least) continue;
      other.add(shelf, -moved);
      light.add(shelf, moved);
      moves.push([other, shelf, moved]);
    }
  }
  return () =>
    moves.forEach(([other, shelf, moved]) => {
      other.add(shelf, moved);
      light.add(shelf, -moved);
    });
}

export function unitsIn(loads: readonly Load[], shelf: Shelf): number {
  return sumOver(loads, (load) => load.unitsOf(shelf));
}
