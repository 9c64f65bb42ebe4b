import { type ReactElement, useMemo } from "react";
import { attempt, isProblem } from "../../common/errors";
import { counted } from "../../common/format";
import { labelled } from "../../common/labels";
import type { Job } from "../../reports/jobs";
import { isPlanned, PANE_LABELS } from "../../studies/plan/plan-view";
import { rowsIn, type Scope, scopesOf } from "../../studies/plan/scope";
import { planSubject } from "../../studies/sweeps/plan-subject";
import type { Tools } from "../activity";
import { Choice, Hint, type Option } from "../controls";
import { goalInWords, settingsOf } from "../plan/form";
import { placesOf, sourceOf } from "../plan/plan-source";
import { readAgain, type Run } from "../plan/steps";
import { runInWorker } from "../worker/client";
import { AnalysisPanel, type AnalysisRun } from "./analysis-panel";
import { signatureOf } from "./finished-layout";
import { type Form, settled } from "./form";
import { type AnalysisJob, planJobOf } from "./job";
import { requestFor } from "./saved-plan-sweep";

const SCOPE_LABELS = { supplier: "Supplier", location: "Location", abcClass: "Class" };
const labelOf = (scope: Scope | undefined): string => (scope ? `${SCOPE_LABELS[scope.by]} ${scope.name}` : "All rows");

interface Props {
  plan: Run;
  planId: string;
  form: Form;
  onChange(form: Form): void;
  run?: AnalysisRun;
  onRun(run: AnalysisRun, plan: Run): void;
}

export function PlanAnalysis({ plan, planId, form: typed, onChange, run, onRun }: Props): ReactElement {
  const { view } = plan;
  const { scope } = typed;
  const { rows, offered } = useMemo(() => {
    const ordered = view.rows.filter(isPlanned).filter(({ planned }) => !planned.replacedBy);
    const all = ordered.map(({ supplier, location, planned: { abcClass, inputs } }) => ({
      supplier,
      location,
      abcClass,
      inputs,
    }));
    return { rows: all, offered: [undefined, ...scopesOf(all)] };
  }, [view]);
  // A supplier that the plan no longer has stays chosen, and says so, until the user chooses other rows.
  const scopes = offered.some((each) => labelOf(each) === labelOf(scope)) ? offered : [...offered, scope];
  const { subject, count, problem } = useMemo(() => {
    const found = attempt(() => rowsIn(scope, rows));
    const [chosen, missing] = isProblem(found) ? [rows, found.message] : [found];
    return {
      subject: planSubject(chosen, view, scope !== undefined),
      count: missing ? 0 : chosen.length,
      problem: missing,
    };
  }, [rows, scope, view]);
  const form = settled(typed, subject);

  async function start(job: AnalysisJob, tools: Tools): Promise<void> {
    const tables = await readAgain(plan.form, planId, tools);
    const request = await requestFor(tables, planId, tools);
    const layout = await runInWorker({ ...job, request } as Job, tools).catch(labelled(PANE_LABELS));
    onRun({ signature: signatureOf(job), layout, places: placesOf(tables) }, plan);
  }

  return (
    <AnalysisPanel
      of="plan"
      subject={subject}
      form={form}
      onChange={onChange}
      jobOf={() => planJobOf(form, subject, sourceOf(plan.form, view, planId), plan.letterhead.currency)}
      run={run}
      onRun={start}
    >
      <Choice
        label="Rows"
        value={labelOf(scope)}
        problem={problem}
        options={scopes.map((each): Option => [labelOf(each), labelOf(each)])}
        onChange={(label) => onChange({ ...form, scope: scopes.find((each) => labelOf(each) === label) })}
      />
      <Hint>
        {counted(count, "row")} of the plan on the Plan tab, with {goalInWords(settingsOf(plan.form))}.
        {scope && " Only their inputs change, and the figures are theirs."}
      </Hint>
    </AnalysisPanel>
  );
}
