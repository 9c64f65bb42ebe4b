import type { ReactElement } from "react";
import { MAX_TABLE_ROWS } from "../../models/checks";
import { isTable, type TableInput } from "../../models/description";
import { unitText } from "../../models/periods";
import { allFields } from "../../reading/tables/fields";
import { Action, Choice, Folded, Hint, Notice, TextField } from "../controls";
import { useStyles } from "../styles";
import { canUseTarget, type Draft, type Evaluation, fieldIn, needOf } from "./draft";
import { InputField } from "./input-field";

interface Props {
  draft: Draft;
  evaluation: Evaluation;
  onChange(draft: Draft): void;
}

function TableFields({ table, draft, evaluation, onChange }: Props & { table: TableInput }): ReactElement {
  const styles = useStyles();
  const cells = evaluation.fields.filter(({ cell }) => cell?.table === table);
  const count = cells.length / table.columns.length;
  const namesIn = (row: number): string[] =>
    allFields(evaluation.model).flatMap(({ name, cell }) => (cell?.table === table && cell.row === row ? name : []));
  const setEntries = (entries: Draft["entries"]): void => onChange({ ...draft, entries });
  const add = (): void =>
    setEntries({ ...draft.entries, ...Object.fromEntries(namesIn(count).map((name) => [name, { text: "" }])) });
  const remove = (): void =>
    setEntries(
      Object.fromEntries(Object.entries(draft.entries).filter(([name]) => !namesIn(count - 1).includes(name))),
    );
  const problem = cells.map(({ name }) => evaluation.problems[name]).find(Boolean);

  return (
    <fieldset className={styles.card}>
      <legend>{table.label}</legend>
      <Hint>
        {table.help}{" "}
        {table.columns.map(({ label, help, unit }) => `${label} (${unitText(unit, draft.period)}): ${help}`).join(" ")}
      </Hint>
      {Array.from({ length: count }, (_, row) => (
        <div key={row} className={styles.row}>
          {cells
            .filter(({ cell }) => cell!.row === row)
            .map(({ name, label }) => (
              <TextField
                key={name}
                label={label}
                value={draft.entries[name]?.text ?? ""}
                onChange={(text) => setEntries({ ...draft.entries, [name]: { text } })}
              />
            ))}
        </div>
      ))}
      {problem && <Notice intent="error">{problem}</Notice>}
      <div className={styles.buttons}>
        <Action small disabled={count >= MAX_TABLE_ROWS} onClick={add}>{`Add a ${table.rowLabel}`}</Action>
        <Action small disabled={count <= 1} onClick={remove}>
          Remove the last
        </Action>
      </div>
    </fieldset>
  );
}

/** Only what the situation needs. */
export function InputForm(props: Props): ReactElement {
  const { draft, evaluation, onChange } = props;
  const { inputs } = evaluation.model;
  const fieldsThatAre = (need: ReturnType<typeof needOf>): ReactElement[] =>
    inputs
      .filter(({ name }) => needOf(draft, name) === need)
      .map((input) =>
        isTable(input) ? (
          <TableFields key={input.name} table={input} {...props} />
        ) : (
          <InputField
            key={input.name}
            field={fieldIn(draft, input)}
            period={draft.period}
            entry={draft.entries[input.name] ?? { text: "" }}
            problem={evaluation.problems[input.name]}
            onChange={(entry) => onChange({ ...draft, entries: { ...draft.entries, [input.name]: entry } })}
          />
        ),
      );
  function setTarget(usesTarget: boolean): void {
    const minFillRate = { text: draft.entries.minFillRate?.text || (usesTarget ? "95%" : "") };
    onChange({ ...draft, usesTarget, entries: { ...draft.entries, minFillRate } });
  }
  const vendor = fieldsThatAre("vendor");
  return (
    <>
      {canUseTarget(evaluation.model) && (
        <Choice
          label="For shortages"
          value={draft.usesTarget ? "target" : "costs"}
          options={[
            ["costs", "I know what they cost"],
            ["target", "I have a fill rate to meet"],
          ]}
          onChange={(key) => setTarget(key === "target")}
        />
      )}
      {fieldsThatAre("needed")}
      {vendor.length > 0 && (
        <Folded summary="The vendor's costs, if you know them">
          <Hint>They do not change the buyer's policy. They count in the total cost.</Hint>
          {vendor}
        </Folded>
      )}
    </>
  );
}
