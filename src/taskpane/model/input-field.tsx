import { Field as FormField, Input, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { attempt } from "../../common/errors";
import { lowered, rounded } from "../../common/format";
import { type Period, PERIODS, unitText } from "../../models/periods";
import type { Field } from "../../reading/fields";
import { TextField } from "../controls";
import { useStyles } from "../styles";
import { type Entry, valueOf } from "./draft";

interface Props {
  field: Field;
  entry: Entry;
  period: Period;
  problem?: string;
  label?: string;
  onChange(entry: Entry): void;
}

/** A duration can be typed in any unit of time, and shows what that comes to in periods. */
export function InputField({ field, entry, period, problem, label = field.label, onChange }: Props): ReactElement {
  const styles = useStyles();
  const help = field.help.replaceAll("one period's", `one ${period}'s`);
  const setText = (text: string): void => onChange({ ...entry, text });
  if (field.unit !== "duration") {
    return (
      <TextField
        label={label}
        value={entry.text}
        unit={unitText(field.unit, period)}
        placeholder={field.blankMeans}
        hint={help}
        problem={problem}
        onChange={setText}
      />
    );
  }

  const unit = entry.unit ?? period;
  const value = attempt(() => valueOf(field, entry, period));
  const converted = unit !== period && typeof value === "number" ? `= ${rounded(value)} ${period}s. ` : "";
  return (
    <FormField label={label} hint={converted + help} validationMessage={problem} className={styles.field}>
      {(controlProps) => (
        <div className={styles.row}>
          <Input
            {...controlProps}
            className={styles.control}
            value={entry.text}
            placeholder={field.blankMeans}
            autoComplete="off"
            onChange={(_, data) => setText(data.value)}
          />
          <Select
            id={`${controlProps.id}-unit`}
            aria-labelledby=""
            aria-label={`Unit of ${lowered(field.label)}`}
            className={styles.control}
            value={unit}
            onChange={(_, data) => onChange({ ...entry, unit: data.value as Period })}
          >
            {PERIODS.map((name) => (
              <option key={name} value={name}>
                {name}s
              </option>
            ))}
          </Select>
        </div>
      )}
    </FormField>
  );
}
