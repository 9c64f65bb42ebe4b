import { attempt, NoSolutionError, type Problem } from "../../common/errors";
import { lowered, reasonIn } from "../../common/format";
import { runNow } from "../../common/task";
import { statisticsOf } from "../../demand/statistics";
import type { Model, Output, Value } from "../../models/description";
import { costPolicy, NO_COMPARISON, Result, solveChecked } from "../../models/result";
import type { Values } from "../../reading/fields";
import { readHistory } from "../../reading/history";
import type { ItemReader } from "../../reading/item-reader";
import type { DecimalMark } from "../../reading/number-text";
import type { Cell } from "../../sheet/cells";
import { measuresOf } from "../../simulation/measures";
import { replay } from "../../simulation/run";
import { checkHistoryCount, DEFAULT_SEED, replayable } from "../simulation/simulate";

/** What a history gives a model that takes them. */
export const FROM_HISTORY = ["demand", "demandSd"] as const;

const SERVICE_GAP = 0.05;
const FULL_NOTES_LENGTH = 100;

export interface Plan {
  model: Model;
  method: string;
  reader: ItemReader;
  outputs: Output[];
  history?: { first: number; last: number; bucketsPerPeriod: number; mark?: DecimalMark };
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
  /** Sentences of the form "Reason: detail." */
  notes: string[];
}

/** A problem as a note that starts with its kind, so that the summary can count it. */
function noteOf(problem: Problem): string {
  if (problem instanceof NoSolutionError) return problem.message;
  return problem.input ? `Check ${problem.input}: ${problem.message}` : `Check the inputs: ${problem.message}`;
}

function solveInto(item: Item, plan: Plan, row: readonly Cell[]): void {
  const { model, reader, history } = plan;
  const buckets = history && readHistory(row.slice(history.first, history.last + 1), history.mark);
  if (buckets && plan.supplied.length) {
    const { warnings, ...statistics } = statisticsOf(buckets, history.bucketsPerPeriod);
    item.notes.push(...warnings);
    item.fromHistory = Object.fromEntries(
      FROM_HISTORY.flatMap((name) =>
        plan.supplied.includes(name) && statistics[name] !== "" ? [[name, statistics[name]]] : [],
      ),
    );
    // The notes already say why there is no policy.
    if (statistics.zeroFraction === 1 || (plan.supplied.includes("demandSd") && statistics.demandSd === "")) return;
  }

  const inputs = reader.inputsOf(row, item.fromHistory);
  const result = solveChecked(model, inputs, plan.method);
  item.values = plan.outputs.map((output) => result.getOrEmpty(output));
  item.result = result;
  item.notes.unshift(...result.warnings(false));
  if (model.counterpart && !(result.counterpart() instanceof Result)) item.notes.push(NO_COMPARISON);

  if (buckets && plan.replay) {
    const system = model.system!(result.solution);
    checkHistoryCount(system, 1);
    const run = runNow(replay(system, replayable([buckets]), 1 / history.bucketsPerPeriod, { seed: DEFAULT_SEED }));
    const { predicted, simulated } = measuresOf(system, result.solution, run).fillRate;
    if (simulated !== "") item.replayedFillRate = simulated;
    if (simulated !== "" && simulated < Number(predicted) - SERVICE_GAP)
      item.notes.push("Falls short in replay: over 5 points under its fill rate.");
  }
  if (plan.hasCurrentPolicy) {
    const current = attempt(() => {
      const policy = reader.policyOf(row);
      return Object.values(policy).some((value) => value !== undefined) ? costPolicy(model, inputs, policy) : undefined;
    });
    if (current instanceof Result) {
      item.currentCost = current.solution.totalCost;
      const broken = current
        .warnings(false)
        .filter((warning) => !item.notes.includes(warning) && !warning.startsWith("Erratic"));
      item.notes.push(...broken.map((warning) => `Current policy, ${lowered(warning)}`));
    } else if (current) {
      item.notes.push(`Current policy not costed: ${current.message}`);
    }
  }
}

/** A slow mover can earn six notes. The first ones stand in full, and the rest by their reason alone. */
export function briefly(notes: string[]): string {
  let count = 1;
  while (count < notes.length && notes.slice(0, count + 1).join(" ").length <= FULL_NOTES_LENGTH) count++;
  const rest = notes.slice(count).map((note) => lowered(reasonIn(note)));
  return [...notes.slice(0, count), ...(rest.length ? [`Also: ${rest.join("; ")}.`] : [])].join(" ");
}

export function solveItem(plan: Plan, row: readonly Cell[]): Item {
  const item: Item = { notes: [] };
  const problem = attempt(() => solveInto(item, plan, row));
  if (problem) item.notes.unshift(noteOf(problem));
  // Intermittent demand is one cause of a badly fitting curve, so the second note would say nothing new.
  if (item.notes.some((note) => note.startsWith("Intermittent")))
    item.notes = item.notes.filter((note) => !note.startsWith("Erratic"));
  return item;
}
