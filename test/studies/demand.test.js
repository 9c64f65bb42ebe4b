import { call, errorCell, expectNear, records } from "../support/functions";

const statistics = async (history, more) => records(await call("DEMAND_STATS", { history, ...more }));
const column = (cells) => cells.map((cell) => [cell]);
const history = (lines, bucketDays) =>
  call("DEMAND_HISTORY", {
    bucketDays,
    ...Object.fromEntries(
      ["items", "dates", "quantities"].map((name, index) => [name, column(lines.map((line) => line[index]))]),
    ),
  });

describe("DEMAND_STATS", () => {
  test("it scales the sample to the period, and tells a missing bucket from no demand", async () => {
    const [row] = await statistics([[2, 4, "", 0, "6"]], { bucketsPerPeriod: 52 });
    expect(row).toMatchObject({ demand: 156, observations: 4, zeroFraction: 0.25 });
    expectNear(row.demandSd, Math.sqrt((20 / 3) * 52), 1e-14);
    expect(await statistics(column([2, 4, "", 0, 6]), { bucketsPerPeriod: 52 })).toEqual([row]);
  });

  test.each([
    [[10, 12, 9, 11, 10, 8, 12, 10, 11, 9], ""],
    [[0, 12, 0, 0, 10, 0, 12, 0, 11, 0], "Intermittent demand: 60% of buckets are 0."],
    [[10, 12, 15, 15, 19, 20, 24, 24, 27, 30], "Trend: demand is rising."],
    [[10, 12, 9, 11, 90, 8, 12, 10, 11, 9], "Outlier: bucket 5 dominates the deviation."],
    [[0, 0, 0], "No demand: every bucket is 0."],
    [[5, "NA", "n/a"], "Short history: one bucket gives no deviation."],
    [[5, errorCell("#N/A"), 3], "history bucket 2 holds the error #N/A, and must be a number."],
    [["", "", ""], ""],
  ])("%j is noted as %j", async (row, note) => {
    const [first, second] = await statistics([row, row.map(() => 3)]);
    expect(first.note).toBe(note);
    expect(second).toMatchObject({ demand: 3, demandSd: 0 });
  });
});

describe("DEMAND_HISTORY", () => {
  // 45292 is 1 January 2024.
  const days = [1, 3, 16, 15, 21, 23];
  const linesWith = (spell) =>
    [
      ["a", 5],
      ["007", 2],
      ["a", 4],
      ["a", -1],
      ["007", 3],
      ["c", 9],
    ].map(([item, quantity], index) => [item, spell(days[index]), quantity]);
  const expected = [
    ["item", 45292, 45299, 45306],
    ["a", 5, 0, 3],
    ["007", 2, 0, 3],
    ["c", 0, 0, 0],
  ];

  test.each([
    (day) => 45291.75 + day,
    (day) => `2024-01-${String(day).padStart(2, "0")} 08:26:00`,
    (day) => `${day}/1/2024`,
    (day) => `1/${day}/24 8:26 PM`,
    (day) => `${day}.01.2024`,
    (day) => `${day}-Jan-24`,
    (day) => `January ${day}, 2024`,
    (day) => 20240100 + day,
  ])("it nets returns, fills gaps with 0 and drops the partial last bucket (date form %#)", async (spell) => {
    expect(await history(linesWith(spell))).toEqual(expected);
  });

  test("titles, a header, empty lines and a total are passed over, and the result feeds DEMAND_STATS", async () => {
    const result = await history([
      ["Orders", "", ""],
      ["Item", "Date", "Qty"],
      ...linesWith((day) => 45291 + day),
      ["", "", ""],
      ["Total", "", 22],
    ]);
    expect(result).toEqual(expected);
    expect((await statistics(result)).map(({ demand }) => demand)).toEqual([8 / 3, 5 / 3, 0]);
  });

  test.each([
    [
      [
        ["a", "01/02/2024", 1],
        ["a", "03/04/2024", 1],
      ],
      /day and month could swap in "01\/02\/2024" on line 1/,
    ],
    [
      [
        ["a", "13/02/2024", 1],
        ["a", "03/14/2024", 1],
      ],
      /mixes two orders/,
    ],
    [
      [
        ["a", 45292, 1],
        ["a", "31/02/2024", 1],
      ],
      /line 2 \("31\/02\/2024"\) is not a date/,
    ],
    [
      [
        ["a", 45292, 1],
        ["a", 45320, "many"],
      ],
      /quantities: line 2/,
    ],
    [
      [
        ["a", 45292, "1,200"],
        ["a", 45320, "2,400"],
      ],
      /ambiguous/,
    ],
    [
      [
        ["a", 45292, 1],
        ["", 45320, 1],
      ],
      /line 2.*names no item/,
    ],
    [
      [
        ["a", 45292, 1],
        ["a", 45294, 1],
      ],
      /less than one bucket/,
    ],
    [
      [
        ["a", 5, 1],
        ["a", 2900000, 1],
      ],
      /mistyped date/,
    ],
  ])("%j is refused", async (lines, message) => {
    expect(await history(lines)).toMatchObject({ code: "#VALUE!", message: expect.stringMatching(message) });
  });
});
