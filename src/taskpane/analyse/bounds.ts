import { type Change, changeText, tidy } from "../../common/changes";
import { InputError } from "../../common/errors";
import { periodNamed, toPeriods } from "../../models/periods";
import { readChange } from "../../reading/cells/changes";
import { splitTimeUnit } from "../../reading/cells/time-units";
import type { Bounds } from "../../studies/specification";
import type { SweptInput } from "../../studies/sweeps/subject";

export const BOUND_LABELS = { low: "Low", likely: "Likely", high: "High" } as const;
export type BoundName = keyof typeof BOUND_LABELS;

/** The lows and highs as they are typed, by the name of the input. `unit` is the one that it was shown in then. */
export type BoundsForm = Partial<Record<string, Partial<Record<BoundName | "unit", string>>>>;

/** An item's duration may name its unit, as a plan's may. */
function readBound(text: string | undefined, input: SweptInput, name: string): Change | undefined {
  const { amount, time } = splitTimeUnit(text);
  const typedIn = input.unit === "duration" ? periodNamed(time) : undefined;
  const change = readChange(typedIn ? amount : text, { ...input, name });
  return change && typedIn ? { ...change, amount: tidy(toPeriods(change.amount, typedIn, input.time!)) } : change;
}

/** Those of the inputs for which any of `names` is typed. */
export function readBounds(inputs: readonly SweptInput[], form: BoundsForm, names: readonly BoundName[]): Bounds[] {
  return inputs.flatMap((input) => {
    const { label, unitText } = input;
    const { unit = unitText, ...texts } = form[input.name] ?? {};
    const typed = names.flatMap((name): [BoundName, Change][] => {
      const change = readBound(texts[name], input, `${label}: the ${name}`);
      return change ? [[name, change]] : [];
    });
    if (unit !== unitText && typed.some(([, { kind }]) => kind !== "percent"))
      throw new InputError(
        `${label}: its range was typed in ${unit}, and it is now in ${unitText}. Type the range again.`,
      );
    return typed.length ? { input: input.name, ...Object.fromEntries(typed) } : [];
  });
}

/** `inputs` give the units, where those can change. */
export function boundsFormOf(bounds: readonly Bounds[] = [], inputs: readonly SweptInput[] = []): BoundsForm {
  const textOf = (change: Change | undefined): string => (change ? changeText(change) : "");
  return Object.fromEntries(
    bounds.map(({ input, low, likely, high }) => {
      const unit = inputs.find(({ name }) => name === input)?.unitText;
      return [input, { low: textOf(low), likely: textOf(likely), high: textOf(high), unit }];
    }),
  );
}
