import { Checkbox } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { attempt, orThrown } from "../../common/errors";
import type { Layout } from "../../sheet/layout";
import type { Subject } from "../../studies/sweeps/subject";
import type { TablePlaces } from "../../workbook/storage/analyses";
import { type Tools, useActivity } from "../activity";
import { Action, Choice, type Option, TextField } from "../controls";
import { Preview } from "../preview/preview";
import { WritePanel } from "../preview/write-panel";
import { useStyles } from "../styles";
import { finishedLayout, signatureOf } from "./finished-layout";
import { type Form, KINDS, type SubjectName } from "./form";
import type { AnalysisJob } from "./job";
import { Settings } from "./settings";

/** A result, and the signature of the job that it answers. */
export interface AnalysisRun {
  signature: string;
  layout: Layout;
  /** The tables of a plan. */
  places?: TablePlaces;
}

interface Props {
  of: SubjectName;
  subject: Subject;
  /** It must be settled. */
  form: Form;
  onChange(form: Form): void;
  jobOf(): AnalysisJob;
  run?: AnalysisRun;
  onRun(job: AnalysisJob, tools: Tools): Promise<void>;
  /** Says what is analysed. */
  children: ReactNode;
}

/** An analysis from its settings to its sheet, for one item and for a plan alike. */
export function AnalysisPanel({ of, subject, form, onChange, jobOf, run, onRun, children }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const kinds = Object.entries(KINDS).flatMap(([kind, { label, only = of }]) => (only === of ? [[kind, label]] : []));
  const job = attempt(jobOf);
  // A result is shown only while it answers what is on the screen.
  const shown = !(job instanceof Error) && run?.signature === signatureOf(job) ? { ...run, job } : undefined;
  return (
    <>
      <div className={styles.stack}>
        <Choice
          label="Analysis"
          value={form.kind}
          options={kinds as unknown as Option<Form["kind"]>[]}
          onChange={(kind) => onChange({ ...form, kind, title: "", editing: undefined })}
        />
        {children}
        <Settings form={form} subject={subject} canKeepPolicy={of === "item"} onChange={onChange} />
        <Action primary={!shown} onClick={() => perform("Calculating", (tools) => onRun(orThrown(job), tools))}>
          Run
        </Action>
      </div>
      {shown && (
        <Preview layout={shown.layout}>
          {form.kind !== "proposal" && (
            <TextField
              label="Title"
              value={form.title}
              placeholder={shown.job.title}
              onChange={(title) => onChange({ ...form, title })}
            />
          )}
          {of === "item" && form.kind === "oneAtATime" && (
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
            prepare={() => {
              const { job: specification, layout, places } = shown;
              const isSaved = specification.kind !== "simulation" && specification.kind !== "proposal";
              return {
                layout: finishedLayout(specification, layout),
                save: isSaved ? { specification, ...places } : undefined,
              };
            }}
          />
        </Preview>
      )}
    </>
  );
}
