import { Button, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useMemo, useRef } from "react";
import { counted } from "../../common/format";
import { PLAN_INPUTS } from "../../planning/description";
import {
  backtestSentences,
  planSentences,
  readingDoubts,
  staleSentences,
  stockInWords,
} from "../../reports/plan/sentences";
import { curveChart } from "../../reports/plan/summary-sheet";
import { useActivity } from "../activity";
import { Choice, Notice, type Option, Section, Sentences } from "../controls";
import { withLabels } from "../../common/labels";
import { ChartCanvas } from "../preview/chart-view";
import type { ChartData } from "../preview/draw-chart";
import { useStyles } from "../styles";
import { RowLists } from "./row-lists";
import { ShipmentsResult } from "./shipments-result";
import type { Run } from "./steps";
import type { Backtest } from "./use-backtest";

interface Props {
  run: Run;
  backtest: Backtest;
  /** Gets a percentage. */
  onTarget(target: number): void;
  /** The ways to write it. */
  children: ReactNode;
}

function BacktestProgress({ backtest }: Pick<Props, "backtest">): ReactElement {
  const styles = useStyles();
  const { problem, share, cancel, restart } = backtest;
  return (
    <div className={styles.stack} role="group" aria-label="Back-test">
      <div className={styles.spread}>
        <span>
          {problem
            ? `There is no back-test. ${withLabels(problem, PLAN_INPUTS)}`
            : "Testing the plan on your past sales…"}
        </span>
        <Button size="small" className={styles.fixed} onClick={problem ? restart : cancel}>
          {problem ? "Try again" : "Cancel"}
        </Button>
      </div>
      {!problem && <ProgressBar value={share} aria-label="Back-test" />}
    </div>
  );
}

export function PlanResult({ run, backtest, onTarget, children }: Props): ReactElement {
  const { view, shipments, changes } = run;
  const { busy } = useActivity();
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => void top.current?.scrollIntoView({ block: "start" }), [view]);
  const doubts = readingDoubts(view).length;
  const sentences = useMemo(() => planSentences(view), [view]);
  const curve = useMemo((): ChartData => {
    const chart = curveChart(view);
    const x = view.curve.map(({ targetFillRate }) => Math.round(100 * targetFillRate));
    return { ...chart, series: [{ name: chart.yTitle, x, y: view.curve.map(({ stockValue }) => stockValue) }] };
  }, [view]);
  const { x: targets, y: values } = curve.series[0];
  const options = targets.flatMap((target, index): Option[] =>
    typeof values[index] === "number"
      ? [[String(target), `${String(target)}%: ${stockInWords(view, values[index])}`]]
      : [],
  );
  const pick = (target: number): void => void (busy || onTarget(target));
  return (
    <div ref={top}>
      <Section title="Your plan">
        {staleSentences(view).map((text) => (
          <Notice key={text} intent="warning">
            {text}
          </Notice>
        ))}
        {doubts > 0 && (
          <Notice intent="warning">The reading of your tables has {counted(doubts, "warning")}. See above.</Notice>
        )}
        <Sentences
          texts={[...sentences, ...changes, ...(backtest.tested ? backtestSentences(view, backtest.tested) : [])]}
        />
        {!backtest.tested && <BacktestProgress backtest={backtest} />}
        {children}
        {shipments && <ShipmentsResult view={view} shipments={shipments} backtest={backtest} />}
        <ChartCanvas data={curve} onPick={pick} />
        <Choice
          label="Try another target"
          hint="Or choose a point on the chart."
          value=""
          options={[["", "Choose…"], ...options]}
          onChange={(key) => key && pick(Number(key))}
        />
        <RowLists view={view} />
      </Section>
    </div>
  );
}
