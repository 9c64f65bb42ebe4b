import { InputError } from "../../common/errors";
import { counted, quoted } from "../../common/format";
import { keyOf } from "../../reading/cells/codes";
import { asValue, type Cell, type Grid, headingOf, isBlank } from "../../sheet/cells";
import { isPlanned, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import type { KeptCell } from "../carry-over/kept-cells";
import { arrivalOf } from "./order-sheet";

const SHORTEST_MONTH = 28;
const KEY_HEADINGS = ["Item", "Order"];

/** A line of the order list whose quantity the planner has typed over. */
interface TypedOrder {
  item: string;
  location: string;
  /** A cleared cell is 0. */
  typed: Cell;
  /** What the line said when it was written. */
  line: Record<string, Cell>;
}

export interface WrittenOrders {
  headings: string[];
  typed: TypedOrder[];
}

/** Reads the order list's sheet back. */
export function readOrders(cells: Grid): WrittenOrders {
  const top = cells.findIndex(
    (row) => row.includes("Suggested") || KEY_HEADINGS.every((heading) => row.includes(heading)),
  );
  const headings = (cells[top] ?? []).map(headingOf);
  const lost = top >= 0 && KEY_HEADINGS.find((heading) => !headings.includes(heading));
  if (lost)
    throw new InputError(
      `The order list has lost its heading ${quoted(lost)}. Put it back, so that your quantities can be kept.`,
    );
  const typed = cells
    .slice(top + 1)
    .map((row) =>
      Object.fromEntries(headings.map((heading, column): [string, Cell] => [heading, row[column]]).reverse()),
    )
    .filter(({ Suggested, Order }) => typeof Suggested === "number" && Order !== Suggested)
    .map((line) => ({
      item: String(asValue(line.Item)),
      location: String(asValue(line.Location)),
      typed: isBlank(line.Order) ? 0 : line.Order,
      line,
    }));
  return { headings, typed };
}

/** Once the stock has moved or a review has passed, the line is a new order, and last time's quantity would be wrong. */
function isSameOrder(view: PlanView, row: ViewRow | undefined, { line }: TypedOrder): boolean {
  if (!row || !isPlanned(row)) return false;
  const { terms, orderNow } = row.planned;
  return (
    line.Suggested === orderNow &&
    line["On hand"] === terms.onHand! + terms.allocated &&
    line["On order"] === terms.onOrder &&
    Math.abs(arrivalOf(view, row) - Number(line.Arrives)) < terms.review * Math.min(SHORTEST_MONTH, view.bucketDays)
  );
}

/** Gives rows the quantities that were typed for them, where those still hold. The others are to be kept aside. */
export function withTypedOrders(
  view: PlanView,
  { typed }: WrittenOrders,
): { view: PlanView; dropped: KeptCell[]; sentences: string[] } {
  const rows = new Map(view.rows.map((row) => [row.key, row]));
  const own = new Map<ViewRow, number>();
  const dropped: KeptCell[] = [];
  for (const order of typed) {
    const row = rows.get(keyOf([order.item, order.location]));
    const isQuantity = typeof order.typed === "number" && order.typed >= 0;
    if (isQuantity && isSameOrder(view, row, order)) own.set(row!, order.typed as number);
    else
      dropped.push({
        item: [order.item, order.location].filter(Boolean).join(", "),
        column: "Order",
        content: asValue(order.typed),
        reason: isQuantity ? "The order has been worked out anew" : "It is not a quantity",
      });
  }
  return {
    view: { ...view, rows: view.rows.map((row) => (own.has(row) ? { ...row, ownOrder: own.get(row) } : row)) },
    dropped,
    sentences: own.size ? [`Your own quantity stands on ${counted(own.size, "line")} of the order list.`] : [],
  };
}
