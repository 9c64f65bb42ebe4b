import { tidy } from "../../common/changes";
import { attempt, InputError, isProblem, type Problem } from "../../common/errors";
import { checkNumber } from "../../models/checks";
import type { Model } from "../../models/description";
import { type Period, rescaled, toPeriods } from "../../models/periods";
import { Result } from "../../models/result";
import { readModel } from "../../reading/cells/choices";
import { exampleValues, type Field, fieldsIn, type Values } from "../../reading/tables/fields";
import { sampleScenario, type Scenario, shownValue, solveScenario, unitOf } from "../../studies/scenario";
import type { FormulaPlace } from "../../workbook/selected-inputs";
import { withLabels } from "../../common/labels";
import { typedNumber, typedShare } from "../numbers";

/** Which model, and how it is solved. */
export type Setting = Omit<Scenario, "values" | "units">;

/** An input as it is typed. */
export interface Entry {
  text: string;
  /** A duration has its own unit, whatever the period is. */
  unit?: Period;
  /** Makes `text` a holding cost in percent of this price, per year. */
  price?: string;
}

export interface Draft extends Setting {
  entries: Partial<Record<string, Entry>>;
  /** A fill rate to meet stands in for the costs of shortages. */
  usesTarget?: boolean;
  /** Where the inputs came from, until one is changed. */
  origin?: "sample" | "paper" | FormulaPlace;
  /** The period has been changed from this one, and the inputs have not. */
  earlierPeriod?: Period;
}

const SHORTAGE_COSTS = ["backorderCost", "lostSaleCost"];

export interface Evaluation {
  model: Model;
  fields: Field[];
  /** By input. */
  problems: Partial<Record<string, string>>;
  /** Present once every input is valid on its own. */
  scenario?: Scenario;
  outcome?: Result | Problem;
}

export function entryOf(scenario: Scenario, field: Field): Entry {
  const value = scenario.values[field.name] as number | undefined;
  const text =
    value === undefined || (value === 0 && field.blankMeans) ? "" : String(tidy(shownValue(scenario, field)));
  return field.unit === "duration" ? { text, unit: unitOf(scenario, field) } : { text };
}

export function draftOf(scenario: Scenario): Draft {
  const { model, method, period, values } = scenario;
  const entries = fieldsIn(readModel(model), values).map((field) => [field.name, entryOf(scenario, field)] as const);
  const usesTarget = values.minFillRate > 0 && SHORTAGE_COSTS.every((name) => values[name] === 0);
  return { model, method, period, entries: Object.fromEntries(entries), usesTarget };
}

export function paperDraft(model: Model): Draft {
  const { name, methods, family } = model;
  return {
    ...draftOf({ model: name, method: methods[0].name, period: family.period, values: exampleValues(model) }),
    origin: "paper",
  };
}

export function sampleDraft(model: Model): Draft {
  return { ...draftOf(sampleScenario(model)), origin: "sample" };
}

/** Within a family the inputs carry over. Another family starts at its own sample, or its paper's example after one. */
export function withSetting(draft: Draft, setting: Setting): Draft {
  const [before, after] = [readModel(draft.model), readModel(setting.model)];
  if (before.family !== after.family) return (draft.origin === "paper" ? paperDraft : sampleDraft)(after);
  const earlierPeriod = draft.earlierPeriod ?? draft.period;
  const keepsOrigin = typeof draft.origin === "string" && setting.period === draft.period;
  return {
    ...draft,
    ...setting,
    origin: keepsOrigin ? draft.origin : undefined,
    earlierPeriod: earlierPeriod === setting.period ? undefined : earlierPeriod,
  };
}

/** The same item, with its inputs worked out for the new period. Durations and percentages have units of their own. */
export function converted(draft: Draft): Draft {
  const entries = fieldsIn(readModel(draft.model), draft.entries).map((field): [string, Entry | undefined] => {
    const entry = draft.entries[field.name];
    const typed = attempt(() => typedNumber(entry?.text ?? "", field.name));
    if (!entry || isProblem(typed) || field.unit === "duration" || entry.price !== undefined)
      return [field.name, entry];
    const value = rescaled(field, typed, draft.earlierPeriod!, draft.period);
    return [field.name, value === typed ? entry : { text: String(Number(value.toPrecision(7))) }];
  });
  return { ...draft, entries: Object.fromEntries(entries), earlierPeriod: undefined };
}

export function canUseTarget(model: Model): boolean {
  return model.inputs.some(({ name }) => name === "minFillRate");
}

/** Whether the situation needs an input, has no use for it, or only uses it to cost the vendor's side. */
export function needOf({ model, usesTarget }: Draft, name: string): "needed" | "unused" | "vendor" {
  if (usesTarget && SHORTAGE_COSTS.includes(name) && canUseTarget(readModel(model))) return "unused";
  return readModel(model).objective === "buyerCost" && name.startsWith("vendor") ? "vendor" : "needed";
}

/** A field as the draft's situation has it. */
export function fieldIn(draft: Draft, field: Field): Field {
  if (needOf(draft, field.name) === "vendor") return { ...field, blankMeans: "not known" };
  return draft.usesTarget && field.name === "minFillRate" ? { ...field, blankMeans: undefined } : field;
}

export function valueOf(field: Field, { text, unit, price }: Entry, period: Period): number {
  if (text.trim() === "" && field.blankMeans) return 0;
  const typed =
    price === undefined
      ? typedNumber(text, field.name)
      : rescaled(field, typedNumber(price, "The price") * typedShare(text, field.name), "year", period);
  checkNumber(field, typed);
  return toPeriods(typed, unit ?? period, period);
}

export function evaluate(draft: Draft): Evaluation {
  const model = readModel(draft.model);
  const fields = fieldsIn(model, draft.entries);
  const problems: Evaluation["problems"] = {};
  const values: Values = {};
  const units: Scenario["units"] = {};
  for (const field of fields) {
    const entry = draft.entries[field.name] ?? { text: "" };
    const value =
      needOf(draft, field.name) === "unused" ? 0 : attempt(() => valueOf(fieldIn(draft, field), entry, draft.period));
    if (entry.unit) units[field.name] = entry.unit;
    if (typeof value === "number") values[field.name] = value;
    else problems[field.name] = withLabels(value.message, fields);
  }
  if (Object.keys(problems).length) return { model, fields, problems };

  const scenario = { model: draft.model, method: draft.method, period: draft.period, values, units };
  const outcome = attempt(() => solveScenario(scenario));
  if (isProblem(outcome)) outcome.message = withLabels(outcome.message, fields);
  if (outcome instanceof InputError && outcome.input) problems[outcome.input] = outcome.message;
  return { model, fields, problems, scenario, outcome };
}

export function resultOf({ outcome }: Evaluation): Result | undefined {
  return outcome instanceof Result ? outcome : undefined;
}
