import { InputError } from "../../common/errors";
import type { Period } from "../../models/periods";
import type { Steps } from "../../studies/specification";
import type { SweptInput } from "../../studies/sweeps/subject";
import { listItems, percentText, typedNumber, typedPercent } from "../numbers";

/** The values of one input, as they are typed. */
export interface StepsForm {
  /** "usual" takes the percentage steps that all inputs share. */
  mode: "usual" | Steps["mode"];
  changes: string;
  from: string;
  to: string;
  count: string;
  list: string;
  unit?: Period;
}

export const USUAL_CHANGES = "-10, -5, 0, 5, 10";

const USUAL_FILL_RATES = "90%, 93%, 95%, 97%, 98%";

/** A fill rate starts as a list, since a percentage step would soon take it past 100%. */
export function newSteps({ base, range, time }: SweptInput): StepsForm {
  const isFillRate = range === "fractionBelowOne";
  const near = (share: number): string => (base ? String(Number((base * share).toPrecision(4))) : "");
  return {
    mode: isFillRate ? "list" : base ? "usual" : "range",
    changes: USUAL_CHANGES,
    from: near(0.5),
    to: near(1.5),
    count: "11",
    list: isFillRate ? USUAL_FILL_RATES : "",
    unit: time,
  };
}

export function stepsFormOf(steps: Steps): StepsForm {
  const blank = { mode: steps.mode, changes: USUAL_CHANGES, from: "", to: "", count: "11", list: "" };
  if (steps.mode === "percent") return { ...blank, changes: steps.changes.map(percentText).join(", ") };
  if (steps.mode !== "range") return { ...blank, list: steps.values.join(", "), unit: steps.unit };
  return { ...blank, from: String(steps.from), to: String(steps.to), count: String(steps.count), unit: steps.unit };
}

export function readSteps({ name: input, label }: SweptInput, form: StepsForm, usual: string): Steps {
  const { mode, unit } = form;
  if (mode === "list" || mode === "shift")
    return {
      input,
      mode,
      unit,
      values: listItems(form.list, `${label}: the list`).map((item) => typedNumber(item, `${label}: a value`)),
    };
  if (mode !== "range") {
    const items = listItems(mode === "usual" ? usual : form.changes, "The list of percentage steps");
    return { input, mode: "percent", changes: items.map((item) => typedPercent(item, "A percentage step")) };
  }
  const [from, to, count] = (["from", "to", "count"] as const).map((key) =>
    typedNumber(form[key], `${label}: "${key === "count" ? "points" : key}"`),
  );
  if (!Number.isInteger(count) || count < 2)
    throw new InputError(`${label}: a range needs a whole number of points, 2 or more.`);
  return { input, mode, unit, from, to, count };
}
