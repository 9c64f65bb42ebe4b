// The lines that the planner has marked as ordered. Each counts until the planner's own tables know of it.
import { type Finding, warning } from "../../common/findings";
import { counted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import { dateText } from "../../demand/calendar";
import {
  ARRIVED,
  byDay,
  dayOf,
  gainSince,
  marking,
  RECENT_DAYS,
  type RowFacts,
  shareNeeded,
  SLIGHT,
  thenOf,
} from "./marks";
import { openIn, type OrderLine, type OrderTable } from "./order-line";
import { notInStock } from "./placed-arrivals";

const ROUNDING = 1e-9;
/** A line may be entered with so much more or less than was marked, as a share. */
const CHANGE = 0.25;

const isSoonAfter = (entered: OrderLine, marked: OrderLine): boolean =>
  dayOf(entered) >= dayOf(marked) && dayOf(entered) - dayOf(marked) <= RECENT_DAYS;

/** What shows that a line of a report is a marked one, the best evidence first. */
const SIGNS: ((entered: OrderLine, marked: OrderLine) => boolean)[] = [
  (entered, marked) => entered.reference !== "" && entered.reference === marked.reference,
  (entered, marked) => dayOf(entered) === dayOf(marked),
  (entered, marked) => entered.quantity === marked.quantity && isSoonAfter(entered, marked),
  (entered, marked) => entered.due !== undefined && entered.due === marked.due,
  (entered, marked) =>
    Math.abs(entered.quantity - marked.quantity) <= CHANGE * marked.quantity && isSoonAfter(entered, marked),
];

/** A report may have dropped the lines that have come, so each of its lines is paired with the latest that fits. */
function notInReport(marked: readonly OrderLine[], report: readonly OrderLine[]): OrderLine[] {
  let left = [...marked].reverse();
  let entries = byDay(report);
  // Several marks of one day may be entered as one line.
  for (const sameDay of groupsOf(left, dayOf).values()) {
    const isSum = (entered: OrderLine): boolean =>
      Math.abs(entered.quantity - openIn(sameDay)) < ROUNDING && isSoonAfter(entered, sameDay[0]);
    const sum = sameDay.length > 1 && entries.find(isSum);
    if (!sum) continue;
    left = left.filter((line) => !sameDay.includes(line));
    entries = entries.filter((entered) => entered !== sum);
  }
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

/** The lines that are not due yet, and that neither the stock nor the `onOrder` of the tables shows. */
function notOnOrder(
  lines: readonly OrderLine[],
  onOrder: number,
  table: OrderTable,
  facts: RowFacts,
  findings: Finding[],
): OrderLine[] {
  const { today, lastDay } = facts;
  const note = (detail: string): void => void findings.push(warning("notInTables", detail));
  const isDue = ({ due }: OrderLine): boolean => due! <= today;
  /** What the stock has gained since a line was marked, beyond what was on order before it, as a share of the line. */
  const shareCome = (line: OrderLine): number =>
    line.arrived > 0 ? 0 : (gainSince(table, line, facts) - thenOf(table, line, "onOrder")) / line.open;

  const unmatched = facts.lines ? notInReport(lines, facts.lines) : lines;
  const awaited = unmatched.slice(
    unmatched.map((line) => shareCome(line) >= shareNeeded(line, today)).lastIndexOf(true) + 1,
  );
  const lapsed = awaited.filter(isDue).at(-1);
  const hasLapsed = lapsed && today - lapsed.due! <= RECENT_DAYS && onOrder === 0 && shareCome(lapsed) < SLIGHT;
  if (hasLapsed)
    note(
      `${marking(lapsed)} were due, and are neither in stock nor on order. They no longer count. If they are coming, correct their due date on the sheet of placed orders.`,
    );
  const coming = awaited.filter((line) => !isDue(line));
  const kept = facts.lines ? coming : notInTotal(coming, onOrder);
  const missed = kept.filter((line) => dayOf(line) < lastDay);
  if (missed.length > 0)
    note(
      `the ${counted(openIn(missed), "unit")} that you marked as ordered since ${dateText(dayOf(missed[0]))} still count. If they are not coming, cancel them on the sheet of placed orders.`,
    );

  // A total may have room for the last line only because it still has an older order.
  const last = awaited.at(-1);
  if (!facts.lines && last && dayOf(last) < lastDay && !kept.includes(last) && !hasLapsed) {
    const lacking = (1 - shareCome(last)) * last.open - onOrder - openIn(kept);
    if (lacking >= ARRIVED.early * last.open && today - last.due! <= RECENT_DAYS)
      note(
        `${marking(last)} do not count beside "On order", but that and the stock are ${counted(Math.round(lacking), "unit")} short of all that was ordered. If they are coming, add them to "On order".`,
      );
  }
  return kept;
}

/** The marked lines that are still to come, and that the tables do not have. The lines are those of one row in `table`. */
export function unknownLines(
  placed: readonly OrderLine[],
  cancelled: readonly OrderLine[],
  table: OrderTable,
  facts: RowFacts,
  findings: Finding[],
): OrderLine[] {
  const { today, lastDay, onHand, onOrder } = facts;
  // Neither the sales nor the stock has been exported since.
  const isFresh = (line: OrderLine): boolean =>
    dayOf(line) >= today || (dayOf(line) >= lastDay && thenOf(table, line, "onHand") === onHand);
  const isOlder = (line: OrderLine): boolean => !isFresh(line);
  const open = byDay(placed.filter((line) => line.open > 0));
  const older =
    onOrder === undefined
      ? notInStock(placed.filter(isOlder), cancelled.filter(isOlder), table, facts, findings)
      : notOnOrder(open.filter(isOlder), onOrder, table, facts, findings);
  const fresh = open.filter(isFresh);
  if (fresh.length === 0) return older;
  const growth = (onOrder ?? 0) + openIn(older) - thenOf(table, fresh[0], "onOrder");
  return [...older, ...notInGrowth(fresh, Math.min(onOrder ?? 0, growth))];
}
