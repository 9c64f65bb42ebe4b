import { area, type Area, type ChartLayout, shifted } from "../../sheet/layout";
import { MAX_MARKERS, SERIES_COLOURS } from "../../sheet/styles";
import { rangeAt } from "../excel";
import type { Canvas } from "./blocks";

function typeOf({ kind, series }: ChartLayout): Excel.ChartType {
  if (kind !== "line") return kind === "bar" ? Excel.ChartType.barClustered : Excel.ChartType.columnClustered;
  return series[0].y.rows > MAX_MARKERS ? Excel.ChartType.xyscatterLinesNoMarkers : Excel.ChartType.xyscatterLines;
}

/** How a chart looks. Excel may refuse any of this for some type of chart. */
function style(chart: Excel.Chart, { kind, series, xMaximum }: ChartLayout): void {
  const { categoryAxis, valueAxis } = chart.axes;
  // The first bar is on top, and labels stay at the edge when values are negative.
  if (kind === "bar") categoryAxis.reversePlotOrder = true;
  categoryAxis.tickLabelPosition = "Low";
  if (kind === "line") valueAxis.tickLabelPosition = "Low";
  if (xMaximum) categoryAxis.maximum = xMaximum;
  chart.legend.visible = series.length > 1;
  if (series.length > 1) chart.legend.position = "Bottom";
  chart.displayBlanksAs = "NotPlotted";
  series.forEach(({ y }, index) => {
    const one = chart.series.getItemAt(index);
    const colour = SERIES_COLOURS[index % SERIES_COLOURS.length];
    if (kind === "line") {
      one.format.line.color = colour;
      if (y.rows <= MAX_MARKERS) one.markerBackgroundColor = one.markerForegroundColor = colour;
    } else {
      one.format.fill.setSolidColor(colour);
      one.invertIfNegative = false;
      one.gapWidth = 50;
      if (kind === "bar") one.overlap = 100;
    }
  });
}

/** What a chart shows. Returns the way to style it. */
function fill(chart: Excel.Chart, layout: ChartLayout, at: (part: Area) => Excel.Range): () => void {
  const { place } = layout;
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  for (const { name, x, y } of layout.series) {
    const series = chart.series.add(name);
    series.setValues(at(y));
    series.setXAxisValues(at(x));
  }
  chart.title.text = layout.title;
  chart.axes.categoryAxis.title.text = layout.xTitle;
  chart.axes.valueAxis.title.text = layout.yTitle;
  chart.setPosition(
    at(area(place.row, place.column)),
    at(area(place.row + place.rows - 1, place.column + place.columns - 1)),
  );
  return () => style(chart, layout);
}

/**
 * Excel guesses a chart's series from its source, and often wrongly, so each one is replaced by an explicit one.
 * Returns the ways to style the charts.
 */
export async function queueCharts(
  { chunks, sheet, origin }: Canvas,
  layouts: ChartLayout[],
  namePrefix: string,
): Promise<(() => void)[]> {
  const at = (part: Area): Excel.Range => rangeAt(sheet, shifted(part, origin));
  await chunks.reserve(0, 5 * layouts.length);
  const charts = layouts.map((layout, index) => {
    const chart = sheet.charts.add(
      typeOf(layout),
      at({ ...layout.series[0].y, rows: Math.min(2, layout.series[0].y.rows) }),
      "Columns",
    );
    chart.name = `${namePrefix}${index + 1}`;
    chart.series.load("items/name");
    return chart;
  });
  if (charts.length) await chunks.flush();
  const stylings: (() => void)[] = [];
  for (const [index, chart] of charts.entries()) {
    await chunks.reserve(0, 25 + 12 * layouts[index].series.length);
    stylings.push(fill(chart, layouts[index], at));
  }
  return stylings;
}
