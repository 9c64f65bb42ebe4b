import { demandForecast, planAccount, readCsv } from "../../src/api";
import { historyOf, series } from "../support/demand";
import { dayOf, forecastOf, near, weeks } from "../support/events";

const ROWS = series(3, () => series(40, () => 70));
const located = historyOf(ROWS, { location: ["North", "South", "North"] });
located[2][0] = "I0";
const GOOD = { event: "sale", item: "I2", ...weeks(40), factor: 2 };
const firstWeek = (forecasts) => forecasts.map(({ units }) => units[0]);

test.each([
  [{ from: dayOf(41), to: dayOf(40), factor: 3 }, /it ends on 2020-10-12, before it starts on 2020-10-19/],
  [{ item: "X9", factor: 3 }, /the history has no item "X9"/],
  [{ location: "East", factor: 3 }, /the history has no location "East"/],
  [{ item: "I2", location: "South", factor: 3 }, /no "I2" at "South"/],
  [{ factor: -2 }, /factor \(-2\) must not be negative/],
  [{ factor: "+20%" }, /must be a multiplier/],
  [{ factor: 150 }, /too large/],
  [{ factor: "lots" }, /must be a number/],
  [{ factor: { code: "#N/A" } }, /holds the error/],
  [{ item: { code: "#REF!" }, factor: 3 }, /item holds the error/],
  [{ factor: 2, quantity: 5 }, /both factor and quantity/],
  [{ item: "I0", quantity: 500 }, /count for each of 2 rows. Name its location/],
  [{ event: "", factor: 3 }, /event is empty/],
  [{ from: "", factor: 3 }, /from is empty/],
  [{ from: 12, factor: 3 }, /from \(12\) must be a date/],
  [{ from: "10/11/2020", to: "", factor: 3 }, /day or the month first/],
  [{ event: "out of stock", factor: 0 }, /a stock-out takes no factor/],
  [{ event: "out of stock", ...weeks(42) }, /counts only once it has begun/],
  [{ item: "I2", ...weeks(30), extra: 5000 }, /5,000 units are more than the 70 sold/],
  [{ ...GOOD, factor: 5 }, /line 2 gives "sale" another factor/],
  [{ event: "replaces", item: "X9", replaces: "I0" }, /in neither the history nor items/],
  [{ event: "replaces", item: "I2", replaces: "I2" }, /circle/],
  [{ event: "replaces", item: "I2", replaces: "I0", from: dayOf(44) }, /holds only from 2020-11-09/],
])("the line %j fails alone, with its reason", async (line, reason) => {
  const forecasts = await forecastOf(located, [GOOD, { event: "other", ...weeks(40), ...line }]);
  expect(firstWeek(forecasts)).toEqual(near([70, 70, 140]));
  const notes = forecasts.map(({ note }) => note).filter(Boolean);
  expect(notes.length).toBeGreaterThan(0);
  for (const note of notes)
    expect(note).toMatch(new RegExp(`^Event left out: line 3 of events, since .*${reason.source}`));
});

test("of two quantities for the same days the later fails, on its own row", async () => {
  const quantity = (week, count, units) => ({ event: "deal", item: "I1", ...weeks(week, count), quantity: units });
  const [other, { units, note }] = await forecastOf(ROWS, [
    quantity(40, 2, 10),
    quantity(41, 2, 900),
    quantity(42, 1, 8),
  ]);
  expect([units.slice(0, 4), other.note]).toEqual([near([5, 5, 8, 70]), ""]);
  expect(note).toBe("Event left out: line 3 of events, since line 2 has a quantity for some of the same days.");
});

test("an empty item or location is all of them, and codes may differ in case and leading zeros", async () => {
  const history = located.map(([item, ...cells]) => [item === "I2" ? "007" : item, ...cells]);
  const factor = (more, value) => ({ event: `times ${value}`, ...weeks(40), factor: value, ...more });
  const lines = [
    factor({}, 2),
    factor({ item: "i0" }, 3),
    factor({ location: "north" }, 5),
    factor({ item: 7, location: "North" }, 7),
  ];
  expect(firstWeek(await forecastOf(history, lines))).toEqual(near([70 * 30, 70 * 6, 70 * 70]));
});

test("a calendar is read as people keep it: a title, other headings, day-first dates and decimal commas", () => {
  const csv =
    "Promotions 2020\n\nSKU;Promotion;Start date;End date;Multiplier;Comment\nI1;Sale;12.10.2020;18.10.2020;1,5;Agreed\n;;;;;\n";
  const { rows } = demandForecast({ history: historyOf(ROWS), events: readCsv(csv) });
  expect(rows.map(({ units, note }) => [units[0], note])).toEqual(
    [
      [70, ""],
      [105, ""],
      [70, ""],
    ].map(([units, note]) => [expect.closeTo(units, 6), note]),
  );
});

test("columns can be named, and one that is not used is told", () => {
  const events = [{ What: "Sale", When: new Date("2020-10-12"), Family: "Bolts", factor: 8 }];
  const history = historyOf(ROWS);
  expect(() => demandForecast({ history, events })).toThrow(
    /events needs a header with "event" and "from".*eventsFromColumn/,
  );
  const settings = { eventsEventColumn: "What", eventsFromColumn: "When" };
  const [{ units, note }] = demandForecast({ history, events, settings }).rows;
  expect([units[0], note]).toEqual([
    expect.closeTo(140, 6),
    'Column not used: "Family" in events. Every line counts, for all items.',
  ]);
  const { findings, columns } = planAccount({ history, events, settings: { ...settings, "ignore Family": true } });
  expect(columns.events.roles).toEqual({ event: "What", from: "When", factor: "factor" });
  expect(findings.filter(({ place }) => place?.isOfEvents).map(({ severity }) => severity)).toEqual(["info", "info"]);
});

test("dates that Excel has half converted refuse the table", async () => {
  const { message } = await forecastOf(ROWS, [
    { event: "sale", from: dayOf(0, 2) },
    { event: "sale", from: "25/10/2020" },
  ]);
  expect(message).toMatch(/^In events, dates may have day and month swapped/);
});

test("a history without dates needs today", async () => {
  const history = [
    ["item", ...series(40, (week) => `W${week + 1}`)],
    ["I2", ...ROWS[0]],
  ];
  expect((await forecastOf(history, [GOOD])).message).toMatch(/need the setting today/);
  expect(firstWeek(await forecastOf(history, [GOOD], { settings: { today: dayOf(40) } }))).toEqual(near([140]));
});

test.each([
  [20, /has the sizes 0.2 and 20/],
  [-0.2, /has the sizes -0.2 and 0.2/],
  [0.4, /^$/],
])("a size of %p beside one of 0.2 is doubted if it looks written in another way", async (size, doubt) => {
  const [{ note }] = await forecastOf(ROWS, [
    { event: "off", ...weeks(5), size },
    { event: "off", ...weeks(9), size: 0.2 },
  ]);
  expect(note).toMatch(doubt);
});

test("days on which order lines never sell take no part of a week", async () => {
  const lines = series(140, (day) => [dayOf(0, day), "A", 20]).filter((_, day) => day % 7 < 5);
  const days = (week, first, last) => ({ event: `week ${week}`, from: dayOf(week, first), to: dayOf(week, last) });
  const events = [
    { ...days(20, 5, 6), factor: 0 },
    { ...days(21, 0, 4), factor: 0 },
    { ...days(22, 0, 0), factor: 3 },
    { ...days(23, 5, 5), quantity: 30 },
  ];
  const { rows } = demandForecast({ history: [["Date", "Item", "Quantity"], ...lines], events });
  expect(rows[0].units.slice(0, 5)).toEqual(near([100, 0, 140, 130, 100]));
});
