import { groupsOf, sumOver } from "../../common/lists";
import type { SupplierRecord } from "../../reading/orders/supplier-records";
import type { Layout } from "../../sheet/layout";
import { isPlanned, type PlanView } from "../../studies/plan/plan-view";
import { compareCodes } from "../../studies/shipments/shelves";
import { stockMeasure } from "../plan/figures";
import { aboutOf } from "../plan/letterhead";
import type { PlanReport } from "../plan/plan-report";
import { staleSentences } from "../plan/sentences";
import { DATE, ONE_DECIMAL, PERCENTAGE, WHOLE } from "../style/formats";
import { NOTE_WIDTH, SheetBuilder } from "../style/sheet-builder";
import { supplierName } from "./columns";
import { leftOutSentences, minimumNote, type TodaysOrder, todaysOrders } from "./todays-orders";

const LEAD_TIMES =
  "Days count from order to receipt. The deviation is that of one item's deliveries. Stock for lateness is what the same fill rate would not need if every delivery took just the lead time.";

export interface SupplierLateness extends Partial<SupplierRecord> {
  supplier: string;
  /** The mean lead time and deviation that its rows are planned with, in days. */
  planned?: number;
  plannedDeviation?: number;
  /** The value of the stock that is held because its lead times vary. */
  stockValue: number;
}

/** The suppliers that have receipts, or a lead time that varies. */
export function latenessBySupplier({ rows, suppliers }: PlanView): SupplierLateness[] {
  const groups = groupsOf(
    rows.filter(isPlanned).filter(({ planned }) => !planned.replacedBy),
    ({ supplier }) => supplier,
  );
  const records = new Map(suppliers.map((record) => [record.supplier, record]));
  return [...new Set([...groups.keys(), ...records.keys()])]
    .sort(compareCodes)
    .map((supplier): SupplierLateness => {
      const own = groups.get(supplier) ?? [];
      const meanOf = (name: "leadTimeDays" | "leadTimeSdDays"): number | undefined =>
        own.length ? sumOver(own, ({ planned }) => planned[name]) / own.length : undefined;
      return {
        ...records.get(supplier),
        supplier,
        planned: meanOf("leadTimeDays"),
        plannedDeviation: meanOf("leadTimeSdDays"),
        stockValue: sumOver(own, ({ planned }) => planned.lateUnits * planned.terms.unitCost),
      };
    })
    .filter(({ receipts, plannedDeviation }) => receipts ?? plannedDeviation);
}

function firstRunOut({ today }: PlanView, lines: TodaysOrder["lines"]): number | undefined {
  const days = lines.reduce((least, { row }) => Math.min(least, row.planned!.daysToRunOut ?? Infinity), Infinity);
  return days < Infinity ? today + days : undefined;
}

/** Today's order to each supplier, and how each has delivered. */
export function suppliersLayout(report: PlanReport): Layout {
  const { view, letterhead } = report;
  const { format } = stockMeasure(view, letterhead.currency);
  const [orders, lateness] = [todaysOrders(report), latenessBySupplier(view)];
  const worth = view.hasPrices ? "Value" : "Units";
  const sheet = new SheetBuilder();
  sheet.title("Suppliers", aboutOf(view, letterhead));
  sheet.say([...staleSentences(view), ...leftOutSentences(report)], "warning");
  sheet.keyFigures(() => [
    { label: "Orders today", value: orders.filter(({ lines }) => lines.length).length, format: WHOLE },
    { label: worth, value: table.sum(worth), format },
    ...(lateness.length
      ? [{ label: "Stock for lateness", value: sumOver(lateness, ({ stockValue }) => stockValue), format }]
      : []),
  ]);
  if (lateness.length) {
    sheet.heading("How they deliver");
    sheet.say([LEAD_TIMES], "note");
    const days = { format: ONE_DECIMAL, width: 62 };
    sheet.table<SupplierLateness>(
      "SupplierLeadTimes",
      [
        { heading: "Supplier", isKey: true, of: ({ supplier }) => supplierName(view, supplier) },
        { heading: "Receipts", format: WHOLE, of: ({ receipts }) => receipts ?? 0 },
        { heading: "Promised days", ...days, of: ({ promised }) => promised },
        { heading: "Real days", ...days, of: ({ real }) => real },
        { heading: "Deviation", ...days, of: ({ deviation, plannedDeviation }) => deviation ?? plannedDeviation },
        { heading: "On time", format: PERCENTAGE, of: ({ onTime }) => onTime },
        { heading: "Days in the plan", ...days, of: ({ planned }) => planned },
        { heading: "Stock for lateness", format, width: 62, of: ({ stockValue }) => stockValue },
      ],
      lateness,
    );
  }
  sheet.heading(orders.length ? "Today's orders" : "No order is due today");
  const table = sheet.table<TodaysOrder>(
    "SupplierOrders",
    [
      { heading: "Supplier", isKey: true, of: ({ supplier }) => supplierName(view, supplier) },
      { heading: "Location", isKey: true, of: ({ location }) => location, isWanted: view.hasLocations },
      { heading: "Lines", format: WHOLE, of: ({ lines }) => lines.length },
      { heading: worth, format, of: ({ value }) => value, isMarked: ({ problem }) => !!problem },
      { heading: "Minimum", format, of: ({ minimum }) => minimum || "" },
      { heading: "Topped up by", format, of: ({ added }) => added || "" },
      { heading: "Held back", format, of: ({ held }) => held || "" },
      {
        heading: "Short by",
        format,
        of: ({ value, minimum }) => (value > 0 && minimum > value ? minimum - value : ""),
      },
      { heading: "First runs out", format: DATE, of: ({ lines }) => firstRunOut(view, lines) },
      { heading: "Note", width: NOTE_WIDTH, of: (order) => minimumNote(view, order, letterhead.currency) },
    ],
    orders,
  );
  return sheet.finish("Suppliers");
}
