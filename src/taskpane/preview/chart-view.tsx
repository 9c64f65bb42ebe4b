import { type ReactElement, useContext, useEffect, useRef } from "react";
import { type ChartLayout, contentsOf, type Layout } from "../../sheet/layout";
import { useStyles } from "../styles";
import { DarkContext } from "../theme";
import { drawChart } from "./draw-chart";

/** Draws a layout's chart from the very cells that a write would put in the sheet. */
export function ChartView({ layout, chart }: { layout: Layout; chart: ChartLayout }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const dark = useContext(DarkContext);
  useEffect(() => {
    const series = chart.series.map(({ name, x, y }) => ({ name, x: contentsOf(layout, x), y: contentsOf(layout, y) }));
    const drawn = drawChart(canvas.current!, { ...chart, series }, dark);
    return () => drawn.destroy();
  }, [layout, chart, dark]);

  const height = chart.kind === "bar" ? 130 + 18 * chart.series[0].y.rows : 240 + 8 * chart.series.length;
  return (
    <div className={useStyles().chart} style={{ height }}>
      <canvas ref={canvas} role="img" aria-label={`Chart: ${chart.title}`} />
    </div>
  );
}
