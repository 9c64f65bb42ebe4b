import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { exact, lowered } from "../../common/format";
import { DRAWS } from "../../studies/sweeps/estimates";
import { inputOf, measureOf, type Subject, unitIn } from "../../studies/sweeps/subject";
import { Action, CheckList, Choice, Folded, Hint, optionsOf, TextField } from "../controls";
import { SHOWN_OPTIONS } from "../model/check-form";
import { useStyles } from "../styles";
import { BoundsEditor } from "./bounds-editor";
import { type Form, stepsOf } from "./form";
import { SimulationSettings } from "./simulation-settings";
import { StepsEditor } from "./steps-editor";

interface Props {
  form: Form;
  subject: Subject;
  /** A plan has the fill rate at today's levels in place of that. */
  canKeepPolicy: boolean;
  onChange(form: Form): void;
}

type KeyOf<Kind> = { [Key in keyof Form]-?: Form[Key] extends Kind ? Key : never }[keyof Form];

/** The settings of the chosen kind of analysis. */
export function Settings({ form, subject, canKeepPolicy, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { period, measures } = subject;
  const [inputs, outputs] = [optionsOf(subject.inputs), optionsOf(measures)];
  const bound = <Key extends KeyOf<string | string[]> | "bounds">(key: Key) => ({
    value: form[key],
    onChange: (value: Form[Key]) => onChange({ ...form, [key]: value }),
  });

  const usual = <TextField label="Percentage steps" unit="%" {...bound("usual")} />;
  const steps = (name: string): ReactElement => (
    <StepsEditor
      key={name}
      field={inputOf(subject, name)}
      period={period}
      steps={stepsOf(form, subject, name)}
      onChange={(next) => onChange({ ...form, steps: { ...form.steps, [name]: next } })}
    />
  );
  const outputList = (key: "outputs" | "gridOutputs"): ReactElement => (
    <Folded
      summary={`Outputs: ${measures.flatMap(({ name, label }) => (form[key].includes(name) ? lowered(label) : [])).join(", ")}`}
    >
      <CheckList label="Outputs" options={outputs} {...bound(key)} />
    </Folded>
  );
  const keeping = canKeepPolicy && (
    <Checkbox
      label="Add the cost if I keep today's policy"
      checked={form.keepsPolicy}
      onChange={() => onChange({ ...form, keepsPolicy: !form.keepsPolicy })}
    />
  );
  const isTyped = (name: string): boolean =>
    (["low", "likely", "high"] as const).some((bound) => form.bounds[name]?.[bound]?.trim());

  switch (form.kind) {
    case "oneAtATime":
      return (
        <>
          <CheckList label="Inputs to vary" options={inputs} most={subject.leadingInputs} {...bound("varied")} />
          {usual}
          {form.varied.map(steps)}
          {keeping}
          {outputList("outputs")}
          <Choice label="Output to chart" options={outputs} {...bound("output")} />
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
          {keeping}
          {outputList("gridOutputs")}
        </>
      );
    case "tornado": {
      const count = subject.inputs.filter(
        ({ name }) => form.bounds[name]?.low?.trim() || form.bounds[name]?.high?.trim(),
      ).length;
      return (
        <>
          {keeping}
          <Choice label="Output" options={outputs} {...bound("output")} />
          <TextField
            label="Swing"
            unit="%"
            hint="Each input moves down and up by this much, unless it has a low or a high."
            {...bound("swing")}
          />
          <Folded summary={`Lows and highs${count ? ` (${count} set)` : ""}`}>
            <Hint>A value, or a change such as -20% or +5.</Hint>
            <BoundsEditor inputs={subject.inputs} names={["low", "high"]} {...bound("bounds")} />
          </Folded>
        </>
      );
    }
    case "breakEven": {
      const { unit, unitText } = measureOf(subject, form.output);
      return (
        <>
          {keeping}
          <Choice label="Find the value of" options={inputs} {...bound("input")} />
          <Choice label="At which" options={outputs} {...bound("output")} />
          <TextField
            label="Target"
            unit={unitText}
            placeholder={unit === "fraction" ? "98%" : undefined}
            {...bound("target")}
          />
          <div className={styles.row}>
            <TextField label="Search from" placeholder="automatic" {...bound("from")} />
            <TextField label="Search to" placeholder="automatic" {...bound("to")} />
          </div>
          <Hint>The limits are in {unitIn(inputOf(subject, form.input))}.</Hint>
        </>
      );
    }
    case "estimates": {
      // A share would soon pass 100%, and the days in a period are no estimate.
      const open = subject.inputs.filter(
        ({ name, base, unit, cell }) => base > 0 && unit !== "fraction" && (unit !== "days" || cell) && !isTyped(name),
      );
      const filled = Object.fromEntries(open.map(({ name }) => [name, { low: "-20%", high: "+20%" }]));
      return (
        <>
          <Hint>Give a low and a high for each input that you are not sure of: a value, or a change such as -20%.</Hint>
          <div className={styles.buttons}>
            <Action
              small
              disabled={open.length === 0}
              onClick={() => onChange({ ...form, bounds: { ...form.bounds, ...filled } })}
            >
              Give the others ±20%
            </Action>
            <Action small onClick={() => onChange({ ...form, bounds: {} })}>
              Clear all
            </Action>
          </div>
          <BoundsEditor inputs={subject.inputs} names={["low", "likely", "high"]} {...bound("bounds")} />
          <div className={styles.row}>
            <TextField label="Draws" placeholder={exact(DRAWS.usual)} {...bound("draws")} />
            <TextField label="Seed" placeholder="1" {...bound("seed")} />
          </div>
        </>
      );
    }
    case "proposal":
      return (
        <>
          <Hint>One page for the other company. It needs the costs of an order and of a setup, from the Plan tab.</Hint>
          <div className={styles.row}>
            {(["buyer", "vendor"] as const).map((side) => (
              <TextField
                key={side}
                label={side === "buyer" ? "Buyer" : "Vendor"}
                value={form.parties[side]}
                onChange={(text) => onChange({ ...form, parties: { ...form.parties, [side]: text } })}
              />
            ))}
          </div>
          <Choice
            label="Costs on the proposal"
            options={SHOWN_OPTIONS}
            hint={
              form.shown === "both"
                ? undefined
                : "The saving and the payment still let a reader estimate the other side's."
            }
            {...bound("shown")}
          />
        </>
      );
    case "simulation":
      return <SimulationSettings form={form} period={period} onChange={onChange} />;
  }
}
