import { type FindingCode, titleOf } from "../../common/findings";
import { exact, rounded } from "../../common/format";
import { withLabels } from "../../common/labels";
import { sumOver } from "../../common/lists";
import { bucketName, DAYS_PER_YEAR } from "../../demand/calendar";
import { meanBetween } from "../../demand/history";
import { type Series, seriesOf } from "../../forecasting/series";
import { timeScaleOf } from "../../forecasting/time-scale";
import { meanWhileSelling } from "../../planning/history-findings";
import { misfitOf, orderOf } from "../../studies/plan/outcomes";
import { isPlanned, PANE_LABELS, type PlannedViewRow, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import { spanInWords } from "./sentences";

const MOST_ROWS = 20;
/** Rows that fail often fail for one reason, and must not crowd out the rest. */
const MOST_FAILED = 5;
/** A forecast of this many times a row's usual sales is a peak. */
const PEAK = 1.5;
/** Stock of more than this many times the most that the levels bring in is too much. */
const FAR_OVER_MAX = 2;
/** Unless a season will sell it within this many days. */
const DAYS_TO_SEASON = 182;

/** With these it is stock that is at stake, and with the other notes sales. */
const STOCK_AT_STAKE: FindingCode[] = ["aboveHistory", "aboveRecent", "largeOrders", "limitedByLeastOrder"];

export interface Attention {
  row: ViewRow;
  /** The value of the sales or the stock in question. Undefined for a row that has no plan. */
  stake?: number;
  /** A few words for the problem. */
  kind: string;
  problem: string;
  action: string;
}

type Concern = Omit<Attention, "row" | "stake"> & { units: number; code?: FindingCode; isStock?: boolean };

function runOutAdvice(row: PlannedViewRow): string {
  const order = orderOf(row);
  if (misfitOf(row)) return "Correct your quantity on the order list, and ask for a faster delivery.";
  if (order) return `Order ${exact(order)} today, and ask for a faster delivery.`;
  if (row.planned.orderNow) return `You have dropped its order of ${exact(row.planned.orderNow)}.`;
  return row.planned.terms.onOrder ? "Ask for a faster delivery." : "Nothing is on order. Check its levels and limits.";
}

/** Its stock will sell far sooner than at today's pace. */
export function isForSeason(
  { planned: { terms, forecast, daysOfCover = Infinity } }: PlannedViewRow,
  bucketDays: number,
): boolean {
  return daysOfCover < Math.min(DAYS_TO_SEASON, ((terms.onHand! / forecast) * bucketDays) / FAR_OVER_MAX);
}

function stockConcerns(row: PlannedViewRow, bucketDays: number): Concern[] {
  const { planned, override } = row;
  const { terms, forecast, orderUpToLevel, daysToRunOut, loss } = planned;
  if (terms.onHand === undefined) return [];
  const position = terms.onHand + terms.onOrder;
  const isLate = loss && daysToRunOut! < Math.round(terms.lead * bucketDays);
  const short = Math.max(planned.leadDemand - position, isLate ? loss.expected : 0);
  if (short >= 1) {
    const days = daysToRunOut ?? Math.floor((position / forecast) * bucketDays + 1e-6);
    const when = (loss ? terms.onHand : position) > 0 ? `in about ${spanInWords(Math.max(1, days))}` : "now";
    return [
      {
        kind: "Runs out",
        units: short,
        problem: `It runs out ${when}, before a new order can arrive.`,
        action: runOutAdvice(row),
      },
    ];
  }
  const max = override?.max ?? orderUpToLevel;
  const top = max && max + Math.max(terms.packSize, terms.minOrderQuantity) - 1;
  if (position <= FAR_OVER_MAX * top + 1 || isForSeason(row, bucketDays)) return [];
  return [
    {
      kind: "Too much stock",
      units: position - top,
      isStock: true,
      problem: `It has ${exact(position)} on hand and on order${terms.allocated ? " and not allocated" : ""}, against a max of ${exact(max)}.`,
      action: terms.onOrder
        ? "Cancel or put off what is on order."
        : "Order no more. Move it, return it or mark it down.",
    },
  ];
}

function noteConcerns({ planned, findings }: PlannedViewRow, bucketDays: number): Concern[] {
  const { terms, forecast, history, expectedFillRate, reorderPoint, orderUpToLevel, orderNow } = planned;
  const series = (): Series => seriesOf(history, timeScaleOf(bucketDays));
  const horizon = terms.lead + terms.review;
  const unmet = (1 - expectedFillRate) * forecast * horizon;
  const advice: Partial<Record<FindingCode, [units: () => number, action: string]>> = {
    // Nothing in the row's past supports such a level, so all of it is in doubt.
    aboveHistory: [() => orderUpToLevel, "Check the levels against what you expect to sell."],
    aboveRecent: [
      () => reorderPoint - forecast * horizon,
      "If those sales will not come again, set its levels yourself.",
    ],
    maybeStockOut: [() => meanWhileSelling(series()) * horizon, "If it was out of stock, add that as an event."],
    stopped: [() => series().mean * horizon, "If it was only out of stock, add that as an event."],
    noRecentSales: [() => forecast * horizon, "If it is no longer sold, add that as an event."],
    sellingOut: [() => forecast * horizon, "Check whether it runs out before its deliveries."],
    levelShift: [() => forecast * horizon, "If the change will not last, set its levels yourself."],
    backordersWait: [() => -(terms.onHand! + terms.onOrder + orderNow!), "Order them specially, or tell the customer."],
    freakOrder: [
      // It would go unmet, if it came again before the levels can change.
      () => (sumOver(series().outliers, ({ units }) => Math.max(0, units - orderUpToLevel)) * horizon) / history.length,
      "If that customer will order again, ask them for notice.",
    ],
    largeOrders: [() => reorderPoint, "If those customers give notice, leave their orders out of the sales."],
    forecastTooHigh: [() => forecast * horizon, "Check the forecast against what you expect of it."],
    newItem: [() => forecast * horizon, "Check the forecast against what you expect of it."],
    lowFillRate: [() => unmet, "Or set its levels yourself."],
    limitedByCapacity: [() => unmet, "Give it more room, or deliver more often."],
    limitedByLeastOrder: [
      () => Math.max(terms.packSize, terms.minOrderQuantity),
      "Ask for a smaller order, or sell it to order.",
    ],
    eventNotLearnt: [() => forecast * horizon, "Until then it is not stocked for."],
    eventOversized: [() => forecast * horizon, "Check the forecast against what you expect of it."],
    eventLeftOut: [() => forecast * horizon, "Correct the events."],
    eventContradicted: [() => forecast * horizon, "Correct the event."],
    linkLeftOut: [() => forecast * horizon, "Correct the code."],
    longStockOut: [() => forecast * horizon, "If it is no longer sold, add that as an event."],
    unitOfMeasure: [() => forecast * horizon, "Give both in one unit."],
    stockNotKnown: [() => forecast * horizon, "Until then it gets no order."],
    overdue: [
      () => sumOver(terms.openOrders ?? [], ({ quantity, isOverdue }) => (isOverdue ? quantity : 0)),
      "Chase it. If it has come or will not, close its line.",
    ],
    usuallyLate: [() => (forecast * terms.delayDays) / bucketDays, "Ask the supplier to confirm the date."],
    otherSupplier: [() => forecast * horizon, "Give its supplier in the stock table."],
    leadTimeLearnt: [() => forecast * terms.review, "Check it, or give its lead time."],
    shortDelivery: [() => forecast * horizon, "Check with the supplier."],
    partMarked: [() => forecast * horizon, "Check what is still to come."],
    notInTables: [() => forecast * horizon, "Check that the order was placed."],
    onOrderDiffers: [() => forecast * horizon, "Export the stock and the orders on the same day."],
    leadTimeDiffers: [() => forecast * terms.review, "Correct it, or leave it empty to use the receipts."],
    rowsLeftOut: [() => forecast * horizon, "Correct that line."],
    noPrice: [() => forecast * horizon, "Add its price."],
  };
  return findings.flatMap(({ code, message }) => {
    const [units, action] = advice[code] ?? [];
    if (!units || !action) return [];
    const kind = withLabels(titleOf(code), PANE_LABELS);
    const detail = message.replace(`${kind}: `, "");
    const isStock = STOCK_AT_STAKE.includes(code);
    return { kind, code, units: units(), isStock, problem: detail[0].toUpperCase() + detail.slice(1), action };
  });
}

/** Stock that is bought for a peak is left over if the peak ends sooner than the forecast expects. */
function peakConcerns({ planned, override }: PlannedViewRow, bucketDays: number): Concern[] {
  const { history, forecast, orderUpToLevel } = planned;
  const yearAgo = history.length - Math.round(DAYS_PER_YEAR / bucketDays);
  const from = Math.max(
    yearAgo,
    history.findIndex((units) => units > 0),
    0,
  );
  const usual = meanBetween(history, from, history.length);
  if (override || planned.eventFactor >= PEAK || !(usual > 0 && forecast >= PEAK * usual)) return [];
  const about = (units: number): string => rounded(Number(units.toPrecision(2)));
  return [
    {
      kind: "Stocked for a peak",
      units: orderUpToLevel * (1 - usual / forecast),
      isStock: true,
      problem: `Its max of ${exact(orderUpToLevel)} is for about ${about(forecast)} a ${bucketName(bucketDays)}, where it usually sells ${about(usual)}.`,
      action: "If the peak is about to end, set its levels yourself.",
    },
  ];
}

function byStake(first: Attention, second: Attention): number {
  return second.stake! - first.stake!;
}

/**
 * The rows that most need a planner, by the money at stake. Before them come those with no plan, and the largest of
 * the levels that nothing in their row's past supports, which is the likeliest wrong number.
 */
export function attentionOf({ rows, bucketDays }: PlanView): Attention[] {
  const failed = rows
    .filter((row) => !isPlanned(row))
    .slice(0, MOST_FAILED)
    .map((row) => ({ row, kind: "No plan", problem: row.findings[0].message, action: "Correct it, and plan again." }));
  const ranked = rows.filter(isPlanned).flatMap((row) =>
    [stockConcerns, noteConcerns, peakConcerns]
      .flatMap((concernsOf) => concernsOf(row, bucketDays))
      .map(({ units, isStock, ...concern }) => ({
        ...concern,
        row,
        stake: units * row.planned.terms[isStock ? "unitCost" : "price"],
      }))
      .filter(({ stake }) => stake > 0)
      .sort(byStake)
      .slice(0, 1),
  );
  const far = ranked.sort(byStake).findIndex(({ code }) => code === "aboveHistory");
  return [...failed, ...(far < 0 ? [] : ranked.splice(far, 1)), ...ranked].slice(0, MOST_ROWS);
}
