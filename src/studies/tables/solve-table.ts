import { attempt, InputError } from "../../common/errors";
import { listed } from "../../common/format";
import { NameIndex } from "../../common/names";
import type { Task } from "../../common/task";
import { output as describeOutput } from "../../models/common-outputs";
import type { Model, Output, Value } from "../../models/description";
import { costPolicy, Result, solveChecked } from "../../models/result";
import { choose, outputIndex, perModel, readMethod } from "../../reading/cells/choices";
import { checkNoTwins, findHeader } from "../../reading/tables/header";
import type { Quantity } from "../../reading/tables/headings";
import { ItemReader, lookalikesOf } from "../../reading/tables/item-reader";
import { checkRowCount } from "../../reading/tables/limits";
import {
  inputAndPolicyIndex,
  inputIndex,
  knownInputs,
  type NamedValues,
  readNamedValues,
} from "../../reading/tables/named-values";
import { Table } from "../../reading/tables/table";
import { unusedColumns } from "../../reading/tables/unused-columns";
import { asGrid, type Cell } from "../../sheet/cells";
import { defaultOutputs, eachItem, namesIn, readOutputs, rowOf } from "../result-rows";

export const EXCESS_OUTPUTS: Output[] = [
  describeOutput("optimalCost", "Optimal cost", "costPerPeriod", "The total cost of the model's optimal policy."),
  describeOutput("excessCost", "Excess cost", "costPerPeriod", "The given policy's total cost less the optimal cost."),
];
const costOutputIndex = perModel((model) => new NameIndex([...outputIndex(model).items, ...EXCESS_OUTPUTS]));

interface Opened {
  table: Table;
  reader: ItemReader;
  defaults: NamedValues;
}

function* openTable(model: Model, range: Cell, defaultCells: Cell, index: NameIndex<Quantity>): Task<Opened> {
  const grid = asGrid(range);
  const { row, columns } = findHeader(grid, index);
  checkRowCount("table", grid.length - row - 1);
  const headings = grid[row] ?? [];
  // The outputs of another formula may stand in the table, and are no misspelt inputs.
  const outputNames = outputIndex(model).items.map(({ name }) => name);
  const isUsed = (position: number): boolean =>
    columns.some((column) => column.index === position) || outputNames.includes(headings[position] as string);
  const findings = unusedColumns(headings, isUsed, columns, index, lookalikesOf(model));
  if (columns.length === 0) {
    const advice = findings.at(0)?.message ?? `Head its columns ${knownInputs(model)}.`;
    throw new InputError(`table has no header that names an input of ${model.name}. ${advice}`, "table");
  }
  checkNoTwins(columns);
  const defaults = readNamedValues(model, "defaults", defaultCells, index);
  const table = yield* Table.open({ grid, headerRow: row, columns, findings: [...findings, ...defaults.doubts] });
  return { table, reader: new ItemReader({ model, table, defaults }), defaults };
}

/** The worksheet function SOLVE_TABLE. */
export function* solveTable(
  model: Model,
  range: Cell,
  output: Cell,
  method: Cell,
  defaultCells: Cell,
): Task<Value[][]> {
  const outputs = readOutputs(model, output);
  const { table, reader, defaults } = yield* openTable(model, range, defaultCells, inputIndex(model));
  const chosenMethod = readMethod(model, method || defaults.method);
  return yield* eachItem(table, outputs, (position) => {
    const result = solveChecked(model, reader.inputsOf(table.rows[position]), chosenMethod);
    return rowOf(result.inPeriod(reader.period), outputs, table.doubtsAt(position));
  });
}

/** The worksheet function COST_TABLE. */
export function* costTable(model: Model, range: Cell, output: Cell, defaults: Cell): Task<Value[][]> {
  const asked = namesIn(output).map((name) => choose("output", name, costOutputIndex(model)));
  const chosen = asked.length ? asked : defaultOutputs(model);
  const outputs = [...chosen, ...EXCESS_OUTPUTS.filter((extra) => !chosen.includes(extra))];
  const own = outputs.filter((item) => !EXCESS_OUTPUTS.includes(item));
  const { table, reader } = yield* openTable(model, range, defaults, inputAndPolicyIndex(model));
  const [missing] = reader.missingDecisions();
  if (missing)
    throw new InputError(`No column gives the policy's ${listed(missing, "or")}. COST_TABLE needs it.`, missing[0]);

  return yield* eachItem(table, outputs, (position) => {
    const row = table.rows[position];
    const inputs = reader.inputsOf(row);
    const given = costPolicy(model, inputs, reader.policyOf(row));
    const best = attempt(() => solveChecked(model, inputs, "optimal"));
    const values = rowOf(given.inPeriod(reader.period), own, table.doubtsAt(position));
    const optimal = best instanceof Result ? best.solution.totalCost : undefined;
    const extras = optimal === undefined ? ["", ""] : [optimal, given.solution.totalCost - optimal];
    const note = best instanceof Result ? values.at(-1)! : `${values.at(-1)} No optimal cost. ${best.message}`.trim();
    return [
      ...outputs.map((item) => (own.includes(item) ? values[own.indexOf(item)] : extras[EXCESS_OUTPUTS.indexOf(item)])),
      note,
    ];
  });
}
