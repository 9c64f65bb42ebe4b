import { labelled } from "../../common/labels";
import { runInSlices } from "../../common/task";
import type { OwnForecast } from "../../reading/events/row-events";
import type { PlanRequest } from "../../reading/plan-tables";
import { cellsOf as cellsInSource } from "../../reading/tables/source";
import type { KeptCell } from "../../reports/carry-over/kept-cells";
import { changeSentences } from "../../reports/plan/changes";
import { currencyOf } from "../../reports/plan/letterhead";
import { readLevels, withOverrides, type WrittenLevels } from "../../reports/plan/levels-sheet";
import type { PlanReport } from "../../reports/plan/plan-report";
import { sampleSheets } from "../../reports/plan/sample";
import { wantsShipments } from "../../reports/plan/shipments-sheet";
import { readTypedForecasts } from "../../reports/plan/typed-forecasts";
import { readOrders, withTypedOrders } from "../../reports/plan/typed-orders";
import { type PlacedLine, placedLinesIn } from "../../reports/purchasing/placed-sheet";
import { withRestDeclined } from "../../reports/purchasing/todays-orders";
import type { Layout } from "../../sheet/layout";
import { inPlainWords, PANE_LABELS } from "../../studies/plan/plan-view";
import { shipmentsOf } from "../../studies/shipments/lines";
import { withMinimums } from "../../studies/shipments/supplier-orders";
import { placeSample } from "../../workbook/samples";
import { readTable, type SelectedTable } from "../../workbook/selected-table";
import type { Tools } from "../activity";
import { withEventsRead } from "../events/event-table";
import { placedByOthers, withPlacedRead } from "../purchasing/placed-table";
import { planInWorker } from "../worker/client";
import { NEW_FORM, type PlanForm, requestOf, settingsOf, withTable } from "./form";
import { cellsOnSheet, type SavedPlan } from "./saved-plan";

/** A plan that has been worked out, and what it was made from. */
export interface Run extends PlanReport {
  form: PlanForm;
  request: PlanRequest;
  /** The min and max table and the order list's headings, as they stood on the sheets. */
  earlier: WrittenLevels[];
  orderHeadings: string[];
  /** Typed orders that no longer hold. */
  dropped: KeptCell[];
  changes: string[];
  /** It comes from adding an event or marking orders, so the pane is not scrolled to it. */
  keepsPlace?: boolean;
}

export async function sampleForm(tools: Tools): Promise<PlanForm> {
  const [sales, stock] = sampleSheets();
  const table = async (layout: Layout): Promise<SelectedTable> => readTable(await placeSample(layout, tools), tools);
  const form = withTable(
    {
      ...NEW_FORM,
      typed: { ...NEW_FORM.typed, leadTimeDays: "2" },
      leadUnit: "week",
      letterhead: { company: "", currency: "€" },
    },
    "sales",
    await table(sales),
  );
  return { ...form, items: await table(stock) };
}

/** With its events and its placed orders as they are now. */
export async function withOwnTables(form: PlanForm, planId: string | undefined, tools: Tools): Promise<PlanForm> {
  return withPlacedRead(await withEventsRead(form, planId, tools), planId, tools);
}

/** Cells may have been corrected, and rows or weeks added, since the tables were selected. */
export async function readAgain(form: PlanForm, planId: string | undefined, tools: Tools): Promise<PlanForm> {
  return {
    ...(await withOwnTables(form, planId, tools)),
    sales: await readTable(form.sales!.place, tools, form.fixedRows),
    items: form.items && (await readTable(form.items.place, tools, form.fixedItemRows)),
    orders: form.orders && (await readTable(form.orders.place, tools, form.fixedOrderRows)),
  };
}

/** Whether the tables still hold what a run was made from. */
export function isCurrent({ request }: Run, form: PlanForm): boolean {
  const cellsIn = (given: PlanRequest): string =>
    JSON.stringify([
      given.sales,
      given.items,
      given.orders,
      given.placed,
      given.events && cellsInSource(given.events),
      given.clock,
    ]);
  return cellsIn(request) === cellsIn(requestOf(form, {}));
}

/** Whether the plan was written today, with these very levels. */
export function isOnSheets({ view, earlier }: Run, { newest }: SavedPlan): boolean {
  const maxes = new Map(earlier.map(({ key, plannedMax }) => [key, plannedMax]));
  const isOfToday = new Date(newest.savedAt).toDateString() === new Date().toDateString();
  return isOfToday && view.rows.every(({ key, planned }) => !planned || maxes.get(key) === planned.orderUpToLevel);
}

/** What the planner has typed over a saved plan's Forecast sheet. */
export async function typedForecasts(saved: SavedPlan | undefined, tools: Tools): Promise<OwnForecast[]> {
  const sheet = saved?.sheets.forecast;
  const cells = await cellsOnSheet(sheet, tools);
  const hasLocations = sheet?.digest?.tables[0].keys.includes("Location") ?? false;
  return cells ? readTypedForecasts(cells, sheet!.specification.period!, hasLocations) : [];
}

/**
 * Plans in the worker. A saved plan's overrides, typed orders and typed forecasts are read from its sheets, and kept.
 * `unwritten` takes the place of what the form and the sheets give.
 */
export async function runPlan(
  form: PlanForm,
  saved: SavedPlan | undefined,
  tools: Tools,
  unwritten: Pick<PlanRequest, "events" | "ownForecasts"> = {},
  justMarked: readonly PlacedLine[] = [],
): Promise<Run> {
  try {
    const ownForecasts = await typedForecasts(saved, tools);
    const request = { ...requestOf(form, settingsOf(form)), ownForecasts, findsDiscounts: true, ...unwritten };
    const planned = await planInWorker({ kind: "plan", request }, tools);
    const levels = await cellsOnSheet(saved?.sheets.levels, tools);
    const earlier = levels ? readLevels(levels) : [];
    const orders = readOrders((await cellsOnSheet(saved?.sheets.orders, tools)) ?? []);
    const {
      view: typed,
      dropped,
      sentences,
    } = withTypedOrders(inPlainWords(withMinimums(withOverrides(planned, earlier))), orders);
    const view = withRestDeclined(typed, justMarked);
    const changes = saved ? [...changeSentences(view, earlier, saved.newest.specification.buckets), ...sentences] : [];
    const shipments = wantsShipments(view) ? await runInSlices(shipmentsOf(view), tools) : undefined;
    const { company, currency } = form.letterhead;
    const letterhead = { company: company.trim(), currency: currency.trim() || currencyOf(request, view.account) };
    return {
      form,
      request,
      view,
      letterhead,
      shipments,
      placed: form.placed && placedLinesIn(form.placed),
      placedElsewhere: await placedByOthers(form, tools),
      earlier,
      orderHeadings: orders.headings,
      dropped,
      changes,
    };
  } catch (error) {
    return labelled(PANE_LABELS)(error as Error);
  }
}
