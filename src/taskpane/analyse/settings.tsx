import type { ReactElement } from "react";
import { lowered } from "../../common/format";
import { unitText } from "../../models/periods";
import { readModel } from "../../reading/cells/choices";
import { fieldNamed, fieldsIn } from "../../reading/tables/fields";
import { shapeOfHistory } from "../../reading/sales/history-shape";
import { outputUnit, type Scenario, shownUnit } from "../../studies/scenario";
import { readTable } from "../../workbook/selected-table";
import { useActivity } from "../activity";
import { Action, CheckList, Choice, Folded, Hint, optionsOf, TextField } from "../controls";
import { BucketChoice } from "../reading/bucket-choice";
import { useStyles } from "../styles";
import { type Form, numericOutputs, stepsOf } from "./form";
import { StepsEditor } from "./steps-editor";

interface Props {
  form: Form;
  scenario: Scenario;
  onChange(form: Form): void;
}

type KeyOf<Kind> = { [Key in keyof Form]-?: Form[Key] extends Kind ? Key : never }[keyof Form];

/** The settings of the chosen kind of analysis. */
export function Settings({ form, scenario, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const { period } = scenario;
  const model = readModel(scenario.model);
  const inputs = optionsOf(fieldsIn(model, scenario.values));
  const outputs = numericOutputs(form, scenario);
  const bound = <Key extends KeyOf<string | string[]>>(key: Key) => ({
    value: form[key],
    onChange: (value: Form[Key]) => onChange({ ...form, [key]: value }),
  });

  const usual = <TextField label="Percentage steps" unit="%" {...bound("usual")} />;
  const steps = (name: string): ReactElement => (
    <StepsEditor
      key={name}
      field={fieldNamed(model, name)}
      period={period}
      steps={stepsOf(form, scenario, name)}
      onChange={(next) => onChange({ ...form, steps: { ...form.steps, [name]: next } })}
    />
  );
  const outputList = (key: "outputs" | "gridOutputs"): ReactElement => (
    <Folded
      summary={`Outputs: ${outputs.flatMap(({ name, label }) => (form[key].includes(name) ? lowered(label) : [])).join(", ")}`}
    >
      <CheckList label="Outputs" options={optionsOf(outputs)} {...bound(key)} />
    </Folded>
  );

  switch (form.kind) {
    case "oneAtATime":
      return (
        <>
          <CheckList label="Inputs to vary" options={inputs} {...bound("varied")} />
          {usual}
          {form.varied.map(steps)}
          {outputList("outputs")}
          <Choice label="Output to chart" options={optionsOf(outputs)} {...bound("output")} />
        </>
      );
    case "grid":
      return (
        <>
          {usual}
          <Choice label="Down the rows" options={inputs} {...bound("down")} />
          {steps(form.down)}
          <Choice label="Across the columns" options={inputs} {...bound("across")} />
          {form.across !== form.down && steps(form.across)}
          {outputList("gridOutputs")}
        </>
      );
    case "tornado":
      return (
        <>
          <Choice label="Output" options={optionsOf(outputs)} {...bound("output")} />
          <TextField label="Swing" unit="%" hint="Each input moves down and up by this much." {...bound("swing")} />
        </>
      );
    case "breakEven": {
      const output = outputs.find(({ name }) => name === form.output)!;
      const { unit } = output;
      return (
        <>
          <Choice label="Find the value of" options={inputs} {...bound("input")} />
          <Choice label="At which" options={optionsOf(outputs)} {...bound("output")} />
          <TextField
            label="Target"
            unit={unitText(unit, unit === "duration" ? outputUnit(scenario, output) : period)}
            placeholder={unit === "fraction" ? "98%" : undefined}
            {...bound("target")}
          />
          <div className={styles.row}>
            <TextField label="Search from" placeholder="automatic" {...bound("from")} />
            <TextField label="Search to" placeholder="automatic" {...bound("to")} />
          </div>
          <Hint>The limits are in {shownUnit(scenario, fieldNamed(model, form.input))}.</Hint>
        </>
      );
    }
    case "simulation": {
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
              <TextField label="Length" unit={`${period}s`} placeholder="automatic" {...bound("periods")} />
            )}
            <TextField label="Seed" placeholder="1" {...bound("seed")} />
          </div>
        </>
      );
    }
  }
}
