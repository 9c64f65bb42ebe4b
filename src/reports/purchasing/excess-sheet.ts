import { counted } from "../../common/format";
import { sumOver } from "../../common/lists";
import { activityOf } from "../../demand/history";
import { wholeDays } from "../../planning/run-out";
import type { Layout } from "../../sheet/layout";
import { isPlanned, levelsOf, type PlannedViewRow, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import { isForSeason } from "../plan/attention";
import { stockMeasure } from "../plan/figures";
import { aboutOf } from "../plan/letterhead";
import type { PlanReport } from "../plan/plan-report";
import { staleSentences, stockInWords } from "../plan/sentences";
import { moneyFormat, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import { rowColumns } from "./columns";

/** With no sale for this long, stock is dead. */
const DEAD_DAYS = 182;
const ABOUT =
  "Excess is the stock on hand and on order, less what is allocated, beyond the max and one lot. Dead stock has not sold for half a year, or is no longer expected to sell. Stock for a season will sell when that comes.";
const KINDS = ["Excess", "Dead", "Never sold", "For a season"] as const;

export interface Excess {
  row: ViewRow;
  kind: (typeof KINDS)[number];
  onHand: number;
  onOrder: number;
  units: number;
  /** Undefined where the plan has prices, and this row has none. */
  unitCost?: number;
  daysSinceSale?: number;
  /** How long its stock and orders last. */
  days?: number;
}

function excessOfRow({ bucketDays, hasPrices }: PlanView, row: PlannedViewRow): Excess | [] {
  const { excessUnits: units, terms, history, forecast, coverWithOrders } = row.planned;
  if (!(units! >= 1)) return [];
  const hasSold = history.some((sold) => sold > 0);
  const daysSinceSale = hasSold
    ? Math.round((history.length - 1 - activityOf(history).lastSale) * bucketDays)
    : undefined;
  const days = wholeDays(coverWithOrders, bucketDays);
  const isDead = daysSinceSale! >= DEAD_DAYS || days === undefined;
  const isPriced = !hasPrices || !row.findings.some(({ code }) => code === "noPrice");
  return {
    row,
    kind:
      !hasSold && forecast === 0
        ? "Never sold"
        : isForSeason(row, bucketDays)
          ? "For a season"
          : isDead && (daysSinceSale || !forecast)
            ? "Dead"
            : "Excess",
    onHand: terms.onHand! + terms.allocated,
    onOrder: terms.openOrders ? sumOver(terms.openOrders, ({ quantity }) => quantity) : terms.onOrder,
    units: units!,
    unitCost: isPriced ? terms.unitCost : undefined,
    daysSinceSale,
    days,
  };
}

const valueOf = ({ units, unitCost = 0 }: Excess): number => units * unitCost;

/** The largest value first. */
export function excessLinesOf(view: PlanView): Excess[] {
  const unsold = view.unsold.map((row): Excess => {
    const { onHand, onOrder, excess, unitCost } = row.stock;
    return { row, kind: "Never sold", onHand, onOrder, units: excess, unitCost: view.hasPrices ? unitCost : 1 };
  });
  return [
    ...view.rows.filter(isPlanned).flatMap((row) => excessOfRow(view, row)),
    ...unsold.filter(({ units }) => units > 0),
  ].sort((first, second) => valueOf(second) - valueOf(first) || second.units - first.units);
}

export function excessSentences(view: PlanView, currency: string = ""): string[] {
  const lines = excessLinesOf(view).filter(({ kind }) => kind !== "For a season");
  if (lines.length === 0) return [];
  const rows = counted(lines.length, view.hasLocations ? "row" : "item");
  return [`Excess or dead: ${stockInWords(view, sumOver(lines, valueOf), currency)}, in ${rows}.`];
}

/** Excess and dead stock, with stock that has never sold. */
export function excessLayout({ view, letterhead }: PlanReport): Layout {
  const lines = excessLinesOf(view);
  const { format } = stockMeasure(view, letterhead.currency);
  const unpriced = lines.filter(({ unitCost }) => unitCost === undefined).length;
  const unknown = view.rows.filter(({ planned }) => planned?.excessUnits === undefined).length;
  const sheet = new SheetBuilder();
  sheet.title("Excess and dead stock", aboutOf(view, letterhead));
  sheet.say(
    [
      ...staleSentences(view),
      ...(unpriced ? [`The values leave out ${counted(unpriced, "row")} with no cost or price.`] : []),
      ...(unknown ? [`This leaves out ${counted(unknown, "row")} whose stock or plan is not known.`] : []),
    ],
    "warning",
  );
  sheet.keyFigures(() => [
    { label: "In all", value: table.sum(view.hasPrices ? "Value" : "Excess"), format },
    ...KINDS.filter((kind) => lines.some((line) => line.kind === kind)).map((label) => ({
      label,
      value: sumOver(lines, (line) => (line.kind === label ? valueOf(line) : 0)),
      format,
    })),
  ]);
  sheet.say([lines.length ? ABOUT : "No row has stock beyond its max and one lot."], "note");
  const table = sheet.table<Excess>(
    "ExcessStock",
    [
      ...rowColumns<Excess>(view),
      { heading: "Kind", of: ({ kind }) => kind },
      { heading: "Excess", format: WHOLE, of: ({ units }) => units },
      {
        heading: "Unit cost",
        format: moneyFormat(letterhead.currency),
        of: ({ unitCost }) => unitCost,
        isWanted: view.hasPrices,
      },
      { heading: "Value", format, of: (line) => line.unitCost && valueOf(line), isWanted: view.hasPrices },
      { heading: "On hand", format: WHOLE, of: ({ onHand }) => onHand },
      {
        heading: "On order",
        format: WHOLE,
        of: ({ onOrder }) => onOrder,
        isMarked: ({ onOrder, kind }) => onOrder > 0 && kind !== "For a season",
      },
      { heading: "Max", format: WHOLE, of: ({ row }) => levelsOf(row)?.max },
      { heading: "Days these last", width: 62, format: WHOLE, of: ({ days }) => days },
      { heading: "Days since a sale", width: 62, format: WHOLE, of: ({ daysSinceSale }) => daysSinceSale },
    ],
    lines,
  );
  sheet.totals(table, ["Excess", "Value"]);
  return sheet.finish("Excess stock");
}
