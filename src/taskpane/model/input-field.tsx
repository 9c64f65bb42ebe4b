import { Field as FormField, Input, Link, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { attempt } from "../../common/errors";
import { lowered, rounded } from "../../common/format";
import { type Period, PERIODS, unitText } from "../../models/periods";
import type { Field } from "../../reading/tables/fields";
import { Hint, Notice, TextField } from "../controls";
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

/** A duration can be typed in any unit of time, and a holding cost as a share of a price. */
export function InputField({ field, entry, period, problem, label = field.label, onChange }: Props): ReactElement {
  const styles = useStyles();
  const allowsZero = !field.blankMeans && (field.range === "nonNegative" || field.range === "fraction");
  const help = field.help.replaceAll("one period's", `one ${period}'s`) + (allowsZero ? " It can be 0." : "");
  const value = attempt(() => valueOf(field, entry, period));
  const setText = (text: string): void => onChange({ ...entry, text });
  const unitInWords = unitText(field.unit, period);
  const otherWay = (text: string, next: Entry): ReactElement => (
    <Link
      as="button"
      className={styles.smallLink}
      aria-label={`${label}: ${lowered(text)}`}
      onClick={() => onChange(next)}
    >
      {text}
    </Link>
  );
  if (entry.price !== undefined) {
    const isValid = typeof value === "number";
    return (
      <fieldset className={styles.group}>
        <legend>{label}</legend>
        <div className={styles.row}>
          <TextField label="Price" value={entry.price} onChange={(price) => onChange({ ...entry, price })} />
          <TextField label="Share of it" unit="% a year" value={entry.text} onChange={setText} />
        </div>
        {problem ? (
          <Notice intent="error">{problem}</Notice>
        ) : (
          <Hint>{isValid && `= ${rounded(value)} ${unitInWords}.`}</Hint>
        )}
        {otherWay("Type an amount", { text: isValid ? String(Number(value.toPrecision(7))) : "" })}
      </fieldset>
    );
  }
  if (field.unit !== "duration") {
    return (
      <div className={styles.tight}>
        <TextField
          label={label}
          value={entry.text}
          unit={unitInWords}
          placeholder={field.blankMeans}
          hint={help}
          problem={problem}
          onChange={setText}
        />
        {/holdingCost/i.test(field.name) && otherWay("Use a price and a percentage", { text: "25", price: "" })}
      </div>
    );
  }

  const unit = entry.unit ?? period;
  return (
    <FormField label={label} hint={help} validationMessage={problem} className={styles.field}>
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
