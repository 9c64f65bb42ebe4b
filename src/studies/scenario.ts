import type { Model, Output } from "../models/description";
import { outputIn, type Period, toPeriods, unitText } from "../models/periods";
import { type Result, solveModel } from "../models/result";
import { readMethod, readModel } from "../reading/cells/choices";
import { type Field, toInputs, toValues, type Values } from "../reading/tables/fields";

/** A model with its inputs filled in. It is plain data, so it can go to a worker or into a workbook. */
export interface Scenario {
  model: string;
  method: string;
  period: Period;
  values: Values;
  /** The unit that each duration was typed in, or is shown in. Its value is in periods all the same. */
  units?: Record<string, Period>;
}

export function solveScenario(scenario: Scenario): Result {
  const model = readModel(scenario.model);
  return solveModel(model, toInputs(model, scenario.values), readMethod(model, scenario.method)).inPeriod(
    scenario.period,
  );
}

/** A model with its family's invented item. */
export function sampleScenario(model: Model): Scenario {
  const values = toValues(
    model,
    Object.fromEntries(model.inputs.map(({ name }) => [name, model.family.sample.inputs[name] ?? 0])),
  );
  return { model: model.name, method: model.methods[0].name, period: "year", values };
}

/** Days, where the period is too long to show a duration in. */
export function shortUnit(period: Period): Period {
  return period === "week" ? period : "day";
}

/** The unit of time that an input is shown in: the one it was typed in, or days if it is a round number of them. */
export function unitOf({ period, values, units }: Scenario, { name, unit }: Field): Period {
  if (unit !== "duration") return period;
  const value = values[name] ?? 0;
  const short = shortUnit(period);
  const isRound = toPeriods(Math.round(2 * toPeriods(value, period, short)) / 2, short, period) === value;
  return units?.[name] ?? (isRound && (value === 0 || String(value).length > 10) ? short : period);
}

/** A value of an input, in the unit that the input is shown in. */
export function shownValue(scenario: Scenario, field: Field, value: number = scenario.values[field.name] ?? 0): number {
  const unit = unitOf(scenario, field);
  return unit === scenario.period ? value : Number(toPeriods(value, scenario.period, unit).toPrecision(14));
}

export function shownUnit(scenario: Scenario, field: Field): string {
  return unitText(field.unit, unitOf(scenario, field));
}

export function outputUnit({ period, units }: Pick<Scenario, "period" | "units">, { name }: Output): Period {
  return units?.[name] ?? shortUnit(period);
}

/** An output for a person to read: a duration is in days or weeks. */
export function shownOutput(scenario: Pick<Scenario, "period" | "units">, output: Output): Output {
  return outputIn(outputUnit(scenario, output), output, scenario.period);
}

/** The same, with every duration shown in periods. */
export function inPeriods<Given extends Scenario>(scenario: Given): Given {
  const durations = readModel(scenario.model).outputs.filter(({ unit }) => unit === "duration");
  const names = [...Object.keys(scenario.values), ...durations.map(({ name }) => name)];
  return { ...scenario, units: Object.fromEntries(names.map((name) => [name, scenario.period])) };
}

export function outputTitle(output: Output, period: Period): string {
  return output.scale || output.unit === "days" || output.unit === "count" || output.unit === "fraction"
    ? output.label
    : `${output.label} (${unitText(output.unit, period)})`;
}
