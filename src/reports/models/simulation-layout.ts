import { rounded } from "../../common/format";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { toPeriods, unitText } from "../../models/periods";
import { readOutput } from "../../reading/cells/choices";
import { type Layout } from "../../sheet/layout";
import { measureFormat, numberFormat } from "../style/formats";
import { MEASURES, type Measures } from "../../simulation/measures";
import { verdictOf } from "../../simulation/verdict";
import { inLabels, inputRows, modelReport } from "./report";
import { outputTitle, outputUnit, type Scenario, shortUnit, shownOutput, solveScenario } from "../../studies/scenario";
import { DEFAULT_SEED, simulate, type Trial } from "../../studies/simulation/simulate";

export type SimulationJob = Scenario & Trial & { kind: "simulation"; title: string };

/** Predicted against simulated, a verdict, and the stock over time. */
export function* simulationLayout(job: SimulationJob): Task<Layout> {
  const { period } = job;
  const result = solveScenario(job);
  const { measures, run, doubts } = yield* simulate(result, { ...job, traced: true });
  const policy = result.model.policy
    .filter((name) => !(name in measures))
    .map((name) => readOutput(result.model, name));
  const policyRows = policy.map((output) => [
    output.label,
    result.get(shownOutput(job, output)),
    `${unitText(output.unit, output.unit === "duration" ? outputUnit(job, output) : period)} (policy)`,
  ]);
  const report = modelReport(job, [...inputRows(job), ...policyRows]);
  const isUntested = doubts.some(({ code }) => code === "nothingTested");
  report.finding(isUntested ? "The model cannot be judged on this history." : verdictOf(measures, run.replayed));
  for (const { message } of doubts) report.finding(inLabels(result.model, message));
  report.finding(
    run.replayed
      ? `The replay starts just after a delivery, with ${rounded(Math.max(0, run.startingNet))} on hand and the usual orders on their way.`
      : `Demand is random, with seed ${job.seed || DEFAULT_SEED}. The chart shows the first cycles after the warm-up.`,
  );

  const described = Object.entries(MEASURES).map(([name, about]) => ({
    name,
    ...about,
    ...measures[name as keyof Measures],
  }));
  const rows = described.map((item): Value[] => [
    outputTitle(item, period),
    item.predicted,
    item.simulated,
    item.margin,
  ]);

  report.table("Simulation", ["Measure", "Predicted", "Simulated", "Margin (95%)"], rows, {
    inPane: true,
    rowFormats: ["General", ...described.map(({ unit, simulated }) => measureFormat(unit, simulated))],
  });

  const xTitle = `Time (${shortUnit(period)}s)`;
  const points = run.trace.map(({ time, onHand, short }) => [
    toPeriods(time, period, shortUnit(period)),
    onHand,
    0 - short,
  ]);
  const format = numberFormat("quantity", measures.highestOnHand.simulated);
  const column = report.table("Stock", [xTitle, "On hand", "Short"], points, {
    columnFormats: [numberFormat("duration", points.at(-1)?.[0]), format, format],
  });
  const series = ["On hand", "Short since the last delivery"].map((name, index) => ({
    name,
    x: column(0),
    y: column(index + 1),
  }));
  report.chart({ kind: "line", title: "Stock over time", xTitle, yTitle: "Units", series });
  return report.finish();
}
