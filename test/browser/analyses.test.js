import { sampleScenario } from "../../src/studies/scenario";
import printed from "../fixtures/printed-tables.json";
import { exampleOf, expectNear, modelNamed, solve } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });

async function analyse(model, analysis, options) {
  const planner = await playground.open(options);
  await planner.fill(model);
  await planner.tab("Analyse");
  await planner.fill(analysis);
  return planner;
}

async function runAndWrite(planner) {
  expect(await planner.press("Run")).toBe("");
  await planner.pane.getByRole("img", { name: /^Chart:/ }).waitFor();
  expect(await planner.press("Write to sheet")).toMatch(/^Wrote/);
}

async function chooseOutputs(planner, choices) {
  await planner.pane.getByText(/^Outputs:/).click();
  await planner.fill(choices, planner.group("Outputs"));
}

const ticks = (...labels) => Object.fromEntries(labels.map((label) => [label, true]));
const same = (first, second) => Math.abs(first - second) <= 1e-9 * Math.abs(second);

/** Holds a sweep's row to the figures of a printed row. */
function expectPrinted(row, { function: name, expected, within }) {
  for (const [key, value] of Object.entries(expected)) {
    const own = modelNamed(name).outputs.find((output) => output.name === key);
    const comparison = { buyerShare: "Buyer share", vendorShare: "Vendor share", savingFraction: "Saving fraction" }[
      key
    ];
    expectNear(
      row[own ? `${name.split("_")[0]} ${own.label.toLowerCase()}` : comparison],
      value,
      within[key] + 1e-9,
      1,
    );
  }
}

test("a few clicks give the layout of Taleizadeh's Table 4", async () => {
  const planner = await analyse(
    {},
    ticks("Buyer holding cost", "Vendor holding cost", "Buyer order cost", "Vendor setup cost", "Backorder fraction"),
    { hasGrid: true },
  );
  await runAndWrite(planner);
  const rows = await planner.table("Sweep");
  const sides = ["VMI", "RMI"].flatMap((side) =>
    ["order quantity", "reorder point", "total cost"].map((label) => `${side} ${label}`),
  );
  expect(Object.keys(rows[0])).toEqual(["Input", "Change", "Value", ...sides, "Saving", "Saving fraction", "Note"]);
  expect(rows.map(({ Change }) => Change)).toEqual(new Array(6).fill([-0.1, -0.05, 0, 0.05, 0.1]).flat());
  expect(rows[0]["RMI total cost"]).toBe(solve("RMI_RQ", { ...exampleOf("RMI_RQ"), demand: 225000 }).totalCost);

  const charts = await planner.charts();
  expect(charts).toHaveLength(6);
  expect(charts[0]).toMatchObject({
    axisTitles: { category: "Demand (units per month)", value: "Total cost (money per month)" },
  });
  expect(charts[0].series.map(({ name, y }) => [name, y[0]])).toEqual(
    ["VMI", "RMI"].map((side) => [side, rows[0][`${side} total cost`]]),
  );
  await planner.page.getByRole("img", { name: "Total cost against demand" }).waitFor();

  const sheet = await planner.values("Sensitivity VMI_RQ!");
  expect(sheet[1][0]).toMatch(/Method: optimal/);
  expect(sheet[4].slice(0, 3)).toEqual(["Demand", 250000, "units per month"]);
  const first = sheet.findIndex(([label]) => label === "Input") + 1;
  const styles = await planner.withRange(`D${first + 1}:D${first + 3}`, ({ spreadsheet, sheet, area }) =>
    [0, 2].map((down) => spreadsheet.styleAt(sheet, area.row + down, area.column)),
  );
  expect(styles.map((style) => [style.n.pattern, !!style.bl])).toEqual([
    ["#,##0.00", false],
    ["#,##0.00", true],
  ]);
});

test.each([
  ["Tat Table 5", ""],
  ["Tat Table 6", 80],
])("%s comes out of one sweep", async (source, backorderCostRate) => {
  const inputs = ticks(
    "Vendor setup cost",
    "Buyer order cost",
    "Buyer holding cost",
    "Unit cost",
    "Decay rate",
    ...(backorderCostRate ? ["Backorder cost rate"] : []),
  );
  const planner = await analyse(
    { Situation: "Stock that spoils, steady demand", Method: "published", "Backorder cost rate": backorderCostRate },
    {
      Demand: false,
      ...inputs,
      "Percentage steps": "-75, -50, -25, 25, 50, 75",
      "Decay rate: values": "A range",
      From: 0.055,
      To: 0.455,
      Points: 9,
    },
  );
  await runAndWrite(planner);
  const rows = await planner.table("Sweep");
  const base = { ...exampleOf("VMI_DECAY"), backorderCostRate };
  for (const row of printed.filter((item) => item.source === source)) {
    const { name, label } = modelNamed("VMI_DECAY").inputs.find(
      (input) => row.inputs[input.name] && row.inputs[input.name] !== base[input.name],
    );
    expectPrinted(
      rows.find(({ Input, Value }) => Input === label && same(Value, row.inputs[name])),
      row,
    );
  }
});

test("Sajadieh's Table 1 comes out of a sweep in days, for each production rate", async () => {
  const planner = await analyse(
    { Situation: "Late deliveries, steady demand" },
    {
      Demand: false,
      "Mean delay": true,
      "Mean delay: values": "A list",
      List: "5 10 15 20 25 30 35 40 45",
      Unit: "days",
    },
  );
  await chooseOutputs(planner, ticks("Reorder point", "Buyer cost", "Vendor cost", "Buyer share", "Vendor share"));
  for (const [rate, table] of [
    [3000, "Sweep"],
    [5000, "Sweep_2"],
    [7000, "Sweep_3"],
  ]) {
    await planner.tab("Model");
    await planner.fill({ "Production rate": rate });
    await planner.tab("Analyse");
    expect(await planner.button("Write to sheet").count()).toBe(0);
    await runAndWrite(planner);
    const rows = await planner.table(table);
    const expected = printed.filter(
      ({ source, inputs }) => source === "Sajadieh Table 1" && inputs.productionRate === rate,
    );
    expect(expected).toHaveLength(18);
    for (const row of expected)
      expectPrinted(
        rows.find(({ Value }) => same(Value, 365 * row.inputs.meanDelay)),
        row,
      );
  }
});

test("Braglia's Table 4 comes out as a shaded grid for each output", async () => {
  const planner = await analyse(
    { Situation: "Lead time that money can shorten", Method: "published" },
    {
      Analysis: "Two inputs against each other",
      "Across the columns": "Stockouts per period",
      "Down the rows": "Demand SD",
    },
  );
  await planner.fill(
    { "Demand SD: values": "A list", List: "0.797, 6.376, 31.88" },
    planner.group("Values of demand SD"),
  );
  await planner.fill(
    { "Stockouts per period: values": "A list", List: "0.01, 0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 1.1" },
    planner.group("Values of stockouts per period"),
  );
  await chooseOutputs(planner, ticks("Order quantity", "Shipments", "Lead time (days)", "Safety stock"));
  await runAndWrite(planner);
  const cells = printed.filter(({ source }) => source === "Braglia Table 4");
  for (const key of Object.keys(cells[0].expected)) {
    const rows = await planner.table(`Grid_${key}`);
    for (const { inputs, expected, within } of cells) {
      const row = rows.find((item) => same(item["Demand SD (units per year)"], inputs.demandSd));
      expectNear(row[inputs.stockoutsPerPeriod], expected[key], within[key] + 1e-9, 1);
    }
  }
  expect(
    await planner.page.evaluate(() => playground.state.colourScales.map(({ area }) => [area.rows, area.columns])),
  ).toEqual(new Array(5).fill([3, 8]));
});

test("the tornado and the spider, and then a break-even", async () => {
  const planner = await analyse({}, { Analysis: "Tornado and spider", Swing: 30 });
  await runAndWrite(planner);
  const [, ...ranked] = await planner.table("Tornado");
  expect(ranked).toHaveLength(12);
  expect(ranked.find(({ Input }) => Input === "Backorder fraction")).toMatchObject({
    "Input at +30%": 1,
    Note: expect.stringContaining("It stops at 1"),
  });
  expect((await planner.charts()).map(({ type, series }) => [type, series.length])).toEqual([
    ["BarClustered", 2],
    ["XYScatterLines", 12],
  ]);

  await planner.fill({
    Analysis: "Break-even",
    "Find the value of": "Capacity",
    "At which": "Fill rate",
    Target: "98%",
  });
  await runAndWrite(planner);
  const found = (await planner.table("BreakEven")).find(({ Point }) => Point === "Break-even");
  expectNear(solve("VMI_RQ", { ...exampleOf("VMI_RQ"), capacity: found["Capacity (units)"] }).fillRate, 0.98, 1e-9);
  await planner.fill({ "At which": "Total cost", Target: 5 });
  await planner.press("Run");
  await planner.pane.getByText(/^There is no break-even/).waitFor();
});

test("a live sweep follows its base inputs, and a failed point is a gap in its chart", async () => {
  const planner = await analyse({}, { "Percentage steps": "-10, 50" });
  await planner.press("Run");
  await planner.fill({ "Write live SWEEP formulas, which need the add-in": true });
  await planner.press("Write to sheet");
  await planner.calculated();
  const costAt = (changes) => solve("VMI_RQ", { ...exampleOf("VMI_RQ"), ...changes }).totalCost;
  const plotted = async () => (await planner.charts())[0].series[0].y;
  expect(
    (await planner.formulas("Sensitivity VMI_RQ!")).flat().filter((formula) => formula.startsWith("=SWEEP(")),
  ).toHaveLength(2);
  expect(await plotted()).toEqual([costAt({ demand: 225000 }), costAt({}), "#N/A"]);
  await planner.put("B5", [[200000]]);
  expect(await plotted()).toEqual([180000, 200000, 300000].map((demand) => costAt({ demand })));
});

test("a live sweep keeps a duration in the unit that it was typed in", async () => {
  const planner = await playground.openFresh();
  await planner.tab("Analyse");
  await planner.fill({
    Demand: false,
    "Shipping time": true,
    "Percentage steps": "50",
    "Output to chart": "Cycle time (days)",
  });
  await planner.press("Run");
  await planner.fill({ "Write live SWEEP formulas, which need the add-in": true });
  await planner.press("Write to sheet");
  await planner.calculated();
  const scenario = sampleScenario(modelNamed("VMI_RQ"));
  const cycleAt = (days) => 365 * solve("VMI_RQ", { ...scenario.values, shippingTime: days / 365 }).cycleTime;
  const [{ x, y }] = (await planner.charts())[0].series;
  expect([x, y]).toEqual([[14, 21], [14, 21].map((days) => expect.closeTo(cycleAt(days), 6))]);
  expect(JSON.stringify(await planner.values("Sensitivity VMI_RQ!"))).not.toContain("0.038356");
});

test("the grid's preview shows the base column, however many there are", async () => {
  const planner = await analyse(
    {},
    { Analysis: "Two inputs against each other", "Percentage steps": "-5, -4, -3, -2, -1, 1, 2, 3, 4, 5" },
  );
  await planner.press("Run");
  const headings = await planner.pane.getByRole("table", { name: "Grid" }).getByRole("columnheader").allInnerTexts();
  expect(headings).toContain(exampleOf("VMI_RQ").demandSd.toFixed(1));
});
