import { counted, firstFew } from "../../common/format";
import { withLabels } from "../../common/labels";
import { sumOver } from "../../common/lists";
import { keyOf } from "../../reading/cells/codes";
import { misfitOf, orderOf } from "../../studies/plan/outcomes";
import type { OwnChoices } from "../../studies/plan/outlook";
import { nameOf, PANE_LABELS, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import { type SupplierOrder, supplierOrdersOf } from "../../studies/shipments/supplier-orders";
import type { PlanReport } from "../plan/plan-report";
import { stockMeasure } from "../plan/figures";
import { supplierName } from "./columns";
import type { PlacedLine } from "./placed-sheet";

export type TodaysOrder = SupplierOrder<ViewRow>;
type Ordering = Pick<PlanReport, "view" | "shipments">;

/** What is really ordered for a row: what the shipments send, or else its order, if that can be placed. */
function quantitiesOf({ shipments }: Ordering): (row: ViewRow) => number {
  const sent = shipments && new Map(shipments.deliveries.map(({ row, sent: units }) => [row, units]));
  return (row) => (sent ? sent.get(row) : row.planned?.shipping.terms && !misfitOf(row) ? orderOf(row) : 0) ?? 0;
}

export const todaysOrders = (report: Ordering): TodaysOrder[] =>
  supplierOrdersOf(report.view.rows, quantitiesOf(report));

/** The lines that have been marked as ordered today, and stand. */
export function placedToday({ view, placed = [] }: PlanReport): PlacedLine[] {
  return placed.filter(({ ordered, quantity, hasStatus }) => ordered === view.today && quantity > 0 && !hasStatus);
}

/** Who has just marked less than was suggested has declined the rest, and any top-up of that. They become typed zeros. */
export function withRestDeclined(view: PlanView, lines: readonly PlacedLine[]): PlanView {
  const marked = lines.filter(({ ordered }) => ordered === view.today);
  if (marked.length === 0) return view;
  const keys = new Set(marked.map(({ item, location }) => keyOf([item, location])));
  const suppliers = new Set(marked.map(({ supplier }) => supplier));
  const isRest = (row: ViewRow): boolean =>
    !!row.planned?.orderNow && (keys.has(row.key) || (row.beforeMinimum === 0 && suppliers.has(row.supplier)));
  return { ...view, rows: view.rows.map((row) => (isRest(row) ? { ...row, ownOrder: 0 } : row)) };
}

/** Says so, if another plan of the workbook awaits rows that this one would order. */
export function elsewhereWarnings({ view, placedElsewhere = [] }: PlanReport): string[] {
  const due = new Set(view.rows.filter(orderOf).map(({ key }) => key));
  const { length } = placedElsewhere.filter(
    (line) => !line.hasStatus && line.due > view.today && due.has(keyOf([line.item, line.location])),
  );
  return length
    ? [
        `Another plan in this workbook has ${counted(length, "line")} of these items marked as ordered, and this plan does not count ${length > 1 ? "them" : "it"}. Unless your tables do, update that plan instead.`,
      ]
    : [];
}

/** What the schedule is to follow in place of the plan. */
export function ownChoices(report: Ordering): OwnChoices {
  const quantityOf = quantitiesOf(report);
  return report.view.rows.map((row) => ({
    levels: row.override,
    order: orderOf(row) === undefined ? undefined : quantityOf(row),
  }));
}

/** The rows of the order list that no purchase order has. */
export function leftOutSentences(report: Ordering, suppliers?: readonly string[]): string[] {
  const quantityOf = quantitiesOf(report);
  const left = report.view.rows.filter(
    (row) => orderOf(row) && !quantityOf(row) && (!suppliers || suppliers.includes(row.supplier)),
  );
  return left.length
    ? [
        `${counted(left.length, "line")} of the order list cannot go as ${left.length > 1 ? "they are, and are" : "it is, and is"} left out: ${firstFew(left.map(nameOf))}.`,
      ]
    : [];
}

export function orderName(view: PlanView, { supplier, location }: TodaysOrder): string {
  return supplierName(view, supplier) + (location && ` for ${location}`);
}

/** How an order stands to its minimum. Empty if it has none. */
export function minimumNote(view: PlanView, order: TodaysOrder, currency: string): string {
  const { problem, held, added, minimum, value } = order;
  const { text } = stockMeasure(view, currency);
  if (problem) return withLabels(problem.message, PANE_LABELS);
  if (value === 0) return `Held back: ${text(held)} is under the minimum, and can wait for the next review.`;
  if (added > 0) return `Topped up by ${text(added)}, with what will sell soonest.`;
  return minimum ? "It meets the minimum." : "";
}

/** The orders that go under their minimum, or whose minimum cannot be read. */
export function minimumWarnings(report: Ordering, currency: string = ""): string[] {
  const faulty = todaysOrders(report).filter(
    ({ problem }) => problem && (problem.code === "underMinimum" || problem.place?.input === "minOrderValue"),
  );
  const told = faulty
    .slice(0, 3)
    .map((order) => `${orderName(report.view, order)}. ${minimumNote(report.view, order, currency)}`);
  return faulty.length > told.length
    ? [...told, `And likewise ${counted(faulty.length - told.length, "more order")}.`]
    : told;
}

/** What the minimums have done to today's orders. */
export function minimumSentences(report: Ordering, currency: string = ""): string[] {
  const orders = todaysOrders(report);
  const { text } = stockMeasure(report.view, currency);
  const [added, held] = [
    orders.filter((order) => order.added > 0),
    orders.filter((order) => order.held > 0 && !order.value),
  ];
  const names = (some: TodaysOrder[]): string =>
    firstFew(
      some.map((order) => orderName(report.view, order)),
      3,
    );
  return [
    added.length > 0 &&
      `Topped up by ${text(sumOver(added, (order) => order.added))} to reach a minimum: ${names(added)}.`,
    held.length > 0 &&
      `Held back, since ${text(sumOver(held, (order) => order.held))} is under a minimum and can wait: ${names(held)}.`,
  ].filter((sentence) => sentence !== false);
}
