import { runNow } from "../../src/common/task";
import { serialOf } from "../../src/demand/calendar";
import { readOrderLines } from "../../src/reading/sales/order-lines";
import { call } from "../support/functions";

const NAMES = ["items", "dates", "quantities", "locations"];
const columnsOf = (lines) =>
  Object.fromEntries(lines[0].map((_, index) => [NAMES[index], lines.map((line) => line[index])]));
const history = (lines, bucketDays) =>
  call("DEMAND_HISTORY", {
    bucketDays,
    ...Object.fromEntries(Object.entries(columnsOf(lines)).map(([name, cells]) => [name, cells.map((cell) => [cell])])),
  });
const series = (count, dateAt, units = 100) => Array.from({ length: count }, (_, index) => ["a", dateAt(index), units]);
const first = (month) => serialOf(2024, month + 1, 1);
const JANUARY = series(28, (day) => 46023 + day, 10);
const MONTHS = [
  ["item", ...series(24, first).map(([, date]) => date)],
  ["a", ...Array(24).fill(100)],
];
const pad = (number) => String(number).padStart(2, "0");
const name = (month) => "JanFebMarAprMayJunJulAugSepOctNovDec".substr(3 * (month % 12), 3);
const year = (month) => 2024 + Math.floor(month / 12);

describe.each([null, 7, 30, "month"])("monthly totals with bucketDays %s", (bucketDays) => {
  test.each([
    first,
    (month) => first(month + 1) - 1,
    (month) => 100 * year(month) + (month % 12) + 1,
    (month) => `${year(month)}-${pad((month % 12) + 1)}`,
    (month) => `${name(month)}-${year(month) % 100}`,
    (month) => `01/${pad((month % 12) + 1)}/${year(month)}`,
  ])("keep their months, the last included (form %#)", async (dateAt) => {
    expect(await history(series(24, dateAt), bucketDays)).toEqual(MONTHS);
  });
});

test("weekly and quarterly totals keep their buckets, and totals add into longer ones", async () => {
  expect(await history(series(3, (week) => `2026-W0${week + 2}`))).toEqual([
    ["item", 46027, 46034, 46041],
    ["a", 100, 100, 100],
  ]);
  expect(
    (
      await history(
        series(4, (week) => 46027 + 7 * week),
        14,
      )
    )[1],
  ).toEqual(["a", 200, 200]);
  expect((await history(series(3, (quarter) => `Q${quarter + 1} 2026`)))[1]).toEqual(["a", 100, 100, 100]);
  expect(
    await history(
      series(7, (month) => first(month + 1)),
      "quarter",
    ),
  ).toEqual([
    ["item", first(3)],
    ["a", 300],
  ]);
});

test("days go into calendar months, without a partial first or last one", async () => {
  expect(
    await history(
      series(100, (day) => first(0) + day, 1),
      "Monthly",
    ),
  ).toEqual([
    ["item", first(0), first(1), first(2)],
    ["a", 31, 29, 31],
  ]);
  expect(
    (
      await history(
        series(77, (day) => first(0) + 14 + day, 1),
        "month",
      )
    )[1],
  ).toEqual(["a", 29, 31]);
});

test("locations give a row each, and differences that nobody can see split nothing", async () => {
  const lines = [
    ["Café 1", "North"],
    ["Cafe\u0301\u00a01\u200b ", " North"],
    ["Café 1", 7],
    ["Café  1", "7"],
    ["CAFÉ 1", "North"],
  ];
  expect(
    await history(
      lines.map(([item, location], day) => [item, 46023 + day, 2 ** day, location]),
      5,
    ),
  ).toEqual([
    ["item", "location", 46023],
    ["Café 1", "North", 3],
    ["Café 1", 7, 12],
    ["CAFÉ 1", "North", 16],
  ]);
});

test("a line is a total only on evidence, and each skipped one is listed", () => {
  const lines = [
    ...JANUARY,
    ["a total", "", 280],
    ...JANUARY.map((line) => line.with(0, "b")),
    ["", "", 280],
    ["Total", 46050, 560],
  ];
  const { history, account } = runNow(readOrderLines(columnsOf(lines)));
  expect(history.slice(1)).toEqual([
    ["a", 70, 70, 70, 70],
    ["b", 70, 70, 70, 70],
  ]);
  expect(account.filter(({ code }) => code === "totalsRow").map(({ place }) => place.row)).toEqual([28, 57, 58]);
});

test.each([
  [[...JANUARY, ["Total Care Gel", "", 500]], /line 29 \(""\) is not a date/],
  [[...JANUARY, ["Gel total", "", 500]], /line 29/],
  [
    series(28, (day) => (day < 12 ? serialOf(2026, day + 1, 1) : `${day + 1}/01/2026`)),
    /swapped: line 2 is 2026-02-01, but "13\/01\/2026" on line 13/,
  ],
  [JANUARY.with(9, ["a", serialOf(2025, 1, 10), 10]), /2025-01-10 on line 10/],
  [JANUARY.with(9, ["a", "2062-01-10", 10]), /2062-01-10 on line 10/],
  [series(20, (week) => week + 1), /numbers 1 to 20, which are no dates/],
  [series(5, (week) => `Week ${week + 1}`), /names no year/],
  [
    [
      ["a", "2026-01", 1],
      ["a", 46060, 1],
    ],
    /mixes two kinds of period/,
  ],
  [JANUARY.map((line, index) => [...line, index === 3 ? "" : "North"]), /locations: line 4/],
])("what would give a wrong history is refused (%#)", async (lines, message) => {
  expect(await history(lines)).toMatchObject({ code: "#VALUE!", message: expect.stringMatching(message) });
});
