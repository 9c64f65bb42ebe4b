import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { readModel } from "../../reading/cells/choices";
import { checkLayout, type Shown } from "../../reports/models/check-sheet";
import { proposalLayout } from "../../reports/models/proposal";
import { NO_PARTIES, type Parties } from "../../reports/models/proposal-page";
import type { Scenario } from "../../studies/scenario";
import { sidesOf } from "../../studies/sweeps/sides";
import { writeLayouts } from "../../workbook/writing/write-layout";
import { type Tools, useActivity } from "../activity";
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

interface Props {
  /** Undefined while the inputs give no result. */
  scenario?: Scenario;
  shown: Shown;
  /** The sentence of "If my estimates are off". */
  ifOff?: string;
}

async function writeProposal(
  { scenario, shown, ifOff }: Props & { scenario: Scenario },
  parties: Parties,
  tools: Tools,
): Promise<string> {
  const [joint] = sidesOf(readModel(scenario.model));
  const layouts = [proposalLayout(scenario, parties, ifOff), checkLayout({ ...scenario, model: joint.name }, shown)];
  const [proposal, check] = await writeLayouts(
    layouts.map((layout) => ({ layout, destination: "newSheet" })),
    tools,
  );
  return `Wrote the proposal to ${proposal.address}, and its check sheet to ${check.address}.`;
}

export function ProposalForm({ scenario, shown, ifOff }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const [parties, setParties] = useState(NO_PARTIES);
  const [carries, setCarries] = useState(true);
  const propose = (): void =>
    perform("Writing the proposal", (tools) =>
      writeProposal({ scenario: scenario!, shown, ifOff: carries ? ifOff : undefined }, parties, tools),
    );
  return (
    <Section title="Propose it to the other company">
      <Hint>
        One page of plain values, which always shows both sides' costs, and the check sheet. The names are optional.
      </Hint>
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
      {ifOff && (
        <Checkbox
          label="Say what happens if my estimates are off"
          checked={carries}
          onChange={() => setCarries(!carries)}
        />
      )}
      <Hint>{ifOff ?? 'To add how sure the saving is, first run "If my estimates are off" on the Analyse tab.'}</Hint>
      <div className={styles.buttons}>
        <Action disabled={!scenario} onClick={propose}>
          Write a proposal
        </Action>
      </div>
    </Section>
  );
}
