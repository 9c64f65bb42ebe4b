import type { FindingCode } from "../../common/findings";
import { exact } from "../../common/format";
import { type Series, seriesOf } from "../../forecasting/series";
import { timeScaleOf } from "../../forecasting/time-scale";
import { meanWhileSelling } from "../../planning/history-findings";
import { mostSoldIn } from "../../planning/level-findings";
import { isPlanned, type PlannedViewRow, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import { spanInWords } from "./sentences";

const MOST_ROWS = 20;
/** Rows that fail often fail for one reason, and must not crowd out the rest. */
const MOST_FAILED = 5;
/** Nor must levels far above a row's own sales, which a lumpy catalogue has many of. */
const MOST_FAR_ABOVE = 10;
/** Stock of more than this many times the most that the levels bring in is too much. */
const FAR_OVER_MAX = 2;
/** Unless a season will sell it within this many days. */
const DAYS_TO_SEASON = 182;

export interface Attention {
  row: ViewRow;
  /** The value of the sales or the stock in question. Undefined for a row that has no plan. */
  stake?: number;
  problem: string;
  action: string;
}

type Concern = Pick<Attention, "problem" | "action"> & { units: number; code?: FindingCode; isStock?: boolean };

function stockConcerns({ planned, override }: PlannedViewRow, bucketDays: number): Concern[] {
  const { terms, forecast, orderNow, orderUpToLevel, daysOfCover = Infinity } = planned;
  if (terms.onHand === undefined) return [];
  const position = terms.onHand + terms.onOrder;
  const short = forecast * terms.lead - position;
  if (short >= 1) {
    const when =
      position > 0 ? `in about ${spanInWords(Math.max(1, Math.round((position / forecast) * bucketDays)))}` : "now";
    const order = orderNow ? `Order ${exact(orderNow)} today, and ask` : "Ask";
    return [
      {
        units: short,
        problem: `It runs out ${when}, before a new order can arrive.`,
        action: `${order} for a faster delivery.`,
      },
    ];
  }
  const max = override?.max ?? orderUpToLevel;
  const top = max && max + Math.max(terms.packSize, terms.minOrderQuantity) - 1;
  const daysAtPace = (terms.onHand / forecast) * bucketDays;
  const isForSeason = daysOfCover < Math.min(DAYS_TO_SEASON, daysAtPace / FAR_OVER_MAX);
  if (position <= FAR_OVER_MAX * top + 1 || isForSeason) return [];
  return [
    {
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
    aboveHistory: [
      () => reorderPoint - mostSoldIn(history, horizon),
      "Check the levels against what you expect to sell.",
    ],
    aboveRecent: [
      () => reorderPoint - forecast * horizon,
      "If those sales will not come again, set its levels yourself.",
    ],
    maybeStockOut: [() => meanWhileSelling(series()) * horizon, "If it was out of stock, set its levels yourself."],
    stopped: [() => series().mean * horizon, "If it was only out of stock, set its levels yourself."],
    noRecentSales: [() => forecast * horizon, "If it is no longer sold, set its levels to 0."],
    sellingOut: [() => forecast * horizon, "Check whether it runs out before its deliveries."],
    levelShift: [() => forecast * horizon, "If the change will not last, set its levels yourself."],
    backordersWait: [() => -(terms.onHand! + terms.onOrder + orderNow!), "Order them specially, or tell the customer."],
    freakOrder: [
      () => Math.max(...series().outliers.map(({ units }) => units)) - orderUpToLevel,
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
    unitOfMeasure: [() => forecast * horizon, "Give both in one unit."],
    stockNotKnown: [() => forecast * horizon, "Until then it gets no order."],
    noPrice: [() => forecast * horizon, "Add its price."],
  };
  return findings.flatMap(({ code, message }) => {
    const [units, action] = advice[code] ?? [];
    return units && action ? { code, units: units(), problem: message, action } : [];
  });
}

function byStake(first: Attention, second: Attention): number {
  return second.stake! - first.stake!;
}

/** A level that nothing in the row's past supports is the likeliest wrong number, so it comes first. */
function byUrgency(first: Attention & Concern, second: Attention & Concern): number {
  const rank = ({ code }: Concern): number => Number(code === "aboveHistory");
  return rank(second) - rank(first) || byStake(first, second);
}

/** The rows that most need a planner, by the money at stake. */
export function attentionOf({ rows, bucketDays }: PlanView): Attention[] {
  const failed = rows
    .filter((row) => !isPlanned(row))
    .slice(0, MOST_FAILED)
    .map((row) => ({ row, problem: row.findings[0].message, action: "Correct it, and plan again." }));
  const ranked = rows.filter(isPlanned).flatMap((row) =>
    [...stockConcerns(row, bucketDays), ...noteConcerns(row, bucketDays)]
      .filter(({ units }) => units > 0)
      .map((concern) => ({
        ...concern,
        row,
        stake: concern.units * row.planned.terms[concern.isStock ? "unitCost" : "price"],
      }))
      .sort(byUrgency)
      .slice(0, 1),
  );
  const first = ranked.sort(byUrgency).splice(0, MOST_FAR_ABOVE);
  return [...failed, ...first, ...ranked.sort(byStake)].slice(0, MOST_ROWS);
}
