import fc from "fast-check";
import { orderNow } from "../../src/planning/order-now";
import { orderFor } from "../../src/simulation/ordering-rule";
import { ask, draws, historyOf, planRows, series, USUAL } from "../support/demand";

const SEEDED = { seed: 18, numRuns: 2000 };

describe("the ordering rule", () => {
  const cases = fc.record({
    onHand: fc.integer({ min: -30, max: 120 }),
    min: fc.nat(60),
    lot: fc.nat(40),
    packSize: fc.constantFrom(1, 4, 25),
    minOrderQuantity: fc.constantFrom(0, 10, 70),
    capacity: fc.constantFrom(Infinity, 10, 60, 110),
    backorderFraction: fc.constantFrom(0, 0.5, 1),
    // The demand of the lead time, and what of it is lost. Without dated orders there is none.
    leadDemand: fc.option(fc.nat(80), { nil: undefined }),
  });
  const levelsOf = ({ min, lot }) => (lot ? { min, max: min + lot } : { min: 0, max: 0 });
  function orderOf(given, levels = levelsOf(given), onOrder = 0) {
    const { leadDemand: mean, onHand } = given;
    const loss = mean && {
      expected: Math.max(0, mean - Math.max(0, onHand)),
      demand: { mean, deviation: mean / 4 },
      nextReview: mean / 2,
    };
    return orderNow(levels, { ...given, onOrder }, loss);
  }
  const holds = (property, ...more) => fc.assert(fc.property(cases, ...more, property), SEEDED);

  test("once an order is placed, it asks for no more", () => {
    holds((given) => {
      expect(orderOf(given, undefined, orderOf(given))).toBe(0);
    });
  });

  test("an order keeps the pack, the minimum and the capacity", () => {
    holds((given) => {
      const order = orderOf(given);
      expect(order % given.packSize).toBe(0);
      if (order === 0) return;
      expect(order).toBeGreaterThanOrEqual(given.minOrderQuantity);
      expect(given.onHand + order).toBeLessThanOrEqual(given.lot ? given.capacity : 0);
    });
  });

  test("lower levels never order more", () => {
    holds(
      (given, byMin, byMax) => {
        const { min, max } = levelsOf(given);
        const lower = { min: Math.max(0, Math.min(min - byMin, max - byMax)), max: Math.max(0, max - byMax) };
        expect(orderOf(given, lower)).toBeLessThanOrEqual(orderOf(given));
      },
      fc.nat(20),
      fc.nat(20),
    );
  });

  test("it orders at the min, and not above it", () => {
    const limits = { packSize: 12, minOrderQuantity: 0, capacity: Infinity };
    expect([21, 20, 9, 8].map((position) => orderFor(position, 20, 45, limits))).toEqual([0, 36, 36, 48]);
  });
});

const constant = () => series(20, () => 10);
const CERTAIN = { ...USUAL, targetFillRate: 0.999 };
/** The day after the history of `constant`. */
const TODAY = 43836 + 7 * 20;

test("without orders, orderNow is exactly the rule", async () => {
  const columns = { onHand: [30, 10, 10, -5, 0], onOrder: [0, 10, 10, 0, 0], packSize: [1, 1, 4, 1, 1] };
  const plans = await planRows(series(5, constant), CERTAIN, columns);
  expect(plans.map(({ orderNow }) => orderNow)).toEqual([0, 10, 12, 35, 30]);
  expect(plans.map(({ daysOfCover }) => Math.round(daysOfCover))).toEqual([21, 7, 7, 0, 0]);
});

test.each([
  [{ demandFactor: 0, onHand: -1, minOrderQuantity: 500 }, /1 unit stays owed.*500/],
  [{ capacity: 10, onHand: -2, minOrderQuantity: 50 }, /2 units stay owed.*50/],
])("%j orders nothing, and says that the backorders wait", async (inputs, note) => {
  expect((await planRows([constant()], { ...USUAL, ...inputs }))[0]).toMatchObject({
    orderNow: 0,
    note: expect.stringMatching(note),
  });
});

describe("with orders", () => {
  const HEADER = ["item", "quantity", "due", "ordered", "received", "receivedQuantity"];
  const lineOf = (line) => HEADER.map((name) => ({ item: "I0", ...line })[name] ?? "");
  async function planWith(lines, inputs) {
    const orders = [HEADER, ...lines.map(lineOf)];
    const plans = await ask("VMI_PLAN", historyOf([constant()]), { ...CERTAIN, onHand: 10, ...inputs }, { orders });
    return plans[0] ?? plans;
  }

  // 10 a week and a lead time of two weeks give a max of 30.
  test.each([
    ["a header alone: the second week is lost", [], {}, 10],
    ["all that is short waits", [], { backorderFraction: 1 }, 20],
    ["a delivery in time", [{ quantity: 6, due: TODAY + 7 }], {}, 10],
    ["enough in time", [{ quantity: 14, due: TODAY + 7 }], {}, 6],
    ["a delivery after the empty week", [{ quantity: 6, due: TODAY + 14 }], {}, 4],
    ["one lead time after it was ordered", [{ quantity: 6, ordered: TODAY }], {}, 4],
    ["a received line", [{ quantity: 99, due: TODAY - 9, received: TODAY - 8 }], {}, 10],
    ["the rest of a part delivery", [{ quantity: 50, due: TODAY + 7, receivedQuantity: 36 }], {}, 6],
  ])("%s", async (_, lines, inputs, orderNow) => {
    expect(await planWith(lines, inputs)).toMatchObject({ orderUpToLevel: 30, orderNow, note: "" });
  });

  test.each([
    [{ quantity: 500, due: TODAY + 22 }, {}, 10, /500 on order come too late/],
    [{ quantity: 14, due: TODAY - 3 }, {}, 6, /14 units, due since 2020-05-22/],
    [{ quantity: 14, due: TODAY }, { onOrder: 99 }, 6, /it is 99, but the open lines of orders come to 14/],
    [{ quantity: -14, due: TODAY }, {}, 10, /line 2 of orders.*negative/],
    [{ quantity: 14 }, {}, 10, /line 2 of orders.*no due date/],
    [{ quantity: 14, due: "soon" }, {}, 10, /line 2 of orders.*"soon"/],
    [{ quantity: 500, due: TODAY + 21 }, {}, 0, /about 10 units short before an open order arrives/],
    [{ quantity: 14, due: TODAY, received: TODAY + 2 }, {}, 10, /a line was received on 2020-05-27/],
    [{ item: "Other", quantity: 14, due: TODAY }, {}, 10, /line 2 of orders.*no item "Other"/],
  ])("%j with %j orders %d, with a note", async (line, inputs, orderNow, note) => {
    expect(await planWith([line], inputs)).toMatchObject({ orderNow, note: expect.stringMatching(note) });
  });

  test("room is kept for an order that comes too late to count", async () => {
    // By week 4, 30 will have been sold and 10 lost. The 80 then leave room for 20 more, and 10 are on hand.
    const plan = await planWith([{ quantity: 80, due: TODAY + 28 }], { capacity: 100, buyerOrderCost: 100 });
    expect(plan).toMatchObject({ orderNow: 40, note: expect.stringMatching(/room is kept/) });
  });

  test.each([
    [42, /too late to count, and room is kept/],
    [700, /too late to count\./],
  ])("an order that is due in %d days does not stop today's, within a capacity", async (days, note) => {
    const plan = await planWith([{ quantity: 80, due: TODAY + days }], { capacity: 100 });
    expect(plan).toMatchObject({ orderNow: 10, note: expect.stringMatching(note) });
  });

  test.each(["Ship date", "Need by", "Dock date"])("an unknown column such as %s is pointed out", async (heading) => {
    const orders = [
      ["item", "quantity", "Order date", heading],
      ["I0", 5, TODAY, TODAY + 99],
    ];
    const [{ note }] = await ask("VMI_PLAN", historyOf([constant()]), USUAL, { orders });
    expect(note).toMatch(new RegExp(`"${heading}" in orders.*one lead time after it was ordered`));
  });

  test("days until a delivery count from today", async () => {
    const lines = [{ quantity: 6, due: TODAY + 14 }];
    expect((await planWith(lines, { today: TODAY + 7 })).orderNow).toBe(10);
  });

  test.each([
    [[["item", "due"]], /needs a header/],
    [[HEADER.slice(0, 2), ["I0", 5]], /"due" or "ordered"/],
  ])("%j is refused", async (orders, message) => {
    expect((await ask("VMI_PLAN", historyOf([constant()]), USUAL, { orders })).message).toMatch(message);
  });

  test.each([1, 2, 3])("placing today's orders leaves none, and none is above the rule's: seed %d", async (seed) => {
    const { lumpy, uniform } = draws(seed);
    const pick = (...values) => values[Math.floor(uniform() * values.length)];
    const rows = series(40, (row) => series(20, () => lumpy([0.5, 6, 80][row % 3], 2)));
    const column = (...values) => rows.map(() => pick(...values));
    const leads = column(0, 3, 14, 24.5);
    const columns = { leadTimeDays: leads, onHand: column(-2, 0, 9, 90), packSize: column(1, 6) };
    const open = rows.map((_, row) => lineOf({ item: `I${row}`, quantity: pick(1, 30), due: TODAY + pick(-2, 0, 7) }));
    const ordersOf = async (more, onOrder) => {
      const history = historyOf(rows, onOrder ? { ...columns, onOrder } : columns);
      return (await ask("VMI_PLAN", history, USUAL, more)).map(({ orderNow }) => orderNow);
    };
    const first = await ordersOf({ orders: [HEADER, ...open] });
    const byRule = await ordersOf(
      {},
      open.map(([, quantity]) => quantity),
    );
    expect(first.filter((order, row) => order > byRule[row])).toEqual([]);
    expect(first).not.toEqual(byRule);
    const placed = first.map((quantity, row) => lineOf({ item: `I${row}`, quantity, ordered: TODAY }));
    expect(await ordersOf({ orders: [HEADER, ...open, ...placed] })).toEqual(rows.map(() => 0));
  });
});
