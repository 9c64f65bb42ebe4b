// The Events sheet is the planner's own table. Lotwise adds lines to it, and never writes it anew.
import { runNow } from "../../common/task";
import type { Value } from "../../models/description";
import { Account } from "../../reading/account";
import { keyOf } from "../../reading/cells/codes";
import { eventColumnsOf } from "../../reading/events/event-columns";
import { eventNameOf, OUT_OF_STOCK } from "../../reading/events/event-lines";
import { readPlanSettings } from "../../reading/plan-settings";
import { EVENT_ROLES, type EventRole, ROLE_LABELS } from "../../reading/roles";
import { cellsOf, type Source } from "../../reading/tables/source";
import { type Cell, headingOf, isBlank } from "../../sheet/cells";
import { area, type Layout, type TableGrowth, tablesOf, valueOf } from "../../sheet/layout";
import type { Settings } from "../../studies/plan/kept-settings";
import { DATE, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";

export const EVENTS_TABLE = "PlanEvents";
/** The note of a stock-out that an update has recorded. */
export const FOUND_EMPTY = "Update found none on hand";
const ABOUT = [
  "A line for each thing that you know. Add, change or delete lines, then press Update. An empty item or location is all of them.",
  "A name's effect is learnt from its past lines, and grows with Size. Factor is your own multiplier.",
  "Quantity is all the demand over those days. Extra units come on top of the forecast, or out of the past sales.",
];
const FORMATS: Partial<Record<EventRole, string>> = {
  from: DATE,
  to: DATE,
  size: "0%",
  factor: "0.00",
  quantity: WHOLE,
  extra: WHOLE,
};
const WIDTHS: Partial<Record<EventRole, number>> = { event: 110, item: 90, location: 80, replaces: 80, note: 170 };
const USUAL_WIDTH = 74;

/** A line to add. Its days are Excel's serial numbers. */
export type NewEvent = { event: string; from: number; to?: number } & Partial<
  Record<"item" | "location" | "replaces" | "sellsLike" | "note", string> &
    Record<"size" | "factor" | "quantity" | "extra", number>
>;

/** A table of events with lines added. */
export interface Addition extends TableGrowth {
  source: Source;
  /** The numbers of the new lines, as findings give them. */
  numbers: number[];
}

/** A new sheet with these lines. */
export function eventsLayout(events: readonly NewEvent[]): Layout {
  const sheet = new SheetBuilder();
  sheet.title("Events", ABOUT.slice(0, 1));
  sheet.say(ABOUT.slice(1), "note");
  const columns = EVENT_ROLES.map((role) => ({
    heading: ROLE_LABELS[role],
    format: FORMATS[role],
    width: WIDTHS[role] ?? USUAL_WIDTH,
    of: (event: NewEvent) => event[role],
  }));
  sheet.table(EVENTS_TABLE, columns, events);
  return sheet.finish("Events");
}

/** What that sheet will hold once it is written. */
export function firstAddition(events: readonly NewEvent[]): Addition {
  const [{ row, cells }] = tablesOf(eventsLayout(events));
  return {
    source: { cells: cells.map((line) => line.map(valueOf)), formats: [], firstRowNumber: row + 1 },
    numbers: events.map((_, index) => row + 2 + index),
    added: [],
    moved: [],
    extent: area(0, 0, cells.length, cells[0].length),
  };
}

/** Adds lines under a table's last, and any column that they need. A recorded stock-out that goes on is made longer. */
export function additionTo(table: Source, settings: Settings, events: readonly NewEvent[]): Addition {
  const account = new Account(readPlanSettings(Object.entries(settings)).choices, { hasItems: true });
  const { roles, headerRow } = runNow(eventColumnsOf(table, account));
  const cells: Cell[][] = cellsOf(table).map((row) => [...row]);
  while (cells.length > headerRow + 1 && cells.at(-1)!.every(isBlank)) cells.pop();
  const columns = new Map(EVENT_ROLES.flatMap((role) => (roles.get(role) ? [[role, roles.get(role)!.index]] : [])));
  const { added, moved }: Pick<Addition, "added" | "moved"> = { added: [], moved: [] };
  for (const role of EVENT_ROLES.filter(
    (each) => !columns.has(each) && events.some((event) => !isBlank(event[each])),
  )) {
    const column = cells[headerRow].length;
    cells.forEach((row, down) => row.push(down === headerRow ? ROLE_LABELS[role] : ""));
    columns.set(role, column);
    added.push({ row: headerRow, column, cells: cells.slice(headerRow).map((row) => [row[column] as Value]) });
  }

  const at = (row: readonly Cell[], role: EventRole): Cell => row[columns.get(role) ?? -1] ?? "";
  const isRecorded = (event: Cell, note: Cell): boolean => note === FOUND_EMPTY && event === OUT_OF_STOCK;
  const identityOf = (of: (role: EventRole) => Cell): string =>
    keyOf(
      EVENT_ROLES.map((role) =>
        role === "note" ? "" : role === "event" ? eventNameOf(headingOf(of(role))) : of(role),
      ),
    );
  const standing = new Set(cells.map((row) => identityOf((role) => at(row, role))));
  const recorded = new Map<string, number>();
  cells.forEach((row, down) => {
    if (isRecorded(at(row, "event"), at(row, "note")))
      recorded.set(keyOf([at(row, "item"), at(row, "location"), at(row, "to")]), down);
  });
  const lines: Value[][] = [];
  for (const event of events) {
    // Two one-off orders may well be alike. Any other line that the table has already would change nothing.
    if (event.extra === undefined && standing.has(identityOf((role) => event[role]))) continue;
    const row = isRecorded(event.event, event.note)
      ? recorded.get(keyOf([event.item, event.location, event.from - 1]))
      : undefined;
    if (row === undefined) {
      const line = cells[headerRow].map((): Value => "");
      for (const [role, column] of columns) line[column] = event[role] ?? "";
      lines.push(line);
    } else {
      cells[row][columns.get("to")!] = event.to;
      moved.push({ row, column: columns.get("to")!, cells: [[event.to!]] });
    }
  }
  const columnFormats = cells[headerRow].map(() => "General");
  for (const [role, column] of columns) columnFormats[column] = FORMATS[role] ?? "General";
  if (lines.length > 0) added.push({ row: cells.length, column: 0, cells: lines, columnFormats });
  const firstRowNumber = table.firstRowNumber ?? 1;
  return {
    source: { cells: [...cells, ...lines], formats: [], firstRowNumber },
    numbers: lines.map((_, index) => firstRowNumber + cells.length + index),
    added,
    moved,
    extent: area(headerRow, 0, cells.length + lines.length - headerRow, cells[headerRow].length),
  };
}
