import { counted, rounded } from "../../common/format";
import { sumOver } from "../../common/lists";
import { bucketName, dateInWords } from "../../demand/calendar";
import { orderOf } from "../../studies/plan/outcomes";
import { isPlanned, levelsOf, nameOf, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import type { RowForecasts } from "../../studies/plan/row-forecasts";
import type { NewEvent } from "./events-sheet";

/** A plan with the forecasts of its rows. */
export interface Outlook {
  view: PlanView;
  forecasts: RowForecasts;
}

function change(subject: string, before: number, after: number): string {
  const [from, to] = [before, after].map((units) => rounded(units < 10 ? Number(units.toFixed(1)) : Math.round(units)));
  return from === to ? `${subject} stays at ${to}` : `${subject} goes from ${from} to ${to}`;
}

/** What new events have done to the rows that they are for: to the forecast, the max and today's order. */
export function impactSentences(before: Outlook, after: Outlook, events: readonly NewEvent[]): string[] {
  const scopes = new Set(events.map(({ item = "", location = "" }) => `${item}\n${location}`.toLowerCase()));
  const isAffected = ({ item, location }: ViewRow): boolean =>
    [`${item}\n${location}`, `${item}\n`, `\n${location}`, "\n"].some((scope) => scopes.has(scope.toLowerCase()));
  // What is said of an old item moves its successor.
  for (const { planned, location } of after.view.rows.filter(isAffected))
    if (planned?.replacedBy) scopes.add(`${planned.replacedBy}\n${location}`.toLowerCase());
  const total = ({ view }: Outlook, of: (row: ViewRow, position: number) => number | undefined): number =>
    view.rows.reduce((sum, row, position) => sum + (isAffected(row) ? (of(row, position) ?? 0) : 0), 0);
  const [demands, maxes, orders] = [
    (outlook: Outlook) =>
      total(outlook, (_, position) => sumOver(outlook.forecasts.rows[position]?.moments ?? [], ({ mean }) => mean)),
    (outlook: Outlook) => total(outlook, (row) => levelsOf(row)?.max),
    (outlook: Outlook) => total(outlook, orderOf),
  ].map((of) => [of(before), of(after)] as const);

  const { view, forecasts } = after;
  const rows = view.rows.filter(isAffected).filter(isPlanned);
  const horizon = counted(forecasts.buckets.length, bucketName(view.bucketDays));
  const changes = [
    change(`the forecast for the next ${horizon}`, ...demands),
    change("the max", ...maxes),
    ...(view.hasStock ? [change("today's order", ...orders)] : []),
  ];
  const covered = rows.reduce((most, { planned: { terms } }) => Math.max(most, terms.lead + terms.review), 0);
  const coming = events.filter(({ from, to = from }) => to >= view.today);
  const firstOrder = Math.floor(Math.min(...coming.map(({ from }) => from)) - covered * view.bucketDays) + 1;
  const doubts = [...view.account.findings, ...rows.flatMap(({ findings }) => findings)].filter(
    ({ code, place }) =>
      (code === "eventLeftOut" && place?.input === "replaces") ||
      ["eventNotLearnt", "eventOversized", "eventSizes", "eventContradicted", "eventTooSoon"].includes(code),
  );
  return [
    `For ${rows.length === 1 ? nameOf(rows[0]) : counted(rows.length, view.hasLocations ? "row" : "item")}, ${changes.join("; ")}.`,
    ...(coming.length > 0 && firstOrder > view.today ? [`Orders allow for it from ${dateInWords(firstOrder)}.`] : []),
    ...(rows.some(({ override }) => override) ? ["Where you have set the levels yourself, they stand."] : []),
    ...[...new Map(doubts.reverse().map(({ code, message }) => [code, message])).values()],
  ];
}
