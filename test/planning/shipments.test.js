import fc from "fast-check";
import { shipments } from "../../src/api";
import { ask, draws, series, total, USUAL } from "../support/demand";
import { call } from "../support/functions";
import { forAll } from "../support/problems";

const WEEKS = 20;
/** With 10 sold every week, this needs 30 on hand and on order. */
const FULL = { leadTimeDays: 14, targetFillRate: 0.999 };

/** Each row has `sales`, and any columns. */
function historyOf(rows) {
  const names = [...new Set(rows.flatMap(Object.keys))].filter((name) => name !== "sales");
  return [
    [...names, ...series(WEEKS, (week) => 46027 + 7 * week)],
    ...rows.map((row) => [...names.map((name) => row[name] ?? ""), ...(row.sales ?? series(WEEKS, () => 10))]),
  ];
}

const at = (location, onHand, more) => ({ item: "A", location, onHand, ...more });
const ship = (rows, settings, more) => ask("VMI_SHIPMENTS", historyOf(rows), { ...FULL, ...settings }, more);
const brief = (lines) =>
  lines.map(({ from, to, item, quantity, load }) => [from, to, item, quantity, load].join(" ").trim());
const noisy = (seed, mean) => {
  const { poisson } = draws(seed);
  return series(WEEKS, () => poisson(mean));
};

test("short stock goes where it will sell, and a cut line says by how much", async () => {
  // North will have sold out anyway. Of South's order, only what a bad week would take is needed.
  const rows = [at("North", 20), at("South", 33, { sales: noisy(1, 10) })];
  const [, { orderNow }] = await ask("VMI_PLAN", historyOf(rows), FULL);
  const lines = await ship(rows, { vendorStock: 10, price: 3 });
  expect(brief(lines)).toEqual(["Vendor North A 10 1", "Vendor South A 0"]);
  expect(lines.map(({ value, note }) => [value, note])).toEqual([
    [30, ""],
    [0, expect.stringMatching(`^Cut: by ${orderNow}, from ${orderNow}, since the vendor has only 10`)],
  ]);
});

test("equally sure sales are shared evenly, and what is lost is the sales at risk", () => {
  const history = historyOf([at("North", 20), at("South", 20)]);
  const { lines, salesAtRisk } = shipments({ history, settings: { ...FULL, vendorStock: 8, price: 2 } });
  expect(lines.map(({ quantity }) => quantity)).toEqual([4, 4]);
  expect(salesAtRisk).toBeCloseTo(24, 0);
});

test("a vendorStock of 0 is none, a blank is no limit, and one row can give it for all", async () => {
  const rows = ["A", "B", "C"].flatMap((item) => [at("North", 20, { item }), at("South", 20, { item })]);
  [rows[0].vendorStock, rows[5].vendorStock] = [0, 12];
  const sent = (await ship(rows)).map(({ item, quantity }) => item + quantity).sort();
  expect(sent).toEqual(["A0", "A0", "B10", "B10", "C6", "C6"]);
});

test("a transfer saves what the vendor's delivery is too late for, if that pays", async () => {
  // North has nothing for two weeks. A transfer that takes one saves the other.
  const rows = [at("North", 0), at("South", 80)];
  const settings = { price: 5, transferDays: "1 week" };
  const lines = await ship(rows, { ...settings, transshipCost: 1 });
  expect(brief(lines)).toEqual([expect.stringMatching(/^Vendor North A/), "South North A 10"]);
  expect(lines[1].note).toMatch(
    /saves sales of about 10 units, puts under 0.1 units at risk, and gains (40|39\.\d+) after/,
  );
  expect(await ship(rows, { ...settings, transshipCost: 6 })).toHaveLength(1);
  expect(await ship(rows, { ...settings, transshipCost: 6, lostSaleCost: 7 })).toHaveLength(2);
  expect((await ship(rows, settings))[0].note).toMatch(/^No transfers: they need a transshipCost/);
});

test("an order is split over loads, which are evened out before anything is added", async () => {
  const rows = [at("North", 20), at("North", 25, { item: "B" })];
  const lines = await ship(rows, { unitLoad: 2, loadCapacity: 24, minLoad: 12 });
  const units = (load) => total(lines.filter((line) => line.load === load).map(({ quantity }) => quantity));
  expect([units(1), units(2)]).toEqual([9, 6]);
});

test("a light load that cannot wait is topped up with what will sell soonest", async () => {
  const rows = [at("North", 20), at("North", 32, { item: "B" }), at("North", 90, { item: "C" })];
  const lines = await ship(rows, { price: 5, unitLoad: "price", minLoad: 80 });
  expect(brief(lines)).toEqual(["Vendor North A 14 1", "Vendor North B 2 1"]);
  expect(lines[1].note).toMatch(/^Topped up: by 2/);
  const [alone] = await ship(rows.slice(0, 1), { minLoad: 80, vendorStock: 20 });
  expect(alone).toMatchObject({ quantity: 10, note: expect.stringMatching(/^Light load/) });
});

test("a light load that can wait is held back, and its stock goes to a location that was cut", async () => {
  const rows = [at("North", 35, { sales: noisy(1, 10), minLoad: 100 }), at("South", 40, { sales: noisy(2, 10) })];
  const [north, south] = (await ask("VMI_PLAN", historyOf(rows), FULL)).map(({ orderNow }) => orderNow);
  expect(Math.min(north, south)).toBeGreaterThan(0);
  expect(await ship(rows, { vendorStock: south })).toMatchObject([
    { to: "North", quantity: 0, load: "", note: expect.stringMatching(`^Held back: ${north} can wait`) },
    { to: "South", quantity: south, note: "" },
  ]);
});

test.each([
  [{ packSize: 50, loadCapacity: 40 }, /One pack is larger than a load.* 50, and loadCapacity is 40/],
  [{ minLoad: 50, loadCapacity: 40 }, /minLoad \(50\) is above loadCapacity \(40\)/],
  [{ unitLoad: "heavy" }, /unitLoad.*"heavy"/],
  [{ vendorStock: -1 }, /vendorStock \(-1\)/],
  [{ location: "" }, /Unknown location/],
  [{ location: "vendor" }, /cannot be a location/],
  [{ onHand: "" }, /onHand is empty/],
  [{ sales: series(WEEKS, () => 5000), loadCapacity: 1 }, /would need [\d,]+ loads/],
])("%j gets a clear message, and the other lines stand", async (fault, message) => {
  const rows = [at("North", 20), at("South", 20, { item: "B", ...fault })];
  const lines = await ship(rows);
  expect(lines.find(({ item }) => item === "A")).toMatchObject({ quantity: 10, note: "" });
  expect(lines.find(({ item }) => item === "B")).toMatchObject({ quantity: "", note: expect.stringMatching(message) });
  expect((await ask("VMI_PLAN", historyOf(rows), FULL))[1].orderUpToLevel).toBeGreaterThan(0);
});

test("two vendor stocks for one item, and a location that only items has, are told of", async () => {
  const history = historyOf([at("North", 20), at("South", 20), at("North", 20, { item: "B" })]);
  const items = [
    ["item", "location", "Vendor stock"],
    ["A", "North", 5],
    ["A", "South", 7],
    ["B", "North", 99],
    ["B", "Nort", 99],
  ];
  const lines = await ask("VMI_SHIPMENTS", history, FULL, { items });
  const differs = expect.stringMatching(
    /^vendorStock differs between the rows of "A": 5 and 7.*order of 10 is not shipped/,
  );
  expect(lines.map(({ to, quantity, note }) => [to, quantity, note])).toEqual([
    ["Nort", "", expect.stringMatching(/^Unknown location: items has "Nort"/)],
    ["North", 10, ""],
    ["North", "", differs],
    ["South", "", differs],
  ]);
});

test("a row of items with no history, and a doubt about a giver, are told though the vendor ships nothing", async () => {
  const items = [
    ["item", "price"],
    ["A", 5],
    ["Z", 5],
  ];
  expect(await ship([at("North", 90)], {}, { items })).toMatchObject([
    { note: expect.stringMatching(/no history: "Z"/) },
  ]);
  const rows = [at("North", 0), at("South", 240, { sales: series(WEEKS, (week) => (week > 16 ? 10 : 0)) })];
  expect((await ship(rows, { transshipCost: 0 })).at(-1).note).toMatch(/^Transfer: .*At the giver: New/);
});

test("loads in two measures, and a call with no stock, are refused; outputs can be chosen", async () => {
  const [line] = await ship([at("North", 20, { "Unit load (kg)": 2 })], { "Load capacity (tonnes)": 3 });
  expect(line).toMatchObject({ quantity: "", note: expect.stringMatching(/^The units disagree/) });
  expect((await ship([{ item: "A" }])).message).toMatch(/^onHand is missing/);
  const history = historyOf([{ item: 7, onHand: 20 }]);
  expect(await call("VMI_SHIPMENTS", { history, settings: Object.entries(FULL), output: [["item", "to"]] })).toEqual([
    ["item", "to", "note"],
    [7, "Buyer", ""],
  ]);
});

const pick = (...values) => fc.constantFrom(...values);
const several = (count, arbitrary) => fc.array(arbitrary, { minLength: count, maxLength: count });

/** Three items at four locations. */
const anyRows = fc
  .record({
    items: several(3, fc.record({ vendorStock: pick("", 0, 15, 40, 150), unitLoad: pick(0.1, 1, 2.5) })),
    places: several(4, fc.record({ loadCapacity: pick("", 30, 70), minLoad: pick("", 12, 29) })),
    shelves: several(
      12,
      fc.record({
        seed: fc.nat(999),
        mean: pick(0.5, 4, 15),
        onHand: fc.integer({ min: -2, max: 70 }),
        onOrder: pick(0, 0, 6),
        packSize: pick(1, 4, 6),
        minOrderQuantity: pick(0, 0, 10),
        capacity: pick("", "", 60),
      }),
    ),
  })
  .map(({ items, places, shelves }) =>
    shelves.map(({ seed, mean, ...shelf }, index) => ({
      item: `I${index % 3}`,
      location: `L${index % 4}`,
      ...items[index % 3],
      ...places[index % 4],
      ...shelf,
      sales: noisy(seed, mean),
    })),
  );
const unitsOf = (lines, wanted) =>
  total(
    lines
      .filter((line) => Object.entries(wanted).every(([key, value]) => line[key] === value))
      .map(({ quantity }) => quantity),
  );
const TRANSFERS = { ...USUAL, transshipCost: 0.2, transferDays: 2 };

test("units are conserved, every limit holds, and every change to an order has its reason", async () => {
  const seen = new Set();
  await forAll([anyRows], 150, async (rows) => {
    const [plans, lines] = await Promise.all(
      ["VMI_PLAN", "VMI_SHIPMENTS"].map((name) => ask(name, historyOf(rows), TRANSFERS)),
    );
    expect(lines.filter(({ quantity }) => !Number.isInteger(quantity) || quantity < 0)).toEqual([]);
    rows.forEach(({ item, location, onHand, onOrder, packSize, minOrderQuantity, capacity, vendorStock }, index) => {
      const own = lines.filter((line) => line.item === item && line.to === location && line.from === "Vendor");
      const [sent, received, given] = [
        unitsOf(own, {}),
        unitsOf(lines, { item, to: location }),
        unitsOf(lines, { item, from: location }),
      ];
      const told = (pattern) => Number(pattern.exec(own[0]?.note)?.[1] ?? 0);
      expect(sent).toBe(
        plans[index].orderNow - told(/Cut: by (\d+)/) - told(/Held back: (\d+)/) + told(/Topped up: by (\d+)/),
      );
      expect(own.filter(({ quantity }) => quantity % packSize)).toEqual([]);
      expect(sent === 0 || sent >= minOrderQuantity).toBe(true);
      expect(received === 0 || onHand + onOrder + received <= (capacity || Infinity)).toBe(true);
      expect(given).toBeLessThanOrEqual(received ? 0 : Math.max(0, onHand));
      expect(unitsOf(lines, { item, from: "Vendor" })).toBeLessThanOrEqual(vendorStock === "" ? Infinity : vendorStock);
    });
    for (const { to, load, note } of lines) {
      seen.add(note.split(":")[0]);
      if (load === "") continue;
      const { loadCapacity, minLoad } = rows.find(({ location }) => location === to);
      const weight = total(rows.slice(0, 3).map(({ item, unitLoad }) => unitLoad * unitsOf(lines, { item, to, load })));
      expect(weight).toBeLessThanOrEqual((loadCapacity || Infinity) + 1e-6);
      expect(weight < minLoad - 1e-6).toBe(note.startsWith("Light load"));
    }
  });
  expect([...seen]).toEqual(
    expect.arrayContaining(["Cut", "Held back", "Topped up", "Light load", "Split", "Transfer"]),
  );
});

test("with no limits the lines are the plan's orders, even if transfers are allowed at a prohibitive cost", () =>
  forAll([anyRows, pick({}, { transshipCost: 1.01 })], 30, async (limited, transfers) => {
    const history = historyOf(limited.map((row) => ({ ...row, vendorStock: "", loadCapacity: "", minLoad: "" })));
    const due = (await ask("VMI_PLAN", history)).filter(({ orderNow }) => orderNow);
    expect(brief(await ask("VMI_SHIPMENTS", history, { ...USUAL, ...transfers })).sort()).toEqual(
      due.map(({ location, item, orderNow }) => `Vendor ${location} ${item} ${orderNow} 1`).sort(),
    );
  }));

test("the order of the rows changes nothing", () =>
  forAll(
    [anyRows.chain((rows) => fc.tuple(fc.constant(rows), fc.shuffledSubarray(rows, { minLength: 12 })))],
    30,
    async (orders) => {
      const [first, second] = await Promise.all(orders.map((rows) => ask("VMI_SHIPMENTS", historyOf(rows), TRANSFERS)));
      expect(second).toEqual(first);
    },
  ));
