import { attempt, findingOf } from "../../common/errors";
import { type Finding, noteOf, titleOf, warning } from "../../common/findings";
import { lowered } from "../../common/format";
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
  notes: Finding[];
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
      item.notes.push(warning("shortInReplay", "over 5 points under its fill rate."));
  }
  if (plan.hasCurrentPolicy) {
    const current = attempt(() => {
      const policy = reader.policyOf(row);
      return Object.values(policy).some((value) => value !== undefined) ? costPolicy(model, inputs, policy) : undefined;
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

export function solveItem(plan: Plan, row: readonly Cell[]): Item {
  const item: Item = { notes: [] };
  const problem = attempt(() => solveInto(item, plan, row));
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
