// These pages go to another company. So each is put together from that supplier's own rows alone: no note, selling
// price, stock or other supplier is copied into it.
import { groupsOf, sumOver } from "../../common/lists";
import { dateInWords, dateText } from "../../demand/calendar";
import { keyOf } from "../../reading/cells/codes";
import type { Layout } from "../../sheet/layout";
import { isPlanned, type PlanView } from "../../studies/plan/plan-view";
import { compareCodes } from "../../studies/shipments/shelves";
import { arrivalOf, costFormat } from "../plan/order-sheet";
import type { PlanReport } from "../plan/plan-report";
import { DATE, moneyFormat, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import { monthColumns, monthHeadings, type Months, type ScheduledRow, scheduledRows } from "./months-sheet";
import type { PlacedLine } from "./placed-sheet";
import { placedToday, todaysOrders } from "./todays-orders";

/** More lines than this would be too small to read on one page. */
const LINES_PER_PAGE = 45;

/** The one vendor of rows that name no supplier has an empty name. */
export function suppliersOf({ rows }: PlanView): string[] {
  return [...new Set(rows.filter(isPlanned).map(({ supplier }) => supplier))].sort(compareCodes);
}

/** Today's lines, each with the number of its supplier's order. A second order of one day gets a number of its own. */
export function linesToPlace(report: PlanReport): PlacedLine[] {
  const { view, placed = [], placedElsewhere = [] } = report;
  const suppliers = suppliersOf(view);
  const taken = new Set([...placed, ...placedElsewhere].map(({ reference }) => reference));
  return todaysOrders(report).flatMap(({ supplier, lines }) => {
    const first = `PO-${dateText(view.today).replaceAll("-", "")}-${suppliers.indexOf(supplier) + 1}`;
    let reference = first;
    for (let count = 2; taken.has(reference); count++) reference = `${first}-${count}`;
    return lines.flatMap(({ row, quantity }) => {
      if (!isPlanned(row)) return [];
      const { onHand, allocated, onOrder, openOrders } = row.planned.terms;
      return {
        reference,
        supplier,
        item: row.item,
        location: row.location,
        quantity,
        ordered: view.today,
        due: arrivalOf(view, row),
        onHand: onHand! + allocated,
        onOrder: openOrders ? sumOver(openOrders, (order) => order.quantity) : onOrder,
      };
    });
  });
}

function addressOf({ view, letterhead }: PlanReport, supplier: string): string[] {
  return [supplier && `To ${supplier}`, letterhead.company && `From ${letterhead.company}`, dateInWords(view.today)];
}

function purchaseOrderLayout(report: PlanReport, supplier: string, placed: readonly PlacedLine[]): Layout {
  const { view, letterhead } = report;
  const { currency } = letterhead;
  const rows = new Map(view.rows.filter((row) => row.supplier === supplier).map((row) => [row.key, row]));
  const lines = placed.map((line) => {
    const { description = "", planned } = rows.get(keyOf([line.item, line.location])) ?? {};
    // A price that stands in for the cost may be the selling price.
    // The supplier is asked for what it promises, and not for what it usually takes.
    const due = line.due - (planned?.terms.delayInLeadDays ?? 0);
    const { packSize = 1 } = planned?.terms ?? {};
    return {
      ...line,
      due,
      packSize,
      description,
      unitCost: planned?.terms.hasCost ? planned.terms.unitCost : undefined,
    };
  });
  type Line = (typeof lines)[number];
  const costs = lines.flatMap(({ unitCost }) => unitCost ?? []);
  const sheet = new SheetBuilder();
  sheet.title(`Purchase order ${lines.at(0)?.reference ?? ""}`.trim(), [
    ...addressOf(report, supplier),
    costs.length && currency ? `Money in ${currency}` : "",
  ]);
  sheet.keyFigures(() => [
    ...(costs.length
      ? [
          {
            label: costs.length < lines.length ? "Value of the priced lines" : "Total value",
            value: table.sum("Value"),
            format: moneyFormat(currency),
          },
        ]
      : []),
    { label: "Units", value: table.sum("Quantity"), format: WHOLE },
    { label: "Lines", value: lines.length, format: WHOLE },
  ]);
  sheet.say(
    [
      lines.length
        ? "Quantities are in units of stock, and not in packs or boxes. Please confirm them, and the dates."
        : "Nothing is ordered today.",
    ],
    "note",
  );
  const table = sheet.table<Line>(
    "PurchaseOrder",
    [
      { heading: "Item", isKey: true, of: ({ item }) => item },
      {
        heading: "Description",
        of: ({ description }) => description,
        isWanted: lines.some(({ description }) => description),
      },
      { heading: "Deliver to", isKey: true, of: ({ location }) => location, isWanted: view.hasLocations },
      { heading: "Deliver by", format: DATE, of: ({ due }) => due },
      {
        heading: "Pack",
        format: WHOLE,
        of: ({ packSize }) => packSize,
        isWanted: lines.some(({ packSize }) => packSize > 1),
      },
      { heading: "Quantity", format: WHOLE, of: ({ quantity }) => quantity },
      {
        heading: "Unit cost",
        format: costFormat(costs, currency),
        of: ({ unitCost }) => unitCost,
        isWanted: costs.length > 0,
      },
      {
        heading: "Value",
        format: moneyFormat(currency),
        of: ({ quantity, unitCost }, cell) =>
          unitCost && { formula: "={0}*{1}", areas: [cell("Quantity"), cell("Unit cost")], value: quantity * unitCost },
        isWanted: costs.length > 0,
      },
    ],
    lines,
  );
  sheet.totals(table, ["Quantity", "Value"]);
  return sheet.finish(supplier ? `PO ${supplier}` : "Purchase order", { isOnePage: lines.length <= LINES_PER_PAGE });
}

/** A page for each of `suppliers`. Once today's lines have been marked as ordered, it shows those. */
export function purchaseOrderLayouts(report: PlanReport, suppliers: readonly string[]): Layout[] {
  const [fresh, marked] = [linesToPlace(report), placedToday(report)].map((lines) =>
    groupsOf(lines, ({ supplier }) => supplier),
  );
  return suppliers.map((supplier) => {
    const own = marked.get(supplier) ?? [];
    return purchaseOrderLayout(
      report,
      supplier,
      fresh.get(supplier) ?? own.filter(({ reference }) => reference === own.at(-1)!.reference),
    );
  });
}

/** For each of `suppliers`: the units that it can expect to be asked for, by item and month, over all locations. */
export function orderForecastLayouts(report: PlanReport, months: Months, suppliers: readonly string[]): Layout[] {
  const bySupplier = groupsOf(scheduledRows(report, months), ({ row }) => row.supplier);
  const unitsOf = (own: readonly ScheduledRow[]): number =>
    sumOver(own, ({ figures }) => sumOver(figures.orders, Number));
  return suppliers.map((supplier) => {
    const items = [...groupsOf(bySupplier.get(supplier) ?? [], ({ row }) => row.item).values()]
      .filter(unitsOf)
      .sort(([first], [second]) => compareCodes(first.row.item, second.row.item));
    const sheet = new SheetBuilder();
    sheet.title("Forecast of orders", [...addressOf(report, supplier), "Quantities in units"]);
    sheet.keyFigures(() => [
      { label: "Units", value: table.sum("In all"), format: WHOLE },
      { label: "Items", value: items.length, format: WHOLE },
    ]);
    const together = report.view.hasLocations ? ", for all locations together" : "";
    sheet.say(
      [
        `What we expect to order, by the month of the order${together}. It includes today's order, and no earlier one. It is a forecast, and not an order.`,
      ],
      "note",
    );
    const table = sheet.table<ScheduledRow[]>(
      "OrderForecast",
      [
        { heading: "Item", isKey: true, of: ([{ row }]) => row.item },
        {
          heading: "Description",
          of: ([{ row }]) => row.description,
          isWanted: items.some(([{ row }]) => row.description),
        },
        ...monthColumns<ScheduledRow[]>(months, WHOLE, (own, month) =>
          sumOver(own, ({ figures }) => figures.orders[month]),
        ),
        { heading: "In all", format: WHOLE, of: unitsOf },
      ],
      items,
      { hasAxis: true },
    );
    sheet.totals(table, [...monthHeadings(months), "In all"]);
    return sheet.finish(supplier ? `Forecast ${supplier}` : "Forecast of orders");
  });
}
