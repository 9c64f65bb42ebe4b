import { type ReactElement, useContext, useEffect, useRef } from "react";
import { exact, rounded } from "../../common/format";
import { bucketName } from "../../demand/calendar";
import { eventSentences } from "../../reports/events/sentences";
import { itemChart } from "../../reports/plan/item-chart";
import { rowSentences } from "../../reports/plan/sentences";
import { orderOf } from "../../studies/plan/outcomes";
import {
  isPlanned,
  levelsOf,
  nameOf,
  type PlannedViewRow,
  type PlanView,
  type ViewRow,
} from "../../studies/plan/plan-view";
import type { RowForecasts } from "../../studies/plan/row-forecasts";
import { Figures, Folded, Hint, Sentences } from "../controls";
import { type AddEvents, EventForm } from "../events/event-form";
import { ProjectedStock } from "../purchasing/projected-stock";
import { useStyles } from "../styles";
import { DarkContext } from "../theme";
import { drawItemChart } from "./draw-item-chart";
import { forecastsFor } from "./row-forecasts";
import type { Run } from "./steps";
import { type Settled, useSettled } from "./use-settled";

const CHART_HEIGHT = 240;

function SalesChart({
  view,
  row,
  value: forecasts,
  problem,
}: Settled<RowForecasts> & { view: PlanView; row: PlannedViewRow }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const dark = useContext(DarkContext);
  useEffect(() => {
    const chart = itemChart(view, row, forecasts?.buckets ?? [], forecasts?.rows[view.rows.indexOf(row)]);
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
export function RowDetail({ run, row, onEvents }: { run: Run; row: ViewRow; onEvents: AddEvents }): ReactElement {
  const { view } = run;
  const found = useSettled(forecastsFor(run.request));
  const forecast = found.value?.rows[view.rows.indexOf(row)];
  const styles = useStyles();
  const notes = row.findings.map(({ message }) => message);
  return (
    <div className={styles.stack} role="group" aria-label={`About ${nameOf(row)}`}>
      {isPlanned(row) ? (
        <>
          <SalesChart view={view} row={row} {...found} />
          {row.planned.terms.onHand !== undefined && !row.planned.replacedBy && <ProjectedStock run={run} row={row} />}
          <Figures caption="Levels" rows={figuresOf(run, row)} />
          <Folded summary={`Why these levels${notes.length ? ", and its notes" : ""}`}>
            <Sentences
              texts={[...(forecast ? eventSentences(view, row, forecast) : []), ...rowSentences(view, row), ...notes]}
            />
          </Folded>
          <Folded summary="Tell the plan about this item">
            <EventForm view={view} row={row} onAdd={onEvents} />
          </Folded>
        </>
      ) : (
        <Sentences texts={notes} />
      )}
    </div>
  );
}
