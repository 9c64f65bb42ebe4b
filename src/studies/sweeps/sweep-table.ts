import { attempt, InputError } from "../../common/errors";
import type { Task } from "../../common/task";
import type { Inputs, Model, Value } from "../../models/description";
import { periodNamed } from "../../models/periods";
import { solveModel } from "../../models/result";
import { readMethod } from "../../reading/choices";
import { qualifierDoubt } from "../../reading/column-reader";
import { fieldsIn, gatherInputs, type Values } from "../../reading/fields";
import { checkUnits, readHeading } from "../../reading/headings";
import { checkRowCount } from "../../reading/limits";
import { inputIndex, knownInputs, readNamedValues } from "../../reading/named-values";
import { readArgument } from "../../reading/numbers";
import { asGrid, type Cell, errorOf, headingOf, isBlank, shown } from "../../sheet/cells";
import { emptyRow, readOutputs, rowOrReason } from "../result-rows";

/** Returns a quick way to get the inputs with the `varied` ones changed. It throws now if another is missing. */
export function varying(model: Model, base: Values, varied: string[]): (...changed: number[]) => Inputs {
  const fields = fieldsIn(model, { ...base, ...Object.fromEntries(varied.map((name) => [name, 0])) });
  const positions = fields.map(({ name }) => varied.indexOf(name));
  const fixed = fields.map(({ name }) => base[name]);
  const inputsAt = (...changed: number[]): Inputs =>
    gatherInputs(model, fields, (_, index) => (positions[index] < 0 ? fixed[index] : changed[positions[index]]));
  inputsAt(...varied.map(() => 0));
  return inputsAt;
}

/** The worksheet function SWEEP. */
export function* sweepTable(
  model: Model,
  inputs: Cell,
  vary: Cell,
  values: Cell,
  output: Cell,
  method: Cell,
): Task<Value[][]> {
  const grid = asGrid(values);
  checkRowCount("values", grid.length * (grid[0]?.length ?? 0));
  const match = readHeading(vary, inputIndex(model));
  if (!match || match.conflict)
    throw new InputError(`vary (${shown(vary)}) is not an input of ${model.name}. Use ${knownInputs(model)}.`, "vary");
  const field = match.item;
  const heading = headingOf(vary);
  const base = readNamedValues(model, "inputs", inputs);
  const period = periodNamed(checkUnits([...base.headed, { heading, quantity: field }]));
  const doubts = [
    ...base.doubts.filter(({ place }) => place?.input !== field.name),
    ...qualifierDoubt({ heading, quantity: field, qualifier: match.qualifier }),
  ];
  const inputsAt = varying(model, base.values, [field.name]);
  const outputs = readOutputs(model, output);
  const chosenMethod = readMethod(model, method || base.method);

  const cells = grid.flat();
  const rows: Value[][] = [[field.name, ...outputs.map(({ name }) => name), "note"]];
  for (const cell of cells) {
    const value = isBlank(cell) ? undefined : attempt(() => readArgument(cell, field.name));
    if (typeof value === "number") {
      rows.push([
        Number.isFinite(value) ? value : "",
        ...rowOrReason(() => solveModel(model, inputsAt(value), chosenMethod).inPeriod(period), outputs, doubts),
      ]);
    } else {
      rows.push([
        typeof cell === "string" && value && !errorOf(cell) ? cell : "",
        ...emptyRow(outputs.length, value?.message ?? ""),
      ]);
    }
    yield rows.length / (cells.length + 1);
  }
  return rows;
}
