import { termsOf } from "../../src/planning/terms";
import { textbookPolicy } from "../../src/planning/textbook";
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

test("what is about today says nothing of the past", async () => {
  const orders = [
    ["item", "quantity", "due"],
    ["I0", 500, 43836 + 7 * 61],
  ];
  const plain = await ask("PLAN_BACKTEST", HISTORY);
  expect(await ask("PLAN_BACKTEST", HISTORY, { ...USUAL, demandFactor: 3, onHand: 0 }, { orders })).toEqual(plain);
  const later = await ask("PLAN_BACKTEST", HISTORY, { ...USUAL, today: 43836 + 7 * 60 + 5 });
  expect(later).toEqual(plain);
});

test("the textbook's safety stock grows with the root of the lead time and a review", () => {
  // The mean is 100 and the deviation 20. A fill rate of 1 − 0.4 × G(1) needs one deviation of 20 × √4.
  const terms = termsOf({ leadTimeDays: 21 }, 7, 100);
  expect(textbookPolicy([80, 100, 120], terms, 1 - 0.4 * 0.08332)).toEqual({ min: 439, lot: 1 });
});

test("where most rows start late, it says what share of the demand it tested", async () => {
  const rows = series(10, (row) => series(60, (week) => (row === 0 || week >= 34 ? 10 : 0)));
  expect((await ask("PLAN_BACKTEST", historyOf(rows))).at(-1).group).toMatch(/covers 10% of the demand.*9 rows/);
});

describe("with a lead time of many reviews", () => {
  const { poisson } = draws(22);
  const history = historyOf(
    series(6, () => series(130, () => poisson(100))),
    {},
    1,
  );
  const planLine = async (leadTimeDays, reviews) =>
    lineOf(await ask("PLAN_BACKTEST", history, { ...USUAL, leadTimeDays }, { reviews }), "plan");

  test.each([[12], [21], [30], [30, 40]])(
    "of %d days, it shows the promise kept",
    async (lead, reviews = undefined) => {
      expect(Math.abs((await planLine(lead, reviews)).fillRate - 0.955)).toBeLessThan(0.025);
    },
  );

  test("it says if little is left to score", async () => {
    const lines = await ask("PLAN_BACKTEST", history, { ...USUAL, leadTimeDays: 30 }, { reviews: 33 });
    expect(lines.at(-1).group).toMatch(/scores only 3 reviews/);
  });

  test("it goes back two lead times", async () => {
    expect(await planLine(30)).toEqual(await planLine(30, 61));
  });
});
