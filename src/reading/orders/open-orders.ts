import { type Finding, warning } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { sumOver } from "../../common/lists";
import { dateText, positionOf } from "../../demand/calendar";
import { RECEIPTS } from "../../planning/constants";
import type { OpenOrder, Terms } from "../../planning/terms";
import type { Timeline } from "../sales/timeline";
import type { OrderLine } from "./order-line";

/** A line that was received short longer ago than this many days is closed, and no news. */
const RECENT_DAYS = 31;
/** So is one that lacks less than this share. */
const SLIGHT = 0.05;

/** What is still to come of a line. The rest of a recent part delivery is, unless the user has said that it is not. */
function restOf(line: OrderLine, today: number, expectsRest: boolean, findings: Finding[]): number {
  const { number, doubtful, quantity, received, due = 0 } = line;
  if (doubtful <= SLIGHT * quantity || today - Math.max(received!, due) > RECENT_DAYS || !expectsRest) return line.open;
  findings.push(
    warning(
      "shortDelivery",
      `line ${number} of orders came ${exact(doubtful)} short, and the rest is taken to be on its way. If it is not, close the line.`,
    ),
  );
  return doubtful;
}

/** A row's open lines as the plan takes them. */
export function openOrdersOf(
  lines: readonly OrderLine[],
  { lead, review, leadSd, delayDays }: Terms,
  { calendar, today, bucketDays, expectsRest }: Timeline & { bucketDays: number; expectsRest: boolean },
  findings: Finding[],
): OpenOrder[] {
  /** Dates are whole days and months differ in length, so a day that close to a lead time or a review is meant as it. */
  function timeUntil(day: number): number {
    const days = Math.max(0, day - today!);
    const isNear = (time: number): boolean => Math.abs(days - time * bucketDays) < (bucketDays > 28 ? 3 : 1 - 1e-9);
    return [lead, lead + review].find(isNear) ?? positionOf(calendar!, today! + days) - positionOf(calendar!, today!);
  }
  const orders = lines.flatMap((line): OpenOrder | [] => {
    const quantity = restOf(line, today!, expectsRest, findings);
    if (quantity <= 0) return [];
    const { reference, supplier } = line;
    const day = line.revised ?? line.due ?? (line.ordered ?? line.received!) + lead * bucketDays;
    const isOverdue = today! - day > RECEIPTS.overdueDeviations * leadSd * bucketDays + (line.due ? 0 : 1 - 1e-9);
    const isNew = line.ordered! >= today!;
    const likely = line.due && !line.revised && delayDays ? timeUntil(day + delayDays) : undefined;
    return { quantity, due: timeUntil(day), likely, dueDay: Math.round(day), reference, supplier, isOverdue, isNew };
  });
  const late = orders.filter(({ isOverdue }) => isOverdue);
  if (late.length > 0) {
    const since = dateText(late.reduce((first, { dueDay }) => Math.min(first, dueDay!), Infinity));
    const units = counted(
      sumOver(late, ({ quantity }) => quantity),
      "unit",
    );
    findings.push(warning("overdue", `${units}, due since ${since}. The order counts on that to arrive today.`));
  }
  return orders;
}
