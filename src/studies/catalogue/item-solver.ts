import { attempt, findingOf } from "../../common/errors";
import { type Finding, noteOf, titleOf, warning } from "../../common/findings";
import { listed, lowered } from "../../common/format";
import { runNow } from "../../common/task";
import type { History } from "../../demand/history";
import { statisticsOf } from "../../demand/statistics";
import type { Inputs, Model, Output, Value } from "../../models/description";
import { costPolicy, NO_COMPARISON, Result, solveChecked } from "../../models/result";
import type { Values } from "../../reading/tables/fields";
import type { ItemReader } from "../../reading/tables/item-reader";
import type { Table } from "../../reading/tables/table";
import { measuresOf } from "../../simulation/measures";
import { replay } from "../../simulation/run";
import { checkHistoryCount, DEFAULT_SEED, replayable, untested } from "../simulation/simulate";

/** What a history gives a model that takes them. */
export const FROM_HISTORY = ["demand", "demandSd"] as const;

const SERVICE_GAP = 0.05;
const FULL_NOTES_LENGTH = 100;

export interface CatalogueRun {
  model: Model;
  method: string;
  table: Table;
  reader: ItemReader;
  outputs: Output[];
  /** Present where the table has a history. */
  bucketsPerPeriod?: number;
  /** The inputs that come from the history. */
  supplied: string[];
  replay: boolean;
  hasCurrentPolicy: boolean;
}

export interface Item {
  fromHistory?: Values;
  result?: Result;
  values?: Value[];
  replayedFillRate?: number;
  currentCost?: number;
  notes: Finding[];
}

/** A bucket is unknown only if it is so in every history. */
function sumOf(histories: History[]): History {
  return histories.reduce((sum, history) =>
    sum.map((units, bucket) => (Number.isNaN(units) ? history[bucket] : units + (history[bucket] || 0))),
  );
}

/** Merged rows add their demand, and its variance. The first row gives the other inputs. */
function mergedInputs(item: Item, { reader, table }: CatalogueRun, positions: number[]): Inputs {
  const [inputs, ...others] = positions.map((position) => reader.inputsOf(table.rows[position], item.fromHistory));
  const differing = new Set<string>();
  for (const other of others) {
    for (const { name } of table.setup.columns.map(({ quantity }) => quantity)) {
      const [own, added] = [inputs[name], other[name]] as number[];
      if (/^demandSd\d?$/.test(name)) inputs[name] = Math.hypot(own, added);
      else if (/^demand\d?$/.test(name)) inputs[name] = own + added;
      else if (own !== added) differing.add(name);
    }
  }
  if (differing.size)
    item.notes.push(warning("merged", `the rows differ in ${listed([...differing], "and")}, and the first is used.`));
  return inputs;
}

function solveInto(item: Item, run: CatalogueRun, positions: number[]): void {
  const { model, reader, table, bucketsPerPeriod = 0 } = run;
  const row = table.rows[positions[0]];
  const buckets = bucketsPerPeriod ? sumOf(positions.map((position) => table.historyAt(position))) : undefined;
  if (buckets && run.supplied.length) {
    const { warnings, ...statistics } = statisticsOf(buckets, bucketsPerPeriod);
    item.notes.push(...warnings);
    item.fromHistory = Object.fromEntries(
      FROM_HISTORY.flatMap((name) =>
        run.supplied.includes(name) && statistics[name] !== "" ? [[name, statistics[name]]] : [],
      ),
    );
    // The notes already say why there is no policy.
    if (statistics.zeroFraction === 1 || (run.supplied.includes("demandSd") && statistics.demandSd === "")) return;
  }

  const inputs = mergedInputs(item, run, positions);
  const result = solveChecked(model, inputs, run.method).inPeriod(reader.period);
  item.values = run.outputs.map((output) => result.getOrEmpty(output));
  item.result = result;
  item.notes.unshift(...result.warnings(false));
  if (model.counterpart && !(result.counterpart() instanceof Result)) item.notes.push(NO_COMPARISON);

  if (buckets && run.replay) {
    const system = model.system!(result.solution);
    checkHistoryCount(system, 1);
    const replayed = runNow(replay(system, replayable([buckets]), 1 / bucketsPerPeriod, { seed: DEFAULT_SEED }));
    const { predicted, simulated } = measuresOf(system, result.solution, replayed).fillRate;
    const doubts = untested(replayed);
    item.notes.push(...doubts);
    if (simulated !== "" && doubts.length === 0) item.replayedFillRate = simulated;
    if (simulated !== "" && simulated < Number(predicted) - SERVICE_GAP)
      item.notes.push(warning("shortInReplay", "over 5 points under its fill rate."));
  }
  if (run.hasCurrentPolicy) {
    const current = attempt(() => {
      const policy = reader.policyOf(row);
      return Object.values(policy).some((value) => value !== undefined)
        ? costPolicy(model, inputs, policy).inPeriod(reader.period)
        : undefined;
    });
    if (current instanceof Result) {
      item.currentCost = current.solution.totalCost;
      const isNew = ({ code, message }: Finding): boolean =>
        code !== "erraticDemand" && !item.notes.some((note) => note.message === message);
      for (const { code, message } of current.warnings(false).filter(isNew))
        item.notes.push({
          code,
          severity: "warning",
          message: `Current policy, ${lowered(message)}`,
          place: { isCurrentPolicy: true },
        });
    } else if (current) {
      item.notes.push(warning("currentPolicyNotCosted", current.message));
    }
  }
}

/** The heading under which the summary counts a note. */
export function reasonOf({ code, place }: Finding): string {
  if (place?.isCurrentPolicy) return `Current policy, ${lowered(titleOf(code))}`;
  return code === "badInput" && place?.input ? `Check ${place.input}` : titleOf(code);
}

/** A slow mover can earn six notes. The first ones stand in full, and the rest by their reason alone. */
export function briefly(notes: Finding[]): string {
  let count = 1;
  while (count < notes.length && noteOf(notes.slice(0, count + 1)).length <= FULL_NOTES_LENGTH) count++;
  const rest = notes.slice(count).map((note) => lowered(reasonOf(note)));
  return noteOf(notes.slice(0, count)) + (rest.length ? ` Also: ${rest.join("; ")}.` : "");
}

/** `positions` are the item's rows: one, or several that the user has merged. */
export function solveItem(run: CatalogueRun, positions: number[]): Item {
  const item: Item = { notes: [] };
  const problem = attempt(() => solveInto(item, run, positions));
  const isSettled = ({ code }: Finding): boolean => code === "similarCode" && positions.length > 1;
  item.notes.unshift(...run.table.doubtsAt(positions[0]).filter((doubt) => !isSettled(doubt)));
  if (problem) {
    const finding = findingOf(problem);
    const message = finding.code === "badInput" ? `${reasonOf(finding)}: ${finding.message}` : finding.message;
    item.notes.unshift({ ...finding, message });
  }
  // Intermittent demand is one cause of a badly fitting curve, so the second note would say nothing new.
  if (item.notes.some(({ code }) => code === "intermittent"))
    item.notes = item.notes.filter(({ code }) => code !== "erraticDemand");
  return item;
}
