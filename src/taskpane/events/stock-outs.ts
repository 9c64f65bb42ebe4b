// An update records the rows that have nothing on hand, so that ordinary use builds a log of stock-outs.
import { counted } from "../../common/format";
import { labelled } from "../../common/labels";
import { OUT_OF_STOCK } from "../../reading/events/event-lines";
import { type Addition, FOUND_EMPTY, type NewEvent } from "../../reports/events/events-sheet";
import { PANE_LABELS } from "../../studies/plan/plan-view";
import { explain } from "../../workbook/excel";
import type { Tools } from "../activity";
import { type PlanForm, requestOf, settingsOf } from "../plan/form";
import { planInWorker } from "../worker/client";
import { additionOf, writeEvents } from "./event-table";

/** Stock-outs to record, and the events with them. */
export interface StockOuts {
  lines: NewEvent[];
  addition: Addition;
}

/** The rows that have nothing on hand, as new events. Undefined if there are none, or the plan does without events. */
export async function stockOutsToRecord(form: PlanForm, tools: Tools): Promise<StockOuts | undefined> {
  if (form.hasEvents === false) return undefined;
  const empty = await planInWorker({ kind: "emptyShelves", request: requestOf(form, settingsOf(form)) }, tools).catch(
    labelled(PANE_LABELS),
  );
  const lines = empty.map((days) => ({ ...days, event: OUT_OF_STOCK, note: FOUND_EMPTY }));
  const addition = lines.length > 0 ? additionOf(form, lines) : undefined;
  return addition && addition.numbers.length + addition.moved.length > 0 ? { lines, addition } : undefined;
}

/** Returns the form with its events as they then are, and a sentence after a space. The plan stands even if this fails. */
export async function recordStockOuts(
  form: PlanForm,
  stockOuts: StockOuts | undefined,
  tools: Tools,
): Promise<{ form: PlanForm; remark: string }> {
  if (!stockOuts) return { form, remark: "" };
  const rows = `${counted(stockOuts.lines.length, "row")} with nothing on hand`;
  try {
    const recorded = await writeEvents(form, stockOuts.lines, stockOuts.addition, tools);
    return { form: recorded, remark: ` Recorded ${rows} as out of stock, in the events.` };
  } catch (error) {
    return {
      form,
      remark: ` The plan counts ${rows} as out of stock, but that is not recorded. ${explain(error)} Then update again.`,
    };
  }
}
