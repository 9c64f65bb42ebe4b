import { Link } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Shown } from "../../reports/models/check-sheet";
import { modelLayout } from "../../reports/models/model-layout";
import { sidesOf } from "../../studies/sweeps/sides";
import { Action, Hint, Notice, Section } from "../controls";
import { PREFIX } from "../namespace";
import { WritePanel } from "../preview/write-panel";
import { useStyles } from "../styles";
import { converted, type Draft, type Evaluation, resultOf, withSetting } from "./draft";
import { CheckForm } from "./check-form";
import { InputForm } from "./input-form";
import { InputSource } from "./input-source";
import { ModelPicker } from "./model-picker";
import { ProposalForm } from "./proposal-form";
import { Headline, Results } from "./results";

interface Props {
  draft: Draft;
  evaluation: Evaluation;
  /** What "If my estimates are off" found for these inputs. */
  ifOff?: string;
  onChange(draft: Draft): void;
  onTest(): void;
}

export function ModelTab({ draft, evaluation, ifOff, onChange, onTest }: Props): ReactElement {
  const [shown, setShown] = useState<Shown>("both");
  const styles = useStyles();
  const { model, scenario, outcome, problems } = evaluation;
  const result = resultOf(evaluation);
  const hasCounterpart = sidesOf(model).length > 1;

  return (
    <>
      <div className={styles.scroller}>
        <ModelPicker setting={draft} onChange={(setting) => onChange(withSetting(draft, setting))} />
        {draft.earlierPeriod && (
          <div className={styles.stack}>
            <Notice intent="warning">
              The inputs were typed per {draft.earlierPeriod}, and now count per {draft.period}.
            </Notice>
            <div className={styles.buttons}>
              <Action small primary onClick={() => onChange(converted(draft))}>
                Convert them
              </Action>
              <Action small onClick={() => onChange({ ...draft, earlierPeriod: undefined })}>
                Keep the numbers
              </Action>
            </div>
          </div>
        )}
        <Section title="Inputs">
          <InputSource draft={draft} onChange={onChange} />
          <InputForm
            draft={draft}
            evaluation={evaluation}
            onChange={(typed) => onChange({ ...typed, origin: undefined, earlierPeriod: undefined })}
          />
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
          </div>
          {!model.system && <Hint>This model has nothing random to test.</Hint>}
        </Section>
        {model.costFormulas && <CheckForm scenario={result && scenario} shown={shown} onChange={setShown} />}
        {hasCounterpart ? (
          <ProposalForm scenario={result && scenario} shown={shown} ifOff={ifOff} />
        ) : (
          <Hint>This model has no independent policy to compare with, so it has no proposal.</Hint>
        )}
        <Link href={`help/${model.name}.html`} target="_blank" rel="noopener">
          Help on {PREFIX + model.name}, and the paper behind it
        </Link>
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
