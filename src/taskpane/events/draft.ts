// From what a planner fills in to the lines of the Events sheet.
import { InputError } from "../../common/errors";
import { rangeOf } from "../../common/lists";
import { dateOf, serialOf } from "../../demand/calendar";
import { type Holiday, HOLIDAYS } from "../../demand/holidays";
import { CLASSES } from "../../demand/pattern";
import { readToday } from "../../reading/cells/dates";
import { readArgument } from "../../reading/cells/numbers";
import { OUT_OF_STOCK } from "../../reading/events/event-lines";
import type { NewEvent } from "../../reports/events/events-sheet";
import type { PlanView } from "../../studies/plan/plan-view";

export const USUAL_NAME = "promotion";
/** The last day of something that does not end. */
const FOR_GOOD = serialOf(2099, 12, 31);
/** Holidays are added up to this many years ahead. */
const YEARS_AHEAD = 5;
const MOST_HOLIDAY_DAYS = 120;

export const FIELDS = {
  name: { label: "Name", hint: "Promotions of one name learn from each other." },
  from: { label: "From", type: "date" },
  to: { label: "To", type: "date", hint: "Empty for that one day." },
  day: { label: "Day", type: "date" },
  size: { label: "Discount", unit: "% off", hint: "Optional. A deeper one is expected to sell more." },
  factor: { label: "Times the usual sales", hint: "Such as 2. Leave it empty to learn it from the past." },
  extra: { label: "Units", hint: "A past order is taken out of the sales, and a coming one is added to the forecast." },
  old: { label: "Code of the old item", hint: "It is no longer ordered, and its stock is used up first." },
  like: { label: "Code of the other item" },
  before: { label: "Days before it" },
  after: { label: "Days after it" },
} satisfies Record<string, { label: string; hint?: string; unit?: string; type?: "date" }>;

export type FieldName = keyof typeof FIELDS;
export type Draft = Partial<Record<FieldName, string>>;
export const NEW_DRAFT: Draft = { name: USUAL_NAME, before: "13", after: "0" };

/** Whom a line is for. An empty item or location is all of them. */
export interface Subject {
  item: string;
  location: string;
}

function textOf(draft: Draft, name: FieldName): string {
  const text = draft[name]?.trim();
  if (!text) throw new InputError(`Fill in "${FIELDS[name].label}".`);
  return text;
}

function dayOf(draft: Draft, name: FieldName): number {
  const text = textOf(draft, name);
  try {
    return readToday(text);
  } catch {
    throw new InputError(`"${FIELDS[name].label}" must be a date, such as 2026-03-31.`);
  }
}

function numberOf(draft: Draft, name: FieldName, fits: (value: number) => boolean, range: string): number {
  const value = readArgument(textOf(draft, name).replace(name === "size" ? "%" : "", ""), `"${FIELDS[name].label}"`);
  if (!fits(value)) throw new InputError(`"${FIELDS[name].label}" must be ${range}.`);
  return value;
}

function daysOf(draft: Draft): { from: number; to: number } {
  const from = dayOf(draft, "from");
  return { from, to: draft.to?.trim() ? dayOf(draft, "to") : from };
}

const factorOf = (draft: Draft): number | undefined =>
  draft.factor?.trim() ? numberOf(draft, "factor", (value) => value >= 0, "0 or more") : undefined;

function promotion(draft: Draft): NewEvent[] {
  const percent = draft.size?.trim() && numberOf(draft, "size", (value) => value >= 1 && value <= 100, "from 1 to 100");
  return [
    {
      event: textOf(draft, "name"),
      ...daysOf(draft),
      size: percent ? percent / 100 : undefined,
      factor: factorOf(draft),
    },
  ];
}

function stockOut(draft: Draft, { today }: PlanView): NewEvent[] {
  const days = daysOf(draft);
  if (days.from > today) throw new InputError("A stock-out cannot start after today.");
  return [{ event: OUT_OF_STOCK, ...days }];
}

/** A line for each year, from the start of the sales. The planner's factor is for the years to come. */
function holidayLines(holiday: Holiday, draft: Draft, { calendar, today }: PlanView): NewEvent[] {
  const isSpan = (days: number): boolean => Number.isInteger(days) && days >= 0 && days <= MOST_HOLIDAY_DAYS;
  const [before, after] = (["before", "after"] as const).map((name) =>
    numberOf(draft, name, isSpan, `a whole number from 0 to ${MOST_HOLIDAY_DAYS}`),
  );
  const start = calendar?.start ?? today;
  const [first, last] = [start, today].map((day) => dateOf(day).getUTCFullYear());
  return rangeOf(first, last + YEARS_AHEAD + 1 - first)
    .map(HOLIDAYS[holiday])
    .map((day) => ({ event: holiday, from: day - before, to: day + after }))
    .filter(({ to }) => to >= start)
    .map((line) => ({ ...line, factor: line.to >= today ? factorOf(draft) : undefined }));
}

export interface EventKind {
  label: string;
  fields: FieldName[];
  /** It cannot be said of a group. */
  isOfOneItem?: boolean;
  linesOf(draft: Draft, view: PlanView): NewEvent[];
}

export const EVENT_KINDS: EventKind[] = [
  { label: "A promotion", fields: ["name", "from", "to", "size", "factor"], linesOf: promotion },
  { label: "It was out of stock", fields: ["from", "to"], linesOf: stockOut },
  {
    label: "A one-off order",
    fields: ["day", "extra"],
    isOfOneItem: true,
    linesOf: (draft) => [
      {
        event: "one-off order",
        from: dayOf(draft, "day"),
        extra: numberOf(draft, "extra", (units) => units > 0, "above 0"),
      },
    ],
  },
  {
    label: "We stop selling it",
    fields: ["from"],
    linesOf: (draft) => [{ event: "no longer sold", from: dayOf(draft, "from"), to: FOR_GOOD, factor: 0 }],
  },
  {
    label: "It replaces…",
    fields: ["old"],
    isOfOneItem: true,
    linesOf: (draft, { today }) => [{ event: "replaces", from: today, replaces: textOf(draft, "old") }],
  },
  {
    label: "It sells like…",
    fields: ["like"],
    isOfOneItem: true,
    linesOf: (draft, { today }) => [{ event: "sells like", from: today, sellsLike: textOf(draft, "like") }],
  },
  ...(Object.keys(HOLIDAYS) as Holiday[]).map((holiday): EventKind => ({
    label: `${holiday}, every year`,
    fields: ["before", "after", "factor"],
    linesOf: (draft, view) => holidayLines(holiday, draft, view),
  })),
];

/** The groups that need no search: by their keys, with their labels. */
export function groupsIn(locations: readonly string[]): [key: string, label: string][] {
  return [
    ["all", "All items"],
    ...CLASSES.map((name): [string, string] => [`class ${name}`, `Class ${name}`]),
    ...locations.map((location): [string, string] => [`at ${location}`, `All items at ${location}`]),
  ];
}

/** `group` is the key of one of those; "matching", for the items that have `text` in them; or "one", for that code at `location`. */
export function subjectsOf({ rows }: PlanView, group: string, text: string, location: string): Subject[] {
  const wanted = text.trim();
  if (group === "all") return [{ item: "", location: "" }];
  if (group.startsWith("at ")) return [{ item: "", location: group.slice(3) }];
  if (group.startsWith("class ")) return rows.filter(({ planned }) => planned?.abcClass === group.slice(6));
  if (!wanted || group === "one") return wanted ? [{ item: wanted, location }] : [];
  const matching = rows.filter((row) => `${row.item} ${row.description}`.toLowerCase().includes(wanted.toLowerCase()));
  return [...new Set(matching.map(({ item }) => item))].map((item) => ({ item, location: "" }));
}

export function newEventsOf(kind: EventKind, draft: Draft, subjects: readonly Subject[], view: PlanView): NewEvent[] {
  if (subjects.length === 0) throw new InputError("No item is chosen.");
  const lines = kind.linesOf(draft, view);
  return subjects.flatMap(({ item, location }) => lines.map((line) => ({ ...line, item, location })));
}
