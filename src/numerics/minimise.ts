import { findRoot } from "./roots";

const MAX_STEPS = 400;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A slope this close to 0, on the scale that `descend` asks for, counts as the bottom. */
export const LEVEL = 1e-11;

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

/**
 * Walks downhill from `start` to a local minimum or a bound, over positive x.
 * It is quickest when `slope` is scaled to resemble (x / best)² − 1, as a lot-size cost's can be: each step then
 * treats the slope as a straight line in x², and jumps to where that line is 0.
 *
 * @example
 * descend((x) => (x / 5) ** 2 - 1, 1, 0, Infinity); // 5
 */
export function descend(slope: (x: number) => number, start: number, lower: number, upper: number): number {
  let x = clamp(start, lower, upper);
  let here = slope(x);
  let squaredRatio = 1 / Math.max(1 + here, 0);

  for (let step = 0; step < MAX_STEPS && !Number.isNaN(here); step++) {
    const next = clamp(x * Math.sqrt(clamp(squaredRatio, 1 / 16, 16)), lower, upper);
    if (Math.abs(here) <= LEVEL || next === x) return x;
    const there = slope(next);
    if (there > 0 !== here > 0) return findRoot(slope, x, next, here, there, LEVEL);
    // How many more steps of this size the line needs to reach 0. If the slope has not eased, take four.
    const reach = Math.abs(there) < Math.abs(here) ? there / (here - there) : 4;
    squaredRatio = 1 + (1 - (x / next) ** 2) * reach;
    x = next;
    here = there;
  }
  throw new RangeError(`No minimum was found from ${start}.`);
}

/** Golden-section search for a minimum between two points. It needs no slope, so kinks do no harm. */
export function goldenSection(f: (x: number) => number, from: number, to: number): number {
  let left = to - GOLDEN * (to - from);
  let right = from + GOLDEN * (to - from);
  let atLeft = f(left);
  let atRight = f(right);
  // Each step keeps 62% of the interval, so 44 leave under a billionth.
  for (let step = 0; step < 44; step++) {
    if (atLeft <= atRight) {
      to = right;
      right = left;
      atRight = atLeft;
      left = to - GOLDEN * (to - from);
      atLeft = f(left);
    } else {
      from = left;
      left = right;
      atLeft = atRight;
      right = from + GOLDEN * (to - from);
      atRight = f(right);
    }
  }
  return atLeft <= atRight ? left : right;
}

/** The first item with the lowest cost. */
export function cheapest<Item>(items: readonly Item[], cost: (item: Item) => number): Item {
  let best = items[0];
  if (items.length === 1) return best;
  let lowest = Infinity;
  for (const item of items) {
    const value = cost(item);
    if (value < lowest) [best, lowest] = [item, value];
  }
  return best;
}
