import { counted, firstFew } from "../../common/format";
import { sumOver } from "../../common/lists";
import { CancelledError } from "../../common/task";
import { dateInWords } from "../../demand/calendar";
import type { PlanReport } from "../../reports/plan/plan-report";
import { staleSentences } from "../../reports/plan/sentences";
import {
  PLACED_TABLE,
  placedGrowth,
  placedLayout,
  type PlacedLine,
  placedLinesIn,
} from "../../reports/purchasing/placed-sheet";
import { differenceSentences, linesOnPage } from "../../reports/purchasing/sent-pages";
import { linesToPlace } from "../../reports/purchasing/supplier-pages";
import { leftOutSentences } from "../../reports/purchasing/todays-orders";
import { appendLines, findTables, presentPlace } from "../../workbook/own-tables";
import { isSameTable, readTable } from "../../workbook/selected-table";
import type { Tools } from "../activity";
import type { PlanForm } from "../plan/form";
import { freeTable, writeOwnTable } from "../plan/own-tables";
import { cellsOnSheet, pagesOf, type SavedPlan } from "../plan/saved-plan";

type Marking = PlanReport & { form: PlanForm };

/** The form with the placed orders as they now are, and the lines that were added to them. */
export interface Marked {
  form: PlanForm;
  lines: readonly PlacedLine[];
  message: string;
}

/** Reads a plan's placed orders as they are now. A plan with none takes such a sheet that no other plan has. */
export async function withPlacedRead(form: PlanForm, planId: string | undefined, tools: Tools): Promise<PlanForm> {
  const place = form.placed?.place ?? (await freeTable(PLACED_TABLE, "placed", planId));
  const present = place && (await presentPlace(place));
  return { ...form, placed: present && (await readTable(present, tools)) };
}

/** The lines that the workbook's other plans have marked. */
export async function placedByOthers({ placed }: PlanForm, tools: Tools): Promise<PlacedLine[]> {
  const tables = [];
  for (const place of await findTables(PLACED_TABLE))
    if (!placed || !isSameTable(place, placed.place)) tables.push(await readTable(place, tools));
  return tables.flatMap(placedLinesIn);
}

export async function linesOnPages(saved: SavedPlan | undefined, tools: Tools): Promise<PlacedLine[]> {
  const pages = pagesOf(saved, "purchaseOrder");
  const orderList = pages.size > 0 ? await cellsOnSheet(saved!.sheets.orders, tools) : undefined;
  const lines = [];
  for (const [supplier, page] of pages)
    lines.push(linesOnPage((await cellsOnSheet(page, tools))!, supplier, orderList ?? []));
  return lines.flat();
}

function sizeOf(lines: readonly PlacedLine[]): string {
  const units = sumOver(lines, ({ quantity }) => quantity);
  return `${counted(lines.length, "line")} with ${counted(units, "unit")}`;
}

/** What has been written stands, so there is nothing to cancel in here. */
async function add(form: PlanForm, lines: readonly PlacedLine[], tools: Tools): Promise<Marked> {
  if (form.placed) await appendLines(form.placed.place, placedGrowth(form.placed, lines), "order");
  const place = form.placed
    ? await presentPlace(form.placed.place)
    : await writeOwnTable(placedLayout(lines), PLACED_TABLE, tools);
  return {
    form: { ...form, placed: await readTable(place, {}) },
    lines,
    message: `Marked ${sizeOf(lines)} as ordered, on the sheet of placed orders.`,
  };
}

/** Adds today's lines of these suppliers to the placed orders. */
export async function markAsOrdered(
  run: Marking,
  saved: SavedPlan | undefined,
  suppliers: readonly string[],
  tools: Tools,
): Promise<Marked> {
  if (!run.view.calendar)
    throw new Error('The sales have no dates, so orders cannot be followed. Set "Today" under "More".');
  const lines = linesToPlace(run).filter(({ supplier }) => suppliers.includes(supplier));
  const leftOut = leftOutSentences(run, suppliers);
  if (lines.length === 0) throw new Error(["There is nothing to mark as ordered.", ...leftOut].join(" "));
  const question = [
    `From now on, ${sizeOf(lines)} will count as on order.`,
    ...differenceSentences(await linesOnPages(saved, tools), lines),
    ...leftOut,
    ...staleSentences(run.view),
  ];
  if (!(await tools.confirm(question.join(" "), "Mark them"))) throw new CancelledError();
  return add(run.form, lines, tools);
}

/**
 * Purchase orders of an earlier day may have been sent and never marked, so this asks before their pages are replaced.
 * A planner who has never marked any, and whose tables tell what is on order, is not asked.
 */
export async function markEarlierOrders(
  { form, view, placed = [] }: Marking,
  saved: SavedPlan | undefined,
  tools: Tools,
): Promise<Marked | undefined> {
  if (!form.placed && (view.isOnOrderGiven || view.rows.some(({ planned }) => planned?.terms.openOrders)))
    return undefined;
  const marked = new Set(placed.map(({ reference }) => reference));
  const lines = (await linesOnPages(saved, tools)).filter(
    ({ reference, ordered }) => ordered < view.today && !marked.has(reference),
  );
  if (lines.length === 0) return undefined;
  const orders = new Set(lines.map(({ reference, supplier }) => reference + (supplier && ` to ${supplier}`)));
  const question = `Did you send ${firstFew([...orders])}, of ${dateInWords(lines[0].ordered)}? If so, ${sizeOf(lines)} will be marked as ordered. Either way, today's orders take their place on the sheets.`;
  return (await tools.confirm(question, "Sent: mark them", "Not sent")) ? add(form, lines, tools) : undefined;
}
