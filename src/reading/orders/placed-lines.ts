// The lines that the planner has marked as ordered. Each counts until the planner's own tables know of it.
import { type Finding, warning } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { dateText } from "../../demand/calendar";
import type { Cell } from "../../sheet/cells";
import { cellAt } from "../tables/named-columns";
import { openIn, type OrderLine, type OrderTable } from "./order-line";

/** The headings of what a row had when a line was marked. */
export const THEN = { onHand: "On hand then", onOrder: "On order then" };
/** A line has come once the stock has gained this share of it. One that is not due yet needs more. */
const ARRIVED = { due: 0.5, early: 0.8 };
/** Less than this share of a line may be no more than a miscount. */
const SLIGHT = 0.2;
/** An order is entered within so many days of being marked, and one that was due so lately is still news. */
const RECENT_DAYS = 14;
const ROUNDING = 1e-9;

/** What the planner's own tables say of one row. */
export interface RowFacts {
  today: number;
  /** The last day of the sales. */
  lastDay: number;
  onHand?: number;
  /** From a column, or from the open lines of `lines`. Undefined if neither tells. */
  onOrder?: number;
  /** Its lines in the table of orders, where those have the day on which they were ordered. */
  lines?: readonly OrderLine[];
  /** Undefined for a day before the history. */
  soldSince(day: number): number | undefined;
}

function thenOf({ roles }: OrderTable, { index }: OrderLine, name: keyof typeof THEN): number {
  const column = roles.all.find((each) => each.name === THEN[name]);
  const cell: Cell = column && cellAt(column, index);
  return typeof cell === "number" ? cell : NaN;
}

const dayOf = ({ ordered, due }: OrderLine): number => ordered ?? due ?? 0;
const byDay = (lines: readonly OrderLine[]): OrderLine[] =>
  [...lines].sort((first, second) => dayOf(first) - dayOf(second));

/** What shows that a line of a report is a marked one, the best evidence first. */
const SIGNS: ((entered: OrderLine, marked: OrderLine) => boolean)[] = [
  (entered, marked) => entered.reference !== "" && entered.reference === marked.reference,
  (entered, marked) => dayOf(entered) === dayOf(marked),
  (entered, marked) => entered.quantity === marked.quantity && dayOf(entered) - dayOf(marked) <= RECENT_DAYS,
  () => true,
];

/** A report may have dropped the lines that have come, so each of its lines is paired with the latest that fits. */
function notInReport(marked: readonly OrderLine[], report: readonly OrderLine[]): OrderLine[] {
  const left = [...marked].reverse();
  let entries = byDay(report);
  for (const sign of SIGNS)
    entries = entries.filter((entered) => {
      const partner = left.findIndex((line) => dayOf(line) <= dayOf(entered) && sign(entered, line));
      if (partner >= 0) left.splice(partner, 1);
      return partner < 0;
    });
  return left.reverse();
}

/** What a total on order lacks: the one line of just that size, or else the latest lines. */
function notInTotal(marked: readonly OrderLine[], total: number): OrderLine[] {
  const latestFirst = [...marked].reverse();
  let lacking = openIn(marked) - total;
  const only = latestFirst.find(({ open }) => Math.abs(open - lacking) < ROUNDING);
  return only ? [only] : latestFirst.filter(({ open }) => (lacking -= open) + open / 2 > 0).reverse();
}

/** The tables have a line that was marked since they were exported only if their total has grown by it. */
function notInGrowth(marked: readonly OrderLine[], growth: number): OrderLine[] {
  return marked.filter(({ open }) => {
    if (!(growth >= open / 2 - ROUNDING)) return true;
    growth -= open;
    return false;
  });
}

const marking = (line: OrderLine): string =>
  `the ${counted(line.open, "unit")} that you marked as ordered on ${dateText(dayOf(line))}`;

/** The marked lines that are still to come, and that the tables do not have. `placed` are in the table `table`. */
export function unknownLines(
  placed: readonly OrderLine[],
  table: OrderTable,
  facts: RowFacts,
  findings: Finding[],
): OrderLine[] {
  const { today, lastDay, onHand, onOrder, soldSince } = facts;
  const lines = byDay(placed.filter(({ open }) => open > 0));
  // Neither the sales nor the stock has been exported since.
  const isFresh = (line: OrderLine): boolean =>
    dayOf(line) >= today || (dayOf(line) >= lastDay && thenOf(table, line, "onHand") === onHand);
  const isDue = ({ due }: OrderLine): boolean => due! <= today;
  /** What the stock has gained since a line was marked, beyond what was on order before it, as a share of the line. */
  function shareCome(line: OrderLine): number {
    if (line.arrived > 0) return 0;
    const gained = onHand! + (soldSince(dayOf(line)) ?? Infinity) - thenOf(table, line, "onHand");
    return (gained - thenOf(table, line, "onOrder")) / line.open;
  }
  const hasArrived = (line: OrderLine): boolean => shareCome(line) >= ARRIVED[isDue(line) ? "due" : "early"];

  const [fresh, all] = [lines.filter(isFresh), lines.filter((line) => !isFresh(line))];
  const unmatched = facts.lines ? notInReport(all, facts.lines) : all;
  const arrived = unmatched.map(hasArrived).lastIndexOf(true);
  let older = unmatched.slice(arrived + 1);
  if (onOrder === undefined) {
    const part = unmatched
      .slice(Math.max(0, arrived))
      .find((line) => shareCome(line) > SLIGHT && shareCome(line) < ARRIVED.early);
    if (part)
      findings.push(
        warning(
          "partMarked",
          `the stock shows about ${exact(Math.round(shareCome(part) * part.open))} of ${marking(part)}. ${older.includes(part) ? "All" : "None"} of them still count. Type what has come on the sheet of placed orders.`,
        ),
      );
  } else {
    const lapsed = older.filter(isDue).at(-1);
    older = older.filter((line) => !isDue(line));
    if (lapsed && today - lapsed.due! <= RECENT_DAYS && onOrder === 0 && shareCome(lapsed) < SLIGHT)
      findings.push(
        warning(
          "notInTables",
          `${marking(lapsed)} were due, and are neither in stock nor on order. They no longer count. If they are coming, correct their due date on the sheet of placed orders.`,
        ),
      );
    if (!facts.lines) older = notInTotal(older, onOrder);
    const missed = older.filter((line) => dayOf(line) < lastDay);
    if (missed.length > 0)
      findings.push(
        warning(
          "notInTables",
          `the ${counted(openIn(missed), "unit")} that you marked as ordered since ${dateText(dayOf(missed[0]))} still count. If they are not coming, cancel them on the sheet of placed orders.`,
        ),
      );
  }
  if (fresh.length === 0) return older;
  const growth = (onOrder ?? 0) + openIn(older) - thenOf(table, fresh[0], "onOrder");
  return [...older, ...notInGrowth(fresh, Math.min(onOrder ?? 0, growth))];
}
