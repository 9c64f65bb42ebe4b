// Rows that sell nothing outside their season.
import { draws, series } from "../support/demand";
import { forecastersOf } from "../support/forecasting";
import { expectNear } from "../support/functions";

test.each([1, 2, 3])("two seasons of eight weeks give the third, from seed %d", (seed) => {
  const { poisson } = draws(seed);
  const [forecaster] = forecastersOf([series(123, (week) => (week % 52 >= 20 && week % 52 < 28 ? poisson(100) : 0))]);
  expectNear(forecaster.forecast().over(0, 10).mean, 800, 0.3);
});

test("two summers that sold exactly alike give the third", () => {
  const row = series(29, (month) => (month % 12 >= 5 && month % 12 < 8 ? 100 : 0));
  const [forecaster] = forecastersOf([row], 365.25 / 12);
  expectNear(forecaster.forecast().over(0, 3).mean, 300, 0.02);
  expect(forecaster.forecast().over(3, 6).mean).toBeLessThan(3);
});
