import { runNow } from "../../src/common/task";
import { MODELS } from "../../src/models";
import { exampleValues } from "../../src/reading/tables/fields";
import { contentsOf } from "../../src/sheet/layout";
import { startJob } from "../../src/reports/jobs";
import { proposalLayout } from "../../src/reports/models/proposal";
import { exampleOf, expectNear, modelNamed, records, solve } from "../support/functions";
import { figuresOf } from "../support/layouts";

const scenario = (name, changes) => ({
  title: "T",
  model: name,
  method: "optimal",
  period: "year",
  values: { ...exampleValues(modelNamed(name)), ...changes },
});
const run = (name, settings, changes) => runNow(startJob({ ...scenario(name, changes), ...settings }));
const table = (layout, index = 0) => records(layout.blocks.filter(({ tableName }) => tableName)[index].cells);
const percent = (input) => ({ input, mode: "percent", changes: [-0.1, 0.1] });
const breakEven = (name, input, output, target, more) =>
  run(name, { kind: "breakEven", input, output, target, ...more });

test.each(MODELS.map(({ name }) => name))("every analysis of %s has charts with titled axes over numbers", (name) => {
  const [first, second] = Object.keys(exampleValues(modelNamed(name)));
  const layouts = [
    run(name, { kind: "oneAtATime", sweeps: [percent(first)], outputs: modelNamed(name).policy, charted: "totalCost" }),
    run(name, { kind: "grid", down: percent(first), across: percent(second), outputs: ["totalCost"] }),
    run(name, { kind: "tornado", output: "totalCost", swing: 0.1 }),
    breakEven(name, first, "totalCost", 0.99 * solve(name, exampleOf(name)).totalCost),
  ];
  for (const layout of layouts) {
    expect(layout.charts.length).toBeGreaterThan(0);
    for (const { xTitle, yTitle, series } of layout.charts) {
      expect(xTitle && yTitle).toBeTruthy();
      expect(contentsOf(layout, series[0].y).some(Number.isFinite)).toBe(true);
    }
    expect(layout.blocks.some(({ marked }) => marked?.length)).toBe(true);
  }
});

test("an invalid point gets its reason and a gap, and the run goes on", () => {
  const sweeps = [
    { input: "backorderFraction", mode: "percent", changes: [0.5, 0.25] },
    { input: "packSize", mode: "list", values: [500] },
  ];
  const rows = table(run("VMI_RQ", { kind: "oneAtATime", sweeps, outputs: [], charted: "totalCost" }));
  expect(rows.map(({ Value }) => Value)).toEqual([0.8, 1, 1.2, "any quantity", 500]);
  expect(rows.map((row) => typeof row["VMI total cost"])).toEqual(["number", "number", "string", "number", "number"]);
  expect(rows[2].Note).toMatch(/^Backorder fraction \(1.2\) must be between 0 and 1[^:]*$/);
});

test("the tornado ranks inputs by the range of their effect", () => {
  const [base, ...rows] = table(run("VMI_DECAY", { kind: "tornado", output: "totalCost", swing: 0.2 }));
  const ranges = rows.map(({ Range }) => Range);
  expect(ranges).toEqual(ranges.toSorted((left, right) => right - left));
  expect(rows[0].Input).toBe("Demand");
  expect(rows[0]["Effect at +20%"]).toBe(
    solve("VMI_DECAY", { ...exampleOf("VMI_DECAY"), demand: 12000 }).totalCost - base["Output at +20%"],
  );
});

test("the tornado names an input whose two bars lie on one side", () => {
  const findings = (name) => run(name, { kind: "tornado", output: "totalCost", swing: 0.1 }).findings.join(" ");
  expect(findings("VMI_RQ")).toContain("one bar may hide the other: demand.");
  expect(findings("VMI_DECAY")).not.toContain("hide");
});

test("a catalogue does not replay one row of history for two retailers", () => {
  const column = (index, heading) => ({ index, heading });
  const days = Array.from({ length: 14 }, (_, day) => `Day ${day + 1}`);
  const layout = run("VMI_TRANSSHIP", {
    kind: "catalogue",
    source: {
      cells: [
        ["Code", ...days],
        ["A", ...days.map(() => 20)],
      ],
      formats: [],
    },
    headerRow: 0,
    columns: {},
    kept: [column(0, "Code")],
    history: { first: column(1, "Day 1"), last: column(14, "Day 14"), bucketsPerPeriod: 1 },
    replay: true,
  });
  expect(records(layout.blocks.find(({ tableName }) => tableName === "Policies").cells)[0]).toMatchObject({
    "Total cost": expect.any(Number),
    "Replayed fill rate": "",
    Note: expect.stringContaining("two rows, one for each retailer"),
  });
});

describe("break-even", () => {
  test("it finds the capacity that gives a 98% fill rate", () => {
    const layout = breakEven("VMI_RQ", "capacity", "fillRate", 0.98);
    const capacity = Object.values(table(layout).find(({ Point }) => Point === "Break-even"))[0];
    expectNear(solve("VMI_RQ", { ...exampleOf("VMI_RQ"), capacity }).fillRate, 0.98, 1e-9);
    expect(layout.findings).toEqual([expect.stringMatching(/^Fill rate reaches 98% when capacity is/)]);
  });

  test("it finds a crossing next to where the model stops having a result", () => {
    const { totalCost } = solve("JELS_STOCHLT", { ...exampleOf("JELS_STOCHLT"), productionRate: 1001 });
    expect(breakEven("JELS_STOCHLT", "productionRate", "totalCost", totalCost).findings[0]).toMatch(
      /production rate is 1,001 /,
    );
  });

  test("it says when the output jumps, and when there is no break-even", () => {
    expect(breakEven("JELS_STOCHLT", "vendorSetupCost", "shipments", 2.5).findings).toEqual([
      expect.stringMatching(/jumps across 2.5, from 2 to 3/),
    ]);
    expect(breakEven("VMI_DECAY", "unitCost", "totalCost", 5).findings[0]).toMatch(
      /There is no break-even.*stays between/,
    );
  });
});

test("a run of over 250,000 points is refused before any work", () => {
  const range = (input) => ({ input, mode: "range", from: 1, to: 2, count: 1e9 });
  expect(() =>
    startJob({ ...scenario("VMI_RQ"), kind: "grid", down: range("demand"), across: range("capacity"), outputs: [] }),
  ).toThrow(/limit is 250,000/);
});

test.each(["VMI_RQ", "RMI_RT", "JELS_STOCHLT", "VMI_DECAY"])(
  "the side payment of %s leaves both better off",
  (name) => {
    const layout = proposalLayout(scenario(name));
    const rows = layout.blocks.flatMap(({ cells }) => cells);
    const [buyer, vendor] = ["Buyer", "Vendor"].map((label) => rows.find(([first]) => first === label));
    const payment = figuresOf(layout)["Side payment, vendor to buyer"];
    expectNear(buyer[2] - payment, buyer[3], 1e-12);
    expectNear(vendor[2] + payment, vendor[3], 1e-12);
    expect(buyer[3]).toBeLessThan(buyer[1]);
    expect(vendor[3]).toBeLessThan(vendor[1]);
  },
);

test("there is no proposal where nothing is saved", () => {
  expect(() => proposalLayout(scenario("VMI_DECAY", { vendorSetupCost: 0 }))).toThrow(/nothing to propose/);
});
