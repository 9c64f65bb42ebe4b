import type { ReactElement } from "react";
import { checkLayout, type Shown } from "../../reports/models/check-sheet";
import type { Scenario } from "../../studies/scenario";
import { writeLayout } from "../../workbook/writing/write-layout";
import { useActivity } from "../activity";
import { Action, Choice, Hint, Section } from "../controls";
import { useStyles } from "../styles";

export const SHOWN_OPTIONS: [Shown, string][] = [
  ["both", "Both sides'"],
  ["buyer", "Only the buyer's"],
  ["vendor", "Only the vendor's"],
];

interface Props {
  /** Undefined while the inputs give no result. */
  scenario?: Scenario;
  shown: Shown;
  onChange(shown: Shown): void;
}

export function CheckForm({ scenario, shown, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const write = (): void =>
    perform(
      "Writing the check sheet",
      async (tools) => `Wrote ${(await writeLayout(checkLayout(scenario!, shown), "newSheet", tools)).address}.`,
    );
  return (
    <Section title="Let them check it">
      <Hint>The costs as ordinary formulas, so that someone without Lotwise can try another policy.</Hint>
      <Choice label="Costs on the check sheet" value={shown} onChange={onChange} options={SHOWN_OPTIONS} />
      <div className={styles.buttons}>
        <Action disabled={!scenario} onClick={write}>
          Write a check sheet
        </Action>
      </div>
    </Section>
  );
}
