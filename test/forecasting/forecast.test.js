import { runNow } from "../../src/common/task";
import { accuracyOf } from "../../src/forecasting/accuracy";
import { DemandDistribution } from "../../src/forecasting/distribution";
import { Forecast } from "../../src/forecasting/forecast";
import { draws, series, total } from "../support/demand";
import { catalogueOf, forecastersOf, meansOf, WEEKS } from "../support/forecasting";
import { expectNear } from "../support/functions";

const meanOf = (values) => total(values) / values.length;

describe("a forecast", () => {
  const INDEPENDENT = { variance: 9, levelCorrelation: 0, driftCorrelation: 0, span: 4 };
  const ONES = series(20, () => 1);
  const forecastOf = (line, indices = ONES, origin = 0, uncertainty = INDEPENDENT) =>
    new Forecast(line, indices, origin, uncertainty, WEEKS);

  test("multiplies each bucket by its index, and a part of one by its part", () => {
    const forecast = forecastOf({ level: 10, slope: 0 }, [9, 9, 1, 2, 3], 2);
    expect([forecast.over(0, 3).mean, forecast.over(0.5, 2.25).mean]).toEqual([60, 5 + 20 + 7.5]);
  });

  test("damps its slope, from whichever bucket it is asked", () => {
    const forecast = forecastOf({ level: 100, slope: 10 });
    expectNear(forecast.over(2, 3).mean, 100 + 10 * (0.98 + 0.98 ** 2), 1e-12);
    expectNear(forecast.over(0, 7).mean + forecast.over(7, 12).mean, forecast.over(0, 12).mean, 1e-12);
    expect(forecastOf({ level: 10, slope: -4 }).over(5, 9).mean).toBe(0);
  });

  test("has a deviation that grows with the root of the span, or with the span where errors are shared", () => {
    const line = { level: 10, slope: 0 };
    expectNear(forecastOf(line).over(0, 4).deviation, 6, 1e-12);
    const shared = forecastOf(line, ONES, 0, { ...INDEPENDENT, levelCorrelation: 1 }).over(0, 4);
    expect([shared.deviation, shared.noise]).toEqual([12, 6]);
  });

  test("is scaled by a factor in its mean and its deviation", () => {
    const scaled = forecastOf({ level: 10, slope: 0 }, [5, 1, 1, 1, 1], 1).times(1.5);
    expect(scaled.over(0, 4)).toMatchObject({ mean: 60, deviation: 9 });
  });
});

test("the distribution of a large count is the Poisson's", () => {
  const distribution = new DemandDistribution().setMoments(100, 10);
  // Poisson(100) stays at or under 116 with the chance 0.948, and exceeds 110 by 0.871 on average.
  expectNear(distribution.quantileAt(1.625), 116.5, 0.002);
  expectNear(distribution.shortfall(110), 0.871, 0.02);
});

test("a forecast refuses to go past the buckets that it was made for", () => {
  const [forecaster] = forecastersOf([series(20, () => 10)]);
  expect(() => forecaster.forecast().over(0, 62)).toThrow(RangeError);
});

test("steady demand gets its mean and its deviation", () => {
  const { normal } = draws(1);
  const stretches = forecastersOf(series(40, () => series(104, () => normal(100, 20)))).map((each) =>
    each.forecast().over(0, 4),
  );
  expectNear(meanOf(stretches.map(({ mean }) => mean)), 400, 0.02);
  // The level's own error adds a little to 20 × √4.
  expectNear(meanOf(stretches.map(({ deviation }) => deviation)), 42, 0.05);
});

test.each([1.3, 0.7])("a catalogue that changes by the factor %d a year is followed 13 weeks ahead", (yearly) => {
  const { lumpy } = draws(2);
  const meanAt = (week) => 40 * yearly ** (week / 52);
  const forecasters = forecastersOf(series(30, () => series(90, (week) => lumpy(meanAt(week), 10))));
  expectNear(meanOf(forecasters.map((each) => meansOf(each, 13)[12])), meanAt(102), 0.04);
});

describe("seasons", () => {
  const peakAt = (week) => 1 + 3 * Math.exp(-((((week % (365.25 / 7)) - 26) / 5) ** 2) / 2);

  test("an exact monthly pattern comes back", () => {
    const pattern = [50, 40, 60, 80, 100, 160, 200, 180, 120, 90, 60, 60];
    const [forecaster] = forecastersOf([series(36, (month) => pattern[month % 12])], 365.25 / 12);
    meansOf(forecaster, 12).forEach((mean, month) => expectNear(mean, pattern[month], 0.08));
  });

  test.each([
    [1, 47],
    [10, 23],
  ])("%d rows of %d months show a December of five times the rest", (rows, months) => {
    const { poisson } = draws(7);
    const histories = series(rows, () => series(months, (month) => poisson(month % 12 === 11 ? 500 : 100)));
    const [december, january] = meansOf(forecastersOf(histories, 365.25 / 12)[0], 2);
    expectNear(december, 500, 0.1);
    expectNear(january, 100, 0.2);
  });

  test("a row that sells only in summer starts its third at the level of the last", () => {
    const { poisson } = draws(8);
    const [forecaster] = forecastersOf([series(124, (week) => (week % 52 >= 20 && week % 52 < 36 ? poisson(100) : 0))]);
    expectNear(meanOf(meansOf(forecaster, 8)), 100, 0.15);
  });

  test("weekdays come back, and a day that is always closed sells nothing", () => {
    const week = [10, 10, 10, 20, 30, 60, NaN];
    const [forecaster] = forecastersOf([series(140, (day) => week[day % 7])], 1);
    meansOf(forecaster, 7).forEach((mean, day) => expectNear(mean, week[day] || 0, 0.01, 10));
  });

  test("where half the rows have a season, those get it and the others do not", () => {
    const { lumpy } = draws(3);
    const rows = series(40, (row) => series(110, (week) => lumpy(20 * (row % 2 ? peakAt(week) : 1), 10)));
    const peaks = forecastersOf(rows).map((each) => meansOf(each, 21)[20]);
    expectNear(meanOf(peaks.filter((_, row) => row % 2)), 20 * peakAt(130), 0.1);
    expectNear(meanOf(peaks.filter((_, row) => !(row % 2))), 20, 0.1);
  });

  test("summer and winter goods, which cancel in the total, each get their own after one year", () => {
    const { lumpy } = draws(6);
    const meanAt = (row, week) => 6 * (1 + (row % 2 ? 0.7 : -0.7) * Math.sin((2 * Math.PI * week) / (365.25 / 7)));
    const forecasters = forecastersOf(series(60, (row) => series(56, (week) => lumpy(meanAt(row, week), 2))));
    for (const kind of [0, 1]) {
      const tenthWeeks = forecasters.filter((_, row) => row % 2 === kind).map((each) => meansOf(each, 10)[9]);
      expectNear(meanOf(tenthWeeks), meanAt(kind, 65), 0.12, 6);
    }
  });

  test("a new row takes the season of its item's other locations", () => {
    const { poisson } = draws(4);
    const isSeasonal = (row) => row < 4;
    const rows = series(30, (row) =>
      series(110, (week) => (row === 0 && week < 100 ? 0 : poisson(20 * (isSeasonal(row) ? peakAt(week) : 1)))),
    );
    const [young] = forecastersOf(rows, 7, (row) => (isSeasonal(row) ? "Fan" : String(row)));
    expectNear(meansOf(young, 21)[20], 20 * peakAt(130), 0.25);
  });

  test("noise makes none", () => {
    const { lumpy } = draws(5);
    const swings = forecastersOf(series(30, () => series(110, () => lumpy(20, 3)))).map((each) => {
      const means = meansOf(each, 52);
      return Math.max(...means) / Math.min(...means);
    });
    expect(meanOf(swings)).toBeLessThan(1.12);
  });
});

describe("accuracy", () => {
  const accuracyFor = (history, bucketDays) => runNow(accuracyOf(catalogueOf([history], bucketDays)))[0];

  test("the naive forecast is the last bucket, or the same weekday", () => {
    expect(accuracyFor(series(20, (week) => 10 + 3 * week))).toMatchObject({ naiveError: 3, naiveBias: -3 });
    expect(
      accuracyFor(
        series(42, (day) => 5 + (day % 7)),
        1,
      ).naiveError,
    ).toBe(0);
  });

  test("no forecast sees the bucket that it is held against", () => {
    // Of the ten weeks that are tested, the last alone is missed, by 30.
    expect(accuracyFor([...series(19, () => 10), 40])).toMatchObject({
      error: expect.closeTo(3, 6),
      bias: expect.closeTo(-3, 6),
    });
  });
});
