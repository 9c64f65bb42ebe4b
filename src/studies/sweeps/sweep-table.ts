import { attempt, InputError, orThrown } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { NameIndex } from "../../common/names";
import type { Task } from "../../common/task";
import type { Inputs, Model, Output, Value } from "../../models/description";
import { outputIn, type Period, periodNamed } from "../../models/periods";
import { solveModel } from "../../models/result";
import { outputIndex, readMethod, readOutput } from "../../reading/cells/choices";
import { qualifierDoubt } from "../../reading/tables/column-reader";
import { fieldsIn, gatherInputs, toInputs, type Values } from "../../reading/tables/fields";
import { checkUnits, readHeading } from "../../reading/tables/headings";
import { checkRowCount } from "../../reading/tables/limits";
import { inputIndex, inStatedPeriod, knownInputs, readNamedValues } from "../../reading/tables/named-values";
import { readArgument } from "../../reading/cells/numbers";
import { asGrid, type Cell, errorOf, headingOf, isBlank, shown } from "../../sheet/cells";
import { emptyRow, namesIn, outcomeOf, readOutputs } from "../result-rows";
import { keptOutputs, KeptPolicy } from "./kept-policy";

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

/** Where the period is known, a duration can be asked for in another unit: "Cycle time (days)". */
function outputsIn(model: Model, argument: Cell, period: Period | undefined, kept: NameIndex<Output>): Output[] {
  const names = namesIn(argument);
  if (names.length === 0) return readOutputs(model, argument);
  return names.map((cell) => {
    const own = kept.find(headingOf(cell));
    if (own || !period) return own ?? readOutput(model, cell);
    const [, name, unit] = /^(.*)\((\w+)s\)$/.exec(headingOf(cell)) ?? [];
    const wanted = periodNamed(unit);
    const output = wanted && outputIndex(model).find(name);
    return output?.unit === "duration" ? outputIn(wanted!, output, period) : readOutput(model, cell);
  });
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
  const varied = inStatedPeriod(heading, field, base.period);
  const named = checkUnits([...base.headed, { heading: varied.heading, quantity: field }], base.period);
  const period = base.period ?? periodNamed(named);
  const doubts = [
    ...base.doubts.filter(({ place }) => place?.input !== field.name),
    ...qualifierDoubt({ heading, quantity: field, qualifier: match.qualifier }),
  ];
  const inputsAt = varying(model, base.values, [field.name]);
  const ofKept: Output[] = keptOutputs(model);
  const outputs = outputsIn(model, output, base.period, new NameIndex(ofKept));
  const own = outputs.filter((each) => !ofKept.includes(each));
  const chosenMethod = readMethod(model, method || base.method);
  const kept =
    own.length < outputs.length && new KeptPolicy(solveModel(model, toInputs(model, base.values), chosenMethod));
  function rowAt(value: number): Value[] {
    const given = inputsAt(varied.convert(value));
    const solved = attempt(() => solveModel(model, given, chosenMethod).inPeriod(period));
    const { values, findings } = outcomeOf(() => orThrown(solved), own);
    const more = kept ? kept.outcomeAt(given, solved) : { values: [], findings: [] };
    return [
      ...outputs.map((each) => (ofKept.includes(each) ? more.values[ofKept.indexOf(each)] : values[own.indexOf(each)])),
      noteOf([...doubts, ...findings, ...more.findings]),
    ];
  }

  const cells = grid.flat();
  const rows: Value[][] = [
    [
      varied.heading === heading ? field.name : heading,
      ...outputs.map(({ name, label, scale }) => (scale ? label : name)),
      "note",
    ],
  ];
  for (const cell of cells) {
    const value = isBlank(cell) ? undefined : attempt(() => readArgument(cell, field.name));
    if (typeof value === "number") {
      rows.push([Number.isFinite(value) ? value : "", ...rowAt(value)]);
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
