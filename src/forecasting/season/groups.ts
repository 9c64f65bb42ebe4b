// A catalogue may hold summer goods, winter goods and goods with no season, which cancel in its total. So items are
// split into groups by the shape of their year (principal direction divisive partitioning: Boley, 1998).
import type { Task } from "../../common/task";
import { zeros } from "../../numerics/arrays";
import { GROUPS } from "../constants";
import type { Series } from "../series";
import type { TimeScale } from "../time-scale";
import { centredTrend } from "./centred-trend";

const MOST_PARTS = 13;
const LEAST_PARTS = 4;
/** Both searches below settle within this many rounds wherever there is a split to find. */
const ROUNDS = 8;

/** An item's demand in each part of the year, as the root of its ratio to the trend. `weight` is 1 / its noise. */
interface Profile {
  item: string;
  values: number[];
  weight: number;
}

function dot(first: readonly number[], second: readonly number[]): number {
  let sum = 0;
  for (let part = 0; part < first.length; part++) sum += first[part] * second[part];
  return sum;
}

function profileOf(item: string, rows: readonly Series[], parts: number, timeScale: TimeScale): Profile {
  const [sold, usual] = [zeros(parts), zeros(parts)];
  let weight = 0;
  for (const series of rows) {
    const { demand, first, mean, variance } = series;
    const expected = centredTrend(series, zeros(demand.length).fill(1), timeScale);
    const precision = mean / Math.max(variance, mean);
    for (let bucket = first; bucket < demand.length; bucket++) {
      if (!(expected[bucket] > 0)) continue;
      const years = (bucket + 0.5) / timeScale.year;
      const part = Math.floor((years - Math.floor(years)) * parts);
      sold[part] += precision * demand[bucket];
      usual[part] += precision * expected[bucket];
      weight += precision * expected[bucket];
    }
  }
  return { item, values: sold.map((units, part) => (usual[part] ? Math.sqrt(units / usual[part]) : 1)), weight };
}

function meanOf(profiles: readonly Profile[], parts: number): number[] {
  const sums = zeros(parts);
  let total = 0;
  for (const { values, weight } of profiles) {
    total += weight;
    for (let part = 0; part < parts; part++) sums[part] += weight * values[part];
  }
  return sums.map((sum) => sum / total);
}

/** The direction in which the profiles differ most, if they differ there by more than noise would. */
function principalDirection(profiles: readonly Profile[], centre: readonly number[]): number[] | undefined {
  const parts = centre.length;
  const scatter = centre.map(() => zeros(parts));
  for (const { values, weight } of profiles)
    for (let row = 0; row < parts; row++)
      for (let column = 0; column < parts; column++)
        scatter[row][column] += weight * (values[row] - centre[row]) * (values[column] - centre[column]);
  // Power iteration.
  let direction = scatter.reduce((best, row) => (dot(row, row) > dot(best, best) ? row : best));
  let largest = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const length = Math.sqrt(dot(direction, direction));
    const unit = direction.map((value) => value / length);
    direction = scatter.map((row) => dot(row, unit));
    largest = dot(direction, unit);
  }
  // One direction is this one, and one is lost because each profile has a mean near 1.
  const noise = (scatter.reduce((sum, row, part) => sum + row[part], 0) - largest) / (parts - 2);
  const largestByChance = noise * (1 + Math.sqrt(parts / profiles.length)) ** 2; // Marchenko and Pastur, 1967
  return largest > GROUPS.margin * largestByChance ? direction : undefined;
}

function* split(profiles: Profile[], parts: number, depth: number): Task<Profile[][]> {
  if (depth === 0 || profiles.length < 2 * GROUPS.leastItems) return [profiles];
  const centre = meanOf(profiles, parts);
  const direction = principalDirection(profiles, centre);
  if (!direction) return [profiles];
  // The cut moves until it lies midway between the two halves' means.
  let cut = dot(centre, direction);
  let halves: Profile[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    halves = [true, false].map((side) => profiles.filter(({ values }) => dot(values, direction) > cut === side));
    cut = (dot(meanOf(halves[0], parts), direction) + dot(meanOf(halves[1], parts), direction)) / 2;
    yield 0;
  }
  if (halves.some((half) => half.length < GROUPS.leastItems)) return [profiles];
  return [...(yield* split(halves[0], parts, depth - 1)), ...(yield* split(halves[1], parts, depth - 1))];
}

/** The items of each group; none if all are alike. An item with under a year of history is in no group. */
export function* seasonalGroups(
  rowsByItem: ReadonlyMap<string, readonly Series[]>,
  timeScale: TimeScale,
): Task<string[][]> {
  const year = Math.round(timeScale.year);
  const parts = Math.min(MOST_PARTS, year);
  if (parts < LEAST_PARTS) return [];
  const profiles: Profile[] = [];
  for (const [item, rows] of rowsByItem) {
    const longEnough = rows.filter(({ demand, first }) => demand.length - first >= year);
    if (longEnough.length > 0) profiles.push(profileOf(item, longEnough, parts, timeScale));
    yield 0;
  }
  const groups = yield* split(profiles, parts, GROUPS.depth);
  return groups.length > 1 ? groups.map((group) => group.map(({ item }) => item)) : [];
}
