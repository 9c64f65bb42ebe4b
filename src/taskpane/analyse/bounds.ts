import { type Change, changeText } from "../../common/changes";
import { readChange } from "../../reading/cells/changes";
import type { Bounds } from "../../studies/specification";
import type { SweptInput } from "../../studies/sweeps/subject";

export const BOUND_LABELS = { low: "Low", likely: "Likely", high: "High" } as const;
export type BoundName = keyof typeof BOUND_LABELS;

/** The lows and highs as they are typed, by the name of the input. */
export type BoundsForm = Partial<Record<string, Partial<Record<BoundName, string>>>>;

/** Those of the inputs for which any of `names` is typed. */
export function readBounds(inputs: readonly SweptInput[], form: BoundsForm, names: readonly BoundName[]): Bounds[] {
  return inputs.flatMap((input) => {
    const typed = names.flatMap((name): [BoundName, Change][] => {
      const change = readChange(form[input.name]?.[name], { ...input, name: `${input.label}: the ${name}` });
      return change ? [[name, change]] : [];
    });
    return typed.length ? { input: input.name, ...Object.fromEntries(typed) } : [];
  });
}

export function boundsFormOf(bounds: readonly Bounds[] = []): BoundsForm {
  const textOf = (change: Change | undefined): string => (change ? changeText(change) : "");
  return Object.fromEntries(
    bounds.map(({ input, low, likely, high }) => [
      input,
      { low: textOf(low), likely: textOf(likely), high: textOf(high) },
    ]),
  );
}
