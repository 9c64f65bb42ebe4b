import { plan, planBacktest, planCurve } from "../../src/api";
import { serialOf } from "../../src/demand/calendar";
import { ask, draws, historyOf, planRows, series, USUAL } from "../support/demand";
import { call, errorCell } from "../support/functions";

const constant = (units = 10, buckets = 20) => series(buckets, () => units);
const { poisson } = draws(2);
const ROWS = series(3, (row) => series(30, () => poisson(10 + 5 * row)));
const HISTORY = historyOf(ROWS);
const maxesOf = (plans) => plans.map(({ orderUpToLevel }) => orderUpToLevel);

describe("durations", () => {
  test.each([
    [{ leadTimeDays: 14 }, 30],
    [{ "Lead time": "2 weeks" }, 30],
    [{ "Lead time (weeks)": 2 }, 30],
    [{ "Lead time (weeks)": "14 days" }, 30],
    [{ "lead time": "2w", review: "1 fortnight" }, 40],
    [{ leadTimeDays: "1 month" }, 54],
    [{ leadTimeDays: 0 }, 10],
  ])("%j covers 10 a week with a max of %d", async (timing, max) => {
    expect(maxesOf(await planRows([constant()], { targetFillRate: 0.99, ...timing }))).toEqual([max]);
  });

  test("a month of a monthly history is one bucket, however it is typed", async () => {
    for (const leadTimeDays of [30, 31, 365.25 / 12, "1 month"])
      expect(maxesOf(await planRows([constant()], { ...USUAL, leadTimeDays }, {}, "month"))).toEqual([20]);
  });

  test("an undated header needs bucketDays", async () => {
    const history = [
      ["item", ...series(12, (bucket) => `P${bucket + 1}`)],
      ["A", ...constant(10, 12)],
    ];
    expect((await ask("VMI_PLAN", history)).message).toMatch(/how long a bucket is.*bucketDays/);
    expect(maxesOf(await ask("VMI_PLAN", history, { ...USUAL, bucketDays: 14 }))).toEqual([20]);
  });

  test("a holding cost may name its own unit", async () => {
    const lots = (holding) => planRows(ROWS, { ...USUAL, buyerOrderCost: 20, ...holding });
    const yearly = maxesOf(await lots({ buyerHoldingCost: 1.2 }));
    expect(maxesOf(await lots({ "Holding cost per month": 0.1 }))).toEqual(yearly);
    expect(maxesOf(await lots({ holdingRate: "10% a month" }))).toEqual(yearly);
    expect(maxesOf(await lots({ buyerHoldingCost: 0.1 }))).not.toEqual(yearly);
  });
});

describe("the join", () => {
  const dates = HISTORY[0].slice(1, 21);
  const history = [
    ["SKU", "Store", "Lead time", ...dates],
    ["007", "Leeds", 7, ...constant()],
    ["007", "York", "", ...constant()],
    ["B", "York", "", ...constant()],
  ];

  test("a column of history comes before items, and items before settings", async () => {
    const items = [
      ["Item", "Lead time (weeks)"],
      ["007", 3],
      ["B ", ""],
    ];
    const plans = await ask("VMI_PLAN", history, USUAL, { items });
    expect(plans.map(({ item, location, orderUpToLevel, note }) => [item, location, orderUpToLevel, note])).toEqual([
      ["007", "Leeds", 20, ""],
      ["007", "York", 40, ""],
      ["B", "York", 30, ""],
    ]);
  });

  test("rows with no partner are reported, on both sides", async () => {
    const items = [
      ["Location", "Item", "On hand"],
      ["Leeds", "007", 5],
      ["York", "007", 50],
      ["Hull", "B", 1],
    ];
    const plans = await ask("VMI_PLAN", history, USUAL, { items });
    expect(plans.map(({ orderNow }) => orderNow)).toEqual([expect.any(Number), 0, "", ""]);
    expect(plans[0].note).toBe("");
    expect(plans[3]).toMatchObject({
      item: "B",
      location: "Hull",
      note: expect.stringMatching(/^No sales: .*1 unit on hand/),
    });
    expect(plans[2].note).toMatch(/items has no row for .*york/i);
  });

  test("duplicate keys fail their own rows", async () => {
    const twice = await ask("VMI_PLAN", [...history, history[3]]);
    expect(maxesOf(twice)).toEqual([20, 30, "", ""]);
    expect(twice[2].note).toMatch(/history has .* more than once/);
    const plans = await ask("VMI_PLAN", history, USUAL, {
      items: [
        ["Item", "Price"],
        ["007", 1],
        ["B", 2],
        ["B", 3],
      ],
    });
    expect(maxesOf(plans)).toEqual([20, 30, ""]);
    expect(plans[2].note).toMatch(/items has .* more than once/);
  });
});

describe("the call fails with the cause", () => {
  const withHeader = (change) => HISTORY.with(0, change(HISTORY[0]));

  test.each([
    ["no goal", { leadTimeDays: 14 }, /no goal.*targetFillRate.*stockBudget.*lostSaleCost.*minFillRate/],
    ["no lead time", { targetFillRate: 0.95 }, /leadTimeDays/],
    ["two goals", { ...USUAL, stockBudget: 100 }, /not both/],
    ["a target of 100%", { ...USUAL, targetFillRate: 1 }, /targetFillRate/],
    ["a negative lead time", { ...USUAL, leadTimeDays: -1 }, /leadTimeDays/],
    ["a misspelt setting", { ...USUAL, packSiez: 6 }, /packSiez.*is not an input.*packSize/],
    ["a setting twice", { ...USUAL, "Lead time": 7 }, /leadTimeDays twice/],
    ["an error cell", { ...USUAL, packSize: errorCell("#N/A") }, /packSize/],
    ["a budget too small for anything", { leadTimeDays: 14, stockBudget: 0.5, packSize: 20 }, /stocks nothing/],
    ["a budget under the floors", { leadTimeDays: 14, stockBudget: 5, minFillRate: 0.99 }, /minFillRate alone needs/],
    ["bucketDays against the header", { ...USUAL, bucketDays: 30 }, /disagrees with the header/],
  ])("%s", async (_, settings, message) => {
    expect((await ask("VMI_PLAN", HISTORY, settings)).message).toMatch(message);
  });

  test.each([
    ["a gap", HISTORY.map((row) => row.toSpliced(9, 1)), /Give every bucket a column/],
    ["disorder", withHeader((header) => header.with(5, header[6]).with(6, header[5])), /oldest first/],
    ["a date twice", withHeader((header) => header.with(5, header[4])), /oldest first/],
    ["three buckets", HISTORY.map((row) => row.slice(0, 4)), /3 buckets/],
    ["too many cells", new Array(50001).fill(constant(1, 200)), /limit is 10,000,000/],
  ])("%s", async (_, history, message) => {
    expect((await ask("VMI_PLAN", history)).message).toMatch(message);
  });

  test("an unknown output", async () => {
    expect((await ask("VMI_PLAN", HISTORY, USUAL, { output: "profit" })).message).toMatch(/profit/);
  });
});

test.each([
  [{ leadTimeDays: [400, 7, 7] }, /history is too short/],
  [{ packSize: [2.5, 1, 1] }, /whole number/],
  [{ price: [-1, 1, 1] }, /price/],
  [{ targetFillRate: [1, 0.9, 0.9] }, /targetFillRate/],
  [{ holdingRate: ["high", 0.2, 0.2] }, /holdingRate/],
  [{ currentMin: [9, 1, 1], currentMax: [5, 2, 2] }, /at least currentMin/],
])("%j fails the first row alone", async (columns, note) => {
  const [first, ...rest] = await planRows(ROWS, USUAL, columns);
  expect(first).toMatchObject({ item: "I0", reorderPoint: "", note: expect.stringMatching(note) });
  expect(rest.map((row) => [row.orderUpToLevel > 0, row.note])).toEqual(series(2, () => [true, ""]));
});

test("net returns count as no demand", async () => {
  const [returned, none] = [-40, 0].map((units) => planRows([ROWS[0].with(20, units)]));
  expect(maxesOf(await returned)).toEqual(maxesOf(await none));
});

test("an empty bucket is not known, unless blankIsZero", async () => {
  const row = series(24, (bucket) => (bucket % 2 ? "" : 10));
  const [[unknown], [told], [zero]] = await Promise.all(
    [{}, { blankIsZero: false }, { blankIsZero: true }].map((more) => planRows([row], { ...USUAL, ...more })),
  );
  expect([unknown.forecast, told.forecast, zero.forecast]).toEqual([
    expect.closeTo(10),
    expect.closeTo(10),
    expect.closeTo(5, 0),
  ]);
  expect([unknown.note, told.note]).toEqual([expect.stringContaining("blankIsZero"), ""]);
});

test("eight buckets give a plan, and it says that they are thin", async () => {
  expect((await planRows([ROWS[0].slice(0, 8)]))[0].note).toMatch(/8 weeks are thin/);
});

test("demandFactor scales the demand, and 0 stocks nothing", async () => {
  const plans = await planRows(
    series(3, () => constant()),
    USUAL,
    { demandFactor: [1, 1.5, 0] },
  );
  expect(maxesOf(plans)).toEqual([30, 45, 0]);
  expect(plans.map(({ forecast }) => forecast)).toEqual([expect.closeTo(10), expect.closeTo(15), 0]);
});

test("a capacity that defeats the goal is noted", async () => {
  const [small] = await planRows(ROWS, USUAL, { capacity: [15, 0, 0] });
  expect(small).toMatchObject({ orderUpToLevel: 15, note: expect.stringMatching(/within 15 units, it fills/) });
});

test("the outputs are those asked for, then the note", async () => {
  const named = { history: HISTORY, settings: Object.entries(USUAL), output: [["max", "Item", "abcClass"]] };
  expect((await call("VMI_PLAN", named))[0]).toEqual(["orderUpToLevel", "item", "abcClass", "note"]);
});

test("DEMAND_HISTORY's result fits as it is", async () => {
  const days = series(140, (day) => [serialOf(2026, 1, 5) + day]);
  const history = await call("DEMAND_HISTORY", {
    items: days.map(() => ["A"]),
    dates: days,
    quantities: days.map(() => [2]),
  });
  expect(maxesOf(await ask("VMI_PLAN", history))).toEqual([42]);
});

test.each(["VMI_PLAN", "PLAN_BACKTEST", "PLAN_CURVE", "DEMAND_FORECAST", "PLAN_SCHEDULE"])(
  "%s lets other work run, and stops when cancelled",
  async (name) => {
    const invocation = {};
    const history = historyOf(series(20000, () => ROWS[0]));
    const running = call(name, { history, settings: Object.entries(USUAL) }, invocation);
    setTimeout(() => invocation.onCanceled());
    expect((await running).message).toMatch(/cancel/i);
  },
);

test("the Node API gives what the functions give", async () => {
  const input = { history: HISTORY, settings: USUAL };
  expect(plan(input)).toMatchObject(await ask("VMI_PLAN", HISTORY));
  expect(planCurve(input).points).toEqual(await ask("PLAN_CURVE", HISTORY));
  const [line] = await ask("PLAN_BACKTEST", HISTORY, USUAL, { reviews: 8 });
  const ordersPerYear = expect.closeTo((line.orders * 365.25) / (8 * 7), 9);
  expect(planBacktest(input, 8).lines[0]).toEqual({ ...line, ordersPerYear });
  expect(() => plan({ history: HISTORY })).toThrow(/leadTimeDays/);
});
