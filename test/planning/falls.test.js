// Rows that once sold far more than they do now.
import { draws, planRows, series, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const { poisson } = draws(1);
const STEADY = [20, 50, 10, 100].map((mean) => series(52, () => poisson(mean)));
const LAUNCH = [300, 250, 200, 150, 100, 50, 25, 12];
const FALLEN = {
  stopped: series(52, (week) => (week < 30 ? poisson(300) : 0)),
  fallen: series(52, (week) => poisson(week < 30 ? 200 : 20)),
  launched: series(52, (week) => poisson(LAUNCH[week] ?? 5)),
};

test.each(Object.keys(FALLEN))("what a %s row had left over is not charged to the others", async (name) => {
  const plans = await planRows([FALLEN[name], ...STEADY], { leadTimeDays: 14, minFillRate: 0.95 });
  for (const { expectedStockValue, orderUpToLevel } of plans)
    expect(expectedStockValue).toBeLessThanOrEqual(orderUpToLevel);
  // The safety stock and half a week's sales, and a little for the sales that are lost.
  for (const { expectedStockValue, orderUpToLevel, forecast } of plans.slice(1))
    expectNear(expectedStockValue, orderUpToLevel - 2.5 * forecast, 0.2, forecast);
});

test.each([
  ["fallen", 20],
  ["launched", 5],
])("a %s row's safety stock is of its new size", async (name, mean) => {
  const [{ orderUpToLevel }] = await planRows([FALLEN[name]], USUAL);
  expect(orderUpToLevel).toBeGreaterThan(3 * mean);
  expect(orderUpToLevel).toBeLessThan(3 * mean + 50);
});

test("a fallen row's own expected stock counts what was left over", async () => {
  const [{ expectedStockValue, orderUpToLevel, forecast }] = await planRows([FALLEN.fallen], {
    ...USUAL,
    leadTimeDays: 42,
  });
  // Without it, the stock would be the max less six and a half weeks' sales.
  expect(expectedStockValue).toBeGreaterThan(orderUpToLevel - 6.5 * forecast + orderUpToLevel / 4);
});

test("once a decline levels off, so does the forecast", async () => {
  const row = series(56, (week) => poisson(Math.max(20, 100 - 2.5 * week)));
  for (let known = 40; known <= 56; known += 2)
    expectNear((await planRows([row.slice(0, known)]))[0].forecast, 20, 0.3);
});

test("a steep monthly decline that the forecast lags behind is noted, and a lumpy row's three low weeks are not", async () => {
  const row = series(17, (month) => poisson(Math.max(50, 1000 - 60 * month)));
  expect((await planRows([row], USUAL, {}, "month"))[0].note).toMatch(/Forecast may be too high: for \d months/);
  const lumpy = series(40, (week) => (week % 4 ? 3 : 60));
  expect((await planRows([lumpy]))[0].note).not.toMatch(/too high/);
});

test("a launch in other rows' season, which comes back as its own, is noted on its anniversary", async () => {
  const row = series(114, (week) => (week < 50 ? 0 : poisson(300 + 3000 * Math.exp((50 - week) / 4))));
  const others = series(7, (other) => series(114, (week) => poisson(other < 2 && (week + 2) % 52 < 6 ? 800 : 200)));
  const planAt = async (known) => (await planRows([row, ...others].map((sales) => sales.slice(0, known))))[0];
  const [before, then] = [await planAt(101), await planAt(102)];
  expect(then.forecast).toBeGreaterThan(1.5 * before.forecast);
  expect([before.note, then.note].map((note) => note.includes("may have been a launch"))).toEqual([false, true]);
});
