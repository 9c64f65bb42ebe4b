import { withoutStockOuts } from "../../src/forecasting/season/stock-outs";
import { seriesOf } from "../../src/forecasting/series";
import { timeScaleOf } from "../../src/forecasting/time-scale";
import { ask, draws, historyOf, series, total } from "../support/demand";
import { expectNear } from "../support/functions";

const { poisson } = draws(31);
const flat = (length) => series(length, () => poisson(100));
const emptied = (row, from, length) => row.map((units, week) => (week >= from && week < from + length ? 0 : units));

/** The first row's mean forecast over the next buckets, and its note. */
async function comingOf(rows, buckets, days = 7) {
  const [row] = await ask("DEMAND_FORECAST", historyOf(rows, {}, days), { horizonDays: 124 });
  const units = Object.values(row).filter((value) => typeof value === "number");
  return { mean: total(units.slice(0, buckets)) / buckets, note: row.note };
}

describe("last year's stock-out is no season", () => {
  test.each([
    [1, 1, 2],
    [1, 1, 8],
    [1, 1, 16],
    [2, 1, 8],
    [12, 1, 3],
    [12, 4, 8],
  ])("in %d rows, %d of which sold nothing for %d weeks", async (count, short, weeks) => {
    const rows = series(count, (row) => emptied(flat(74), 22, row < short ? weeks : 0));
    expectNear((await comingOf(rows, weeks)).mean, 100, 0.1);
  });

  test("though a stray unit was sold in it", async () => {
    expectNear((await comingOf([emptied(flat(74), 22, 10).with(25, 1).with(28, 2)], 10)).mean, 100, 0.1);
  });

  test("in daily and in monthly sales", async () => {
    expectNear((await comingOf([emptied(flat(500), 135, 30)], 28, 1)).mean, 100, 0.1);
    expectNear((await comingOf([emptied(flat(18), 6, 2)], 2, "month")).mean, 100, 0.15);
  });

  test("a note says so when its dates come round, unless an earlier year sold then", async () => {
    const noteOf = async (length, from) => (await comingOf([emptied(flat(length), from, 6)], 1)).note;
    expect(await noteOf(70, 22)).toBe(
      "Gap in sales: 6 weeks without a sale, until 42 weeks ago, are left out as a stock-out.",
    );
    expect([await noteOf(60, 22), await noteOf(82, 22), await noteOf(122, 74)]).toEqual(["", "", ""]);
  });
});

describe("a gap stays a season", () => {
  test("with no note, after a season that ended early", async () => {
    const row = series(112, (week) => (week % 52 >= 20 && week % 52 < 36 && week < 84 ? poisson(200) : 0));
    expect((await comingOf([row], 1)).note).not.toMatch(/Gap in sales/);
  });

  test("if it came in two years", async () => {
    expect((await comingOf([emptied(emptied(flat(126), 22, 4), 74, 4)], 4)).mean).toBeLessThan(10);
  });

  test("if the whole business was closed", async () => {
    const rows = series(6, () => emptied(flat(74), 22, 4));
    expect((await comingOf(rows, 4)).mean).toBeLessThan(20);
  });

  test("if sales fell away before it, and came back slowly", async () => {
    const row = series(74, (week) => poisson(Math.min(100, Math.max(0, 15 * (Math.abs(week - 26) - 4)))));
    expect((await comingOf([row], 8)).mean).toBeLessThan(5);
  });

  test("if it lasts over half a year", async () => {
    expect((await comingOf([emptied(flat(74), 22, 30)], 12)).mean).toBeLessThan(20);
  });
});

test("gaps are left in if they repeat, are very long or very many, or come by chance", () => {
  const leftOut = (row) => {
    const timeScale = timeScaleOf(7);
    return withoutStockOuts(seriesOf(row, timeScale), timeScale).demand.filter(Number.isNaN).length;
  };
  expect(leftOut(emptied(emptied(flat(126), 22, 4), 90, 4))).toBe(8);
  expect(leftOut(emptied(emptied(flat(126), 22, 4), 74, 4))).toBe(0);
  expect(leftOut(emptied(flat(156), 60, 30))).toBe(0);
  expect(leftOut(emptied(emptied(flat(56), 5, 15), 30, 15))).toBe(0);
  expect(leftOut(flat(74).fill(5, 22, 32))).toBe(0);
  expect(leftOut(series(60, (week) => [3, 1, 0, 2, 4][week % 5]))).toBe(0);
});
