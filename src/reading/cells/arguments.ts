import { InputError } from "../../common/errors";
import { listed, lowered } from "../../common/format";
import { type Input, type Inputs, isTable, type Model, type Rows, type TableInput } from "../../models/description";
import { asGrid, type Cell, isBlank, isOmitted } from "../../sheet/cells";
import { perModel } from "./choices";
import { readArgument } from "./numbers";

/** A model's arguments in a formula's order. */
export function argumentsOf(model: Model): (Input | "output" | "method")[] {
  const position = model.outputPosition ?? model.inputs.length;
  const controls = model.methods.length > 1 ? (["output", "method"] as const) : (["output"] as const);
  return [...model.inputs.slice(0, position), ...controls, ...model.inputs.slice(position)];
}

/** Any number with a fraction. It tells the JavaScript engine to store the field as a floating-point number. */
const PLACEHOLDER = -0.5;

/**
 * A template with every input of a model, to copy and fill in. All copies then have one layout in memory, which
 * makes the solvers' many reads of them fast. An object that is built key by key gets a slower, dictionary layout,
 * and one that comes from `JSON.parse` does not: hence the round trip.
 */
export const blankInputs = perModel((model): Inputs => {
  const blank = Object.fromEntries(model.inputs.map((input) => [input.name, isTable(input) ? [] : PLACEHOLDER]));
  return JSON.parse(JSON.stringify(blank)) as Inputs;
});

function readRows(input: TableInput, argument: Cell): Rows {
  const rows = asGrid(argument).filter((row) => !row.every(isOmitted));
  const layout = `It needs a row per ${input.rowLabel}, with ${listed(
    input.columns.map(({ label }) => lowered(label)),
    "and",
  )}.`;
  if (rows.length === 0) throw new InputError(`${input.name} is empty. ${layout}`, input.name);
  return rows.map((row, index) => {
    if (row.length !== input.columns.length) {
      throw new InputError(
        `${input.name} has ${row.length} column${row.length === 1 ? "" : "s"}. ${layout}`,
        input.name,
      );
    }
    return input.columns.map((column, position) => {
      const name = `${input.name}: ${column.name}${index + 1}`;
      if (isBlank(row[position])) throw new InputError(`${name} is empty. ${layout}`, input.name);
      return readArgument(row[position], name);
    });
  });
}

const positionsOf = perModel((model) => model.inputs.map((input) => argumentsOf(model).indexOf(input)));

/** Reads the inputs among a formula's arguments. */
export function readInputs(model: Model, values: readonly Cell[]): Inputs {
  const inputs = { ...blankInputs(model) };
  const positions = positionsOf(model);
  for (let index = 0; index < positions.length; index++) {
    const input = model.inputs[index];
    const value = values[positions[index]];
    inputs[input.name] = isTable(input) ? readRows(input, value) : readArgument(value, input.name);
  }
  return inputs;
}
