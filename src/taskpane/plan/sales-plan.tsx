import { type ReactElement, useCallback } from "react";
import { isProblem } from "../../common/errors";
import { surveyTables } from "../../reading/plan-tables";
import type { TableName } from "../../reading/roles";
import { Action, Hint, Notice, Section } from "../controls";
import { RowsBelow } from "../reading/rows-below";
import { useBackground } from "../reading/use-background";
import { useStyles } from "../styles";
import { requestOf, withChoices, withoutChoices, withTable } from "./form";
import { GoalFields } from "./goal-fields";
import { PlanResult } from "./plan-result";
import { TableReading } from "./table-reading";
import type { PlanControls } from "./use-plan";

/** From a table of sales to a written plan. */
export function SalesPlan({ controls }: { controls: PlanControls }): ReactElement {
  const styles = useStyles();
  const { form, setForm, run, isSaved } = controls;
  const { sales, items, reading, leadUnit } = form;
  const { today = "" } = form.typed;
  const read = useBackground(
    useCallback(
      () => sales && surveyTables(requestOf({ sales, items, leadUnit }, { ...reading, today })),
      [sales, items, leadUnit, reading, today],
    ),
  );
  const survey = isProblem(read) ? undefined : read;
  const readingOf = (table: TableName): ReactElement => (
    <>
      <RowsBelow table={form[table]} of={table === "sales" ? "sales" : "items"} />
      {form[table] && survey && (
        <TableReading
          table={table}
          survey={survey}
          reading={reading}
          onChange={(changes) => setForm(withChoices(form, changes))}
          onForget={() => setForm(withoutChoices(form, table))}
        />
      )}
    </>
  );
  const retarget = (target: number): void =>
    controls.plan({ ...form, goal: "targetFillRate", typed: { ...form.typed, targetFillRate: String(target) } });
  // One button, so that it keeps the focus when its label changes.
  const writing = (
    <>
      <Action primary onClick={() => controls.write()}>
        {isSaved ? "Update" : "Write the plan"}
      </Action>
      {isSaved && <Action onClick={controls.startAnother}>Start another plan</Action>}
    </>
  );

  return (
    <>
      <Section title="Sales">
        <Hint>
          {sales?.place.address ?? "Select one cell of your sales: order lines, a PivotTable, or a row per item."}
        </Hint>
        <div className={styles.buttons}>
          <Action primary={!sales} small={!!sales} onClick={() => controls.select("sales")}>
            Use selected sales
          </Action>
          {!sales && !isSaved && <Action onClick={controls.trySample}>Try a sample</Action>}
        </div>
        {isProblem(read) && <Notice intent="error">{read.message}</Notice>}
        {readingOf("sales")}
      </Section>
      {sales && (
        <>
          <Section title="Stock and prices">
            <Hint>
              {items?.place.address ??
                "Optional: select one cell of a second table with stock on hand, prices, packs or lead times."}
            </Hint>
            <div className={styles.buttons}>
              <Action small onClick={() => controls.select("items")}>
                Add selected table
              </Action>
              {items && (
                <Action small onClick={() => setForm(withTable(form, "items", undefined))}>
                  Leave it out
                </Action>
              )}
            </div>
            {readingOf("items")}
          </Section>
          <Section title="Lead time and goal">
            <GoalFields
              form={form}
              given={survey?.given ?? []}
              hasLocations={survey?.hasLocations ?? false}
              onChange={setForm}
            />
            <div className={styles.buttons}>
              <Action primary={!run && !isSaved} onClick={() => controls.plan()}>
                Plan
              </Action>
              {isSaved && !run && writing}
            </div>
          </Section>
        </>
      )}
      {run && (
        <PlanResult run={run} controls={controls} onTarget={retarget}>
          <div className={styles.buttons}>{writing}</div>
          {isSaved && <Hint>Update takes in new sales, and keeps what you have typed on the sheets.</Hint>}
        </PlanResult>
      )}
    </>
  );
}
