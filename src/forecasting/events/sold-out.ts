// A bucket that sold out shows only that demand was at least its sales. As in a Tobit model (Tobin, 1958), it counts as
// the mean of the demand beyond them, and the mean and the estimates are improved in turn.
import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import { SOLD_OUT } from "../constants";
import { DemandDistribution } from "../distribution";
import type { TimeScale } from "../time-scale";
import { baselineOf } from "./baseline";

const SCRATCH = new DemandDistribution();

export interface Uncensored {
  /** What each bucket's demand is estimated to have been. */
  estimated: number[];
  /** The same, but NaN where the sales say nothing of it. */
  learnable: number[];
  /** How far each estimate may be off. */
  deviations?: number[];
}

/** The mean and variance of demand, given that it was at least `sold`; and the chance of that. */
function beyond(sold: number, mean: number, variance: number): { mean: number; variance: number; chance: number } {
  if (sold <= 0) return { mean, variance, chance: 1 };
  // Sales are whole units, and the distribution is a smooth curve.
  const level = Number.isInteger(sold) ? sold - 0.5 : sold;
  const chance = SCRATCH.setMoments(mean, Math.sqrt(variance)).tail(level);
  if (!(chance > 1e-100)) return { mean: sold, variance: 0, chance: 0 };
  const excess = SCRATCH.shortfall(level) / chance;
  return {
    mean: Math.max(sold, level + excess),
    variance: Math.max(0, (2 * SCRATCH.shortfallArea(level)) / chance - excess ** 2),
    chance,
  };
}

/**
 * `shares` has the part of each bucket in which the shelf was empty, and `multipliers` the effect of its other events.
 * A part of a bucket loses no more than that part would sell.
 */
export function uncensored(
  sales: History,
  shares: readonly number[],
  multipliers: readonly number[],
  timeScale: TimeScale,
): Uncensored {
  const first = sales.findIndex((units) => units > 0);
  const [estimated, learnable] = [sales.slice(), sales.slice()];
  const ordinary = sales.map((units, bucket) => (multipliers[bucket] > 0 ? units / multipliers[bucket] : NaN));
  const censored = [...sales.keys()].filter((bucket) => shares[bucket] > 0 && ordinary[bucket] >= 0);
  // At first the buckets that sold out count only where there are no others.
  const weights = shares.map((share, bucket) => (share === 0 ? 1 : sales[bucket] > 0 ? 1e-6 : 0));
  const [unseen, deviations] = [zeros(sales.length), zeros(sales.length)];
  // Sales that always stop at the stock can be perfectly even, though demand is not.
  const leastCount = censored.filter((bucket) => sales[bucket] > 0).length / sales.filter((units) => units > 0).length;
  for (let round = 0; round < SOLD_OUT.rounds; round++) {
    const { levels, noise, mean: usual } = baselineOf(ordinary, weights, SOLD_OUT.halfLife, timeScale, unseen);
    noise.count = Math.max(noise.count, leastCount ** 2);
    for (const bucket of censored) {
      const [sold, share, multiplier] = [sales[bucket], Math.min(1, shares[bucket]), multipliers[bucket]];
      const mean = multiplier * levels[bucket];
      // A quiet time is no steadier than the row's usual.
      const variance = mean * (noise.count + noise.relative * Math.max(mean, multiplier * usual));
      const demand = beyond(sold, mean, variance);
      const most = share > 1 - 1e-9 ? Infinity : sold + share * Math.max(mean, sold / (1 - share));
      estimated[bucket] = Math.min(demand.mean, most);
      const isUnknown = demand.chance > SOLD_OUT.uninformative && demand.mean <= most + 1e-9 && bucket > first;
      learnable[bucket] = isUnknown ? NaN : estimated[bucket];
      ordinary[bucket] = learnable[bucket] / multiplier;
      deviations[bucket] = Math.min(Math.sqrt(demand.variance), estimated[bucket] - sold);
      unseen[bucket] = (deviations[bucket] / multiplier) ** 2;
      weights[bucket] = 1;
    }
  }
  return { estimated, learnable, deviations };
}
