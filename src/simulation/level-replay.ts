import type { History } from "../demand/history";
import { orderFor, type OrderLimits } from "./ordering-rule";

/** What was left over under a max this many times lower than the last, as out of season, says little of today. */
const FAR_LOWER = 4;

/** In buckets. Neither need be whole. */
export interface Timing {
  lead: number;
  review: number;
}

/** What happened in a replay. Each review's figures count with its weight. */
export interface Replayed {
  demand: number;
  short: number;
  /** Stock on hand, summed over time, and that time. */
  stockArea: number;
  time: number;
  orders: number;
  /** The sums of the max, and of the stock that stood above it because the max had fallen. */
  levels: number;
  leftover: number;
}

export interface ReplayOptions {
  /** How far through its cycle the stock opens: 0 at the max, and 1 at the min. */
  phase: number;
  /** For each review. */
  weights?: readonly number[];
  /** The share of the stock above the max that is taken away at each review. */
  dropped?: number;
  /** The demand of one review. With it, part of the opening stock is still on its way, as if ordered at that pace. */
  pace?: number;
}

/** The demand between two times, spread evenly within each bucket. One that is not known has none. */
export function demandBetween(history: History, from: number, to: number): number {
  let total = 0;
  for (let bucket = Math.floor(from); bucket < to && bucket < history.length; bucket++) {
    const units = history[bucket];
    if (units > 0) total += units * (Math.min(to, bucket + 1) - Math.max(from, bucket));
  }
  return total;
}

/**
 * Follows one row's stock under a min and a max for each review, from `start` to the end of its history.
 * It can be run many times, with other levels. The time before the first delivery could arrive is not scored.
 */
export class LevelReplay {
  /** When each review is. */
  readonly times: number[] = [];
  /** A delivery splits the time between two reviews in two. For each part: its demand, and its length. */
  private readonly demands: number[] = [];
  private readonly lengths: number[] = [];
  private readonly ordered: number[];
  /** How many reviews before it a delivery was ordered. */
  private readonly delay: number;

  constructor(
    history: History,
    start: number,
    { lead, review }: Timing,
    private readonly limits: OrderLimits & { backorderFraction: number },
  ) {
    this.delay = Math.floor(lead / review + 1e-9);
    const end = history.length;
    const wait = Math.max(0, lead - this.delay * review);
    for (let time = start; time < end - 1e-9; time = start + this.times.length * review) {
      const arrival = Math.min(time + wait, end);
      const next = Math.min(time + review, end);
      this.times.push(time);
      this.demands.push(demandBetween(history, time, arrival), demandBetween(history, arrival, next));
      this.lengths.push(arrival - time, next - arrival);
    }
    this.ordered = this.times.slice();
  }

  get scoredReviews(): number {
    return Math.max(0, this.times.length - this.delay);
  }

  /** How many lead times and reviews are scored. */
  get cycles(): number {
    return this.scoredReviews / (this.delay + 1);
  }

  run(mins: readonly number[], maxes: readonly number[], options: ReplayOptions): Replayed {
    const { phase, weights, dropped = 0, pace = 0 } = options;
    const { demands, lengths, ordered, delay, limits } = this;
    const sums = { demand: 0, short: 0, stockArea: 0, time: 0, orders: 0, levels: 0, leftover: 0 };
    const lastMax = maxes[ordered.length - 1];
    const opening = maxes[0] - Math.floor(phase * (maxes[0] - mins[0]));
    const earlierOrder = Math.min(pace, opening / (delay + 1));
    const arrivedBefore = (review: number): number => Math.round(review * earlierOrder);
    let onOrder = arrivedBefore(delay);
    // The last review's demand has been sold since.
    let net = opening - arrivedBefore(delay + 1);
    for (let review = 0; review < ordered.length; review++) {
      const weight = weights ? weights[review] : 1;
      const leftover = Math.max(0, Math.min(net, net + onOrder - maxes[review] - (limits.packSize - 1)));
      net -= dropped * leftover;
      const likeness = Math.min(1, (FAR_LOWER * maxes[review] + 1) / (lastMax + 1));
      sums.levels += likeness * weight * maxes[review];
      sums.leftover += likeness * weight * leftover;
      const order = orderFor(net + onOrder, mins[review], maxes[review], limits);
      if (order > 0) sums.orders++;
      ordered[review] = order;
      onOrder += order;
      for (let part = 2 * review; part < 2 * review + 2; part++) {
        if (part % 2 === 1) {
          const delivery =
            review >= delay ? ordered[review - delay] : arrivedBefore(review + 1) - arrivedBefore(review);
          net += delivery;
          onOrder -= delivery;
        }
        if (lengths[part] === 0) continue;
        const demand = demands[part];
        const onHand = Math.max(0, net);
        const sold = Math.min(onHand, demand);
        net -= sold + limits.backorderFraction * (demand - sold);
        if (part <= 2 * delay) continue;
        const stockedShare = demand > sold ? sold / demand : 1;
        sums.demand += weight * demand;
        sums.short += weight * (demand - sold);
        sums.stockArea += weight * (onHand - sold / 2) * stockedShare * lengths[part];
        sums.time += weight * lengths[part];
      }
    }
    return sums;
  }
}

/** Rows open at different points of their cycles, as they would be found. */
export function openingPhase(rank: number): number {
  return (rank * 0.618034) % 1;
}
