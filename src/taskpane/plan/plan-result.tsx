import { Button, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useImperativeHandle, useMemo, useRef, useState } from "react";
import { counted, exact } from "../../common/format";
import { dateInWords } from "../../demand/calendar";
import { lostSentences } from "../../reports/events/sentences";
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
import { elsewhereWarnings, minimumWarnings } from "../../reports/purchasing/todays-orders";
import { percentageText } from "../../reports/style/formats";
import type { ForecastPeriod } from "../../studies/plan/period-forecasts";
import { useActivity } from "../activity";
import {
  Action,
  Choice,
  Figures,
  Folded,
  Hint,
  KeyFigures,
  Notice,
  type Option,
  Section,
  Sentences,
} from "../controls";
import { DiscountOffer } from "../events/discount-offer";
import { EventForm } from "../events/event-form";
import { ChartCanvas } from "../preview/chart-view";
import type { ChartData } from "../preview/draw-chart";
import { PurchasingResult } from "../purchasing/purchasing-result";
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

function ForecastChoice({ run, controls }: Pick<Props, "run" | "controls">): ReactElement {
  const periods: ForecastPeriod[] = run.view.bucketDays > 7 ? ["month"] : ["week", "month"];
  return (
    <Folded summary="Forecast sheet">
      <Hint>
        Each item&apos;s forecast in units and value, with its past accuracy. You can type over any figure. The
        plan&apos;s other sheets are written with it.
      </Hint>
      <div className={useStyles().buttons}>
        {periods.map((forecastBy) => (
          <Action key={forecastBy} onClick={() => controls.write({ forecastBy })}>{`Write it by ${forecastBy}`}</Action>
        ))}
      </div>
    </Folded>
  );
}

export function PlanResult({ run, controls, onTarget, children }: Props): ReactElement {
  const { view, letterhead, changes, keepsPlace } = run;
  const top = useRef<HTMLDivElement>(null);
  // A planner who has just added an event is looking at its item.
  useEffect(() => void (keepsPlace || top.current?.scrollIntoView({ block: "start" })), [view, keepsPlace]);
  const figures = useMemo(() => planFigures(view, letterhead.currency), [view, letterhead]);
  const caveats = useMemo(
    () => [...lostSentences(view, letterhead.currency), ...planCaveats(view), ...unknownOrders(view)],
    [view, letterhead],
  );
  const ofOrders = useMemo(() => [...elsewhereWarnings(run), ...minimumWarnings(run, run.letterhead.currency)], [run]);
  // The plan itself finds these, so the reading above does not show them.
  const ofPlan = view.account.findings.filter(({ place }) => place?.isOfCall);
  const doubts = readingDoubts(view).length - ofPlan.length;
  const warnings = [
    ...staleSentences(view),
    ...(controls.goalOnSheets
      ? [
          `This plan is only in the pane. The sheets hold the earlier one, for ${controls.goalOnSheets}, until you press Update.`,
        ]
      : []),
    ...ofPlan.map(({ message }) => message),
    ...ofOrders,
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
            onStatements={(buyers) => controls.write({ buyers })}
          />
        )}
        <PurchasingResult run={run} controls={controls} />
        <Folded summary="Tell the plan what you know">
          <EventForm view={view} onAdd={controls.addEvents} />
        </Folded>
        {view.discounts.length > 0 && <DiscountOffer view={view} onAdd={controls.addEvents} />}
        <ForecastChoice run={run} controls={controls} />
        <Curve run={run} onTarget={onTarget} />
        <RowLists run={run} onEvents={controls.addEvents} />
      </Section>
    </div>
  );
}
