import type { Period } from "../models/periods";
import { type Result, solveModel } from "../models/result";
import { readMethod, readModel } from "../reading/choices";
import { toInputs, type Values } from "../reading/fields";

/** A model with its inputs filled in. It is plain data, so it can go to a worker or into a workbook. */
export interface Scenario {
  model: string;
  method: string;
  period: Period;
  values: Values;
}

export function solveScenario(scenario: Scenario): Result {
  const model = readModel(scenario.model);
  return solveModel(model, toInputs(model, scenario.values), readMethod(model, scenario.method)).inPeriod(
    scenario.period,
  );
}
