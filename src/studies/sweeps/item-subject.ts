import { changed, tidy } from "../../common/changes";
import { attempt, orThrown } from "../../common/errors";
import { noteOf } from "../../common/findings";
import type { Inputs, Model, Output } from "../../models/description";
import { type Period, toPeriods, unitText } from "../../models/periods";
import { isComparison, Result, solveModel } from "../../models/result";
import { outputIndex, readModel, readOutput } from "../../reading/cells/choices";
import { fieldsIn } from "../../reading/tables/fields";
import { type Outcome, outcomeOf } from "../result-rows";
import {
  outputTitle,
  outputUnit,
  type Scenario,
  shownOutput,
  shownUnit,
  shownValue,
  solveScenario,
  unitOf,
} from "../scenario";
import { keptOutputs, KeptPolicy } from "./kept-policy";
import { sideName, sidesOf } from "./sides";
import { type Measure, measureOf, type Move, type Solvable, type Solver, type SweptInput } from "./subject";
import { varying } from "./sweep-table";

/** A larger result makes a workbook too slow to use. */
export const MOST_ITEM_POINTS = 250000;

function itemInputs(scenario: Scenario): SweptInput[] {
  return fieldsIn(readModel(scenario.model), scenario.values).map((field) => {
    const base = tidy(shownValue(scenario, field));
    const time = field.unit === "duration" ? unitOf(scenario, field) : undefined;
    return { ...field, base, highest: base, isMixed: false, isInUse: true, unitText: shownUnit(scenario, field), time };
  });
}

/** An input after a move, as the model takes it: a duration is in periods. */
export function movedValue({ values, period }: Scenario, input: SweptInput, move: Move | undefined): number {
  const inPeriods = (value: number, time?: Period): number => (time ? toPeriods(value, time, period) : value);
  const today = values[input.name] ?? 0;
  if (!move) return today;
  const time = input.time && (move.time ?? input.time);
  const base = time === input.time ? input.base : tidy(toPeriods(today, period, time!));
  const value = changed(base, move);
  return value === base ? today : inPeriods(value, time);
}

function measureFor(scenario: Scenario, given: Output): Measure {
  const output = shownOutput(scenario, given);
  const { name, label, unit, scale } = output;
  const time = unit === "duration" ? outputUnit(scenario, output) : scenario.period;
  return { name, label, unit, scale, title: outputTitle(output, scenario.period), unitText: unitText(unit, time) };
}

/** Solves each side that has a column, and costs today's policy if that has one. */
function solverOf(
  scenario: Scenario,
  sides: Model[],
  inputs: readonly SweptInput[],
  measures: readonly Measure[],
): Solver {
  const { method } = scenario;
  const inputsAt = varying(
    sides[0],
    scenario.values,
    inputs.map(({ name }) => name),
  );
  const keptNames = keptOutputs(sides[0]).map(({ name }) => name);
  const isOther = (side?: string): boolean => !!side && side !== sideName(sides[0]);
  const outputsOf = (ofOther: boolean): Output[] =>
    measures
      .filter(({ name, side }) => !keptNames.includes(name) && isOther(side) === ofOther)
      .map(({ name }) => shownOutput(scenario, readOutput(sides[0], name)));
  const [first, second] = [outputsOf(false), outputsOf(true)];
  const kept = measures.some(({ name }) => keptNames.includes(name)) && new KeptPolicy(solveScenario(scenario));
  // Where each measure stands among the first side's values, then the second's, then the two of the kept policy.
  const places = measures.map(({ name, side }) => {
    if (keptNames.includes(name)) return first.length + second.length + keptNames.indexOf(name);
    const [before, own] = isOther(side) ? [first.length, second] : [0, first];
    return before + own.findIndex((output) => output.name === name);
  });

  function outcomeAt(given: Inputs): Outcome {
    const solved = attempt(() => solveModel(sides[0], given, method));
    const { values, findings } = outcomeOf(() => orThrown(solved), first);
    if (second.length) {
      const paired = solved instanceof Result && solved.counterpart();
      const other = outcomeOf(() => (paired instanceof Result ? paired : solveModel(sides[1], given, method)), second);
      // The other side's own reason takes the place of the bare word that there is no comparison.
      if (findings.at(-1)?.code === "noComparison") findings.pop();
      const note = noteOf(other.findings);
      values.push(...other.values);
      if (note && note !== noteOf(findings))
        findings.push({ ...other.findings[0], message: `${sideName(sides[1])}: ${note}` });
    }
    if (kept) {
      const own = kept.outcomeAt(given, solved);
      values.push(...own.values);
      findings.push(...own.findings);
    }
    return { values: places.map((place) => values[place]), findings };
  }
  return function* (...moves) {
    const outcome = outcomeAt(inputsAt(...inputs.map((input, index) => movedValue(scenario, input, moves[index]))));
    yield 1;
    return outcome;
  };
}

function spanOf({ range, blankMeans, base }: SweptInput): [number, number] {
  // For an optional input 0 means blank, which is no neighbour of the smallest value.
  if (range.startsWith("fraction")) return [blankMeans ? 0.001 : 0, range === "fraction" ? 1 : 0.99999];
  return base ? [base / 1000, base * 1000] : [1e-6, 1e9];
}

/** One item under a paper's model. With `showsSides`, the joint and the independent policy stand side by side. */
export function itemSubject(scenario: Scenario & { keepsPolicy?: boolean }, showsSides: boolean): Solvable {
  const model = readModel(scenario.model);
  const sides = showsSides ? sidesOf(model) : [model];
  const kept = scenario.keepsPolicy ? keptOutputs(model).map((output) => measureFor(scenario, output)) : [];
  const outputs = outputIndex(sides[0]).items.filter(({ unit }) => unit !== "text" && unit !== "yesOrNo");
  const comparisons = outputs.filter(isComparison).map(({ name }) => name);
  const subject: Solvable = {
    name: model.name,
    family: model.family.paper,
    variant: `${model.family.paper} ${model.variant}`,
    period: scenario.period,
    inputs: itemInputs(scenario),
    measures: [...outputs.map((output) => measureFor(scenario, output)), ...kept],
    usualOutputs: [...model.policy.slice(0, 2), "totalCost"],
    mostPoints: MOST_ITEM_POINTS,
    kept,
    objective: model.objective,
    columnsFor(names) {
      const all = [...new Set([...names, ...(sides.length > 1 ? ["saving", "savingFraction"] : [])])]
        .map((name) => measureOf(subject, name))
        .filter((measure) => !kept.includes(measure));
      const own = all.filter(({ name }) => !comparisons.includes(name));
      return [
        ...(sides.length > 1 ? sides.flatMap((side) => own.map((each) => ({ ...each, side: sideName(side) }))) : own),
        ...all.filter(({ name }) => comparisons.includes(name)),
        ...kept,
      ];
    },
    solver: (inputs, measures) => solverOf(scenario, sides, inputs, measures),
    search: {
      scanPoints: 600,
      halvings: 70,
      leastJump: 1e-7,
      isEven: false,
      curvePoints: 31,
      digits: 6,
      spanOf,
      moveTo: (_, amount) => ({ kind: "value", amount }),
    },
  };
  return subject;
}
