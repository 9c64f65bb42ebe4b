import { readCsv } from "../../src/api";
import { runNow } from "../../src/common/task";
import { dateText, serialOf } from "../../src/demand/calendar";
import { readPlan } from "../../src/reading/plan-reader";
import { series } from "../support/demand";
import {
  accountOf,
  baseLines,
  dayText,
  exportBytes,
  maxesOf,
  MONDAYS,
  planOf,
  SETTINGS,
  TODAY,
} from "../support/exports";
import { call } from "../support/functions";

const rowsOf = (name) => readCsv(exportBytes(`${name}.csv`)).rows;

/** As the pane and the command line read it on a day. */
function readOn(day, cells, settings = {}) {
  const request = { sales: { cells, formats: [] }, settings: Object.entries({ ...SETTINGS, ...settings }) };
  const { timeline, account } = runNow(readPlan({ ...request, clock: serialOf(...day.split("-").map(Number)) }));
  return { today: dateText(timeline.today), known: timeline.known, stale: account.stale?.message };
}

test.each([
  [TODAY, /line 66 left out \(5 units\), since today is 2026-12-21/],
  [{}, /line 66 dated far from the rest/],
])("a line six weeks ahead is left out, with the settings %j", (settings, note) => {
  const plans = planOf("future-a", undefined, settings);
  expect([plans.map(({ orderUpToLevel }) => orderUpToLevel), plans.map(({ note }) => note).join()]).toEqual([
    [60, 30],
    expect.stringMatching(note),
  ]);
});

test("the order's date comes before the delivery's, which is named", () => {
  expect(planOf("future-b", undefined, TODAY)[0]).toMatchObject({
    orderUpToLevel: 60,
    note: expect.stringMatching(/not "Delivery date"/),
  });
});

test("months that are not over are no history, and without a today they get a note", () => {
  expect(maxesOf("future-c", undefined, TODAY)[0]).toBe(146);
  expect(readOn("2026-12-21", rowsOf("future-c"))).toEqual({ today: "2026-12-21", known: 11, stale: undefined });
  expect(planOf("future-c")[0].note).toMatch(/nothing at all sold in the 3 months from 2027-01-01/);
});

test("a week that is not over by today is no history, though it has lines on its last day", () => {
  expect(accountOf("base", undefined, { today: "2026-04-26" }).units.leftOut).toEqual([
    { reason: "from 2026-04-20 on, in a part of a week", units: 30 },
  ]);
});

test("a working week that ends on a Friday is whole", async () => {
  expect(accountOf("workweek").units).toMatchObject({ leftOut: [], sold: 360 });
  const column = (index) => rowsOf("workweek").map((line) => [line[index]]);
  expect((await call("DEMAND_HISTORY", { items: column(1), dates: column(0), quantities: column(2) }))[1].at(-1)).toBe(
    60,
  );
  expect(accountOf(rowsOf("workweek").slice(0, -1)).units.leftOut).toMatchObject([{ units: 48 }]);
  const sevenDays = [baseLines()[0], ...series(110, (day) => [dayText(day), "A1", 1])];
  expect(accountOf(sevenDays).units.leftOut).toMatchObject([{ units: 5 }]);
});

describe("the clock", () => {
  test("is today while the sales are up to date", () => {
    expect(readOn("2026-05-01", baseLines())).toEqual({ today: "2026-05-01", known: 16, stale: undefined });
  });

  test.each(["2026-05-04", "2026-12-21", "2046-01-01"])(
    "on %s says that they are old, and they are planned as of their end",
    (day) => {
      expect(readOn(day, baseLines())).toEqual({
        today: "2026-04-27",
        known: 16,
        stale: expect.stringMatching(/the sales end on 2026-04-26.*as of 2026-04-27/),
      });
    },
  );

  test("gives way to the setting", () => {
    expect(readOn("2026-04-27", baseLines(), TODAY)).toMatchObject({
      ...TODAY,
      stale: expect.stringMatching(/238 days.*across that gap/),
    });
  });

  test("finds nothing old in monthly totals up to last month", () => {
    const months = [baseLines()[0], ...series(11, (month) => [serialOf(2026, month + 1, 1), "A1", 100])];
    expect(readOn("2026-12-29", months).stale).toBeUndefined();
    expect(readOn("2027-01-02", months).stale).toMatch(/end on 2026-11-30/);
  });
});

test("blanks are not known, but in a PivotTable they are no sales", () => {
  const history = (corner) => [
    [corner, ...MONDAYS],
    ["A1", ...series(16, (week) => (week < 8 ? 20 : ""))],
  ];
  expect(planOf(history("Item"))[0]).toMatchObject({
    forecast: expect.closeTo(20),
    note: expect.stringMatching(/blankIsZero/),
  });
  expect(planOf(history("Row Labels"))[0]).toMatchObject({
    orderUpToLevel: maxesOf(history("Item"), undefined, { blankIsZero: true })[0],
    note: expect.stringMatching(/PivotTable/),
  });
});

test("weeks with no line at all are pointed out", () => {
  const lines = [
    baseLines()[0],
    ...series(140, (day) => [dayText(day), "A1", 3]).filter((_, day) => day < 50 || day >= 78),
  ];
  expect(planOf(lines)[0].note).toMatch(/no line at all from 2026-02-24 to 2026-03-23/);
});

test("dates with a short year in front are read so", () => {
  const lines = baseLines().map((line, index) => (index ? line.with(0, line[0].slice(2).replaceAll("-", "/")) : line));
  expect(accountOf(lines).lead[1]).toMatch(/16 weeks, up to 2026-04-26/);
});

test("a week's total under its last day is over on the next", () => {
  const weeks = [["Week ending", "Item", "Qty"], ...series(16, (week) => [dayText(7 * week + 6), "A1", 20])];
  expect(readOn("2026-04-27", weeks)).toMatchObject({ known: 16, stale: undefined });
});

test("a row per item gets no note for a small return, for zeros beside its blanks, or for stopping alone", () => {
  const noteOf = (sales) =>
    planOf([
      ["Item", ...MONDAYS],
      ["A1", ...series(16, sales)],
    ])[0].note;
  expect(noteOf((week) => (week === 3 ? -1 : 20))).not.toMatch(/returns/);
  expect(noteOf((week) => [20, 0, ""][week % 3])).not.toMatch(/blank/i);
  expect(noteOf((week) => (week < 12 ? 20 : 0))).not.toMatch(/to come/);
});
