import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { attempt } from "../../common/errors";
import { lowered } from "../../common/format";
import { unitText } from "../../models/periods";
import { readModel } from "../../reading/cells/choices";
import type { Field } from "../../reading/tables/fields";
import type { Quantity } from "../../reading/tables/headings";
import { decisionsOf } from "../../reading/tables/named-values";
import { headingOf } from "../../sheet/cells";
import { CheckList, Choice, Folded, Hint, type Option, Section, TextField } from "../controls";
import { valueOf } from "../model/draft";
import { InputField } from "../model/input-field";
import { BucketChoice } from "../reading/bucket-choice";
import { ColumnChoice, columnOptions } from "../reading/column-choice";
import { useStyles } from "../styles";
import { type CatalogueForm, comesFromHistory, fieldsOfForm, type Match, NO_MATCH } from "./form";

interface Props {
  form: CatalogueForm;
  onChange(form: CatalogueForm): void;
}

const optionsOfForm = ({ table, headerRow }: CatalogueForm): Option[] => columnOptions(table, table.cells[headerRow]);

function outsideHistory(form: CatalogueForm): Option[] {
  const { first = 0, last = -1 } = form.history ?? {};
  return optionsOfForm(form).filter((_, index) => index < first || index > last);
}

/** One input or decision: its column and a multiplier, or one value for all items. */
function MatchEditor({ form, onChange, quantity, field }: Props & { quantity: Quantity; field?: Field }): ReactElement {
  const styles = useStyles();
  const { name, label, unit } = quantity;
  const match = form.matches[name] ?? NO_MATCH;
  const set = (change: Partial<Match>): void =>
    onChange({ ...form, matches: { ...form.matches, [name]: { ...match, ...change } } });
  const fromHistory = comesFromHistory({ ...form, matches: {} }, name);
  const without = fromHistory ? "From the history" : field ? "One value for all items" : "No column";
  const typed = field && match.entry.text.trim() ? attempt(() => valueOf(field, match.entry, form.period)) : undefined;
  const hasColumn = match.column !== undefined;
  return (
    <div role="group" aria-label={label} className={styles.card}>
      <ColumnChoice
        label={label}
        column={match.column}
        options={outsideHistory(form)}
        without={without}
        problem={match.rivals && "More than one column fits."}
        onChange={(column) => set({ column, rivals: undefined })}
      />
      {hasColumn && (
        <TextField
          label="Multiply by"
          value={match.factor}
          placeholder="1"
          unit={`to get ${unitText(unit, form.period)}`}
          onChange={(factor) => set({ factor })}
        />
      )}
      {field && !hasColumn && !fromHistory && !match.rivals && (
        <InputField
          label="Value"
          field={field}
          entry={match.entry}
          period={form.period}
          problem={typed instanceof Error ? typed.message : undefined}
          onChange={(entry) => set({ entry })}
        />
      )}
    </div>
  );
}

function HistoryEditor({ form, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { history } = form;
  const options = optionsOfForm(form);
  const toggle = (): void =>
    onChange({
      ...form,
      history: history ? undefined : { first: options.length - 1, last: options.length - 1 },
    });
  return (
    <Section title="History">
      <Checkbox label="The table has columns of past demand" checked={!!history} onChange={toggle} />
      {history && (
        <>
          <div className={styles.row}>
            {(["first", "last"] as const).map((end) => (
              <Choice
                key={end}
                label={end === "first" ? "First column" : "Last column"}
                value={String(history[end])}
                options={options}
                onChange={(key) => onChange({ ...form, history: { ...history, [end]: Number(key) } })}
              />
            ))}
          </div>
          <BucketChoice
            label="Each column is one"
            {...history}
            onChange={(step) => onChange({ ...form, history: { ...history, step } })}
          />
          {readModel(form.model).system && (
            <Checkbox
              label="Replay each item's history, and show its fill rate"
              checked={form.replay}
              onChange={() => onChange({ ...form, replay: !form.replay })}
            />
          )}
        </>
      )}
    </Section>
  );
}

export function Matching(props: Props): ReactElement {
  const { form, onChange } = props;
  const decisions = decisionsOf(readModel(form.model));
  const matched = decisions.filter(
    ({ name }) => form.matches[name]?.column !== undefined || form.matches[name]?.rivals,
  );
  const headings = form.kept.map((index) => headingOf(form.table.cells[form.headerRow][index]));
  return (
    <>
      <HistoryEditor {...props} />
      <Section title="Columns">
        {fieldsOfForm(form).map((field) => (
          <MatchEditor key={field.name} {...props} quantity={field} field={field} />
        ))}
        <Folded summary={`Current policy: ${matched.map(({ label }) => lowered(label)).join(", ") || "none"}`}>
          <Hint>Match these to see what the new policies save over the ones in use.</Hint>
          {decisions.map((decision) => (
            <MatchEditor key={decision.name} {...props} quantity={decision} />
          ))}
        </Folded>
        <Folded summary={`Copied to the result: ${headings.join(", ") || "nothing"}`}>
          <CheckList
            label="Columns that name an item"
            value={form.kept.map(String)}
            options={outsideHistory(form)}
            onChange={(keys) => onChange({ ...form, kept: keys.map(Number) })}
          />
        </Folded>
        <Choice
          label="Numbers stored as text"
          value={form.decimalMark ?? ""}
          options={[
            ["", "Tell from the cells"],
            [".", "1,234.5 (decimal point)"],
            [",", "1.234,5 (decimal comma)"],
          ]}
          onChange={(mark) => onChange({ ...form, decimalMark: mark || undefined })}
        />
      </Section>
    </>
  );
}
