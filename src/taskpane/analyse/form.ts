import { tidy } from "../../common/changes";
import type { Step } from "../../demand/calendar";
import { toPeriods } from "../../models/periods";
import type { Shown } from "../../reports/models/check-sheet";
import { NO_PARTIES, type Parties } from "../../reports/models/proposal-page";
import type { Grid } from "../../sheet/cells";
import type { Scope } from "../../studies/plan/scope";
import type { Steps, SweepSpecification } from "../../studies/specification";
import { itemSubject } from "../../studies/sweeps/item-subject";
import { PLAN_FAMILY, planVariant } from "../../studies/sweeps/plan-subject";
import { inputOf, measureOf, type Subject } from "../../studies/sweeps/subject";
import type { SavedAnalysis } from "../../workbook/storage/analyses";
import { percentText } from "../numbers";
import { type BoundsForm, boundsFormOf } from "./bounds";
import { newSteps, type StepsForm, stepsFormOf, USUAL_CHANGES } from "./steps";

export type SubjectName = "item" | "plan";

/** `only` is the subject that an analysis is for, if it is not for both. */
export const KINDS: Record<Kind, { label: string; title: string; only?: SubjectName }> = {
  oneAtATime: { label: "One input at a time", title: "Sensitivity" },
  grid: { label: "Two inputs against each other", title: "Grid" },
  tornado: { label: "Tornado and spider", title: "Tornado" },
  breakEven: { label: "Break-even", title: "Break-even" },
  estimates: { label: "If my estimates are off", title: "Estimates", only: "item" },
  simulation: { label: "Test this policy", title: "Policy test", only: "item" },
  proposal: { label: "A proposal to decide together", title: "Proposal", only: "plan" },
};
type Kind = SweepSpecification["kind"] | "simulation" | "proposal";

/** A tenth of a lead time is less than a planner would ask about. */
const USUAL_PLAN_CHANGES = "-50, -25, 0, 25, 50";

/** The analysis as it is typed. It outlives a change of model, so `settled` must be applied before it is used. */
export interface Form {
  kind: Kind;
  title: string;
  /** Those of the subject that the names below were chosen from. */
  family?: string;
  variant?: string;
  scope?: Scope;
  varied: string[];
  down: string;
  across: string;
  usual: string;
  steps: Partial<Record<string, StepsForm>>;
  bounds: BoundsForm;
  outputs: string[];
  gridOutputs: string[];
  output: string;
  live: boolean;
  keepsPolicy: boolean;
  swing: string;
  input: string;
  target: string;
  from: string;
  to: string;
  draws: string;
  periods: string;
  seed: string;
  history?: { address: string; cells: Grid; step?: Step; doubt?: string };
  parties: Parties;
  shown: Shown;
  editing?: SavedAnalysis;
}

export function newForm(of: SubjectName = "item"): Form {
  const output = of === "item" ? "totalCost" : "stockValue";
  return {
    ...{ title: "", down: "", across: "", input: "", target: "", from: "", to: "", draws: "", periods: "", seed: "" },
    kind: "oneAtATime",
    varied: [],
    usual: of === "item" ? USUAL_CHANGES : USUAL_PLAN_CHANGES,
    steps: {},
    bounds: {},
    outputs: [],
    gridOutputs: [output],
    output,
    live: false,
    keepsPolicy: false,
    swing: of === "item" ? "10" : "20",
    parties: NO_PARTIES,
    shown: "both",
  };
}

/** Replaces the names that the subject does not have with ones that it does. */
export function settled(form: Form, subject: Subject): Form {
  const { family, variant, usualOutputs } = subject;
  const [inputs, outputs] = [subject.inputs, subject.measures].map((list) => list.map(({ name }) => name));
  const among = (name: string, names: string[], fallback: string): string => (names.includes(name) ? name : fallback);
  const isAkin = form.family === family;
  const second = subject.inputs.slice(1).find(({ base }) => base) ?? subject.inputs[1];
  return {
    ...form,
    family,
    variant,
    steps: isAkin ? form.steps : {},
    bounds: isAkin ? form.bounds : {},
    varied: isAkin ? form.varied.filter((name) => inputs.includes(name)) : [inputs[0]],
    down: among(form.down, inputs, inputs[0]),
    across: among(form.across, inputs, second.name),
    input: among(form.input, inputs, inputs[0]),
    outputs: form.variant === variant ? form.outputs : usualOutputs,
    gridOutputs: form.gridOutputs.filter((name) => outputs.includes(name)),
    output: among(form.output, outputs, usualOutputs.at(-1)!),
  };
}

export function stepsOf(form: Form, subject: Subject, name: string): StepsForm {
  return form.steps[name] ?? newSteps(inputOf(subject, name));
}

function withSteps(list: Steps[], fallback: string): Pick<Form, "usual" | "steps"> {
  const usual = list.map(stepsFormOf).find(({ mode }) => mode === "percent")?.changes ?? fallback;
  const shared = (steps: StepsForm): StepsForm =>
    steps.mode === "percent" && steps.changes === usual ? { ...steps, mode: "usual" } : steps;
  return { usual, steps: Object.fromEntries(list.map((steps) => [steps.input, shared(stepsFormOf(steps))])) };
}

export function formOf(saved: SweepSpecification): Form {
  const item = "plan" in saved ? undefined : itemSubject(saved, saved.kind === "oneAtATime");
  const form: Form = {
    ...newForm(item ? "item" : "plan"),
    kind: saved.kind,
    title: saved.title,
    family: item?.family ?? PLAN_FAMILY,
    scope: "plan" in saved ? saved.scope : undefined,
    keepsPolicy: !!item?.kept.length,
  };
  switch (saved.kind) {
    case "estimates":
      return {
        ...form,
        bounds: boundsFormOf(saved.bounds, item?.inputs),
        draws: String(saved.draws),
        seed: String(saved.seed),
      };
    case "tornado":
      return {
        ...form,
        output: saved.output,
        swing: percentText(saved.swing),
        bounds: boundsFormOf(saved.bounds, item?.inputs),
      };
    case "grid":
      return {
        ...form,
        ...withSteps([saved.down, saved.across], form.usual),
        down: saved.down.input,
        across: saved.across.input,
        gridOutputs: saved.outputs,
      };
    case "breakEven": {
      // An item's limits and target are kept in periods, and typed in the units that they are shown in.
      const time = item && inputOf(item, saved.input).time;
      const typed = (limit?: number): string =>
        limit === undefined ? "" : String(time ? Number(toPeriods(limit, item.period, time).toPrecision(14)) : limit);
      const target = String(tidy(saved.target * ((item && measureOf(item, saved.output).scale) ?? 1)));
      return {
        ...form,
        input: saved.input,
        output: saved.output,
        target,
        from: typed(saved.from),
        to: typed(saved.to),
      };
    }
    case "oneAtATime":
      return {
        ...form,
        ...withSteps(saved.sweeps, form.usual),
        variant: item?.variant ?? planVariant(form.scope !== undefined),
        varied: saved.sweeps.map(({ input }) => input),
        outputs: saved.outputs,
        output: saved.charted,
        live: saved.live,
      };
  }
}
