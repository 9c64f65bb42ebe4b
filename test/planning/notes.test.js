import { ask, draws, historyOf, planRows, series, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const { normal, poisson } = draws(1);
const OTHERS = series(9, () => series(60, () => poisson(20)));
const STEADY = series(60, () => poisson(20));
const planOf = async (row, inputs) => (await planRows([row, ...OTHERS], { ...USUAL, ...inputs }))[0];

test("two freak orders set no level, and both are listed", async () => {
  const plan = await planOf(STEADY.with(30, 1000).with(50, 1000));
  expectNear(plan.orderUpToLevel, (await planOf(STEADY)).orderUpToLevel, 0.2);
  expect(plan.note).toMatch(/1,000 units 30 weeks ago and 1,000 units 10 weeks ago count as \d\d each/);
});

test("each of five freak orders is listed for as long as it is clipped, however old or mild", async () => {
  const orders = new Map([1000, 400, 700, 300, 900].map((units, order) => [3 + 11 * order, units]));
  const plan = await planOf(STEADY.map((units, week) => orders.get(week) ?? units));
  expectNear(plan.orderUpToLevel, (await planOf(STEADY)).orderUpToLevel, 0.2);
  for (const [week, units] of orders)
    expect(plan.note).toContain(`${units.toLocaleString("en")} units ${60 - week} weeks ago`);
  const uneven = series(60, (week) => (week % 2 ? 30 : 2));
  expect((await planOf(uneven.with(4, 150))).note).toBe("Freak order: 150 units 56 weeks ago count as 30.");
});

test("large orders that are too many to be freaks are planned for, with a note", async () => {
  const plan = await planOf(STEADY.map((units, week) => (week % 7 === 3 ? 1000 : units)));
  expect(plan.orderUpToLevel).toBeGreaterThan(1000);
  expect(plan.note).toMatch(/^Large orders: 9 sales of 1,000 or more/);
});

test("large orders are noted even if they are only six times the largest other sale", async () => {
  expect((await planOf(STEADY.map((units, week) => (week % 7 === 3 ? 200 : units)))).note).toMatch(/^Large orders/);
});

test("a min that only old sales explain is noted", async () => {
  const row = series(104, (week) => (week === 20 || week === 73 ? 500 : STEADY[week % 60]));
  expect((await planRows([row]))[0].note).toMatch(
    /^Far above its recent sales: .* last 13 weeks it sold at most \d\d in/,
  );
});

test("a peak of one month that came twice in under two years is noted, and after two it is a season", async () => {
  const planAt = async (length) =>
    (
      await planRows(
        [series(length, (month) => (month % 12 === 4 ? 1500 : 150))],
        { ...USUAL, leadTimeDays: "1 month" },
        {},
        "month",
      )
    )[0];
  expect((await planAt(20)).note).toMatch(/^Large orders: 2 sales of 1,500/);
  expect(await planAt(24)).toMatchObject({ note: "", forecast: expect.closeTo(150, -1) });
});

test("a row that is still stocked after a year without a sale is noted", async () => {
  const [plan] = await planRows([series(40, (month) => (month % 6 === 0 && month < 25 ? 3 : 0))], USUAL, {}, "month");
  expect(plan.note).toMatch(/^No recent sales: the last sale was 16 months ago/);
});

test("a regular seller that steadier rows leave short is noted, and minFillRate cures it", async () => {
  const rows = [series(40, (week) => (week % 4 ? 8 : 50)), series(40, () => 2000)];
  expect((await planRows(rows))[0].note).toMatch(/^Low fill rate: it sells regularly and fills \d?\d(\.\d)?%/);
  expect((await planRows(rows, { ...USUAL, minFillRate: 0.8 }))[0].note).toBe("");
});

describe("a new item", () => {
  // Beside two standing orders, as here, it bears all of the shortage that the target allows.
  const launched = async (...sales) =>
    (
      await planRows([[...series(16 - sales.length, () => 0), ...sales], series(16, () => 20), series(16, () => 10)])
    )[0];

  test("sets no level from its opening order, with or without an earlier small sale", async () => {
    const [first, second] = [await launched(1200, 12, 100, 0, 0), await launched(5, 1200, 12, 100, 0, 0)];
    for (const { orderUpToLevel, note } of [first, second]) {
      expectNear(orderUpToLevel, 330, 0.1);
      expect(note).toMatch(/1,200 units 5 weeks ago count as 100/);
    }
    expect(first.orderUpToLevel).toBe((await launched(100, 12, 100, 0, 0)).orderUpToLevel);
  });

  test.each([
    [[5, 0, 0, 0, 0, 1200, 12, 100, 0, 0], 600],
    [[1200, 900, 12, 100, 0, 0, 30, 20], 400],
    [[200, 20], 100],
  ])("that sells %j gets a max under %d", async (sales, most) => {
    expect((await launched(...sales)).orderUpToLevel).toBeLessThan(most);
  });

  test("keeps its first real order after a sample", async () => {
    expect((await launched(12, 100)).note).not.toMatch(/Freak/);
  });
});

test("weeks without a sale may be a stock-out, if nothing is on hand", async () => {
  const silent = STEADY.map((units, week) => (week < 52 ? units : 0));
  expect((await planOf(silent, { onHand: 0 })).note).toMatch(
    /nothing is on hand, and it sold about 2\d a week until 9 weeks ago/,
  );
  expect((await planOf(silent, { onHand: 5 })).note).not.toMatch(/on hand/);
});

test("three weeks without a sale are pointed out while the row is still stocked, and one is not", async () => {
  const noteAfter = async (zeros) => (await planOf(STEADY.map((units, week) => (week < 60 - zeros ? units : 0)))).note;
  expect([await noteAfter(1), await noteAfter(3)]).toEqual(["", expect.stringMatching(/^No recent sales/)]);
});

test("once a regular seller is back, its weeks without a sale are left out", async () => {
  const planWith = (gap) => planOf(STEADY.map((units, week) => (week >= 53 && week < 59 ? gap : units)));
  const plan = await planWith(0);
  expectNear(plan.forecast, (await planWith("")).forecast, 0.05);
  expect(plan.note).toMatch(/6 weeks without a sale, until 1 week ago, are left out/);
});

describe("selling out", () => {
  const echoedFor = (weeks) => STEADY.map((units, week) => (week < 60 - weeks ? units : [18, 26, 22][week % 3]));

  test("shows in sales that only repeat the deliveries, and a standing order is none", async () => {
    expect((await planOf(echoedFor(15))).note).toMatch(/^May be selling out: for 12 weeks/);
    expect(
      (
        await planOf(
          series(60, () => 20),
          { onHand: 0 },
        )
      ).note,
    ).toBe("");
  });

  test("shows in a fainter echo if nothing is on hand and sales have not fallen", async () => {
    const faint = [...STEADY.slice(0, 51), 18, 26, 22, 19, 25, 23, 20, 26, 22];
    expect((await planOf(faint, { onHand: 0 })).note).toMatch(/^May be selling out: for 6 weeks/);
    expect((await planOf(faint, { onHand: 5 })).note).toBe("");
    const fallen = faint.map((units, week) => (week < 51 ? units : units - 5));
    expect((await planOf(fallen, { onHand: 0 })).note).toBe("");
  });

  test("gives the row more safety stock, today and not in a back-test", async () => {
    const faint = [...STEADY.slice(0, 51), 18, 26, 22, 19, 25, 23, 20, 26, 22];
    const [empty, stocked] = [await planOf(faint, { onHand: 0 }), await planOf(faint, { onHand: 5 })];
    expect(empty.reorderPoint).toBeGreaterThan(stocked.reorderPoint + 5);
    const backtestWith = (onHand) =>
      ask("PLAN_BACKTEST", historyOf([[...faint, 20, 26, 22, 40, 20]]), { ...USUAL, onHand });
    expect(await backtestWith(0)).toEqual(await backtestWith(5));
  });

  test("in the past keeps the levels from sinking again, though the sales fell as they echoed", async () => {
    const steady = series(100, () => normal(700, 70));
    const echo = (week) => Math.round([640, 760, 700][week % 3] * 0.99 ** (week - 70));
    const echoed = steady.map((units, week) => (week >= 60 && week < 80 ? echo(week) : units));
    const safetyStockOf = async (row) => {
      const [plan] = await planRows([row], { ...USUAL, targetFillRate: 0.9 });
      return plan.reorderPoint - 3 * plan.forecast;
    };
    expect(await safetyStockOf(steady)).toBeLessThan(0);
    expect(await safetyStockOf(echoed)).toBeGreaterThan(50);
  });

  test("shows in daily sales, week by week", async () => {
    const daily = series(280, (day) => (day < 180 ? poisson(10) : [30, 30, 14, 0, 0, 0, 0][day % 7]));
    const [plan] = await planRows([daily], { ...USUAL, reviewDays: 7 }, {}, 1);
    expect(plan.note).toMatch(/May be selling out: for 84 days/);
  });
});

test("one week of sales sets a min of under twice its pace", async () => {
  expect((await planOf([...series(59, () => 0), 100])).reorderPoint).toBeLessThan(600);
});

test("a young row's min is held against its pace", async () => {
  const plan = await planOf([...series(59, () => 0), 100], { minFillRate: 0.995 });
  expect(plan.note).toMatch(/at its pace so far it sells 300/);
});

test.each([2, 0.3])(
  "demand that moves by the factor %d moves the max within six weeks, with a note",
  async (factor) => {
    const row = series(60, () => normal(100, 15));
    const [before, after] = [
      await planOf(row),
      await planOf(row.map((units, week) => (week < 54 ? 1 : factor) * units)),
    ];
    expectNear(after.forecast, factor * before.forecast, 0.15);
    expectNear(after.orderUpToLevel, factor * before.orderUpToLevel, 0.3);
    expect([before.note, after.note]).toEqual(["", expect.stringMatching(/^Shift in demand: it came 6 weeks ago/)]);
  },
);

test("a min far above anything that the row has sold is noted, unless demandFactor explains it", async () => {
  const lumpy = series(60, (week) => (week % 10 === 5 ? 100 : 0));
  expect((await planOf(lumpy, { minFillRate: 0.995 })).note).toMatch(/never sold more than 100 in a lead time/);
  expect((await planOf(STEADY, { demandFactor: 3 })).note).toBe("");
});

test("a row that sells on one weekday is not said to fill too little on the others", async () => {
  const thursdays = series(200, (day) => (day % 7 === 3 ? poisson(60) : 0));
  const daily = series(200, () => poisson(10));
  for (const rows of [[thursdays], [thursdays, daily]])
    expect((await planRows(rows, { ...USUAL, leadTimeDays: 2 }, {}, 1))[0].note).toBe("");
});

test("a regular seller that its costs leave unstocked is noted", async () => {
  const settings = { leadTimeDays: 14, price: 10, lostSaleCost: 2, buyerOrderCost: 500 };
  const [[dropped], [kept]] = [
    await planRows([STEADY], { ...settings, maxCoverDays: 30 }),
    await planRows([STEADY], settings),
  ];
  expect([dropped.orderUpToLevel, kept.note]).toEqual([0, ""]);
  expect(dropped.note).toMatch(/^Low fill rate: .* does not earn its stock/);
});
