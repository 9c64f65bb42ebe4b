import { type Change, changed } from "../../common/changes";
import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import { checkNumber } from "../../models/checks";
import type { Bounds } from "../specification";
import type { SweptInput } from "./subject";

const NAMES = { low: "low", likely: "likely value", high: "high" } as const;

/** Refuses a value that the input cannot have, and a low, a likely and a high value that are out of order. */
export function checkBounds(input: SweptInput, bounds: Omit<Bounds, "input">): void {
  const { label, base } = input;
  let last: { name: string; value: number } | undefined;
  for (const [key, name] of Object.entries(NAMES)) {
    const change: Change | undefined = bounds[key as keyof typeof NAMES];
    if (!change) continue;
    if (change.kind === "percent" && base === 0)
      throw new InputError(`${label} is blank or 0, so a percentage does not change it. Give its ${name} as a value.`);
    const value = changed(base, change);
    if (value !== 0 && !(input.isMixed && change.kind !== "value"))
      checkNumber({ ...input, name: `${label}: the ${name}`, blankMeans: undefined }, value);
    if (last && last.value > value)
      throw new InputError(`${label}: the ${last.name} (${exact(last.value)}) is above the ${name} (${exact(value)}).`);
    last = { name, value };
  }
}
