import { InputError } from "../../common/errors";
import { counted, quoted } from "../../common/format";
import { dateOf, firstDayOf, STEPS } from "../../demand/calendar";
import { keyOf } from "../../reading/cells/codes";
import { dateReadingsOf } from "../../reading/cells/dates";
import { readNumber } from "../../reading/cells/numbers";
import type { OwnForecast } from "../../reading/events/row-events";
import { asValue, type Grid, headingOf, isBlank } from "../../sheet/cells";
import type { ForecastPeriod, PeriodForecasts } from "../../studies/plan/period-forecasts";
import { isPlanned, nameOf, type PlanView } from "../../studies/plan/plan-view";
import type { KeptCell } from "../carry-over/kept-cells";

const PLANNED = "Planned ";

/** Such as "28 Dec 2026" for a week, and "Jan 2027" for a month. */
export function periodHeading(period: ForecastPeriod, firstDay: number): string {
  const day = period === "week" ? "numeric" : undefined;
  return dateOf(firstDay).toLocaleDateString("en-GB", { day, month: "short", year: "numeric", timeZone: "UTC" });
}

export const plannedHeading = (heading: string): string => PLANNED + heading;

function lostHeading(heading: string): InputError {
  return new InputError(
    `The Forecast sheet has lost its heading ${quoted(heading)}. Put it back, so that your figures can be kept, or delete the sheet.`,
  );
}

/** Reads the Forecast sheet back. A figure that is not the planned one is the planner's own, and an empty cell is none. */
export function readTypedForecasts(cells: Grid, period: ForecastPeriod, hasLocations: boolean): OwnForecast[] {
  const firstDayIn = (heading: string): number | undefined =>
    dateReadingsOf(period === "month" ? `1 ${heading}` : heading).dayFirst;
  const periodsIn = (row: Grid[number]): string[] =>
    row
      .map((cell) => headingOf(cell).replace(PLANNED, ""))
      .filter((heading) => /[a-z]/i.test(heading) && firstDayIn(heading));
  const top = cells.findIndex((row) => periodsIn(row).length > 0);
  const headings = (cells[top] ?? []).map(headingOf);
  function columnOf(heading: string): number {
    if (!headings.includes(heading)) throw lostHeading(heading);
    return headings.indexOf(heading);
  }
  const [item, location] = [columnOf("Item"), hasLocations ? columnOf("Location") : -1];
  return [...new Set(periodsIn(cells[top]))].flatMap((heading) => {
    const [shown, planned, from] = [columnOf(heading), columnOf(plannedHeading(heading)), firstDayIn(heading)!];
    const to = firstDayOf({ step: STEPS[period], start: from }, 1) - 1;
    return cells.slice(top + 1).flatMap((row) => {
      if (typeof row[planned] !== "number" || isBlank(row[shown]) || row[shown] === row[planned]) return [];
      const name = { item: String(asValue(row[item])), location: String(asValue(row[location])) };
      const subject = `The forecast of ${quoted(nameOf(name))} for ${heading}`;
      const quantity = readNumber(row[shown], subject);
      if (quantity < 0) throw new InputError(`${subject} is negative. Correct it, or clear it to follow the plan.`);
      return { ...name, from, to, quantity };
    });
  });
}

/** The figures of the `earlier` period that the new sheet has no cell for, and what to say of those that stand. */
export function droppedForecasts(
  typed: readonly OwnForecast[],
  earlier: ForecastPeriod,
  view: PlanView,
  { period, days }: Pick<PeriodForecasts, "period" | "days">,
): { dropped: KeptCell[]; sentences: string[] } {
  const keys = new Set(view.rows.filter((row) => isPlanned(row) && !row.planned.replacedBy).map(({ key }) => key));
  function reasonOf({ item, location, from }: OwnForecast): string | undefined {
    if (period !== earlier) return `The forecast is now by ${period}`;
    if (!keys.has(keyOf([item, location]))) return "Its row is no longer planned";
    if (from < days[0]) return `Its ${period} is over`;
    return from < days.at(-1)! ? undefined : `Its ${period} is no longer on the sheet`;
  }
  const dropped = typed.filter(reasonOf).map((figure) => ({
    item: [figure.item, figure.location].filter(Boolean).join(", "),
    column: periodHeading(earlier, figure.from),
    content: figure.quantity,
    reason: reasonOf(figure)!,
  }));
  const count = typed.length - dropped.length;
  return { dropped, sentences: count ? [`The Forecast sheet has ${counted(count, "figure")} of your own.`] : [] };
}
