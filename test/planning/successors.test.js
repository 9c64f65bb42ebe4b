import { shipments } from "../../src/api";
import { historyOf, series } from "../support/demand";
import { dayOf, forecastOf, near, planOf, tableOf, weeks } from "../support/events";
import { expectNear } from "../support/functions";

const FULL = { leadTimeDays: 14, targetFillRate: 0.999 };
const flat = (units = 20) => series(40, () => units);
const itemsOf = (rows) => tableOf(rows, ["item"]);
const planned = (rows, items, more = {}) =>
  planOf(rows, more.lines, { settings: FULL, items: itemsOf(items), ...more.given });

test("a successor starts at its predecessor's rate, and uses up the old stock first", async () => {
  const items = [
    { item: "NEW", replaces: "I0", onHand: 5 },
    { item: "I0", onHand: 30, onOrder: 10, price: 3 },
    { item: "I1", onHand: 0, price: 1 },
    { item: "DEAD", onHand: 1 },
  ];
  expect(await planned([flat(), flat(10)], items)).toMatchObject([
    {
      item: "I0",
      reorderPoint: 0,
      orderUpToLevel: 0,
      orderNow: 0,
      forecast: 0,
      note: expect.stringMatching(/^Replaced: .*"NEW"\.$/),
    },
    { item: "I1", orderNow: 30, note: "" },
    {
      item: "NEW",
      orderUpToLevel: 60,
      orderNow: 15,
      abcClass: "A",
      note: expect.stringMatching(/30 units on hand and 10 on order.*no price/),
    },
    { item: "DEAD", orderNow: "" },
  ]);
});

test("the old item's open orders and backorders count too", async () => {
  const given = {
    orders: [
      ["item", "quantity", "due"],
      ["I0", 50, dayOf(40)],
    ],
  };
  const [old, successor] = await planned(
    [flat()],
    [
      { item: "I0", onHand: -4 },
      { item: "NEW", replaces: "I0" },
    ],
    { given },
  );
  expect([old.orderNow, successor.orderNow]).toEqual([0, 14]);
});

test.each([
  ["a clean change", flat().fill(0, 35), flat().fill(0, 0, 35)],
  ["weeks in which both sold", flat().fill(12, 33).fill(0, 37), flat().fill(8, 0, 37).fill(0, 0, 33)],
  ["a gap between them", flat().fill(0, 28), flat().fill(0, 0, 38)],
  ["an old item that ran out", flat().fill(0, 28), flat(0)],
])("both histories are one after %s", async (_, old, successor) => {
  const forecasts = await forecastOf(historyOf([old, successor], { replaces: ["", "I0"] }));
  expect(forecasts.map(({ units }) => units.slice(0, 2))).toEqual([[0, 0], near([20, 20])]);
});

test("a chain and a merger of items add up, from a column or from the events", async () => {
  const items = [
    ...["I0", "I1"].map((item) => ({ item, onHand: 7 })),
    { item: "C", replaces: "B" },
    { item: "B", replaces: "i0", onHand: 1 },
  ];
  const result = await planned([flat(), flat(10)], items, {
    lines: [{ event: "replaces", item: "C", from: dayOf(39), replaces: "I1" }],
  });
  expect(
    Object.fromEntries(result.map(({ item, orderUpToLevel, orderNow }) => [item, [orderUpToLevel, orderNow]])),
  ).toEqual({
    I0: [0, 0],
    I1: [0, 0],
    B: [0, 0],
    C: [90, 75],
  });
});

test("a successor learns from the old item's promotions, and does not stop with it", async () => {
  const lines = [
    ...[8, 20, 38].map((week) => ({ event: "sale", item: "I0", ...weeks(week) })),
    { event: "ends", item: "I0", from: dayOf(40), to: dayOf(900), factor: 0 },
    { event: "sale", item: "NEW", ...weeks(41) },
  ];
  const history = series(40, (week) => ([8, 20, 38].includes(week) ? 60 : 20));
  const [, { units }] = await forecastOf([history], lines, { items: itemsOf([{ item: "NEW", replaces: "I0" }]) });
  expect(units.slice(0, 3)).toEqual(near([20, 60, 20], 1));
});

test.each([
  [
    "a stock-out that is marked on the successor",
    flat().fill(5, 37),
    { event: "out of stock", item: "NEW", ...weeks(37, 3) },
  ],
  [
    "old stock that sold on after its end",
    flat(),
    { event: "ends", item: "I0", from: dayOf(37, 2), to: dayOf(900), factor: 0 },
  ],
])("a successor keeps the rate through %s", async (_, history, line) => {
  const [, { units }] = await forecastOf([history], [line], { items: itemsOf([{ item: "NEW", replaces: "I0" }]) });
  expectNear(units[0], 20, 0.02);
});

test("the old item's one-off order passes to its successor, and its other coming events are named", async () => {
  const lines = [
    { event: "order", item: "I0", ...weeks(40), extra: 500 },
    { event: "sale", item: "I0", ...weeks(41), factor: 3 },
  ];
  const [, { units, note }] = await forecastOf([flat()], lines, { items: itemsOf([{ item: "NEW", replaces: "I0" }]) });
  expect([units.slice(0, 2), note]).toEqual([
    near([520, 20]),
    expect.stringMatching(/Event left out: "sale" of "I0", which it replaces/),
  ]);
});

test("a new item gets a row at each of the old one's locations, and gives none of the old stock away", async () => {
  const history = historyOf([flat(), flat(10)], { location: ["North", "South"], onHand: [500, 0] });
  history[2][0] = "I0";
  const settings = { ...FULL, transshipCost: 0.01, price: 5 };
  const { lines } = shipments({ history, items: [{ item: "NEW", replaces: "I0", packSize: 4 }], settings });
  expect(lines.filter(({ quantity }) => quantity)).toMatchObject([
    { from: "Vendor", to: "South", item: "NEW", quantity: 32 },
  ]);
});

describe("a row that sells like another", () => {
  const seasonAt = (week) => 100 + 60 * Math.sin((2 * Math.PI * week) / 52);

  test("starts at that one's rate, and takes none of its demand or stock", async () => {
    const items = [
      { item: "I0", onHand: 10 },
      { item: "NEW", "Sells like": "I0", onHand: 0, demandFactor: 0.5 },
    ];
    expect(await planned([flat()], items)).toMatchObject([
      { orderNow: 50, note: "" },
      { item: "NEW", orderNow: 30, note: expect.stringMatching(/^Borrowed history: .*"I0"\.$/) },
    ]);
  });

  test.each([
    [
      "its own stock-out",
      flat(),
      flat().fill(0, 0, 34).fill(0, 37),
      { event: "out of stock", item: "I1", ...weeks(37, 3) },
    ],
    [
      "its own promotion",
      flat(),
      flat().fill(0, 0, 34).fill(60, 37),
      { event: "sale", item: "I1", ...weeks(37, 3), factor: 3 },
    ],
    [
      "the other's stock-out",
      flat().fill(0, 37),
      flat().fill(0, 0, 34),
      { event: "out of stock", item: "I0", ...weeks(37, 3) },
    ],
  ])("does not take its size from %s", async (_, model, own, line) => {
    const [, { units }] = await forecastOf(historyOf([model, own], { sellsLike: ["", "I0"] }), [line]);
    expectNear(units[0], 20, 0.01);
  });

  test("keeps that one's season, at the size of its own sales", async () => {
    const rows = [series(110, seasonAt), series(110, (week) => (week < 100 ? 0 : seasonAt(week) / 4))];
    const [model, follower] = await forecastOf(historyOf(rows, { sellsLike: ["", "I0"] }));
    for (const week of [0, 7]) expectNear(follower.units[week], model.units[week] / 4, 0.1);
  });
});

describe("a claim that is wrong fails alone", () => {
  test("a circle", async () => {
    const result = await planOf([flat(), flat(10), flat(5), flat(1)], undefined, {
      settings: FULL,
      columns: { replaces: ["I1", "I2", "I0", "I3"] },
    });
    expect(result.map(({ orderUpToLevel, note }) => [orderUpToLevel, /circle/.test(note)])).toEqual([
      [60, true],
      [30, true],
      [15, true],
      [3, true],
    ]);
  });

  test.each([
    [
      [
        { item: "A", replaces: "B" },
        { item: "B", replaces: "A" },
      ],
      /cannot replace .*circle/,
    ],
    [
      [
        { item: "A", sellsLike: "B" },
        { item: "B", sellsLike: "A" },
      ],
      /cannot sell like .*circle/,
    ],
    [[{ item: "A", replaces: "X9" }], /"A" cannot replace "X9": the history has no "X9"/],
    [
      [
        { item: "A", replaces: "I0" },
        { item: "B", replaces: "I0" },
      ],
      /another item replaces it too/,
    ],
  ])("%j", async (items, reason) => {
    const [standing, ...failed] = await planned([flat()], items);
    expect(standing.orderUpToLevel).toBe(60);
    expect(failed.map(({ orderUpToLevel, note }) => [orderUpToLevel, note])).toEqual(
      items.map(() => ["", expect.stringMatching(reason)]),
    );
  });

  test("an old item whose stock cannot be read", async () => {
    const [, successor] = await planned(
      [flat()],
      [
        { item: "I0", onHand: "lots" },
        { item: "NEW", replaces: "I0", onHand: 0 },
      ],
    );
    expect(successor).toMatchObject({
      orderUpToLevel: 60,
      note: expect.stringMatching(/stock of "I0", which cannot be read/),
    });
  });
});
