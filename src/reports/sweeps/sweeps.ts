import { counted, exact, listed, lowered, rounded } from "../../common/format";
import { withLabels } from "../../common/labels";
import { type Task, within } from "../../common/task";
import { dateInWords } from "../../demand/calendar";
import type { Value } from "../../models/description";
import { DECIDED_BY } from "../../planning/description";
import { readOutput } from "../../reading/cells/choices";
import { type PlanReading, readPlan } from "../../reading/plan-reader";
import type { PlanRequest } from "../../reading/plan-tables";
import type { Layout } from "../../sheet/layout";
import { MOST_SCENARIOS } from "../../studies/plan/scenario-table";
import { hasPrices, PANE_LABELS, readingDoubts } from "../../studies/plan/plan-view";
import { scopeInWords } from "../../studies/plan/scope";
import { WhatIf, whatIfRows } from "../../studies/plan/what-if";
import { type Scenario, shownOutput, solveScenario } from "../../studies/scenario";
import type { OfItem, OfPlan, Sweep } from "../../studies/specification";
import { itemSubject, MOST_ITEM_POINTS } from "../../studies/sweeps/item-subject";
import { KeptPolicy } from "../../studies/sweeps/kept-policy";
import { solvablePlan } from "../../studies/sweeps/plan-subject";
import { checkSize } from "../../studies/sweeps/points";
import { type Solvable, unitIn } from "../../studies/sweeps/subject";
import { modelReport, Report } from "../models/report";
import { currencyOf, moneyIn } from "../plan/letterhead";
import { breakEven } from "./break-even";
import { grid } from "./grid";
import { oneAtATime } from "./one-at-a-time";
import { tornado } from "./tornado";

export type PlanSweepJob = Sweep & OfPlan & { request: PlanRequest };

function layoutOf(sweep: Sweep, subject: Solvable, report: Report): Task<Layout> {
  if (sweep.kind === "oneAtATime") return oneAtATime(sweep, subject, report);
  if (sweep.kind === "grid") return grid(sweep, subject, report);
  return sweep.kind === "tornado" ? tornado(sweep, subject, report) : breakEven(sweep, subject, report);
}

export function keptPolicyInWords(scenario: Scenario): string {
  const today = solveScenario(scenario);
  const decisions = Object.keys(new KeptPolicy(today).policy).map((name) => {
    const output = shownOutput(scenario, readOutput(today.model, name));
    return `${lowered(output.label)} ${rounded(Number(today.get(output)))}`;
  });
  return `Today's policy is that of ${today.model.name}: ${listed(decisions, "and")}.`;
}

export function itemSweep(sweep: Sweep & OfItem): Task<Layout> {
  checkSize(sweep, MOST_ITEM_POINTS);
  const report = modelReport(sweep);
  if (sweep.keepsPolicy) report.finding(keptPolicyInWords(sweep));
  return layoutOf(sweep, itemSubject(sweep, sweep.kind === "oneAtATime"), report);
}

function planReport(
  { title, plan, scope, request }: PlanSweepJob,
  reading: PlanReading,
  whatIf: WhatIf,
  subject: Solvable,
): Report {
  const rows = subject.inputs
    .filter(({ name, base, isInUse }) => isInUse || (name === "targetFillRate" && base > 0))
    .map((input): Value[] => [input.label, input.base, unitIn(input)]);
  const { decidedBy } = reading.settings;
  const { today } = reading.timeline;
  const count = whatIf.chosen.length;
  const about = [
    `The plan${today ? ` as of ${dateInWords(today)}` : ""}`,
    scope
      ? `for ${scopeInWords(scope)}: ${exact(count)} of its ${counted(reading.problem.rows.length, "row")}.`
      : `with its ${counted(count, "row")}.`,
  ].join(", ");
  const report = new Report(
    {
      title,
      about: `${about} ${moneyIn(hasPrices(reading), plan.letterhead?.currency.trim() || currencyOf(request, reading.account))}. A year is at the pace of today's forecast.`,
      reword: (message) => withLabels(message, PANE_LABELS),
    },
    decidedBy ? [...rows, [DECIDED_BY.label, decidedBy, ""]] : rows,
  );
  for (const doubt of readingDoubts(reading, scope)) report.finding(doubt);
  for (const { message } of whatIf.doubts) report.finding(message);
  return report;
}

/** A chart shows no notes, so the top of the report says when a point's figure may mislead. */
function tellingDoubts(subject: Solvable, report: Report): Solvable {
  let isTold = false;
  const solver: Solvable["solver"] = (inputs, measures) => {
    const solve = subject.solver(inputs, measures);
    return function* (...moves) {
      const outcome = yield* solve(...moves);
      const doubt = outcome.findings.find(({ code }) => ["rough", "otherPace", "ownTarget"].includes(code));
      if (doubt && !isTold)
        report.finding(`Read the notes before you rely on a difference. One says: ${doubt.message}`);
      isTold ||= doubt !== undefined;
      return outcome;
    };
  };
  return { ...subject, solver };
}

function* sweepOfPlan(job: PlanSweepJob): Task<Layout> {
  const reading = yield* within(0, 0.05, readPlan(job.request));
  const whatIf = yield* within(0.05, 0.15, WhatIf.of(reading.problem, whatIfRows(reading), job.scope));
  const subject = solvablePlan(whatIf, job.scope !== undefined);
  const report = planReport(job, reading, whatIf, subject);
  return yield* within(0.15, 1, layoutOf(job, tellingDoubts(subject, report), report));
}

export function planSweep(job: PlanSweepJob): Task<Layout> {
  checkSize(job, MOST_SCENARIOS);
  return sweepOfPlan(job);
}
