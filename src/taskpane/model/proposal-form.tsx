import { type ReactElement, useState } from "react";
import { NO_PARTIES, type Parties, proposalLayout } from "../../studies/layouts/proposal";
import type { Scenario } from "../../studies/scenario";
import { writeLayout } from "../../workbook/writing/write-layout";
import { useActivity } from "../activity";
import { Action, Hint, Section, TextField } from "../controls";
import { useStyles } from "../styles";

const FIELD_ROWS: [keyof Parties, string][][] = [
  [
    ["buyer", "Buyer"],
    ["vendor", "Vendor"],
  ],
  [
    ["item", "Item"],
    ["currency", "Currency"],
  ],
];

export const SAMPLE_PARTIES: Parties = {
  item: "Gloves, an invented item",
  buyer: "The wholesaler",
  vendor: "The maker",
  currency: "€",
};

/** `scenario` is undefined while the inputs give no result. */
export function ProposalForm({ scenario }: { scenario?: Scenario }): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const [parties, setParties] = useState(NO_PARTIES);
  const propose = (): void =>
    perform(
      "Writing the proposal",
      async (tools) =>
        `Wrote the proposal to ${(await writeLayout(proposalLayout(scenario!, parties), "newSheet", tools)).address}.`,
    );
  return (
    <Section title="Propose it to the other company">
      <Hint>One page of plain values. It shows both sides' costs. The names are optional.</Hint>
      {FIELD_ROWS.map((pair) => (
        <div key={pair[0][0]} className={styles.row}>
          {pair.map(([key, label]) => (
            <TextField
              key={key}
              label={label}
              value={parties[key]}
              onChange={(text) => setParties({ ...parties, [key]: text })}
            />
          ))}
        </div>
      ))}
      <div className={styles.buttons}>
        <Action disabled={!scenario} onClick={propose}>
          Write a proposal
        </Action>
      </div>
    </Section>
  );
}
