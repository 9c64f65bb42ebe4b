import { type Task, within } from "../../common/task";

export interface Crossing {
  at: number;
  /** The values on either side, where the curve leaps over the target. Undefined stands for no result. */
  jump?: [before: number | undefined, after: number | undefined];
}

export interface Search {
  crossings: Crossing[];
  /** The extremes that the curve reached. */
  lowest: number;
  highest: number;
}

/** How closely a curve is looked at. */
export interface Fineness {
  scanPoints: number;
  /** Of the step between two of those. */
  halvings: number;
  /** A smaller leap, as a share of the target, is a crossing like any other. */
  leastJump: number;
  /** The steps are even, however wide the span. */
  isEven: boolean;
}

/** Even steps over a narrow span, and even ratios over a wide one. */
export function scanPoints(from: number, to: number, count: number, isEven: boolean): number[] {
  const start = from > 0 ? from : to * 1e-9;
  const byRatio = !isEven && to / start > 20;
  const points = Array.from({ length: count }, (_, index) => {
    const share = index / (count - 1);
    return byRatio ? start * (to / start) ** share : from + share * (to - from);
  });
  return [from, ...points.slice(1, -1), to];
}

/** Finds where a curve, which may have steps and gaps, meets or leaps over `target`. `known` is also looked at. */
export function* findCrossings(
  curve: (x: number) => Task<number | undefined>,
  target: number,
  from: number,
  to: number,
  known: number,
  fineness: Fineness,
): Task<Search> {
  const search: Search = { crossings: [], lowest: Infinity, highest: -Infinity };
  interface Sample {
    x: number;
    value: number | undefined;
    /** −1 below the target, 0 on it, 1 above it, and undefined with no result. */
    side: number | undefined;
  }
  let progress = 0;
  function* sample(x: number): Task<Sample> {
    const value = yield* within(progress, progress, curve(x));
    if (value === undefined) return { x, value, side: undefined };
    search.lowest = Math.min(search.lowest, value);
    search.highest = Math.max(search.highest, value);
    return { x, value, side: Math.abs(value - target) <= 1e-12 * Math.abs(target) ? 0 : Math.sign(value - target) };
  }

  // Narrows every change of side, the edges of gaps included, until its two samples touch.
  const changes: [Sample, Sample][] = [];
  let budget = (fineness.scanPoints / 6 + 2) * fineness.halvings;
  function* narrow(left: Sample, right: Sample, halvings: number): Task<void> {
    if (left.side === right.side) return;
    const middle = (left.x + right.x) / 2;
    if (halvings === 0 || middle <= left.x || middle >= right.x || budget-- <= 0)
      return void changes.push([left, right]);
    const between = yield* sample(middle);
    yield* narrow(left, between, halvings - 1);
    yield* narrow(between, right, halvings - 1);
  }

  const scanned = scanPoints(from, to, fineness.scanPoints, fineness.isEven);
  const points = [...scanned, ...(known > from && known < to ? [known] : [])].sort((left, right) => left - right);
  let previous = yield* sample(points[0]);
  if (previous.side === 0) search.crossings.push({ at: previous.x });
  for (const [index, x] of points.slice(1).entries()) {
    progress = index / points.length;
    const next = yield* sample(x);
    yield* narrow(previous, next, fineness.halvings);
    previous = next;
  }

  let beforeGap: Sample | undefined;
  for (const [left, right] of changes) {
    let crossing: Crossing | undefined;
    if (left.side === 0 || right.side === 0) {
      crossing = { at: left.side === 0 ? left.x : right.x };
    } else if (right.side === undefined) {
      beforeGap = left;
    } else if (left.side === undefined) {
      if (beforeGap && beforeGap.side !== right.side)
        crossing = { at: beforeGap.x, jump: [beforeGap.value, undefined] };
    } else {
      const isJump =
        Math.abs(right.value! - left.value!) >
        fineness.leastJump * (Math.abs(target) || search.highest - search.lowest);
      crossing = isJump ? { at: right.x, jump: [left.value, right.value] } : { at: right.x };
    }
    const last = search.crossings.at(-1);
    if (crossing && !(last && Math.abs(last.at - crossing.at) <= 1e-6 * crossing.at)) search.crossings.push(crossing);
  }
  return search;
}
