import { outliersIn } from "../../src/forecasting/outliers";
import { seriesOf } from "../../src/forecasting/series";
import { timeScaleOf } from "../../src/forecasting/time-scale";
import { draws, series } from "../support/demand";
import { forecastersOf, WEEKS } from "../support/forecasting";
import { expectNear } from "../support/functions";

describe("outliers", () => {
  const STEADY = series(110, (week) => 18 + (week % 5));
  const withOrdersIn = (weeks) => STEADY.map((units, week) => (weeks.includes(week) ? 1000 : units));

  test.each([[[30]], [[30, 45]], [[30, 31]], [[10, 30, 45]], [[80, 81, 82]], [[5, 20, 35, 50, 65, 80]]])(
    "in the weeks %j are each clipped",
    (weeks) => {
      expect(outliersIn(withOrdersIn(weeks), WEEKS)).toEqual(
        weeks.map((bucket) => ({ bucket, units: 1000, clipped: 22 })),
      );
    },
  );

  test.each([
    ["a yearly peak", [30, 82]],
    ["a rise", [107, 108, 109]],
    ["a pattern of large orders", series(11, (order) => 10 * order)],
  ])("%s is none", (_, weeks) => {
    expect(outliersIn(withOrdersIn(weeks), WEEKS)).toEqual([]);
  });

  test("of falling sizes do not hide each other", () => {
    const ladder = STEADY.with(10, 900).with(40, 300).with(70, 100);
    expect(outliersIn(ladder, WEEKS).map(({ units, clipped }) => [units, clipped])).toEqual([
      [900, 100],
      [300, 100],
    ]);
  });

  test("of lumpy demand must stand out further, the more of them there are", () => {
    const lumpy = series(110, (week) => (week % 4 ? 2 : 40));
    expect(outliersIn(lumpy.with(10, 180), WEEKS)).toHaveLength(1);
    expect(outliersIn(lumpy.with(10, 180).with(30, 180), WEEKS)).toEqual([]);
    expect(outliersIn(lumpy.with(10, 200).with(30, 200), WEEKS)).toHaveLength(2);
  });

  test("are not a burst's higher half", () => {
    const demand = series(200, (week) => (week % 2 ? 3 : 7)).with(0, 12);
    [80, 84, 88, 92, 96].forEach((units, order) => (demand[5 * order + 2] = units));
    expect(outliersIn(demand, WEEKS)).toEqual([]);
  });

  test("are not a weekday that is always busy", () => {
    const daily = series(21, (day) => (day % 7 === 5 ? 200 : 10));
    expect(outliersIn(daily, timeScaleOf(1))).toEqual([]);
    expect(outliersIn(daily, WEEKS)).toHaveLength(3);
    expect(outliersIn(daily.with(19, 10), timeScaleOf(1))).toHaveLength(2);
  });

  test("in a run of the first year are left whole only while its dates come round", () => {
    const clippedAt = (length, weeks) => outliersIn(withOrdersIn(weeks).slice(0, length), WEEKS).length;
    expect([51, 54, 70, 82, 90].map((length) => clippedAt(length, [30, 31, 32]))).toEqual([3, 3, 0, 0, 3]);
    expect([clippedAt(52, [0, 1, 2]), clippedAt(110, [70, 71, 72])]).toEqual([3, 3]);
  });

  test("that were too many stay a pattern for half a year after the last", () => {
    const demand = withOrdersIn([9, 20, 23, 36, 37]);
    expect([38, 50, 64, 65].map((length) => outliersIn(demand.slice(0, length), WEEKS).length)).toEqual([0, 0, 0, 5]);
  });
});

test("a series starts at its first sale, counts returns as 0, and knows nothing later", () => {
  expect(seriesOf([0, 0, 6, -2, NaN, 3, 900], WEEKS, 6)).toMatchObject({
    demand: [NaN, NaN, 6, 0, NaN, 3],
    first: 2,
    mean: 3,
  });
});

describe("a shift in level", () => {
  test.each([2, 0.3])("by the factor %d is found, dated and followed within six weeks", (factor) => {
    const { normal } = draws(1);
    const rows = series(20, (row) => series(66, (week) => (row === 0 && week >= 60 ? factor : 1) * normal(100, 15)));
    const [shifted] = forecastersOf(rows);
    expect(shifted.signs.shift.bucket).toBe(60);
    expectNear(shifted.signs.shift.ratio, factor, 0.15);
    expectNear(shifted.forecast().over(0, 1).mean, 100 * factor, 0.15);
  });

  test("is not found in two good weeks, and seldom in noise", () => {
    const { lumpy, normal } = draws(2);
    const [promoted] = forecastersOf([series(62, (week) => (week >= 60 ? 2.5 : 1) * normal(100, 15))]);
    expect(promoted.signs.shift).toBeUndefined();
    const steady = forecastersOf(series(200, () => series(60, () => lumpy(30, 8))));
    expect(steady.filter(({ signs }) => signs.shift).length).toBeLessThan(10);
  });
});

test("eight weeks without a sale stop a steady seller, and not one that sells every other month", () => {
  const silentAfter = (unitsAt) => series(68, (week) => (week < 60 ? unitsAt(week) : 0));
  const [steady, rare] = forecastersOf([silentAfter(() => 20), silentAfter((week) => (week % 8 === 3 ? 20 : 0))]);
  expect([steady.signs.isRunningDown, steady.forecast().over(0, 4).mean]).toEqual([true, 0]);
  expect(rare.signs).toMatchObject({ isSilent: false, isRunningDown: false });
  expectNear(rare.forecast().over(0, 8).mean, 20, 0.25);
});
