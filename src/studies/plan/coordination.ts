import { InputError, type Problem } from "../../common/errors";
import type { Finding } from "../../common/findings";
import { groupsOf } from "../../common/lists";
import { attemptTask, type Task, within } from "../../common/task";
import { backtest, type Backtest, backtestStart } from "../../planning/backtest";
import { changedTerms, type PlanProblem } from "../../planning/terms";
import { targetToMatch, totalOf } from "../../planning/yearly-costs";
import type { PlanReading } from "../../reading/plan-reader";
import { type Scope, scopeInWords } from "./scope";
import { type ScenarioOutcome, WhatIf, whatIfRows, type WhatIfRow } from "./what-if";

/** A plan's rows under the buyer's own lots and under joint ones. */
export interface Coordination {
  rows: readonly WhatIfRow[];
  doubts: Finding[];
  alone: ScenarioOutcome;
  joint: ScenarioOutcome;
  /** Both on the past sales, or why there is no such test. */
  tested: { alone: Backtest; joint: Backtest; days: number } | Problem;
}

/**
 * The chosen rows by themselves, each group with the fill rate that it has in today's plan as its target. Else one
 * policy could save by serving less, at the cost of other suppliers' rows or within a budget.
 */
function* atTodaysService(whole: WhatIf): Task<WhatIfRow[]> {
  const { rows: figures } = yield* whole.run({ changes: {} });
  const rows = [...whole.chosen];
  for (const [target, positions] of groupsOf(rows.keys(), (position) => rows[position].row.terms.targetFillRate)) {
    if (!target && !whole.problem.stockBudget) continue;
    const targetFillRate = targetToMatch(totalOf(positions.map((position) => figures[position])));
    for (const position of positions) {
      const { row, inputs } = rows[position];
      rows[position] = {
        ...rows[position],
        inputs: { ...inputs, targetFillRate },
        row: { ...row, terms: changedTerms(row.terms, { targetFillRate }) },
      };
    }
  }
  return rows;
}

function* testBoth(whatIf: WhatIf): Task<Exclude<Coordination["tested"], Problem>> {
  const { rows, bucketDays } = whatIf.problem;
  const problemOf = (decidedBy: "buyer" | "together"): PlanProblem =>
    whatIf.problemIn({ changes: {}, decidedBy }).problem;
  return {
    alone: yield* within(0, 0.5, backtest(problemOf("buyer"), 0)),
    joint: yield* within(0.5, 1, backtest(problemOf("together"), 0)),
    days: (rows[0].history.length - backtestStart(rows, 0)) * bucketDays,
  };
}

export function* coordinationOf(reading: PlanReading, scope: Scope | undefined): Task<Coordination> {
  const { problem } = reading;
  let whatIf = yield* within(0, 0.1, WhatIf.of(problem, whatIfRows(reading), scope));
  if (!whatIf.chosen.some(({ inputs }) => inputs.vendorSetupCost))
    throw new InputError(
      `A proposal needs vendorSetupCost, and ${scope ? `no row of ${scopeInWords(scope)}` : "no row"} has one. Give it under More on the Plan tab, or in a column.`,
      "vendorSetupCost",
    );
  if (scope || problem.stockBudget)
    whatIf = yield* within(0.1, 0.15, WhatIf.of({ ...problem, stockBudget: 0 }, yield* atTodaysService(whatIf)));
  return {
    rows: whatIf.chosen,
    doubts: whatIf.doubts,
    alone: yield* within(0.15, 0.18, whatIf.run({ changes: {}, decidedBy: "buyer" })),
    joint: yield* within(0.18, 0.2, whatIf.run({ changes: {}, decidedBy: "together" })),
    tested: yield* within(0.2, 1, attemptTask(testBoth(whatIf))),
  };
}
