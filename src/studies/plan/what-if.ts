import { attempt, InputError, isProblem } from "../../common/errors";
import { fact, type Finding } from "../../common/findings";
import { type Task, within } from "../../common/task";
import { inKeyOrder } from "../../planning/assessment";
import type { GivenInputs } from "../../planning/description";
import { decide, jointFillRate } from "../../planning/goals";
import { keptFillRateOf } from "../../planning/kept-levels";
import { classesOf } from "../../planning/plan";
import { Reassessor } from "../../planning/reassessment";
import { inputsIn, type PlanScenario, type ScenarioRow } from "../../planning/scenario-inputs";
import { GOALS, hasGoal, type PlanProblem, type PlanRow, termsOf } from "../../planning/terms";
import { expectedFigures, totalOf, type YearlyFigures } from "../../planning/yearly-costs";
import type { PlanEntry, PlanReading } from "../../reading/plan-reader";
import { shown } from "../../sheet/cells";
import { checkSomePlanned } from "./plan-tables";
import { type Decided, paceOfYear, scenarioDoubts } from "./scenario-doubts";
import { rowsIn, type Scope, type Scoped } from "./scope";

/** A row that is planned, with all that names it. */
export type WhatIfRow = ScenarioRow & Scoped & Pick<PlanEntry, "item" | "description"> & { row: PlanRow };

export interface ScenarioOutcome {
  /** For each of the chosen rows, and for those together. */
  rows: YearlyFigures[];
  total: YearlyFigures;
  /** Rows that share a target make up for each other, so the others change too. */
  wholePlan: YearlyFigures;
  fillRateIfUnchanged: number;
  hasBudget: boolean;
  findings: Finding[];
}

/** In the order of their keys. */
export function whatIfRows(reading: PlanReading): WhatIfRow[] {
  checkSomePlanned(reading);
  const entries = inKeyOrder(reading.entries.flatMap((entry) => (entry.row ? { key: entry.row.key, entry } : [])));
  const classes = classesOf(
    entries.map(({ entry }) => entry.row!),
    reading.problem.bucketDays,
  );
  return entries.map(({ entry: { item, location, description, supplier, row, basis } }, position) => ({
    item,
    location,
    description,
    supplier,
    row: row!,
    abcClass: classes[position],
    ...basis!,
  }));
}

/**
 * A plan under other inputs. The forecast is made once, and each scenario then gives just what VMI_PLAN would.
 *
 * @example
 * const whatIf = runNow(WhatIf.of(reading.problem, whatIfRows(reading), { by: "supplier", name: "Acme" }));
 * runNow(whatIf.run({ changes: { leadTimeDays: { kind: "shift", amount: -7 } } })).total.stockValue;
 */
export class WhatIf {
  private readonly positions: number[];
  private readonly keptFillRates: ReturnType<typeof keptFillRateOf>[];

  /** A scenario changes the `chosen` rows, and its figures are theirs. */
  private constructor(
    readonly problem: PlanProblem,
    readonly chosen: readonly WhatIfRow[],
    private readonly reassessor: Reassessor,
    private readonly today: Decided,
  ) {
    const positions = new Map(problem.rows.map((row, position) => [row, position]));
    this.positions = chosen.map(({ row }) => positions.get(row)!);
    this.keptFillRates = this.positions.map((position) =>
      keptFillRateOf(today.assessment.rows[position].evaluation, today.decisions[position], position, chosen.length),
    );
  }

  static *of(given: PlanProblem, rows: readonly WhatIfRow[], scope?: Scope): Task<WhatIf> {
    // An item that has been replaced is no longer ordered, whatever its terms.
    const chosen = rowsIn(
      scope,
      rows.filter(({ row }) => !row.replacedBy),
    );
    const problem = { ...given, rows: rows.map(({ row }) => row) };
    const reassessor = yield* within(0, 0.2, Reassessor.of(problem));
    const assessment = yield* within(0.2, 1, reassessor.assess(problem));
    const decisions = yield* decide(assessment, problem.stockBudget);
    return new WhatIf(problem, chosen, reassessor, { problem, assessment, decisions });
  }

  /** The plan has other rows than the chosen ones. */
  get isPart(): boolean {
    return this.chosen.length < this.problem.rows.filter((row) => !row.replacedBy).length;
  }

  /** What holds for every scenario. */
  get doubts(): Finding[] {
    return paceOfYear(this.today, this.positions);
  }

  private rowWith({ row, item }: WhatIfRow, inputs: GivenInputs, hasBudget: boolean): PlanRow {
    const terms = attempt(() => termsOf(inputs, this.problem.bucketDays, row.history.length));
    if (isProblem(terms) || (!hasBudget && !hasGoal(terms))) {
      const reason = isProblem(terms) ? terms.message : `It is left with no goal. ${GOALS}`;
      const name = terms instanceof InputError ? terms.input : "targetFillRate";
      throw new InputError(item === "" ? reason : `${reason} The first such row is ${shown(item)}.`, name);
    }
    terms.overtaking = row.terms.overtaking;
    const { key, history, events, like } = row;
    return { key, item: row.item, history, terms, events, like };
  }

  /** It throws if any row cannot be planned, since a total of fewer rows would look like a saving. */
  problemIn(scenario: PlanScenario): { problem: PlanProblem; findings: Finding[] } {
    const { problem, chosen, positions, isPart } = this;
    const { inputs, stockBudget, findings } = inputsIn(scenario, chosen, problem);
    if (isPart && scenario.changes.stockBudget)
      findings.push(fact("scenario", "the budget is for all rows, and not only these."));
    if (isPart && problem.stockBudget && !stockBudget)
      throw new InputError("The stockBudget is for all rows, so some of them cannot have a target in its place.");
    const rows = [...problem.rows];
    chosen.forEach((own, index) => (rows[positions[index]] = this.rowWith(own, inputs[index], stockBudget > 0)));
    return { problem: { ...problem, rows, stockBudget }, findings };
  }

  *run(scenario: PlanScenario): Task<ScenarioOutcome> {
    const { today, positions } = this;
    let [decided, findings] = [today, [] as Finding[]];
    if (scenario.decidedBy || Object.values(scenario.changes).some(Boolean)) {
      const changed = this.problemIn(scenario);
      const assessment = yield* this.reassessor.assess(changed.problem);
      const guess = today.decisions[positions[0]].safetyFactor;
      decided = {
        problem: changed.problem,
        assessment,
        decisions: yield* decide(assessment, changed.problem.stockBudget, guess),
      };
      findings = changed.findings;
    }
    const { rows } = decided.assessment;
    const all = rows.map((row, position) => expectedFigures(row, decided.decisions[position], this.problem.bucketDays));
    const chosen = positions.map((position) => all[position]);
    yield 1;
    return {
      rows: chosen,
      total: totalOf(chosen),
      wholePlan: totalOf(all),
      hasBudget: decided.problem.stockBudget > 0,
      fillRateIfUnchanged: jointFillRate(
        positions.map((position) => rows[position]),
        positions.map((position, index) => ({ fillRate: this.keptFillRates[index](rows[position].evaluation) })),
      ),
      findings: [...findings, ...(yield* scenarioDoubts(today, decided, scenario, positions))],
    };
  }
}
