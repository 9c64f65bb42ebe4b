import { isProblem } from "../../common/errors";
import { fact } from "../../common/findings";
import { counted } from "../../common/format";
import { sumOver } from "../../common/lists";
import { bucketName, bucketOf, firstDayOf } from "../../demand/calendar";
import type { DemandEvent } from "../../demand/events";
import { emptyStretches } from "../../demand/past-stock";
import { zeros } from "../../numerics/arrays";
import type { Account } from "../account";
import { eventNameOf, OUT_OF_STOCK } from "../events/event-lines";
import type { SalesRow } from "../plan-rows";
import { inputsOf, type Joined } from "../row-inputs";
import type { Timeline } from "../sales/timeline";
import type { JoinedOrders } from "./joined-orders";

/** A row that has had no stock for longer, and has none on order, has more likely left the range. */
const DELISTED_DAYS = 91;

/** What a row has sold since the last bucket of its history. */
export function soldAfter({ demand, laterUnits = 0 }: SalesRow, known: number): number {
  return laterUnits + (isProblem(demand) ? 0 : sumOver(demand.slice(known), (units) => units || 0));
}

/** The stock-outs that each row's receipts, sales and stock on hand show. `isAwaited` says that a row has open orders. */
export function pastStockOuts(
  { byRow, lines }: JoinedOrders,
  tables: Joined,
  { calendar, known }: Timeline,
  isAwaited: (row: SalesRow) => boolean,
  account: Account,
): Map<SalesRow, DemandEvent[]> {
  const found = new Map<SalesRow, DemandEvent[]>();
  const firstReceipt = lines.reduce((first, { received = Infinity }) => Math.min(first, received), Infinity);
  if (firstReceipt === Infinity) return found;
  const { rows, bucketDays } = tables.sales;
  const buckets = new Map<number, number>();
  const bucketAt = (day: number): number => buckets.get(day) ?? buckets.set(day, bucketOf(calendar!, day)).get(day)!;
  const naming = {
    kind: "soldOut",
    name: eventNameOf(OUT_OF_STOCK),
    label: OUT_OF_STOCK,
    value: NaN,
    scope: 3,
  } as const;
  let total = 0;
  for (const row of rows) {
    const { onHand, onOrder, backorderFraction } = inputsOf(tables, row);
    if (row.kind !== "item" || isProblem(row.demand) || typeof onHand !== "number" || backorderFraction === 1) continue;
    const [sales, inflows] = [row.demand.slice(0, known), zeros(known + 1)];
    for (const { received, arrived } of byRow.get(row) ?? [])
      if (received !== undefined && bucketAt(received) >= 0) inflows[Math.min(known, bucketAt(received))] += arrived;
    const firstSale = sales.findIndex((units) => units > 0);
    // What came before the table's first receipt is not known.
    const first = Math.max(firstSale, bucketAt(firstReceipt) - 1);
    const isKept = isAwaited(row) || !!onOrder || onHand > 0;
    const stretches = emptyStretches(sales, inflows, onHand + soldAfter(row, known) - inflows[known], first).filter(
      ({ from, to }) => isKept || to < known || (to - from) * bucketDays <= DELISTED_DAYS,
    );
    if (firstSale < 0 || stretches.length === 0) continue;
    total += sumOver(stretches, ({ from, to }) => to - from);
    found.set(
      row,
      stretches.map(({ from, to }) => ({
        ...naming,
        from,
        to,
        firstDay: firstDayOf(calendar!, from),
        lastDay: firstDayOf(calendar!, to) - 1,
      })),
    );
  }
  if (total)
    account.say(
      fact(
        "pastStockOuts",
        `by the receipts, the sales and the stock on hand, ${counted(found.size, "row")} ended ${counted(total, bucketName(bucketDays))} in all with none. Demand is taken to have been higher then.`,
      ),
    );
  return found;
}
