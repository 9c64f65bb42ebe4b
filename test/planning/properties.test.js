import { runNow } from "../../src/common/task";
import { replan } from "../../src/planning/backtest";
import { readPlan } from "../../src/reading/plan-reader";
import { ask, draws, historyOf, series, total, USUAL } from "../support/demand";

const SEEDS = series(8, (seed) => seed + 1);

/** An invented catalogue of every pattern, with late starts, stops, unknown buckets and limits. */
function catalogueOf(seed) {
  const { lumpy, uniform } = draws(seed);
  const pick = (...values) => values[Math.floor(uniform() * values.length)];
  const [count, buckets] = [pick(8, 16, 40), pick(20, 40, 70)];
  const rows = series(count, () => {
    const [mean, shape, first, last] = [pick(0.3, 3, 40, 900), pick(0.3, 2, 30), pick(0, 0, 9), pick(99, 99, 99, 14)];
    return series(buckets, (bucket) =>
      uniform() < 0.03 ? "" : bucket < first || bucket > last ? 0 : lumpy(mean, shape),
    );
  });
  const column = (...values) => rows.map(() => pick(...values));
  const columns = {
    price: column(0.05, 2, 300),
    leadTimeDays: column(0, 3, 7, 14, 24),
    packSize: column(1, 1, 6, 25),
    minOrderQuantity: column(0, 0, 10, 70),
    capacity: column(0, 0, 20, 150, 3000),
    buyerOrderCost: column(0, 5),
    backorderFraction: column(0, 0.5, 1),
    onHand: column(-3, 0, 4, 60),
    onOrder: column(0, 12),
  };
  return { rows, columns, history: historyOf(rows, columns) };
}

const stockValueOf = (plans) => total(plans.map(({ expectedStockValue }) => expectedStockValue));

describe.each(SEEDS)("catalogue %d", (seed) => {
  const { rows, columns, history } = catalogueOf(seed);

  test.each([{ targetFillRate: 0.97 }, { lostSaleCost: 40, backorderCost: 20 }, { minFillRate: 0.8 }])(
    "packs, least orders and capacity hold with %j",
    async (goal) => {
      const plans = await ask("VMI_PLAN", history, goal);
      expect(plans.some(({ orderUpToLevel }) => orderUpToLevel > 0)).toBe(true);
      plans.forEach(({ reorderPoint: min, orderUpToLevel: max, orderNow, expectedFillRate, note }, row) => {
        const [pack, least, capacity] = [
          columns.packSize[row],
          columns.minOrderQuantity[row],
          columns.capacity[row] || Infinity,
        ];
        const ruleAt = (position) =>
          position <= min && position < max ? Math.ceil(Math.max(max - position, least) / pack) * pack : 0;
        expect([min, max, orderNow].every((units) => Number.isInteger(units) && units >= 0)).toBe(true);
        expect(max > min || max === 0).toBe(true);
        for (let position = Math.max(0, min - 2 * pack); position <= min; position++)
          expect(position + ruleAt(position)).toBeLessThanOrEqual(capacity);
        const position = columns.onHand[row] + columns.onOrder[row];
        // Only backorders can make the rule's order too large for the shelf.
        const room = (max ? capacity : 0) - position;
        if (ruleAt(position) <= room) expect(orderNow).toBe(ruleAt(position));
        else expect(orderNow).toBeLessThanOrEqual(Math.max(0, room));
        expect(expectedFillRate >= (goal.minFillRate ?? 0) || note !== "").toBe(true);
      });
    },
  );

  test("a higher target never lowers the stock value, and the curve gives the plan's", async () => {
    const rates = [0.5, 0.8, 0.9, 0.91, 0.95, 0.99, 0.999];
    const values = [];
    for (const targetFillRate of rates) values.push(stockValueOf(await ask("VMI_PLAN", history, { targetFillRate })));
    expect(values).toEqual(values.toSorted((first, second) => first - second));
    const curve = await ask("PLAN_CURVE", history, {}, { fillRates: [rates] });
    values.forEach((value, index) => expect([expect.closeTo(value, 5), ""]).toContainEqual(curve[index].stockValue));
  });

  test("the budget holds, and more of it never fills less", async () => {
    const usual = stockValueOf(await ask("VMI_PLAN", history, { targetFillRate: 0.95 }));
    let filled = 0;
    for (const stockBudget of [0.5 * usual, usual, 2 * usual]) {
      const plans = await ask("VMI_PLAN", history, { stockBudget });
      expect(stockValueOf(plans)).toBeLessThanOrEqual(stockBudget * (1 + 1e-12));
      const sales = total(
        plans.map(({ forecast, expectedFillRate }, row) => columns.price[row] * forecast * expectedFillRate),
      );
      expect(sales).toBeGreaterThanOrEqual(filled);
      filled = sales;
    }
  });

  test("the order of the rows changes nothing, and nor does a row that fails", async () => {
    const [header, ...body] = history;
    const plans = await ask("VMI_PLAN", history, USUAL);
    const broken = body[0].with(0, "Broken").with(-1, "lots");
    const [failed, ...reversed] = await ask("VMI_PLAN", [header, broken, ...body.toReversed()], USUAL);
    expect(reversed.toReversed()).toEqual(plans);
    expect(failed).toMatchObject({ reorderPoint: "", note: expect.stringContaining("lots") });
  });

  test("a change in later weeks never changes an earlier review of the back-test", () => {
    const levelsOf = (demand) => {
      const { problem } = runNow(
        readPlan(
          { sales: { cells: historyOf(demand, columns), formats: [] }, settings: Object.entries(USUAL) },
          "goal",
        ),
      );
      return runNow(replan(problem, 7)).map(({ courses }) =>
        [courses.plan, courses.textbook].map(({ maxes }) => maxes),
      );
    };
    const [plain, changed] = [rows, rows.map((row) => [...row.slice(0, -3), 5000, 0, 900])].map(levelsOf);
    const early = (levels) => levels.flat().map((maxes) => maxes.slice(0, 5));
    expect(early(changed)).toEqual(early(plain));
    expect(changed).not.toEqual(plain);
  });
});

describe("odd histories give whole levels or a reason", () => {
  const ODD = {
    constant: () => 7,
    tiny: () => 1e-9,
    fractions: (bucket) => 0.25 * (bucket % 3),
    huge: (bucket) => 1e12 * (1 + (bucket % 5)),
    absurd: (bucket) => 1e200 * (bucket % 5),
    none: () => 0,
    returns: () => -2,
    first: (bucket) => (bucket ? 0 : 9),
    last: (bucket, length) => (bucket === length - 1 ? 9 : 0),
    oneKnown: (bucket) => (bucket === 2 ? 9 : ""),
    unknownLately: (bucket) => (bucket < 4 ? 9 : ""),
    alternating: (bucket) => 1000 * (bucket % 2),
    doubling: (bucket) => 2 ** Math.min(bucket, 30),
    yearly: (bucket) => (bucket % 52 === 3 ? 500 : 0),
  };
  const GOALS = [{ targetFillRate: 0.95 }, { lostSaleCost: 3, buyerOrderCost: 9 }, { stockBudget: 1e15, packSize: 3 }];

  test.each([
    [8, 7],
    [110, 7],
    [26, "month"],
    [400, 1],
  ])("in %d buckets of %s", async (length, days) => {
    const rows = Object.values(ODD).map((unitsAt) => series(length, (bucket) => unitsAt(bucket, length)));
    for (const goal of GOALS)
      for (const some of [rows, ...rows.map((row) => [row])])
        for (const plan of await ask("VMI_PLAN", historyOf(some, {}, days), { leadTimeDays: 3, onHand: 2, ...goal })) {
          const { reorderPoint, orderUpToLevel, orderNow, forecast, expectedFillRate, expectedStockValue, note } = plan;
          const isSound =
            [reorderPoint, orderUpToLevel, orderNow].every((units) => Number.isInteger(units) && units >= 0) &&
            [forecast, expectedFillRate, 1 - expectedFillRate, expectedStockValue].every(
              (value) => value >= 0 && value < Infinity,
            );
          expect({ ...plan, isSound: reorderPoint === "" ? note !== "" : isSound }).toEqual({ ...plan, isSound: true });
        }
  });
});
