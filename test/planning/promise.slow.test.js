import { achieved, draws, followStock, planRows, series, total, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const cut = (rows, known) => rows.map((row) => row.slice(0, known));

describe("the promise of 95% is kept within two points", () => {
  const expectKept = (states) => {
    expectNear(achieved(states), 0.95, 0.02, 1);
  };

  test.each([
    [1, 12],
    [10, 3],
  ])("by catalogues of %d", async (size, catalogues) => {
    const { lumpy } = draws(11);
    const states = [];
    for (let catalogue = 0; catalogue < catalogues; catalogue++) {
      const rows = series(size, (row) => series(100, () => lumpy(8 + 3 * row, 3)));
      states.push(
        ...(await followStock(rows, { start: 40, leads: rows.map(() => 2) }, (known) => planRows(cut(rows, known)))),
      );
    }
    expectKept(states);
  });

  test("with lead times that differ by row", async () => {
    const { lumpy } = draws(12);
    const rows = series(40, () => series(110, () => lumpy(12, 2)));
    const leads = rows.map((_, row) => [0, 1, 4, 9][row % 4]);
    expectKept(
      await followStock(rows, { start: 70, leads }, (known) =>
        planRows(cut(rows, known), USUAL, { "Lead time (weeks)": leads }),
      ),
    );
  });

  test.each([3, 10, 18])("with a lead time of %d days, from a history of weeks", async (leadTimeDays) => {
    const { lumpy } = draws(13);
    const days = series(30, () => series(7 * 90, () => lumpy(3, 0.8)));
    const weeks = days.map((row) => series(90, (week) => total(row.slice(7 * week, 7 * week + 7))));
    const timing = { start: 7 * 50, review: 7, leads: days.map(() => leadTimeDays) };
    expectKept(await followStock(days, timing, (known) => planRows(cut(weeks, known / 7), { ...USUAL, leadTimeDays })));
  });

  test("with weekly reviews, from a history of four-week buckets", async () => {
    const { lumpy } = draws(14);
    const weeks = series(30, () => series(160, () => lumpy(15, 3)));
    const buckets = weeks.map((row) => series(40, (bucket) => total(row.slice(4 * bucket, 4 * bucket + 4))));
    const planAt = (known) =>
      planRows(cut(buckets, Math.floor(known / 4)), { ...USUAL, leadTimeDays: 7, reviewDays: 7 }, {}, 28);
    expectKept(await followStock(weeks, { start: 112, leads: weeks.map(() => 1) }, planAt));
  });

  test("with daily reviews and busy weekends", async () => {
    const { poisson } = draws(15);
    const rows = series(15, () => series(180, (day) => poisson(day % 7 > 4 ? 20 : 5)));
    expectKept(
      await followStock(rows, { start: 140, leads: rows.map(() => 1) }, (known) =>
        planRows(cut(rows, known), { ...USUAL, leadTimeDays: 1 }, {}, 1),
      ),
    );
  });

  test("with a lot that the order costs set", async () => {
    const { lumpy } = draws(16);
    const rows = series(40, () => series(130, () => lumpy(20, 3)));
    expectKept(
      await followStock(rows, { start: 50, leads: rows.map(() => 2) }, (known) =>
        planRows(cut(rows, known), { ...USUAL, buyerOrderCost: 2 }),
      ),
    );
  });
});
