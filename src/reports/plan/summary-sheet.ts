import type { Value } from "../../models/description";
import { PLAN_INPUTS } from "../../planning/description";
import { area, type Block, type ChartLayout, type Layout, line } from "../../sheet/layout";
import { shipmentSentences, type ViewShipments } from "./shipments-sheet";
import { attentionOf } from "./attention";
import { type BacktestView, nameOf, namingTables, type PlanView } from "../../studies/plan/plan-view";
import { backtestSentences, planSentences, readingDoubts, staleSentences } from "./sentences";

const CHART = { column: 3, columns: 4, rows: 14 };
/** So many doubts about the reading stand at the top. All of them stand at the end. */
const MOST_DOUBTS = 4;
const WHOLE = "#,##0";
const OVERRIDING =
  "To override a row, type over its Min and Max on the min and max sheet, then press Update in the pane. To undo that, clear both.";

export function curveChart({ hasPrices }: PlanView): Pick<ChartLayout, "kind" | "title" | "xTitle" | "yTitle"> {
  return {
    kind: "line",
    title: "What each fill rate needs",
    xTitle: "Fill rate (%)",
    yTitle: hasPrices ? "Stock value" : "Units of stock",
  };
}

/** `changes` says what an update changed. Without it, this is a plan that the pane cannot update. */
export function summaryLayout(
  view: PlanView,
  shipments: ViewShipments | undefined,
  tested: BacktestView | undefined,
  changes?: readonly string[],
): Layout {
  const blocks: Block[] = [line(0, "Stock plan", "title")];
  let row = 1;
  const say = (texts: readonly string[], style?: Block["style"]): void =>
    texts.forEach((text) => blocks.push(line(row++, text, style)));
  function table(heading: string, tableName: string, cells: Value[][], columnFormats?: string[]): void {
    if (cells.length < 2) return;
    row++;
    say([heading], "heading");
    blocks.push({ row, column: 0, cells, tableName, columnFormats });
    row += cells.length;
  }

  say([...staleSentences(view), ...planSentences(view)], "heading");
  say(readingDoubts(view).slice(0, MOST_DOUBTS));
  if (shipments) say(shipmentSentences(view, shipments));
  say(tested ? backtestSentences(view, tested) : ["This summary was written without a back-test."]);
  if (changes) {
    say(changes);
    say([OVERRIDING], "note");
  }

  const chart = curveChart(view);
  const top = row + 1;
  const points = view.curve.map(({ targetFillRate, stockValue = "" as Value }) => [
    Math.round(100 * targetFillRate),
    stockValue,
  ]);
  table(chart.title, "Curve", [[chart.xTitle, chart.yTitle], ...points], ["General", WHOLE]);
  const [x, y] = [0, 1].map((column) => area(top + 2, column, points.length));
  row = top + CHART.rows;

  const attention = attentionOf(view).map(({ row: named, stake, problem, action }) => [
    nameOf(named),
    named.description,
    stake ?? "",
    `${problem} ${action}`,
  ]);
  table(
    "Look at these first",
    "LookFirst",
    [["Item", "Description", "At stake", "What to do"], ...attention],
    ["General", "General", WHOLE],
  );
  const lines = (tested?.lines ?? [])
    .filter(({ fillRate }) => fillRate !== undefined)
    .map(({ policy, group, promisedFillRate, fillRate, stockValue, orders }) => [
      policy,
      group,
      promisedFillRate ?? "",
      fillRate!,
      stockValue,
      orders,
    ]);
  table(
    "The back-test",
    "Backtest",
    [["Policy", "Group", "Promised", "Achieved", chart.yTitle, "Orders"], ...lines],
    ["General", "General", "0.0%", "0.0%", WHOLE, WHOLE],
  );
  const settings = PLAN_INPUTS.flatMap(({ name, label }) =>
    name in view.settings ? [[label, view.settings[name]]] : [],
  );
  table("For rows that have no value of their own", "PlanSettings", [["Setting", "Value"], ...settings]);
  row++;
  say(["How the tables were read"], "heading");
  blocks.push({
    row,
    column: 0,
    cells: [...view.account.lead, ...namingTables(view.account.findings).map(({ message }) => message)].map((text) => [
      text,
    ]),
    style: "note",
  });

  return {
    name: "Plan summary",
    blocks,
    charts: [
      { ...chart, series: [{ name: chart.yTitle, x, y }], place: area(top, CHART.column, CHART.rows, CHART.columns) },
    ],
    widths: [110, 190, 75, 85, 85, 85, 105],
  };
}
