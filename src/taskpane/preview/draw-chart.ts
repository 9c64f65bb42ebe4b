import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartOptions,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Title,
  Tooltip,
} from "chart.js";
import type { ChartLayout } from "../../sheet/layout";
import { MAX_MARKERS, SERIES_COLOURS } from "../../sheet/styles";

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Title,
  Tooltip,
);

const MAX_POINTS = 3000;

/** A chart with its cells' values in place of their addresses. */
export interface ChartData extends Omit<ChartLayout, "series" | "place"> {
  series: { name: string; x: unknown[]; y: unknown[] }[];
}

const plotted = (value: unknown): number | null => (typeof value === "number" ? value : null);

/** Thins a long line for the screen. The edges of its gaps stay. */
function linePoints(x: unknown[], y: unknown[]): { x: number; y: number | null }[] {
  const stride = Math.ceil(y.length / MAX_POINTS);
  const isEdge = (index: number): boolean =>
    typeof y[index] !== typeof y[index - 1] || typeof y[index] !== typeof y[index + 1];
  return y.flatMap((value, index) =>
    index % stride === 0 || isEdge(index) ? { x: Number(x[index]), y: plotted(value) } : [],
  );
}

const textColour = (dark: boolean): string => (dark ? "#D6D6D6" : "#424242");

interface Axis {
  stacked: boolean;
  title: { display: boolean; text: string; color: string };
  ticks: { color: string; font: { size: number }; autoSkip: boolean };
  grid: { color: string };
}

export function axisOf(text: string, dark: boolean, stacked: boolean = false): Axis {
  const color = textColour(dark);
  return {
    stacked,
    title: { display: text !== "", text, color },
    ticks: { color, font: { size: 11 }, autoSkip: !stacked },
    grid: { color: dark ? "#474747" : "#E6E6E6" },
  };
}

type CommonOptions = Pick<ChartOptions, "maintainAspectRatio" | "locale"> & {
  animation: false;
  plugins: { title: object; legend: { display: boolean; position: "bottom"; labels: object } };
};

export function chartOptions(title: string, hasLegend: boolean, dark: boolean): CommonOptions {
  const color = textColour(dark);
  return {
    animation: false,
    maintainAspectRatio: false,
    locale: "en-US",
    plugins: {
      title: { display: true, text: title, color },
      legend: {
        display: hasLegend,
        position: "bottom",
        labels: { color, boxWidth: 10, boxHeight: 10, padding: 6, font: { size: 11 } },
      },
    },
  };
}

export function drawChart(
  canvas: HTMLCanvasElement,
  { kind, title, xTitle, yTitle, xMaximum, series }: ChartData,
  dark: boolean,
  onPick?: (x: number) => void,
): { destroy(): void } {
  const axis = (text: string, stacked?: boolean): Axis => axisOf(text, dark, stacked);
  const options = chartOptions(title, series.length > 1, dark);
  const styled = (name: string, index: number) => {
    const colour = SERIES_COLOURS[index % SERIES_COLOURS.length];
    return { label: name, borderColor: colour, backgroundColor: colour };
  };

  if (kind === "line") {
    const datasets = series.map(({ name, x, y }, index) => ({
      ...styled(name, index),
      data: linePoints(x, y),
      borderWidth: 1.5,
      borderDash: index < SERIES_COLOURS.length ? [] : [4, 3],
      pointRadius: y.length > MAX_MARKERS ? 0 : onPick ? 5 : 2,
    }));
    const picking: ChartOptions<"line"> = onPick
      ? {
          interaction: { mode: "nearest", intersect: false },
          onHover: () => void (canvas.style.cursor = "pointer"),
          onClick: (_, [point]) => point && onPick(datasets[point.datasetIndex].data[point.index].x),
        }
      : {};
    return new Chart(canvas, {
      type: "line",
      data: { datasets },
      options: {
        ...options,
        ...picking,
        scales: { x: { ...axis(xTitle), type: "linear", max: xMaximum }, y: axis(yTitle) },
      },
    });
  }
  const data = {
    labels: series[0].x.map(String),
    datasets: series.map(({ name, y }, index) => ({ ...styled(name, index), data: y.map(plotted) })),
  };
  const layout =
    kind === "bar"
      ? { indexAxis: "y" as const, scales: { x: axis(yTitle), y: axis(xTitle, true) } }
      : { scales: { x: axis(xTitle), y: axis(yTitle) } };
  return new Chart(canvas, { type: "bar", data, options: { ...options, ...layout } });
}
