import type { ReactElement } from "react";
import { noteOf } from "../../common/findings";
import { listed, lowered } from "../../common/format";
import { periodNamed } from "../../models/periods";
import { readModel } from "../../reading/cells/choices";
import { fieldsIn } from "../../reading/tables/fields";
import { readSelectedInputs, statedPeriod } from "../../workbook/selected-inputs";
import { useActivity } from "../activity";
import { Action, Hint } from "../controls";
import { PREFIX } from "../namespace";
import { useStyles } from "../styles";
import { type Draft, draftOf, paperDraft } from "./draft";
import { useFollowing } from "./use-following";

interface Props {
  draft: Draft;
  onChange(draft: Draft): void;
}

export function originInWords({ origin, model }: Draft): string {
  if (typeof origin === "object")
    return `The pane follows the formula in ${origin.address}, until you change an input here.`;
  const start =
    origin === "sample"
      ? `An invented item. ${readModel(model).family.sample.story} `
      : origin
        ? "The paper's example. "
        : "";
  return `${start}The pane has its own inputs, and follows no formula.`;
}

/** Says where the inputs come from, and offers other places. */
export function InputSource({ draft, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const model = readModel(draft.model);
  useFollowing(draft, onChange);

  async function take(toFollow: boolean): Promise<string> {
    const {
      model: found,
      method,
      values,
      units,
      timeUnit,
      doubts = [],
      formula,
    } = await readSelectedInputs(model, PREFIX);
    if (toFollow && !formula) throw new Error("Select a cell with a model's formula, such as VMI_RQ, or its result.");
    const period =
      periodNamed(timeUnit) ??
      (await statedPeriod(formula)) ??
      (found.family === model.family ? draft.period : found.family.period);
    onChange({
      ...draftOf({ model: found.name, method: method ?? found.methods[0].name, period, values, units }),
      origin: toFollow ? formula : undefined,
    });
    // What the selection lacks is left empty: a paper's figure must not pass for the user's.
    const missing = fieldsIn(found, values).filter(({ name, blankMeans }) => !(name in values) && !blankMeans);
    const rest = missing.length
      ? ` Fill in ${listed(
          missing.map(({ label }) => lowered(label)),
          "and",
        )}.`
      : "";
    return `Took the inputs of ${found.name}. Check that its rates are per ${period}.${rest} ${noteOf(doubts)}`.trim();
  }
  const start = (toFollow: boolean) => (): void =>
    perform("Reading the selection", () => take(toFollow), { cancelable: false });

  return (
    <>
      <Hint>{originInWords(draft)}</Hint>
      <div className={styles.buttons}>
        <Action small onClick={start(true)}>
          Follow the selected formula
        </Action>
        <Action small onClick={start(false)}>
          Take from selection
        </Action>
        <Action small onClick={() => onChange(paperDraft(model))}>
          Use the paper's example
        </Action>
      </div>
    </>
  );
}
