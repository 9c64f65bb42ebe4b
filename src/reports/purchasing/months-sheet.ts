import { counted, exact } from "../../common/format";
import { groupsOf, rangeOf, sumOver } from "../../common/lists";
import { dateOf } from "../../demand/calendar";
import { keyOf } from "../../reading/cells/codes";
import { area, type Layout } from "../../sheet/layout";
import type { Outlook } from "../../studies/plan/outlook";
import { isPlanned, type PlannedViewRow } from "../../studies/plan/plan-view";
import type { ScheduleFigures } from "../../studies/plan/schedule-table";
import { compareCodes } from "../../studies/shipments/shelves";
import { stockMeasure } from "../plan/figures";
import { aboutOf } from "../plan/letterhead";
import type { PlanReport } from "../plan/plan-report";
import { staleSentences } from "../plan/sentences";
import { periodHeading } from "../plan/typed-forecasts";
import { type Column, SheetBuilder } from "../style/sheet-builder";
import { hasSuppliers, supplierName } from "./columns";
import { placedToday } from "./todays-orders";

const ABOUT =
  "If demand comes as forecast and deliveries on time. Purchases count in the month of their order, and deliveries include what is on order now. Stock is that at the month's end. Later orders are not gathered to meet a supplier's minimum.";
const MONTH_WIDTH = 70;
const CHART = { rows: 14, columns: 7 };

export type Months = Required<Outlook>;

export interface ScheduledRow {
  row: PlannedViewRow;
  figures: ScheduleFigures;
}

/** Today's orders count among the first month's, whether or not they have been marked as ordered. */
export function scheduledRows(report: PlanReport, months: Months): ScheduledRow[] {
  const marked = groupsOf(placedToday(report), ({ item, location }) => keyOf([item, location]));
  return report.view.rows.flatMap((row, position) => {
    const figures = months.rows[position];
    if (!isPlanned(row) || !figures) return [];
    const today = sumOver(marked.get(row.key) ?? [], ({ quantity }) => quantity);
    return { row, figures: { ...figures, orders: figures.orders.map((units, month) => units + (month ? 0 : today)) } };
  });
}

/** A month that has begun is headed as its rest. */
export function monthHeadings({ days }: Months): string[] {
  return days
    .slice(0, -1)
    .map((day) => `${dateOf(day).getUTCDate() > 1 ? "Rest of " : ""}${periodHeading("month", day)}`);
}

export function monthColumns<Line>(
  months: Months,
  format: string,
  of: (line: Line, month: number) => number,
): Column<Line>[] {
  return monthHeadings(months).map((heading, month) => ({
    heading,
    format,
    width: MONTH_WIDTH,
    of: (line) => of(line, month),
  }));
}

function valueOf(rows: readonly ScheduledRow[], name: "orders" | "arrivals" | "stock", month: number): number {
  return sumOver(rows, ({ row: { planned }, figures }) => Math.max(0, figures[name][month]) * planned.terms.unitCost);
}

/** Purchases and stock value by month and supplier. */
export function monthsLayout(report: PlanReport, months: Months): Layout {
  const { view, letterhead } = report;
  const { format } = stockMeasure(view, letterhead.currency);
  const [rows, headings] = [scheduledRows(report, months), monthHeadings(months)];
  const unknown = view.rows.length - rows.length;
  const [onHand, onOrder] = (["onHand", "onOrder"] as const).map((name) =>
    sumOver(view.unsold, ({ stock }) => stock[name]),
  );
  const unsold = `It leaves out the items with no sales, which have ${counted(onHand, "unit")} on hand and ${exact(onOrder)} on order.`;
  const sheet = new SheetBuilder([110, ...headings.map(() => MONTH_WIDTH)]);
  sheet.title("The months ahead", aboutOf(view, letterhead));
  sheet.say(
    [
      ...staleSentences(view),
      ...(unknown ? [`This leaves out ${counted(unknown, "row")} whose stock or plan is not known.`] : []),
    ],
    "warning",
  );
  sheet.keyFigures(() => [
    { label: "Purchases", value: table.sum("Purchases"), format },
    { label: "Deliveries", value: table.sum("Deliveries"), format },
    { label: "Stock at the end", value: valueOf(rows, "stock", headings.length - 1), format },
  ]);
  sheet.say([ABOUT], "note");
  if (view.unsold.length) sheet.say([unsold], onOrder ? "warning" : "note");
  const table = sheet.table<number>(
    "Months",
    [
      { heading: "Month", of: (month) => headings[month] },
      { heading: "Purchases", format, of: (month) => valueOf(rows, "orders", month) },
      { heading: "Deliveries", format, of: (month) => valueOf(rows, "arrivals", month) },
      { heading: "Stock", format, of: (month) => valueOf(rows, "stock", month) },
    ],
    rangeOf(0, headings.length),
  );
  sheet.chart({
    kind: "column",
    title: "Purchases and stock by month",
    xTitle: "Month",
    yTitle: view.hasPrices ? "Value" : "Units",
    series: ["Purchases", "Stock"].map((name) => ({ name, x: table.column("Month"), y: table.column(name) })),
    place: area(sheet.row + 1, 0, CHART.rows, CHART.columns),
  });
  sheet.row += 1 + CHART.rows;
  const groups = [...groupsOf(rows, ({ row }) => row.supplier)].sort(([first], [second]) =>
    compareCodes(first, second),
  );
  type Group = (typeof groups)[number];
  for (const [name, title] of hasSuppliers(view)
    ? ([
        ["orders", "Purchases"],
        ["stock", "Stock"],
      ] as const)
    : []) {
    sheet.heading(`${title} by supplier`);
    const columns: Column<Group>[] = [
      { heading: "Supplier", isKey: true, of: ([supplier]) => supplierName(view, supplier) },
      ...monthColumns<Group>(months, format, ([, own], month) => valueOf(own, name, month)),
      {
        heading: "In all",
        format,
        of: ([, own]) => headings.reduce((sum, _, month) => sum + valueOf(own, name, month), 0),
        isWanted: name === "orders",
      },
    ];
    sheet.table(`${title}BySupplier`, columns, groups, { hasAxis: true });
  }
  return sheet.finish("Months ahead");
}
