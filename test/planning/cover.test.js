import { ask, draws, historyOf, planRows, series, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const { poisson } = draws(33);
/** 200 a week in weeks 26 to 37 of each year, and otherwise 5. */
const SEASONAL = series(190, (week) => poisson(week % 52 >= 26 && week % 52 < 38 ? 200 : 5));

async function planAt(weeks, inputs) {
  const history = historyOf([SEASONAL.slice(0, weeks)]);
  const [plan] = await ask("VMI_PLAN", history, { ...USUAL, price: 10, ...inputs });
  return plan;
}

test.each([
  [178, 500],
  [190, 1500],
])("after %d weeks, %d on hand last as long as DEMAND_FORECAST says", async (weeks, onHand) => {
  const [row] = await ask("DEMAND_FORECAST", historyOf([SEASONAL.slice(0, weeks)]), { horizonDays: 364 });
  const coming = Object.values(row).filter((value) => typeof value === "number");
  let [left, week] = [onHand, 0];
  while (left > coming[week]) left -= coming[week++];
  expectNear((await planAt(weeks, { onHand })).daysOfCover, 7 * (week + left / coming[week]), 1e-9);
});

test("stock for several years lasts that long, from any day of the week", async () => {
  const today = 43836 + 7 * 30 + 3;
  const [plan] = await planRows([series(30, () => 10)], { ...USUAL, onHand: 2000, today });
  expectNear(plan.daysOfCover, 1400, 1e-9);
});

test.each([{}, { maxCoverDays: 28 }, { targetFillRate: "", lostSaleCost: 5 }])(
  "a lot near the season's end does not outlast it, with %j",
  async (inputs) => {
    // The season has about 900 left to sell.
    const plan = await planAt(190, { onHand: 450, buyerOrderCost: 100, ...inputs });
    expect(plan.orderNow).toBeGreaterThan(200);
    expect(450 + plan.orderNow).toBeLessThan(1000);
  },
);

test("at the season's start the lot is the economic one", async () => {
  const plan = await planAt(182, { buyerOrderCost: 100 });
  const quantity = Math.sqrt((2 * 100 * plan.forecast * 365.25) / 7 / 2.5);
  expectNear(plan.orderUpToLevel - plan.reorderPoint + plan.forecast / 2, quantity, 0.05);
});

test("what is left over out of season is not counted as stock at the peak", async () => {
  const row = series(182, (week) => (week % 52 >= 20 && week % 52 < 36 ? poisson(200) : 0));
  const [plan] = await planRows([row], { leadTimeDays: 28, stockBudget: 400 });
  expect(plan.expectedFillRate).toBeGreaterThan(0.95);
});
