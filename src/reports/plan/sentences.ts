import type { Finding } from "../../common/findings";
import { counted, exact, percent, rounded } from "../../common/format";
import { sumOver } from "../../common/lists";
import { DAYS_PER_YEAR } from "../../demand/calendar";
import { misfitOf, orderOf } from "../../studies/plan/outcomes";
import {
  type BacktestView,
  isPlanned,
  nameOf,
  namingTables,
  type PlannedViewRow,
  type PlanView,
} from "../../studies/plan/plan-view";
import { lostSentences } from "../events/sentences";
import { moneyText } from "../style/formats";

/** A back-test that is more than this under the promise is pointed out. */
const CLEAR_MISS = 0.02;
/** So is a plan that orders this many times as often as the levels in use. */
const MANY_MORE_ORDERS = 1.5;
const SIMILAR_CODES_SHOWN = 3;
const MISFITS_NAMED = 3;

/** In the longest unit that is a whole number of it. */
export function spanInWords(days: number): string {
  for (const [unit, length] of [
    ["month", DAYS_PER_YEAR / 12],
    ["week", 7],
  ] as const) {
    const count = Math.round(days / length);
    if (count > 0 && Math.abs(days - count * length) < 1e-6) return counted(count, unit);
  }
  return counted(Number(days.toFixed(1)), "day");
}

/** With no prices, every unit counts as 1. */
export function stockInWords({ hasPrices }: PlanView, value: number, currency: string = ""): string {
  return hasPrices ? `stock worth ${moneyText(currency, value)}` : `${rounded(Math.round(value))} units of stock`;
}

/** The rows with something to order today, by the plan or by the planner's own hand. */
export function dueRows({ rows }: PlanView): PlannedViewRow[] {
  return rows.filter(isPlanned).filter(orderOf);
}

export function orderValue(view: PlanView): number {
  return sumOver(dueRows(view), (row) => orderOf(row)! * row.planned.terms.unitCost);
}

/** Why some rows or all have no order, if that is so. */
export function unknownOrders(view: PlanView): string[] {
  if (!view.isStockGiven) return ['For today\'s orders, add a column or a second table with "On hand".'];
  if (!view.hasStock) return ["There are no orders, since no row's stock is known. The notes say why."];
  const unknown = view.rows.filter((row) => orderOf(row) === undefined).length;
  return unknown ? [`The orders leave out ${counted(unknown, "row")} whose stock or plan is not known.`] : [];
}

/** Typed orders that cannot be placed as they are. */
export function misfitSentences({ rows }: PlanView): string[] {
  const misfits = rows.filter(misfitOf);
  const names = misfits.slice(0, MISFITS_NAMED).map(nameOf).join(", ") + (misfits.length > MISFITS_NAMED ? "…" : "");
  return misfits.length
    ? [
        `Your quantity breaks the pack, the least order or the capacity on ${counted(misfits.length, "line")}, which no shipment carries: ${names}.`,
      ]
    : [];
}

export function orderSentence(view: PlanView): string {
  const [due, unknown] = [dueRows(view).length, unknownOrders(view)];
  if (!view.hasStock) return unknown[0];
  const known = view.rows.filter((row) => orderOf(row) !== undefined).length;
  const none = unknown.length ? `No order is due for ${counted(known, "row")}.` : "Nothing needs ordering today.";
  const orders = due ? `Today, order ${counted(due, "line")}: ${stockInWords(view, orderValue(view))}.` : none;
  return [orders, ...unknown].join(" ");
}

/** What was assumed in reading the tables, and could change the plan. */
export function readingDoubts({ account }: PlanView): string[] {
  return namingTables(account.findings).flatMap(({ severity, code, message }) =>
    severity === "info" || code === "similarCode" ? [] : message,
  );
}

/** Doubts come first. An export can have hundreds of codes that differ only in case, and they would drown the rest. */
export function briefAccount(account: readonly Finding[]): Finding[] {
  const more = account.filter(({ code }) => code === "similarCode").slice(SIMILAR_CODES_SHOWN);
  const left = new Set(more);
  const shown = account.filter((finding) => !left.has(finding));
  return [
    ...shown.filter(({ severity }) => severity !== "info"),
    ...(more.length ? [{ ...more[0], message: `And ${counted(more.length, "more similar code")}.` }] : []),
    ...shown.filter(({ severity }) => severity === "info"),
  ];
}

/** That the sales are old. It comes before anything else is said. */
export const staleSentences = ({ account }: PlanView): string[] => (account.stale ? [account.stale.message] : []);

/** By value. NaN if nothing sells. */
export function expectedFillRate(view: PlanView): number {
  const rows = view.rows.filter(isPlanned);
  const salesOf = ({ planned }: PlannedViewRow): number => planned.terms.price * planned.forecast;
  return sumOver(rows, (row) => salesOf(row) * row.planned.expectedFillRate) / sumOver(rows, salesOf);
}

export function expectedStock({ rows }: PlanView): number {
  return sumOver(rows, ({ planned }) => planned?.expectedStockValue ?? 0);
}

export function leadInWords({ rows, bucketDays }: PlanView): string {
  const leads = new Set(rows.filter(isPlanned).map(({ planned }) => planned.terms.lead));
  return leads.size > 1 ? "each item's lead time" : `a lead time of ${spanInWords([...leads][0] * bucketDays)}`;
}

/** What the key figures leave out. */
export function planCaveats({ rows }: PlanView): string[] {
  const failed = rows.filter((row) => !isPlanned(row)).length;
  const overridden = rows.filter(({ override }) => override).length;
  const isOutOfReach = rows.some(({ findings }) => findings.some(({ code }) => code === "outOfReach"));
  return [
    isOutOfReach && "The goal cannot be met in full within the limits that you gave.",
    failed > 0 && `${exact(failed)} of ${counted(rows.length, "row")} cannot be planned. Their notes say why.`,
    overridden > 0 &&
      `You set the levels of ${counted(overridden, "row")}. The orders follow your levels, and the other figures the plan's.`,
  ].filter((sentence) => typeof sentence === "string");
}

/** What the plan needs, what to order, and what it leaves out. */
export function planSentences(view: PlanView): string[] {
  const fillRate = expectedFillRate(view);
  return [
    Number.isNaN(fillRate)
      ? "None of these items still sells, so none needs stock."
      : `To fill ${percent(fillRate)} of demand with ${leadInWords(view)}, hold ${stockInWords(view, expectedStock(view))} on average.`,
    orderSentence(view),
    ...lostSentences(view),
    ...planCaveats(view),
  ];
}

/** What a back-test's figures call for, and how far they can be trusted. */
export function backtestCaveats({ lines, note }: BacktestView): string[] {
  const [plan, current] = ["plan", "current"].map((name) =>
    lines.find(({ policy, group }) => policy === name && group === "all"),
  );
  const { fillRate = 1, promisedFillRate = 0, orders } = plan!;
  return [
    fillRate < promisedFillRate - CLEAR_MISS &&
      `The plan's fill rate is short of the ${percent(promisedFillRate)} promised, so consider a higher target.`,
    current &&
      orders > MANY_MORE_ORDERS * current.orders &&
      current.orders > 0 &&
      `The plan orders ${rounded(Number((orders / current.orders).toPrecision(2)))} times as often as your current levels. For fewer orders and more stock, set "Order about every" or an order cost.`,
    note,
  ].filter((sentence): sentence is string => !!sentence);
}

export function backtestSentences(view: PlanView, tested: BacktestView): string[] {
  const subjects = {
    plan: `Over the last ${spanInWords(tested.days)}, planning this way`,
    textbook: "The textbook formula",
    current: "Your current levels",
  };
  const sentences = tested.lines
    .filter(({ group }) => group === "all")
    .map(({ policy, fillRate, stockValue, ordersPerYear }) =>
      fillRate === undefined
        ? `${subjects[policy]} would have met no demand, since there was none.`
        : `${subjects[policy]} would have filled ${percent(fillRate)}, with ${stockInWords(view, stockValue)} and ${counted(Math.round(ordersPerYear), "order")} a year.`,
    );
  return [...sentences, ...backtestCaveats(tested)];
}

/** Why one row's levels are what they are. */
export function rowSentences(
  { bucketDays, settings }: PlanView,
  { planned, override, ownOrder, beforeMinimum }: PlannedViewRow,
): string[] {
  const { terms, forecast, reorderPoint: min, orderUpToLevel: max, expectedFillRate, pattern, orderNow } = planned;
  const covered = forecast * (terms.lead + terms.review);
  const safety = Math.round(planned.safetyStock);
  const lot = max - min - 1 + terms.packSize;
  const isShared = terms.targetFillRate > 0 || "stockBudget" in settings;
  const why =
    max === 0
      ? [
          forecast > 0
            ? `It sells about ${rounded(forecast)} in ${spanInWords(bucketDays)}, and the plan holds none.`
            : "No sales are expected, so the plan holds none.",
        ]
      : [
          `An order takes ${spanInWords(terms.lead * bucketDays)}${terms.leadSd ? `, give or take ${spanInWords(terms.leadSd * bucketDays)}` : ""}, and the next chance to order is ${spanInWords(terms.review * bucketDays)} later. It should sell about ${rounded(Number(covered.toPrecision(3)))} in that time.`,
          safety > 0
            ? `The min of ${exact(min)} adds about ${exact(safety)} of safety stock, for how far its ${pattern} sales have strayed from the forecast${terms.leadSd ? ", and for late deliveries" : ""}.`
            : `The min of ${exact(min)} needs no safety stock on top of that.`,
          lot > 1
            ? `The max of ${exact(max)} makes each order ${exact(lot)} or more, for the packs, the least order or the cost of ordering.`
            : `Each review tops it up to ${exact(max)}.`,
          `It should fill ${percent(expectedFillRate)} of its own demand.${isShared ? " The goal is shared, so stock goes first where it is surest to sell." : ""}`,
        ];
  return [
    ...why,
    override && `You set its min to ${exact(override.min)} and its max to ${exact(override.max)}.`,
    terms.onHand !== undefined &&
      `With ${exact(terms.onHand + terms.allocated)} on hand${terms.allocated ? `, of which ${exact(terms.allocated)} allocated,` : ""} and ${exact(terms.onOrder)} on order, order ${orderNow ? exact(orderNow) : "nothing"} today.`,
    beforeMinimum !== undefined &&
      `By its levels alone that would be ${exact(beforeMinimum)}, but its supplier has a minimum.`,
    ownOrder !== undefined && `You changed that order to ${exact(ownOrder)}.`,
  ].filter((sentence) => typeof sentence === "string");
}
