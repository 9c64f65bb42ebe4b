import { serialOf } from "../../src/demand/calendar";
import { HOLIDAYS } from "../../src/demand/holidays";
import { draws, historyOf, series, total } from "../support/demand";
import { dayOf, forecastOf, near, weeks } from "../support/events";
import { expectNear } from "../support/functions";

const PAST = [6, 15, 23, 31];
const flat = (length = 40) => series(length, () => 70);
const lifted = (lift, at = PAST, length = 40) => series(length, (week) => 70 * (at.includes(week) ? lift : 1));
const linesAt = (at, more = {}) => at.map((week) => ({ event: "feature", ...weeks(week), ...more }));
const firstOf = async (...given) => (await forecastOf(...given))[0];

describe("a learnt effect", () => {
  test.each([3, 60, 0.4])("of %p is taken out of the past and put into the future", async (lift) => {
    const { units, note } = await firstOf([lifted(lift)], linesAt([...PAST, 42]));
    expect([[units[1], units[2] / lift, units[3]], note]).toEqual([near([70, 70, 70], 1), ""]);
  });

  test("is none for an event that did nothing", async () => {
    const learnt = [];
    for (let seed = 1; seed <= 40; seed++) {
      const { lumpy } = draws(seed);
      const { units } = await firstOf(
        series(5, () => series(40, () => lumpy(30, 10))),
        linesAt([...PAST, 41]),
      );
      learnt.push(units[1] / units[0] - 1);
    }
    expect(learnt.filter((change) => Math.abs(change) > 0.02).length).toBeLessThan(8);
    expect(Math.max(...learnt.map(Math.abs))).toBeLessThan(0.25);
  });

  test.each([1, 2])("of %i is found in a catalogue of rare and lumpy sales", async (lift) => {
    const { lumpy, uniform } = draws(8);
    const lines = [];
    const rows = series(600, (row) =>
      series(40, (week) => {
        const isOn = uniform() < 0.15;
        if (isOn) lines.push({ event: "feature", item: `I${row}`, ...weeks(week) });
        return (isOn ? lift : 1) * lumpy(2 + (row % 30), 0.1);
      }),
    );
    const [without, featured] = [await forecastOf(rows, lines), await forecastOf(rows, [...lines, ...linesAt([40])])];
    const ratios = featured.map(({ units }, row) => units[0] / without[row].units[0]).filter(Number.isFinite);
    for (const ratio of [Math.min(...ratios), Math.max(...ratios)]) expectNear(ratio, lift, lift === 1 ? 0.001 : 0.15);
  });

  test("grows with the size, also past the sizes that were seen, where it says so", async () => {
    const sizes = { 6: 0.1, 15: 0.2, 23: 0.3, 31: 0.2, 40: 0.1, 41: 0.3, 42: 0.6 };
    const lines = Object.entries(sizes).map(([week, size]) => ({ event: "off", ...weeks(Number(week)), size }));
    const { units, note } = await firstOf([series(40, (week) => 100 * Math.exp(4 * (sizes[week] ?? 0)))], lines);
    expect(units.slice(0, 4)).toEqual(
      near([100 * Math.exp(0.4), 100 * Math.exp(1.2), 100 + 200 * Math.expm1(1.2), 100], 0),
    );
    expect(note).toMatch(/^Larger than before: "off" has a size of 0.6, and the largest so far was 0.3/);
  });

  test("follows sizes whose effect is no straight line through 0", async () => {
    const sizeAt = (week) => (week % 4 ? 0 : week % 8 ? 0.1 : 0.4);
    const lines = series(12, (step) => ({ event: "off", ...weeks(4 * step), size: sizeAt(4 * step) }));
    const { units } = await firstOf([series(40, (week) => ({ 0: 50, 0.1: 100, 0.4: 150 })[sizeAt(week)])], lines);
    expect([units[0], units[4]]).toEqual(near([150, 100], 0));
  });

  test("is each row's own where that is sure, and the others' for a row that has not had it", async () => {
    const lines = [...["I0", "I1"].flatMap((item) => linesAt(PAST, { item })), ...linesAt([40])];
    const [twice, eightfold, untried] = await forecastOf([lifted(2), lifted(8), flat()], lines);
    [twice, eightfold, untried].forEach(({ units }, row) => expectNear(units[0], [140, 560, 280][row], 0.02));
  });

  test("shows across slow sellers, none of which could show it alone", async () => {
    const { poisson } = draws(3);
    const rows = series(200, () => series(40, (week) => poisson(PAST.includes(week) ? 1.5 : 0.6)));
    const forecasts = await forecastOf(rows, linesAt([...PAST, 41]));
    const [before, during] = [0, 1].map((week) => total(forecasts.map(({ units }) => units[week])));
    expectNear(before, 120, 0.1);
    expectNear(during, 300, 0.1);
  });

  test("is parted from that of an event which overlaps it, and both multiply", async () => {
    const coupons = [6, 11, 23, 35];
    const history = lifted(3).map((units, week) => units * (coupons.includes(week) ? 2 : 1));
    const lines = [...linesAt([...PAST, 40, 42]), ...linesAt([...coupons, 41, 42], { event: "coupon" })];
    const { units } = await firstOf([history], lines);
    [210, 140, 420, 70].forEach((expected, week) => expectNear(units[week], expected, 0.01));
  });

  test("is learnt from parts of weeks, and given to parts of weeks", async () => {
    const lines = [
      ...PAST.map((week) => ({ event: "feature", from: dayOf(week, 4), to: dayOf(week, 5) })),
      { event: "feature", from: dayOf(40, 6), to: dayOf(41, 2) },
    ];
    // Two days at four times their 10.
    expect((await firstOf([lifted(13 / 7)], lines)).units.slice(0, 3)).toEqual(near([100, 160, 70], 1));
  });

  test("counts the days of a month", async () => {
    const march = (year) => ({ event: "fair", from: serialOf(year, 3, 1), to: serialOf(year, 3, 10) });
    const history = historyOf([series(20, (month) => (month % 12 === 2 ? 310 + 200 : 310))], {}, "month");
    const coming = { event: "fair", from: serialOf(2021, 9, 26), to: serialOf(2021, 10, 31) };
    const { units } = await firstOf(history, [march(2020), march(2021), coming], { settings: { horizonDays: 91 } });
    expect(units).toEqual(near([310 + (310 * 2 * 5) / 30, 930, 310], 0));
  });

  test("is not confused with the weekday that it falls on", async () => {
    const days = [19, 40, 61, 75];
    const history = historyOf([series(84, (day) => (day % 7 === 5 ? 40 : 10) * (days.includes(day) ? 2 : 1))], {}, 1);
    const { units } = await firstOf(
      history,
      [...days, 86, 89].map((day) => ({ event: "demo", from: dayOf(0, day) })),
    );
    [10, 10, 20, 10, 10, 80].forEach((expected, day) => expectNear(units[day], expected, 0.02));
  });

  test("is not confused with the season that it falls in", async () => {
    const seasonAt = (week) => 100 + 70 * Math.sin((2 * Math.PI * week) / 52);
    const at = [8, 18, 60, 70];
    const history = series(104, (week) => seasonAt(week) * (at.includes(week) ? 2 : 1));
    const [{ units }, plain] = [await firstOf([history], linesAt([...at, 105])), await firstOf([history], linesAt(at))];
    expectNear(units[1] / plain.units[1], 2, 0.12);
  });

  test("is not hidden by a freak order in an ordinary week", async () => {
    const history = lifted(2).map((units, week) => (week === 17 ? 5000 : units));
    const { units, note } = await firstOf([history], linesAt([...PAST, 40]));
    expect([units[0], note]).toEqual([expect.closeTo(140, 0), expect.stringMatching(/^Freak order: 5,000/)]);
  });

  test("has its own uncertainty, which ordinary weeks do not get", async () => {
    const lifts = { 6: 2, 15: 5, 23: 2.5, 31: 4 };
    const history = series(40, (week) => 70 * (lifts[week] ?? 1));
    const [mean, high] = [
      await firstOf([history], linesAt([...PAST, 41])),
      await firstOf([history], linesAt([...PAST, 41]), { output: 0.9 }),
    ];
    expect(high.units[0]).toBeLessThanOrEqual(72);
    expectNear(mean.units[1], 70 * 3.375, 0.05);
    expect(high.units[1]).toBeGreaterThan(1.3 * mean.units[1]);
  });

  test("is learnt from a past event that had the planner's factor", async () => {
    const { units } = await firstOf([lifted(3)], [...linesAt(PAST, { factor: 3 }), ...linesAt([40])]);
    expect(units.slice(0, 2)).toEqual(near([210, 70], 1));
  });

  test("counts once where a line is repeated, in any case and with any spaces", async () => {
    const lines = [
      ...linesAt(PAST, { event: "Black Friday" }),
      ...linesAt([40], { event: " blackfriday " }),
      ...linesAt([40], { event: "BLACK  FRIDAY", item: "I0" }),
    ];
    expect(await firstOf([lifted(3)], lines)).toMatchObject({ units: near([210, ...flat(7)], 1), note: "" });
  });

  test("with no past gets a note on the rows that it is for, unless it has a factor", async () => {
    const [named, other] = await forecastOf([flat(), flat()], linesAt([41], { item: "I0" }));
    expect(named).toMatchObject({
      units: near(flat(8)),
      note: expect.stringMatching(/"feature", with no past.*Give a factor/),
    });
    expect(other.note).toBe("");
    expect((await firstOf([flat()], [...linesAt([41]), ...linesAt([41], { factor: 2 })])).note).toBe("");
  });
});

describe("the planner's own figures", () => {
  test("factors multiply, but an item's own takes the place of the catalogue's of that name", async () => {
    const lines = [
      { event: "sale", ...weeks(40, 2), factor: 2 },
      { event: "sale", item: "I1", ...weeks(40), factor: 3 },
      { event: "advert", ...weeks(41, 2), factor: 1.5 },
      { event: "closed", from: dayOf(43), to: dayOf(43, 2), factor: 0 },
    ];
    const forecasts = await forecastOf([flat(), flat()], lines);
    expect(forecasts.map(({ units }) => units.slice(0, 5))).toEqual([
      near([140, 210, 105, 40, 70]),
      near([210, 210, 105, 40, 70]),
    ]);
  });

  test("a past factor is divided out, and a past closing is no sign of a stop", async () => {
    const history = lifted(4, [30]).fill(0, 33);
    const lines = [...linesAt([30], { factor: 4 }), { event: "closed", ...weeks(33, 7), factor: 0 }];
    expect(await firstOf([history], lines)).toMatchObject({ units: near(flat(8)), note: "" });
  });

  test("sales that went on through a closing are not multiplied up, and get a note", async () => {
    const { units, note } = await firstOf(
      [flat()],
      [{ event: "closed", from: dayOf(38, 1), to: dayOf(38, 6), factor: 0 }],
    );
    expect([units[0], note]).toEqual([
      expect.closeTo(70, 1),
      expect.stringMatching(/^Check the event: "closed" has a factor of 0/),
    ]);
  });

  test("an own forecast that the sales have passed gets a note", async () => {
    const { units, note } = await firstOf([flat()], [{ event: "forecast", ...weeks(38, 3), quantity: 100 }]);
    expect([units.slice(0, 2), note]).toEqual([
      near([0, 70]),
      expect.stringMatching(/sold 40 more than your forecast/),
    ]);
  });

  test("a quantity is all the demand of its days, and extra units come on top", async () => {
    const lines = [
      { event: "contract", ...weeks(40, 2), quantity: 300 },
      { event: "sale", ...weeks(41, 3), factor: 2 },
      { event: "fair", from: dayOf(42), quantity: 100 },
      { event: "one-off order", from: dayOf(44, 3), extra: 500 },
    ];
    expect((await firstOf([flat()], lines)).units.slice(0, 6)).toEqual(near([150, 150, 220, 140, 570, 70]));
    const doubled = await firstOf([flat()], lines, { settings: { demandFactor: 2 } });
    expect(doubled.units.slice(0, 6)).toEqual(near([150, 150, 340, 280, 640, 140]));
  });

  test.each([
    ["a whole week", { ...weeks(38), quantity: 70 }],
    ["one day of it", { from: dayOf(38, 2), quantity: 10 }],
    ["a one-off order", { from: dayOf(38, 2), extra: 210 }],
  ])("the history is corrected by %s", async (_, line) => {
    expect(await firstOf([lifted(4, [38])], [{ event: "correction", ...line }])).toMatchObject({
      units: near(flat(8)),
      note: "",
    });
  });

  test("an own forecast never corrects the sales, and what has sold counts towards it", async () => {
    const lines = [
      { event: "my forecast", ...weeks(30, 8), quantity: 5000 },
      { event: "my forecast", ...weeks(38, 4), quantity: 400 },
    ];
    expect((await firstOf([flat()], lines)).units.slice(0, 3)).toEqual(near([130, 130, 70]));
  });

  test("a row that has never sold can be given a forecast", async () => {
    const [, launched] = await forecastOf(
      [flat(), series(40, () => 0)],
      [{ event: "launch", item: "I1", ...weeks(41), quantity: 90 }],
    );
    expect(launched.units.slice(0, 3)).toEqual([0, 90, 0]);
  });
});

describe("a stock-out", () => {
  const soldOut = (at) => at.map((week) => ({ event: "Out of stock", item: "I0", ...weeks(week) }));

  test("with no sales is no fall, however long", async () => {
    const { units, note } = await firstOf([flat().fill(0, 30)], soldOut(series(10, (week) => 30 + week)));
    expect([units, note]).toEqual([near(flat(8)), expect.stringMatching(/^Long out of stock: .* until 10 weeks ago/)]);
  });

  test("in the best weeks gives back the mean that leaving them out loses", async () => {
    const { normal } = draws(4);
    const demand = series(300, () => normal(100, 30));
    const at = [...demand.keys()].filter((week) => demand[week] >= 105);
    const sales = demand.map((units) => Math.min(105, units));
    const mean = total(demand) / demand.length;
    expectNear((await firstOf([sales], soldOut(at))).units[0], mean, 0.04);
    expect((await firstOf([sales])).units[0]).toBeLessThan(0.93 * mean);
  });

  test("of some days loses no more than those days sell", async () => {
    const lines = series(20, (week) => ({ event: "stock-out", from: dayOf(20 + week, 6) }));
    const { units } = await firstOf([flat().fill(42, 20)], lines);
    // The fall is real: six days sold 42.
    expect(units[0]).toBeGreaterThan(42);
    expect(units[0]).toBeLessThan(53);
  });

  test("in a promotion does not lower what is learnt of it", async () => {
    const history = lifted(3).map((units, week) => (week === 15 ? 20 : week === 23 ? 120 : units));
    const { units } = await firstOf([history], [...linesAt([...PAST, 40]), ...soldOut([15, 23])]);
    expectNear(units[0], 210, 0.08);
  });
});

test.each([
  ["Easter", 2024, 3, 31],
  ["Easter", 2027, 3, 28],
  ["Orthodox Easter", 2024, 5, 5],
  ["Chinese New Year", 2025, 1, 29],
  ["Chinese New Year", 2027, 2, 6],
  ["Chinese New Year", 2030, 2, 3],
])("%s of %i is on %i-%i", (holiday, year, month, day) => {
  expect(HOLIDAYS[holiday](year)).toBe(serialOf(year, month, day));
});
