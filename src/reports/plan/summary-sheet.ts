import { counted } from "../../common/format";
import { area, type Layout } from "../../sheet/layout";
import { nameOf } from "../../studies/plan/plan-view";
import { lostSentences } from "../events/sentences";
import { minimumWarnings } from "../purchasing/todays-orders";
import { PERCENTAGE, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import { type Attention, attentionOf } from "./attention";
import { comparisonOf, curveChart, planFigures, POLICY_LABELS, stockMeasure } from "./figures";
import { aboutOf } from "./letterhead";
import type { PlanReport } from "./plan-report";
import {
  backtestCaveats,
  leadInWords,
  misfitSentences,
  planCaveats,
  readingDoubts,
  spanInWords,
  staleSentences,
  unknownOrders,
} from "./sentences";
import { shipmentSentences } from "./shipments-sheet";

const WIDTHS = [105, 135, 85, 105, 280];
const CHART = { column: 3, columns: 2, rows: 13 };
/** As many as leave the page readable. */
const MOST_EXCEPTIONS = 12;
/** So many doubts about the reading stand here. All of them stand in the notes. */
const MOST_DOUBTS = 3;

function addComparison(sheet: SheetBuilder, { view, tested, untested, letterhead }: PlanReport): void {
  sheet.heading(
    tested ? `What each policy would have done over the last ${spanInWords(tested.days)}` : "The back-test",
  );
  if (!tested) return sheet.say([`There is no back-test. ${untested ?? ""}`.trim()], "note");
  sheet.table(
    "Comparison",
    [
      { heading: "Policy", of: ({ policy }) => POLICY_LABELS[policy] },
      { heading: "Fill rate", format: PERCENTAGE, of: ({ fillRate }) => fillRate },
      {
        heading: "Average stock",
        format: stockMeasure(view, letterhead.currency).format,
        of: ({ stockValue }) => stockValue,
      },
      { heading: "Orders a year", format: WHOLE, of: ({ ordersPerYear }) => ordersPerYear },
    ],
    comparisonOf(tested),
  );
  sheet.say(backtestCaveats(tested), "note");
}

function addCurve(sheet: SheetBuilder, { view, letterhead }: PlanReport): void {
  const chart = curveChart(view);
  sheet.heading("The cost of service");
  const top = sheet.row;
  const table = sheet.table(
    "Curve",
    [
      { heading: chart.xTitle, format: "0", of: ({ targetFillRate }) => Math.round(100 * targetFillRate) },
      {
        heading: chart.yTitle,
        format: stockMeasure(view, letterhead.currency).format,
        of: ({ stockValue }) => stockValue,
      },
    ],
    view.curve,
  );
  const series = [{ name: chart.yTitle, x: table.column(chart.xTitle), y: table.column(chart.yTitle) }];
  sheet.chart({ ...chart, series, place: area(top, CHART.column, CHART.rows, CHART.columns) });
  sheet.row = top + CHART.rows;
}

function addExceptions(sheet: SheetBuilder, { view, letterhead }: PlanReport): void {
  const exceptions = attentionOf(view).slice(0, MOST_EXCEPTIONS);
  sheet.heading(
    exceptions.length ? `Exceptions, by the ${view.hasPrices ? "money" : "units"} at stake` : "There are no exceptions",
  );
  sheet.table<Attention>(
    "LookFirst",
    [
      { heading: "Item", of: ({ row }) => nameOf(row) },
      { heading: "Description", of: ({ row }) => row.description },
      { heading: "At stake", format: stockMeasure(view, letterhead.currency).format, of: ({ stake }) => stake },
      { heading: "Why", of: ({ kind }) => kind },
      { heading: "What to do", of: ({ problem, action }) => `${problem} ${action}` },
    ],
    exceptions,
  );
}

/** One page for a manager. */
export function summaryLayout(report: PlanReport): Layout {
  const { view, shipments, letterhead } = report;
  const sheet = new SheetBuilder([...WIDTHS]);
  const scope = `${counted(view.rows.length, view.hasLocations ? "row" : "item")}, with ${leadInWords(view)}`;
  sheet.title("Stock plan", [...aboutOf(view, letterhead), scope]);
  const doubts = readingDoubts(view);
  const more =
    doubts.length > MOST_DOUBTS
      ? [`The plan's notes have ${counted(doubts.length - MOST_DOUBTS, "more warning")}.`]
      : [];
  sheet.say(
    [...staleSentences(view), ...misfitSentences(view), ...minimumWarnings(report, letterhead.currency)],
    "warning",
  );
  sheet.keyFigures(() => planFigures(view, letterhead.currency));
  sheet.say([
    ...lostSentences(view, letterhead.currency),
    ...planCaveats(view),
    ...unknownOrders(view),
    ...doubts.slice(0, MOST_DOUBTS),
    ...more,
  ]);
  if (shipments) sheet.say([shipmentSentences(view, shipments, letterhead.currency).join(" ")]);
  addComparison(sheet, report);
  addCurve(sheet, report);
  addExceptions(sheet, report);
  return sheet.finish("Plan summary", { isOnePage: true });
}
