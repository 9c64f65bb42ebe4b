import { runNow } from "../../src/common/task";
import { MODELS } from "../../src/models";
import { areaOf, contentsOf, overlaps } from "../../src/sheet/layout";
import { startJob } from "../../src/reports/jobs";
import { VISIBLE_WIDTH } from "../../src/reports/style/fitting";
import { sampleScenario, solveScenario } from "../../src/studies/scenario";
import { guideTo } from "../../src/tooling/guides";
import { total } from "../support/demand";
import { call, handlerOf, modelNamed } from "../support/functions";
import { tableOf } from "../support/layouts";

const SAMPLE = { ...sampleScenario(modelNamed("VMI_RQ")), title: "Test" };
const steps = (input) => ({ input, mode: "percent", changes: [-0.5, 0.5] });
const run = (job) => runNow(startJob({ ...SAMPLE, ...job }));

test.each([
  { kind: "tornado", output: "totalCost", swing: 0.1 },
  {
    kind: "oneAtATime",
    sweeps: ["demand", "capacity", "shippingTime"].map(steps),
    outputs: ["orderQuantity"],
    charted: "totalCost",
  },
  { kind: "grid", down: steps("demand"), across: steps("capacity"), outputs: ["totalCost", "fillRate"] },
  { kind: "breakEven", input: "demand", output: "totalCost", target: 9000 },
  { kind: "simulation", periods: 20, seed: 1 },
])("the charts of $kind fit beside the pane, cover nothing, and point at numbers", (job) => {
  const layout = run(job);
  expect(layout.charts.length).toBeGreaterThan(0);
  for (const { place, series } of layout.charts) {
    expect(total(layout.widths.slice(0, place.column + place.columns))).toBeLessThanOrEqual(VISIBLE_WIDTH);
    const others = [...layout.blocks.map(areaOf), ...layout.charts.map((chart) => chart.place)];
    expect(others.filter((part) => overlaps(part, place))).toEqual([place]);
    expect(contentsOf(layout, series[0].y).every(Number.isFinite)).toBe(true);
  }
});

test("a tornado keeps each input within its range", () => {
  const values = { ...SAMPLE.values, backorderFraction: 0.95, minFillRate: 0.95, productionRate: 13000 };
  const rows = tableOf(run({ kind: "tornado", output: "totalCost", swing: 0.1, values }));
  const highest = (label) => rows.find(({ Input }) => Input === label)["Input at +10%"];
  expect(["Backorder fraction", "Min fill rate", "Demand"].map(highest)).toEqual([1, 0.99, 12600]);
  expect(rows.flatMap((row) => [row["Effect at -10%"], row["Effect at +10%"]]).every(Number.isFinite)).toBe(true);
});

test("a sweep shows a duration in the unit that it was typed in", () => {
  const layout = run({
    kind: "oneAtATime",
    sweeps: [steps("shippingTime")],
    outputs: [],
    charted: "totalCost",
    units: { shippingTime: "week" },
  });
  expect(tableOf(layout).map(({ Input, Value }) => [Input, Value])).toEqual(
    [1, 2, 3].map((weeks) => ["Shipping time (weeks)", weeks]),
  );
});

test.each(MODELS.map(({ name }) => name))(
  "the help of %s starts with a formula that gives its sample's cost",
  (name) => {
    const list = /\((.*)\)$/.exec(guideTo(name).formula)[1].split(", ");
    const valueOf = (text) =>
      text.startsWith("{")
        ? text
            .slice(1, -1)
            .split(";")
            .map((row) => row.split(",").map(Number))
        : text
            .split("/")
            .map(Number)
            .reduce((top, bottom) => top / bottom);
    const report = Object.fromEntries(handlerOf(name)(...list.map(valueOf)));
    expect(report["Total cost"]).toBe(solveScenario(sampleScenario(modelNamed(name))).solution.totalCost);
  },
);

test("a cycle is shown in days, in a table and as a break-even target", () => {
  const { cycleTime } = solveScenario(SAMPLE).solution;
  const swept = run({ kind: "oneAtATime", sweeps: [steps("demand")], outputs: ["cycleTime"], charted: "cycleTime" });
  expect(tableOf(swept)[1]["VMI cycle time (days)"]).toBeCloseTo(365 * cycleTime, 9);
  expect(swept.charts[0].yTitle).toBe("Cycle time (days)");
  const { findings } = run({ kind: "breakEven", input: "demand", output: "cycleTime", target: 60 / 365 });
  expect(findings[0]).toMatch(/^Cycle time \(days\) reaches 60 when demand is/);
});

test("SWEEP converts durations that name their unit, once it is told the period", async () => {
  const { shippingTime, ...others } = SAMPLE.values;
  const inputs = [...Object.entries(others), ["Shipping time (days)", 365 * shippingTime], ["One period", "year"]];
  const sweep = (more) => call("SWEEP", { model: "VMI_RQ", inputs, output: [["Cycle time (days)", "r"]], ...more });
  const { cycleTime, reorderPoint } = solveScenario(SAMPLE).solution;
  const expected = [expect.closeTo(365 * cycleTime, 8), expect.closeTo(reorderPoint, 8), ""];
  expect(await sweep({ vary: "Shipping time (weeks)", values: 2 })).toEqual([
    ["Shipping time (weeks)", "Cycle time (days)", "reorderPoint", "note"],
    [2, ...expected],
  ]);
  expect((await sweep({ vary: "demand", values: others.demand }))[1].slice(1)).toEqual(expected);
  expect((await sweep({ vary: "Weekly demand", values: 9 })).message).toMatch(/units of time disagree/);
});
