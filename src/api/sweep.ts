import { InputError } from "../common/errors";
import { noteOf } from "../common/findings";
import { listed } from "../common/format";
import { runNow } from "../common/task";
import type { Value } from "../models/description";
import { type SweepFigures, sweepPlan } from "../studies/plan/plan-sweep";
import { type Scope, SCOPE_KINDS } from "../studies/plan/scope";
import { type PlanInput, requestOf } from "./plan";

/** By the names of the inputs: a value for all rows, or a change to each row's own, such as "+20%" or "-1 week". */
export type SweepScenario = Partial<Record<string, number | string>>;

/** A scenario that is invalid has no figures, and its note says why. */
export type SweepRow = Partial<SweepFigures> & { scenario: Record<string, Value>; note: string };

function scopeOf(only: Partial<Record<Scope["by"], string>>): Scope | undefined {
  const [first, second] = Object.entries(only);
  if (!first) return undefined;
  const by = SCOPE_KINDS.find((kind) => kind === first[0]);
  if (!by || second) throw new InputError(`only takes one of ${listed(SCOPE_KINDS, "or")}.`, "only");
  return { by, name: first[1] };
}

function tableOf(scenarios: readonly SweepScenario[]): unknown[][] {
  const names = [...new Set(scenarios.flatMap((scenario) => Object.keys(scenario)))];
  // A table needs a column, even if every scenario is today's plan.
  if (names.length === 0) names.push("leadTimeDays");
  return [names, ...scenarios.map((scenario) => names.map((name) => scenario[name]))];
}

/**
 * The plan's stock, service and yearly costs in each scenario, as PLAN_SWEEP gives them. Without scenarios, each input
 * moves in turn. With `only`, the changes and the figures are those of one supplier, location or class.
 *
 * @example
 * const history = [
 *   ["item", "Jan-26", "Feb-26", "Mar-26", "Apr-26", "May-26", "Jun-26", "Jul-26", "Aug-26"],
 *   ["Bolt", 10, 10, 10, 10, 10, 10, 10, 10],
 * ];
 * const settings = { leadTimeDays: "2 months", targetFillRate: 0.95 };
 * const { rows } = planSweep({ history, settings }, [{}, { reviewDays: "2 months" }]);
 * rows.map(({ ordersPerYear }) => ordersPerYear); // [12, 6]
 */
export function planSweep(
  input: PlanInput,
  scenarios: readonly SweepScenario[] = [],
  only: Partial<Record<Scope["by"], string>> = {},
): { rows: SweepRow[]; note: string } {
  const table = scenarios.length ? tableOf(scenarios) : undefined;
  const { headings, rows, findings } = runNow(sweepPlan(requestOf(input), table, scopeOf(only)));
  return {
    rows: rows.map((row) => ({
      scenario: Object.fromEntries(
        headings.map((heading, index) => [heading, row.cells[index]] as const).filter(([, cell]) => cell !== ""),
      ),
      ...row.figures,
      note: noteOf(row.findings),
    })),
    note: noteOf(findings),
  };
}
