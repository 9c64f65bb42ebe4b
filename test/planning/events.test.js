import { plan } from "../../src/api";
import { stockedDeviationOf } from "../../src/planning/peaks";
import { draws, historyOf, series, total, USUAL } from "../support/demand";
import { dayOf, planOf, tableOf, weeks } from "../support/events";
import { call, expectNear, records } from "../support/functions";

const FULL = { leadTimeDays: 14, targetFillRate: 0.999 };
const flat = (length = 40) => series(length, () => 20);
const noisy = (seed, count = 6, length = 60, liftAt = () => 1) => {
  const { lumpy } = draws(seed);
  return series(count, () => series(length, (week) => lumpy(40 * liftAt(week), 12)));
};
const maxOf = async (...given) => (await planOf(...given))[0].orderUpToLevel;

test("a promotion is stocked for one lead time ahead, and not before or after", async () => {
  const lines = [{ event: "promotion", ...weeks(40), factor: 4 }];
  const maxes = [];
  for (let known = 36; known <= 42; known++)
    maxes.push(await maxOf([series(known, (week) => (week === 40 ? 80 : 20))], lines, { settings: FULL }));
  expect(maxes).toEqual([60, 60, 120, 120, 120, 60, 60]);
});

test("of an event's own deviation, less is stocked for the longer that its leftover would take to sell", () => {
  const ordinary = { over: () => ({ mean: 300, deviation: 10, noise: 10 }) };
  const stocked = (deviation) => stockedDeviationOf({ mean: 1200, deviation }, ordinary, { lead: 2, review: 1 });
  // Four times as many ordinary sales have a deviation of 20. A further 100 sell in one review, and 900 in nine.
  expect([20, 120, 920].map(stocked)).toEqual([
    20,
    20 + 100 * (0.25 + 0.75 / 2),
    expect.closeTo(20 + 900 * (0.25 + 0.75 / 10), 9),
  ]);
});

test("past promotions raise no ordinary level, where unmarked ones do", async () => {
  const at = [7, 16, 24, 33, 41, 50, 57];
  const sum = async (rows, lines) => total((await planOf(rows, lines)).map(({ orderUpToLevel }) => orderUpToLevel));
  const promoted = noisy(1, 20).map((row) => row.map((units, week) => (at.includes(week) ? 4 : 1) * units));
  const plain = await sum(noisy(1, 20));
  expectNear(
    await sum(
      promoted,
      at.map((week) => ({ event: "promotion", ...weeks(week) })),
    ),
    plain,
    0.05,
  );
  expect(await sum(promoted)).toBeGreaterThan(1.5 * plain);
});

test.each(["VMI_PLAN", "PLAN_BACKTEST", "PLAN_CURVE", "VMI_SHIPMENTS", "DEMAND_FORECAST"])(
  "%s is changed by an event, but not by a factor of 1 or a header alone",
  async (name) => {
    const given = { name, columns: { onHand: series(6, (row) => 30 * row) } };
    const withFactor = (factor) => [45, 61].map((week) => ({ event: "sale", ...weeks(week, 2), factor }));
    const plain = await planOf(noisy(2), undefined, given);
    expect(await planOf(noisy(2), withFactor(1), given)).toEqual(plain);
    expect(await planOf(noisy(2), [], given)).toEqual(plain);
    expect(await planOf(noisy(2), withFactor(2), given)).not.toEqual(plain);
  },
);

test("the order of the lines and of the rows changes nothing", async () => {
  const { uniform } = draws(5);
  const lines = series(60, (line) => ({
    event: ["feature", "coupon", "out of stock"][line % 3],
    item: line % 7 ? `I${line % 6}` : "",
    ...weeks(Math.floor(64 * uniform()), 1 + (line % 2)),
    size: Math.round(5 * uniform()) / 10,
  }));
  const [header, ...rows] = historyOf(noisy(3, 6, 60, (week) => 1 + (week % 5)));
  const planned = (history, events) => plan({ history, settings: USUAL, events: tableOf(events) });
  const rounded = (result) =>
    result.map(({ item, orderUpToLevel, forecast }) => [item, orderUpToLevel, forecast.toFixed(6)]);
  expect(rounded(planned([header, ...rows.toReversed()], lines.toReversed())).reverse()).toEqual(
    rounded(planned([header, ...rows], lines)),
  );
});

test("a row that stops selling is stocked up to its last day, and not once an order would come too late", async () => {
  const stopped = (week) =>
    planOf([flat()], [{ event: "ends", from: dayOf(week), to: dayOf(4000), factor: 0 }], {
      settings: FULL,
      columns: { onHand: [45] },
    });
  expect(await stopped(43)).toMatchObject([{ orderUpToLevel: 60, orderNow: 15, note: "" }]);
  expect(await stopped(42)).toMatchObject([
    { orderUpToLevel: 0, orderNow: 0, daysOfCover: "", note: expect.stringMatching(/^No longer sold/) },
  ]);
});

test("an event that comes before any delivery says so", async () => {
  const planned = (onHand, more) =>
    planOf([flat()], [{ event: "sale", ...weeks(40), factor: 5 }], {
      settings: FULL,
      columns: { onHand: [onHand] },
      ...more,
    });
  expect(await planned(40)).toMatchObject([
    { orderNow: 100, note: expect.stringMatching(/about 80 units short before an order can arrive.*order 80 fewer/) },
  ]);
  expect(await planned(40, { orders: [["item", "quantity", "due"]] })).toMatchObject([
    { orderNow: 20, note: expect.stringMatching(/80 units short.*faster delivery\.$/) },
  ]);
  expect(await planned(120)).toMatchObject([{ orderNow: 20, note: "" }]);
});

describe("the back-test and the accuracy", () => {
  const history = (at) => [series(60, (week) => (at.includes(week) ? 100 : 20))];
  const linesAt = (at, more) => at.map((week) => ({ event: "promotion", ...weeks(week), ...more }));
  const filled = async (at, lines) =>
    (await planOf(history(at), lines, { name: "PLAN_BACKTEST", settings: FULL }))[0].fillRate;
  async function errorOf(at, lines) {
    const [{ error }] = records(
      await call("DEMAND_FORECAST", { history: historyOf(history(at)), output: "accuracy", events: tableOf(lines) }),
    );
    return error;
  }

  test("miss the first event of a name, and foresee the second", async () => {
    // 24 weeks are scored. Of the first promotion's 100 units, 20 are there.
    expect(await filled([45], linesAt([45]))).toBeCloseTo(1 - 80 / 560, 6);
    expect(await filled([40, 50], linesAt([40, 50]))).toBeCloseTo(1 - 80 / 640, 2);
    expect(await errorOf([45], linesAt([45]))).toBeCloseTo(80 / 26, 1);
    expect(await errorOf([40, 50], linesAt([40, 50]))).toBeCloseTo(80 / 26, 1);
  });

  test("use a factor, which was planned, and no quantity, which may be hindsight", async () => {
    expect(await filled([45], linesAt([45], { factor: 5 }))).toBe(1);
    expect(await errorOf([45], linesAt([45], { factor: 5 }))).toBeCloseTo(0, 6);
    expect(await filled([], linesAt([45], { quantity: 100 }))).toBe(await filled([45]));
  });

  test("count what a stock-out lost as demand, and hold no forecast against its sales", async () => {
    const [rows, lines] = [[flat(60).fill(0, 45, 49)], [{ event: "out of stock", ...weeks(45, 4) }]];
    const [all] = await planOf(rows, lines, { name: "PLAN_BACKTEST", settings: FULL });
    expect(all).toEqual((await planOf([flat(60)], undefined, { name: "PLAN_BACKTEST", settings: FULL }))[0]);
    const accuracy = await call("DEMAND_FORECAST", {
      history: historyOf(rows),
      output: "accuracy",
      events: tableOf(lines),
    });
    expect(records(accuracy)[0].error).toBeCloseTo(0, 6);
  });
});

describe("targets by class", () => {
  const columns = { price: [100, 90, 20, 15, 2, 1] };
  const byClass = { leadTimeDays: 14, targetFillRateA: 0.99, "Target for class B": "90%", targetFillRateC: 0.7 };

  test("are the same as a column of targets", async () => {
    const result = await planOf(noisy(4), undefined, { settings: byClass, columns });
    const targets = result.map(({ abcClass }) => ({ A: 0.99, B: 0.9, C: 0.7 })[abcClass]);
    expect(new Set(targets).size).toBe(3);
    expect(result).toEqual(
      await planOf(noisy(4), undefined, {
        settings: { leadTimeDays: 14 },
        columns: { ...columns, targetFillRate: targets },
      }),
    );
  });

  test("come after a row's own target, and before the one for all", async () => {
    const settings = { ...USUAL, targetFillRateA: 0.99 };
    const result = await planOf(noisy(4), undefined, {
      settings,
      columns: { ...columns, targetFillRate: [0.8, "", "", "", "", ""] },
    });
    expect(result.slice(0, 2).map(({ expectedFillRate }) => expectedFillRate)).toEqual([
      expect.closeTo(0.8, 1),
      expect.closeTo(0.99, 2),
    ]);
    expect(result[3].expectedFillRate).toBeCloseTo(0.95, 1);
  });

  test("fail the rows of a class that has none, and cannot stand beside a budget", async () => {
    const result = await planOf(noisy(4), undefined, { settings: { ...byClass, targetFillRateC: "" }, columns });
    expect([result[0].abcClass, result[5].note]).toEqual(["A", expect.stringMatching(/class C, which has no goal/)]);
    expect((await planOf(noisy(4), undefined, { settings: { ...byClass, stockBudget: 900 } })).message).toMatch(
      /not both/,
    );
  });
});
