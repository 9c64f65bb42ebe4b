import { useState } from "react";
import { looksLikeSales } from "../../reading/plan-tables";
import { isSameTable, readTable } from "../../workbook/selected-table";
import { type Tools, useActivity } from "../activity";
import { goalInWords, NEW_FORM, type PlanForm, settingsOf, withTable } from "./form";
import { findPlan, type SavedPlan } from "./saved-plan";
import { isCurrent, openPlan, readAgain, type Run, runPlan, sampleForm } from "./steps";
import { type Backtest, backtestOf, useBacktest } from "./use-backtest";
import { writePlan } from "./write-plan";

/** The state of a plan in the pane, and all that can be done with it. */
export interface PlanControls {
  form: PlanForm;
  setForm(form: PlanForm): void;
  /** Present while it answers the form. */
  run?: Run;
  backtest: Backtest;
  /** The plan is in the workbook, so a write replaces it. */
  isSaved: boolean;
  /** Where the pane shows another plan than the sheets do: the goal of the one on the sheets. */
  goalOnSheets?: string;
  select(table: "sales" | "items"): void;
  /** Takes the selected table if no sales are chosen yet and it looks like sales. */
  lookAtSelection(): void;
  plan(form?: PlanForm): void;
  /** Writes or updates the sheets, with statements for these buyers too. */
  write(buyers?: readonly string[]): void;
  trySample(): void;
  open(saved: SavedPlan, andUpdate: boolean): void;
  startAnother(): void;
}

export function usePlan(): PlanControls {
  const { perform } = useActivity();
  const [form, setForm] = useState(NEW_FORM);
  const [planId, setPlanId] = useState<string>();
  const [last, setLast] = useState<Run>();
  const [written, setWritten] = useState<{ run?: Run; goal: string }>();
  const run = last?.form === form ? last : undefined;
  const backtest = useBacktest(run);

  async function planned(given: PlanForm, saved: SavedPlan | undefined, tools: Tools): Promise<void> {
    setForm(given);
    setLast(await runPlan(given, saved, tools));
  }

  /** The sheets always show the tables as they are now, with their back-test. */
  async function write(
    given: PlanForm,
    saved: SavedPlan | undefined,
    tools: Tools,
    buyers: readonly string[] = [],
  ): Promise<string> {
    const isShown =
      run !== undefined &&
      isCurrent(run, given) &&
      JSON.stringify(settingsOf(given)) === JSON.stringify(settingsOf(run.form));
    if (!isShown) setForm(given);
    const fresh = isShown && !saved ? { ...run, form: given } : await runPlan(given, saved, tools);
    // A back-test that was cancelled is not forced on the first write.
    const outcome =
      isShown && !(saved && backtest.isCancelled) ? backtest.outcome(tools) : backtestOf(fresh.request, tools);
    const next = { ...fresh, ...(await outcome) };
    const { id, message } = await writePlan(next, saved, buyers, tools);
    setForm(given);
    setLast(next);
    setPlanId(id);
    setWritten({ run: next, goal: goalInWords(settingsOf(given)) });
    return message;
  }

  return {
    form,
    setForm,
    run,
    backtest,
    isSaved: planId !== undefined,
    goalOnSheets: planId !== undefined && run !== written?.run ? written?.goal : undefined,
    select: (table) =>
      perform("Reading the table", async (tools) => {
        const read = await readTable(undefined, tools);
        if (table === "items" && form.sales && isSameTable(form.sales.place, read.place))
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
        await planned(await readAgain(given, tools), saved, tools);
      }),
    write: (buyers) =>
      perform("Writing the plan", async (tools) =>
        write(await readAgain(form, tools), await findPlan(planId), tools, buyers),
      ),
    trySample: () =>
      perform("Planning the sample", async (tools) => {
        const sample = await sampleForm(tools);
        setPlanId(undefined);
        await planned(sample, undefined, tools);
      }),
    open: (listed, andUpdate) =>
      perform(andUpdate ? "Updating the plan" : "Reading the tables", async (tools) => {
        const saved = await findPlan(listed.id);
        if (!saved) throw new Error("This plan is no longer in the workbook.");
        const opened = await openPlan(saved, tools);
        setPlanId(saved.id);
        setWritten({ goal: goalInWords(saved.newest.specification.settings) });
        setForm(opened);
        if (!opened.sales)
          throw new Error("The sales of this plan have been deleted. Select the new ones, then press Update.");
        if (saved.newest.specification.hasItems && !opened.items)
          throw new Error(
            "The second table of this plan has been deleted. Add the new one if you have it, then press Update.",
          );
        if (andUpdate) return write(opened, saved, tools);
      }),
    startAnother() {
      setPlanId(undefined);
      setForm(NEW_FORM);
    },
  };
}
