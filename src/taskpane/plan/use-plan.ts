import { useState } from "react";
import { CancelledError } from "../../common/task";
import { looksLikeSales } from "../../reading/plan-tables";
import type { TableName } from "../../reading/roles";
import type { ForecastPeriod } from "../../studies/plan/period-forecasts";
import { explain } from "../../workbook/excel";
import { isSameTable, readTable } from "../../workbook/selected-table";
import { newId } from "../../workbook/storage/parts";
import { type Tools, useActivity } from "../activity";
import { addEvents } from "../events/add-events";
import type { AddEvents } from "../events/event-form";
import { recordStockOuts, stockOutsToRecord } from "../events/stock-outs";
import { markAsOrdered, markEarlierOrders, type Marked } from "../purchasing/placed-table";
import type { PurchasingWish } from "../purchasing/purchasing-pieces";
import { forecastWish } from "./forecast-wish";
import { goalInWords, isAlike, NEW_FORM, type PlanForm, settingsOf, withTable } from "./form";
import { checkNoneDeleted, openSource } from "./plan-source";
import { findPlan, type SavedPlan } from "./saved-plan";
import { isCurrent, isOnSheets, readAgain, type Run, runPlan, sampleForm, withOwnTables } from "./steps";
import { type Backtest, backtestOf, useBacktest } from "./use-backtest";
import { writePlan } from "./write-plan";

/** Sheets beyond a plan's usual ones. Once written, they are updated with it until they are deleted. */
export interface Extras extends PurchasingWish {
  /** Whom to write statements for. */
  buyers?: readonly string[];
  forecastBy?: ForecastPeriod;
}

/** The state of a plan in the pane, and all that can be done with it. */
export interface PlanControls {
  form: PlanForm;
  setForm(form: PlanForm): void;
  /** Present while it answers the form. */
  run?: Run;
  backtest: Backtest;
  planId: string;
  /** The plan is in the workbook, so a write replaces it. */
  isSaved: boolean;
  /** Where the pane shows another plan than the sheets do: the goal of the one on the sheets. */
  goalOnSheets?: string;
  select(table: TableName): void;
  /** Takes the selected table if no sales are chosen yet and it looks like sales. */
  lookAtSelection(): void;
  plan(form?: PlanForm): void;
  /** Writes or updates the sheets, and any that are asked for besides. */
  write(extras?: Extras): void;
  addEvents: AddEvents;
  /** Adds today's lines of these suppliers to the placed orders, and plans again. */
  markAsOrdered(suppliers: readonly string[]): void;
  trySample(): void;
  open(saved: SavedPlan, andUpdate: boolean): void;
  /** Takes the plan that a saved analysis is of, and works it out. */
  load(form: PlanForm, planId: string, tools: Tools): Promise<void>;
  startAnother(): void;
}

const unsaved = (): { planId: string; isSaved: boolean } => ({ planId: newId(), isSaved: false });

export function usePlan(): PlanControls {
  const { perform } = useActivity();
  const [form, setForm] = useState(NEW_FORM);
  // A plan has its id before it is written, so that an analysis of it can follow it later.
  const [{ planId, isSaved }, setIdentity] = useState(unsaved);
  const [last, setLast] = useState<Run>();
  const [written, setWritten] = useState<{ run?: Run; form: PlanForm; goal: string }>();
  const run = last?.form === form ? last : undefined;
  const backtest = useBacktest(run);

  async function planned(given: PlanForm, saved: SavedPlan | undefined, tools: Tools): Promise<void> {
    setForm(given);
    setLast(await runPlan(given, saved, tools));
  }

  function adopt(id: string, saved: SavedPlan | undefined, opened: PlanForm, onSheets?: Run): void {
    setIdentity({ planId: id, isSaved: saved !== undefined });
    setWritten(saved && { run: onSheets, form: opened, goal: goalInWords(saved.newest.specification.settings) });
  }

  /** The sheets always show the tables as they are now, with their back-test. */
  async function write(
    given: PlanForm,
    saved: SavedPlan | undefined,
    tools: Tools,
    { forecastBy, ...extras }: Extras = {},
    marked?: Marked,
  ): Promise<string> {
    const wasMarked = marked !== undefined;
    const forecast = await forecastWish(saved, forecastBy, tools);
    const stockOuts = saved && (await stockOutsToRecord(given, tools));
    const isShown =
      run !== undefined &&
      !stockOuts &&
      isCurrent(run, given) &&
      JSON.stringify(settingsOf(given)) === JSON.stringify(settingsOf(run.form));
    // A planner who marks one supplier after another keeps their place in the pane.
    if (!isShown && !wasMarked) setForm(given);
    const fresh =
      isShown && !saved
        ? { ...run, form: given }
        : await runPlan(
            given,
            saved,
            tools,
            {
              ...(stockOuts && { events: stockOuts.addition.source }),
              ownForecasts: forecast?.standing,
            },
            marked?.lines,
          );
    const sent = !wasMarked && (await markEarlierOrders(fresh, saved, tools));
    if (sent) return afterMarking(sent, saved, tools, { forecastBy, ...extras });
    // A back-test that was cancelled is not forced on the first write.
    const outcome =
      isShown && !(saved && backtest.isCancelled) ? backtest.outcome(tools) : backtestOf(fresh.request, tools);
    const tested = { ...fresh, ...(await outcome), keepsPlace: wasMarked };
    // Quantities that were typed are in the placed orders now.
    if (marked?.lines[0].ordered === fresh.view.today) tested.dropped = [];
    const id = saved?.id ?? planId;
    const message = await writePlan(tested, saved, id, { ...extras, forecast }, tools);
    // The stock-outs go last, so that an update which is cancelled or fails changes nothing.
    const { form: recorded, remark } = await recordStockOuts(given, stockOuts, tools);
    const next = { ...tested, form: recorded };
    setForm(recorded);
    setLast(next);
    setIdentity({ planId: id, isSaved: true });
    setWritten({ run: next, form: recorded, goal: goalInWords(settingsOf(given)) });
    return message + remark;
  }

  /** The marks stand, whatever becomes of the update that follows them. */
  async function afterMarking(
    marked: Marked,
    saved: SavedPlan | undefined,
    tools: Tools,
    extras: Extras = {},
  ): Promise<string> {
    if (!saved) return planned(marked.form, saved, tools).then(() => marked.message);
    try {
      return `${marked.message} ${await write(marked.form, saved, tools, extras, marked)}`;
    } catch (error) {
      setForm(marked.form);
      const cause = error instanceof CancelledError ? "" : ` ${explain(error)}`;
      throw new Error(`${marked.message} The plan's other sheets do not show that yet, so press Update.${cause}`, {
        cause: error,
      });
    }
  }

  return {
    form,
    setForm,
    run,
    backtest,
    planId,
    isSaved,
    goalOnSheets: isSaved && run !== written?.run ? written?.goal : undefined,
    select: (table) =>
      perform("Reading the table", async (tools) => {
        const read = await readTable(undefined, tools);
        // An item ledger is both the sales and the receipts.
        if (table !== "sales" && table !== "orders" && form.sales && isSameTable(form.sales.place, read.place))
          throw new Error("That is the table of sales. Select a cell of the other table first.");
        setForm(withTable(form, table, read));
      }),
    lookAtSelection: () =>
      perform("Reading the table", async (tools) => {
        // With nothing usable selected, the tab asks for the sales.
        const read = form.sales ? undefined : await readTable(undefined, tools).catch(() => undefined);
        if (read && looksLikeSales(read)) setForm(withTable(form, "sales", read));
      }),
    plan: (given = form) =>
      perform("Planning", async (tools) => {
        const saved = await findPlan(planId);
        await planned(await readAgain(given, planId, tools), saved, tools);
      }),
    write: (extras) =>
      perform("Writing the plan", async (tools) =>
        write(await readAgain(form, planId, tools), await findPlan(planId), tools, extras),
      ),
    addEvents: (linesOf) =>
      perform("Adding the event", async (tools) => {
        const lines = linesOf();
        const added = await addEvents(lines, run!, await readAgain(form, planId, tools), await findPlan(planId), tools);
        setForm(added.run.form);
        setLast(added.run);
        return added.message;
      }),
    markAsOrdered: (suppliers) =>
      perform("Marking the orders", async (tools) => {
        const saved = await findPlan(planId);
        const fresh = await runPlan(await readAgain(form, planId, tools), saved, tools);
        const marked =
          (await markEarlierOrders(fresh, saved, tools)) ?? (await markAsOrdered(fresh, saved, suppliers, tools));
        return afterMarking(marked, saved, tools);
      }),
    trySample: () =>
      perform("Planning the sample", async (tools) => {
        const sample = await sampleForm(tools);
        setIdentity(unsaved());
        await planned(sample, undefined, tools);
      }),
    open: (listed, andUpdate) =>
      perform(andUpdate ? "Updating the plan" : "Reading the tables", async (tools) => {
        const saved = await findPlan(listed.id);
        if (!saved) throw new Error("This plan is no longer in the workbook.");
        const { specification } = saved.newest;
        const opened = await openSource(specification, saved.newest, tools);
        adopt(saved.id, saved, opened);
        setForm(opened);
        checkNoneDeleted(specification, opened, "press Update");
        const whole = await withOwnTables(opened, saved.id, tools);
        setForm(whole);
        if (andUpdate) return write(whole, saved, tools);
      }),
    async load(given, id, tools) {
      const isKept = [given, isSaved && written?.form].some((other) => other && isAlike(form, other));
      const question =
        "The Plan tab has a plan or inputs that are not written. This analysis's plan would take their place.";
      if (form.sales && !isKept && !(await tools.confirm(question))) throw new CancelledError();
      const saved = await findPlan(id);
      const fresh = await runPlan(given, saved, tools);
      adopt(id, saved, given, saved && isOnSheets(fresh, saved) ? fresh : undefined);
      setForm(given);
      setLast(fresh);
    },
    startAnother() {
      setIdentity(unsaved());
      setForm(NEW_FORM);
    },
  };
}
