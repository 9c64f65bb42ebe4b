import { type ReactElement, useContext, useEffect, useRef } from "react";
import { stockChart } from "../../reports/purchasing/stock-chart";
import { ownChoices } from "../../reports/purchasing/todays-orders";
import type { Outlook } from "../../studies/plan/outlook";
import { nameOf, type PlannedViewRow, type PlanView } from "../../studies/plan/plan-view";
import { Hint } from "../controls";
import type { Run } from "../plan/steps";
import { UNWATCHED, useSettled } from "../plan/use-settled";
import { useStyles } from "../styles";
import { DarkContext } from "../theme";
import { planInWorker } from "../worker/client";
import { drawStockChart } from "./draw-stock-chart";

const CHART_HEIGHT = 200;

const outlooksByView = new WeakMap<PlanView, Promise<Outlook>>();

/** It is worked out when the first row is opened, and serves all rows of that plan. */
function outlookFor(run: Run): Promise<Outlook> {
  const { view, request } = run;
  if (!outlooksByView.has(view))
    outlooksByView.set(view, planInWorker({ kind: "stock", request, choices: ownChoices(run) }, UNWATCHED));
  return outlooksByView.get(view)!;
}

/** One row's stock in the coming weeks or months, with its deliveries. Its stock must be known. */
export function ProjectedStock({ run, row }: { run: Run; row: PlannedViewRow }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [dark, styles] = [useContext(DarkContext), useStyles()];
  const { value: outlook, problem } = useSettled(outlookFor(run));
  const { view } = run;
  useEffect(() => {
    const chart = outlook && stockChart(view, row, outlook);
    const drawn = chart && drawStockChart(canvas.current!, chart, dark);
    return () => drawn?.destroy();
  }, [view, row, outlook, dark]);
  if (!outlook) return <Hint>{problem ?? "Working out the coming stock…"}</Hint>;
  return (
    <div className={styles.chart} style={{ height: CHART_HEIGHT }}>
      <canvas ref={canvas} role="img" aria-label={`Chart: projected stock of ${nameOf(row)}`} />
    </div>
  );
}
