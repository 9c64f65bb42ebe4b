import TinyQueue from "tinyqueue";
import { sumOver } from "../../common/lists";

/** One of those who share a stock. It takes nothing, or `least` and then any number of steps, up to `most`. */
export interface Claim {
  least: number;
  step: number;
  most: number;
  /** Each further unit must add no more than the one before. */
  worth(units: number): number;
}

/** The shares when the best step first failed to fit, and that step's worth per unit. */
interface Margin {
  shares: number[];
  rate: number;
}

/** Limits on the search for a better fit. Small cases stay within them, and are solved exactly. */
const MOST_CHOICES = 4000;
const MOST_WORK = 1e6;

const nextStep = ({ least, step }: Claim, units: number): number => (units ? step : least);
const divisorOf = (first: number, second: number): number => (second ? divisorOf(second, first % second) : first);

/**
 * Gives each step to the claim that it is worth most to. So that a million units take little longer than a hundred,
 * it strides first, takes each claim's last stride back, and goes on with half the stride (Hochbaum, 1994).
 */
function stepByStep(claims: readonly Claim[], stock: number): { shares: number[]; margin?: Margin } {
  const shares = claims.map(() => 0);
  let margin: Margin | undefined;
  const steps = stock / sumOver(claims, ({ step }) => step);
  for (let stride = 2 ** Math.floor(Math.log2(Math.max(1, steps / 2))); stride >= 1; stride /= 2) {
    const queue = new TinyQueue<{ index: number; rate: number }>(
      [],
      (first, second) => second.rate - first.rate || first.index - second.index,
    );
    const offer = (index: number): void => {
      const [claim, units] = [claims[index], shares[index]];
      const size = nextStep(claim, units);
      if (units + size <= claim.most)
        queue.push({ index, rate: (claim.worth(units + size) - claim.worth(units)) / size });
    };
    claims.forEach((_, index) => offer(index));
    const lastStrides = claims.map(() => 0);
    let left = stock - sumOver(shares, Number);
    while (left > 0 && queue.length > 0) {
      const { index, rate } = queue.pop()!;
      const [claim, units] = [claims[index], shares[index]];
      const size = Math.min(claim.most - units, nextStep(claim, units) + (stride - 1) * claim.step);
      if (size > left) {
        if (stride > 1) break;
        margin ??= { shares: [...shares], rate };
        continue;
      }
      shares[index] += lastStrides[index] = size;
      left -= size;
      offer(index);
    }
    if (stride > 1) lastStrides.forEach((size, index) => (shares[index] -= size));
  }
  return { shares, margin };
}

/** The changes to a share that could be part of a better answer: those that give up no more than `slack`. */
function changesTo(claim: Claim, share: number, rate: number, slack: number, most: number): [number, number][] {
  const changes: [units: number, gain: number][] = [];
  const worth = claim.worth(share);
  const up = (units: number): number => units + nextStep(claim, units);
  const down = (units: number): number => (units === claim.least ? 0 : units - claim.step);
  for (const move of [up, down]) {
    for (let units = move(share), count = 0; units >= 0 && units <= claim.most && count++ < most; units = move(units)) {
      const gain = claim.worth(units) - worth;
      if (rate * (units - share) - gain > slack) break;
      changes.push([units - share, gain]);
    }
  }
  return changes;
}

/** Unequal steps make it a knapsack problem. This solves it by dynamic programming, near the margin's shares. */
function bestFit(
  claims: readonly Claim[],
  stock: number,
  { shares, rate }: Margin,
  slack: number,
  unit: number,
): number[] {
  const most = Math.max(4, MOST_CHOICES / claims.length);
  const changes = claims.map((claim, index) => changesTo(claim, shares[index], rate, slack, most));
  const spare = (stock - sumOver(shares, Number)) / unit;
  const freed = sumOver(changes, (own) => -Math.min(0, own.at(-1)?.[0] ?? 0)) / unit;
  const reach = Math.min(spare + freed, Math.floor(MOST_WORK / (1 + sumOver(changes, ({ length }) => length))));
  // gains[reach + n] is the most that can be gained by handing out n more units, in all.
  let gains = new Float64Array(2 * reach + 1).fill(-Infinity);
  gains[reach] = 0;
  const choices = changes.map((own) => {
    if (own.length === 0) return undefined;
    const [next, chosen] = [gains.slice(), new Float64Array(gains.length)];
    for (const [units, gain] of own) {
      const shift = units / unit;
      for (let to = Math.max(0, shift); to < gains.length + Math.min(0, shift); to++) {
        if (gains[to - shift] + gain <= next[to]) continue;
        next[to] = gains[to - shift] + gain;
        chosen[to] = shift;
      }
    }
    gains = next;
    return chosen;
  });
  let end = gains
    .subarray(0, reach + spare + 1)
    .reduce((best, gain, index) => (gain > gains[best] ? index : best), reach);
  const fitted = [...shares];
  for (let index = claims.length - 1; index >= 0; index--) {
    const shift = choices[index]?.[end] ?? 0;
    fitted[index] += shift * unit;
    end -= shift;
  }
  return fitted;
}

/** The shares of `available` that are worth most in all. Steps are whole numbers. Ties go to the earlier claim. */
export function allocate(claims: readonly Claim[], available: number): number[] {
  const unit = claims.reduce((divisor, { least, step }) => divisorOf(divisorOf(divisor, least), step), 0);
  const stock = Math.floor(available / unit + 1e-9) * unit;
  const { shares, margin } = stepByStep(claims, stock);
  if (!margin) return shares;
  const worthOf = (given: number[]): number => claims.reduce((sum, claim, index) => sum + claim.worth(given[index]), 0);
  // No answer is worth more than the margin's shares with the rest of the stock at the margin's rate.
  const slack = worthOf(margin.shares) + margin.rate * (stock - sumOver(margin.shares, Number)) - worthOf(shares);
  const fitted = bestFit(claims, stock, margin, slack, unit);
  return worthOf(fitted) > worthOf(shares) ? fitted : shares;
}
