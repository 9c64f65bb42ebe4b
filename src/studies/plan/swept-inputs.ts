import { tidy } from "../../common/changes";
import { sumOver } from "../../common/lists";
import type { NumberInput } from "../../models/description";
import type { GivenInputs, RowInputName } from "../../planning/description";
import { CLASS_TARGET_INPUTS, NONE_IF_ZERO, ownValue, SCENARIO_INPUTS } from "../../planning/scenario-inputs";

/** An input as some rows of a plan have it today. */
export interface PlanInputToday extends NumberInput {
  /** The mean of the rows that have one. 0 if none has. */
  base: number;
  highest: number;
  /** The rows differ in it. */
  isMixed: boolean;
  /** It bears on the plan as it stands. */
  isInUse: boolean;
  /** For a fill rate, which a percentage would move too far: two points, or half of the way to 100% if that is less. */
  usualShift?: number;
}

const MOST_SHIFT = 0.02;
const ALWAYS_IN_USE = ["leadTimeDays", "reviewDays", "demandFactor"];
const COSTS = ["buyerOrderCost", "vendorSetupCost", "lostSaleCost", "backorderCost"] as const;

function isUsedBy(name: RowInputName, inputs: GivenInputs): boolean {
  if (name === "holdingRate") return !inputs.buyerHoldingCost && (!!inputs[name] || COSTS.some((cost) => inputs[cost]));
  return ALWAYS_IN_USE.includes(name) || inputs[name]! > (name === "packSize" ? 1 : 0);
}

/** Every input of these rows, and the budget if the plan has one. */
export function inputsToday(
  rows: readonly { inputs: GivenInputs }[],
  { bucketDays, stockBudget }: { bucketDays: number; stockBudget: number },
): PlanInputToday[] {
  return SCENARIO_INPUTS.flatMap((input) => {
    if (input.name === "stockBudget")
      return stockBudget ? { ...input, base: stockBudget, highest: stockBudget, isMixed: false, isInUse: true } : [];
    if (CLASS_TARGET_INPUTS.includes(input.name)) return [];
    const name = input.name as RowInputName;
    const all = rows.map(({ inputs }) => ownValue(inputs, name, bucketDays));
    const some = NONE_IF_ZERO.includes(name) ? all.filter(Boolean) : all;
    const isMixed = all.some((value) => value !== all[0]);
    const highest = all.reduce((most, value) => Math.max(most, value));
    const isFillRate = input.range === "fractionBelowOne";
    return {
      ...input,
      base: isMixed ? Number((sumOver(some, (value) => value) / some.length).toPrecision(4)) : tidy(all[0]),
      highest,
      usualShift: isFillRate ? Number(Math.min(MOST_SHIFT, (1 - highest) / 2, highest / 2).toPrecision(10)) : undefined,
      isMixed,
      isInUse: rows.some(({ inputs }) => isUsedBy(name, inputs)),
    };
  });
}
