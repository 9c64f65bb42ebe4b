import { attempt } from "../common/errors";
import type { Model, Output, Value } from "../models/description";
import { isComparison, type Result } from "../models/result";
import { readOutput } from "../reading/choices";
import { asGrid, type Cell, isOmitted } from "../sheet/cells";

export function defaultOutputs(model: Model): Output[] {
  return [...model.policy, "totalCost"].map((name) => readOutput(model, name));
}

/** The names in an `output` argument. `note` is always the last column, so asking for it changes nothing. */
export function namesIn(argument: Cell): Cell[] {
  return asGrid(argument)
    .flat()
    .filter((name) => !isOmitted(name) && !(typeof name === "string" && name.trim().toLowerCase() === "note"));
}

export function readOutputs(model: Model, argument: Cell): Output[] {
  const names = namesIn(argument);
  return names.length ? names.map((name) => readOutput(model, name)) : defaultOutputs(model);
}

export function emptyRow(width: number, note: string): Value[] {
  return [...new Array<Value>(width).fill(""), note];
}

/** A result's outputs, and then its warnings as a note. */
export function rowOf(result: Result, outputs: readonly Output[]): Value[] {
  const row = new Array<Value>(outputs.length + 1);
  for (let index = 0; index < outputs.length; index++) row[index] = result.getOrEmpty(outputs[index]);
  const warnings = result.warnings(outputs.some(isComparison));
  row[outputs.length] = warnings.length ? warnings.join(" ") : "";
  return row;
}

/** As `rowOf`, or empty values and the reason where there is no result. */
export function rowOrReason(solve: () => Result, outputs: readonly Output[]): Value[] {
  const row = attempt(() => rowOf(solve(), outputs));
  return Array.isArray(row) ? row : emptyRow(outputs.length, row.message);
}
