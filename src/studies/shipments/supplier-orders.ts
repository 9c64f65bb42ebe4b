import { type Finding, warning } from "../../common/findings";
import { exact, percent, rounded } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import { meetLeastValues } from "../../planning/shipments/least-value";
import { type Shelf, shortageChance } from "../../planning/shipments/shelf";
import { keyOf, visibleCode } from "../../reading/cells/codes";
import { orderOf, type Outcomes, type RowOutcome } from "../plan/outcomes";
import { compareCodes, inFixedOrder, shelfOf } from "./shelves";

/** A top-up of this many reviews' demand is told as that. */
const LARGE_TOP_UP = 4;

/** Today's order to one supplier, for one location. */
export interface SupplierOrder<Row> {
  supplier: string;
  location: string;
  lines: { row: Row; quantity: number }[];
  value: number;
  /** 0 if it has none. */
  minimum: number;
  /** The value that was held back, or added, to keep the minimum. */
  held: number;
  added: number;
  /** Why it goes under its minimum, or why that is not known. */
  problem?: Finding;
}

const minimumOf = ({ planned }: RowOutcome): number => planned?.shipping.terms?.minOrderValue ?? 0;

function changeFinding(shelf: Shelf, order: number): Finding {
  const reviews = (order - shelf.order) / (shelf.forecast * shelf.terms.review);
  const size = reviews >= LARGE_TOP_UP ? ` That is the demand of about ${exact(Math.round(reviews))} reviews.` : "";
  const least = `minOrderValue (${exact(shelf.shipping.minOrderValue)})`;
  return order > shelf.order
    ? warning("toppedUp", `by ${exact(order - shelf.order)}, which will sell soonest, to reach ${least}.${size}`)
    : warning(
        "heldBack",
        `${exact(shelf.order)} can wait for the next review, since the order was under ${least}. The chance of a shortage is ${percent(shortageChance(shelf, 0))}.`,
      );
}

/** Changes today's orders so that each supplier's is worth its minimum, or waits. */
export function withMinimums<View extends Outcomes>(view: View): View {
  if (!view.rows.some(minimumOf)) return view;
  const rowOf = new Map<Shelf, RowOutcome>();
  for (const row of view.rows) {
    const shelf = shelfOf(row, view.hasLocations);
    if ("terms" in shelf) rowOf.set(shelf, row);
  }
  const changed = new Map<RowOutcome, RowOutcome>();
  for (const [shelf, orderNow] of meetLeastValues(inFixedOrder(rowOf.keys()))) {
    const row = rowOf.get(shelf)!;
    const findings = [changeFinding(shelf, orderNow), ...row.findings];
    changed.set(row, { ...row, findings, beforeMinimum: shelf.order, planned: { ...row.planned!, orderNow } });
  }
  return { ...view, rows: view.rows.map((row) => changed.get(row) ?? row) };
}

function underMinimum(rows: readonly RowOutcome[], value: number, minimum: number): Finding | undefined {
  if (value === 0 || value >= minimum * (1 - 1e-9)) return undefined;
  const valueBy = (units: (row: RowOutcome) => number | undefined): number =>
    sumOver(rows, (row) => (units(row) ?? 0) * row.planned!.terms.unitCost);
  const reason =
    valueBy(orderOf) > value * (1 + 1e-9)
      ? "since not all of it can be sent"
      : rows.some(({ ownOrder }) => ownOrder !== undefined)
        ? "with your own quantities"
        : "but it can neither wait nor be topped up";
  return warning(
    "underMinimum",
    `the order is worth ${rounded(value)}, and minOrderValue is ${exact(minimum)}, ${reason}.`,
  );
}

/** By supplier and location. `quantityOf` gives what goes for a row. Those with nothing to order or to wait are left out. */
export function supplierOrdersOf<Row extends RowOutcome>(
  all: readonly Row[],
  quantityOf: (row: Row) => number | undefined,
): SupplierOrder<Row>[] {
  const groups = groupsOf(
    all.filter(({ planned }) => planned),
    ({ supplier, location }) => keyOf([supplier, location]),
  );
  const orders = [...groups.values()].map((rows): SupplierOrder<Row> => {
    const lines = rows.map((row) => ({ row, quantity: quantityOf(row) ?? 0 })).filter(({ quantity }) => quantity > 0);
    const value = sumOver(lines, ({ row, quantity }) => quantity * row.planned!.terms.unitCost);
    const change = (sign: number): number =>
      sumOver(
        rows,
        ({ planned, beforeMinimum }) =>
          Math.max(0, sign * (planned!.orderNow! - beforeMinimum!) || 0) * planned!.terms.unitCost,
      );
    const minimum = rows.reduce((most, row) => Math.max(most, minimumOf(row)), 0);
    const unread = rows.find((row) => orderOf(row) && !row.planned!.shipping.terms)?.planned!.shipping.findings[0];
    return {
      supplier: rows[0].supplier,
      location: visibleCode(rows[0].location),
      lines: lines.sort((first, second) => compareCodes(String(first.row.item), String(second.row.item))),
      value,
      minimum,
      held: change(-1),
      added: change(1),
      problem: unread ?? underMinimum(rows, value, minimum),
    };
  });
  return orders
    .filter(({ lines, held, problem }) => lines.length > 0 || held > 0 || problem)
    .sort(
      (first, second) => compareCodes(first.supplier, second.supplier) || compareCodes(first.location, second.location),
    );
}
