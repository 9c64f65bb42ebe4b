import { runNow } from "../../src/common/task";
import { readPlan } from "../../src/reading/plan-reader";
import { startJob } from "../../src/reports/jobs";
import { checkLayout } from "../../src/reports/models/check-sheet";
import { modelLayout } from "../../src/reports/models/model-layout";
import { proposalLayout } from "../../src/reports/models/proposal";
import { eventsLayout } from "../../src/reports/events/events-sheet";
import { forecastLayout } from "../../src/reports/plan/forecast-sheet";
import { levelsLayout } from "../../src/reports/plan/levels-sheet";
import { notesLayout } from "../../src/reports/plan/notes-sheet";
import { orderLayout } from "../../src/reports/plan/order-sheet";
import { sampleSheets } from "../../src/reports/plan/sample";
import { shipmentsLayout } from "../../src/reports/plan/shipments-sheet";
import { statementLayouts } from "../../src/reports/plan/statement";
import { summaryLayout } from "../../src/reports/plan/summary-sheet";
import { readModel } from "../../src/reading/cells/choices";
import { periodForecasts } from "../../src/studies/plan/period-forecasts";
import { backtestView, inPlainWords, planView } from "../../src/studies/plan/plan-view";
import { sampleScenario } from "../../src/studies/scenario";
import { shipmentsOf } from "../../src/studies/shipments/lines";

/** The invented sample at two stores, whose vendor is short. */
export function sampleReport() {
  const [sales, items] = sampleSheets(46380).map(({ blocks }) => {
    const [header, ...rows] = blocks.slice(-2).flatMap(({ cells }) => cells);
    const stores = ["North", "South"].flatMap((store) => rows.map((row) => [...row, store]));
    return { cells: [[...header, "Store"], ...stores], formats: [] };
  });
  const settings = Object.entries({ leadTimeDays: "2 weeks", targetFillRate: "95%", vendorStock: "1000" });
  const reading = runNow(readPlan({ sales, items, settings }));
  const forecasts = runNow(periodForecasts(reading, "month"));
  const view = inPlainWords(runNow(planView(reading)));
  const letterhead = { company: "An invented wholesaler", currency: "€" };
  return {
    view,
    letterhead,
    shipments: runNow(shipmentsOf(view)),
    tested: runNow(backtestView(reading)),
    changes: [],
    forecasts,
  };
}

/** One of every kind of sheet that Lotwise writes, by the file that it would stand in. */
export function everyLayout() {
  const report = sampleReport();
  const scenario = sampleScenario(readModel("VMI_RQ"));
  const steps = (input) => ({ input, mode: "percent", changes: [-0.5, 0.5, 1] });
  const column = (heading, index) => ({ index, heading });
  const jobs = [
    {
      kind: "oneAtATime",
      sweeps: ["demand", "backorderFraction"].map(steps),
      outputs: ["orderQuantity"],
      charted: "totalCost",
    },
    { kind: "grid", down: steps("demand"), across: steps("capacity"), outputs: ["totalCost", "fillRate"] },
    { kind: "tornado", output: "totalCost", swing: 0.1 },
    { kind: "breakEven", input: "demand", output: "totalCost", target: 9000 },
    { kind: "simulation", periods: 2, seed: 1 },
    {
      kind: "catalogue",
      headerRow: 0,
      columns: { demand: column("Demand", 1) },
      kept: [column("Code", 0)],
      replay: false,
      source: {
        cells: [["Code", "Demand"], ...Array.from({ length: 40 }, (_, row) => [`C-${row}`, 7 ** (row % 9) - 1])],
        formats: [],
      },
    },
  ];
  return {
    plan: [
      summaryLayout(report),
      orderLayout(report),
      shipmentsLayout(report),
      levelsLayout(report.view, []),
      notesLayout(report),
      forecastLayout(report, report.forecasts),
      eventsLayout([{ event: "promotion", item: "00123", from: 46390, to: 46396, size: 0.2 }]),
    ],
    statement: statementLayouts(report, ["North"]),
    analyses: jobs.map((job) => runNow(startJob({ ...scenario, title: job.kind, ...job }))),
    proposal: [
      proposalLayout(scenario, { item: "Gloves", buyer: "The wholesaler", vendor: "The maker", currency: "£" }),
      checkLayout(scenario),
    ],
    model: [modelLayout(scenario, "")],
  };
}
