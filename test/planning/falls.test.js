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
