import { type ReactElement, useMemo } from "react";
import { PLAN_INPUTS } from "../../planning/description";
import { isProblem, type Problem } from "../../common/errors";
import { STEPS } from "../../demand/calendar";
import { shapeOfHistory } from "../../reading/sales/history-shape";
import { guessLineColumns, LINE_ROLES, type LineRole } from "../../reading/sales/line-columns";
import { headingOf } from "../../sheet/cells";
import { choiceOf } from "../../studies/catalogue/source";
import { lineChoices, type SalesAccount } from "../../studies/plan/sales";
import type { SelectedTable } from "../../workbook/selected-table";
import { Choice, Folded, Notice, type Option } from "../controls";
import { withLabels } from "../../common/labels";
import { AccountView } from "../reading/account-view";
import { BlankChoice } from "../reading/blank-choice";
import { BucketChoice } from "../reading/bucket-choice";
import { useStyles } from "../styles";
import { type PlanForm } from "./form";

const ROLE_LABELS: Record<LineRole, string> = {
  item: "Item column",
  date: "Date column",
  quantity: "Quantity column",
  location: "Location column",
  price: "Price column",
  description: "Description column",
};

interface Props {
  form: PlanForm & { sales: SelectedTable };
  onChange(form: PlanForm): void;
}

function LineColumnChoices({ form, onChange }: Props): ReactElement {
  const lines = form.lines!;
  const headings = form.sales.cells[lines.headerRow] ?? [];
  const options = headings.map((cell, column): Option => [String(column), headingOf(cell) || `Column ${column + 1}`]);
  function choose(role: LineRole, key: string): void {
    const columns = { ...lines.columns, [role]: choiceOf(headings, Number(key)) };
    if (!key) delete columns[role];
    onChange({ ...form, lines: { ...lines, columns } });
  }
  return (
    <>
      {LINE_ROLES.map((role) => (
        <Choice
          key={role}
          label={ROLE_LABELS[role]}
          value={String(lines.columns[role]?.index ?? "")}
          options={[["", "None"], ...options]}
          onChange={(key) => choose(role, key)}
        />
      ))}
      <BucketChoice
        label="Add the lines up by"
        step={form.bucket ?? STEPS.week}
        onChange={(bucket) => onChange({ ...form, bucket })}
      />
    </>
  );
}

/** What was read from the tables, with the ways to correct it. */
export function SalesReading({ form, read, onChange }: Props & { read?: SalesAccount | Problem }): ReactElement {
  const styles = useStyles();
  const { sales, lines } = form;
  const header = useMemo(() => (lines ? undefined : shapeOfHistory(sales.cells).header), [sales, lines]);
  const found = isProblem(read) ? undefined : read;
  const account = found?.account.map((finding) => ({ ...finding, message: withLabels(finding.message, PLAN_INPUTS) }));
  return (
    <>
      <p className={styles.text} aria-live="polite">
        {found?.headline}
      </p>
      {sales.hasRowsBelow && (
        <Notice intent="warning">The rows under this range are left out. Select them too if they are sales.</Notice>
      )}
      {header && !header.step ? (
        <BucketChoice
          label="Each column is one"
          step={form.bucket}
          doubt={header.doubt}
          onChange={(bucket) => onChange({ ...form, bucket })}
        />
      ) : null}
      {isProblem(read) && !(header && !header.step && !form.bucket) && (
        <Notice intent="error">{withLabels(read.message, PLAN_INPUTS)}</Notice>
      )}
      {found?.blankIsZero !== undefined && (
        <BlankChoice
          isZero={form.blankIsZero ?? found.blankIsZero}
          onChange={(blankIsZero) => onChange({ ...form, blankIsZero })}
        />
      )}
      {account && <AccountView account={account} />}
      <Folded summary="Read it another way" open={isProblem(read) || undefined}>
        <Choice
          label="Each row is"
          value={lines ? "line" : "item"}
          options={[
            ["line", "An order line, with a date"],
            ["item", "An item, with a column per bucket"],
          ]}
          onChange={(key) =>
            onChange({
              ...form,
              bucket: undefined,
              lines: lineChoices(sales, key === "line" ? guessLineColumns(sales.cells) : undefined),
            })
          }
        />
        {lines && <LineColumnChoices form={form} onChange={onChange} />}
        {!lines && !header && (
          <BucketChoice
            label="Each column is one"
            step={form.bucket}
            onChange={(bucket) => onChange({ ...form, bucket })}
          />
        )}
      </Folded>
    </>
  );
}
