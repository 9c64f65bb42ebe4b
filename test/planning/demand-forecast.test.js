import { demandForecast } from "../../src/api";
import { serialOf } from "../../src/demand/calendar";
import { ask, draws, historyOf, series, total, USUAL } from "../support/demand";
import { call, expectNear } from "../support/functions";

const { lumpy } = draws(1);
const ROWS = series(6, (row) => series(70, (week) => lumpy((10 + row) * 1.01 ** week, 20)));
const HISTORY = historyOf(ROWS);
const END = 43836 + 7 * 70;

const forecast = (history, settings = {}, output = null) =>
  call("DEMAND_FORECAST", { history, settings: [["blankIsZero", false], ...Object.entries(settings)], output });
const unitsOf = (table) => table.slice(1).map((row) => row.slice(1, -1));

test("it needs only a history, and gives 26 weeks under their first days", async () => {
  const [header, ...rows] = await call("DEMAND_FORECAST", { history: HISTORY });
  expect(header).toEqual(["item", ...series(26, (week) => END + 7 * week), "note"]);
  expect(rows.map(([item]) => item)).toEqual(ROWS.map((_, row) => `I${row}`));
});

test("months are headed by their own first days, as far as the horizon reaches", async () => {
  const [header] = await forecast(historyOf([series(13, () => 5)], {}, "month"), { horizonDays: "3 months" });
  expect(header.slice(1, -1)).toEqual([2, 3, 4].map((month) => serialOf(2021, month, 1)));
});

test.each([{}, { demandFactor: 1.5 }, { today: END + 14 }])("it is the plan's forecast, with %j", async (inputs) => {
  const output = [["forecast", "reorderPoint", "safetyStock"]];
  const plans = await ask("VMI_PLAN", HISTORY, { ...USUAL, ...inputs }, { output });
  unitsOf(await forecast(HISTORY, { ...inputs, horizonDays: 21 })).forEach((units, row) => {
    expectNear(3 * plans[row].forecast, total(units), 1e-9);
    expectNear(plans[row].safetyStock, plans[row].reorderPoint - total(units), 1e-9);
  });
});

test("safetyStock appears only when it is asked for", async () => {
  expect((await ask("VMI_PLAN", HISTORY))[0]).not.toHaveProperty("safetyStock");
});

describe("today", () => {
  test("a week that is not over by then is not history, and the note says so", async () => {
    const [early, cut] = [await forecast(HISTORY, { today: END - 10 }), historyOf(ROWS.map((row) => row.slice(0, 68)))];
    expect(early[0][1]).toBe(END - 14);
    expect(unitsOf(early)).toEqual(unitsOf(await forecast(cut, { today: END - 10 })));
    expect(early[1].at(-1)).toMatch(/leave out 2 weeks from 2021-04-26/);
  });

  test("after a gap it goes on with the same forecast, and the note says so", async () => {
    const [later, plain] = [await forecast(HISTORY, { today: END + 21 }), await forecast(HISTORY)];
    expect(later[0][1]).toBe(END + 21);
    expectNear(later[1][1], plain[1][4], 1e-9);
    expect(later[1].at(-1)).toMatch(/21 days before today/);
  });

  test.each([
    ["soon", /today.*date/],
    [43836 + 14, /leaves 2 weeks of history/],
    [END + 4000, /over ten years/],
  ])("%j is refused", async (today, message) => {
    expect((await forecast(HISTORY, { today })).message).toMatch(message);
  });
});

test.each([0.1, 0.5, 0.9, 0.98])("demand stays under the quantile %d about that often", async (chance) => {
  const { lumpy } = draws(2);
  const rows = series(150, () => series(68, () => lumpy(200, 6)));
  const quantiles = unitsOf(
    await forecast(historyOf(rows.map((row) => row.slice(0, 60))), { horizonDays: 56 }, chance),
  );
  const under = rows.flatMap((row, index) => row.slice(60).filter((units, ahead) => units <= quantiles[index][ahead]));
  // Three standard errors of 1,200 weeks.
  expectNear(under.length / 1200, chance, 3, Math.sqrt((chance * (1 - chance)) / 1200));
});

test("accuracy takes the place of the buckets, and beats the naive forecast on noisy demand", async () => {
  const [header, ...rows] = await forecast(HISTORY, {}, "accuracy");
  expect(header).toEqual(["item", "error", "bias", "naiveError", "naiveBias", "note"]);
  expect(total(rows.map((row) => row[1]))).toBeLessThan(0.85 * total(rows.map((row) => row[3])));
});

test("a row that fails, or has never sold, says why and disturbs none", async () => {
  const table = await forecast(historyOf([...ROWS, ROWS[0].with(3, "lots"), ROWS[0].map(() => 0)]));
  expect(table.slice(0, 7)).toEqual(await forecast(HISTORY));
  expect(table.slice(7).map((row) => [row[1], row.at(-1)])).toEqual([
    ["", expect.stringMatching(/lots/)],
    [0, expect.stringMatching(/never sold/)],
  ]);
});

test.each([0, 1, 90, "median", [[0.5, 0.9]]].map((output) => [output]))("the output %j is refused", async (output) => {
  expect((await forecast(HISTORY, {}, output)).message).toMatch(/"forecast", "accuracy", or one chance/);
});

test("the Node API gives what the function gives", async () => {
  const { dates, rows } = demandForecast({ history: HISTORY }, 0.9);
  expect(dates[0]).toBe("2021-05-10");
  expect(rows.map(({ units }) => units)).toEqual(unitsOf(await forecast(HISTORY, {}, 0.9)));
  expect(demandForecast({ history: HISTORY }, "accuracy")[0].error).toBe(
    (await forecast(HISTORY, {}, "accuracy"))[1][1],
  );
});
