import { area, type Area, type ChartLayout, shifted } from "../../sheet/layout";
import { MAX_MARKERS, SERIES_COLOURS } from "../../sheet/styles";
import { rangeAt } from "../excel";
import type { Canvas } from "./blocks";

function typeOf({ kind, series }: ChartLayout): Excel.ChartType {
  if (kind !== "line") return kind === "bar" ? Excel.ChartType.barClustered : Excel.ChartType.columnClustered;
  return series[0].y.rows > MAX_MARKERS ? Excel.ChartType.xyscatterLinesNoMarkers : Excel.ChartType.xyscatterLines;
}

function fill(chart: Excel.Chart, layout: ChartLayout, at: (part: Area) => Excel.Range): void {
  const { kind, place } = layout;
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  layout.series.forEach(({ name, x, y }, index) => {
    const series = chart.series.add(name);
    const colour = SERIES_COLOURS[index % SERIES_COLOURS.length];
    series.setValues(at(y));
    series.setXAxisValues(at(x));
    if (kind === "line") {
      series.format.line.color = colour;
      if (y.rows <= MAX_MARKERS) series.markerBackgroundColor = series.markerForegroundColor = colour;
    } else {
      series.format.fill.setSolidColor(colour);
      series.invertIfNegative = false;
      series.gapWidth = 50;
      if (kind === "bar") series.overlap = 100;
    }
  });

  const { categoryAxis, valueAxis } = chart.axes;
  chart.title.text = layout.title;
  categoryAxis.title.text = layout.xTitle;
  valueAxis.title.text = layout.yTitle;
  // Labels stay at the edge when values are negative, and the first bar is on top.
  categoryAxis.tickLabelPosition = "Low";
  if (kind === "line") valueAxis.tickLabelPosition = "Low";
  if (kind === "bar") categoryAxis.reversePlotOrder = true;
  chart.legend.visible = layout.series.length > 1;
  if (layout.series.length > 1) chart.legend.position = "Bottom";
  chart.displayBlanksAs = "NotPlotted";
  chart.setPosition(
    at(area(place.row, place.column)),
    at(area(place.row + place.rows - 1, place.column + place.columns - 1)),
  );
}

/** Excel guesses a chart's series from its source, and often wrongly, so each one is replaced by an explicit one. */
export async function queueCharts(
  { chunks, sheet, origin }: Canvas,
  layouts: ChartLayout[],
  namePrefix: string,
): Promise<void> {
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
  for (const [index, chart] of charts.entries()) {
    await chunks.reserve(0, 25 + 12 * layouts[index].series.length);
    fill(chart, layouts[index], at);
  }
}
