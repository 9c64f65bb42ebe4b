import { attempt, findingOf, InputError, isProblem, orThrown } from "../../common/errors";
import { type Finding, type FindingCode } from "../../common/findings";
import { exact } from "../../common/format";
import type { Task } from "../../common/task";
import type { Inputs } from "../../models/description";
import { costPolicy, Result, solveChecked, solveModel } from "../../models/result";
import { latinColumn, triangularAt } from "../../numerics/latin-hypercube";
import { Random } from "../../numerics/random";
import { solveScenario } from "../scenario";
import { type Deal, dealOf } from "../side-payment";
import type { SpecificationOf } from "../specification";
import { checkBounds } from "./bounds";
import { itemSubject, movedValue } from "./item-subject";
import { KeptPolicy } from "./kept-policy";
import { sidesOf } from "./sides";
import { inputOf, type SweptInput } from "./subject";
import { varying } from "./sweep-table";

export const DRAWS = { least: 100, usual: 10000, most: 100000 };
/** Wording a warning takes longer than a solve, so only the first draws are looked at for those. */
const WARNED_DRAWS = 500;
const DRAWS_PER_STEP = 100;

export interface Range {
  input: SweptInput;
  /** The low, the likely and the high value, as the model takes them. */
  values: [low: number, likely: number, high: number];
}

export const DRAWN = ["cost", "saving", "buyerGain", "vendorGain", "keptCost", "excessCost"] as const;
export type DrawnName = (typeof DRAWN)[number];

export interface Estimates {
  ranges: Range[];
  /** For each range, its draws as chances from 0 to 1. */
  chances: Float64Array[];
  /** NaN where a draw has no such figure. */
  drawn: Record<DrawnName, Float64Array>;
  base: Record<DrawnName, number>;
  deal?: Deal;
  /** The draws with no result, by their kind of reason. `finding` is that of the first. */
  impossible: { finding: Finding; count: number }[];
  /** The share of the possible draws that get each warning, and in which today's policy breaks each limit. */
  warnings: Map<FindingCode, number>;
  brokenLimits: Map<FindingCode, number>;
}

/** In the order of the model's inputs. It refuses what cannot be drawn, before any work is done. */
export function rangesOf(specification: SpecificationOf<"estimates">): Range[] {
  const { bounds, draws } = specification;
  if (!(Number.isInteger(draws) && draws >= DRAWS.least && draws <= DRAWS.most))
    throw new InputError(
      `The number of draws (${exact(draws)}) must be a whole number from ${DRAWS.least} to ${exact(DRAWS.most)}.`,
    );
  if (bounds.length === 0) throw new InputError("Give a low or a high for at least one input.");
  const subject = itemSubject(specification, false);
  const given = new Map(bounds.map((own) => [inputOf(subject, own.input), own]));
  return subject.inputs.flatMap((input): Range[] => {
    const own = given.get(input);
    if (!own) return [];
    if (!own.likely && input.base === 0 && input.blankMeans)
      throw new InputError(`${input.label} is blank on the Model tab. Give its likely value.`);
    const { likely = { kind: "value", amount: input.base }, low = likely, high = likely } = own;
    checkBounds(input, { low: own.low, high: own.high });
    checkBounds(input, { low, likely, high });
    const [lowest, middle, highest] = [low, likely, high].map((change) => movedValue(specification, input, change));
    return [{ input, values: [lowest, middle, highest] }];
  });
}

/** The joint and the independent result, whichever of them is given. Undefined for a model that has no such pair. */
function pairOf(result: Result): [joint: Result, alone: Result] | undefined {
  if (result.model.counterpart) return [result, orThrown(result.counterpart())];
  const [joint] = sidesOf(result.model);
  return joint === result.model ? undefined : [solveChecked(joint, result.inputs, result.method), result];
}

function count(counts: Map<FindingCode, number>, findings: readonly Finding[]): void {
  for (const code of new Set(findings.map((finding) => finding.code))) counts.set(code, (counts.get(code) ?? 0) + 1);
}

/** Draws the inputs, and works out both policies again for each draw. The payment and today's policy stay as they are. */
export function* drawEstimates(specification: SpecificationOf<"estimates">): Task<Estimates> {
  const { draws, seed, method } = specification;
  const ranges = rangesOf(specification);
  const today = solveScenario(specification);
  const { model } = today;
  const policy = new KeptPolicy(today);
  const todaysPair = attempt(() => pairOf(today));
  const deal = Array.isArray(todaysPair) ? dealOf(todaysPair[1].solution, todaysPair[0].solution) : undefined;
  // The last place is for the base case.
  const drawn = Object.fromEntries(
    DRAWN.map((name) => [name, new Float64Array(draws + 1).fill(NaN)]),
  ) as Estimates["drawn"];
  const [warnings, brokenLimits] = [new Map<FindingCode, number>(), new Map<FindingCode, number>()];
  let warned = 0;

  function workOut(inputs: Inputs, draw: number): void {
    const result = solveModel(model, inputs, method);
    const pair = Array.isArray(todaysPair) ? pairOf(result) : undefined;
    const kept = costPolicy(model, inputs, policy.policy);
    const best = method === "optimal" ? result : attempt(() => solveChecked(model, inputs, "optimal"));
    drawn.cost[draw] = result.solution[model.objective];
    drawn.keptCost[draw] = kept.solution[model.objective];
    if (best instanceof Result) drawn.excessCost[draw] = policy.excessOf(drawn.keptCost[draw], best) ?? NaN;
    if (pair) {
      const [joint, alone] = [pair[0].solution, pair[1].solution];
      drawn.saving[draw] = alone.totalCost - joint.totalCost;
      drawn.buyerGain[draw] = deal ? alone.buyerCost - joint.buyerCost + deal.payment : NaN;
      drawn.vendorGain[draw] = deal ? alone.vendorCost - joint.vendorCost - deal.payment : NaN;
    }
    if (warned === WARNED_DRAWS || draw === draws) return;
    warned++;
    count(warnings, result.inPeriod(specification.period).warnings(false));
    count(brokenLimits, KeptPolicy.brokenLimits(kept));
  }

  const random = new Random(seed);
  const chances = ranges.map(() => latinColumn(draws, random));
  const inputsAt = varying(
    model,
    specification.values,
    ranges.map(({ input }) => input.name),
  );
  const impossible = new Map<string, Estimates["impossible"][number]>();
  for (let draw = 0; draw < draws; draw++) {
    const values = ranges.map(({ values }, index) =>
      triangularAt(chances[index][draw], values[0], values[1], values[2]),
    );
    const problem = attempt(() => workOut(inputsAt(...values), draw));
    if (isProblem(problem)) {
      const finding = findingOf(problem);
      const kind = `${finding.code} ${finding.place?.input}`;
      (impossible.get(kind) ?? impossible.set(kind, { finding, count: 0 }).get(kind)!).count++;
    }
    if (draw % DRAWS_PER_STEP === 0) yield draw / draws;
  }
  const reasons = [...impossible.values()].sort((first, second) => second.count - first.count);
  if (warned === 0) throw new InputError(`No draw is possible. ${reasons[0].finding.message}`);
  workOut(today.inputs, draws);

  const byName = <Each>(of: (all: Float64Array) => Each): Record<DrawnName, Each> =>
    Object.fromEntries(DRAWN.map((name) => [name, of(drawn[name])])) as Record<DrawnName, Each>;
  const shares = (counts: typeof warnings): typeof warnings =>
    new Map([...counts].map(([code, times]) => [code, times / warned]));
  return {
    ranges,
    chances,
    drawn: byName((all) => all.subarray(0, draws)),
    base: byName((all) => all[draws]),
    deal,
    impossible: reasons,
    warnings: shares(warnings),
    brokenLimits: shares(brokenLimits),
  };
}
