import type { History } from "../demand/history";
import { type Outlier, outliersIn } from "./outliers";
import type { TimeScale } from "./time-scale";

/** Demand in each bucket, from `first` on. NaN is not known. */
export interface Observed {
  demand: History;
  first: number;
  /** For the joint demand of several rows: see breadthOf. */
  breadth?: number;
}

/** One row's history, made ready to learn from. Net returns count as 0, and outliers are clipped. */
export interface Series extends Observed {
  /** The bucket of the first sale. −1 if there is none. */
  first: number;
  /** Over the known buckets. */
  mean: number;
  /** Of a bucket's demand, from the differences between neighbours, which a slow change hardly adds to. */
  variance: number;
  outliers: Outlier[];
  /** For a row with events: its demand with them, and with the sales that an empty shelf lost. */
  estimated?: History;
  /** For a row that has sold out: how far each of those estimates may be off. */
  deviations?: readonly number[];
}

/** From the first `known` buckets of the history. */
export function seriesOf(history: History, timeScale: TimeScale, known: number = history.length): Series {
  const demand = history.slice(0, known);
  const first = demand.findIndex((units) => units > 0);
  for (let bucket = 0; bucket < known; bucket++) demand[bucket] = bucket < first ? NaN : Math.max(0, demand[bucket]);
  if (first < 0)
    return { demand, first, mean: 0, variance: 0, outliers: [], estimated: undefined, deviations: undefined };
  const outliers = outliersIn(demand, timeScale);
  for (const { bucket, clipped } of outliers) demand[bucket] = clipped;
  let count = 0;
  let total = 0;
  let pairs = 0;
  let squares = 0;
  for (let bucket = first; bucket < known; bucket++) {
    if (Number.isNaN(demand[bucket])) continue;
    count++;
    total += demand[bucket];
    // Days are compared with the same weekday.
    const earlier = bucket - timeScale.memoryUnit;
    if (earlier < first || Number.isNaN(demand[earlier])) continue;
    pairs++;
    squares += (demand[bucket] - demand[earlier]) ** 2 / 2;
  }
  const mean = total / count;
  return {
    demand,
    first,
    mean,
    variance: pairs > 2 ? squares / pairs : mean ** 2 + mean,
    outliers,
    estimated: undefined,
    deviations: undefined,
  };
}
