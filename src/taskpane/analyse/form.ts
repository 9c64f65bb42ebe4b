import { InputError } from "../../common/errors";
import type { Step } from "../../demand/calendar";
import type { Output } from "../../models/description";
import { PERIOD_DAYS, plainDaysIn, toPeriods } from "../../models/periods";
import { outputIndex, readModel, readOutput } from "../../reading/cells/choices";
import { fieldNamed, fieldsIn } from "../../reading/tables/fields";
import type { Grid } from "../../sheet/cells";
import type { Job } from "../../reports/jobs";
import { type Scenario, shownOutput, shownValue, unitOf } from "../../studies/scenario";
import type { Steps, SweepSpecification } from "../../studies/specification";
import { checkSize, tidy } from "../../studies/sweeps/points";
import { sidesOf } from "../../studies/sweeps/sides";
import type { SavedAnalysis } from "../../workbook/storage/analyses";
import { optionalNumber, percentText, typedNumber, typedPercent } from "../numbers";
import { newSteps, readSteps, type StepsForm, stepsFormOf, USUAL_CHANGES } from "./steps";

export type AnalysisJob = Exclude<Job, { kind: "catalogue" }>;

export const KINDS: Record<AnalysisJob["kind"], { label: string; title: string }> = {
  oneAtATime: { label: "One input at a time", title: "Sensitivity" },
  grid: { label: "Two inputs against each other", title: "Grid" },
  tornado: { label: "Tornado and spider", title: "Tornado" },
  breakEven: { label: "Break-even", title: "Break-even" },
  simulation: { label: "Test this policy", title: "Policy test" },
};

/** The analysis as it is typed. It outlives a change of model, so `settled` must be applied before it is used. */
export interface Form {
  kind: AnalysisJob["kind"];
  title: string;
  /** The model whose inputs and outputs the names below were chosen from. */
  model?: string;
  varied: string[];
  down: string;
  across: string;
  usual: string;
  steps: Partial<Record<string, StepsForm>>;
  outputs: string[];
  gridOutputs: string[];
  output: string;
  live: boolean;
  swing: string;
  input: string;
  target: string;
  from: string;
  to: string;
  periods: string;
  seed: string;
  history?: { address: string; cells: Grid; step?: Step; doubt?: string };
  editing?: SavedAnalysis;
}

export function newForm(): Form {
  const texts = {
    title: "",
    down: "",
    across: "",
    output: "totalCost",
    input: "",
    target: "",
    from: "",
    to: "",
    periods: "",
    seed: "",
  };
  return {
    ...texts,
    kind: "oneAtATime",
    varied: [],
    usual: USUAL_CHANGES,
    steps: {},
    outputs: [],
    gridOutputs: ["totalCost"],
    live: false,
    swing: "10",
  };
}

/** A sweep shows both sides, so it offers the coordinated model's outputs. */
export function numericOutputs({ kind }: Form, scenario: Scenario): Output[] {
  const model = readModel(scenario.model);
  return outputIndex(kind === "oneAtATime" ? sidesOf(model)[0] : model).items.filter(
    ({ unit }) => unit !== "text" && unit !== "yesOrNo",
  );
}

/** Replaces the names that the model does not have with ones that it does. */
export function settled(form: Form, scenario: Scenario): Form {
  const model = readModel(scenario.model);
  const inputs = fieldsIn(model, scenario.values).map(({ name }) => name);
  const outputs = numericOutputs(form, scenario).map(({ name }) => name);
  const before = form.model === undefined ? undefined : readModel(form.model);
  const among = (name: string, names: string[], fallback: string): string => (names.includes(name) ? name : fallback);
  return {
    ...form,
    model: model.name,
    steps: before?.family === model.family ? form.steps : {},
    varied: before?.family === model.family ? form.varied.filter((name) => inputs.includes(name)) : [inputs[0]],
    down: among(form.down, inputs, inputs[0]),
    across: among(form.across, inputs, inputs[1]),
    input: among(form.input, inputs, inputs[0]),
    outputs: before?.variant === model.variant ? form.outputs : [...model.policy.slice(0, 2), "totalCost"],
    gridOutputs: form.gridOutputs.filter((name) => outputs.includes(name)),
    output: among(form.output, outputs, "totalCost"),
  };
}

export function stepsOf(form: Form, scenario: Scenario, name: string): StepsForm {
  return form.steps[name] ?? newSteps(fieldNamed(readModel(scenario.model), name), scenario);
}

/** A target is kept in periods, and typed in the unit that its output is shown in. */
function scaleOf(scenario: Scenario, output: string): number {
  return shownOutput(scenario, readOutput(readModel(scenario.model), output)).scale ?? 1;
}

function some(names: string[], what: string): string[] {
  if (names.length === 0) throw new InputError(`Choose at least one ${what}.`);
  return names;
}

/** Throws a message that says what is still to be typed, or that the run is too large. */
export function jobOf(form: Form, scenario: Scenario): AnalysisJob {
  const { kind, input, output } = form;
  const common = { ...scenario, title: form.title.trim() || `${KINDS[kind].title} ${scenario.model}` };
  if (kind === "simulation") {
    const periods = form.history ? 0 : (optionalNumber(form.periods, "Length") ?? 0);
    const { cells, step } = form.history ?? {};
    if (cells && !step) throw new InputError("Choose how long each cell of the history is.");
    const bucketLength = step && plainDaysIn(step) / PERIOD_DAYS[scenario.period];
    return { ...common, kind, periods, seed: optionalNumber(form.seed, "Seed") ?? 0, history: cells, bucketLength };
  }
  if (kind === "tornado") return { ...common, kind, output, swing: typedPercent(form.swing, "Swing") };
  if (kind === "breakEven") {
    const unit = unitOf(scenario, fieldNamed(readModel(scenario.model), input));
    const inPeriods = (limit?: number): number | undefined => limit && toPeriods(limit, unit, scenario.period);
    return {
      ...common,
      kind,
      input,
      output,
      target: typedNumber(form.target, "Target") / scaleOf(scenario, output),
      from: inPeriods(optionalNumber(form.from, "From")),
      to: inPeriods(optionalNumber(form.to, "To")),
    };
  }
  const steps = (name: string): Steps =>
    readSteps(fieldNamed(readModel(scenario.model), name), stepsOf(form, scenario, name), form.usual);
  const job: SweepSpecification =
    kind === "grid"
      ? {
          ...common,
          kind,
          down: steps(form.down),
          across: steps(form.across),
          outputs: some(form.gridOutputs, "output"),
        }
      : {
          ...common,
          kind,
          sweeps: some(form.varied, "input").map(steps),
          outputs: form.outputs,
          charted: output,
          live: form.live,
        };
  checkSize(job);
  return job;
}

export function formOf(saved: SweepSpecification): Form {
  const model = readModel(saved.model);
  const form: Form = {
    ...newForm(),
    kind: saved.kind,
    title: saved.title,
    model: model.name,
    outputs: [...model.policy.slice(0, 2), "totalCost"],
  };
  const withSteps = (list: Steps[]): Form => {
    const usual = list.map(stepsFormOf).find(({ mode }) => mode === "percent")?.changes ?? USUAL_CHANGES;
    const shared = (steps: StepsForm): StepsForm =>
      steps.mode === "percent" && steps.changes === usual ? { ...steps, mode: "usual" } : steps;
    return {
      ...form,
      usual,
      steps: Object.fromEntries(list.map((steps) => [steps.input, shared(stepsFormOf(steps))])),
    };
  };
  if (saved.kind === "tornado") return { ...form, output: saved.output, swing: percentText(saved.swing) };
  if (saved.kind === "grid")
    return {
      ...withSteps([saved.down, saved.across]),
      down: saved.down.input,
      across: saved.across.input,
      gridOutputs: saved.outputs,
    };
  if (saved.kind === "breakEven") {
    const typed = (limit?: number): string =>
      limit === undefined ? "" : String(shownValue(saved, fieldNamed(model, saved.input), limit));
    return {
      ...form,
      input: saved.input,
      output: saved.output,
      target: String(tidy(saved.target * scaleOf(saved, saved.output))),
      from: typed(saved.from),
      to: typed(saved.to),
    };
  }
  return {
    ...withSteps(saved.sweeps),
    varied: saved.sweeps.map(({ input }) => input),
    outputs: saved.outputs,
    output: saved.charted,
    live: saved.live,
  };
}
