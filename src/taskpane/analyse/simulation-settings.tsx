import type { ReactElement } from "react";
import type { Period } from "../../models/periods";
import { shapeOfHistory } from "../../reading/sales/history-shape";
import { readTable } from "../../workbook/selected-table";
import { useActivity } from "../activity";
import { Action, Hint, TextField } from "../controls";
import { BucketChoice } from "../reading/bucket-choice";
import { useStyles } from "../styles";
import type { Form } from "./form";

interface Props {
  form: Form;
  period: Period;
  onChange(form: Form): void;
}

export function SimulationSettings({ form, period, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const takeHistory = (): void =>
    perform("Reading the selection", async (tools) => {
      const { cells, place } = await readTable(undefined, tools);
      const { header } = shapeOfHistory(cells);
      onChange({ ...form, history: { address: place.address, cells, step: header?.step, doubt: header?.doubt } });
    });
  return (
    <>
      <Hint>
        {form.history
          ? `Replays the demand that was in ${form.history.address}.`
          : "Runs the policy on random demand. To replay the item's own history, select its row, with the dates above it."}
      </Hint>
      {form.history && (
        <BucketChoice
          label="Each cell is one"
          {...form.history}
          onChange={(step) => onChange({ ...form, history: { ...form.history!, step } })}
        />
      )}
      <div className={styles.buttons}>
        <Action small onClick={takeHistory}>
          Use selected history
        </Action>
        <Action small disabled={!form.history} onClick={() => onChange({ ...form, history: undefined })}>
          Use random demand
        </Action>
      </div>
      <div className={styles.row}>
        {!form.history && (
          <TextField
            label="Length"
            unit={`${period}s`}
            placeholder="automatic"
            value={form.periods}
            onChange={(periods) => onChange({ ...form, periods })}
          />
        )}
        <TextField label="Seed" placeholder="1" value={form.seed} onChange={(seed) => onChange({ ...form, seed })} />
      </div>
    </>
  );
}
