import { noteOf } from "../../common/findings";
import { sumOver } from "../../common/lists";
import type { Value } from "../../models/description";
import { type Block, type Layout, line } from "../../sheet/layout";
import { isPlanned, type PlannedViewRow, type PlanView } from "../../studies/plan/plan-view";
import { orderSentence, staleSentences } from "./sentences";

const TABLE_ROW = 3;
const WHOLE = "#,##0";
const BEFORE_LIMITS = "These orders come before the vendor's stock and the loads. The shipments say what to send.";

interface Column {
  heading: string;
  width: number;
  format?: string;
  of(row: PlannedViewRow): Value;
  /** It is left out of a plan for which this is false. */
  isWanted?: boolean;
}

/** How long the stock on hand and on order lasts, in buckets. */
function coverOf({ planned: { terms, forecast } }: PlannedViewRow): number {
  const position = terms.onHand! + terms.onOrder;
  return position > 0 ? position / forecast : 0;
}

const valueOf = ({ planned }: PlannedViewRow): number => planned.orderNow! * planned.terms.unitCost;

/** Only what to order. The row whose stock falls furthest short of its lead time comes first. */
export function orderLayout(view: PlanView): Layout {
  const slackOf = (row: PlannedViewRow): number => coverOf(row) - row.planned.terms.lead;
  const rows = view.rows
    .filter(isPlanned)
    .filter(({ planned }) => planned.orderNow)
    .sort((first, second) => slackOf(first) - slackOf(second) || valueOf(second) - valueOf(first));
  const daysOf = (row: PlannedViewRow): Value =>
    coverOf(row) < Infinity ? Math.floor(coverOf(row) * view.bucketDays) : "";
  const all: Column[] = [
    { heading: "Item", width: 90, of: ({ item }) => item },
    { heading: "Location", width: 90, of: ({ location }) => location, isWanted: view.hasLocations },
    {
      heading: "Description",
      width: 190,
      of: ({ description }) => description,
      isWanted: rows.some(({ description }) => description),
    },
    { heading: "Order", width: 60, format: WHOLE, of: ({ planned }) => planned.orderNow! },
    { heading: "Value", width: 75, format: "#,##0.00", of: valueOf, isWanted: view.hasPrices },
    {
      heading: "On hand",
      width: 70,
      format: WHOLE,
      of: ({ planned }) => planned.terms.onHand! + planned.terms.allocated,
    },
    {
      heading: "Allocated",
      width: 70,
      format: WHOLE,
      of: ({ planned }) => planned.terms.allocated,
      isWanted: rows.some(({ planned }) => planned.terms.allocated),
    },
    { heading: "On order", width: 70, format: WHOLE, of: ({ planned }) => planned.terms.onOrder },
    { heading: "Days these last", width: 100, format: WHOLE, of: daysOf },
    {
      heading: "Note",
      width: 300,
      of: ({ override, findings }) => `${override ? "By your own levels. " : ""}${noteOf(findings)}`.trim(),
    },
  ];
  const columns = all.filter(({ isWanted = true }) => isWanted);
  const columnFormats = columns.map(({ format = "General" }) => format);
  const totals = columns.map(({ heading, of }, index) =>
    heading === "Order" || heading === "Value" ? sumOver(rows, (row) => Number(of(row))) : index ? "" : "Total",
  );
  const cells = [columns.map(({ heading }) => heading), ...rows.map((row) => columns.map(({ of }) => of(row)))];
  const table: Block[] = [
    { row: TABLE_ROW, column: 0, cells, tableName: "Orders", columnFormats },
    { row: TABLE_ROW + cells.length + 1, column: 0, cells: [totals], style: "heading", columnFormats },
  ];
  return {
    name: "Order list",
    blocks: [
      line(0, "What to order today, most urgent first", "title"),
      line(1, [...staleSentences(view), orderSentence(view)].join(" "), "heading"),
      ...(view.hasShippingInputs && view.hasStock ? [line(2, BEFORE_LIMITS, "note")] : []),
      ...(rows.length ? table : []),
    ],
    charts: [],
    widths: columns.map(({ width }) => width),
  };
}
