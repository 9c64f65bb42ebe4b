import { type ReactElement, useCallback } from "react";
import { isProblem } from "../../common/errors";
import { accountFor } from "../../studies/plan/sales";
import { Action, Hint, Section } from "../controls";
import { useBackground } from "../reading/use-background";
import { useStyles } from "../styles";
import { GoalFields } from "./goal-fields";
import { PlanResult } from "./plan-result";
import { SalesReading } from "./sales-reading";
import type { PlanControls } from "./use-plan";

/** From a table of sales to a written plan. */
export function SalesPlan({ controls }: { controls: PlanControls }): ReactElement {
  const styles = useStyles();
  const { form, setForm, run, backtest, isSaved } = controls;
  const { sales, items, lines, bucket, blankIsZero } = form;
  const read = useBackground(
    useCallback(
      () => sales && accountFor({ sales, items, lines, bucket, blankIsZero }),
      [sales, items, lines, bucket, blankIsZero],
    ),
  );
  const account = isProblem(read) ? undefined : read;
  const retarget = (target: number): void =>
    controls.plan({ ...form, goal: "targetFillRate", typed: { ...form.typed, targetFillRate: String(target) } });
  const update = (
    <>
      <Action primary onClick={controls.write}>
        Update
      </Action>
      <Action onClick={controls.startAnother}>Start another plan</Action>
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
        {sales && <SalesReading form={{ ...form, sales }} read={read} onChange={setForm} />}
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
                <Action small onClick={() => setForm({ ...form, items: undefined })}>
                  Leave it out
                </Action>
              )}
            </div>
          </Section>
          <Section title="Lead time and goal">
            <GoalFields
              form={form}
              given={account?.given ?? []}
              hasLocations={account?.hasLocations ?? false}
              onChange={setForm}
            />
            <div className={styles.buttons}>
              <Action primary={!run && !isSaved} onClick={() => controls.plan()}>
                Plan
              </Action>
              {isSaved && !run && update}
            </div>
          </Section>
        </>
      )}
      {run && (
        <PlanResult run={run} backtest={backtest} onTarget={retarget}>
          <div className={styles.buttons}>
            {isSaved ? (
              update
            ) : (
              <Action primary onClick={controls.write}>
                Write the plan
              </Action>
            )}
            {controls.lacksBacktest && backtest.tested && (
              <Action onClick={controls.addBacktest}>Add the back-test to the summary</Action>
            )}
          </div>
          {isSaved && (
            <Hint>Update takes in new sales, and keeps any Min and Max that you type over on the sheet.</Hint>
          )}
        </PlanResult>
      )}
    </>
  );
}
