import { counted } from "../../common/format";
import type { NewEvent } from "../../reports/events/events-sheet";
import { impactSentences } from "../../reports/events/impact";
import type { Tools } from "../activity";
import type { PlanForm } from "../plan/form";
import { forecastsFor } from "../plan/row-forecasts";
import type { SavedPlan } from "../plan/saved-plan";
import { isCurrent, type Run, runPlan } from "../plan/steps";
import { additionOf, freeEventsTable, writeEvents } from "./event-table";

/**
 * Plans with the new lines, and writes them only if all of them stand. `shown` is the plan in the pane, and `form` has
 * its tables as they are now. Returns the new plan, and what the lines have done to it.
 */
export async function addEvents(
  lines: readonly NewEvent[],
  shown: Run,
  form: PlanForm,
  saved: SavedPlan | undefined,
  tools: Tools,
): Promise<{ run: Run; message: string }> {
  if (!form.events && (await freeEventsTable(saved?.id)))
    throw new Error(
      'This plan leaves its Events sheet out. Select a cell of that table and press "Use selected events" first.',
    );
  const addition = additionOf(form, lines);
  if (addition.numbers.length === 0) throw new Error("The Events sheet has that already.");
  const before = !saved && isCurrent(shown, form) ? shown : await runPlan(form, saved, tools);
  const after = await runPlan(form, saved, tools, { events: addition.source });
  const numbers = new Set(addition.numbers);
  const failed = after.view.account.failedEvents.find(({ number }) => numbers.has(number));
  if (failed) throw new Error(`Nothing was added, since ${failed.reason}`);
  const [earlier, later] = await Promise.all(
    [before, after].map(async ({ view, request }) => ({ view, forecasts: await forecastsFor(request) })),
  );
  const written = await writeEvents(form, lines, addition, tools);
  const sentences = [
    `Added ${counted(numbers.size, "line")} to the events.`,
    ...impactSentences(earlier, later, lines),
    ...(saved ? ["Press Update to bring the other sheets in step."] : []),
  ];
  return { run: { ...after, form: written, keepsPlace: true }, message: sentences.join(" ") };
}
