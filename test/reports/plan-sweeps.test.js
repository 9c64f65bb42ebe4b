import { plan, planBacktest, planSweep } from "../../src/api";
import { percent, rounded } from "../../src/common/format";
import { runNow } from "../../src/common/task";
import { startJob } from "../../src/reports/jobs";
import { NO_PARTIES } from "../../src/reports/models/proposal-page";
import { draws, historyOf, series, total } from "../support/demand";
import { expectNear, records } from "../support/functions";
import { figuresOf } from "../support/layouts";

const { lumpy } = draws(7);
const ROWS = series(24, (row) => series(60, () => lumpy(5 + 4 * (row % 8), 6)));
const each = (value) => ROWS.map((_, row) => value(row));
const COLUMNS = {
  price: each((row) => 2 + (row % 5)),
  supplier: each((row) => (row % 3 ? "Acme" : "Best")),
  leadTimeDays: each((row) => (row % 2 ? 14 : 28)),
};
const history = historyOf(ROWS, COLUMNS);
const settings = { targetFillRate: 0.95, buyerOrderCost: 1, vendorSetupCost: 6 };
const BEST = { by: "supplier", name: "Best" };

const jobOf = (job, given = settings, cells = history) => ({
  title: "T",
  plan: {},
  request: { sales: { cells, formats: [] }, settings: Object.entries(given) },
  ...job,
});
const run = (...given) => runNow(startJob(jobOf(...given)));
const table = (layout, name) => records(layout.blocks.find(({ tableName }) => tableName === name).cells);
const swept = (scenario, only) => planSweep({ history, settings }, [scenario], only).rows[0];
const oneAtATime = (sweeps, outputs = []) => ({ kind: "oneAtATime", sweeps, outputs, charted: "stockValue" });

test("one at a time, each row's own lead time changes by a share or an amount, or gives way to one for all", () => {
  const rowsFor = (steps) => table(run(oneAtATime([{ input: "leadTimeDays", ...steps }])), "Sweep");
  const expected = (input, ...points) =>
    points.map(([Value, cell]) => ({ Input: input, Value, "Stock value": swept({ leadTimeDays: cell }).stockValue }));
  expect(rowsFor({ mode: "percent", changes: [0.5] })).toMatchObject(
    expected("Lead time (days, mean of the rows)", [21, ""], [31.5, "+50%"]),
  );
  expect(rowsFor({ mode: "shift", values: [-1], unit: "week" })).toMatchObject(
    expected("Lead time (weeks, mean of the rows)", [2, "-7"], [3, ""]),
  );
  expect(rowsFor({ mode: "list", values: [21] })).toMatchObject(
    expected("Lead time (days)", ["each row's own", ""], [21, 21]),
  );
});

test("a sentence says what the ends of a sweep are worth", () => {
  const [today, less] = ["", "-7"].map((leadTimeDays) => swept({ leadTimeDays }).stockValue);
  expect(run(oneAtATime([{ input: "leadTimeDays", mode: "shift", values: [-7] }])).findings).toEqual([
    `Stock value is ${rounded(today)} today.`,
    `Lead time (days, mean of the rows): ${rounded(less)} (-${rounded(today - less)}) at 14.`,
  ]);
});

test("the top of the sheet says once that some figures may mislead", () => {
  const from = history[0].at(-1) + 49;
  const events = {
    cells: [
      ["event", "from", "to", "factor"],
      ["fair", from, from + 13, 4],
    ],
    formats: [],
  };
  const job = jobOf(oneAtATime([{ input: "leadTimeDays", mode: "list", values: [49, 56] }]));
  const { findings } = runNow(startJob({ ...job, request: { ...job.request, events } }));
  expect(findings.filter((sentence) => /^Read the notes.*Not a usual time/.test(sentence))).toHaveLength(1);
});

test("for one supplier, the figures are its rows', and those of the whole plan can stand beside them", () => {
  const sweeps = [{ input: "minOrderQuantity", mode: "list", values: [300] }];
  const layout = run({ ...oneAtATime(sweeps, ["planStockValue"]), scope: BEST });
  const rows = plan({
    history: historyOf(ROWS, { ...COLUMNS, minOrderQuantity: COLUMNS.supplier.map((name) => 300 * (name === "Best")) }),
    settings,
  });
  const stockOf = (some) => total(some.map(({ expectedStockValue }) => expectedStockValue));
  const [, changed] = table(layout, "Sweep");
  expectNear(changed["Stock value"], stockOf(rows.filter(({ supplier }) => supplier === "Best")), 1e-9);
  expectNear(changed["Stock value of all rows"], stockOf(rows), 1e-9);
  expect(layout.blocks.map(({ cells }) => cells[0][0]).join(" ")).toContain('supplier "Best": 8 of its 24 rows');
});

test.each(["together", "buyer"])("the saving is the same, if the plan is decided by %s", (decidedBy) => {
  const sweeps = [{ input: "vendorSetupCost", mode: "list", values: [0] }];
  const rows = table(run(oneAtATime(sweeps, ["saving"]), { ...settings, decidedBy }), "Sweep");
  const [alone, joint] = ["buyer", "together"].map((word) => swept({ decidedBy: word }));
  expect(rows.map((row) => row["Saving from deciding together"])).toEqual([
    0,
    expect.closeTo(alone.buyerCost + alone.vendorCost - joint.buyerCost - joint.vendorCost, 6),
  ]);
});

test("under a budget, the saving is at the same fill rate, as the proposal's is", () => {
  const budget = { stockBudget: 6000, buyerOrderCost: 1, vendorSetupCost: 6 };
  const sweep = oneAtATime([{ input: "stockBudget", mode: "percent", changes: [0] }], ["saving"]);
  const [row] = table(run(sweep, budget), "Sweep");
  const proposal = run({ kind: "proposal", parties: NO_PARTIES, shown: "both" }, budget);
  expectNear(row["Saving from deciding together"], figuresOf(proposal)["Saving per year"], 0.01);
  expect(table(run({ ...sweep, scope: BEST }, budget), "Sweep")).toMatchObject([
    { "Saving from deciding together": "", Note: expect.stringContaining("Write a proposal") },
  ]);
});

test("a class that gets a target of its own is told what it fills today, and a tornado leaves that target alone", () => {
  const scope = { by: "abcClass", name: "C" };
  const sweep = oneAtATime([{ input: "targetFillRate", mode: "list", values: [0.94] }], ["fillRate"]);
  const layout = run({ ...sweep, scope });
  const [lower, today] = table(layout, "Sweep");
  expect(lower.Note).toContain(`share their target of 95% with others, and fill ${percent(today["Fill rate"])}.`);
  expect(layout.findings[0]).toMatch(/^Read the notes.*A target of their own/);
  expect(table(run(sweep), "Sweep")[0].Note).toBe("");
  const tornado = run({ kind: "tornado", output: "stockValue", swing: 0.2, scope });
  expect(table(tornado, "Tornado").map(({ Input }) => Input)).not.toContain("Target fill rate");
});

test("a grid has a scenario in each cell, and an invalid one has its reason in its row", () => {
  const down = { input: "reviewDays", mode: "list", values: [1, 20], unit: "month" };
  const across = { input: "targetFillRate", mode: "list", values: [0.9] };
  const layout = run({ kind: "grid", down, across, outputs: ["stockValue"] });
  const [, monthly, tooLong] = table(layout, "Grid_stockValue");
  expect(monthly["0.9"]).toBe(swept({ reviewDays: "1 month", targetFillRate: 0.9 }).stockValue);
  expect(tooLong).toMatchObject({ 0.9: "", Note: expect.stringContaining("history is too short") });
  expect(layout.findings).toEqual([expect.stringMatching(/^2 of 6 points have no result/)]);
});

test("a tornado moves what is in use, and what is given a low or a high", () => {
  const bounds = [{ input: "leadTimeSdDays", high: { kind: "value", amount: 10 } }];
  const rows = table(run({ kind: "tornado", output: "stockValue", swing: 0.2, bounds }), "Tornado");
  const byInput = Object.fromEntries(rows.map((row) => [row.Input, row]));
  expect(Object.keys(byInput).sort().join()).toBe(
    "Base case,Buyer order cost,Demand factor,Holding rate,Lead time,Lead time deviation,Price,Review interval,Target fill rate,Vendor setup cost",
  );
  expect(byInput["Lead time deviation"]["Output at high"]).toBe(swept({ leadTimeSdDays: 10 }).stockValue);
  expect(byInput["Lead time"]["Output at low"]).toBe(swept({ leadTimeDays: "-20%" }).stockValue);
  expect(byInput["Target fill rate"]["Output at high"]).toBe(swept({ targetFillRate: 0.97 }).stockValue);
});

test("break-even finds the target that a stock value buys", () => {
  const target = swept({ targetFillRate: 0.98 }).stockValue;
  const layout = run({ kind: "breakEven", input: "targetFillRate", output: "stockValue", target });
  const [found] = table(layout, "BreakEven").filter(({ Point }) => Point && Point !== "Base case");
  expectNear(Object.values(found)[0], 0.98, 1e-3);
  expect(() => run({ kind: "breakEven", input: "leadTimeSdDays", output: "stockValue", target })).toThrow(/how far/);
});

test("a long run tells its progress all the way, and too long a one is refused at once", () => {
  const range = (input, count) => ({ input, mode: "range", from: 7, to: 21, count });
  const shares = [...startJob(jobOf(oneAtATime([range("leadTimeDays", 5)])))];
  expect(new Set(shares.map((share) => Math.min(9, Math.floor(10 * share)))).size).toBeGreaterThan(8);
  const tooLarge = { kind: "grid", down: range("leadTimeDays", 23), across: range("reviewDays", 22), outputs: [] };
  expect(() => startJob(jobOf(tooLarge))).toThrow(/506 points. The limit is 500/);
});

test("some rows cannot have a target under a budget for all, and rows that are left out are told", () => {
  const sweeps = [{ input: "targetFillRate", mode: "list", values: [0.9] }];
  const cells = historyOf(ROWS, { ...COLUMNS, leadTimeDays: each((row) => (row ? 14 : "soon")) });
  const layout = run({ ...oneAtATime(sweeps), scope: BEST }, { stockBudget: 3000 }, cells);
  expect(table(layout, "Sweep")[1].Note).toMatch(/^The stock budget is for all rows/);
  expect(layout.findings[0]).toMatch(/^Left out: 1 row cannot be planned/);
  const ofOther = run({ ...oneAtATime(sweeps), scope: { ...BEST, name: "Acme" } }, settings, cells);
  expect(ofOther.findings.join(" ")).not.toMatch(/Left out/);
});

describe("a proposal from a plan", () => {
  const propose = (more, ...given) => run({ kind: "proposal", parties: NO_PARTIES, shown: "both", ...more }, ...given);
  /** The rows under a header of the page. */
  function under({ blocks }, heading) {
    const at = blocks.findIndex(({ cells }) => cells[0][0] === heading);
    return records([...blocks[at].cells, ...blocks[at + 1].cells]);
  }
  const [alone, joint] = ["buyer", "together"].map((decidedBy) => swept({ decidedBy }));

  test("has each side's cost apart and together, a payment that leaves both better off, and where it comes from", () => {
    const layout = propose();
    const [buyer, vendor, both] = under(layout, "Cost per year");
    expect(buyer).toMatchObject({ Independent: alone.buyerCost, "Joint, by site": joint.buyerCost });
    expect(vendor).toMatchObject({ Independent: alone.vendorCost, "Joint, by site": joint.vendorCost });
    const { "Saving per year": saving, "Side payment, vendor to buyer": payment } = figuresOf(layout);
    expectNear(saving, both.Independent - both["Joint, by site"], 1e-12);
    expectNear(buyer["Joint, split"], joint.buyerCost - payment, 1e-12);
    expectNear(buyer.Saving / buyer.Independent, vendor.Saving / vendor.Independent, 1e-9);
    const savings = under(layout, "Where the saving comes from").map((row) => row["Saving a year"]);
    expectNear(total(savings), saving, 1e-9);
    expect(savings.slice(0, -1)).toEqual(savings.slice(0, -1).toSorted((first, second) => second - first));
    expect(savings[0]).toBeGreaterThan(saving / ROWS.length);
  });

  test("has PLAN_BACKTEST's figures for both policies", () => {
    const rows = under(propose(), "On past sales");
    ["buyer", "together"].forEach((decidedBy, index) => {
      const [{ fillRate, stockValue, ordersPerYear }] = planBacktest({
        history,
        settings: { ...settings, decidedBy },
      }).lines;
      expectNear(rows[index]["Fill rate"], fillRate, 1e-9);
      expectNear(rows[index]["Vendor's cost a year"], 6 * ordersPerYear, 1e-9);
      expectNear(rows[index]["Buyer's cost a year"], ordersPerYear + stockValue / 4, 1e-9);
    });
  });

  test.each([
    ["buyer", ({ vendorCost }) => [vendorCost], /Vendor's cost|chain's cost|Of the cost/],
    [
      "vendor",
      ({ buyerCost, stockValue }) => [buyerCost, stockValue],
      /Buyer's cost|Stock value|chain's cost|Of the cost/,
    ],
  ])("with the %s's costs alone, no cell has the other side's", (shown, hiddenIn, words) => {
    const cellsOf = (layout) => layout.blocks.flatMap(({ cells }) => cells.flat());
    const hidden = [alone, joint].flatMap(hiddenIn);
    expect(cellsOf(propose())).toEqual(expect.arrayContaining(hidden));
    const cells = cellsOf(propose({ shown }));
    expect(cells.filter((cell) => hidden.includes(cell) || words.test(cell))).toEqual([]);
  });

  test.each([
    ["one supplier", BEST, settings],
    ["a budget", undefined, { stockBudget: 5000, buyerOrderCost: 1, vendorSetupCost: 6 }],
  ])("for %s, both policies give today's service", (_, scope, given) => {
    const [today] = planSweep({ history, settings: given }, [{}], scope && { supplier: "Best" }).rows;
    for (const row of under(propose({ scope }, given), "Expected")) expectNear(row["Fill rate"], today.fillRate, 2e-3);
  });

  test("warns where the past does not bear the saving out", () => {
    expect(propose().findings.join(" ")).not.toMatch(/does not bear|rough/);
    // The saving grows with the root of the demand, and the past had a ninth of it.
    const given = { ...settings, demandFactor: 9, reviewDays: 1 };
    expect(propose({ scope: BEST }, given).findings.join(" ")).toMatch(/That does not bear the saving out/);
  });

  test("says what it lacks", () => {
    expect(() => propose({}, { targetFillRate: 0.95 })).toThrow(/needs vendorSetupCost/);
    expect(() => propose({}, { ...settings, minOrderQuantity: 5000 })).toThrow(/nothing to propose/);
    expect(propose({}, { ...settings, buyerOrderCost: 0 }).findings.join(" ")).toMatch(
      /No buyer order cost is given for 24 rows/,
    );
    const short = historyOf(
      ROWS.map((row) => row.slice(0, 5)),
      COLUMNS,
    );
    expect(propose({}, settings, short).findings.join(" ")).toMatch(/There is no test on past sales/);
    const brief = historyOf(
      ROWS.map((row) => row.slice(0, 12)),
      COLUMNS,
    );
    expect(propose({}, settings, brief).findings.join(" ")).toMatch(/in so short a time, that is rough/);
  });
});
