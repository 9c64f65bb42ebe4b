import { cost, plan, planBacktest, solve } from "../../src/api";
import { Random } from "../../src/numerics/random";
import { draws, historyOf, series, total, USUAL } from "../support/demand";

function catalogue(seed) {
  const { lumpy, uniform } = draws(seed);
  const pick = (...values) => values[Math.floor(uniform() * values.length)];
  const rows = series(30, (row) => series(40, () => lumpy([0.4, 6, 90][row % 3], pick(0.7, 5, 50))));
  const column = (...values) => rows.map(() => pick(...values));
  return historyOf(rows, { packSize: column(1, 1, 6), buyerOrderCost: column(0, 0, 2), price: column(1, 9) });
}
const levelsOf = (history, settings) =>
  plan({ history, settings }).flatMap(({ reorderPoint, orderUpToLevel }) => [reorderPoint, orderUpToLevel]);

test("a deviation of 0 changes nothing", () => {
  expect(plan({ history: catalogue(1), settings: { ...USUAL, leadTimeSdDays: 0 } })).toEqual(
    plan({ history: catalogue(1), settings: USUAL }),
  );
});

test.each([
  [1, { targetFillRate: 0.95 }],
  [2, { targetFillRate: 0.8 }],
  [3, { targetFillRate: 0.99, backorderFraction: 1 }],
  [4, { minFillRate: 0.9 }],
  [5, { lostSaleCost: 3 }],
])("a larger deviation never lowers a level: seed %d, %j", (seed, goal) => {
  const levels = [0, 1, 3, 7, 14].map((leadTimeSdDays) =>
    levelsOf(catalogue(seed), { leadTimeDays: 21, leadTimeSdDays, ...goal }),
  );
  for (let step = 1; step < levels.length; step++)
    expect(levels[step].flatMap((level, place) => (level < levels[step - 1][place] ? { step, place } : []))).toEqual(
      [],
    );
  expect(total(levels.at(-1))).toBeGreaterThan(1.05 * total(levels[0]));
});

// With exponential delays of mean m, a unit that goes short waits m on average. So its cost is the rate times m.
test.each([
  [10, 400, 30],
  [20, 400, 30],
  [20, 1500, 100],
  [5, 100, 60],
])("on steady demand with delays of %d days, the levels cost within 5%% of JELS_STOCHLT's", (days, orderCost, rate) => {
  const item = {
    demand: 3652.5,
    productionRate: 1e9,
    buyerOrderCost: orderCost,
    vendorSetupCost: 0,
    buyerHoldingCost: 5,
    vendorHoldingCost: 1e-6,
    backorderCostRate: rate,
    meanDelay: days / 365.25,
    fixedLeadTime: 7 / 365.25,
  };
  const [{ reorderPoint, orderUpToLevel }] = plan({
    history: historyOf([series(200, () => 10)], {}, 1),
    settings: {
      leadTimeDays: 7 + days,
      leadTimeSdDays: days,
      buyerOrderCost: orderCost,
      buyerHoldingCost: 5,
      backorderFraction: 1,
      backorderCost: rate * item.meanDelay,
    },
  });
  // A daily review finds the stock half a day's demand under the min.
  const policy = { reorderPoint: reorderPoint - 5, orderQuantity: orderUpToLevel - reorderPoint + 5, shipments: 1 };
  const excess = cost("JELS_STOCHLT", item, policy).totalCost / solve("JELS_STOCHLT", item).totalCost - 1;
  expect(excess).toBeGreaterThan(-1e-9);
  expect(excess).toBeLessThan(0.05);
});

test("the back-test has late deliveries too, so it finds about the fill rate that was promised", () => {
  const { normal } = draws(7);
  const history = historyOf(series(40, () => series(90, () => normal(100, 10))));
  const { lines, note } = planBacktest({ history, settings: { ...USUAL, leadTimeDays: 21, leadTimeSdDays: 7 } }, 40);
  expect(Math.abs(lines[0].fillRate - 0.95)).toBeLessThan(0.025);
  expect(note).toBe("");
});

describe("lead times from receipts", () => {
  const TODAY = 43836 + 7 * 100;
  const HEADER = ["item", "supplier", "quantity", "ordered", "received"];
  const history = historyOf(
    series(4, () => series(100, () => 10)),
    { supplier: ["Near", "Near", "Far", "Far"] },
  );
  function receiptsOf(item, supplier, count, mean, deviation, { seed = 1, gap = 6 } = {}) {
    const random = new Random(seed);
    const shape = (mean / deviation) ** 2;
    return series(count, (order) => {
      const ordered = TODAY - 150 - gap * order;
      return [item, supplier, 10, ordered, ordered + Math.round((mean * random.gamma(shape)) / shape)];
    });
  }
  const planWith = (lines, settings = {}) =>
    plan({ history, orders: [HEADER, ...lines], settings: { targetFillRate: 0.95, ...settings } });
  const NEAR = receiptsOf("I0", "Near", 90, 10, 2);
  const FAR = receiptsOf("I2", "Far", 90, 42, 9, { seed: 2 });

  test("they recover each supplier's mean and deviation, for its items with no receipts too", () => {
    const truths = [
      [10, 2],
      [10, 2],
      [42, 9],
      [42, 9],
    ];
    planWith([...NEAR, ...FAR]).forEach(({ leadTimeDays, leadTimeSdDays, note }, row) => {
      const [mean, deviation] = truths[row];
      expect(Math.abs(leadTimeDays - mean)).toBeLessThanOrEqual(0.5 + (2.5 * deviation) / Math.sqrt(90));
      expect(Math.abs(leadTimeSdDays / deviation - 1)).toBeLessThan(0.2);
      expect(note).toBe("");
    });
  });

  test("exponential delays are not taken for absurd", () => {
    const [{ leadTimeDays, leadTimeSdDays, note }] = planWith([
      ...receiptsOf("I0", "Near", 500, 14, 14, { gap: 1 }),
      ...FAR,
    ]);
    expect([Math.abs(leadTimeDays - 14) <= 1, Math.abs(leadTimeSdDays - 14) < 1.5, note]).toEqual([true, true, ""]);
  });

  test("an item with many receipts keeps its own, and one with a single receipt leans on its supplier", () => {
    expect(planWith([...NEAR, ...receiptsOf("I1", "Near", 12, 60, 2), ...FAR])[1].leadTimeDays).toBeCloseTo(60, -0.5);
    expect(planWith([...NEAR, ...FAR, ["I3", "Far", 10, TODAY - 99, TODAY - 49]])[3].leadTimeDays).toBeLessThan(45);
  });

  test("an item whose deliveries vary more than its supplier's others has its own deviation", () => {
    const byTurns = series(60, (order) => [
      "I1",
      "Near",
      10,
      TODAY - 99 - order,
      TODAY - 99 - order + (order % 2 ? 5 : 15),
    ]);
    const [steady, erratic] = planWith([...NEAR, ...byTurns, ...FAR]);
    expect(steady.leadTimeSdDays).toBeLessThan(2.6);
    expect(erratic.leadTimeSdDays).toBeCloseTo(5, 0);
  });

  test.each([
    ["among many", NEAR],
    ["beside three", NEAR.slice(0, 3)],
  ])("one absurd date %s sets nothing, and is named", (_, lines) => {
    const [plain, doubted] = [[], [["I0", "Near", 10, TODAY - 400, TODAY - 25]]].map(
      (more) => planWith([...more, ...lines, ...FAR])[0],
    );
    expect(doubted).toMatchObject({
      leadTimeDays: plain.leadTimeDays,
      leadTimeSdDays: plain.leadTimeSdDays,
      note: expect.stringMatching(/line 2 of orders took 375 days/),
    });
  });

  test("a typed value stands, with a note only where the receipts contradict it", () => {
    const [near, , far] = planWith([...NEAR, ...FAR], { leadTimeDays: 11 });
    expect([near.leadTimeDays, near.note, far.leadTimeDays]).toEqual([11, "", 11]);
    expect(far.note).toMatch(/11 days is given and used, but its 90 receipts took about 4\d days/);
    expect(planWith([...NEAR, ...FAR], { leadTimeSdDays: 0 })[2]).toMatchObject({
      leadTimeSdDays: 0,
      note: expect.stringMatching(/a deviation of 0 days is given and used/),
    });
  });

  const each = (linesAt) => series(14, (order) => linesAt(TODAY - 60 - 20 * order)).flat();

  test.each([
    [200, 10, 15],
    [10, 200, 39],
  ])("parts of %d after 14 days and %d after 40 take %d", (first, second, days) => {
    const lines = each((day) => [
      ["I0", "Near", first, day, day + 14],
      ["I0", "Near", second, day, day + 40],
    ]);
    expect(planWith(lines)[0]).toMatchObject({ leadTimeDays: days, leadTimeSdDays: 0, note: "" });
  });

  test("one emergency buy does not change the supplier, and is pointed out", () => {
    const orders = [
      HEADER,
      ...each((day) => [["I0", "Main", 200, day, day + 45]]),
      ["I0", "Shop", 5, TODAY - 3, TODAY - 2],
    ];
    expect(
      plan({ history: historyOf([series(100, () => 10)]), orders, settings: { targetFillRate: 0.95 } })[0],
    ).toMatchObject({
      supplier: "Main",
      leadTimeDays: 45,
      note: expect.stringMatching(/last order went to "Shop"/),
    });
  });

  test.each([
    ["entered on the day that they came", (day) => [day, day, day], /came on the day of their order/],
    ["called off from one old order", (day) => [TODAY - 350, day, day], /ordered long ahead/],
  ])("lines that were %s get a note", (_, datesAt, note) => {
    const orders = [
      ["item", "quantity", "ordered", "due", "received"],
      ...each((day) => [["I0", 10, ...datesAt(day)]]),
    ];
    expect(plan({ history, orders, settings: { targetFillRate: 0.95 } })[0].note).toMatch(note);
  });

  test("a supplier with no receipts borrows no other's lead time", () => {
    expect(planWith(NEAR)[2].note).toMatch(/leadTimeDays is empty/);
  });

  test("orders that keep their sequence get more stock than those that overtake each other", () => {
    const free = receiptsOf("I2", "Far", 75, 60, 20, { gap: 7 });
    const days = free.map(([, , , ordered, received]) => received - ordered).sort((first, second) => first - second);
    const inSequence = free.map(([item, supplier, units, ordered], order) => [
      item,
      supplier,
      units,
      ordered,
      ordered + days.at(-1 - order),
    ]);
    const [overtaking, keeping] = [free, inSequence].map((lines) => planWith(lines)[2]);
    expect([keeping.leadTimeDays, keeping.leadTimeSdDays]).toEqual([
      overtaking.leadTimeDays,
      overtaking.leadTimeSdDays,
    ]);
    expect(keeping.safetyStock).toBeGreaterThan(1.3 * overtaking.safetyStock);
    expect(plan({ history, settings: { ...USUAL, leadTimeSdDays: 14 } })[0].note).toMatch(/delivers in sequence/);
  });

  test("an overdue line gets a note only once its spread does not explain it", () => {
    const noteAt = (late) =>
      plan({
        history,
        orders: [
          ["item", "quantity", "due"],
          ["I0", 5, TODAY - late],
        ],
        settings: { ...USUAL, leadTimeSdDays: 3 },
      })[0].note;
    expect([noteAt(6), noteAt(7)]).toEqual(["", expect.stringMatching(/^Overdue: 5 units/)]);
  });
});
