import {
  type Addition,
  additionTo,
  EVENTS_TABLE,
  eventsLayout,
  firstAddition,
  type NewEvent,
} from "../../reports/events/events-sheet";
import { appendLines, presentPlace } from "../../workbook/own-tables";
import type { Place } from "../../workbook/excel";
import { readTable } from "../../workbook/selected-table";
import type { Tools } from "../activity";
import type { PlanForm } from "../plan/form";
import { freeTable, writeOwnTable } from "../plan/own-tables";

const EVENTS_DELETED =
  'The events of this plan have been deleted. Add the new table if you have it, or press "Plan without events".';

/** Reads a plan's events as they are now. A plan with none takes an Events sheet that no other plan has. */
export async function withEventsRead(form: PlanForm, planId: string | undefined, tools: Tools): Promise<PlanForm> {
  if (form.hasEvents === false) return form;
  if (form.hasEvents) {
    const place = form.events && (await presentPlace(form.events.place));
    if (!place) throw new Error(EVENTS_DELETED);
    return { ...form, events: await readTable(place, tools) };
  }
  const free = await freeEventsTable(planId);
  return free ? { ...form, events: await readTable(await presentPlace(free), tools), hasEvents: true } : form;
}

/** That of an Events sheet which no other plan has. */
export const freeEventsTable = (planId: string | undefined): Promise<Place | undefined> =>
  freeTable(EVENTS_TABLE, "events", planId);

/** The plan's events with some more, before they are written. */
export function additionOf({ events, reading }: PlanForm, lines: readonly NewEvent[]): Addition {
  return events ? additionTo(events, reading, lines) : firstAddition(lines);
}

/** Writes them, to a new sheet if the plan has none. Returns the form with the table as it then is. */
export async function writeEvents(
  form: PlanForm,
  lines: readonly NewEvent[],
  addition: Addition,
  tools: Tools,
): Promise<PlanForm> {
  // What has been written stands, so from here on there is nothing to cancel.
  const control = {};
  if (form.events) {
    await appendLines(form.events.place, addition, "event");
    return { ...form, events: await readTable(await presentPlace(form.events.place), control) };
  }
  const place = await writeOwnTable(eventsLayout(lines), EVENTS_TABLE, tools);
  return { ...form, events: await readTable(place, control), hasEvents: true };
}
