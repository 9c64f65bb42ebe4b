import { counted, exact, percent, rounded } from "../../common/format";
import { sumOver } from "../../common/lists";
import { DAYS_PER_YEAR } from "../../demand/calendar";
import { type BacktestView, isPlanned, namingTables, type PlannedViewRow, type PlanView } from "../../studies/plan/plan-view";

/** A back-test that is more than this under the promise is pointed out. */
const CLEAR_MISS = 0.02;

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
export function stockInWords({ hasPrices }: PlanView, value: number): string {
  return hasPrices ? `stock worth ${rounded(Math.round(value))}` : `${rounded(Math.round(value))} units of stock`;
}

export function orderSentence(view: PlanView): string {
  if (!view.isStockGiven) return 'For today\'s orders, add a column or a second table with "On hand".';
  if (!view.hasStock) return "There are no orders, since no row's stock is known. The notes say why.";
  const known = view.rows.filter(isPlanned).filter(({ planned }) => planned.orderNow !== undefined);
  const due = known.filter(({ planned }) => planned.orderNow);
  const value = sumOver(due, ({ planned }) => planned.orderNow! * planned.terms.unitCost);
  const unknown = view.rows.length - known.length;
  const none = unknown ? `No order is due for ${counted(known.length, "row")}.` : "Nothing needs ordering today.";
  const orders = due.length ? `Today, order ${counted(due.length, "line")}: ${stockInWords(view, value)}.` : none;
  return unknown ? `${orders} That leaves out ${counted(unknown, "row")} whose stock or plan is not known.` : orders;
}

/** What was assumed in reading the tables, and could change the plan. */
export function readingDoubts({ account }: PlanView): string[] {
  return namingTables(account.findings).flatMap(({ severity, code, message }) =>
    severity === "info" || code === "similarCode" ? [] : message,
  );
}

/** That the sales are old. It comes before anything else is said. */
export const staleSentences = ({ account }: PlanView): string[] => (account.stale ? [account.stale.message] : []);

/** What the plan needs, what to order, and what it leaves out. */
export function planSentences(view: PlanView): string[] {
  const rows = view.rows.filter(isPlanned);
  const salesOf = ({ planned }: PlannedViewRow): number => planned.terms.price * planned.forecast;
  const fillRate = sumOver(rows, (row) => salesOf(row) * row.planned.expectedFillRate) / sumOver(rows, salesOf);
  const leads = new Set(rows.map(({ planned }) => planned.terms.lead));
  const lead =
    leads.size > 1 ? "each item's lead time" : `a lead time of ${spanInWords([...leads][0] * view.bucketDays)}`;
  const stock = stockInWords(
    view,
    sumOver(rows, ({ planned }) => planned.expectedStockValue),
  );
  const failed = view.rows.length - rows.length;
  const overridden = view.rows.filter(({ override }) => override).length;
  const isOutOfReach = rows.some(({ findings }) => findings.some(({ code }) => code === "outOfReach"));
  return [
    Number.isNaN(fillRate)
      ? "None of these items still sells, so none needs stock."
      : `To fill ${percent(fillRate)} of demand with ${lead}, hold ${stock} on average.`,
    isOutOfReach && "The goal cannot be met in full within the limits that you gave.",
    orderSentence(view),
    failed > 0 && `${exact(failed)} of ${counted(view.rows.length, "row")} cannot be planned. Their notes say why.`,
    overridden > 0 &&
      `You set the levels of ${counted(overridden, "row")}. The orders follow your levels, and the other figures the plan's.`,
  ].filter((sentence) => typeof sentence === "string");
}

export function backtestSentences(view: PlanView, { lines, days, note }: BacktestView): string[] {
  const subjects = {
    plan: `Over the last ${spanInWords(days)}, planning this way`,
    textbook: "The textbook formula",
    current: "Your current levels",
  };
  const sentences = lines
    .filter(({ group }) => group === "all")
    .flatMap(({ policy, fillRate, promisedFillRate = 0, stockValue }) => {
      if (fillRate === undefined) return `${subjects[policy]} would have met no demand, since there was none.`;
      const miss = policy === "plan" && fillRate < promisedFillRate - CLEAR_MISS;
      const achieved = `${subjects[policy]} would have filled ${percent(fillRate)}, with ${stockInWords(view, stockValue)}.`;
      return miss
        ? [achieved, `That is short of the ${percent(promisedFillRate)} promised, so consider a higher target.`]
        : achieved;
    });
  return note ? [...sentences, note] : sentences;
}

/** Why one row's levels are what they are. */
export function rowSentences({ bucketDays, settings }: PlanView, { planned, override }: PlannedViewRow): string[] {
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
          `An order takes ${spanInWords(terms.lead * bucketDays)}, and the next chance to order is ${spanInWords(terms.review * bucketDays)} later. It should sell about ${rounded(Number(covered.toPrecision(3)))} in that time.`,
          safety > 0
            ? `The min of ${exact(min)} adds about ${exact(safety)} of safety stock, for how far its ${pattern} sales have strayed from the forecast.`
            : `The min of ${exact(min)} needs no safety stock on top of that.`,
          lot > 1
            ? `The max of ${exact(max)} makes each order ${exact(lot)} or more, for the packs, the least order or the cost of ordering.`
            : "The max is just above it, so each review replaces what has sold.",
          `It should fill ${percent(expectedFillRate)} of its own demand.${isShared ? " The goal is shared, so stock goes first where it is surest to sell." : ""}`,
        ];
  return [
    ...why,
    override && `You set its min to ${exact(override.min)} and its max to ${exact(override.max)}.`,
    terms.onHand !== undefined &&
      `With ${exact(terms.onHand + terms.allocated)} on hand${terms.allocated ? `, of which ${exact(terms.allocated)} allocated,` : ""} and ${exact(terms.onOrder)} on order, order ${orderNow ? exact(orderNow) : "nothing"} today.`,
  ].filter((sentence) => typeof sentence === "string");
}
