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
import { FURTHER } from "../../src/reports/purchasing/further-sheets";
import { placedLayout } from "../../src/reports/purchasing/placed-sheet";
import { linesToPlace, orderForecastLayouts, purchaseOrderLayouts } from "../../src/reports/purchasing/supplier-pages";
import { ownChoices } from "../../src/reports/purchasing/todays-orders";
import { monthlyOutlook } from "../../src/studies/plan/outlook";
import { withMinimums } from "../../src/studies/shipments/supplier-orders";
import { readModel } from "../../src/reading/cells/choices";
import { periodForecasts } from "../../src/studies/plan/period-forecasts";
import { backtestView, inPlainWords, planView } from "../../src/studies/plan/plan-view";
import { sampleScenario } from "../../src/studies/scenario";
import { shipmentsOf } from "../../src/studies/shipments/lines";

/** The invented sample's sales and stock, at two stores and from two suppliers. */
function sampleTables() {
  return sampleSheets(46380).map(({ blocks }) => {
    const [header, ...rows] = blocks.slice(-2).flatMap(({ cells }) => cells);
    const supplierOf = (row) => (row % 2 ? "Maker" : "Another");
    const stores = ["North", "South"].flatMap((store) => rows.map((cells, row) => [...cells, store, supplierOf(row)]));
    return { cells: [[...header, "Store", "Supplier"], ...stores], formats: [] };
  });
}

/** The plan of those, whose vendor is short. */
export function sampleReport() {
  const [sales, items] = sampleTables();
  const settings = Object.entries({
    leadTimeDays: "2 weeks",
    targetFillRate: "95%",
    vendorStock: "1000",
    minOrderValue: "2000",
  });
  const lines = items.cells.slice(1).flatMap(([item, ...rest], row) => [
    [item, rest.at(-2), 10, 46280, 46294, 46292 + (row % 7)],
    [item, rest.at(-2), 40, 46350, 46364 + 5 * (row % 9), ""],
  ]);
  const orders = { cells: [["Item", "Store", "Quantity", "Ordered", "Due", "Received"], ...lines], formats: [] };
  const reading = runNow(readPlan({ sales, items, orders, settings }));
  const forecasts = runNow(periodForecasts(reading, "month"));
  const view = inPlainWords(withMinimums(runNow(planView(reading))));
  const letterhead = { company: "An invented wholesaler", currency: "€" };
  return {
    view,
    letterhead,
    shipments: runNow(shipmentsOf(view)),
    tested: runNow(backtestView(reading)),
    changes: [],
    forecasts,
    months: runNow(monthlyOutlook(reading, ownChoices({ view }))),
  };
}

/** One of every kind of sheet that Lotwise writes, by the file that it would stand in. */
export function everyLayout() {
  const report = sampleReport();
  const scenario = sampleScenario(readModel("VMI_RQ"));
  const steps = (input) => ({ input, mode: "percent", changes: [-0.5, 0.5, 1] });
  const column = (heading, index) => ({ index, heading });
  const bounds = ["demand", "capacity"].map((input) => ({ input, low: { kind: "percent", amount: -0.9 } }));
  const [sales, items] = sampleTables();
  const costs = { leadTimeDays: 14, targetFillRate: 0.95, buyerOrderCost: 5, vendorSetupCost: 40 };
  const ofPlan = (job) =>
    runNow(startJob({ title: "Of the plan", request: { sales, items, settings: Object.entries(costs) }, ...job }));
  const parties = { item: "", buyer: "The wholesaler", vendor: "The maker", currency: "£" };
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
    { kind: "estimates", bounds, draws: 200, seed: 1 },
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
    purchasing: [
      ...Object.values(FURTHER).map(({ layoutOf }) => layoutOf(report, report.months)),
      ...purchaseOrderLayouts(report, ["Another"]),
      ...orderForecastLayouts(report, report.months, ["Another"]),
      placedLayout(linesToPlace(report)),
    ],
    statement: statementLayouts(report, ["North"]),
    analyses: jobs.map((job) => runNow(startJob({ ...scenario, title: job.kind, ...job }))),
    whatIf: [
      ofPlan({ kind: "oneAtATime", plan: {}, sweeps: [steps("price")], outputs: ["buyerCost"], charted: "stockValue" }),
      ofPlan({ kind: "proposal", scope: { by: "location", name: "North" }, parties, shown: "both" }),
    ],
    proposal: [proposalLayout(scenario, { ...parties, item: "Gloves" }), checkLayout(scenario)],
    model: [modelLayout(scenario, "")],
  };
}
