import { Checkbox } from "@fluentui/react-components";
import { type ReactElement } from "react";
import { attempt } from "../../common/errors";
import type { Layout } from "../../sheet/layout";
import { type Tools, useActivity } from "../activity";
import { Action, Choice, Hint, Notice, type Option, TextField } from "../controls";
import { labelled } from "../../common/labels";
import type { Evaluation } from "../model/draft";
import { Preview } from "../preview/preview";
import { WritePanel } from "../preview/write-panel";
import { useStyles } from "../styles";
import { runInWorker } from "../worker/client";
import { finishedLayout, signatureOf } from "./finished-layout";
import { type AnalysisJob, type Form, jobOf, KINDS, settled } from "./form";
import { Settings } from "./settings";

const KIND_OPTIONS = Object.entries(KINDS).map(([kind, { label }]) => [kind, label]) as unknown as Option<
  Form["kind"]
>[];

/** A result, and the signature of the job that it answers. */
export interface AnalysisRun {
  signature: string;
  layout: Layout;
}

export async function runAnalysis(job: AnalysisJob, tools: Tools): Promise<AnalysisRun> {
  return { signature: signatureOf(job), layout: await runInWorker(job, tools) };
}

interface Props {
  evaluation: Evaluation;
  /** Where those inputs come from. */
  origin: string;
  form: Form;
  onChange(form: Form): void;
  run?: AnalysisRun;
  onRun(run: AnalysisRun): void;
}

export function AnalyseTab({ evaluation, origin, form: typed, onChange, run, onRun }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const { scenario, model, problems } = evaluation;
  const [problem] = Object.values(problems);
  if (!scenario || problem) {
    return (
      <div className={styles.scroller}>
        <Notice intent="warning">Correct the inputs on the Model tab first. {problem}</Notice>
      </div>
    );
  }

  const form = settled(typed, scenario);
  const job = attempt(() => jobOf(form, scenario));
  // A result is shown only while it answers what is on the screen.
  const layout = !(job instanceof Error) && run?.signature === signatureOf(job) ? run.layout : undefined;
  const start = (): void =>
    perform("Calculating", async (tools) => {
      if (job instanceof Error) throw job;
      onRun(await runAnalysis(job, tools).catch(labelled(evaluation.fields)));
    });

  return (
    <div className={styles.scroller}>
      <div className={styles.stack}>
        <Choice
          label="Analysis"
          value={form.kind}
          options={KIND_OPTIONS}
          onChange={(kind) => onChange({ ...form, kind, title: "", editing: undefined })}
        />
        <Hint>
          {model.family.situation}, with the inputs on the Model tab. {origin}
        </Hint>
        <Settings form={form} scenario={scenario} onChange={onChange} />
        <Action primary={!layout} onClick={start}>
          Run
        </Action>
      </div>
      {layout && !(job instanceof Error) && (
        <Preview layout={layout}>
          <TextField
            label="Title"
            value={form.title}
            placeholder={job.title}
            onChange={(title) => onChange({ ...form, title })}
          />
          {job.kind === "oneAtATime" && (
            <Checkbox
              label="Write live SWEEP formulas, which need the add-in"
              checked={form.live}
              onChange={() => onChange({ ...form, live: !form.live })}
            />
          )}
          <WritePanel
            verb="Write to sheet"
            editing={form.editing}
            onReplaced={(editing) => onChange({ ...form, editing })}
            prepare={() => ({
              layout: finishedLayout(job, layout),
              save: job.kind === "simulation" ? undefined : { specification: job },
            })}
          />
        </Preview>
      )}
    </div>
  );
}
