import { Field, Textarea } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { type CheckResult, checkThisExcel, reportOf } from "../workbook/self-check/self-check";
import { useActivity } from "./activity";
import { Action, Hint, Notice, Section } from "./controls";
import { PREFIX } from "./namespace";
import { useStyles } from "./styles";

export function SelfCheck(): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const [results, setResults] = useState<CheckResult[]>();
  const check = (): void =>
    perform("Checking this Excel", async (tools) => {
      setResults(undefined);
      const found = await checkThisExcel(PREFIX, tools);
      setResults(found);
      const failed = found.filter(({ failure }) => failure).length;
      return failed ? undefined : `All ${found.length} checks passed.`;
    });
  return (
    <Section title="New here?">
      <Hint>Versions of Excel differ. This tries what Lotwise relies on, on a sheet that it removes again.</Hint>
      <div className={styles.buttons}>
        <Action onClick={check}>Check this Excel</Action>
      </div>
      {results && (
        <>
          <ul className={styles.list} aria-label="Checks" aria-live="polite">
            {results.map(({ name, failure }) => (
              <li key={name}>
                {failure ? <Notice intent="error">{`Failed: ${name}. ${failure.meaning}`}</Notice> : `Passed: ${name}`}
              </li>
            ))}
          </ul>
          <Field label="A report to copy" hint="It holds none of your cells.">
            <Textarea readOnly rows={5} value={reportOf(results)} onFocus={({ target }) => target.select()} />
          </Field>
        </>
      )}
    </Section>
  );
}
