import { counted } from "../../common/format";
import { sumOver } from "../../common/lists";
import { type OrderNeed, wholeDays } from "../../planning/run-out";
import type { Layout } from "../../sheet/layout";
import { roundedOrder } from "../../simulation/ordering-rule";
import { orderOf } from "../../studies/plan/outcomes";
import { isPlanned, levelsOf, type PlannedViewRow, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import { stockMeasure } from "../plan/figures";
import { aboutOf } from "../plan/letterhead";
import { arrivalOf } from "../plan/order-sheet";
import type { PlanReport } from "../plan/plan-report";
import { staleSentences, unknownOrders } from "../plan/sentences";
import { DATE, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import { rowColumns } from "./columns";

/** An order that comes this many days before it is wanted can be put off, and from this many it is better cancelled. */
const EARLY_DAYS = { putOff: 28, cancel: 365 };
const UNDATED =
  "What is on order has no dates, so it is taken to come in time. Add the purchase orders to see which to chase.";

export interface RunOut {
  row: PlannedViewRow;
  day: number;
  /** That of the first delivery after it. Undefined if none is on its way. */
  relief?: number;
}

export interface OrderAdvice {
  row: ViewRow;
  order: Pick<OrderNeed, "quantity" | "dueDay" | "reference" | "supplier">;
  action: "Chase" | "Put off" | "Reduce" | "Cancel";
  value: number;
  /** The day by which it is needed. Undefined if that is not in sight. */
  day?: number;
  why: string;
}

/** The stocked rows that run out before an order of today could arrive, or before one that they count on. */
export function runOutsOf(view: PlanView): RunOut[] {
  const runOuts = view.rows.filter(isPlanned).flatMap((row): RunOut | [] => {
    const { daysToRunOut, needs, terms } = row.planned;
    if (daysToRunOut === undefined || levelsOf(row)!.max === 0) return [];
    const day = view.today + daysToRunOut;
    const awaited = needs.find(({ dueDay }) => dueDay! > day);
    const relief = Math.min(awaited?.dueDay ?? Infinity, orderOf(row) ? arrivalOf(view, row) : Infinity);
    const isSoon =
      day < arrivalOf(view, row) || (day < relief && (awaited?.due ?? Infinity) <= terms.lead + terms.review);
    return isSoon ? { row, day, relief: relief < Infinity ? relief : undefined } : [];
  });
  const salesOf = ({ row: { planned } }: RunOut): number => planned.forecast * planned.terms.price;
  return runOuts.sort((first, second) => first.day - second.day || salesOf(second) - salesOf(first));
}

function adviceOn({ today, bucketDays }: PlanView, row: PlannedViewRow, order: OrderNeed): OrderAdvice | [] {
  const { terms } = row.planned;
  const dayOf = (time: number | undefined): number | undefined => today + wholeDays(time, bucketDays)! || undefined;
  const [wanted, needed, lasting = Infinity] = [order.wanted, order.needed, order.lasting].map(dayOf);
  const due = Math.max(today, order.dueDay!);
  const overdue = order.isOverdue ? `It is ${counted(today - order.dueDay!, "day")} overdue. ` : "";
  const advice = (action: OrderAdvice["action"], day: number | undefined, why: string): OrderAdvice => ({
    row,
    order,
    action,
    day,
    why: (overdue + why).trim(),
    value: order.quantity * terms.unitCost,
  });
  const early = (wanted ?? Infinity) - due;
  const { min, max } = levelsOf(row)!;
  // An order that the plan would place today is never too early, or too large.
  const isSpare = order.before > min || max === 0;
  if (isSpare && early >= EARLY_DAYS.cancel) return advice("Cancel", wanted, "The stock lasts over a year without it.");
  if (isSpare && !order.isNew && early >= Math.max(EARLY_DAYS.putOff, terms.review * bucketDays))
    return advice("Put off", wanted, `It is not needed for ${counted(wanted! - today, "day")}.`);
  const isLarge = lasting - due >= EARLY_DAYS.cancel && order.quantity > 2 * roundedOrder(max, terms);
  const large = isLarge ? " With all of it, the stock lasts over a year." : "";
  if (needed! < due)
    return advice("Chase", needed, `The stock runs out ${counted(due - needed!, "day")} before it is due.${large}`);
  if (isLarge) return advice("Reduce", wanted, large.trim());
  if (order.likely && needed! < order.dueDay! + terms.delayDays)
    return advice(
      "Chase",
      needed,
      `Its supplier is usually ${counted(terms.delayDays, "day")} late, and the stock would run out by then.`,
    );
  return overdue ? advice("Chase", needed, "") : [];
}

/** Nothing tells when an item with no sales is needed, so only its overdue lines are listed. */
function unsoldAdvice({ unsold, today }: PlanView): OrderAdvice[] {
  return unsold.flatMap((row) =>
    row.stock.orders
      .filter(({ dueDay }) => dueDay! < today)
      .map((order) => ({
        row,
        order,
        action: "Chase",
        why: `It is ${counted(today - order.dueDay!, "day")} overdue. The item has no sales yet.`,
        value: order.quantity * (row.stock.unitCost ?? 0),
      })),
  );
}

const valueOf = ({ value }: OrderAdvice): number => value;

/** The open orders that need a word with their supplier. Those to chase come first, by when they are needed. */
export function orderAdviceOf(view: PlanView): OrderAdvice[] {
  const rankOf = ({ action, day }: OrderAdvice): number => (action === "Chase" ? (day ?? 1e6) : 1e7);
  return view.rows
    .filter(isPlanned)
    .flatMap((row) => row.planned.needs.flatMap((order) => adviceOn(view, row, order)))
    .concat(unsoldAdvice(view))
    .sort((first, second) => rankOf(first) - rankOf(second) || valueOf(second) - valueOf(first));
}

export function deliverySentences(view: PlanView, currency: string = ""): string[] {
  const [{ length }, advice] = [runOutsOf(view), orderAdviceOf(view)];
  const early = advice.filter(({ action }) => action !== "Chase");
  const chased = advice.length - early.length;
  const worth = view.hasPrices ? `, worth ${stockMeasure(view, currency).text(sumOver(early, valueOf))},` : "";
  return [
    length > 0 && `${counted(length, view.hasLocations ? "row" : "item")} will run out before a delivery.`,
    chased > 0 && `Chase ${counted(chased, "order line")}.`,
    early.length > 0 &&
      `${counted(early.length, "order line")}${worth} ${early.length > 1 ? "are" : "is"} not needed yet, or not in full.`,
  ].filter((sentence) => sentence !== false);
}

/** What will run out and when, which open order to chase, and which is not needed yet. */
export function deliveriesLayout({ view, letterhead }: PlanReport): Layout {
  const [runOuts, advice] = [runOutsOf(view), orderAdviceOf(view)];
  const { format } = stockMeasure(view, letterhead.currency);
  const early = advice.filter(({ action }) => action !== "Chase");
  const hasDates = view.rows.some(({ planned }) => planned?.terms.openOrders);
  const sheet = new SheetBuilder();
  sheet.title("Deliveries", aboutOf(view, letterhead));
  sheet.say([...staleSentences(view), ...unknownOrders(view)], "warning");
  sheet.keyFigures(() => [
    { label: "Running out", value: runOuts.length, format: WHOLE },
    ...(hasDates
      ? [
          { label: "Lines to chase", value: advice.length - early.length, format: WHOLE },
          { label: "Value not needed yet", value: sumOver(early, valueOf), format },
        ]
      : []),
  ]);
  sheet.heading(runOuts.length ? "What runs out before a delivery" : "Nothing runs out before a delivery");
  const isUndated = view.rows.some(({ planned }) => planned?.terms.onOrder && !planned.terms.openOrders);
  sheet.say(
    [`The dates are by the forecast. ${isUndated ? UNDATED : "An overdue order counts as coming today."}`],
    "note",
  );
  sheet.table<RunOut>(
    "RunningOut",
    [
      ...rowColumns<RunOut>(view),
      {
        heading: "On hand",
        format: WHOLE,
        of: ({ row: { planned } }) => planned.terms.onHand! + planned.terms.allocated,
      },
      { heading: "Runs out", format: DATE, of: ({ day }) => day },
      { heading: "Next delivery", format: DATE, of: ({ relief }) => relief, isMarked: ({ relief }) => !relief },
      { heading: "Days without", format: WHOLE, of: ({ day, relief }) => relief && relief - day },
    ],
    runOuts,
  );
  if (!hasDates) return sheet.finish("Deliveries");
  sheet.heading(advice.length ? "Open orders to chase or put off" : "Every open order comes about when it is needed");
  sheet.table<OrderAdvice>(
    "OrdersToChase",
    [
      ...rowColumns<OrderAdvice>(view).map((column) =>
        column.heading === "Supplier"
          ? { ...column, of: ({ row, order }: OrderAdvice) => order.supplier || row.supplier }
          : column,
      ),
      { heading: "Quantity", format: WHOLE, of: ({ order }) => order.quantity },
      { heading: "Due", format: DATE, isKey: true, of: ({ order }) => order.dueDay },
      { heading: "Needed by", format: DATE, of: ({ day }) => day },
      { heading: "Value", format, of: valueOf, isWanted: view.hasPrices },
      { heading: "Order number", isKey: true, of: ({ order }) => order.reference },
      { heading: "Action", of: ({ action }) => action, isMarked: ({ action }) => action === "Chase" },
      { heading: "Why", of: ({ why }) => why },
    ],
    advice,
  );
  return sheet.finish("Deliveries");
}
