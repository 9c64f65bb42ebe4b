import { type ReactElement, useCallback } from "react";
import { isProblem } from "../../common/errors";
import { CLASS_TARGETS } from "../../reading/class-targets";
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
  const { sales, items, events, reading, leadUnit } = form;
  const { today = "" } = form.typed;
  const read = useBackground(
    useCallback(
      () => sales && surveyTables(requestOf({ sales, items, events, leadUnit }, { ...reading, today })),
      [sales, items, events, leadUnit, reading, today],
    ),
  );
  const survey = isProblem(read) ? undefined : read;
  const readingOf = (table: TableName): ReactElement => (
    <>
      {table !== "events" && <RowsBelow table={form[table]} of={table} />}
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
  // A point of the curve is one target for all rows.
  const withoutClasses = { ...form.typed, ...Object.fromEntries(CLASS_TARGETS.map((name) => [name, ""])) };
  const retarget = (target: number): void =>
    controls.plan({ ...form, goal: "targetFillRate", typed: { ...withoutClasses, targetFillRate: String(target) } });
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
          <Section title="Events">
            <Hint>
              {events?.place.address ??
                "Optional: a table of promotions, holidays and stock-outs. Or add them one by one, under your plan."}
            </Hint>
            <div className={styles.buttons}>
              <Action small onClick={() => controls.select("events")}>
                Use selected events
              </Action>
              {form.hasEvents && (
                <Action small onClick={() => setForm(withTable(form, "events", undefined))}>
                  Plan without events
                </Action>
              )}
            </div>
            {readingOf("events")}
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
          {isSaved && (
            <Hint>
              Update takes in new sales, records empty shelves as stock-outs, and keeps what you have typed on the
              sheets.
            </Hint>
          )}
        </PlanResult>
      )}
    </>
  );
}
