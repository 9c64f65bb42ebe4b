import { clamp } from "../numerics/minimise";
import { inverseUpperTail, loss } from "../numerics/normal";
import { findRoot } from "../numerics/roots";
import { CENSORING } from "./constants";

// Sales that stock-outs have cut short are censored. A replay on them finds few shortages, so it would lower the
// levels, which would hide still more. G is the normal loss function, and k the safety factor.

/**
 * The least shortage that true demand can give, as a share of what the forecast expects. Even if the forecast were
 * never off, the noise would remain: the share s of the deviation.
 *
 *     s·G(k/s) / G(k)
 */
export function leastRatio(safetyFactor: number, noiseShare: number): number {
  return (noiseShare * loss(safetyFactor / noiseShare)) / loss(safetyFactor);
}

/**
 * How sure it is, from 0 to 1, that the sales are censored. `found` is the replay's shortages over the least that
 * true demand gives, and `expected` how many shortages that least would be.
 */
export function suspicionOf(found: number, expected: number): number {
  const { priorShortages, suspectBelow, sureBelow } = CENSORING;
  const steadied = (expected * found + priorShortages) / (expected + priorShortages);
  return clamp((suspectBelow - steadied) / (suspectBelow - sureBelow), 0, 1);
}

/**
 * The real shortage over the expected one, for a plan that learns from its own sales at the factor k. It loses σ·G(t)
 * at its true factor t, and never sees that demand. So with m for levelsPerUnitLost it settles where
 *
 *     k = t + m·G(t)
 *
 * Under the lowest k of that curve it never settles, and sinks without end: the ratio is then Infinity.
 */
export function censoredRatio(safetyFactor: number): number {
  const { levelsPerUnitLost, margin } = CENSORING;
  const excess = (trueFactor: number): number => trueFactor + levelsPerUnitLost * loss(trueFactor) - safetyFactor;
  const turn = inverseUpperTail(1 / levelsPerUnitLost);
  return excess(turn) > 0 ? Infinity : (margin * loss(findRoot(excess, turn, safetyFactor))) / loss(safetyFactor);
}
