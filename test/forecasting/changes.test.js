import { weekdaysOf } from "../../src/forecasting/season/weekdays";
import { ask, draws, historyOf, series } from "../support/demand";
import { expectNear } from "../support/functions";

const { poisson, lumpy } = draws(32);

async function forecastOf(rows, days) {
  const [row] = await ask("DEMAND_FORECAST", historyOf(rows, {}, days), { horizonDays: 7 });
  return Object.values(row).filter((value) => typeof value === "number");
}

describe("a change of weekdays", () => {
  const opening = (mean) => series(420, (day) => (day % 7 === 6 && day < 364 ? 0 : poisson(mean)));

  test("is followed when a shop opens on Sundays, and leaves the other days as they were", async () => {
    for (const units of await forecastOf([opening(200)], 1)) expectNear(units, 200, 0.04);
  });

  test("is followed to its last step when a weekly customer moves twice", async () => {
    const row = series(420, (day) => (day % 7 === (day < 182 ? 3 : day < 364 ? 1 : 0) ? poisson(100) : 0));
    const [monday, ...others] = await forecastOf([row], 1);
    expectNear(monday, 100, 0.1);
    expect(Math.max(...others)).toBeLessThan(1);
  });

  test("is taken from the catalogue by a row too slow to show it", async () => {
    const week = await forecastOf([opening(0.5), ...series(5, () => opening(50))], 1);
    expectNear(week[6], week[2], 0.25);
  });

  test("is the last one, though an earlier one was larger, and keeps the index of the other days", () => {
    const isClosed = (day) => (day % 7 === 6 && day < 392) || (day % 7 < 3 && day < 182);
    expect(weekdaysOf(series(420, (day) => (isClosed(day) ? 0 : poisson(200)))).change).toBe(392);
    const { before, after } = weekdaysOf(opening(2000));
    expectNear(before[2], after[2], 0.03);
  });

  test("is not found in a few closed Saturdays, and is in a quarter of them", () => {
    const changeAfter = (closed, reopened) => {
      const isClosed = (day) => day % 7 === 5 && day >= 210 && day < 210 + 7 * closed;
      const week = [20, 20, 20, 20, 30, 50, 0];
      return weekdaysOf(series(210 + 7 * (closed + reopened), (day) => (isClosed(day) ? 0 : poisson(week[day % 7]))))
        .change;
    };
    expect([changeAfter(4, 0), changeAfter(4, 9), changeAfter(13, 0)]).toEqual([0, 0, 210]);
  });

  test("is not found where the best day falls by less than half, as when it sells out", () => {
    const saturday = (day) => (day < 210 ? 500 : 280);
    const row = series(350, (day) => poisson(day % 7 === 5 ? saturday(day) : 200));
    expect(weekdaysOf(row).change).toBe(0);
  });

  test("is not found in noise, or in a rise of all days", () => {
    const rows = series(60, (row) =>
      series(420, (day) => lumpy([1, 1, 1, 1, 2, 3, 0][day % 7] * (day < 380 ? 1 : 3) * 0.2 * (row + 1), 2)),
    );
    expect(rows.filter((row) => weekdaysOf(row).change > 0)).toEqual([]);
  });
});

test("a flat row does not follow when all the others triple", async () => {
  const rows = series(31, (row) => series(104, (week) => lumpy(row > 0 && week >= 100 ? 300 : 100, 70)));
  expectNear((await forecastOf(rows, 7))[0], 100, 0.2);
});
