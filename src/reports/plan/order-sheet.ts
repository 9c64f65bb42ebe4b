import { noteOf } from "../../common/findings";
import { sumOver } from "../../common/lists";
import type { Layout } from "../../sheet/layout";
import { misfitOf, orderOf } from "../../studies/plan/outcomes";
import { isPlanned, levelsOf, type PlannedViewRow, type PlanView } from "../../studies/plan/plan-view";
import { compareCodes } from "../../studies/shipments/shelves";
import { hasSuppliers } from "../purchasing/columns";
import { elsewhereWarnings, minimumSentences, minimumWarnings } from "../purchasing/todays-orders";
import { DATE, moneyFormat, TWO_DECIMALS, WHOLE } from "../style/formats";
import { type Column, NOTE_WIDTH, SheetBuilder } from "../style/sheet-builder";
import { aboutOf } from "./letterhead";
import type { PlanReport } from "./plan-report";
import { misfitSentences, staleSentences, unknownOrders } from "./sentences";

const RULE =
  "Most urgent first. Suggested is the max less the stock on hand and on order, rounded up to whole packs. Type over a blue quantity, or 0 to drop a line, and the values follow. A yellow date comes before the delivery.";
const WITH_ALLOCATED = "Allocated stock does not count.";
const WITH_LOSSES = "Sales that will be lost before the delivery are not ordered for.";
const BEFORE_LIMITS = "These orders come before the vendor's stock and the loads. The shipments say what to send.";
/** Stock that lasts longer has no date worth giving. */
const MOST_DAYS = 3650;

/** The day on which an order that is placed today arrives. */
export function arrivalOf({ today, bucketDays }: PlanView, { planned }: PlannedViewRow): number {
  return today + Math.round(planned.terms.lead * bucketDays);
}

/** With as many decimals as the costs need, from two to four. */
export function costFormat(costs: readonly number[], currency: string): string {
  const decimals =
    [2, 3].find((count) => costs.every((cost) => Math.abs(cost - Number(cost.toFixed(count))) <= 1e-9)) ?? 4;
  return moneyFormat(currency, `#,##0.${"0".repeat(decimals)}`);
}

/** The whole days that the stock on hand and on order lasts, by the forecast. */
function daysLeft({ bucketDays }: PlanView, { planned: { coverWithOrders, terms } }: PlannedViewRow): number {
  if (terms.onHand! + terms.onOrder <= 0) return 0;
  return Math.floor((coverWithOrders ?? Infinity) * bucketDays + 1e-6);
}

function noteFor(row: PlannedViewRow): string {
  const { override, ownOrder, findings } = row;
  const own = [ownOrder !== undefined && (misfitOf(row) ?? "Your own quantity."), override && "By your own levels."];
  return [...own, noteOf(findings)].filter(Boolean).join(" ");
}

function columnsOf(
  { view, letterhead }: PlanReport,
  rows: readonly PlannedViewRow[],
  earlier: readonly string[],
): Column<PlannedViewRow>[] {
  type Terms = PlannedViewRow["planned"]["terms"];
  /** A column that the sheet has had stays, since the user's formulas may count on its place. */
  const optional = (heading: string, isNeeded: boolean): { heading: string; isWanted: boolean } => ({
    heading,
    isWanted: isNeeded || earlier.includes(heading),
  });
  const some = (holds: (terms: Terms) => boolean): boolean => rows.some(({ planned }) => holds(planned.terms));
  const hasFractions = some(({ onHand, onOrder, allocated }) => ![onHand, onOrder, allocated].every(Number.isInteger));
  const stock = hasFractions ? TWO_DECIMALS : WHOLE;
  const days = (row: PlannedViewRow): number | undefined =>
    daysLeft(view, row) <= MOST_DAYS ? daysLeft(view, row) : undefined;
  const runOutOf = (row: PlannedViewRow): number =>
    view.today + Math.min(row.planned.daysToRunOut ?? Infinity, days(row) === 0 ? 0 : Infinity);
  return [
    { heading: "Item", isKey: true, of: ({ item }) => item },
    { heading: "Location", isKey: true, of: ({ location }) => location, isWanted: view.hasLocations },
    {
      ...optional(
        "Description",
        view.rows.some(({ description }) => description),
      ),
      of: ({ description }) => description,
    },
    { ...optional("Supplier", hasSuppliers(view)), of: ({ supplier }) => supplier },
    { heading: "Order", format: WHOLE, isInput: true, of: orderOf, isMarked: (row) => !!misfitOf(row) },
    {
      heading: "Unit cost",
      format: costFormat(
        rows.map(({ planned }) => planned.terms.unitCost),
        letterhead.currency,
      ),
      of: ({ planned }) => planned.terms.unitCost,
      isWanted: view.hasPrices,
    },
    {
      heading: "Value",
      format: moneyFormat(letterhead.currency),
      of: (row, cell) => ({
        formula: "={0}*{1}",
        areas: [cell("Order"), cell("Unit cost")],
        value: orderOf(row)! * row.planned.terms.unitCost,
      }),
      isWanted: view.hasPrices,
    },
    { heading: "Arrives", format: DATE, of: (row) => arrivalOf(view, row) },
    {
      heading: "Runs out",
      format: DATE,
      of: (row) => (runOutOf(row) < Infinity ? runOutOf(row) : ""),
      isMarked: (row) => runOutOf(row) < arrivalOf(view, row),
    },
    { heading: "On hand", format: stock, of: ({ planned: { terms } }) => terms.onHand! + terms.allocated },
    {
      ...optional(
        "Allocated",
        some(({ allocated }) => allocated > 0),
      ),
      format: stock,
      of: ({ planned }) => planned.terms.allocated,
    },
    { heading: "On order", format: stock, of: ({ planned }) => planned.terms.onOrder },
    { heading: "Days these last", width: 62, format: WHOLE, of: days },
    { heading: "Min", format: WHOLE, of: (row) => levelsOf(row)!.min },
    { heading: "Max", format: WHOLE, of: (row) => levelsOf(row)!.max },
    {
      ...optional(
        "Pack",
        some(({ packSize }) => packSize > 1),
      ),
      format: WHOLE,
      of: ({ planned }) => planned.terms.packSize,
    },
    {
      ...optional(
        "Least order",
        some(({ minOrderQuantity }) => minOrderQuantity > 1),
      ),
      format: WHOLE,
      of: ({ planned }) => planned.terms.minOrderQuantity || "",
    },
    {
      ...optional(
        "Capacity",
        some(({ capacity }) => capacity < Infinity),
      ),
      format: WHOLE,
      of: ({ planned: { terms } }) => (terms.capacity < Infinity ? terms.capacity : ""),
    },
    { heading: "Suggested", format: WHOLE, of: ({ planned }) => planned.orderNow },
    { heading: "Note", width: rows.some(noteFor) ? NOTE_WIDTH : undefined, of: noteFor },
  ];
}

/** Only what to order. `earlier` has the headings that the list had before. */
export function orderLayout(report: PlanReport, earlier: readonly string[] = []): Layout {
  const { view, letterhead } = report;
  const slackOf = (row: PlannedViewRow): number =>
    Math.min(MOST_DAYS, daysLeft(view, row), row.planned.daysToRunOut ?? Infinity) - arrivalOf(view, row);
  const valueOf = ({ planned }: PlannedViewRow): number => planned.orderNow! * planned.terms.unitCost;
  const rows = view.rows
    .filter(isPlanned)
    .filter(({ planned, beforeMinimum }) => planned.orderNow! > 0 || beforeMinimum)
    .sort(
      (first, second) =>
        compareCodes(first.supplier, second.supplier) ||
        slackOf(first) - slackOf(second) ||
        valueOf(second) - valueOf(first),
    );

  const sheet = new SheetBuilder();
  sheet.title("Order list", aboutOf(view, letterhead));
  sheet.say(
    [
      ...staleSentences(view),
      ...unknownOrders(view),
      ...elsewhereWarnings(report),
      ...misfitSentences(view),
      ...minimumWarnings(report, letterhead.currency),
    ],
    "warning",
  );
  if (!view.hasStock) return sheet.finish("Order list");
  sheet.keyFigures(() => [
    ...(view.hasPrices
      ? [{ label: "Total value", value: table.sum("Value"), format: moneyFormat(letterhead.currency) }]
      : []),
    { label: "Units", value: table.sum("Order"), format: WHOLE },
    {
      label: "Lines",
      value: table.summary("Order", '=COUNTIF({0},">0")', (orders) => sumOver(orders, (units) => Number(units > 0))),
      format: WHOLE,
    },
  ]);
  const remarks = [
    rows.length > 0 && hasSuppliers(view) && "By supplier.",
    rows.length ? RULE : "No order is due today.",
    rows.some(({ planned }) => planned.terms.allocated) && WITH_ALLOCATED,
    rows.some(({ planned }) => planned.loss) && WITH_LOSSES,
    ...minimumSentences(report, letterhead.currency),
    view.hasShippingInputs && BEFORE_LIMITS,
  ];
  sheet.say([remarks.filter(Boolean).join(" ")], "note");
  const table = sheet.table("Orders", columnsOf(report, rows, earlier), rows);
  sheet.totals(table, ["Order", "Value"]);
  return sheet.finish("Order list");
}
