import { keptSettings } from "../../studies/plan/kept-settings";
import type { PlanView } from "../../studies/plan/plan-view";
import type { PlanSource } from "../../studies/specification";
import { presentPlace } from "../../workbook/own-tables";
import { readTable } from "../../workbook/selected-table";
import type { TablePlaces } from "../../workbook/storage/analyses";
import type { Tools } from "../activity";
import { type PlanForm, savedForm, settingsOf } from "./form";

/** What is saved of a plan, with each of its sheets and each of its analyses. */
export function sourceOf(form: PlanForm, view: PlanView, planId: string): PlanSource {
  const { fixedRows, fixedItemRows, fixedOrderRows, items, orders, placed, hasEvents, letterhead } = form;
  return {
    planId,
    hasReadingSettings: true,
    settings: keptSettings(settingsOf(form), view.account),
    hasItems: items !== undefined,
    hasEvents,
    hasOrders: orders !== undefined,
    hasPlaced: placed !== undefined,
    fixedRows,
    fixedItemRows,
    fixedOrderRows,
    buckets: view.buckets,
    letterhead,
  };
}

export function placesOf({ sales, items, events, orders, placed }: PlanForm): TablePlaces {
  return {
    source: sales!.place,
    items: items?.place,
    events: events?.place,
    orders: orders?.place,
    placed: placed?.place,
  };
}

/** Reads a saved plan's tables, with the rows and columns that have been added to them. */
export async function openSource(saved: PlanSource, places: TablePlaces, tools: Tools): Promise<PlanForm> {
  const { source, items, orders, placed, events } = places;
  return savedForm(saved, {
    sales: source && (await readTable(source, tools, saved.fixedRows)),
    items: items && (await readTable(items, tools, saved.fixedItemRows)),
    orders: orders && (await readTable(orders, tools, saved.fixedOrderRows)),
    placed: placed && (await readTable(await presentPlace(placed), tools)),
    events: events && (await readTable(await presentPlace(events), tools)),
  });
}

/** `then` says how to go on. */
export function checkNoneDeleted(
  { hasItems, hasOrders }: PlanSource,
  { sales, items, orders }: PlanForm,
  then: string,
): void {
  if (!sales) throw new Error(`The sales of this plan have been deleted. Select the new ones, then ${then}.`);
  if (hasItems && !items)
    throw new Error(`The second table of this plan has been deleted. Add the new one if you have it, then ${then}.`);
  if (hasOrders && !orders)
    throw new Error(
      `The purchase orders of this plan have been deleted. Add the new ones if you have them, then ${then}.`,
    );
}
