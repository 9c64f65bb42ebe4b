import { type ReactElement, useContext, useEffect, useMemo, useRef } from "react";
import { type ChartLayout, contentsOf, type Layout } from "../../sheet/layout";
import { useStyles } from "../styles";
import { DarkContext } from "../theme";
import { type ChartData, drawChart } from "./draw-chart";

/** It is drawn again whenever `data` is another object. `onPick` gets the x of a point that is clicked. */
export function ChartCanvas({ data, onPick }: { data: ChartData; onPick?(x: number): void }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const dark = useContext(DarkContext);
  const picked = useRef(onPick);
  useEffect(() => void (picked.current = onPick));
  useEffect(() => {
    const drawn = drawChart(canvas.current!, data, dark, picked.current && ((x) => picked.current!(x)));
    return () => drawn.destroy();
  }, [data, dark]);

  const height = data.kind === "bar" ? 130 + 18 * data.series[0].y.length : 240 + 8 * data.series.length;
  return (
    <div className={useStyles().chart} style={{ height }}>
      <canvas ref={canvas} role="img" aria-label={`Chart: ${data.title}`} />
    </div>
  );
}

/** Draws a layout's chart from the very cells that a write would put in the sheet. */
export function ChartView({ layout, chart }: { layout: Layout; chart: ChartLayout }): ReactElement {
  const data = useMemo(
    () => ({
      ...chart,
      series: chart.series.map(({ name, x, y }) => ({ name, x: contentsOf(layout, x), y: contentsOf(layout, y) })),
    }),
    [layout, chart],
  );
  return <ChartCanvas data={data} />;
}
