import { achieved, ask, draws, followStock, historyOf, planRows, series, total, USUAL } from "../support/demand";
import { expectNear } from "../support/functions";

const { lumpy } = draws(21);
const ROWS = series(24, (row) => series(60, () => lumpy([30, 4, 0.6][row % 3], [20, 0.5][row % 2])));
const HISTORY = historyOf(ROWS);
const lineOf = (lines, policy, group = "all") => lines.find((line) => line.policy === policy && line.group === group);

test("it has a row for each policy and group, and the groups add up", async () => {
  const lines = await ask("PLAN_BACKTEST", HISTORY);
  const groups = ["all", "smooth", "erratic", "intermittent", "lumpy", "A", "B", "C"];
  expect(Object.keys(lines[0])).toEqual(["policy", "group", "promisedFillRate", "fillRate", "stockValue", "orders"]);
  expect(lines.map(({ policy, group }) => [policy, group])).toEqual(
    ["plan", "textbook"].flatMap((policy) => groups.map((group) => [policy, group])),
  );
  for (const parts of [groups.slice(1, 5), groups.slice(5)])
    for (const figure of ["stockValue", "orders"])
      expectNear(total(parts.map((group) => lineOf(lines, "plan", group)[figure])), lines[0][figure], 1e-9);
  expectNear(lineOf(lines, "plan").promisedFillRate, 0.95, 0.002);
  expectNear(lineOf(lines, "textbook").promisedFillRate, 0.95, 1e-9);
});

test("it agrees with calling VMI_PLAN at every review", async () => {
  const rows = ROWS.filter((row) => total(row.slice(0, 34)) > 0);
  const states = await followStock(rows, { start: 34, leads: rows.map(() => 2) }, (known) =>
    planRows(rows.map((row) => row.slice(0, known))),
  );
  expectNear(lineOf(await ask("PLAN_BACKTEST", HISTORY), "plan").fillRate, achieved(states), 1e-3);
});

test("current levels are followed as they are", async () => {
  // With no lead time, 6 of each week's 10 units are on the shelf. They last 0.6 of the week, at 3 on average.
  const history = historyOf([series(20, () => 10)], { currentMin: [5], currentMax: [6], price: [2] });
  expect(lineOf(await ask("PLAN_BACKTEST", history, { ...USUAL, leadTimeDays: 0 }), "current")).toMatchObject({
    promisedFillRate: "",
    fillRate: expect.closeTo(0.6),
    stockValue: expect.closeTo(2 * 0.6 * 3),
    orders: 9,
  });
});

test.each([2, 2.5, 57, -1])("%d reviews are refused, with the range that works", async (reviews) => {
  expect((await ask("PLAN_BACKTEST", HISTORY, USUAL, { reviews })).message).toMatch(/from 3 to 56/);
});

test.each(["PLAN_BACKTEST", "PLAN_CURVE"])("%s says which rows it left out", async (name) => {
  const history = historyOf(ROWS.slice(0, 3), { packSize: [1, 0.5, 1] });
  expect(Object.values((await ask(name, history)).at(-1)).slice(0, 2)).toEqual([
    "note",
    expect.stringMatching(/1 row cannot be planned.*I1.*packSize/),
  ]);
  expect((await ask(name, [history[0], history[2]])).message).toMatch(/packSize/);
});

test("the curve needs no goal, and each point of service costs more than the last", async () => {
  const curve = await ask("PLAN_CURVE", HISTORY, { leadTimeDays: 14 }, { fillRates: [[0.9], ["94%"], [0.98]] });
  const [low, middle, high] = curve.map(({ stockValue }) => stockValue);
  expect(middle - low).toBeGreaterThan(0);
  expect(high - middle).toBeGreaterThan(middle - low);
  expect((await ask("PLAN_CURVE", HISTORY, USUAL, { fillRates: 1 })).message).toMatch(/below 1/);
});
