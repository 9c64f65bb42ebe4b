import { censoredRatio, leastRatio, suspicionOf } from "../../src/planning/censoring";
import { ask, draws, historyOf, series, total, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const LEAD = 2;

/** Places orderNow every week from `start` on. The plan sees only what was sold. Returns those sales. */
async function salesOf(demand, start, settings, onPlans = () => {}) {
  const sales = demand.map((row) => row.slice(0, start));
  const onHand = (await ask("VMI_PLAN", historyOf(sales), settings)).map(({ orderUpToLevel }) => orderUpToLevel);
  let open = [];
  for (let week = start; week < demand[0].length; week++) {
    const today = 43836 + 7 * week;
    const orders = [["item", "quantity", "due"], ...open];
    const plans = await ask("VMI_PLAN", historyOf(sales, { onHand }), settings, { orders });
    onPlans(plans, week);
    open.push(...plans.map(({ item, orderNow }) => [item, orderNow, today + 7 * LEAD]));
    for (const [item, quantity, due] of open) if (due === today) onHand[Number(item.slice(1))] += quantity;
    open = open.filter(([, , due]) => due > today);
    demand.forEach((row, index) => {
      sales[index].push(Math.min(onHand[index], row[week]));
      onHand[index] -= sales[index][week];
    });
  }
  return sales;
}

const unitsFrom = (rows, week) => total(rows.flatMap((row) => row.slice(week)));

test.each([0.9, 0.95])("fed its own sales for two years, the plan keeps a promise of %d", async (targetFillRate) => {
  const { lumpy } = draws(1);
  const demand = series(20, (row) => series(144, () => lumpy(10 + 2 * row, 10)));
  const sales = await salesOf(demand, 40, { ...USUAL, targetFillRate });
  for (const from of [40 + LEAD, 144 - 26])
    expectNear(unitsFrom(sales, from) / unitsFrom(demand, from), targetFillRate, 0.03, 1);
});

test("it keeps that promise with lots of several weeks too", async () => {
  const { lumpy } = draws(3);
  const demand = series(20, (row) => series(120, () => lumpy(15 + row, 20)));
  const sales = await salesOf(demand, 40, { ...USUAL, buyerOrderCost: 1 });
  expectNear(unitsFrom(sales, 40 + LEAD) / unitsFrom(demand, 40 + LEAD), 0.95, 0.02, 1);
});

test("rows whose demand has doubled behind an empty shelf are noted in most weeks, and the others seldom", async () => {
  const { lumpy } = draws(4);
  const demand = series(24, (row) => series(90, (week) => lumpy(row < 4 && week >= 56 ? 120 : 60, 60)));
  const noted = demand.map(() => 0);
  await salesOf(demand, 52, USUAL, (plans, week) =>
    plans.forEach(({ note }, row) => (noted[row] += week >= 70 && /selling out|Shift in demand/.test(note))),
  );
  expect(total(noted.slice(0, 4)) / (4 * 20)).toBeGreaterThan(0.7);
  expect(total(noted.slice(4)) / (20 * 20)).toBeLessThan(0.1);
});

test("a back-test on sales that stock-outs cut short says that they hide what was lost", async () => {
  const { lumpy } = draws(2);
  const demand = series(30, () => series(80, () => lumpy(20, 5)));
  const noteOn = async (rows) => (await ask("PLAN_BACKTEST", historyOf(rows))).find(({ policy }) => policy === "note");
  expect(await noteOn(demand)).toBeUndefined();
  const sales = await salesOf(demand, 20, { ...USUAL, targetFillRate: 0.8 });
  expect((await noteOn(sales)).group).toMatch(/stock-outs cut these sales short/);
});

test("censoring has known values", () => {
  // G(1) = 0.083315 and G(2) = 0.008491, from a table of the normal loss function.
  expectNear(leastRatio(1, 0.5), (0.5 * 0.008491) / 0.083315, 1e-3);
  expect([1, 0.7, 0.1].map((found) => suspicionOf(found, 1e9))).toEqual([0, expect.closeTo(0.5), 1]);
  expect(suspicionOf(0, 0.1)).toBe(0);
  // A true factor of 1 looks like 1 + 1.6 × G(1), where G is 0.06420.
  expectNear(censoredRatio(1.1333), (1.3 * 0.083315) / 0.0642, 0.005);
  expect(censoredRatio(0.3)).toBe(Infinity);
});

test("one very steady row alone does not dwindle under a low target", async () => {
  const { normal } = draws(5);
  for (let trial = 0; trial < 4; trial++) {
    const demand = [series(156, () => normal(700, 70))];
    const sales = await salesOf(demand, 52, { ...USUAL, targetFillRate: 0.9 });
    expect(unitsFrom(sales, 104) / unitsFrom(demand, 104)).toBeGreaterThan(0.88);
  }
});
