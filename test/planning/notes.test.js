import { draws, planRows, series, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const { normal, poisson } = draws(1);
const OTHERS = series(9, () => series(60, () => poisson(20)));
const STEADY = series(60, () => poisson(20));
const planOf = async (row, inputs) => (await planRows([row, ...OTHERS], { ...USUAL, ...inputs }))[0];

test("two freak orders set no level, and both are listed", async () => {
  const plan = await planOf(STEADY.with(30, 1000).with(50, 1000));
  expectNear(plan.orderUpToLevel, (await planOf(STEADY)).orderUpToLevel, 0.2);
  expect(plan.note).toMatch(/1,000 units 30 weeks ago and 1,000 units 10 weeks ago count as \d\d each/);
});

test("a mild freak order is news only while it is recent", async () => {
  const row = series(60, (week) => (week % 2 ? 30 : 2));
  const notes = [await planOf(row.with(56, 150)), await planOf(row.with(30, 150)), await planOf(row.with(30, 200))];
  expect(notes.map(({ note }) => note.startsWith("Freak order"))).toEqual([true, false, true]);
});

test("a new item's opening order sets no level", async () => {
  const launched = (...sales) => planOf([...series(60 - sales.length, () => 0), ...sales]);
  const first = await launched(1200, 12, 100, 0, 0);
  expectNear(first.orderUpToLevel, 330, 0.1);
  expect(first.orderUpToLevel).toBe((await launched(100, 12, 100, 0, 0)).orderUpToLevel);
  expect(first.note).toMatch(/1,200 units 5 weeks ago count as 100/);
});

test("weeks without a sale may be a stock-out, if nothing is on hand", async () => {
  const silent = STEADY.map((units, week) => (week < 52 ? units : 0));
  expect((await planOf(silent, { onHand: 0 })).note).toMatch(
    /nothing is on hand, and it sold about 2\d a week until 9 weeks ago/,
  );
  expect((await planOf(silent, { onHand: 5 })).note).not.toMatch(/on hand/);
});

test("three weeks without a sale are pointed out while the row is still stocked, and one is not", async () => {
  const noteAfter = async (zeros) => (await planOf(STEADY.map((units, week) => (week < 60 - zeros ? units : 0)))).note;
  expect([await noteAfter(1), await noteAfter(3)]).toEqual(["", expect.stringMatching(/^No recent sales/)]);
});

test("once a regular seller is back, its weeks without a sale are left out", async () => {
  const plan = await planOf(STEADY.map((units, week) => (week >= 53 && week < 59 ? 0 : units)));
  expectNear(plan.forecast, 20, 0.1);
  expect(plan.note).toMatch(/6 weeks without a sale, until 1 week ago, are left out/);
});

test("sales that only repeat the deliveries may be selling out, and a standing order is not", async () => {
  const echoed = STEADY.map((units, week) => (week < 45 ? units : [17, 25, 21][week % 3]));
  expect((await planOf(echoed)).note).toMatch(/^May be selling out/);
  expect((await planOf(series(60, () => 20))).note).toBe("");
});

test("one week of sales sets a min of under three times its pace, and says that it is far above it", async () => {
  const plan = await planOf([...series(59, () => 0), 100]);
  expect(plan.reorderPoint).toBeLessThan(900);
  expect(plan.note).toMatch(/at its pace so far it sells 300/);
});

test.each([2, 0.3])(
  "demand that moves by the factor %d moves the max within six weeks, with a note",
  async (factor) => {
    const row = series(60, () => normal(100, 15));
    const [before, after] = [
      await planOf(row),
      await planOf(row.map((units, week) => (week < 54 ? 1 : factor) * units)),
    ];
    expectNear(after.forecast, factor * before.forecast, 0.15);
    expectNear(after.orderUpToLevel, factor * before.orderUpToLevel, 0.3);
    expect([before.note, after.note]).toEqual(["", expect.stringMatching(/^Shift in demand: it came 6 weeks ago/)]);
  },
);

test("a min far above anything that the row has sold is noted, unless demandFactor explains it", async () => {
  const lumpy = series(60, (week) => (week % 10 === 5 ? 100 : 0));
  expect((await planOf(lumpy, { minFillRate: 0.995 })).note).toMatch(/never sold more than 100 in a lead time/);
  expect((await planOf(STEADY, { demandFactor: 3 })).note).toBe("");
});
