import type { ReactElement } from "react";
import { lowered } from "../../common/format";
import { type Period, PERIODS } from "../../models/periods";
import type { SweptInput } from "../../studies/sweeps/subject";
import { Choice, type Option, TextField } from "../controls";
import { useStyles } from "../styles";
import type { StepsForm } from "./steps";

const MODES: Option<StepsForm["mode"]>[] = [
  ["usual", "The percentage steps above"],
  ["percent", "Its own percentage steps"],
  ["range", "A range"],
  ["list", "A list"],
  ["shift", "Amounts to add or take away"],
];

export function StepsEditor({
  field,
  period,
  steps,
  onChange,
}: {
  field: SweptInput;
  period: Period;
  steps: StepsForm;
  onChange(steps: StepsForm): void;
}): ReactElement {
  const styles = useStyles();
  const text = (key: "changes" | "from" | "to" | "count" | "list", label: string, unit?: string): ReactElement => (
    <TextField
      label={label}
      value={steps[key]}
      unit={unit}
      onChange={(value) => onChange({ ...steps, [key]: value })}
    />
  );
  const isAbsolute = steps.mode !== "usual" && steps.mode !== "percent";
  const isForAll = field.isMixed && isAbsolute && steps.mode !== "shift";
  const hints = [
    isAbsolute && !field.time && `In ${field.unitText}.`,
    field.isMixed && (isForAll ? "All rows get the same value." : "Each row's own value changes."),
  ];
  return (
    <div role="group" aria-label={`Values of ${lowered(field.label)}`} className={styles.stack}>
      <Choice
        label={`${field.label}: values`}
        value={steps.mode}
        options={MODES}
        hint={hints.filter(Boolean).join(" ") || undefined}
        onChange={(mode) => onChange({ ...steps, mode })}
      />
      {steps.mode === "percent" && text("changes", "Steps", "%")}
      {steps.mode === "list" && text("list", "List")}
      {steps.mode === "shift" && text("list", "Amounts, such as -1, 1, 2")}
      {steps.mode === "range" && (
        <div className={styles.row}>
          {text("from", "From")}
          {text("to", "To")}
          {text("count", "Points")}
        </div>
      )}
      {isAbsolute && field.time && (
        <Choice
          label="Unit"
          value={steps.unit ?? period}
          options={PERIODS.map((name) => [name, `${name}s`])}
          onChange={(unit) => onChange({ ...steps, unit })}
        />
      )}
    </div>
  );
}
