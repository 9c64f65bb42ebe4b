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
import { TableSection } from "./table-section";
import type { PlanControls } from "./use-plan";

/** From a table of sales to a written plan. */
export function SalesPlan({ controls }: { controls: PlanControls }): ReactElement {
  const styles = useStyles();
  const { form, setForm, run, isSaved } = controls;
  const { sales, items, orders, placed, events, reading, leadUnit } = form;
  const { today = "" } = form.typed;
  const read = useBackground(
    useCallback(
      () => sales && surveyTables(requestOf({ sales, items, orders, placed, events, leadUnit }, { ...reading, today })),
      [sales, items, orders, placed, events, leadUnit, reading, today],
    ),
  );
  const survey = isProblem(read) ? undefined : read;
  const readingOf = (table: TableName): ReactElement => (
    <>
      {table !== "events" && <RowsBelow table={form[table]} of={table} />}
      {(form[table] ?? (table === "orders" && placed)) && survey && (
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
  const actionsOn = (table: TableName): { onSelect(): void; onLeave(): void } => ({
    onSelect: () => controls.select(table),
    onLeave: () => setForm(withTable(form, table, undefined)),
  });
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
          <TableSection
            title="Stock and prices"
            hint={
              items?.place.address ??
              "Optional: select one cell of a second table with stock on hand, prices, packs, suppliers or lead times."
            }
            labels={["Add selected table", "Leave it out"]}
            isTaken={!!items}
            {...actionsOn("items")}
          >
            {readingOf("items")}
          </TableSection>
          <TableSection
            title="Purchase orders"
            hint={
              orders?.place.address ??
              "Optional: a report of order lines. The open ones are on order, and the received ones show the lead times."
            }
            labels={["Use selected orders", "Plan without orders"]}
            isTaken={!!orders}
            {...actionsOn("orders")}
          >
            {readingOf("orders")}
          </TableSection>
          <TableSection
            title="Events"
            hint={
              events?.place.address ??
              "Optional: a table of promotions, holidays and stock-outs. Or add them one by one, under your plan."
            }
            labels={["Use selected events", "Plan without events"]}
            isTaken={!!form.hasEvents}
            {...actionsOn("events")}
          >
            {readingOf("events")}
          </TableSection>
          <Section title="Lead time and goal">
            <GoalFields
              form={form}
              given={survey?.given ?? []}
              showsLeadTimes={survey?.showsLeadTimes ?? false}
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
