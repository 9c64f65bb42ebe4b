import { demandForecast, plan, planSchedule } from "../../src/api";
import { dateText, serialOf } from "../../src/demand/calendar";
import { needsOf } from "../../src/planning/run-out";
import { ask, draws, historyOf, series, total, USUAL } from "../support/demand";
import { call } from "../support/functions";

const CERTAIN = { ...USUAL, targetFillRate: 0.999, horizonDays: 42 };
const STEADY = historyOf([series(20, () => 10)], { unitCost: [2] });
const TODAY = 43836 + 7 * 20;
const ORDERS = ["item", "quantity", "due"];
const ordersOf = (...lines) => [ORDERS, ...lines.map(([quantity, days]) => ["I0", quantity, TODAY + days])];

test.each([undefined, "arrivals", "stock", "shortage", "Spend"])(
  "PLAN_SCHEDULE's %s for steady demand, by hand",
  async (output) => {
    // The max is 30. Of the first two weeks' 20, 4 are lost, so today's order is 4 under the rule's 14.
    const right = {
      arrivals: [0, 6, 10, 10, 10, 10],
      stock: [0, 0, 0, 0, 0, 0],
      shortage: [0, 4, 0, 0, 0, 0],
      Spend: series(6, () => 20),
    };
    const settings = Object.entries({ ...CERTAIN, onHand: 10 });
    const [header, row] = await call("PLAN_SCHEDULE", { history: STEADY, settings, output, orders: ordersOf([6, 7]) });
    expect(header).toEqual(["item", ...series(6, (week) => TODAY + 7 * week), "note"]);
    expect(row).toEqual(["I0", ...(right[output] ?? series(6, () => 10)).map((units) => expect.closeTo(units, 6)), ""]);
  },
);

test.each([1, 2, 3, 4, 5, 6])("the books balance, and every order keeps its limits: seed %d", (seed) => {
  const { lumpy, uniform } = draws(seed);
  const pick = (...values) => values[Math.floor(uniform() * values.length)];
  const rows = series(25, (row) =>
    series(60, (week) => lumpy([0.5, 6, 80][row % 3] * (1.2 + Math.sin(week / 8.3)), 3)),
  );
  const choices = {
    leadTimeDays: [0, 3, 14, 24.5],
    leadTimeSdDays: [0, 4],
    reviewDays: [7, 14, 10],
    onHand: [-2, 0, 9, 90],
    packSize: [1, 6],
    minOrderQuantity: [0, 20],
    capacity: [0, 150],
    buyerOrderCost: [0, 3],
    backorderFraction: [0, 0.5, 1],
  };
  const columns = Object.fromEntries(
    Object.entries(choices).map(([name, values]) => [name, rows.map(() => pick(...values))]),
  );
  const open = rows.map((_, row) => [`I${row}`, pick(1, 30), 43836 + 420 + pick(-2, 5, 60)]);
  const input = {
    history: historyOf(rows, columns),
    settings: [{ targetFillRate: 0.95 }, { lostSaleCost: 2, backorderCost: 1 }, { stockBudget: 2500 }][seed % 3],
    orders: seed > 3 ? undefined : [ORDERS, ...open],
  };
  const [plans, forecasts] = [plan(input), demandForecast(input).rows];
  const schedules = planSchedule(input).rows;
  schedules.forEach(({ orders, arrivals, stock, shortage }, row) => {
    const [onHand, pack, least, capacity, waiting] = [
      "onHand",
      "packSize",
      "minOrderQuantity",
      "capacity",
      "backorderFraction",
    ].map((name) => columns[name][row]);
    expect(orders[0]).toBe(plans[row].orderNow);
    expect(total(arrivals)).toBeLessThanOrEqual(total(orders) + (input.orders ? open[row][1] : 0));
    orders.forEach((units, week) => {
      const before = week ? stock[week - 1] : onHand;
      expect(stock[week]).toBeCloseTo(
        before + arrivals[week] - forecasts[row].units[week] + (1 - waiting) * shortage[week],
        5,
      );
      expect(units % pack).toBe(0);
      if (units > 0) expect(units).toBeGreaterThanOrEqual(least);
      if (capacity) expect(stock[week]).toBeLessThanOrEqual(capacity + 1e-6);
    });
  });
  expect(total(schedules.map(({ orders }) => total(orders)))).toBeGreaterThan(
    0.6 * total(forecasts.map(({ units }) => total(units))),
  );
});

test.each([2, 5])("orders rise %d weeks, one lead time, before an event", (lead) => {
  const events = [{ event: "fair", from: TODAY + 70, to: TODAY + 76, factor: 3 }];
  const settings = { ...CERTAIN, horizonDays: 91, leadTimeDays: 7 * lead, onHand: 10 * lead + 10 };
  const [{ orders, shortage }] = planSchedule({ history: STEADY, settings, events }).rows;
  expect(orders.findIndex((units) => units > 10)).toBe(10 - lead);
  expect(total(shortage)).toBe(0);
});

test("a distant order counts only once it is due within the lead time and a review", () => {
  const settings = { ...CERTAIN, horizonDays: 70, onHand: 20 };
  const [{ orders, shortage }] = planSchedule({ history: STEADY, settings, orders: ordersOf([500, 64]) }).rows;
  expect([orders, total(shortage)]).toEqual([[10, 10, 10, 10, 10, 10, 10, 0, 0, 0], expect.closeTo(10 / 7)]);
});

test("a line is wanted at the safety stock, and sales that are lost do not use up the line before it", () => {
  const openOrders = [4, 5].map((due) => ({ quantity: 30, due }));
  const needs = needsOf(
    { onHand: 10, openOrders, backorderFraction: 0 },
    5,
    (units) => units / 10,
    (time) => 10 * time,
  );
  expect(needs).toMatchObject([
    { wanted: 0.5, needed: 1 },
    { wanted: 6.5, needed: 7 },
  ]);
});

test("a season that starts from nothing is ordered for ahead, and fills about its target", () => {
  const { poisson } = draws(3);
  const isOn = (week) => week % 52 >= 14 && week % 52 < 22;
  const history = historyOf(series(8, () => series(156, (week) => (isOn(week) ? poisson(50) : 0))));
  const { rows } = planSchedule({ history, settings: { leadTimeDays: 28, targetFillRate: 0.95, onHand: 0 } });
  const sum = (name, from, to) => total(rows.map((row) => total(row[name].slice(from, to))));
  expect(sum("orders", 0, 8)).toBeLessThan(0.05 * sum("orders", 10, 18));
  expect(sum("shortage")).toBeLessThan(0.01 * sum("demand"));
});

test("the first bucket counts from today, and a delivery falls in its calendar month", () => {
  const history = historyOf([series(12, () => 31)], { onHand: [500] }, "month");
  const orders = [ORDERS, ["I0", 7, serialOf(2021, 3, 1)], ["I0", 9, serialOf(2021, 2, 28)]];
  const { dates, rows } = planSchedule({
    history,
    orders,
    settings: { ...USUAL, today: "2021-01-22", horizonDays: 60 },
  });
  expect([dates, rows[0].arrivals]).toEqual([
    ["2021-01-01", "2021-02-01", "2021-03-01"],
    [0, 9, 7],
  ]);
  expect(rows[0].stock[0]).toBeCloseTo(490);
});

test("what is on order without dates comes over the lead time, with a note", () => {
  const [{ arrivals, note }] = planSchedule({
    history: STEADY,
    settings: { ...CERTAIN, leadTimeDays: 21, onHand: 0, onOrder: 30 },
  }).rows;
  expect([arrivals.slice(0, 4), note]).toEqual([[10, 10, 10, 10], expect.stringMatching(/has no dates/)]);
});

test.each([
  [{}, undefined, /onHand is missing/],
  [{ onHand: 1 }, "cost", /output \("cost"\)/],
  [{ onHand: 1 }, [["orders", "stock"]], /one name/],
])("%j with the output %j is refused", async (inputs, output, message) => {
  expect((await ask("PLAN_SCHEDULE", STEADY, { ...CERTAIN, ...inputs }, { output })).message).toMatch(message);
});

test.each([
  ["with nothing on order", 25, [], 17],
  ["after an order that comes in time", 25, [[10, 14]], 24],
  ["after one that comes just as the stock ends", 20, [[10, 14]], 21],
  ["before one that comes too late", 25, [[500, 18]], 17],
  ["today", 0, [[10, 1]], 0],
  ["after an overdue one", 0, [[10, -1]], 7],
])("runOutDate is %s", (_, onHand, lines, days) => {
  const [{ runOutDate }] = plan({ history: STEADY, orders: ordersOf(...lines), settings: { ...CERTAIN, onHand } });
  expect(runOutDate).toBe(dateText(TODAY + days));
});

test("excessUnits counts distant orders, and all the stock of an item that has never sold", async () => {
  const items = [
    ["item", "onHand", "packSize", "supplier"],
    ["I0", 100, 12, "Acme"],
    ["Z", 8, "", ""],
  ];
  const more = { items, orders: [...ordersOf([50, 90]), ["Z", 5, TODAY]] };
  const output = [["orderUpToLevel", "excessUnits", "supplier", "runOutDate"]];
  const [sold, unsold] = await ask("VMI_PLAN", STEADY, CERTAIN, { ...more, output });
  expect(sold).toMatchObject({ excessUnits: 150 - sold.orderUpToLevel - 12, supplier: "Acme", runOutDate: TODAY + 70 });
  expect(unsold).toMatchObject({ excessUnits: 13, runOutDate: "" });
  expect(Object.keys((await ask("VMI_PLAN", STEADY, CERTAIN, more))[0]).slice(-2)).toEqual(["abcClass", "note"]);
});
