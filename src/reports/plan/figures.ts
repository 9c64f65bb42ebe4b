import { exact } from "../../common/format";
import { sumOver } from "../../common/lists";
import type { BacktestLine } from "../../planning/backtest";
import type { ChartLayout } from "../../sheet/layout";
import type { BacktestView, PlanView } from "../../studies/plan/plan-view";
import { moneyFormat, moneyText, PERCENTAGE, percentageText, WHOLE } from "../style/formats";
import type { KeyFigure } from "../style/sheet-builder";
import { dueRows, expectedFillRate, expectedStock, orderValue } from "./sentences";

// The figures that lead both the summary and the pane.

export const POLICY_LABELS = { plan: "This plan", current: "Current levels", textbook: "Textbook formula" };

/** With no prices, stock is counted in units. */
export function stockMeasure(
  { hasPrices }: PlanView,
  currency: string,
): { format: string; text(value: number): string } {
  const sign = hasPrices ? currency : "";
  return { format: moneyFormat(sign, WHOLE), text: (value) => moneyText(sign, value) };
}

export function planFigures(view: PlanView, currency: string): (KeyFigure & { text: string })[] {
  const { format, text } = stockMeasure(view, currency);
  const stock = (label: string, inUnits: string, value: number): KeyFigure & { text: string } => ({
    label: view.hasPrices ? label : inUnits,
    value,
    format,
    text: text(value),
  });
  const [fillRate, lines] = [expectedFillRate(view), dueRows(view).length];
  const onHand = sumOver(view.rows, ({ planned }) =>
    planned?.terms.onHand === undefined
      ? 0
      : Math.max(0, planned.terms.onHand + planned.terms.allocated) * planned.terms.unitCost,
  );
  return [
    Number.isNaN(fillRate)
      ? { label: "Expected fill rate", value: "No sales", text: "No sales" }
      : { label: "Expected fill rate", value: fillRate, format: PERCENTAGE, text: percentageText(fillRate) },
    stock("Average stock", "Average units", expectedStock(view)),
    ...(view.hasStock
      ? [
          stock("Stock now", "Units now", onHand),
          stock("To order today", "Units to order", orderValue(view)),
          { label: "Lines to order", value: lines, format: WHOLE, text: exact(lines) },
        ]
      : []),
  ];
}

/** The plan, the current levels and the textbook, over all rows. */
export function comparisonOf({ lines }: BacktestView): BacktestLine[] {
  return Object.keys(POLICY_LABELS).flatMap((name) =>
    lines.filter(({ policy, group }) => policy === name && group === "all"),
  );
}

export function curveChart({ hasPrices }: PlanView): Omit<ChartLayout, "series" | "place"> {
  return {
    kind: "line",
    title: "What each fill rate needs",
    xTitle: "Fill rate (%)",
    xMaximum: 100,
    yTitle: hasPrices ? "Stock value" : "Units of stock",
  };
}
