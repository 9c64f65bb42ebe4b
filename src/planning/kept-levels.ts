import { DemandDistribution } from "../forecasting/distribution";
import { zeros } from "../numerics/arrays";
import { clamp } from "../numerics/minimise";
import { Random } from "../numerics/random";
import { LevelReplay, openingPhase } from "../simulation/level-replay";
import { KEPT_LEVELS } from "./constants";
import type { Decision } from "./decider";
import { maxOf, policyOfLevels } from "./lots";
import type { PolicyEvaluation } from "./policy-evaluation";
import type { Levels } from "./terms";

const SCORE_COUNT = 4096;
/** Each row starts this much further on, so that the rows do not share their luck. */
const SCORES_APART = 97;
let scores: number[] | undefined;
const SCRATCH = new DemandDistribution();

/** The same normal scores serve every scenario, so that their differences are no matter of luck. */
function scoreAt(position: number): number {
  if (!scores) {
    const random = new Random(1);
    scores = zeros(SCORE_COUNT).map(() => random.normal());
  }
  return scores[position % SCORE_COUNT];
}

/** The share that goes short when the stock is followed on random demand, with the forecast's mean and spread. */
function replayedShare(
  { terms, demand, covered, lateShare }: PolicyEvaluation,
  { min, max }: Levels,
  rank: number,
  rows: number,
): number {
  const { lead, review } = terms;
  // Time is counted in steps of a bucket, or of a review if that is shorter.
  const step = Math.min(1, review);
  const [span, pace] = [(lead + review) / step, (demand.mean * step) / review];
  const { cyclesInAll, leastCycles, mostCycles } = KEPT_LEVELS;
  const cycles = clamp(cyclesInAll / rows, leastCycles, mostCycles);
  const history = zeros(Math.min(SCORE_COUNT, cycles * (span + (max - min) / pace)));
  SCRATCH.setMoments(pace, covered.deviation / Math.sqrt((1 - lateShare) * span) || 0);
  let total = 0;
  for (let time = 0; time < history.length; time++)
    total += history[time] = Math.max(0, SCRATCH.quantileAt(scoreAt(SCORES_APART * rank + time)));
  for (let time = 0; time < history.length; time++) history[time] *= (pace * history.length) / total;
  const replay = new LevelReplay(history, 0, { lead: lead / step, review: review / step }, terms);
  const [mins, maxes] = [min, max].map((level) => zeros(replay.times.length).fill(level));
  const replayed = replay.run(mins, maxes, { phase: openingPhase(rank), pace: demand.mean });
  return replayed.short / replayed.demand;
}

/** The curves for lost sales hold where most demand is met. Far from that, the stock is followed instead. */
function shortShareOf(evaluation: PolicyEvaluation, levels: Levels, rank: number, rows: number): number {
  const { terms, demand } = evaluation;
  const policy = policyOfLevels(levels.min, levels.max, terms);
  const { shortShare } = evaluation.expect(policy);
  const { fromShare, toShare, leastUnits } = KEPT_LEVELS;
  const weight = clamp((shortShare - fromShare) / (toShare - fromShare), 0, 1);
  if (weight === 0 || policy.lot === 0 || terms.backorderFraction === 1 || demand.mean < leastUnits) return shortShare;
  const replayed = replayedShare(evaluation, levels, rank, rows);
  return replayed >= 0 ? shortShare + weight * (replayed - shortShare) : shortShare;
}

/**
 * Returns what the min and max that were decided for a row would fill under other terms. `rank` is its place among the
 * `rows`. The calibration speaks only for shortages by chance, such as today's. So a smaller shortage keeps its
 * correction, and a larger one comes on top.
 */
export function keptFillRateOf(
  today: PolicyEvaluation,
  { policy, fillRate }: Decision,
  rank: number,
  rows: number,
): (changed: PolicyEvaluation) => number {
  const levels = { min: policy.min, max: maxOf(policy, today.terms) };
  const expected = shortShareOf(today, levels, rank, rows);
  return (changed) => {
    const share = shortShareOf(changed, levels, rank, rows);
    if (share === expected) return fillRate;
    return share < expected ? 1 - ((1 - fillRate) * share) / expected : (fillRate * (1 - share)) / (1 - expected);
  };
}
