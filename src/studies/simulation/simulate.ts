import { InputError } from "../../common/errors";
import { exact, listed } from "../../common/format";
import type { Task } from "../../common/task";
import type { History } from "../../demand/statistics";
import { MODELS } from "../../models";
import type { Model, Value } from "../../models/description";
import { costPolicy, type Result, solveModel } from "../../models/result";
import type { StockSystem } from "../../models/stock-system";
import { readMethod } from "../../reading/choices";
import { toInputs } from "../../reading/fields";
import { historyMark, itemHistories, readHistory } from "../../reading/history";
import { checkRowCount } from "../../reading/limits";
import { decisionsOf, inputAndPolicyIndex, readNamedValues } from "../../reading/named-values";
import { readArgument } from "../../reading/numbers";
import { asGrid, type Cell, isBlank, isOmitted } from "../../sheet/cells";
import { type Measures, measuresOf } from "../../simulation/measures";
import { randomRun, replay, type Run } from "../../simulation/run";

export const DEFAULT_SEED = 1;

export interface Trial {
  /** A range of demand per period, or nothing for random demand. */
  history?: Cell;
  periods: number;
  seed: number;
  traced?: boolean;
}

export function checkSimulable(model: Model): void {
  if (model.system) return;
  const names = MODELS.filter(({ system }) => system).map(({ name }) => name);
  throw new InputError(`model (${model.name}) has nothing random to simulate. Use ${listed(names, "or")}.`, "model");
}

/** A replay needs a row of history for each buyer. */
export function checkHistoryCount({ kind }: StockSystem, count: number): void {
  if (count === (kind === "shared" ? 2 : 1)) return;
  throw new InputError(
    `history must be ${kind === "shared" ? "two rows, one for each retailer" : "one row or one column"}, and has ${count}.`,
    "history",
  );
}

/** Buckets that are missing are left out, and one with net returns counts as no demand. */
export function replayable(histories: History[]): number[][] {
  const isKnown = (_: unknown, bucket: number): boolean => histories.every((history) => history[bucket] !== undefined);
  const demands = histories.map((history) => history.filter(isKnown).map((demand) => Math.max(0, demand!)));
  if (demands[0].length === 0) throw new InputError("history is empty.", "history");
  return demands;
}

function* readReplay(system: StockSystem, history: Cell, periods: number): Task<number[][]> {
  const grid = asGrid(history);
  checkRowCount("history", grid.length);
  const inColumns = system.kind === "shared" && grid.length > 2 && grid[0].length === 2;
  const rows = inColumns ? [0, 1].map((column) => grid.map((row) => row[column])) : itemHistories(history);
  checkHistoryCount(system, rows.length);
  const mark = yield* historyMark(rows);
  const demands = replayable(rows.map((row) => readHistory(row, mark)));
  const { length } = demands[0];
  if (!Number.isInteger(periods) || periods > length) {
    throw new InputError(
      `periods (${exact(periods)}) must be a whole number up to the ${exact(length)} in history.`,
      "periods",
    );
  }
  return demands.map((row) => row.slice(0, periods || length));
}

export function* simulate(
  result: Result,
  { history, periods, seed, traced }: Trial,
): Task<{ measures: Measures; run: Run }> {
  checkSimulable(result.model);
  if (!(periods >= 0))
    throw new InputError(`periods (${exact(periods)}) must be 0 or more. Leave it blank for the default.`, "periods");
  if (!Number.isSafeInteger(seed) || seed < 0)
    throw new InputError(`seed (${exact(seed)}) must be a whole number of 0 or more.`, "seed");
  const system = result.model.system!(result.solution);
  const options = { seed: seed || DEFAULT_SEED, traced };
  const cells = asGrid(history).flat();
  const isRandom = cells.every(isBlank) || (cells.length === 1 && isOmitted(cells[0]));
  const run = yield* isRandom
    ? randomRun(system, periods, options)
    : replay(system, yield* readReplay(system, history, periods), 1, options);
  return { measures: measuresOf(system, result.solution, run), run };
}

/** The worksheet function SIMULATE. */
export function* simulationTable(
  model: Model,
  inputs: Cell,
  history: Cell,
  periods: Cell,
  seed: Cell,
): Task<Value[][]> {
  checkSimulable(model);
  const { values, method } = readNamedValues(model, "inputs", inputs, inputAndPolicyIndex(model));
  const named = decisionsOf(model).filter(({ name }) => name in values);
  const given = toInputs(model, values);
  const result = named.length
    ? costPolicy(model, given, Object.fromEntries(named.map(({ name }) => [name, values[name]])))
    : solveModel(model, given, readMethod(model, method));
  const { measures } = yield* simulate(result, {
    history,
    periods: readArgument(periods, "periods"),
    seed: readArgument(seed, "seed"),
  });
  const rows = Object.entries(measures).map(([name, { predicted, simulated, margin }]) => [
    name,
    predicted,
    simulated,
    margin,
  ]);
  return [["measure", "predicted", "simulated", "margin"], ...rows];
}
