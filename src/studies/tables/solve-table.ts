import { attempt, InputError } from "../../common/errors";
import { listed } from "../../common/format";
import { NameIndex } from "../../common/names";
import type { Task } from "../../common/task";
import { output as describeOutput } from "../../models/common-outputs";
import type { Model, Output, Value } from "../../models/description";
import { costPolicy, Result, solveChecked } from "../../models/result";
import { choose, outputIndex, perModel, readMethod } from "../../reading/choices";
import { checkNoTwins, findHeader } from "../../reading/header";
import type { Quantity } from "../../reading/headings";
import { ItemReader, TOTALS_NOTE } from "../../reading/item-reader";
import { checkRowCount } from "../../reading/limits";
import { inputAndPolicyIndex, inputIndex, knownInputs, readNamedValues } from "../../reading/named-values";
import { asGrid, type Cell, type Grid } from "../../sheet/cells";
import { defaultOutputs, emptyRow, namesIn, readOutputs, rowOf } from "../result-rows";

export const EXCESS_OUTPUTS: Output[] = [
  describeOutput("optimalCost", "Optimal cost", "costPerPeriod", "The total cost of the model's optimal policy."),
  describeOutput("excessCost", "Excess cost", "costPerPeriod", "The given policy's total cost less the optimal cost."),
];
const costOutputIndex = perModel((model) => new NameIndex([...outputIndex(model).items, ...EXCESS_OUTPUTS]));

function* openTable(
  model: Model,
  table: Cell,
  defaults: Cell,
  index: NameIndex<Quantity>,
): Task<{ reader: ItemReader; rows: Grid; method?: Cell }> {
  const grid = asGrid(table);
  const { row, columns } = findHeader(grid, index);
  const rows = grid.slice(row + 1);
  checkRowCount("table", rows.length);
  if (columns.length === 0) {
    throw new InputError(
      `table has no header that names an input of ${model.name}. Head its columns ${knownInputs(model)}.`,
      "table",
    );
  }
  checkNoTwins(columns);
  const given = readNamedValues(model, "defaults", defaults, index);
  return { reader: yield* ItemReader.open({ model, rows, columns, defaults: given }), rows, method: given.method };
}

function* eachItem(
  reader: ItemReader,
  rows: Grid,
  outputs: readonly Output[],
  work: (row: readonly Cell[]) => Value[],
): Task<Value[][]> {
  const results: Value[][] = [[...outputs.map(({ name }) => name), "note"]];
  for (const row of rows) {
    const kind = reader.kindOf(row);
    const values =
      kind === "item" ? attempt(() => work(row)) : emptyRow(outputs.length, kind === "totals" ? TOTALS_NOTE : "");
    results.push(Array.isArray(values) ? values : emptyRow(outputs.length, values.message));
    yield results.length / (rows.length + 1);
  }
  return results;
}

/** The worksheet function SOLVE_TABLE. */
export function* solveTable(model: Model, table: Cell, output: Cell, method: Cell, defaults: Cell): Task<Value[][]> {
  const outputs = readOutputs(model, output);
  const { reader, rows, method: defaultMethod } = yield* openTable(model, table, defaults, inputIndex(model));
  const chosenMethod = readMethod(model, method || defaultMethod);
  return yield* eachItem(reader, rows, outputs, (row) =>
    rowOf(solveChecked(model, reader.inputsOf(row), chosenMethod), outputs),
  );
}

/** The worksheet function COST_TABLE. */
export function* costTable(model: Model, table: Cell, output: Cell, defaults: Cell): Task<Value[][]> {
  const asked = namesIn(output).map((name) => choose("output", name, costOutputIndex(model)));
  const chosen = asked.length ? asked : defaultOutputs(model);
  const outputs = [...chosen, ...EXCESS_OUTPUTS.filter((extra) => !chosen.includes(extra))];
  const own = outputs.filter((item) => !EXCESS_OUTPUTS.includes(item));
  const { reader, rows } = yield* openTable(model, table, defaults, inputAndPolicyIndex(model));
  const [missing] = reader.missingDecisions();
  if (missing)
    throw new InputError(`No column gives the policy's ${listed(missing, "or")}. COST_TABLE needs it.`, missing[0]);

  return yield* eachItem(reader, rows, outputs, (row) => {
    const inputs = reader.inputsOf(row);
    const given = costPolicy(model, inputs, reader.policyOf(row));
    const best = attempt(() => solveChecked(model, inputs, "optimal"));
    const values = rowOf(given, own);
    const optimal = best instanceof Result ? best.solution.totalCost : undefined;
    const extras = optimal === undefined ? ["", ""] : [optimal, given.solution.totalCost - optimal];
    const note = best instanceof Result ? values.at(-1)! : `${values.at(-1)} No optimal cost. ${best.message}`.trim();
    return [
      ...outputs.map((item) => (own.includes(item) ? values[own.indexOf(item)] : extras[EXCESS_OUTPUTS.indexOf(item)])),
      note,
    ];
  });
}
