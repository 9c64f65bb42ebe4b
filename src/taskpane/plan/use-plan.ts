import { useState } from "react";
import { looksLikeSales } from "../../reading/plan-tables";
import { isSameTable, readTable } from "../../workbook/selected-table";
import { type Tools, useActivity } from "../activity";
import { NEW_FORM, type PlanForm, withTable } from "./form";
import { findPlan, type SavedPlan } from "./saved-plan";
import { openPlan, readAgain, type Run, runPlan, sampleForm, writePlan } from "./steps";
import { type Backtest, useBacktest } from "./use-backtest";

/** The state of a plan in the pane, and all that can be done with it. */
export interface PlanControls {
  form: PlanForm;
  setForm(form: PlanForm): void;
  /** Present while it answers the form. */
  run?: Run;
  backtest: Backtest;
  /** The plan is in the workbook, so a write replaces it. */
  isSaved: boolean;
  /** The summary on the sheet is this run's, but for its back-test. */
  lacksBacktest: boolean;
  select(table: "sales" | "items"): void;
  /** Takes the selected table if no sales are chosen yet and it looks like sales. */
  lookAtSelection(): void;
  plan(form?: PlanForm): void;
  write(): void;
  addBacktest(): void;
  trySample(): void;
  open(saved: SavedPlan, andUpdate: boolean): void;
  startAnother(): void;
}

export function usePlan(): PlanControls {
  const { perform } = useActivity();
  const [form, setForm] = useState(NEW_FORM);
  const [planId, setPlanId] = useState<string>();
  const [last, setLast] = useState<Run>();
  const [untested, setUntested] = useState<Run>();
  const run = last?.form === form ? last : undefined;
  const backtest = useBacktest(run?.request);

  async function planned(given: PlanForm, saved: SavedPlan | undefined, tools: Tools): Promise<Run> {
    setForm(given);
    const next = await runPlan(given, saved, tools);
    setLast(next);
    return next;
  }

  async function written(next: Run, saved: SavedPlan | undefined, tools: Tools): Promise<void> {
    const tested = next === run ? backtest.tested : undefined;
    setPlanId(await writePlan(next, tested, saved, tools));
    setUntested(tested ? undefined : next);
  }

  async function updated(given: PlanForm, saved: SavedPlan, tools: Tools): Promise<string> {
    await written(await planned(given, saved, tools), saved, tools);
    return "Updated the plan's sheets.";
  }

  return {
    form,
    setForm,
    run,
    backtest,
    isSaved: planId !== undefined,
    lacksBacktest: run !== undefined && run === untested,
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
    write: () =>
      perform("Writing the plan", async (tools) => {
        const saved = await findPlan(planId);
        if (saved) return updated(await readAgain(form, tools), saved, tools);
        const next = run ?? (await planned(await readAgain(form, tools), undefined, tools));
        await written(next, undefined, tools);
        return `Wrote a summary, an order list, ${next.shipments ? "the shipments, " : ""}and a min and max table.`;
      }),
    addBacktest: () =>
      perform("Writing the summary", async (tools) => {
        await writePlan(run!, backtest.tested, await findPlan(planId), tools, ["summary"]);
        setUntested(undefined);
        return "The summary now has the back-test.";
      }),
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
        setForm(opened);
        if (!opened.sales)
          throw new Error("The sales of this plan have been deleted. Select the new ones, then press Update.");
        if (saved.newest.specification.hasItems && !opened.items)
          throw new Error(
            "The second table of this plan has been deleted. Add the new one if you have it, then press Update.",
          );
        if (andUpdate) return updated(opened, saved, tools);
      }),
    startAnother() {
      setPlanId(undefined);
      setForm(NEW_FORM);
    },
  };
}
