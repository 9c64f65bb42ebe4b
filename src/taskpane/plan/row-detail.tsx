import { type ReactElement, useContext, useEffect, useRef, useState } from "react";
import { exact, rounded } from "../../common/format";
import { bucketName } from "../../demand/calendar";
import type { PlanRequest } from "../../reading/plan-tables";
import { itemChart } from "../../reports/plan/item-chart";
import { rowSentences } from "../../reports/plan/sentences";
import { orderOf } from "../../studies/plan/outcomes";
import { isPlanned, levelsOf, nameOf, type PlannedViewRow, type ViewRow } from "../../studies/plan/plan-view";
import type { RowForecasts } from "../../studies/plan/row-forecasts";
import { Figures, Folded, Hint, Sentences } from "../controls";
import { useStyles } from "../styles";
import { DarkContext } from "../theme";
import { planInWorker } from "../worker/client";
import { drawItemChart } from "./draw-item-chart";
import type { Run } from "./steps";

const CHART_HEIGHT = 240;

/** They are worked out when the first row is opened, and serve all rows of that plan. */
const forecastsByRequest = new WeakMap<PlanRequest, Promise<RowForecasts>>();

function forecastsFor(request: PlanRequest): Promise<RowForecasts> {
  const watch = { signal: new AbortController().signal, onProgress: () => undefined };
  if (!forecastsByRequest.has(request))
    forecastsByRequest.set(request, planInWorker({ kind: "forecasts", request }, watch));
  return forecastsByRequest.get(request)!;
}

function SalesChart({ run: { view, request }, row }: { run: Run; row: PlannedViewRow }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const dark = useContext(DarkContext);
  const [found, setFound] = useState<{ request: PlanRequest; forecasts?: RowForecasts; problem?: string }>();
  const { forecasts, problem } = found?.request === request ? found : { forecasts: undefined, problem: undefined };
  useEffect(() => {
    forecastsFor(request).then(
      (all) => setFound({ request, forecasts: all }),
      ({ message }: Error) => setFound({ request, problem: message }),
    );
  }, [request]);
  useEffect(() => {
    const chart = itemChart(view, row, forecasts?.buckets ?? [], forecasts?.moments[view.rows.indexOf(row)] ?? []);
    const drawn = drawItemChart(canvas.current!, chart, dark);
    return () => drawn.destroy();
  }, [view, row, forecasts, dark]);
  return (
    <>
      <div className={useStyles().chart} style={{ height: CHART_HEIGHT }}>
        <canvas
          ref={canvas}
          role="img"
          aria-label={`Chart: ${forecasts ? "sales and forecast" : "sales"} of ${nameOf(row)}`}
        />
      </div>
      {!forecasts && <Hint>{problem ?? "Working out the forecast…"}</Hint>}
    </>
  );
}

function figuresOf({ view }: Run, row: PlannedViewRow): string[][] {
  const { forecast, safetyStock, terms } = row.planned;
  const [{ min, max }, order] = [levelsOf(row)!, orderOf(row)];
  const isToppedUp = max > 0 && max - min <= 1;
  return [
    [`Forecast per ${bucketName(view.bucketDays)}`, rounded(Number(forecast.toPrecision(3)))],
    ["Safety stock", exact(Math.max(0, Math.round(safetyStock)))],
    isToppedUp ? ["At each review, top up to", exact(max)] : ["Min and max", `${exact(min)} and ${exact(max)}`],
    ...(terms.current ? [["Current min and max", `${exact(terms.current.min)} and ${exact(terms.current.max)}`]] : []),
    ...(order === undefined ? [] : [["Order today", exact(order)]]),
  ];
}

/** One row's sales, forecast and levels, and on request why the levels are what they are. */
export function RowDetail({ run, row }: { run: Run; row: ViewRow }): ReactElement {
  const styles = useStyles();
  const notes = row.findings.map(({ message }) => message);
  return (
    <div className={styles.stack} role="group" aria-label={`About ${nameOf(row)}`}>
      {isPlanned(row) ? (
        <>
          <SalesChart run={run} row={row} />
          <Figures caption="Levels" rows={figuresOf(run, row)} />
          <Folded summary={`Why these levels${notes.length ? ", and its notes" : ""}`}>
            <Sentences texts={[...rowSentences(run.view, row), ...notes]} />
          </Folded>
        </>
      ) : (
        <Sentences texts={notes} />
      )}
    </div>
  );
}
