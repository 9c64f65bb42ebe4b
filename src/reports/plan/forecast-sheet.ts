import { sumOver } from "../../common/lists";
import { bucketName } from "../../demand/calendar";
import type { Accuracy } from "../../forecasting/accuracy";
import type { OwnForecast } from "../../reading/events/row-events";
import { keyOf } from "../../reading/cells/codes";
import { type Area, boundsAround, type Formula, type Layout } from "../../sheet/layout";
import type { PeriodForecasts } from "../../studies/plan/period-forecasts";
import { isPlanned, type PlannedViewRow } from "../../studies/plan/plan-view";
import { CHANGE_FORMAT, moneyFormat, ONE_DECIMAL, PERCENTAGE, WHOLE } from "../style/formats";
import { type AddedTable, type Column, type KeyFigure, SheetBuilder } from "../style/sheet-builder";
import { aboutOf } from "./letterhead";
import type { PlanReport } from "./plan-report";
import { staleSentences } from "./sentences";
import { periodHeading, plannedHeading } from "./typed-forecasts";

const PERIOD_WIDTH = 62;
const TYPING =
  "Type over a blue figure and press Update: the orders follow it, and it turns yellow. Clear it to undo that. The plan's own figures are at the far right.";

interface Line {
  row: PlannedViewRow;
  planned: number[];
  /** The planner's own figures, where there are any. */
  own: (number | undefined)[];
  accuracy?: Accuracy;
}

const unitsAt = ({ planned, own }: Line, period: number): number => own[period] ?? planned[period];
const unitsOf = (line: Line): number => line.planned.reduce((sum, _, period) => sum + unitsAt(line, period), 0);
const priceOf = ({ row }: Line): number => row.planned.terms.price;

/** An error as a share of the sales, by value. Empty text if nothing sold. */
function shareOf(lines: readonly Line[], name: "error" | "bias" | "naiveError"): number | "" {
  const total = (of: typeof name | "sold"): number =>
    sumOver(lines, (line) => (line.accuracy ? priceOf(line) * line.accuracy.count * line.accuracy[of] : 0));
  return total("sold") > 0 ? total(name) / total("sold") : "";
}

function columnsOf({ view, letterhead }: PlanReport, headings: readonly string[], format: string): Column<Line>[] {
  const all = (cell: (heading: string) => Area): Area => boundsAround([cell(headings[0]), cell(headings.at(-1)!)]);
  return [
    { heading: "Item", isKey: true, of: ({ row }) => row.item },
    { heading: "Location", isKey: true, of: ({ row }) => row.location, isWanted: view.hasLocations },
    { heading: "Description", of: ({ row }) => row.description, isWanted: view.rows.some((row) => row.description) },
    ...headings.map((heading, period): Column<Line> => ({
      heading,
      format,
      width: PERIOD_WIDTH,
      isInput: true,
      of: (line) => unitsAt(line, period),
      isMarked: ({ own }) => own[period] !== undefined,
    })),
    {
      heading: "Units",
      format,
      of: (line, cell) => ({ formula: "=SUM({0})", areas: [all(cell)], value: unitsOf(line) }),
    },
    { heading: "Price", format: moneyFormat(letterhead.currency), of: priceOf, isWanted: view.hasPrices },
    {
      heading: "Value",
      format: moneyFormat(letterhead.currency, WHOLE),
      of: (line, cell) => ({
        formula: "={0}*{1}",
        areas: [cell("Units"), cell("Price")],
        value: unitsOf(line) * priceOf(line),
      }),
      isWanted: view.hasPrices,
    },
    { heading: "Past error", format: PERCENTAGE, of: (line) => shareOf([line], "error") },
    { heading: "Past bias", format: CHANGE_FORMAT, of: (line) => shareOf([line], "bias") },
    { heading: "Naive error", format: PERCENTAGE, of: (line) => shareOf([line], "naiveError") },
    {
      heading: "Your figures",
      format: WHOLE,
      of: ({ own }) => own.filter((units) => units !== undefined).length || "",
    },
    ...headings.map((heading, period): Column<Line> => ({
      heading: plannedHeading(heading),
      format,
      width: PERIOD_WIDTH,
      of: ({ planned }) => planned[period],
    })),
  ];
}

/** A second line of totals: each period's units at their prices. */
function addValues(
  sheet: SheetBuilder,
  table: AddedTable,
  lines: readonly Line[],
  headings: string[],
  format: string,
): void {
  const valueOf = (period: number): Formula => ({
    formula: "=SUMPRODUCT({0},{1})",
    areas: [table.column(headings[period]), table.column("Price")],
    value: sumOver(lines, (line) => unitsAt(line, period) * priceOf(line)),
  });
  const cells = (table.block.cells[0] as string[]).map((heading, across) =>
    headings.includes(heading) ? valueOf(headings.indexOf(heading)) : across ? "" : "Value",
  );
  sheet.add({ row: sheet.row, column: 0, cells: [cells], style: "total", columnFormats: cells.map(() => format) });
}

/** The forecast by week or month, with the planner's `typed` figures in place of the plan's. */
export function forecastLayout(
  report: PlanReport,
  forecasts: PeriodForecasts,
  typed: readonly OwnForecast[] = [],
): Layout {
  const { view, letterhead } = report;
  const { period, days, countsSales } = forecasts;
  const starts = days.slice(0, -1);
  const headings = starts.map((day) => periodHeading(period, day));
  const own = new Map(typed.map(({ item, location, from, quantity }) => [keyOf([item, location, from]), quantity]));
  const lines = view.rows.flatMap((row, position): Line[] => {
    if (!isPlanned(row) || row.planned.replacedBy) return [];
    const { units, accuracy } = forecasts.rows[position]!;
    const planned = units.map((each) => Number(each.toFixed(2)));
    return [{ row, planned, accuracy, own: starts.map((day) => own.get(keyOf([row.item, row.location, day]))) }];
  });
  const money = moneyFormat(letterhead.currency, WHOLE);
  const share = (label: string, name: "error" | "bias" | "naiveError", format: string): KeyFigure[] =>
    shareOf(lines, name) === "" ? [] : [{ label, value: shareOf(lines, name), format }];
  const bucket = bucketName(view.bucketDays);

  const sheet = new SheetBuilder();
  sheet.title(`Forecast by ${period}`, aboutOf(view, letterhead));
  sheet.say(staleSentences(view), "warning");
  sheet.keyFigures(() => [
    { label: `Units in ${starts.length} ${period}s`, value: table.sum("Units"), format: WHOLE },
    ...(view.hasPrices ? [{ label: "Sales value", value: table.sum("Value"), format: money }] : []),
    ...share("Past error", "error", PERCENTAGE),
    ...share("Past bias", "bias", CHANGE_FORMAT),
    ...share("Naive error", "naiveError", PERCENTAGE),
  ]);
  const start = countsSales ? `The first ${period} includes what it has sold so far.` : "";
  const errors = `An error is of forecasts made one ${bucket} ahead, as a share of the sales. The naive forecast repeats the last ${bucket}.`;
  // A plan with no changes to tell is one that the pane cannot update.
  sheet.say([report.changes ? TYPING : "", errors, start].filter(Boolean), "note");
  const isSmall = lines.some(({ planned }) => planned.some((units) => units > 0 && units < 10));
  const table = sheet.table("Forecast", columnsOf(report, headings, isSmall ? ONE_DECIMAL : WHOLE), lines, {
    hasAxis: true,
  });
  sheet.totals(table, [...headings, "Units", "Value"]);
  if (view.hasPrices) addValues(sheet, table, lines, headings, money);
  return sheet.finish("Forecast");
}
