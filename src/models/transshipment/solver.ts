import { cheapest, goldenSection } from "../../numerics/minimise";
import { findRoot } from "../../numerics/roots";
import { costOf, type Pool, type PoolSolution } from "./cost";
import { landmarks, REACH } from "./retailer";

function scoresEvery(step: number): number[] {
  const count = Math.round(4 / step);
  return [-REACH, -6, -5, ...Array.from({ length: 2 * count + 1 }, (_, index) => (index - count) * step), 5, 6, REACH];
}

const SLOPE_SCORES = scoresEvery(0.5);
const COST_SCORES = scoresEvery(0.125);
const EVEN_STEPS = 64;

/** The exact cost's slope in S₁. The transshipment integrals differentiate to products, so it is cheap. */
function slopeAt({ retailers: [first, second], inputs, total, sharing }: Pool, level: number): number {
  const rest = total - level;
  const [short1, short2] = [first.above(level), second.above(rest)];
  const holding =
    first.holdingCost * (1 - short1 + first.lastingShare(level)) -
    second.holdingCost * (1 - short2 + second.lastingShare(rest));
  const shortage = sharing
    ? (second.lostSaleCost - first.lostSaleCost) * short1 * short2 + inputs.transshipCost * (short2 - short1)
    : second.lostSaleCost * short2 - first.lostSaleCost * short1;
  return holding + shortage / inputs.cycleTime;
}

/**
 * The local minima of the cost in S₁. Only one term of the slope can fall as S₁ grows, and only where both retailers
 * may run out. So it is enough to look for changes of sign on a grid that is dense around each one's mean demand.
 */
function exactValleys(pool: Pool): number[] {
  const [first, second] = pool.retailers;
  const slope = (level: number): number => slopeAt(pool, level);
  // A certain demand makes the slope jump, so look on both sides of it.
  const nudge = 1e-12 * pool.total;
  const jumps = [first.mean, pool.total - second.mean].flatMap((level, index) =>
    pool.retailers[index].deviation < nudge ? [level - nudge, level + nudge] : [],
  );
  const levels = landmarks(pool.retailers, pool.total, SLOPE_SCORES, 0, pool.total)
    .concat(jumps.filter((level) => level > 0 && level < pool.total))
    .sort((left, right) => left - right);
  const slopes = levels.map(slope);

  const valleys = slopes[0] >= 0 ? [0] : [];
  for (let index = 1; index < levels.length; index++) {
    if (slopes[index - 1] < 0 && slopes[index] >= 0) {
      valleys.push(findRoot(slope, levels[index - 1], levels[index], slopes[index - 1], slopes[index]));
    }
  }
  if (slopes.at(-1)! < 0) valleys.push(pool.total);
  // Of equally cheap splits, the one in proportion to demand is the least surprising, so it comes first.
  if (slopes.includes(0)) valleys.unshift((pool.total * first.mean) / (first.mean + second.mean));
  return valleys;
}

/** The scenario costs have kinks, so they are compared on a grid and refined without a slope. */
function scenarioValleys(pool: Pool): number[] {
  const cost = (level: number): number => costOf(pool, level).totalCost;
  const even = Array.from({ length: EVEN_STEPS - 1 }, (_, index) => (pool.total * (index + 1)) / EVEN_STEPS);
  const levels = [...landmarks(pool.retailers, pool.total, COST_SCORES, 0, pool.total), ...even]
    .sort((left, right) => left - right)
    // Of two levels that differ only by rounding keep one, or the search around a minimum would have no width.
    .filter((level, index, sorted) => index === 0 || level - sorted[index - 1] > 1e-12 * pool.total);
  const costs = levels.map(cost);
  return levels.flatMap((level, index) => {
    if (costs[index - 1] <= costs[index] || costs[index + 1] < costs[index]) return [];
    return [level, goldenSection(cost, levels[index - 1] ?? level, levels[index + 1] ?? level)];
  });
}

export function bestSplit(pool: Pool): PoolSolution {
  const valleys = pool.method === "optimal" ? exactValleys(pool) : scenarioValleys(pool);
  if (valleys.length === 0) throw new RangeError("No split has a finite cost.");
  return cheapest(
    valleys.map((level) => costOf(pool, level)),
    (solution) => solution.totalCost,
  );
}
