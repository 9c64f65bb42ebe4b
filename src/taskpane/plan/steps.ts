import { runInSlices } from "../../common/task";
import type { PlanRequest } from "../../reading/plan-tables";
import type { Layout } from "../../sheet/layout";
import { changeSentences } from "../../reports/plan/changes";
import { keptSettings } from "../../studies/plan/kept-settings";
import { levelsLayout, readLevels, withOverrides, type WrittenLevels } from "../../reports/plan/levels-sheet";
import { orderLayout } from "../../reports/plan/order-sheet";
import { type BacktestView, inPlainWords, PANE_LABELS, type PlanView } from "../../studies/plan/plan-view";
import { sampleSheets } from "../../reports/plan/sample";
import { summaryLayout } from "../../reports/plan/summary-sheet";
import { shipmentsOf } from "../../studies/shipments/lines";
import { shipmentsLayout, type ViewShipments, wantsShipments } from "../../reports/plan/shipments-sheet";
import { PLAN_SHEETS, type SpecificationOf } from "../../studies/specification";
import { inExcel } from "../../workbook/excel";
import { placeSample } from "../../workbook/samples";
import { readPlace, readTable, type SelectedTable } from "../../workbook/selected-table";
import { newId } from "../../workbook/storage/parts";
import { type Piece, writeLayouts } from "../../workbook/writing/write-layout";
import type { Tools } from "../activity";
import { labelled } from "../../common/labels";
import { planInWorker } from "../worker/client";
import { NEW_FORM, type PlanForm, requestOf, savedForm, settingsOf, withTable } from "./form";
import type { SavedPlan } from "./saved-plan";

/** A plan that has been worked out, and what it was made from. */
export interface Run {
  form: PlanForm;
  request: PlanRequest;
  view: PlanView;
  /** Only for a plan that calls for them. */
  shipments?: ViewShipments;
  /** The min and max table as it stood on the sheet. */
  earlier: WrittenLevels[];
  changes: string[];
}

/** Reads a saved plan's tables, with the rows and columns that have been added to them. */
export async function openPlan({ newest }: SavedPlan, tools: Tools): Promise<PlanForm> {
  const { specification, source, items } = newest;
  return savedForm(specification, {
    sales: source && (await readTable(source, tools, specification.fixedRows)),
    items: items && (await readTable(items, tools, specification.fixedItemRows)),
  });
}

export async function sampleForm(tools: Tools): Promise<PlanForm> {
  const [sales, stock] = sampleSheets();
  const table = async (layout: Layout): Promise<SelectedTable> => readTable(await placeSample(layout, tools), tools);
  const form = withTable(
    { ...NEW_FORM, typed: { ...NEW_FORM.typed, leadTimeDays: "2" }, leadUnit: "week" },
    "sales",
    await table(sales),
  );
  return { ...form, items: await table(stock) };
}

/** Cells may have been corrected, and rows or weeks added, since the tables were selected. */
export async function readAgain(form: PlanForm, tools: Tools): Promise<PlanForm> {
  return {
    ...form,
    sales: await readTable(form.sales!.place, tools, form.fixedRows),
    items: form.items && (await readTable(form.items.place, tools, form.fixedItemRows)),
  };
}

async function writtenLevels(saved: SavedPlan | undefined, tools: Tools): Promise<WrittenLevels[]> {
  const place = saved?.sheets.levels?.result;
  return place ? readLevels(await inExcel((context) => readPlace(context, place, tools))) : [];
}

/** Plans in the worker. A saved plan's overrides are read from its sheet, and kept. */
export async function runPlan(form: PlanForm, saved: SavedPlan | undefined, tools: Tools): Promise<Run> {
  try {
    const request = requestOf(form, settingsOf(form));
    const planned = await planInWorker({ kind: "plan", request }, tools);
    const earlier = await writtenLevels(saved, tools);
    const view = withOverrides(inPlainWords(planned), earlier);
    const changes = saved ? changeSentences(view, earlier, saved.newest.specification.buckets) : [];
    const shipments = wantsShipments(view) ? await runInSlices(shipmentsOf(view), tools) : undefined;
    return { form, request, view, shipments, earlier, changes };
  } catch (error) {
    return labelled(PANE_LABELS)(error as Error);
  }
}

/** Writes some of a plan's sheets, in place of those that `saved` has. Returns the plan's id. */
export async function writePlan(
  { form, view, shipments, earlier, changes }: Run,
  tested: BacktestView | undefined,
  saved: SavedPlan | undefined,
  tools: Tools,
  sheets: readonly (typeof PLAN_SHEETS)[number][] = PLAN_SHEETS,
): Promise<string> {
  const { fixedRows, fixedItemRows, sales, items } = form;
  const planId = saved?.id ?? newId();
  const layouts = {
    summary: () => summaryLayout(view, shipments, tested, changes),
    orders: () => orderLayout(view),
    shipments: () => shipmentsLayout(view, shipments),
    levels: () => levelsLayout(view, earlier),
  };
  // Shipments that were written before are never left as they were, even if the plan no longer calls for any.
  const wanted = sheets.filter((sheet) => sheet !== "shipments" || shipments || saved?.sheets.shipments?.result);
  const pieces = wanted.map((sheet): Piece => {
    const specification: SpecificationOf<"plan"> = {
      kind: "plan",
      title: "Stock plan",
      planId,
      sheet,
      hasReadingSettings: true,
      settings: keptSettings(settingsOf(form), view.account),
      hasItems: items !== undefined,
      fixedRows,
      fixedItemRows,
      buckets: view.buckets,
    };
    return {
      layout: layouts[sheet](),
      destination: saved?.sheets[sheet] ?? "newSheet",
      save: { specification, source: sales!.place, items: items?.place },
    };
  });
  await writeLayouts(pieces, tools);
  return planId;
}
