import { exponentialRemainder } from "../../numerics/exponential";
import { descend } from "../../numerics/minimise";
import type { Cycle } from "./cost";
import type { DecayInputs } from "./inputs";

// The optimum lies well below this many decay times for any inputs in range, and e to this power is finite.
const MAX_DECAY_EXPONENT = 300;

/** What a unit costs per period in stock: holding, plus what decays. */
export function keepingCost(inputs: DecayInputs): number {
  return inputs.buyerHoldingCost + inputs.unitCost * inputs.decayRate;
}

function shortTimePerStockedTime(inputs: DecayInputs): number {
  return inputs.backorderCostRate && keepingCost(inputs) / inputs.backorderCostRate;
}

/** Tat et al., eqs. (20), (53) and (54). */
export function publishedCycle(inputs: DecayInputs, fixedCost: number): Cycle {
  const ratio = shortTimePerStockedTime(inputs);
  const stockedTime = Math.sqrt((2 * fixedCost) / (inputs.demand * keepingCost(inputs) * (1 + ratio)));
  return { stockedTime, shortTime: ratio * stockedTime };
}

/**
 * A cycle is a time with stock and a time without. At the minimum, lengthening either one adds cost at just the
 * cycle's average cost per period. That gives the time without stock from the time with it, and leaves one equation
 * in the time with stock, whose left side only rises.
 */
export function optimalCycle(inputs: DecayInputs, fixedCost: number): Cycle {
  const ratio = shortTimePerStockedTime(inputs);
  const scale = (inputs.demand * keepingCost(inputs)) / fixedCost;
  const slope = (time: number): number => {
    const growth = exponentialRemainder(inputs.decayRate * time, 1);
    const shape = exponentialRemainder(inputs.decayRate * time, 2);
    return Math.log(scale * time ** 2 * (growth - shape + (ratio * growth ** 2) / 2));
  };
  // The Taylor form understates decay, so its spell is an upper bound.
  const longest = Math.min(publishedCycle(inputs, fixedCost).stockedTime, MAX_DECAY_EXPONENT / inputs.decayRate);
  const stockedTime = descend(slope, longest, 0, longest);
  return { stockedTime, shortTime: ratio * stockedTime * exponentialRemainder(inputs.decayRate * stockedTime, 1) };
}
