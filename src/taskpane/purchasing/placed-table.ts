import { counted } from "../../common/format";
import { sumOver } from "../../common/lists";
import { CancelledError } from "../../common/task";
import { PLACED_TABLE, placedGrowth, placedLayout } from "../../reports/purchasing/placed-sheet";
import { linesToPlace } from "../../reports/purchasing/supplier-pages";
import { leftOutSentences } from "../../reports/purchasing/todays-orders";
import { appendLines, presentPlace } from "../../workbook/own-tables";
import { readTable } from "../../workbook/selected-table";
import type { Tools } from "../activity";
import type { PlanForm } from "../plan/form";
import { freeTable, writeOwnTable } from "../plan/own-tables";
import type { Run } from "../plan/steps";

/** Reads a plan's placed orders as they are now. A plan with none takes such a sheet that no other plan has. */
export async function withPlacedRead(form: PlanForm, planId: string | undefined, tools: Tools): Promise<PlanForm> {
  const place = form.placed?.place ?? (await freeTable(PLACED_TABLE, "placed", planId));
  const present = place && (await presentPlace(place));
  return { ...form, placed: present && (await readTable(present, tools)) };
}

/** Adds today's lines of these suppliers to the placed orders. Returns the form with that table as it then is. */
export async function markAsOrdered(
  run: Run,
  suppliers: readonly string[],
  tools: Tools,
): Promise<{ form: PlanForm; message: string }> {
  const { form, view } = run;
  if (!view.calendar)
    throw new Error('The sales have no dates, so orders cannot be followed. Set "Today" under "More".');
  const lines = linesToPlace(run).filter(({ supplier }) => suppliers.includes(supplier));
  const leftOut = leftOutSentences(run, suppliers);
  if (lines.length === 0) throw new Error(["There is nothing to mark as ordered.", ...leftOut].join(" "));
  const size = `${counted(lines.length, "line")} with ${counted(
    sumOver(lines, ({ quantity }) => quantity),
    "unit",
  )}`;
  if (!(await tools.confirm([`From now on, ${size} will count as on order.`, ...leftOut].join(" "), "Mark them")))
    throw new CancelledError();
  // What has been written stands, so from here on there is nothing to cancel.
  if (form.placed) await appendLines(form.placed.place, placedGrowth(form.placed, lines), "order");
  const place = form.placed
    ? await presentPlace(form.placed.place)
    : await writeOwnTable(placedLayout(lines), PLACED_TABLE, tools);
  return {
    form: { ...form, placed: await readTable(place, {}) },
    message: `Marked ${size} as ordered, on the sheet of placed orders.`,
  };
}
