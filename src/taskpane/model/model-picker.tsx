import type { ReactElement } from "react";
import { MODELS } from "../../models";
import { PERIODS } from "../../models/periods";
import { readModel } from "../../reading/cells/choices";
import { sidesOf } from "../../studies/sweeps/sides";
import { Choice, Hint } from "../controls";
import { useStyles } from "../styles";
import type { Setting } from "./draft";

const JOINT = MODELS.filter((model) => sidesOf(model)[0] === model);
const FAMILIES = [...new Set(JOINT.map(({ family }) => family))];

export function ModelPicker({
  setting,
  onChange,
}: {
  setting: Setting;
  onChange(setting: Setting): void;
}): ReactElement {
  const styles = useStyles();
  const model = readModel(setting.model);
  const sides = sidesOf(model);
  const variants = JOINT.filter(({ family }) => family === model.family);
  const { period, method } = setting;
  const pick = (name: string): void => {
    const next = readModel(name);
    onChange({ model: name, period, method: next.family === model.family ? method : next.methods[0].name });
  };

  return (
    <div className={styles.stack}>
      <Choice
        label="Situation"
        value={model.family.situation}
        options={FAMILIES.map(({ situation }) => [situation, situation])}
        onChange={(situation) => pick(JOINT.find(({ family }) => family.situation === situation)!.name)}
      />
      {variants.length > 1 && (
        <Choice
          label="Ordering"
          value={sides[0].name}
          options={variants.map(({ name, variant }) => [name, variant])}
          onChange={(name) => pick(sidesOf(readModel(name))[sides.indexOf(model)].name)}
        />
      )}
      {sides.length > 1 && (
        <Choice
          label="Who decides"
          value={model.name}
          options={sides.map((side, index) => [side.name, index ? "The buyer alone" : "Both together"])}
          onChange={pick}
        />
      )}
      <div className={styles.row}>
        <Choice
          label="Rates are per"
          value={period}
          options={PERIODS.map((name) => [name, name])}
          onChange={(next) => onChange({ model: model.name, method, period: next })}
        />
        {model.methods.length > 1 && (
          <Choice
            label="Method"
            value={method}
            options={model.methods.map(({ name }) => [name, name])}
            onChange={(next) => onChange({ model: model.name, period, method: next })}
          />
        )}
      </div>
      {method !== model.methods[0].name && <Hint>{model.methods.find(({ name }) => name === method)?.help}</Hint>}
    </div>
  );
}
