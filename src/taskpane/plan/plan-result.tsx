import { Button, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useImperativeHandle, useMemo, useRef, useState } from "react";
import { counted, exact } from "../../common/format";
import { dateInWords } from "../../demand/calendar";
import { comparisonOf, curveChart, planFigures, POLICY_LABELS, stockMeasure } from "../../reports/plan/figures";
import {
  backtestCaveats,
  leadInWords,
  planCaveats,
  readingDoubts,
  spanInWords,
  staleSentences,
  stockInWords,
  unknownOrders,
} from "../../reports/plan/sentences";
import { percentageText } from "../../reports/style/formats";
import { useActivity } from "../activity";
import { Choice, Figures, Folded, Hint, KeyFigures, Notice, type Option, Section, Sentences } from "../controls";
import { ChartCanvas } from "../preview/chart-view";
import type { ChartData } from "../preview/draw-chart";
import { useStyles } from "../styles";
import { RowLists } from "./row-lists";
import { ShipmentsResult } from "./shipments-result";
import type { Run } from "./steps";
import type { Backtest } from "./use-backtest";
import type { PlanControls } from "./use-plan";

interface Props {
  run: Run;
  controls: PlanControls;
  /** Gets a percentage. */
  onTarget(target: number): void;
  /** The ways to write it. */
  children: ReactNode;
}

function BacktestBar({ progress }: Pick<Backtest, "progress">): ReactElement {
  const [share, setShare] = useState<number>();
  useImperativeHandle(progress, () => setShare, []);
  return <ProgressBar value={share} aria-label="Back-test" />;
}

function BacktestProgress({ backtest }: { backtest: Backtest }): ReactElement {
  const styles = useStyles();
  const { untested, progress, cancel, restart } = backtest;
  return (
    <div className={styles.stack} role="group" aria-label="Back-test">
      <div className={styles.spread}>
        <span>{untested ? `There is no back-test. ${untested}` : "Testing the plan on your past sales…"}</span>
        <Button size="small" className={styles.fixed} onClick={untested ? restart : cancel}>
          {untested ? "Try again" : "Cancel"}
        </Button>
      </div>
      {!untested && <BacktestBar progress={progress} />}
    </div>
  );
}

function Comparison({ run: { view, letterhead }, backtest }: { run: Run; backtest: Backtest }): ReactElement {
  const { tested } = backtest;
  if (!tested) return <BacktestProgress backtest={backtest} />;
  const rows = comparisonOf(tested).map(({ policy, fillRate, stockValue, ordersPerYear }) => [
    POLICY_LABELS[policy],
    fillRate === undefined ? "–" : percentageText(fillRate),
    stockMeasure(view, letterhead.currency).text(stockValue),
    exact(Math.round(ordersPerYear)),
  ]);
  return (
    <>
      <Figures
        caption="Comparison"
        header={[`Last ${spanInWords(tested.days)}`, "Fill rate", "Average stock", "Orders a year"]}
        rows={rows}
      />
      {backtestCaveats(tested).map((text) => (
        <Hint key={text}>{text}</Hint>
      ))}
    </>
  );
}

function Curve({ run: { view, letterhead }, onTarget }: Pick<Props, "run" | "onTarget">): ReactElement {
  const { busy } = useActivity();
  const curve = useMemo((): ChartData => {
    const chart = curveChart(view);
    const x = view.curve.map(({ targetFillRate }) => Math.round(100 * targetFillRate));
    return { ...chart, series: [{ name: chart.yTitle, x, y: view.curve.map(({ stockValue }) => stockValue) }] };
  }, [view]);
  const { x: targets, y: values } = curve.series[0];
  const options = targets.flatMap((target, index): Option[] =>
    typeof values[index] === "number"
      ? [[String(target), `${String(target)}%: ${stockInWords(view, values[index], letterhead.currency)}`]]
      : [],
  );
  const pick = (target: number): void => void (busy || onTarget(target));
  return (
    <>
      <ChartCanvas data={curve} onPick={pick} />
      <Choice
        label="Try another target"
        hint="Or choose a point on the chart."
        value=""
        options={[["", "Choose…"], ...options]}
        onChange={(key) => key && pick(Number(key))}
      />
    </>
  );
}

export function PlanResult({ run, controls, onTarget, children }: Props): ReactElement {
  const { view, letterhead, changes } = run;
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => void top.current?.scrollIntoView({ block: "start" }), [view]);
  const figures = useMemo(() => planFigures(view, letterhead.currency), [view, letterhead]);
  const caveats = useMemo(() => [...planCaveats(view), ...unknownOrders(view)], [view]);
  const doubts = readingDoubts(view).length;
  const warnings = [
    ...staleSentences(view),
    ...(controls.goalOnSheets
      ? [
          `This plan is only in the pane. The sheets hold the earlier one, for ${controls.goalOnSheets}, until you press Update.`,
        ]
      : []),
    ...(doubts ? [`The reading of your tables has ${counted(doubts, "warning")}. See above.`] : []),
  ];
  return (
    <div ref={top}>
      <Section title="Your plan">
        {warnings.map((text) => (
          <Notice key={text} intent="warning">
            {text}
          </Notice>
        ))}
        <KeyFigures figures={figures} />
        <Hint>
          As of {dateInWords(view.today)}, with {leadInWords(view)}.
        </Hint>
        {caveats.length > 0 && <Sentences texts={caveats} />}
        {children}
        <Comparison run={run} backtest={controls.backtest} />
        {changes.length > 0 && (
          <Folded summary="What changed">
            <Sentences texts={changes} />
          </Folded>
        )}
        {run.shipments && (
          <ShipmentsResult
            view={view}
            currency={letterhead.currency}
            shipments={run.shipments}
            onStatements={controls.write}
          />
        )}
        <Curve run={run} onTarget={onTarget} />
        <RowLists run={run} />
      </Section>
    </div>
  );
}
