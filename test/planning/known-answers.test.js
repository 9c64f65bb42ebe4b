import { costPolicy } from "../../src/models/result";
import { draws, planRows, series, total, USUAL } from "../support/demand";
import { expectNear, modelNamed } from "../support/functions";

test.each([
  [8, 14, 30],
  [60, 14, 30],
  [120, 10.5, 25],
  [30, 0, 10],
])(
  "constant demand over %d weeks with a lead time of %d days needs no safety stock",
  async (weeks, leadTimeDays, max) => {
    const { poisson } = draws(1);
    const others = series(20, () => series(weeks, () => poisson(8)));
    for (const rows of [[], others]) {
      const [constant] = await planRows([series(weeks, () => 10), ...rows], { ...USUAL, leadTimeDays });
      expect(constant).toMatchObject({
        reorderPoint: max - 1,
        orderUpToLevel: max,
        forecast: expect.closeTo(10, 6),
        expectedFillRate: expect.closeTo(1, 2),
      });
    }
  },
);

describe("on Poisson demand with costs, the cost is within 3% of the best min and max", () => {
  /** The cost per week of a min and a max, on one long run. Stock is averaged over each week. */
  function costOf(demand, { lead, fixed, short, waits }, min, max) {
    const due = new Array(lead + 1).fill(0);
    let [net, onOrder, cost] = [max, 0, 0];
    demand.forEach((units, week) => {
      const order = net + onOrder <= min && net + onOrder < max ? max - net - onOrder : 0;
      due[(week + lead) % (lead + 1)] = order;
      net += due[week % (lead + 1)];
      onOrder += order - due[week % (lead + 1)];
      const sold = Math.min(Math.max(0, net), units);
      cost += (order ? fixed : 0) + short * (units - sold) + Math.max(0, net) - sold / 2;
      net -= waits ? units : sold;
    });
    return cost / demand.length;
  }

  test.each([
    { mean: 0.4, lead: 2, fixed: 0, short: 30 },
    { mean: 2, lead: 1, fixed: 20, short: 20 },
    { mean: 5, lead: 2, fixed: 0, short: 9 },
    { mean: 5, lead: 0, fixed: 64, short: 9 },
    { mean: 10, lead: 3, fixed: 40, short: 40 },
    { mean: 6, lead: 2, fixed: 30, short: 25, waits: 1 },
    { mean: 20, lead: 4, fixed: 0, short: 5 },
  ])("%j", async (costs) => {
    const { mean, lead, fixed, short, waits = 0 } = costs;
    const { poisson } = draws(7);
    const demand = series(12000, () => poisson(mean));
    const known = new Map();
    const cost = (min, max) =>
      known.get(1000 * min + max) ?? known.set(1000 * min + max, costOf(demand, costs, min, max)).get(1000 * min + max);
    const settings = {
      leadTimeDays: 7 * lead,
      buyerOrderCost: fixed,
      buyerHoldingCost: 365.25 / 7,
      lostSaleCost: short,
      backorderCost: short,
      backorderFraction: waits,
    };
    const plans = await planRows(
      series(12, () => series(208, () => poisson(mean))),
      settings,
    );
    let best = Infinity;
    for (let min = Math.floor(0.6 * mean * lead); min < 1.6 * mean * (lead + 1) + 6; min++)
      for (let lot = 1; lot <= 1 + 1.5 * Math.sqrt(2 * fixed * mean); lot++)
        best = Math.min(best, cost(min, min + lot));
    const ratio =
      total(plans.map(({ reorderPoint, orderUpToLevel }) => cost(reorderPoint, orderUpToLevel))) / plans.length / best;
    expect(ratio).toBeLessThan(1.03);
  });
});

test("on steady normal demand the max agrees with VMI_RT's for the same cycle, within a fifth of a deviation", async () => {
  const costs = {
    buyerOrderCost: 200,
    vendorSetupCost: 0,
    buyerHoldingCost: 1,
    vendorHoldingCost: 0,
    backorderCost: 0,
    lostSaleCost: 0,
    backorderFraction: 1,
  };
  const inputs = { ...costs, demand: 100, demandSd: 20, shippingTime: 2 };
  const { fillRate } = costPolicy(
    modelNamed("VMI_RT"),
    { ...inputs, productionRate: 0, capacity: 0, minFillRate: 0.9 },
    { cycleTime: 2, orderUpToLevel: 440 },
  ).solution;
  const { normal } = draws(3);
  const plans = await planRows(
    series(30, () => series(156, () => normal(100, 20))),
    { leadTimeDays: 14, reviewDays: 14, targetFillRate: fillRate, backorderFraction: 1 },
  );
  expectNear(total(plans.map(({ orderUpToLevel }) => orderUpToLevel)) / plans.length, 440, 1 / 5, 40);
});

describe.each([1, 25])("among %d rows", (count) => {
  const planFirst = async (row, others, ...more) => (await planRows([row, ...series(count - 1, others)], ...more))[0];
  const { poisson } = draws(5);
  const steady = (weeks) => () => series(weeks, () => poisson(20));

  test("a season that repeats is stocked for before it comes, and not out of season", async () => {
    const meanAt = (week) => (week % 52 >= 44 && week % 52 < 50 ? 100 : 20);
    const maxAt = async (weeks) =>
      (
        await planFirst(
          series(weeks, (week) => poisson(meanAt(week))),
          steady(weeks),
        )
      ).orderUpToLevel;
    // The three weeks to come need 60, then 300, then 60 again.
    const [before, onEve, after] = [await maxAt(104 + 30), await maxAt(104 + 44), await maxAt(104 + 50)];
    expect(onEve).toBeGreaterThan(270);
    expect(Math.max(before, after)).toBeLessThan(110);
  });

  test("a step up is followed", async () => {
    const { forecast, orderUpToLevel } = await planFirst(
      series(48, (week) => poisson(week < 40 ? 20 : 60)),
      steady(48),
    );
    expect(forecast).toBeGreaterThan(50);
    // Three weeks now need 180. The step itself adds to the safety stock, since another may come.
    expect(orderUpToLevel).toBeGreaterThan(180);
    expect(orderUpToLevel).toBeLessThan(290);
  });

  test.each([20, 38, 39])("one freak order in week %d sets no level, and is noted", async (week) => {
    const row = steady(40)();
    const others = series(count, steady(40));
    const [plain, freak] = [
      await planFirst(row, (index) => others[index]),
      await planFirst(row.with(week, 2000), (index) => others[index]),
    ];
    expectNear(freak.orderUpToLevel, plain.orderUpToLevel, 0.12);
    expect([plain.note, freak.note]).toEqual(["", expect.stringMatching(/^Freak order: 2,000 units/)]);
  });

  test("an item that has stopped runs down, and is noted", async () => {
    const after = (weeks) => planFirst([...steady(40)(), ...series(weeks, () => 0)], steady(40 + weeks));
    expect((await after(8)).orderUpToLevel).toBeLessThan(15);
    expect(await after(13)).toMatchObject({
      reorderPoint: 0,
      orderUpToLevel: 0,
      note: expect.stringMatching(/^Stopped/),
    });
  });

  test("the weeks before the first sale are not demand", async () => {
    const plan = await planFirst([...series(34, () => 0), ...steady(6)()], steady(40));
    expectNear(plan.forecast, 20, 0.2);
    expect(plan.note).toMatch(/^New: it first sold 6 weeks ago/);
  });
});

test("rows with a target of their own are calibrated on their own past", async () => {
  const { poisson } = draws(9);
  // Runs of high weeks go short more often than their deviation suggests. Dear, steady rows must not hide that.
  const bursts = series(20, (row) => series(80, (week) => poisson((week + 3 * row) % 25 < 2 ? 80 : 20)));
  const steady = series(20, () => series(80, () => poisson(20)));
  const levelsBeside = async (price, targetFillRate) => {
    const columns = {
      price: series(40, (row) => (row < 20 ? 1 : price)),
      targetFillRate: series(40, (row) => (row < 20 ? 0.98 : targetFillRate)),
    };
    const plans = await planRows([...bursts, ...steady], USUAL, columns);
    return total(plans.slice(0, 20).map(({ orderUpToLevel }) => orderUpToLevel));
  };
  // Steady rows that are worth next to nothing leave the same forecasts, and a calibration that is the bursts' alone.
  expectNear(await levelsBeside(100, 0.9), await levelsBeside(1e-6, 0.98), 0.02);
});

test("a high target is within reach for steady demand in large lots", async () => {
  const { poisson } = draws(10);
  const rows = series(6, () => series(60, () => poisson(100)));
  for (const plan of await planRows(rows, { ...USUAL, targetFillRate: 0.995, buyerOrderCost: 10 })) {
    expectNear(plan.expectedFillRate, 0.995, 0.002, 1);
    expect(plan.note).toBe("");
  }
});
