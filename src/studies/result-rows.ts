import { attempt, findingOf, isProblem } from "../common/errors";
import { type Finding, noteOf } from "../common/findings";
import type { Named } from "../common/names";
import type { Task } from "../common/task";
import type { Model, Output, Value } from "../models/description";
import { isComparison, type Result } from "../models/result";
import { readOutput } from "../reading/cells/choices";
import { type Table, TOTALS_ROW } from "../reading/tables/table";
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

/** A result's outputs, and then a note: its warnings, and any `doubts` about how its inputs were read. */
export function rowOf(result: Result, outputs: readonly Output[], doubts: readonly Finding[] = []): Value[] {
  const row = new Array<Value>(outputs.length + 1);
  for (let index = 0; index < outputs.length; index++) row[index] = result.getOrEmpty(outputs[index]);
  const warnings = result.warnings(outputs.some(isComparison));
  row[outputs.length] = noteOf(doubts.length ? [...doubts, ...warnings] : warnings);
  return row;
}

export interface Outcome {
  values: Value[];
  findings: Finding[];
}

/** A result's outputs and its warnings; or empty values, and the reason why there is no result. */
export function outcomeOf(solve: () => Result, outputs: readonly Output[]): Outcome {
  const outcome = attempt(() => {
    const result = solve();
    return {
      values: outputs.map((output) => result.getOrEmpty(output)),
      findings: result.warnings(outputs.some(isComparison)),
    };
  });
  return isProblem(outcome) ? { values: outputs.map(() => ""), findings: [findingOf(outcome)] } : outcome;
}

/** A header, then a row for each row of the table. One that is no item, or that fails, has only a note. */
export function* eachItem(
  table: Table,
  outputs: readonly Named[],
  work: (position: number) => Value[],
): Task<Value[][]> {
  const results: Value[][] = [[...outputs.map(({ name }) => name), "note"]];
  const count = table.rows.length;
  for (let position = 0; position < count; position++) {
    const kind = table.kindAt(position);
    const row =
      kind === "item"
        ? attempt(() => work(position))
        : emptyRow(outputs.length, kind === "total" ? TOTALS_ROW.message : "");
    results.push(
      Array.isArray(row) ? row : emptyRow(outputs.length, noteOf([findingOf(row), ...table.doubtsAt(position)])),
    );
    yield position / count;
  }
  return results;
}
