import type { ReactElement } from "react";
import { exact, lowered } from "../../common/format";
import { type SweptInput, unitIn } from "../../studies/sweeps/subject";
import { Hint, TextField } from "../controls";
import { useStyles } from "../styles";
import { BOUND_LABELS, type BoundName, type BoundsForm } from "./bounds";

interface Props {
  inputs: readonly SweptInput[];
  names: readonly BoundName[];
  value: BoundsForm;
  onChange(value: BoundsForm): void;
}

/** A low and a high for each input, and perhaps a likely value. */
export function BoundsEditor({ inputs, names, value, onChange }: Props): ReactElement {
  const styles = useStyles();
  return (
    <>
      {inputs.map((input) => {
        const today = input.base || !input.blankMeans ? exact(Number(input.base.toPrecision(6))) : "blank";
        const own = value[input.name];
        return (
          <div key={input.name} role="group" aria-label={`Range of ${lowered(input.label)}`} className={styles.tight}>
            <strong>{input.label}</strong>
            <Hint>
              Today {today} ({unitIn(input)})
            </Hint>
            <div className={styles.row}>
              {names.map((name) => (
                <TextField
                  key={name}
                  label={BOUND_LABELS[name]}
                  value={own?.[name] ?? ""}
                  placeholder={name === "likely" ? today : undefined}
                  onChange={(text) =>
                    onChange({ ...value, [input.name]: { ...own, [name]: text, unit: input.unitText } })
                  }
                />
              ))}
            </div>
          </div>
        );
      })}
    </>
  );
}
