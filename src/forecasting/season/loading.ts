import { clamp } from "../../numerics/minimise";
import { SEASON } from "../constants";
import type { Observed } from "../series";
import { weekdayAt, type Weekdays } from "./weekdays";

const MOST_STEPS = 12;
/** A step this small ends the search. */
const CLOSE = 0.01;
const LONGEST_STEP = 0.5;
/** From the opposite season to one far sharper. */
const [LOWEST, HIGHEST] = [-1, 4];

/**
 * How strongly a series follows a shared season: the power b in demand ∝ season^b. It is 1 for a row that follows in
 * full and 0 for a flat one. This is a quasi-Poisson regression, with a normal prior around 1.
 */
export function loadingOf({ demand, first }: Observed, logSeason: readonly number[], weekdays?: Weekdays): number {
  let loading = 1;
  let [low, high] = [-Infinity, Infinity];
  for (let step = 0; step < MOST_STEPS; step++) {
    // Sums of the units and of the indices, each also times the season's logarithm.
    let count = 0;
    let units = 0;
    let unitMoment = 0;
    let exposure = 0;
    let exposureMoment = 0;
    let exposureSquares = 0;
    let pearson = 0;
    for (let bucket = first; bucket < demand.length; bucket++) {
      const log = logSeason[bucket];
      const index = Math.exp(loading * log) * weekdayAt(weekdays, bucket);
      if (!(demand[bucket] >= 0 && index > 0)) continue;
      count++;
      units += demand[bucket];
      unitMoment += demand[bucket] * log;
      exposure += index;
      exposureMoment += index * log;
      exposureSquares += index * log ** 2;
      pearson += demand[bucket] ** 2 / index;
    }
    if (count < 4) return 1;
    const dispersion = Math.max(0, (pearson * exposure) / units - units) / (count - 2);
    const meanLog = exposureMoment / exposure;
    const information = units * (exposureSquares / exposure - meanLog ** 2);
    const prior = dispersion / SEASON.loadingDeviation ** 2;
    const score = unitMoment - units * meanLog + prior * (1 - loading);
    if (score > 0) low = loading;
    else high = loading;
    // Under a very sharp season the likelihood is nearly flat, and Newton's whole step would turn the season upside down.
    const move = clamp(score / (information + prior) || 0, -LONGEST_STEP, LONGEST_STEP);
    const next = clamp(loading + move, LOWEST, HIGHEST);
    if (Math.abs(next - loading) < CLOSE) return next;
    loading = next > low && next < high ? next : (low + high) / 2;
  }
  return loading;
}
