import type { Task } from "../../common/task";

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

const SCAN_POINTS = 600;
const HALVINGS = 70;

/** Even steps over a narrow span, and even ratios over a wide one. */
export function scanPoints(from: number, to: number, count: number): number[] {
  const start = from > 0 ? from : to * 1e-9;
  const byRatio = to / start > 20;
  const points = Array.from({ length: count }, (_, index) => {
    const share = index / (count - 1);
    return byRatio ? start * (to / start) ** share : start + share * (to - start);
  });
  return [from, ...points.slice(1, -1), to];
}

/** Finds where a curve, which may have steps and gaps, meets or leaps over `target`. `known` is also looked at. */
export function* findCrossings(
  curve: (x: number) => number | undefined,
  target: number,
  from: number,
  to: number,
  known: number,
): Task<Search> {
  const search: Search = { crossings: [], lowest: Infinity, highest: -Infinity };
  interface Sample {
    x: number;
    value: number | undefined;
    /** −1 below the target, 0 on it, 1 above it, and undefined with no result. */
    side: number | undefined;
  }
  const sample = (x: number): Sample => {
    const value = curve(x);
    if (value === undefined) return { x, value, side: undefined };
    search.lowest = Math.min(search.lowest, value);
    search.highest = Math.max(search.highest, value);
    return { x, value, side: Math.abs(value - target) <= 1e-12 * Math.abs(target) ? 0 : Math.sign(value - target) };
  };

  // Narrows every change of side, the edges of gaps included, until its two samples touch.
  const changes: [Sample, Sample][] = [];
  let budget = 100 * HALVINGS;
  const narrow = (left: Sample, right: Sample, halvings: number): void => {
    if (left.side === right.side) return;
    const middle = (left.x + right.x) / 2;
    if (halvings === 0 || middle <= left.x || middle >= right.x || budget-- <= 0)
      return void changes.push([left, right]);
    const between = sample(middle);
    narrow(left, between, halvings - 1);
    narrow(between, right, halvings - 1);
  };

  const points = [...scanPoints(from, to, SCAN_POINTS), ...(known > from && known < to ? [known] : [])].sort(
    (left, right) => left - right,
  );
  let previous = sample(points[0]);
  if (previous.side === 0) search.crossings.push({ at: previous.x });
  for (const [index, x] of points.slice(1).entries()) {
    const next = sample(x);
    narrow(previous, next, HALVINGS);
    previous = next;
    yield index / points.length;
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
      const isJump = Math.abs(right.value! - left.value!) > 1e-7 * (Math.abs(target) || search.highest - search.lowest);
      crossing = isJump ? { at: right.x, jump: [left.value, right.value] } : { at: right.x };
    }
    const last = search.crossings.at(-1);
    if (crossing && !(last && Math.abs(last.at - crossing.at) <= 1e-6 * crossing.at)) search.crossings.push(crossing);
  }
  return search;
}
