import { Chart, type ChartDataset } from "chart.js";
import type { StockChart } from "../../reports/purchasing/stock-chart";
import { SERIES_COLOURS } from "../../sheet/styles";
import { axisOf, chartOptions } from "../preview/draw-chart";

const [STOCK, PLANNED, OPEN] = SERIES_COLOURS;

export function drawStockChart(canvas: HTMLCanvasElement, chart: StockChart, dark: boolean): { destroy(): void } {
  const bars = (label: string, data: (number | null)[], colour: string): ChartDataset<"line" | "bar">[] =>
    data.some(Boolean) ? [{ type: "bar", label, data, backgroundColor: colour, stack: "deliveries" }] : [];
  const line = {
    label: "Stock",
    data: chart.stock,
    borderColor: STOCK,
    backgroundColor: STOCK,
    borderWidth: 2,
    pointRadius: 0,
  };
  const [x, y] = [axisOf("", dark), axisOf("", dark)];
  return new Chart<"line" | "bar">(canvas, {
    type: "line",
    data: {
      labels: chart.labels,
      datasets: [line, ...bars("On order", chart.open, OPEN), ...bars("To be ordered", chart.planned, `${PLANNED}90`)],
    },
    options: {
      ...chartOptions("Projected stock and deliveries", true, dark),
      interaction: { mode: "index", intersect: false },
      scales: { x: { ...x, ticks: { ...x.ticks, maxTicksLimit: 4, maxRotation: 0 } }, y: { ...y, beginAtZero: true } },
    },
  });
}
