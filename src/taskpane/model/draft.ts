import { attempt, InputError, type Problem } from "../../common/errors";
import { checkNumber } from "../../models/checks";
import type { Model } from "../../models/description";
import { type Period, toPeriods } from "../../models/periods";
import { Result } from "../../models/result";
import { readModel } from "../../reading/choices";
import { exampleValues, type Field, fieldsIn, type Values } from "../../reading/fields";
import { type Scenario, solveScenario } from "../../studies/scenario";
import { tidy } from "../../studies/sweeps/points";
import { typedNumber } from "../numbers";

/** Which model, and how it is solved. */
export type Setting = Omit<Scenario, "values">;

/** An input as it is typed. A duration may be in another unit than the period. */
export interface Entry {
  text: string;
  unit?: Period;
}

export interface Draft extends Setting {
  entries: Partial<Record<string, Entry>>;
}

export interface Evaluation {
  model: Model;
  fields: Field[];
  /** By input. */
  problems: Partial<Record<string, string>>;
  /** Present once every input is valid on its own. */
  scenario?: Scenario;
  outcome?: Result | Problem;
}

export function entryOf(field: Field, value: number | undefined, period: Period): Entry {
  if (value === undefined || (value === 0 && field.blankMeans)) return { text: "" };
  // 20 days reads better than 0.0547945205479452 years.
  const days = Math.round(toPeriods(value, period, "day"));
  const inDays = field.unit === "duration" && String(value).length > 10 && toPeriods(days, "day", period) === value;
  return inDays ? { text: String(days), unit: "day" } : { text: String(tidy(value)) };
}

export function draftOf({ model, method, period, values }: Scenario): Draft {
  const entries = fieldsIn(readModel(model), values).map(
    (field) => [field.name, entryOf(field, values[field.name], period)] as const,
  );
  return { model, method, period, entries: Object.fromEntries(entries) };
}

export function exampleDraft(model: Model): Draft {
  return draftOf({
    model: model.name,
    method: model.methods[0].name,
    period: model.family.period,
    values: exampleValues(model),
  });
}

/** Within a family the inputs carry over. Another family starts at its paper's example. */
export function withSetting(draft: Draft, setting: Setting): Draft {
  const [before, after] = [readModel(draft.model), readModel(setting.model)];
  return before.family === after.family ? { ...draft, ...setting } : exampleDraft(after);
}

export function valueOf(field: Field, { text, unit }: Entry, period: Period): number {
  if (text.trim() === "" && field.blankMeans) return 0;
  const typed = typedNumber(text, field.name);
  checkNumber(field, typed);
  return toPeriods(typed, unit ?? period, period);
}

export function evaluate(draft: Draft): Evaluation {
  const model = readModel(draft.model);
  const fields = fieldsIn(model, draft.entries);
  const problems: Evaluation["problems"] = {};
  const values: Values = {};
  for (const field of fields) {
    const value = attempt(() => valueOf(field, draft.entries[field.name] ?? { text: "" }, draft.period));
    if (typeof value === "number") values[field.name] = value;
    else problems[field.name] = value.message;
  }
  if (Object.keys(problems).length) return { model, fields, problems };

  const scenario = { model: draft.model, method: draft.method, period: draft.period, values };
  const outcome = attempt(() => solveScenario(scenario));
  if (outcome instanceof InputError && outcome.input) problems[outcome.input] = outcome.message;
  return { model, fields, problems, scenario, outcome };
}

export function resultOf({ outcome }: Evaluation): Result | undefined {
  return outcome instanceof Result ? outcome : undefined;
}
