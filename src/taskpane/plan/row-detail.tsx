import { type ReactElement, useMemo } from "react";
import { bucketName } from "../../demand/calendar";
import { isPlanned, nameOf, type PlannedViewRow, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import { rowSentences } from "../../reports/plan/sentences";
import { Sentences } from "../controls";
import { ChartCanvas } from "../preview/chart-view";
import type { ChartData } from "../preview/draw-chart";
import { useStyles } from "../styles";

const SHOWN_BUCKETS = 104;

function chartOf({ bucketDays }: PlanView, row: PlannedViewRow): ChartData {
  const { history, forecast, terms, reorderPoint, orderUpToLevel } = row.planned;
  const { min, max } = row.override ?? { min: reorderPoint, max: orderUpToLevel };
  const sales = history.slice(-SHOWN_BUCKETS);
  const ahead = [0, Math.max(terms.lead + terms.review, sales.length / 8)];
  const name = bucketName(bucketDays);
  const level = (label: string, units: number): ChartData["series"][number] => ({
    name: label,
    x: ahead,
    y: [units, units],
  });
  return {
    kind: "line",
    title: nameOf(row),
    xTitle: `${name[0].toUpperCase()}${name.slice(1)}s from today`,
    yTitle: "Units",
    series: [
      {
        name: "Sales",
        x: sales.map((_, bucket) => bucket - sales.length),
        y: sales.map((units) => (Number.isNaN(units) ? "" : units)),
      },
      level(`Forecast per ${name}`, forecast),
      level("Min", min),
      level("Max", max),
    ],
  };
}

/** One row's history, forecast and levels, and why the levels are what they are. */
export function RowDetail({ view, row }: { view: PlanView; row: ViewRow }): ReactElement {
  const styles = useStyles();
  const chart = useMemo(() => isPlanned(row) && chartOf(view, row), [view, row]);
  return (
    <div className={styles.stack} role="group" aria-label={`About ${nameOf(row)}`}>
      {chart && <ChartCanvas data={chart} />}
      <Sentences
        texts={[...(isPlanned(row) ? rowSentences(view, row) : []), ...row.findings.map(({ message }) => message)]}
      />
    </div>
  );
}
