import { plan, planSweep } from "../../src/api";
import { ask, draws, historyOf, series, total, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const { lumpy, normal } = draws(23);
const ROWS = series(40, (row) => series(70, () => lumpy(2 + 3 * (row % 9), 1 + (row % 5))));
const each = (value) => ROWS.map((_, row) => value(row));
const PRICES = { price: each((row) => 1 + (row % 7)) };
const HISTORY = historyOf(ROWS, PRICES);
const COSTS = { ...USUAL, buyerOrderCost: 2, vendorSetupCost: 9 };

const sweep = (scenarios, settings = USUAL, history = HISTORY) => ask("PLAN_SWEEP", history, settings, { scenarios });
const one = async (name, cell, ...more) => (await sweep([[name], [cell]], ...more))[0];
const stockOf = (rows) => total(rows.map(({ expectedStockValue }) => expectedStockValue));
const planned = async (settings, history = HISTORY) => stockOf(await ask("VMI_PLAN", history, settings));

describe("a scenario holds just the stock that VMI_PLAN does for the same inputs", () => {
  test("one after another, from the same forecasts", async () => {
    const scenarios = [
      {},
      { leadTimeDays: 7 },
      { leadTimeDays: 10 },
      { leadTimeDays: "40 weeks" },
      { leadTimeSdDays: 6 },
      { reviewDays: "month" },
      { reviewDays: 1 },
      { targetFillRate: 0.99 },
      { minFillRate: 0.93 },
      { minOrderQuantity: 400 },
      { packSize: 48 },
      { capacity: 200 },
      { maxCoverDays: 21 },
      { demandFactor: 1.5 },
      { holdingRate: 0.6 },
      { unitCost: 0.9 },
      { backorderFraction: 0.7 },
      { vendorSetupCost: 0, buyerOrderCost: 0, lotCoverDays: 42 },
      { vendorSetupCost: 0, buyerOrderCost: 0, lotCoverDays: 21 },
      { decidedBy: "buyer" },
      { targetFillRate: 0, lostSaleCost: 3 },
      { targetFillRateA: 0.99, targetFillRateC: 0.8 },
    ];
    const { rows } = planSweep({ history: HISTORY, settings: COSTS }, scenarios);
    for (const [index, scenario] of scenarios.entries())
      expectNear(rows[index].stockValue, await planned({ ...COSTS, ...scenario }), 1e-9);
    expect(new Set(rows.map(({ stockValue }) => stockValue)).size).toBe(scenarios.length);
  });

  test("in a catalogue so large that the search starts from a guess", async () => {
    const history = historyOf(series(600, (row) => series(30, () => lumpy(3 + (row % 20), 2))));
    const rows = await sweep([["targetFillRate"], [0.6], [0.9], [0.995], [0.999999]], USUAL, history);
    for (const { targetFillRate, stockValue } of rows)
      expectNear(stockValue, await planned({ ...USUAL, targetFillRate }, history), 1e-9);
    expect(rows.map(({ note }) => /out of reach/.test(note))).toEqual([false, false, false, true]);
  });

  test("a change is to each row's own value, and a value is for all rows", async () => {
    const withLeads = (lead) => historyOf(ROWS, { ...PRICES, leadTimeDays: each((row) => lead(7 + 7 * (row % 4))) });
    const cases = [
      ["-1 week", (days) => days - 7],
      ["1 week less", (days) => days - 7],
      ["+50%", (days) => 1.5 * days],
      ["50% more", (days) => 1.5 * days],
      ["+3", (days) => days + 3],
      ["3 weeks", () => 21],
      [0, () => 0],
    ];
    const rows = await sweep(
      [["Lead time"], ...cases.map(([cell]) => [cell])],
      USUAL,
      withLeads((days) => days),
    );
    expect(rows.map((row) => [row["Lead time"], row.note])).toEqual(cases.map(([cell]) => [cell, ""]));
    for (const [index, [, lead]] of cases.entries())
      expectNear(rows[index].stockValue, await planned(USUAL, withLeads(lead)), 1e-9);
  });

  test("with events, a date, and lead times from receipts", () => {
    const today = HISTORY[0].at(-1) + 10;
    const events = [
      ["event", "item", "from", "to", "factor"],
      ["out of stock", "I3", today - 80, today - 60, ""],
      ["fair", "", today + 10, today + 30, 2],
    ];
    const orders = [
      ["item", "quantity", "ordered", "due", "received"],
      ...series(12, (line) => [`I${line % 3}`, 5, ...[0, 14, 12 + 4 * (line % 5)].map((days) => today - 99 + days)]),
    ];
    const input = { history: HISTORY, events, orders, settings: { targetFillRate: 0.95, today } };
    const scenarios = [{}, { leadTimeDays: 28 }, { leadTimeSdDays: 0 }];
    planSweep(input, scenarios).rows.forEach(({ stockValue }, index) =>
      expectNear(stockValue, stockOf(plan({ ...input, settings: { ...input.settings, ...scenarios[index] } })), 1e-9),
    );
  });

  test("with deliveries that keep their sequence", () => {
    const today = HISTORY[0].at(-1) + 7;
    // Every tenth week, a delivery brings all that was ordered up to three weeks before.
    const lineOf = (week) => [
      "I0",
      5,
      today - 7 * week,
      today - 7 * week + 21,
      today - 70 * Math.floor((week - 3) / 10),
    ];
    const orders = [["item", "quantity", "ordered", "due", "received"], ...series(60, (week) => lineOf(week + 13))];
    const settings = { targetFillRate: 0.9 };
    const [{ stockValue }] = planSweep({ history: HISTORY, orders, settings: { targetFillRate: 0.95 } }, [
      settings,
    ]).rows;
    expectNear(stockValue, stockOf(plan({ history: HISTORY, orders, settings })), 1e-9);
  });

  test("a class's target is its rows', unless a column gives one", async () => {
    const history = historyOf(ROWS, { ...PRICES, targetFillRate: each((row) => (row % 2 ? 0.85 : "")) });
    const settings = { ...USUAL, targetFillRateA: 0.98 };
    for (const [name, cell] of Object.entries({ leadTimeDays: 21, targetFillRateA: 0.9 }))
      expectNear(
        (await one(name, cell, settings, history)).stockValue,
        await planned({ ...settings, [name]: cell }, history),
        1e-9,
      );
  });

  test("one supplier's price changes what the others' outliers count for", () => {
    const rows = ROWS.map((row, index) => row.map((units, week) => (index === 1 && week === 66 ? 9000 : units)));
    const supplier = each((row) => (row % 3 ? "Acme" : "Best"));
    const input = (dear) => ({
      history: historyOf(rows, { supplier, price: supplier.map((name) => (name === "Best" ? dear : 1)) }),
      settings: USUAL,
    });
    const [{ stockValue }] = planSweep(input(1), [{ price: 9 }], { supplier: "Best" }).rows;
    expectNear(stockValue, stockOf(plan(input(9)).filter((row) => row.supplier === "Best")), 1e-9);
  });

  test("an item that has been replaced takes no part", async () => {
    const history = historyOf(ROWS, {
      replaces: each((row) => (row === 1 ? "I0" : "")),
      leadTimeDays: each((row) => (row ? 14 : "")),
    });
    expect(await one("leadTimeDays", "-7", { targetFillRate: 0.95 }, history)).toMatchObject({ note: "" });
  });

  test("a heading may name the unit, and a goal takes the place of the other", async () => {
    expectNear((await one("Lead time (weeks)", "+1")).stockValue, await planned({ ...USUAL, leadTimeDays: 21 }), 1e-9);
    expectNear(
      (await one("Lead time (weeks)", "7 days")).stockValue,
      await planned({ ...USUAL, leadTimeDays: 7 }),
      1e-9,
    );
    expectNear((await one("Target fill rate (%)", 98)).fillRate, 0.98, 1e-3);
    expectNear((await one("targetFillRate", "+2 points")).fillRate, 0.97, 1e-3);
    const budget = { leadTimeDays: 14, stockBudget: 3000 };
    const [toBudget, toTarget] = [await one("stockBudget", 3000), await one("targetFillRate", 0.95, budget)];
    expectNear(toBudget.stockValue, await planned(budget), 1e-9);
    expectNear(toTarget.stockValue, await planned(USUAL), 1e-9);
    expect(toBudget.note).toBe("Scenario: the budget takes the place of the target.");
  });
});

test("on steady demand, the costs are those of the economic order quantity", async () => {
  // 3,652.5 units a year, each of which costs 5 a year to hold.
  const history = historyOf([series(60, () => 10)], { price: [20] }, 1);
  const settings = { leadTimeDays: 2, targetFillRate: 0.999, buyerOrderCost: 10, vendorSetupCost: 80 };
  const rows = await sweep([["decidedBy"], ["together"], ["buyer"]], settings, history);
  [90, 10].forEach((fixedCost, index) => {
    const quantity = Math.sqrt((2 * fixedCost * 3652.5) / 5);
    expectNear(rows[index].ordersPerYear, 3652.5 / quantity, 0.02);
    expectNear(rows[index].vendorCost, 80 * rows[index].ordersPerYear, 1e-12);
    // An order at a daily review comes up to a day early, which adds up to 10 units to the stock.
    const overEconomic = rows[index].buyerCost - (10 * 3652.5) / quantity - (5 * quantity) / 2;
    expect(overEconomic >= 0 && overEconomic < 5 * 10).toBe(true);
  });
});

test("a row orders at most once a review, and one that is not stocked orders what it owes", async () => {
  const history = historyOf([series(60, () => 10)]);
  const rows = await sweep([["reviewDays"], [14], [28]], USUAL, history);
  expect(rows.map(({ ordersPerYear }) => ordersPerYear)).toEqual([14, 28].map((days) => expect.closeTo(365.25 / days)));
  const toOrder = await one(
    "backorderCost",
    1e-6,
    { leadTimeDays: 14, backorderFraction: 1, backorderCost: 9 },
    history,
  );
  expect(toOrder).toMatchObject({ stockValue: expect.closeTo(0, 9), ordersPerYear: expect.closeTo(365.25 / 7) });
});

test.each([
  {},
  { packSize: 100 },
  { packSize: 140 },
  { packSize: 220 },
  { minOrderQuantity: 160 },
  { lotCoverDays: 21, packSize: 90 },
  { lotCoverDays: 56, targetFillRate: 0.7 },
])("the orders per year are those that the levels bring about, with %o", (given) => {
  const { poisson } = draws(8);
  const input = {
    history: historyOf(series(8, () => series(104, () => poisson(144)))),
    settings: { ...USUAL, ...given },
  };
  const { packSize = 1, minOrderQuantity = 0 } = given;
  let orders = 0;
  for (const { reorderPoint, orderUpToLevel } of plan(input))
    for (let week = 0, due = [0, 0], onHand = orderUpToLevel; week < 520; week++) {
      const position = onHand + total(due);
      const wanted = position <= reorderPoint ? Math.max(orderUpToLevel - position, minOrderQuantity) : 0;
      due.push(packSize * Math.ceil(wanted / packSize));
      orders += Math.sign(wanted);
      onHand = Math.max(0, onHand + due.shift() - poisson(144));
    }
  expectNear(planSweep(input, [{}]).rows[0].ordersPerYear, orders / 10, 0.06);
});

describe("a difference that is not the worth of the change gets a note", () => {
  const { poisson } = draws(3);
  const history = historyOf(series(120, (row) => series(104, () => poisson(5 + 3 * (row % 40)))));

  test("where the plan's suspicion of hidden sales moves it, with the figure that is free of that", () => {
    const [today, quicker] = planSweep({ history, settings: USUAL }, [{}, { leadTimeDays: 7 }]).rows;
    const [, figure] = /^Rough: the plan allows more.* is ([\d,]+)\.$/.exec(quicker.note);
    expect(quicker.stockValue).toBeGreaterThan(today.stockValue);
    expect(Number(figure.replace(",", ""))).toBeLessThan(today.stockValue);
  });

  test("where worse deliveries seem to save stock", () => {
    const input = { history, settings: { ...USUAL, leadTimeSdDays: 5 } };
    expect(planSweep(input, [{ leadTimeDays: 56 }, { leadTimeSdDays: 7 }]).rows.map(({ note }) => note)).toEqual([
      expect.stringMatching(/^Rough: worse deliveries come out with less stock/),
      "",
    ]);
  });

  test("where a promotion lies within today's lead time, or only within the scenario's", () => {
    const today = HISTORY[0].at(-1) + 7;
    const sweepWith = (from) =>
      planSweep(
        {
          history: HISTORY,
          settings: USUAL,
          events: [
            ["event", "from", "to", "factor"],
            ["fair", from, from + 20, 3],
          ],
        },
        [{ demandFactor: 2 }, { leadTimeDays: 28 }],
      );
    expect(sweepWith(today).note).toMatch(/^Not a usual time: .* is 1\d\d[.\d]*% above the coming year's mean/);
    const { note, rows } = sweepWith(today + 21);
    expect([note, ...rows.map((row) => row.note)]).toEqual([
      "",
      "",
      expect.stringMatching(/cover other weeks.* above today's/),
    ]);
  });
});

test("a lead time in the settings is no percentage, and buckets of half a year can be swept", async () => {
  expect((await ask("VMI_PLAN", HISTORY, { ...USUAL, leadTimeDays: "+20%" })).message).toMatch(/must be a time/);
  const history = historyOf([series(12, (bucket) => 40 + (bucket % 3))], { onHand: [123] }, 182);
  expectNear((await ask("VMI_PLAN", history))[0].daysOfCover, 3 * 182, 0.05);
  expectNear(
    (await one("buyerOrderCost", 5, USUAL, history)).stockValue,
    await planned({ ...USUAL, buyerOrderCost: 5 }, history),
    1e-9,
  );
});

test("the buyer's cost counts what its shortages cost", async () => {
  const settings = { leadTimeDays: 14, lostSaleCost: 0.4 };
  const rows = await ask("VMI_PLAN", HISTORY, settings);
  const lost = (365.25 / 7) * total(rows.map((row) => row.forecast * (1 - row.expectedFillRate)));
  expectNear((await one("leadTimeDays", "", settings)).buyerCost, 0.25 * stockOf(rows) + 0.4 * lost, 1e-9);
});

test('decidedBy "buyer" plans as if the vendor had no setup cost', async () => {
  const alone = await ask("VMI_PLAN", HISTORY, { ...COSTS, "Decided by": "Buyer" });
  expect(alone).toEqual(await ask("VMI_PLAN", HISTORY, { ...COSTS, vendorSetupCost: 0 }));
  expect(await planned({ ...COSTS, decidedBy: "together" })).toBe(await planned(COSTS));
  expect(stockOf(alone)).toBeLessThan(0.7 * (await planned(COSTS)));
  expect((await ask("VMI_PLAN", HISTORY, { ...COSTS, decidedBy: "vendor" })).message).toMatch(/"together" or "buyer"/);
});

describe("what today's levels would fill", () => {
  test("is today's fill rate, where only the goal or a cost changes", () => {
    const scenarios = [{}, { targetFillRate: 0.8 }, { holdingRate: 0.9 }, { decidedBy: "buyer" }];
    const { rows } = planSweep({ history: HISTORY, settings: { ...COSTS, packSize: 6 } }, scenarios);
    for (const { fillRateIfUnchanged } of rows) expectNear(fillRateIfUnchanged, rows[0].fillRate, 1e-12);
  });

  test.each([
    [{ leadTimeDays: 21 }, { lead: 3 }],
    [{ leadTimeDays: 35 }, { lead: 5 }],
    [{ leadTimeDays: 70 }, { lead: 10 }],
    [{ reviewDays: 28 }, { review: 4 }],
    [{ demandFactor: 1.3 }, { factor: 1.3 }],
  ])("is what they do fill, with %o", (scenario, { lead = 2, review = 1, factor = 1 }) => {
    const history = historyOf(series(30, () => series(104, () => normal(100, 30))));
    let [sold, wanted] = [0, 0];
    for (const { reorderPoint, orderUpToLevel } of plan({ history, settings: USUAL })) {
      const due = [];
      for (let week = 0, onHand = orderUpToLevel; week < 400; week++) {
        const position = onHand + total(due.slice(week).filter(Boolean));
        if (week % review === 0 && position <= reorderPoint) due[week + lead] = orderUpToLevel - position;
        const units = factor * normal(100, 30);
        onHand += due[week] ?? 0;
        [sold, wanted, onHand] = [sold + Math.min(onHand, units), wanted + units, Math.max(0, onHand - units)];
      }
    }
    const [{ fillRateIfUnchanged }] = planSweep({ history, settings: USUAL }, [scenario]).rows;
    expect(Math.abs(fillRateIfUnchanged - sold / wanted)).toBeLessThan(0.025);
  });
});

test("without scenarios, each input that is in use moves down and up in turn", async () => {
  const rows = await sweep(undefined, COSTS);
  const inputs = Object.keys(rows[0]).slice(0, -7);
  const moves = rows.map((row) => inputs.flatMap((name) => (row[name] === "" ? [] : `${name} ${row[name]}`)).join());
  const both = (name) => [`${name} -20%`, `${name} +20%`];
  expect(moves).toEqual([
    "",
    ...["leadTimeDays", "reviewDays", "price"].flatMap(both),
    "targetFillRate 0.93",
    "targetFillRate 0.97",
    ...["holdingRate", "buyerOrderCost", "vendorSetupCost", "demandFactor"].flatMap(both),
    "decidedBy buyer",
  ]);
  expect(rows.filter(({ stockValue, note }) => !(stockValue > 0) || note)).toEqual([]);
});

test("a scenario for one supplier changes its rows alone, and the figures are theirs", () => {
  const supplier = each((row) => (row % 3 ? "Acme" : "Best"));
  const input = (lead) => ({
    history: historyOf(ROWS, { ...PRICES, supplier, leadTimeDays: supplier.map(lead) }),
    settings: USUAL,
  });
  const { rows } = planSweep(
    input(() => 14),
    [{ leadTimeDays: "+2 weeks" }],
    { supplier: "best" },
  );
  const theirs = plan(input((name) => (name === "Best" ? 28 : 14))).filter((row) => row.supplier === "Best");
  expectNear(rows[0].stockValue, stockOf(theirs), 1e-9);
  expect(() => planSweep({ history: HISTORY, settings: USUAL }, [], { supplier: "Nobody" })).toThrow(
    /no rows of supplier/,
  );
});

test.each([
  ["leadTimeDays", "-3 weeks", /out of its range in every row/],
  ["leadTimeDays", -0.2, /must be 0 or more. Give a change as text/],
  ["leadTimeDays", "20%", /needs a sign/],
  ["leadTimeDays", "soon", /must be a number/],
  ["leadTimeDays", "+-3", /must be a number, or a change/],
  ["leadTimeDays", "2 years", /history is too short.*first such row is "I0"/],
  ["leadTimeDays", { code: "#NAME?" }, /holds the error #NAME\?/],
  ["reviewDays", "-1 week", /would be 0, and must stay above 0/],
  ["targetFillRate", "+10%", /below 1/],
  ["targetFillRate", 0, /no goal/],
  ["packSize", 2.5, /whole number/],
  ["decidedBy", "vendor", /"together" or "buyer"/],
])("%s of %p gets its reason in its own row", async (name, cell, reason) => {
  const rows = await sweep([[name], [""], [cell], [null]]);
  expect(rows[1]).toMatchObject({ stockValue: "", fillRateIfUnchanged: "", note: expect.stringMatching(reason) });
  expect(rows[2]).toEqual(rows[0]);
  expect(rows[0].note).toBe("");
});

test.each([
  ["leadTimeDays", 0.2, /set to 0.2, from 14. If you typed \+20%, Excel made a number of it/],
  ["targetFillRate", "+2%", /95% becomes 96.9%/],
  ["minOrderQuantity", "-50%", /No effect: no row has a minOrderQuantity/],
  ["capacity", "+100", /No effect: no row has a capacity/],
  ["backorderCost", 5, /No effect: backorderCost does not count/],
  ["decidedBy", "buyer", /No effect: without a vendorSetupCost/],
  ["capacity", 10, /the target cannot be met/],
])("%s of %p gets figures and a note", async (name, cell, note) => {
  expect(await one(name, cell)).toMatchObject({ stockValue: expect.any(Number), note: expect.stringMatching(note) });
});

test("a lead time stops at 0 in some rows, and rows that cannot be planned are told once", async () => {
  const history = historyOf(ROWS, { leadTimeDays: each((row) => ["soon", 3, 3][row] ?? 14) });
  const rows = await sweep([["leadTimeDays"], [""], ["-1 week"]], USUAL, history);
  expect(rows.map(({ note }) => note)).toEqual([
    expect.stringMatching(/^Left out: 1 row cannot be planned/),
    "Scenario: leadTimeDays stops at 0 in 2 rows.",
  ]);
});

test.each([
  [[["leadTmie"], [7]], /"leadTmie" is not an input of the plan. Use leadTimeDays/],
  [[["onHand"], [7]], /"onHand" does not change the levels/],
  [
    [
      ["Lead time", "leadTimeDays"],
      [7, 7],
    ],
    /gives "leadTimeDays" twice/,
  ],
  [
    [
      ["Lead time", ""],
      [7, 7],
    ],
    /column 2 has values and no heading/,
  ],
  [[["Lead time"]], /a row for each scenario/],
  [[["Lead time"], ...series(501, () => [7])], /501 rows. The limit is 500/],
])("a table that is wrong as a whole is refused before the history is read: %#", async (scenarios, message) => {
  expect(await sweep(scenarios, USUAL, [["nothing"]])).toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(message),
  });
});
