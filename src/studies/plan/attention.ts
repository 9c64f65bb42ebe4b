import type { FindingCode } from "../../common/findings";
import { exact } from "../../common/format";
import { seriesOf } from "../../forecasting/series";
import { isPlanned, type PlannedViewRow, type PlanView, type ViewRow } from "./plan-view";
import { spanInWords } from "./sentences";

const MOST_ROWS = 20;
/** Rows that fail often fail for one reason, and must not crowd out the rest. */
const MOST_FAILED = 5;
/** Stock of more than this many times the most that the levels bring in is too much. */
const FAR_OVER_MAX = 2;

export interface Attention {
  row: ViewRow;
  /** The value of the sales or the stock in question. Undefined for a row that has no plan. */
  stake?: number;
  problem: string;
  action: string;
}

type Concern = Pick<Attention, "problem" | "action"> & { units: number };

function stockConcerns({ planned, override }: PlannedViewRow, bucketDays: number): Concern[] {
  const { terms, forecast, orderNow, orderUpToLevel } = planned;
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
  if (position <= FAR_OVER_MAX * top + 1) return [];
  return [
    {
      units: position - top,
      problem: `It has ${exact(position)} on hand and on order, against a max of ${exact(max)}.`,
      action: terms.onOrder
        ? "Cancel or put off what is on order."
        : "Order no more. Move it, return it or mark it down.",
    },
  ];
}

function noteConcerns({ planned, findings }: PlannedViewRow): Concern[] {
  const { terms, forecast, history, expectedFillRate, orderUpToLevel } = planned;
  const horizon = terms.lead + terms.review;
  const unmet = (1 - expectedFillRate) * forecast * horizon;
  const advice: Partial<Record<FindingCode, [units: () => number, action: string]>> = {
    stopped: [() => seriesOf(history).mean * horizon, "If it was only out of stock, set its levels yourself."],
    freakOrder: [
      () => seriesOf(history).freak!.units - orderUpToLevel,
      "If that customer will order again, ask them for notice.",
    ],
    newItem: [() => forecast * horizon, "Check the forecast against what you expect of it."],
    limitedByCapacity: [() => unmet, "Give it more room, or deliver more often."],
    limitedByLeastOrder: [
      () => Math.max(terms.packSize, terms.minOrderQuantity),
      "Ask for a smaller order, or sell it to order.",
    ],
    noPrice: [() => forecast * horizon, "Add its price."],
  };
  return findings.flatMap(({ code, message }) => {
    const [units, action] = advice[code] ?? [];
    return units && action ? { units: units(), problem: message, action } : [];
  });
}

/** The rows that most need a planner, by the money at stake. */
export function attentionOf({ rows, bucketDays }: PlanView): Attention[] {
  const failed = rows
    .filter((row) => !isPlanned(row))
    .slice(0, MOST_FAILED)
    .map((row) => ({ row, problem: row.findings[0].message, action: "Correct it, and plan again." }));
  const ranked = rows.filter(isPlanned).flatMap((row) =>
    [...stockConcerns(row, bucketDays), ...noteConcerns(row)]
      .filter(({ units }) => units > 0)
      .sort((first, second) => second.units - first.units)
      .slice(0, 1)
      .map(({ units, ...concern }) => ({ row, stake: units * row.planned.terms.price, ...concern })),
  );
  return [...failed, ...ranked.sort((first, second) => second.stake - first.stake)].slice(0, MOST_ROWS);
}
