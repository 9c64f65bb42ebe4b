import { InputError } from "../../common/errors";
import { PERIOD_DAYS, plainDaysIn, toPeriods } from "../../models/periods";
import type { SimulationJob } from "../../reports/models/simulation-layout";
import type { ProposalJob } from "../../reports/plan/plan-proposal";
import type { Scenario } from "../../studies/scenario";
import { DEFAULT_SEED } from "../../studies/simulation/simulate";
import type { PlanSource, SpecificationOf, Steps, Sweep, SweepSpecification } from "../../studies/specification";
import { swingsOf } from "../../studies/sweeps/effects";
import { DRAWS, rangesOf } from "../../studies/sweeps/estimates";
import { checkSize } from "../../studies/sweeps/points";
import { inputOf, measureOf, type Subject } from "../../studies/sweeps/subject";
import { optionalNumber, typedNumber, typedPercent } from "../numbers";
import { readBounds } from "./bounds";
import { type Form, KINDS, stepsOf } from "./form";
import { readSteps } from "./steps";

/** What the form asks for. One that is of a plan gets the plan's tables when it is run. */
export type AnalysisJob = SweepSpecification | SimulationJob | Omit<ProposalJob, "request">;

function some(names: string[], what: string): string[] {
  if (names.length === 0) throw new InputError(`Choose at least one ${what}.`);
  return names;
}

function typedSweep(form: Form, subject: Subject): Sweep {
  const { kind, input, output } = form;
  if (kind === "tornado") {
    const bounds = readBounds(subject.inputs, form.bounds, ["low", "high"]);
    return { kind, output, swing: typedPercent(form.swing, "Swing"), ...(bounds.length > 0 && { bounds }) };
  }
  if (kind === "breakEven") {
    const { time } = inputOf(subject, input);
    const inPeriods = (limit?: number): number | undefined =>
      limit && time ? toPeriods(limit, time, subject.period) : limit;
    return {
      kind,
      input,
      output,
      target: typedNumber(form.target, "Target") / (measureOf(subject, output).scale ?? 1),
      from: inPeriods(optionalNumber(form.from, "From")),
      to: inPeriods(optionalNumber(form.to, "To")),
    };
  }
  const steps = (name: string): Steps => readSteps(inputOf(subject, name), stepsOf(form, subject, name), form.usual);
  if (kind === "grid")
    return { kind, down: steps(form.down), across: steps(form.across), outputs: some(form.gridOutputs, "output") };
  return {
    kind: "oneAtATime",
    sweeps: some(form.varied, "input").map(steps),
    outputs: form.outputs.filter((name) => subject.measures.some((measure) => measure.name === name)),
    charted: output,
    live: form.live,
  };
}

function sweepOf(form: Form, subject: Subject): Sweep {
  const sweep = typedSweep(form, subject);
  checkSize(sweep, subject.mostPoints);
  if (sweep.kind === "tornado") swingsOf(sweep, subject);
  return sweep;
}

function estimatesOf(form: Form, subject: Subject, common: Scenario & { title: string }): SpecificationOf<"estimates"> {
  const seed = optionalNumber(form.seed, "Seed") ?? DEFAULT_SEED;
  if (!Number.isSafeInteger(seed) || seed < 0) throw new InputError("Seed must be a whole number, 0 or more.");
  const bounds = readBounds(subject.inputs, form.bounds, ["low", "likely", "high"]);
  const job = {
    ...common,
    kind: "estimates",
    bounds,
    draws: optionalNumber(form.draws, "Draws") ?? DRAWS.usual,
    seed,
  } as const;
  rangesOf(job);
  return job;
}

/** Throws a message that says what is still to be typed, or why the run cannot be made. */
export function itemJobOf(form: Form, subject: Subject, scenario: Scenario): AnalysisJob {
  const { kind } = form;
  const common = { ...scenario, title: form.title.trim() || `${KINDS[kind].title} ${scenario.model}` };
  if (kind === "estimates") return estimatesOf(form, subject, common);
  if (kind !== "simulation")
    return { ...common, ...sweepOf(form, subject), ...(form.keepsPolicy && { keepsPolicy: true }) };
  const periods = form.history ? 0 : (optionalNumber(form.periods, "Length") ?? 0);
  const { cells, step } = form.history ?? {};
  if (cells && !step) throw new InputError("Choose how long each cell of the history is.");
  const bucketLength = step && plainDaysIn(step) / PERIOD_DAYS[scenario.period];
  return { ...common, kind, periods, seed: optionalNumber(form.seed, "Seed") ?? 0, history: cells, bucketLength };
}

/** The same for a plan. `currency` is the one that its sheets have. */
export function planJobOf(form: Form, subject: Subject, plan: PlanSource, currency: string): AnalysisJob {
  const { kind, scope, parties, shown } = form;
  if (kind === "proposal") return { kind, title: KINDS[kind].title, scope, parties: { ...parties, currency }, shown };
  const of = !scope ? "the plan" : scope.by === "abcClass" ? `class ${scope.name}` : scope.name;
  return { title: form.title.trim() || `${KINDS[kind].title} of ${of}`, plan, scope, ...sweepOf(form, subject) };
}
