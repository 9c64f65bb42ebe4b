import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { noteOf } from "../../common/findings";
import { listed, lowered } from "../../common/format";
import { periodNamed } from "../../models/periods";
import { fieldsIn } from "../../reading/fields";
import { modelLayout } from "../../studies/layouts/model-layout";
import { proposalLayout } from "../../studies/layouts/proposal";
import { sidesOf } from "../../studies/sweeps/sides";
import { readSelectedInputs } from "../../workbook/selected-inputs";
import { writeLayout } from "../../workbook/writing/write-layout";
import { useActivity } from "../activity";
import { Action, Hint, Section } from "../controls";
import { PREFIX } from "../namespace";
import { WritePanel } from "../preview/write-panel";
import { useStyles } from "../styles";
import { type Draft, draftOf, type Evaluation, exampleDraft, resultOf, withSetting } from "./draft";
import { InputForm } from "./input-form";
import { ModelPicker } from "./model-picker";
import { Headline, Results } from "./results";

interface Props {
  draft: Draft;
  evaluation: Evaluation;
  onChange(draft: Draft): void;
  onTest(): void;
}

export function ModelTab({ draft, evaluation, onChange, onTest }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const { model, scenario, outcome, problems } = evaluation;
  const result = resultOf(evaluation);
  const hasCounterpart = sidesOf(model).length > 1;

  async function takeSelection(): Promise<string> {
    const { model: found, method, values, timeUnit, doubts = [] } = await readSelectedInputs(model, PREFIX);
    const period = periodNamed(timeUnit) ?? (found.family === model.family ? draft.period : found.family.period);
    onChange(draftOf({ model: found.name, method: method ?? found.methods[0].name, period, values }));
    // What the selection lacks is left empty: a paper's figure must not pass for the user's.
    const missing = fieldsIn(found, values).filter(({ name, blankMeans }) => !(name in values) && !blankMeans);
    const rest = missing.length
      ? ` Fill in ${listed(
          missing.map(({ label }) => lowered(label)),
          "and",
        )}.`
      : "";
    return `Took the inputs of ${found.name}. Check that its rates are per ${period}.${rest} ${noteOf(doubts)}`.trim();
  }

  const propose = (): void =>
    perform(
      "Writing the proposal",
      async (tools) =>
        `Wrote the proposal to ${(await writeLayout(proposalLayout(scenario!), "newSheet", tools)).address}.`,
    );

  return (
    <>
      <div className={styles.scroller}>
        <ModelPicker setting={draft} onChange={(setting) => onChange(withSetting(draft, setting))} />
        <Section title="Inputs">
          <div className={styles.buttons}>
            <Action small onClick={() => perform("Reading the selection", takeSelection, { cancelable: false })}>
              Take from selection
            </Action>
            <Action small onClick={() => onChange(exampleDraft(model))}>
              Use the example
            </Action>
          </div>
          <InputForm draft={draft} evaluation={evaluation} onChange={onChange} />
        </Section>
        {result && <Results result={result} period={draft.period} />}
        <Section title="Put it in the workbook">
          <Hint>A labelled block of inputs, with a live formula beside it.</Hint>
          <WritePanel verb="Insert" disabled={!result} prepare={() => ({ layout: modelLayout(scenario!, PREFIX) })} />
        </Section>
        <Section title="Before you sign">
          <div className={styles.buttons}>
            <Action disabled={!result || !model.system} onClick={onTest}>
              Test this policy
            </Action>
            <Action disabled={!result || !hasCounterpart} onClick={propose}>
              Write a proposal
            </Action>
          </div>
          {!model.system && <Hint>This model has nothing random to test.</Hint>}
          {!hasCounterpart && <Hint>This model has no independent policy to compare with, so it has no proposal.</Hint>}
          <Link href={`help/${model.name}.html`} target="_blank" rel="noopener">
            Help on {PREFIX + model.name}
          </Link>
        </Section>
      </div>
      <div className={styles.footer} aria-live="polite" data-testid="headline">
        {result ? (
          <Headline result={result} period={draft.period} />
        ) : (
          ((outcome as Error | undefined)?.message ?? Object.values(problems)[0])
        )}
      </div>
    </>
  );
}
