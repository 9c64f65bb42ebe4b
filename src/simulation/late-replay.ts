import type { History } from "../demand/history";
import { Random } from "../numerics/random";
import { demandBetween, type Replayed, type ReplayOptions, type Timing } from "./level-replay";
import { orderFor, type OrderLimits } from "./ordering-rule";
import { StockWalk } from "./stock-walk";

export type Outcome = Omit<Replayed, "levels" | "leftover">;

/** The levels that were set at each of some reviews. */
export interface SetLevels {
  times: readonly number[];
  mins: readonly number[];
  maxes: readonly number[];
}

/**
 * Does what LevelReplay does, with lead times that are drawn from a gamma distribution. One `seed` gives each review
 * the same lead time under any levels.
 */
export function replayLate(
  history: History,
  terms: Timing & OrderLimits & { leadSd: number; backorderFraction: number },
  { times, mins, maxes }: SetLevels,
  { phase, pace = 0 }: ReplayOptions,
  seed: number,
): Outcome {
  const { lead, review, leadSd } = terms;
  const random = new Random(seed);
  const shape = (lead / leadSd) ** 2;
  const opening = maxes[0] - Math.floor(phase * (maxes[0] - mins[0]));
  const earlier = Math.floor(lead / review + 1e-9);
  const earlierOrder = Math.round(Math.min(pace, opening / (earlier + 1)));
  const walk = new StockWalk(times[0], opening - (earlier + 1) * earlierOrder, terms.backorderFraction, (from, to) =>
    demandBetween(history, from, to),
  );
  for (let ago = 1; ago <= earlier; ago++) walk.expect(earlierOrder, times[0] + lead - ago * review);
  const scoredFrom = Math.min(times[0] + lead, history.length);
  let [orders, isScored] = [0, false];
  for (const [index, time] of [...times, history.length].entries()) {
    if (!isScored && time >= scoredFrom) {
      walk.advanceTo(scoredFrom);
      walk.demand = walk.short = walk.stockArea = 0;
      isScored = true;
    }
    walk.advanceTo(time);
    if (index === times.length) break;
    const takes = shape && (lead * random.gamma(shape)) / shape;
    const order = orderFor(walk.net + walk.dueBy(Infinity), mins[index], maxes[index], terms);
    if (order === 0) continue;
    walk.expect(order, time + takes);
    orders++;
  }
  const { demand, short, stockArea } = walk;
  return { demand, short, stockArea, orders, time: history.length - scoredFrom };
}
