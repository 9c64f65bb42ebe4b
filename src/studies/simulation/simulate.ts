import { InputError } from "../../common/errors";
import { type Finding, noteOf, warning } from "../../common/findings";
import { exact, listed, rounded } from "../../common/format";
import type { Task } from "../../common/task";
import type { History } from "../../demand/history";
import { MODELS } from "../../models";
import type { Model, Value } from "../../models/description";
import { type Period, PERIOD_DAYS, periodNamed, plainDaysIn } from "../../models/periods";
import { costPolicy, type Result, solveModel } from "../../models/result";
import type { StockSystem } from "../../models/stock-system";
import { readMethod } from "../../reading/cells/choices";
import { toInputs } from "../../reading/tables/fields";
import { blanksIn } from "../../reading/sales/history";
import { openHistory } from "../../reading/sales/history-shape";
import { decisionsOf, inputAndPolicyIndex, readNamedValues } from "../../reading/tables/named-values";
import { readArgument } from "../../reading/cells/numbers";
import { asGrid, type Cell, isBlank, isOmitted, transposed } from "../../sheet/cells";
import { type Measures, measuresOf } from "../../simulation/measures";
import { randomRun, replay, type Run } from "../../simulation/run";

export const DEFAULT_SEED = 1;
const FAR_FROM_DEMAND = 3.5;

export interface Trial {
  /** A range of demand per period, or nothing for random demand. */
  history?: Cell;
  /** How many periods one bucket of the history lasts. If not given, its header and `period` say, or else it is 1. */
  bucketLength?: number;
  period?: Period;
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
  const isKnown = (_: unknown, bucket: number): boolean => histories.every((history) => !Number.isNaN(history[bucket]));
  const demands = histories.map((history) => history.filter(isKnown).map((demand) => Math.max(0, demand)));
  if (demands[0].length === 0) throw new InputError("history is empty.", "history");
  return demands;
}

/** A replay shows nothing if the stock that it starts with meets all of the demand. */
export function untested({ replayed, startingNet, batches }: Run): Finding[] {
  if (!replayed || batches[0].demand > startingNet) return [];
  return [warning("nothingTested", "the opening stock outlasts the history.")];
}

/** A history far from the inputs' demand is most likely in buckets of another length. */
function rateDoubt(system: StockSystem, { batches: [{ demand, time }] }: Run): Finding[] {
  const expected = system.kind === "single" ? system.demand : system.shops[0].demand + system.shops[1].demand;
  const ratio = demand / time / expected;
  if (demand === 0 || (ratio > 1 / FAR_FROM_DEMAND && ratio < FAR_FROM_DEMAND)) return [];
  return [
    warning(
      "otherPeriod",
      `the history comes to ${rounded(demand / time)} per period, and demand is ${rounded(expected)}.`,
    ),
  ];
}

interface Replay {
  demands: number[][];
  bucketLength: number;
  doubts: Finding[];
}

function* readReplay(system: StockSystem, { history, periods, period, bucketLength }: Trial): Task<Replay> {
  const grid = asGrid(history);
  const inColumns = system.kind === "shared" && grid.length > 2 && grid[0].length === 2;
  const { table, header } = yield* openHistory(inColumns ? transposed(grid) : grid);
  const items = [...table.rows.keys()].filter((position) => table.kindAt(position) === "item");
  checkHistoryCount(system, items.length);
  const demands = replayable(items.map((position) => table.historyAt(position)));
  const doubts = items.flatMap((position) => [
    ...table.doubtsAt(position),
    ...blanksIn(table.rows[position], table.setup.buckets!),
  ]);
  const { length } = demands[0];
  if (!Number.isInteger(periods) || periods > length) {
    throw new InputError(
      `periods (${exact(periods)}) must be a whole number up to the ${exact(length)} in history.`,
      "periods",
    );
  }
  return {
    demands: demands.map((row) => row.slice(0, periods || length)),
    bucketLength: bucketLength ?? (header?.step && period ? plainDaysIn(header.step) / PERIOD_DAYS[period] : 1),
    doubts: [...new Set(doubts)],
  };
}

export function* simulate(result: Result, trial: Trial): Task<{ measures: Measures; run: Run; doubts: Finding[] }> {
  const { history, periods, seed, traced } = trial;
  checkSimulable(result.model);
  if (!(periods >= 0))
    throw new InputError(`periods (${exact(periods)}) must be 0 or more. Leave it blank for the default.`, "periods");
  if (!Number.isSafeInteger(seed) || seed < 0)
    throw new InputError(`seed (${exact(seed)}) must be a whole number of 0 or more.`, "seed");
  const system = result.model.system!(result.solution);
  const options = { seed: seed || DEFAULT_SEED, traced };
  const cells = asGrid(history).flat();
  const isRandom = cells.every(isBlank) || (cells.length === 1 && isOmitted(cells[0]));
  const read = isRandom ? undefined : yield* readReplay(system, trial);
  const run = yield* read
    ? replay(system, read.demands, read.bucketLength, options)
    : randomRun(system, periods, options);
  // The simulation itself shows what most of a model's warnings are about, but not these two.
  const doubts = result.warnings(false).filter(({ code }) => code === "outOfProportion" || code === "neverOrders");
  if (read) doubts.push(...read.doubts, ...rateDoubt(system, run), ...untested(run));
  return { measures: measuresOf(system, result.solution, run), run, doubts };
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
  const {
    values,
    method,
    timeUnit,
    doubts: assumed,
  } = readNamedValues(model, "inputs", inputs, inputAndPolicyIndex(model));
  const named = decisionsOf(model).filter(({ name }) => name in values);
  const given = toInputs(model, values);
  const result = named.length
    ? costPolicy(model, given, Object.fromEntries(named.map(({ name }) => [name, values[name]])))
    : solveModel(model, given, readMethod(model, method));
  const period = periodNamed(timeUnit);
  const { measures, doubts } = yield* simulate(result.inPeriod(period), {
    history,
    period,
    periods: readArgument(periods, "periods"),
    seed: readArgument(seed, "seed"),
  });
  const rows = Object.entries(measures).map(([name, { predicted, simulated, margin }]) => [
    name,
    predicted,
    simulated,
    margin,
  ]);
  const note = noteOf([...assumed, ...doubts]);
  return [["measure", "predicted", "simulated", "margin"], ...rows, ...(note ? [["warning", "", note, ""]] : [])];
}
