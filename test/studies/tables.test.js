import { readingsOf } from "../../src/reading/cells/number-text";
import { call, errorCell, exampleOf, expectNear, modelNamed, records, solve } from "../support/functions";

const HEADER = [
  "demand",
  "demandSd",
  "shippingTime",
  "buyerOrderCost",
  "buyerHoldingCost",
  "backorderCost",
  "backorderFraction",
];
const ITEMS = [
  [1300, 150, 0.08, 8, 0.225, 7.5, 1],
  [12500.5, 900, 0.05, 40, 1.251, 12, 0.8],
  [800, 40, 0.01, 50, 3.1, 45, 0.25],
];
const DEFAULTS = [
  ["vendorSetupCost", 100],
  ["vendorHoldingCost", 0.1],
  ["lostSaleCost", 20],
];
const inputsOf = (row) => Object.fromEntries([...DEFAULTS, ...HEADER.map((name, index) => [name, row[index]])]);
const solveTable = (table, more) => call("SOLVE_TABLE", { model: "VMI_RQ", table, defaults: DEFAULTS, ...more });
const clean = () => solveTable([HEADER, ...ITEMS]);
const withCells = (spell) => [HEADER, ...ITEMS.map((row) => row.map(spell))];
const withHeading = (position, heading) => [HEADER.with(position, heading), ...ITEMS];
const withColumn = (position, cells) => [HEADER, ...ITEMS.map((row, index) => row.with(position, cells[index]))];
const blank = (width) => new Array(width).fill("");

describe("SOLVE_TABLE", () => {
  test("each row is what the function gives for that item", async () => {
    const result = await clean();
    expect(result[0]).toEqual(["orderQuantity", "reorderPoint", "safetyStock", "fillRate", "totalCost", "note"]);
    records(result).forEach(({ note, ...values }, index) => {
      expect(solve("VMI_RQ", inputsOf(ITEMS[index]), ["warning"])).toMatchObject({ ...values, warning: note });
    });
  });

  test.each([
    ["titles and empty rows above the header", [["Demand plan", ...blank(6)], blank(7), HEADER, ...ITEMS]],
    [
      "columns in another order, and extra ones",
      [["Code", "Size", ...HEADER.toReversed()], ...ITEMS.map((row) => ["00123", "M", ...row.toReversed()])],
    ],
    ["headers in any case", [HEADER.map((name) => ` ${name.replace(/[A-Z]/g, " $&").toUpperCase()} `), ...ITEMS]],
    [
      "units and synonyms",
      [
        [
          "Annual usage (units/yr)",
          "Std dev",
          "Lead time [years]",
          "Ordering cost, $",
          "Holding cost per unit per year",
          "Backlog cost (€/unit)",
          "Backorder %",
        ],
        ...ITEMS,
      ],
    ],
    ["numbers as text", withCells(String)],
    ["thousands separators and currency signs", withCells((value) => `$${value.toLocaleString("en-US")}`)],
    ["non-breaking spaces and a decimal comma", withColumn(0, ["1\u00a0300", "12\u202f500,5 €", " 800 "])],
    ["points as thousands separators", withColumn(0, ["1.300", "12.500,5", "800"])],
    ["a thousands separator that a whole number settles", withColumn(0, ["1,300", 12500.5, "800"])],
    ["percent signs", withColumn(6, ["100%", "80 %", "25,0%"])],
    [
      "whole percentages under a heading with %",
      [HEADER.with(6, "Backorder fraction (%)"), ...withColumn(6, [100, 80, 25]).slice(1)],
    ],
  ])("%s give the same result as a clean table", async (_, table) => {
    expect(await solveTable(table)).toEqual(await clean());
  });

  test("empty rows and totals keep their place, and an item named Total is still an item", async () => {
    const sums = HEADER.map((_, column) => ITEMS.reduce((sum, row) => sum + row[column], 0));
    const table = [
      ["Item", ...HEADER],
      ["Total eclipse mug", ...ITEMS[0]],
      blank(8),
      ["b", ...ITEMS[1]],
      ["c", ...ITEMS[2]],
      ["Mugs total", ...sums],
      ["Total", ...sums],
    ];
    const [header, first, second, third] = await clean();
    const totals = [...blank(5), "Totals row: not an item."];
    expect(await solveTable(table)).toEqual([header, first, blank(6), second, third, totals, totals]);
  });

  test.each([
    ["", "demand is empty."],
    [errorCell("#DIV/0!"), "demand holds the error #DIV/0!"],
    ["n/a", 'demand ("n/a") must be a number'],
    [-5, "demand (-5) must be greater than 0"],
    ["1,234", "ambiguous"],
  ])("a demand of %j fails its own row only", async (cell, message) => {
    const [header, , ...rest] = await clean();
    expect(await solveTable(withColumn(0, [cell, ITEMS[1][0], ITEMS[2][0]]))).toEqual([
      header,
      [...blank(5), expect.stringContaining(message)],
      ...rest,
    ]);
  });

  test.each([
    [withColumn(0, ["1,300", "12,500", "8,000"]), /"demand" is ambiguous: "1,300" could be 1300 or 1.3/],
    [withColumn(0, ["1.300", "12.500", "8.000"]), /"demand" is ambiguous/],
    [withHeading(1, "Annual demand"), /Two columns give demand: "demand" and "Annual demand"/],
    [
      [HEADER.with(0, "Demand (units/yr)").with(2, "Lead time (days)"), ...ITEMS],
      /units of time disagree: "Demand \(units\/yr\)" is in years and "Lead time \(days\)" is in days/,
    ],
    [withHeading(4, "Holding cost (%)"), /is a percentage/],
    [withHeading(0, "Demand ('000)"), /in thousands/],
    [withHeading(3, "Colour"), /No column gives buyerOrderCost/],
    [ITEMS, /no header/],
  ])("what cannot be read for sure is named (%#)", async (table, message) => {
    expect(await solveTable(table)).toMatchObject({ code: "#VALUE!", message: expect.stringMatching(message) });
  });

  test("a fraction among whole percentages fails its own row", async () => {
    const [, first, second] = await solveTable([
      HEADER.with(6, "Backorder fraction (%)"),
      ...withColumn(6, [100, 0.8, 25]).slice(1),
    ]);
    expect([first.at(-1), second.at(-1)]).toEqual(["", expect.stringMatching(/\(0.8\) is ambiguous/)]);
  });

  test("a bracket that names the party is not dropped", async () => {
    const table = [[...HEADER, "Holding cost (vendor)"], ...ITEMS.map((row) => [...row, 0.1])];
    expect(await solveTable(table, { defaults: DEFAULTS.filter(([name]) => name !== "vendorHoldingCost") })).toEqual(
      await clean(),
    );
  });

  test("defaults fill empty cells, and a misspelt one is refused", async () => {
    expect(
      await solveTable(withColumn(0, ["", 12500.5, 800]), {
        defaults: [["Input", "Value"], ...DEFAULTS, ["Demand", 1300]],
      }),
    ).toEqual(await clean());
    expect((await solveTable([HEADER, ...ITEMS], { defaults: [...DEFAULTS, ["capcity", 100]] })).message).toMatch(
      /"capcity" is not an input/,
    );
  });

  test("lead-time components are columns, and an item may have fewer", async () => {
    const { leadTimeComponents, ...rest } = exampleOf("JELS_CTRLLT");
    const header = [1, 2, 3].flatMap((row) => [`normalDays${row}`, `Minimum days ${row}`, `crash_cost_${row}`]);
    const table = [header, leadTimeComponents.flat(), [12, 7, 0.3, ...blank(6)], [12, 7, 0.3, 5, ...blank(5)]];
    const rows = records(
      await call("SOLVE_TABLE", {
        model: "jels ctrllt",
        table,
        defaults: Object.entries(rest),
        output: "TC",
        method: "heuristic",
      }),
    );
    const costWith = (components) =>
      solve("JELS_CTRLLT", { ...rest, leadTimeComponents: components, method: "heuristic" }).totalCost;
    expect(rows.map(({ totalCost }) => totalCost)).toEqual([
      costWith(leadTimeComponents),
      costWith([[12, 7, 0.3]]),
      "",
    ]);
    expect(rows[2].note).toBe("minimumDays2 is missing.");
  });

  test("it refuses over 200,000 rows, lets other work run, and stops when cancelled", async () => {
    const rows = (count) => [HEADER, ...new Array(count).fill(ITEMS[0])];
    expect((await solveTable(rows(200001))).message).toMatch(/200,001 rows. The limit is 200,000/);
    const invocation = { functionName: "SOLVE_TABLE" };
    const running = call("SOLVE_TABLE", { model: "VMI_RQ", table: rows(200000), defaults: DEFAULTS }, invocation);
    setTimeout(() => invocation.onCanceled());
    expect((await running).message).toBe("Cancelled.");
  });
});

describe("COST_TABLE", () => {
  const costTable = (header, rows, more) =>
    call("COST_TABLE", { model: "VMI_RQ", table: [[...HEADER, ...header], ...rows], defaults: DEFAULTS, ...more });

  test("it costs the given policy, compares it with the optimum, and notes a broken limit", async () => {
    const certain = [1000, 0, 0.1, 10, 2, 5, 1];
    const rows = [
      [...certain, 200, 130, ""],
      [...certain, 200, 130, 210],
      [...certain, 200, "", ""],
      [...certain, 0, 130, ""],
    ];
    const [free, tight, incomplete, zero] = records(
      await costTable(["Current order qty", "ROP", "capacity"], rows, { output: "totalCost" }),
    );
    // Five orders at 110, 130 on hand at 2, and 100 at the vendor at 0.1.
    expectNear(free.totalCost, 820, 1e-12);
    expectNear(free.optimalCost, Math.sqrt(2 * 1000 * 110 * 2.1), 1e-12);
    expect(free).toMatchObject({ excessCost: free.totalCost - free.optimalCost, note: "" });
    expect(tight.note).toMatch(/Over capacity: it needs room for 230/);
    expect(incomplete).toMatchObject({ totalCost: "", note: "The policy's reorderPoint is empty." });
    expect(zero.note).toMatch(/orderQuantity \(0\) must be greater than 0/);
    expect((await costTable(["orderQuantity"], [[...certain, 200]])).message).toMatch(/reorderPoint or safetyStock/);
  });

  test.each(["VMI_RT", "JELS_STOCHLT", "VMI_DECAY", "VMI_TRANSSHIP"])(
    "the optimum of %s has no excess cost",
    async (model) => {
      const defaults = Object.entries(exampleOf(model));
      const table = await call("SOLVE_TABLE", {
        model,
        table: [[defaults[0][0]], [defaults[0][1]]],
        defaults,
        output: [modelNamed(model).policy],
      });
      const [{ excessCost, optimalCost }] = records(await call("COST_TABLE", { model, table, defaults }));
      expectNear(excessCost, 0, 1e-10, optimalCost);
    },
  );
});

describe("SWEEP", () => {
  const inputs = Object.entries(exampleOf("VMI_RQ"));

  test("it puts the value first, and goes on past a bad one", async () => {
    const result = await call("SWEEP", {
      model: "VMI_RQ",
      inputs,
      vary: "Capacity",
      values: [[1200], [-1], [""], ["x"], ["2000"]],
      output: [["Q", "saving"]],
    });
    const at = (capacity) => call("VMI_RQ", { ...exampleOf("VMI_RQ"), capacity, output: [["Q", "saving"]] })[0];
    expect(result).toEqual([
      ["capacity", "orderQuantity", "saving", "note"],
      [1200, ...at(1200), ""],
      [-1, "", "", expect.stringContaining("capacity (-1) must be 0 or more")],
      blank(4),
      ["x", "", "", expect.stringContaining("must be a number")],
      [2000, ...at(2000), ""],
    ]);
  });

  test.each([
    [{ model: "EOQ" }, /model \("EOQ"\) is not known. Use VMI_RQ/],
    [{ vary: "colour" }, /vary \("colour"\) is not an input/],
    [{ inputs: inputs.slice(1) }, /demand is missing/],
    [{ inputs: [...inputs, ["D", 5]] }, /gives demand twice/],
    [{ inputs: [["demand"]] }, /two columns/],
  ])("%j is refused", async (change, message) => {
    expect((await call("SWEEP", { model: "VMI_RQ", inputs, vary: "capacity", values: 1, ...change })).message).toMatch(
      message,
    );
  });
});

test.each([
  ["(1,234.50)", -1234.5],
  ["−7", -7],
  ["12-", -12],
  ["1'234.5", 1234.5],
  ["12,34,567", 1234567],
  ["1.5E+3", 1500],
  ["CHF 9.90", 9.9],
  ["99.9%", 0.999],
  ["1-2", undefined],
  ["1,23,4", undefined],
  ["12 34", undefined],
  ["0x10", undefined],
  ["$", undefined],
])("%s reads as %s", (text, value) => {
  expect(readingsOf(text)["."]).toBe(value);
});
