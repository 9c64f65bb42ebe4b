import { Chart, type ChartDataset, Filler, type PointStyle } from "chart.js";
import type { ItemChart } from "../../reports/plan/item-chart";
import { SERIES_COLOURS } from "../../sheet/styles";
import { axisOf, chartOptions } from "../preview/draw-chart";

Chart.register(Filler);

const [SALES, FORECAST, EVENT] = SERIES_COLOURS;
const STOCK_OUT = "#D13438";
const LAST_YEAR = "#8A8A8A";
const LOW = "Low end of the range";

export function drawItemChart(canvas: HTMLCanvasElement, chart: ItemChart, dark: boolean): { destroy(): void } {
  const line = (
    label: string,
    data: (number | null)[],
    colour: string,
    more: Partial<ChartDataset<"line">>,
  ): ChartDataset<"line"> => ({
    label,
    data,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    pointRadius: 0,
    ...more,
  });
  const marks = (label: string, names: string[][], colour: string, pointStyle: PointStyle): ChartDataset<"line"> =>
    line(
      label,
      names.map(({ length }, bucket) => (length ? (chart.sales[bucket] ?? chart.forecast[bucket] ?? 0) : null)),
      colour,
      { showLine: false, pointStyle, pointRadius: 4, clip: false, order: -1 },
    );
  const hasPoints = (least: number) => (dataset: ChartDataset<"line">) =>
    dataset.data.filter((units) => units !== null).length >= least;
  const points = [
    marks("Event", chart.events, EVENT, "triangle"),
    marks("Out of stock", chart.stockOuts, STOCK_OUT, "crossRot"),
    line("Counted as", chart.estimated, SALES, {
      borderWidth: 1,
      borderDash: [2, 2],
      pointRadius: 2,
      backgroundColor: "transparent",
    }),
  ].filter(hasPoints(1));
  const lines = [
    line("Sales", chart.sales, SALES, { pointRadius: 1.5, borderWidth: 1.5 }),
    line("Forecast", chart.forecast, FORECAST, {}),
    line("Last year", chart.lastYear, LAST_YEAR, { borderWidth: 1, borderDash: [3, 3] }),
    line(LOW, chart.low, "transparent", {}),
    line("Range, 8 times in 10", chart.high, `${FORECAST}40`, { borderWidth: 0, fill: "-1" }),
  ].filter(hasPoints(2));
  const options = chartOptions(`Units per ${chart.unit}`, true, dark);
  const [x, y] = [axisOf("", dark), axisOf("", dark)];
  return new Chart<"line">(canvas, {
    type: "line",
    data: { labels: chart.labels, datasets: [...lines, ...points] },
    options: {
      ...options,
      interaction: { mode: "index", intersect: false },
      plugins: {
        ...options.plugins,
        tooltip: {
          filter: ({ datasetIndex, raw }) => raw !== null && points[datasetIndex - lines.length]?.showLine !== false,
          callbacks: {
            footer: ([point]) => (point ? [...chart.events[point.dataIndex], ...chart.stockOuts[point.dataIndex]] : []),
          },
        },
        legend: {
          ...options.plugins.legend,
          labels: {
            ...options.plugins.legend.labels,
            usePointStyle: points.length > 0,
            boxHeight: 7,
            filter: ({ text }) => text !== LOW,
          },
        },
      },
      scales: { x: { ...x, ticks: { ...x.ticks, maxTicksLimit: 4, maxRotation: 0 } }, y: { ...y, beginAtZero: true } },
    },
  });
}
