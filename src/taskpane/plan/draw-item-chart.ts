import { Chart, type ChartDataset, Filler } from "chart.js";
import type { ItemChart } from "../../reports/plan/item-chart";
import { SERIES_COLOURS } from "../../sheet/styles";
import { axisOf, chartOptions } from "../preview/draw-chart";

Chart.register(Filler);

const [SALES, FORECAST] = SERIES_COLOURS;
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
  const datasets = [
    line("Sales", chart.sales, SALES, { pointRadius: 1.5, borderWidth: 1.5 }),
    line("Forecast", chart.forecast, FORECAST, {}),
    line("Last year", chart.lastYear, LAST_YEAR, { borderWidth: 1, borderDash: [3, 3] }),
    line(LOW, chart.low, "transparent", {}),
    line("Range, 8 times in 10", chart.high, `${FORECAST}40`, { borderWidth: 0, fill: "-1" }),
  ].filter(({ data }) => data.filter((units) => units !== null).length > 1);
  const options = chartOptions(`Units per ${chart.unit}`, true, dark);
  const [x, y] = [axisOf("", dark), axisOf("", dark)];
  return new Chart<"line">(canvas, {
    type: "line",
    data: { labels: chart.labels, datasets },
    options: {
      ...options,
      interaction: { mode: "index", intersect: false },
      plugins: {
        ...options.plugins,
        legend: {
          ...options.plugins.legend,
          labels: { ...options.plugins.legend.labels, filter: ({ text }) => text !== LOW },
        },
      },
      scales: { x: { ...x, ticks: { ...x.ticks, maxTicksLimit: 4, maxRotation: 0 } }, y: { ...y, beginAtZero: true } },
    },
  });
}
