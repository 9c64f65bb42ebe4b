import { bucketName, dateOf } from "../../demand/calendar";
import type { Outlook } from "../../studies/plan/outlook";
import type { PlannedViewRow, PlanView } from "../../studies/plan/plan-view";

/** One row's projected stock. Its first point is today, and each later one the start of a bucket. */
export interface StockChart {
  labels: string[];
  stock: number[];
  /** What has come since the point before: of the open orders, and of those still to be placed. Null for nothing. */
  open: (number | null)[];
  planned: (number | null)[];
}

/** Undefined for a row whose stock is not known. */
export function stockChart(view: PlanView, row: PlannedViewRow, { days, rows }: Outlook): StockChart | undefined {
  const figures = rows[view.rows.indexOf(row)];
  if (!figures) return undefined;
  const { onHand, openOrders } = row.planned.terms;
  let undated = openOrders ? 0 : row.planned.terms.onOrder;
  const open = figures.arrivals.map((units, bucket) => {
    const isDue = ({ dueDay }: { dueDay?: number }): boolean =>
      dueDay! < days![bucket + 1] && (bucket === 0 || dueDay! >= days![bucket]);
    const dated = (openOrders ?? []).filter(isDue).reduce((sum, { quantity }) => sum + quantity, 0);
    const part = Math.min(units, dated + undated);
    undated -= Math.min(undated, part);
    return part;
  });
  const labelOf = (point: number): string =>
    days
      ? dateOf(days[point]).toLocaleDateString("en-GB", {
          day: "numeric",
          month: "short",
          year: "2-digit",
          timeZone: "UTC",
        })
      : `${bucketName(view.bucketDays)} ${point}`;
  const stock = [onHand!, ...figures.stock];
  return {
    labels: stock.map((_, point) => labelOf(point)),
    stock,
    open: [null, ...open.map((units) => units || null)],
    planned: [null, ...figures.arrivals.map((units, bucket) => units - open[bucket] || null)],
  };
}
