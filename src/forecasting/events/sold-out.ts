// A bucket that sold out shows only that demand was at least its sales. As in a Tobit model (Tobin, 1958), it counts as
// the mean of the demand beyond them, and the baseline and the estimates are improved in turn.
import { type DemandEvent, forEachBucket } from "../../demand/events";
import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import { EVENTS, SOLD_OUT } from "../constants";
import { DemandDistribution } from "../distribution";
import type { TimeScale } from "../time-scale";
import { Baseline, UNTRUSTED } from "./baseline";

/** Room to work in. */
const ESTIMATE = { units: 0.5, deviation: 0.5, isUnknown: false };

/**
 * The part of each of the first `known` buckets in which the shelf was empty. Undefined if it never was. A bucket that
 * the planner has corrected is taken as it is.
 */
export function soldOutShares(events: readonly DemandEvent[] | undefined, known: number): number[] | undefined {
  const spans = events?.filter(({ kind, from, to }) => kind === "soldOut" && from < known && to > 0);
  if (!spans?.length) return undefined;
  const shares = zeros(known);
  const add = (bucket: number, share: number): void => void (shares[bucket] += share);
  let end = 0;
  for (const { from, to } of spans.sort((first, second) => first.from - second.from)) {
    if (to > end) forEachBucket({ from: Math.max(from, end), to }, known, add);
    end = Math.max(end, to);
  }
  for (const event of events!)
    if (event.kind === "quantity") forEachBucket(event, known, (bucket) => (shares[bucket] = 0));
  return shares;
}

/**
 * The demand of a bucket that `sold` this much, and was empty for a `share` of its time. That part loses no more than it
 * would sell. `isUnknown` says that the sales tell nothing of the demand. The result is written over by the next call.
 */
export function demandBeyond(sold: number, share: number, mean: number, variance: number): Readonly<typeof ESTIMATE> {
  let units = mean;
  let spread = variance;
  let chance = 1;
  if (sold > 0) {
    // Sales are whole units, and the distribution is a smooth curve.
    const level = Number.isInteger(sold) ? sold - 0.5 : sold;
    const deviation = Math.sqrt(variance) + 1e-9 * sold;
    const standard = DemandDistribution.standardFor(mean, deviation);
    const score = (level - mean) / deviation;
    chance = standard.tail(score);
    const excess = chance > 1e-100 ? standard.shortfall(score) / chance : 0;
    units = Math.max(sold, level + excess * deviation);
    spread = excess && variance * Math.max(0, (2 * standard.shortfallArea(score)) / chance - excess * excess);
  }
  const most = share > 1 - 1e-9 ? Infinity : sold + share * Math.max(mean, sold / (1 - share));
  ESTIMATE.units = Math.min(units, most);
  ESTIMATE.deviation = Math.min(Math.sqrt(spread), ESTIMATE.units - sold);
  ESTIMATE.isUnknown = chance > SOLD_OUT.uninformative && units <= most + 1e-9;
  return ESTIMATE;
}

/** Room to work in, which each round writes over. */
let ordinary = zeros(0);
let weights = zeros(0);

/** One row's sales, with estimates for the buckets that sold out. */
export class Uncensored {
  readonly estimated: number[];
  /** The same, but NaN where the sales say nothing of the demand. */
  readonly learnable: number[];
  /** How far each estimate may be off. */
  readonly deviations: number[];
  private readonly first: number;
  /** Sales that always stop at the stock can be perfectly even, though demand is not. */
  private readonly leastCount: number;
  private isEstimated = false;

  /** `shares` are those of soldOutShares, and `multipliers` the effect of each bucket's other events. */
  constructor(
    private readonly sales: History,
    private readonly shares: readonly number[],
    private readonly multipliers: readonly number[],
    private readonly timeScale: TimeScale,
  ) {
    this.estimated = sales.slice();
    this.learnable = sales.slice();
    this.deviations = zeros(sales.length);
    this.first = sales.findIndex((units) => units > 0);
    let [selling, cut] = [0, 0];
    for (let bucket = 0; bucket < sales.length; bucket++) {
      if (sales[bucket] > 0) selling++;
      if (sales[bucket] > 0 && shares[bucket] > 0) cut++;
    }
    this.leastCount = (cut / selling) ** 2 || 0;
  }

  /** `common` is how busy the whole catalogue was in each bucket. */
  improve(rounds: number, common?: readonly number[]): void {
    const { sales, shares, multipliers, estimated, learnable, deviations } = this;
    const { length } = sales;
    const baseline = new Baseline(length, this.timeScale);
    const multiplierAt = (bucket: number): number =>
      multipliers[bucket] < EVENTS.leastMultiplier ? NaN : multipliers[bucket] * (common ? common[bucket] : 1) || NaN;
    if (ordinary.length < length) [ordinary, weights] = [zeros(length), zeros(length)];
    for (let round = 0; round < rounds; round++) {
      let unseen = 0;
      for (let bucket = 0; bucket < length; bucket++) {
        const multiplier = multiplierAt(bucket);
        ordinary[bucket] = learnable[bucket] / multiplier;
        // At first the buckets that sold out count only where there are no others.
        weights[bucket] = this.isEstimated || shares[bucket] === 0 ? 1 : sales[bucket] > 0 ? UNTRUSTED : 0;
        if (deviations[bucket] > 0 && ordinary[bucket] >= 0) unseen += (deviations[bucket] / multiplier) ** 2;
      }
      const { levels, count, relative, mean: usual } = baseline.fit(ordinary, weights, SOLD_OUT.halfLife, unseen);
      for (let bucket = 0; bucket < length; bucket++) {
        if (shares[bucket] === 0 || !(sales[bucket] >= 0 && multiplierAt(bucket) > 0)) continue;
        const mean = multiplierAt(bucket) * levels[bucket];
        // A quiet time is no steadier than the row's usual.
        const dispersion = Math.max(count, this.leastCount) + relative * Math.max(mean, multiplierAt(bucket) * usual);
        const { units, deviation, isUnknown } = demandBeyond(
          sales[bucket],
          shares[bucket],
          mean,
          SOLD_OUT.widening * mean * dispersion,
        );
        estimated[bucket] = units;
        learnable[bucket] = isUnknown && bucket > this.first ? NaN : units;
        deviations[bucket] = deviation;
      }
      this.isEstimated = true;
    }
  }
}
