import { sumOver } from "../common/lists";
import type { Observed, Series } from "./series";

function weightOf({ mean, variance }: Series): number {
  return mean && mean / Math.max(variance, mean);
}

/** How far the rows' joint demand is more than one row's own: 1 − Σ share², from 0 for one row to 1 for many. */
function breadthOf(rows: readonly Series[]): number {
  const sizes = rows.map((row) => weightOf(row) * row.mean);
  const total = sumOver(sizes, (size) => size);
  return 1 - sumOver(sizes, (size) => (size / total) ** 2) || 0;
}

/**
 * Some rows' joint demand in the buckets before `length`, as a multiple of their means. A row counts by
 * mean² / variance, so that one with large random orders says little. None is taken to be steadier than a count.
 * The means and variances are those of `weighedBy`: the same rows, perhaps as they were known earlier.
 */
export function pooled(
  rows: readonly Series[],
  length: number,
  from: number = 0,
  weighedBy = rows,
): Required<Observed> {
  const [sold, usual] = [new Float64Array(length - from), new Float64Array(length - from)];
  rows.forEach(({ demand, first }, row) => {
    const { mean } = weighedBy[row];
    if (mean === 0) return;
    const weight = weightOf(weighedBy[row]);
    // A late first sale is never 0, and would make every launch look like a rise of the whole catalogue.
    for (let bucket = Math.max(from, first && first + 1); bucket < length; bucket++) {
      if (Number.isNaN(demand[bucket])) continue;
      sold[bucket - from] += weight * demand[bucket];
      usual[bucket - from] += weight * mean;
    }
  });
  const demand = Array.from(sold, (units, bucket) => units / usual[bucket]);
  return {
    demand,
    breadth: breadthOf(weighedBy),
    first: Math.max(
      0,
      demand.findIndex((units) => units >= 0),
    ),
  };
}
