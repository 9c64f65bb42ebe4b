import type { ReactElement } from "react";
import { labelled } from "../../common/labels";
import type { Job } from "../../reports/jobs";
import type { Scenario } from "../../studies/scenario";
import { itemSubject } from "../../studies/sweeps/item-subject";
import type { Subject } from "../../studies/sweeps/subject";
import type { Tools } from "../activity";
import { Hint, Notice } from "../controls";
import type { Evaluation } from "../model/draft";
import { runInWorker } from "../worker/client";
import { AnalysisPanel, type AnalysisRun } from "./analysis-panel";
import { signatureOf } from "./finished-layout";
import { type Form, settled } from "./form";
import { type AnalysisJob, itemJobOf } from "./job";

export function subjectOf({ kind, keepsPolicy }: Form, scenario: Scenario): Subject {
  return itemSubject({ ...scenario, keepsPolicy }, kind === "oneAtATime");
}

export async function runOnItem(job: AnalysisJob, tools: Tools): Promise<AnalysisRun> {
  return { signature: signatureOf(job), layout: await runInWorker(job as Job, tools) };
}

export interface ItemAnalysisProps {
  evaluation: Evaluation;
  /** Where those inputs come from. */
  origin: string;
  form: Form;
  onChange(form: Form): void;
  run?: AnalysisRun;
  onRun(run: AnalysisRun, scenario: Scenario): void;
}

export function ItemAnalysis({
  evaluation,
  origin,
  form: typed,
  onChange,
  run,
  onRun,
}: ItemAnalysisProps): ReactElement {
  const { scenario, model, problems, fields } = evaluation;
  const [problem] = Object.values(problems);
  if (!scenario || problem)
    return <Notice intent="warning">Correct the inputs on the Model tab first. {problem}</Notice>;

  const subject = subjectOf(typed, scenario);
  const form = settled(typed, subject);
  return (
    <AnalysisPanel
      of="item"
      subject={subject}
      form={form}
      onChange={onChange}
      jobOf={() => itemJobOf(form, subject, scenario)}
      run={run}
      onRun={async (job, tools) => onRun(await runOnItem(job, tools).catch(labelled(fields)), scenario)}
    >
      <Hint>
        {model.family.situation}, with the inputs on the Model tab. {origin}
      </Hint>
    </AnalysisPanel>
  );
}
