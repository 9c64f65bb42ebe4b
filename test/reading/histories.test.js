import { serialOf } from "../../src/demand/calendar";
import { call, records } from "../support/functions";
import { ITEM } from "../support/problems";

const statistics = async (history, bucketsPerPeriod = 12) =>
  records(await call("DEMAND_STATS", { history, bucketsPerPeriod }));
const A = [100, 110, 90, 100, 105, 95];
const B = [7, 9, 8, 12, 6, 6];
const C = [50, 40, 45, 55, 52, 58];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const added = (...rows) => rows[0].map((_, bucket) => sum(rows.map((row) => row[bucket])));
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"];
const DATES = MONTHS.map((_, month) => serialOf(2026, month + 1, 1));

test("blanks are left out, and the note says so", async () => {
  const [{ demand, note }] = await statistics([[10, "", "", 20, "", "", "", 30, "", "", "", ""]]);
  expect([demand, note]).toEqual([240, expect.stringContaining("9 of 12 were blank and left out")]);
});

test("a dash is no demand, and n/a is not known", async () => {
  expect(await statistics([[6, "-", "NA", " n/a ", "–", 6]], 1)).toMatchObject([{ demand: 3, observations: 4 }]);
});

test.each([
  ["a total at the right", [[...A, 600]], /total or mean/],
  ["a total at the left", [[600, ...A]], /total or mean/],
  [
    "a total and a mean",
    [A, B.with(0, 8), C.with(0, 51)].map((row) => [...row, sum(row), sum(row) / 6]),
    /total or mean/,
  ],
  ["a code that is a number", [[10023, ...A]], /looks like codes/],
  ["a column of codes", [A, B, C].map((row, index) => [1001 + 7 * index, ...row]), /looks like codes/],
  ["labels", [["00123", "Bolt", ...A]], /^$/],
  ["a header of dates", [DATES, A], /^$/],
  [
    "a header of months, with a price and a total",
    [
      ["Sales", ...Array(8).fill("")],
      ["Code", "Price", ...MONTHS, "Total"],
      [77, 2.5, ...A, 1],
    ],
    /^$/,
  ],
  [
    "a header of numbers",
    [
      ["Item", 1, 2, 3, 4, 5, 6],
      ["a", ...A],
    ],
    /^$/,
  ],
  [
    "a header of other words",
    [
      ["Code", ..."abcdef".split(""), "Average"],
      [5, ...A, 100],
    ],
    /^$/,
  ],
  ["a column with a heading and a total", ["Sold", ...A, 600].map((cell) => [cell]), /total or mean/],
  ["dates down the side", [["Month", "Sold"], ...A.map((units, month) => [DATES[month], units])], /^$/],
])("%s is never demand", async (_, history, note) => {
  expect((await statistics(history))[0]).toMatchObject({
    demand: 1200,
    observations: 6,
    note: expect.stringMatching(note),
  });
});

test.each([[[1, 2, 3]], [[0, 0, 5, 5]], [[10, 12, 8, 10]], [[5000, 0, 0, 0, 2]], [[100, 100, 100, 100]]])(
  "%j is all demand",
  async (row) => {
    expect((await statistics([row]))[0].observations).toBe(row.length);
  },
);

test("totals rows keep their place, and an item that only sounds like one stays", async () => {
  const rows = await statistics([
    ["Item", ...MONTHS],
    ["M8", ...A],
    ["M10", ...B],
    ["Bolts total", ...added(A, B)],
    ["Total Care Gel", ...C],
    ["Grand Total", ...added(A, B, C)],
  ]);
  expect(rows.map(({ demand }) => demand)).toEqual([1200, 96, "", 600, ""]);
  expect((await statistics([A, B, added(A, B)]))[2].note).toMatch(/^Looks like a total/);
});

test.each([
  [[...Array(26).fill(0), ...Array(26).fill(100)], /^Late start: sales start in bucket 27[^:]*$/],
  [[...Array(26).fill(100), ...Array(26).fill(0)], /^Stopped: no sales after bucket 26.$/],
  [[0, 0, 0, 0, 3, 0, 0, 2, 0, 0, 0, 4, 0, 0, 0], /^Intermittent[^:]*:[^:]*$/],
])("a start or a stop is told from rare demand (%#)", async (row, note) => {
  expect((await statistics([row], 52))[0].note).toMatch(note);
});

test("a bucketsPerPeriod that does not fit the header, a gap in it, and codes that differ in case are noted", async () => {
  expect((await statistics([DATES, A], 52))[0].note).toMatch(/a bucket is a month.*A year is 12/);
  expect(
    (
      await statistics([
        ["item", ...DATES.toSpliced(2, 1)],
        ["a", ...A.slice(1)],
      ])
    )[0].note,
  ).toMatch(/gap between 2026-02-01 and 2026-04-01/);
  expect(
    (
      await statistics([
        ["ab-1", ...A],
        ["AB-1", ...B],
      ])
    )[1].note,
  ).toMatch(/"ab-1" and "AB-1" differ only in case/);
});

describe.each([null, 0])("whole columns, with %s for an empty cell", (empty) => {
  const whole = (rows) => rows.concat(new Array(1048576 - rows.length).fill(rows[0].map(() => empty)));
  const column = (cells) => cells.map((cell) => [cell]);
  const lines = { items: column(["a", "a", "a"]), dates: column(DATES.slice(0, 3)), quantities: column([1, 2, 3]) };
  const table = [Object.keys(ITEM), Object.values(ITEM)];
  const inputs = Object.entries(ITEM);

  test.each([
    ["DEMAND_STATS", {}, { history: column(A) }],
    ["DEMAND_HISTORY", {}, lines],
    ["SOLVE_TABLE", { model: "VMI_RQ" }, { table }],
    [
      "COST_TABLE",
      { model: "VMI_RQ" },
      {
        table,
        defaults: [
          ["Q", 500],
          ["r", 300],
        ],
      },
    ],
    ["SWEEP", { model: "VMI_RQ", vary: "demand" }, { inputs, values: column(A) }],
    ["SIMULATE", { model: "VMI_RQ" }, { inputs, history: column([5000, 5400]) }],
  ])("give %s the filled rows", async (name, fixed, ranges) => {
    const expected = await call(name, { ...fixed, ...ranges });
    expect(expected.length).toBeGreaterThan(1);
    expect(
      await call(name, {
        ...fixed,
        ...Object.fromEntries(Object.entries(ranges).map(([key, rows]) => [key, whole(rows)])),
      }),
    ).toEqual(expected);
  });
});

describe("a replay", () => {
  const weeks = Array.from({ length: 52 }, (_, week) => 46027 + 7 * week);
  const sales = weeks.map((_, week) => (week % 4 ? 20 : 340));
  const simulate = async (inputs, history) =>
    Object.fromEntries(
      records(await call("SIMULATE", { model: "VMI_RQ", inputs: Object.entries(inputs), history })).map((row) => [
        row.measure,
        row.simulated,
      ]),
    );

  test("takes the length of a bucket from the header, where the inputs name their period", async () => {
    const { demand, ...rest } = ITEM;
    const measures = await simulate({ "Annual demand": demand, ...rest }, [weeks, sales]);
    expect([measures.periods, measures.warning]).toEqual([expect.closeTo(364 / 365, 9), undefined]);
  });

  test("warns of weeks taken as years, and of a history that the opening stock outlasts", async () => {
    expect((await simulate(ITEM, [sales])).warning).toMatch(/history comes to 100 per period, and demand is 5,200/);
    expect((await simulate(ITEM, [[100, 200]])).warning).toMatch(/Nothing tested/);
  });
});
