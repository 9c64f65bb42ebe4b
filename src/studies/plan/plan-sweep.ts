import { findingOf, isProblem } from "../../common/errors";
import { type Finding, noteOf } from "../../common/findings";
import { attemptTask, type Task, within } from "../../common/task";
import type { Value } from "../../models/description";
import { SWEEP_OUTPUTS } from "../../planning/description";
import { fillRateOf } from "../../planning/yearly-costs";
import { readPlan } from "../../reading/plan-reader";
import type { PlanRequest } from "../../reading/plan-tables";
import { asGrid, type Cell, isOmittedRange } from "../../sheet/cells";
import { leftOut } from "./plan-tables";
import { echoOf, openScenarios, readScenario, usualScenarios } from "./scenario-table";
import type { Scope } from "./scope";
import { inputsToday } from "./swept-inputs";
import { type ScenarioOutcome, WhatIf, whatIfRows } from "./what-if";

export type SweepFigures = Record<(typeof SWEEP_OUTPUTS)[number]["name"], number>;

export interface SweptScenario {
  /** Its cells, as they were given. */
  cells: Value[];
  /** Undefined for a scenario that is invalid. Its first finding says why. */
  figures?: SweepFigures;
  findings: Finding[];
}

export function sweepFiguresOf({ total, fillRateIfUnchanged }: ScenarioOutcome): SweepFigures {
  const { stockValue, ordersPerYear, buyerCost, vendorCost } = total;
  return { stockValue, fillRate: fillRateOf(total), ordersPerYear, buyerCost, vendorCost, fillRateIfUnchanged };
}

/** `findings` concern all scenarios. */
export function* sweepPlan(
  request: PlanRequest,
  scenarios: Cell,
  scope?: Scope,
): Task<{ headings: string[]; rows: SweptScenario[]; findings: Finding[] }> {
  const given = isOmittedRange(scenarios) ? undefined : openScenarios(asGrid(scenarios));
  const reading = yield* within(0, 0.05, readPlan(request));
  const findings = leftOut(reading);
  const whatIf = yield* within(0.05, 0.2, WhatIf.of(reading.problem, whatIfRows(reading), scope));
  const today = inputsToday(whatIf.chosen, reading.problem);
  const table = given ?? openScenarios(usualScenarios(today, reading.settings.decidedBy === "buyer"));
  const progressAt = (count: number): number => 0.2 + (0.8 * count) / table.rows.length;
  const rows: SweptScenario[] = [];
  for (const [index, row] of table.rows.entries()) {
    const cells = echoOf(table, row);
    const read = readScenario(table, row, today);
    const doubts = isProblem(read) ? [] : read.doubts;
    const outcome = isProblem(read)
      ? read
      : yield* within(progressAt(index), progressAt(index + 1), attemptTask(whatIf.run(read.scenario)));
    rows.push(
      isProblem(outcome)
        ? { cells, findings: [findingOf(outcome), ...doubts] }
        : { cells, figures: sweepFiguresOf(outcome), findings: [...doubts, ...outcome.findings] },
    );
  }
  return { headings: table.columns.map(({ heading }) => heading), rows, findings: [...findings, ...whatIf.doubts] };
}

/** The worksheet function PLAN_SWEEP. What concerns all scenarios is told once, with the first. */
export function* planSweepTable(request: PlanRequest, scenarios: Cell): Task<Value[][]> {
  const { headings, rows, findings: common } = yield* sweepPlan(request, scenarios);
  const names = SWEEP_OUTPUTS.map(({ name }) => name);
  return [
    [...headings, ...names, "note"],
    ...rows.map(({ cells, figures, findings }, index) => [
      ...cells,
      ...names.map((name) => figures?.[name] ?? ""),
      noteOf(index === 0 ? [...findings, ...common] : findings),
    ]),
  ];
}
