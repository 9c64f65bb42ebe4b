import type { Change } from "../../common/changes";
import { findingOf, InputError, isProblem } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { attemptTask, type Task, within } from "../../common/task";
import { output } from "../../models/common-outputs";
import { UNITS, type Value } from "../../models/description";
import { type GivenInputs, SWEEP_OUTPUTS } from "../../planning/description";
import { LEAD_TIME_INPUTS, type PlanScenario } from "../../planning/scenario-inputs";
import type { PlanProblem } from "../../planning/terms";
import { fillRateOf, targetToMatch } from "../../planning/yearly-costs";
import { timeFactor } from "../../reading/cells/time-units";
import { sweepFiguresOf } from "../plan/plan-sweep";
import { MOST_SCENARIOS } from "../plan/scenario-table";
import { inputsToday } from "../plan/swept-inputs";
import type { ScenarioOutcome, WhatIf } from "../plan/what-if";
import type { Outcome } from "../result-rows";
import { totalCostOf } from "../side-payment";
import { type Measure, measureOf, type Move, type Solvable, type Subject, type SweptInput } from "./subject";

/** What a planner most often asks about comes first. */
const FIRST_INPUTS = [
  "leadTimeDays",
  "leadTimeSdDays",
  "reviewDays",
  "minOrderQuantity",
  "targetFillRate",
  "demandFactor",
];
const TOTAL_COST = output("totalCost", "Total cost", "costPerYear", "The buyer's and the vendor's together.");
const SAVING = output("saving", "Saving from deciding together", "costPerYear", "Against the buyer deciding alone.");
const OF_WHOLE_PLAN = [
  output("planStockValue", "Stock value of all rows", "money", "With the rows that share a target with these."),
  output("planFillRate", "Fill rate of all rows", "fraction", "The same for the fill rate."),
];

export const PLAN_FAMILY = "plan";
export const planVariant = (isPart: boolean): string => (isPart ? "some rows" : "all rows");

/** The chosen `rows` of a plan. `isPart` says that it has others. */
export function planSubject(
  rows: readonly { inputs: GivenInputs }[],
  problem: Pick<PlanProblem, "bucketDays" | "stockBudget">,
  isPart: boolean,
): Subject {
  const rankOf = ({ name }: SweptInput): number => FIRST_INPUTS.indexOf(name) + 1 || FIRST_INPUTS.length + 1;
  const inputs = inputsToday(rows, problem).map((input): SweptInput => ({
    ...input,
    // A lead time of 0 is no blank.
    blankMeans: LEAD_TIME_INPUTS.includes(input.name) || input.blankMeans === "0" ? undefined : "none",
    // A target of their own would take some rows out of the one that they share, which is no small swing.
    isInUse: input.isInUse && !(isPart && input.name === "targetFillRate"),
    unitText: UNITS[input.unit].text,
    time: input.unit === "span" ? "day" : undefined,
  }));
  const measures = [...SWEEP_OUTPUTS, TOTAL_COST, SAVING, ...(isPart ? OF_WHOLE_PLAN : [])].map(
    ({ name, label, unit }): Measure => ({
      name,
      label,
      unit,
      title: unit === "costPerYear" ? `${label} (per year)` : label,
      unitText: UNITS[unit].text,
    }),
  );
  return {
    name: "the plan",
    family: PLAN_FAMILY,
    variant: planVariant(isPart),
    period: "day",
    inputs: inputs.sort((first, second) => rankOf(first) - rankOf(second)),
    leadingInputs: FIRST_INPUTS.length,
    measures,
    usualOutputs: [
      "fillRate",
      "ordersPerYear",
      "buyerCost",
      "fillRateIfUnchanged",
      ...(isPart ? ["planStockValue"] : []),
      "stockValue",
    ],
    mostPoints: MOST_SCENARIOS,
  };
}

/** Within one budget the two ways to decide would serve differently, so the other is held to this one's fill rate. */
function* savingOf(
  whatIf: WhatIf,
  { changes }: PlanScenario,
  { wholePlan, hasBudget }: ScenarioOutcome,
): Task<{ value: Value; findings: Finding[] }> {
  if (hasBudget && whatIf.isPart) {
    const detail = "under a budget for all rows, some of them have no saving of their own. Write a proposal for them.";
    return { value: "", findings: [warning("noComparison", detail)] };
  }
  const amount = targetToMatch(wholePlan);
  const isAlone = whatIf.chosen[0].inputs.decidedBy === "buyer";
  const other = yield* whatIf.run({
    changes: hasBudget ? { ...changes, stockBudget: undefined, targetFillRate: { kind: "value", amount } } : changes,
    decidedBy: isAlone ? "together" : "buyer",
  });
  return {
    value: (isAlone ? 1 : -1) * (totalCostOf(wholePlan) - totalCostOf(other.wholePlan)) + 0,
    findings: other.findings.filter(({ severity }) => severity !== "info"),
  };
}

function* figuresIn(whatIf: WhatIf, scenario: PlanScenario, names: readonly string[]): Task<Outcome> {
  const hasSaving = names.includes(SAVING.name);
  const outcome = yield* within(0, hasSaving ? 0.5 : 1, whatIf.run(scenario));
  const { total, wholePlan, findings } = outcome;
  const figures: Record<string, Value> = {
    ...sweepFiguresOf(outcome),
    totalCost: totalCostOf(total),
    planStockValue: wholePlan.stockValue,
    planFillRate: fillRateOf(wholePlan),
  };
  if (hasSaving) {
    const saved = yield* within(0.5, 1, savingOf(whatIf, scenario, outcome));
    figures.saving = saved.value;
    findings.push(...saved.findings.filter(({ message }) => !findings.some((told) => told.message === message)));
  }
  return { values: names.map((name) => figures[name]), findings };
}

function inDays({ unit }: SweptInput, { kind, amount, time }: Move): Change {
  return { kind, amount: kind === "percent" ? amount : amount * timeFactor(unit, time) };
}

function spanOf({ name, label, range, base, highest }: SweptInput): [number, number] {
  if (range === "fraction") return [0, 1];
  if (range === "fractionBelowOne") return [0.5, base ? (0.999 * base) / highest : 0.999];
  if (base === 0) throw new InputError(`${label} is blank or 0 today. Say how far to search.`);
  return [LEAD_TIME_INPUTS.includes(name) ? 0 : base / 4, 4 * base];
}

/** Each point plans every row again, so the search for a break-even is far coarser than for one item. */
export function solvablePlan(whatIf: WhatIf, isPart: boolean): Solvable {
  const subject = planSubject(whatIf.chosen, whatIf.problem, isPart);
  return {
    ...subject,
    kept: [],
    isSummedUp: true,
    columnsFor: (names) =>
      subject.measures.filter((measure) => names.some((name) => measureOf(subject, name) === measure)),
    solver: (inputs, measures) =>
      function* (...moves) {
        const changes = inputs.map(
          (input, index) => [input.name, moves[index] && inDays(input, moves[index])] as const,
        );
        const names = measures.map(({ name }) => name);
        const outcome = yield* attemptTask(figuresIn(whatIf, { changes: Object.fromEntries(changes) }, names));
        return isProblem(outcome) ? { values: names.map(() => ""), findings: [findingOf(outcome)] } : outcome;
      },
    search: {
      scanPoints: 13,
      halvings: 9,
      leastJump: 0.005,
      isEven: true,
      curvePoints: 9,
      digits: 3,
      spanOf,
      moveTo: ({ base, range, isMixed }, value) =>
        base && (isMixed || !range.startsWith("fraction"))
          ? { kind: "percent", amount: value / base - 1 }
          : { kind: "value", amount: value },
    },
  };
}
