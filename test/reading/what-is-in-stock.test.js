import { runNow } from "../../src/common/task";
import { serialOf } from "../../src/demand/calendar";
import { readPlan } from "../../src/reading/plan-reader";
import { levelsLayout } from "../../src/reports/plan/levels-sheet";
import { orderLayout } from "../../src/reports/plan/order-sheet";
import { planView } from "../../src/studies/plan/plan-view";
import { orderSentence } from "../../src/reports/plan/sentences";
import { planBacktest, shipments } from "../../src/api";
import { accountOf, baseLines, maxesOf, ordersOf, planOf, saidOf, SETTINGS } from "../support/exports";
import { tableOf } from "../support/layouts";

/** A stock table in which A1 has these columns, and B2 has none of anything. */
const stockOf = (columns) => [
  ["Item", ...Object.keys(columns)],
  ["A1", ...Object.values(columns)],
  ["B2", ...Object.keys(columns).map(() => 0)],
];
const STORES = [...baseLines(["Store"], () => ["North"]), ...baseLines(["Store"], () => ["South"]).slice(1)];

/** As the pane and the command line have it. */
function viewOf(sales, items, settings = {}) {
  const [request, clock] = [
    { sales: { cells: sales, formats: [] }, items: { cells: items, formats: [] } },
    serialOf(2026, 4, 27),
  ];
  return runNow(
    planView(runNow(readPlan({ ...request, clock, settings: Object.entries({ ...SETTINGS, ...settings }) }))),
  );
}

test.each([
  ["base", "alloc-a", [55, 0]],
  ["base", "alloc-b", [60, 0]],
  ["base", "onorder-a", [0, 0]],
  ["base", "onorder-c", [0, 0]],
  ["base", "bins-a", [50, 25]],
  ["base", "bins-b", [50, 25]],
  ["base", "erpnext-stock", [0, 0]],
  ["de", "de-stock", [60, 30]],
  ["zeros-sales", "zeros-stock", [60, 30]],
  ["odoo-sales", "stock0", [60, 30]],
])("%s with %s orders %j", (sales, stock, orders) => {
  expect(ordersOf(sales, stock)).toEqual(orders);
});

test("limits and lead times count, in the stock table or on the lines", () => {
  const limits = { minOrderQuantity: 100, packSize: 24 };
  expect(ordersOf("base", "size")).toEqual(ordersOf("base", "stock0", limits));
  expect(ordersOf("base", "size")[1]).toBe(120);
  expect(maxesOf("line-inputs-b")).toEqual(maxesOf("base", undefined, limits));
  expect(planOf("pack")[0]).toMatchObject({ orderUpToLevel: 132, orderNow: 132 });
});

test("on the lines the latest stock counts, and the stock table's comes before it", () => {
  const lines = baseLines(["On hand"], (_, index) => [100 - index]).toSorted((first, second) =>
    second[0].localeCompare(first[0]),
  );
  expect(planOf(lines)[0]).toMatchObject({ orderNow: 60 - 38, note: expect.stringMatching(/the latest/) });
  expect(ordersOf(lines, "stock0")).toEqual([60, 30]);
});

describe("a stock table's other quantities", () => {
  test.each([
    [{ "On hand": 50, Reserved: 20 }, 30],
    [{ "On hand": 50, Available: 35 }, 25],
    [{ "On hand": 50, Damaged: 5, Committed: 20 }, 35],
    [{ "On hand": 50, Committed: 50, "Back ordered": 7, Available: 0 }, 67],
    [{ "On hand": 50, "On sales order": 57, Backordered: 7 }, 67],
    [{ "On hand": 20, Allocated: 10, "On order": 30, Available: 40 }, 20],
    [{ Available: 35, Committed: 20 }, 25],
    [{ Unrestricted: 35, Blocked: 20 }, 25],
    [{ "On hand": 50, "Stock value": 900, "Safety stock": 4, "Sold last year": 800, Weight: 2 }, 10],
    [{ "On hand": 50, Allocated: -20 }, 30],
    [{ "On hand": 50, "Ordered by customers": 20 }, 30],
    [{ "On hand": 50, "Sold not shipped": 20 }, 30],
    [{ "On hand": 30, "Supplier backorder": 20 }, 10],
    [{ Bestand: 50, Reserviert: 20, Bestellt: 5 }, 25],
    [{ "Stock physique": 50, Réservé: 20, "En commande": 5 }, 25],
    [{ Existencias: 50, Reservado: 20, "En pedido": 5 }, 25],
  ])("%j orders %d", (columns, order) => {
    expect(planOf("base", stockOf(columns))[0]).toMatchObject({ orderNow: order, note: "" });
  });

  test.each(["Consignment qty", "Earmarked", "In transit", "Awaiting delivery"])(
    "%s is asked about, and a formula notes it",
    (heading) => {
      const stock = stockOf({ "On hand": 30, "On order": 10, [heading]: 15 });
      expect(planOf("base", stock)[0]).toMatchObject({
        orderNow: 20,
        note: expect.stringContaining(`treat Stock column: ${heading}`),
      });
      expect(() => viewOf(baseLines(), stock)).toThrow(`"${heading}" (1 line, 15 units)`);
      const orderWith = (answer) => ordersOf("base", stock, { [`treat Stock column: ${heading}`]: answer })[0];
      expect(["on hand", "on order", "allocated", "ignore"].map(orderWith)).toEqual([5, 5, 35, 20]);
    },
  );

  test("any of them can be named or switched off", () => {
    const stock = [
      ["Ding", "Da", "Weg"],
      ["A1", 50, 20],
      ["B2", 30, 1],
    ];
    expect(() => planOf("base", stock)).toThrow(/itemsOnHandColumn/);
    expect(ordersOf("base", stock, { onHandColumn: "Da", itemsAllocatedColumn: "Weg" })).toEqual([30, 1]);
    expect(ordersOf("base", "onorder-c", { onOrderColumn: "none" })).toEqual([50, 0]);
    expect(ordersOf("base", "alloc-a", { allocatedColumn: "none", availableColumn: "none" })).toEqual([0, 0]);
  });

  test("the order list shows what is on hand, and what of it is allocated", () => {
    const view = viewOf(baseLines(), stockOf({ "On hand": 100, Allocated: 95 }));
    const line = tableOf(orderLayout({ view, letterhead: { currency: "" } })).find(({ Item }) => Item === "A1");
    expect(line).toMatchObject({ Order: 55, "On hand": 100, Allocated: 95 });
  });
});

describe("unitCost", () => {
  const lines = baseLines(["Price"], () => [10]);
  const stock = [
    ["Item", "On hand", "Unit cost"],
    ["A1", 0, 4],
    ["B2", 0, 4],
  ];
  const input = (items) => ({ history: lines, items, settings: SETTINGS });

  test("values the stock and the orders, and price stands in for it", () => {
    const [costed, priced] = [stock, stock.map((row) => row.slice(0, 2))];
    expect(planOf(lines, costed)[0].expectedStockValue).toBeCloseTo(0.4 * planOf(lines, priced)[0].expectedStockValue);
    expect(planBacktest(input(costed)).lines[0].stockValue).toBeCloseTo(
      0.4 * planBacktest(input(priced)).lines[0].stockValue,
    );
    expect(shipments(input(costed)).lines.map(({ value }) => value)).toEqual([240, 120]);
    expect(orderSentence(viewOf(lines, costed))).toMatch(/stock worth 360/);
  });

  test("it is what a budget buys and what holding costs", () => {
    const planWith = (price, unitCost, more) =>
      maxesOf("base", undefined, { targetFillRate: 0, price, unitCost, ...more });
    expect(planWith(10, 4, { stockBudget: 30 })).toEqual(planWith(4, 0, { stockBudget: 30 }));
    const lots = { targetFillRate: 0.95, buyerOrderCost: 20 };
    expect(planWith(10, 4, lots)).toEqual(planWith(0, 4, lots));
    expect(planWith(10, 4, lots)).not.toEqual(planWith(10, 0, lots));
  });

  test("price still weights the sales", () => {
    const items = [
      ["Item", "Price", "Unit cost"],
      ["A1", 1, 100],
      ["B2", 100, 1],
    ];
    expect(planOf("base", items).map(({ abcClass }) => abcClass)).toEqual(["C", "A"]);
  });
});

describe("lots and warehouses", () => {
  test("what the lots repeat of the item counts once, and a lot that cannot be sold not at all", () => {
    const stock = [
      ["Item", "Lot", "Status", "On hand", "On order"],
      ["A1", "L1", "Available", 10, 20],
      ["A1", "L2", "Quarantine", 25, 20],
      ["B2", "L3", "Available", 30, 0],
    ];
    expect(planOf("base", stock)[0]).toMatchObject({
      orderNow: 30,
      note: expect.stringMatching(/"On order" is the same on each.*counts once.*25 units on hand are left out/),
    });
  });

  const lotsOf = (heading, ...cells) => [
    ["Item", "Lot", heading, "On hand"],
    ["A1", "L1", cells[0], 10],
    ["A1", "L2", cells[1], 25],
    ["B2", "L3", cells[0], 30],
  ];

  test.each([
    ["Blocked", "No", "Yes"],
    ["Blocked", 0, 1],
    ["On hold", "", "X"],
    ["Quality", "Released", "Rejected"],
    ["Bin", "A-01", "QUARANTINE"],
    ["Expiry date", "2027-01-31", "2026-03-01"],
  ])("%s: %j can be sold, and %j cannot", (...lots) => {
    expect(ordersOf("base", lotsOf(...lots))).toEqual([50, 0]);
  });

  test("any column can leave lots out, and an answer overrules what is known", () => {
    for (const name of ["Stock Lot: L2", "Lot: L2"])
      expect(ordersOf("base", lotsOf("Bin", "A", "B"), { [`treat ${name}`]: "skip" })[0]).toBe(50);
    expect(ordersOf("base", lotsOf("Blocked", "No", "Yes"), { "treat Stock Blocked: Yes": "count" })[0]).toBe(25);
    expect(
      ordersOf("base", stockOf({ "On hand": 30, "On PO": 20 }), { "treat Stock column: On PO": "allocated" })[0],
    ).toBe(50);
  });

  test("an item's own total counts once", () => {
    const header = ["Item", "Bin", "On hand"];
    expect(ordersOf("base", [header, ["A1", "X", 12], ["A1", "Y", 8], ["A1", "", 20], ["B2", "X", 30]])).toEqual([
      40, 0,
    ]);
    const repeated = [header, ["A1", "X", 20], ["A1", "Y", 20], ["B2", "X", 9], ["B2", "Y", 9]];
    expect(() => viewOf(baseLines(), repeated)).toThrow(/"On hand" is the same on each/);
    expect(
      ["once", "add"].map((answer) => ordersOf("base", repeated, { "treat Stock repeats: On hand": answer })[0]),
    ).toEqual([40, 20]);
  });

  test("equal figures add up where another item shows that they are each lot's own", () => {
    const lots = [
      ["Item", "Lot", "On hand", "On order"],
      ["A1", "L1", 5, 10],
      ["A1", "L2", 5, 10],
      ["B2", "L1", 3, 3],
      ["B2", "L2", 7, 7],
    ];
    expect(planOf("base", lots)).toMatchObject([{ orderNow: 30, note: "" }, { orderNow: 10 }]);
  });

  test("a further lot takes its item from above, and an earlier day's count is no stock", () => {
    expect(
      ordersOf("base", [
        ["Item", "Lot", "On hand"],
        ["A1", "L1", 12],
        ["", "L2", 8],
        ["B2", "L3", 30],
      ]),
    ).toEqual([40, 0]);
    const counts = [
      ["Item", "As of", "Lot", "On hand"],
      ["A1", "2026-04-19", "L1", 45],
      ["A1", "2026-04-26", "L2", 20],
      ["B2", "2026-04-26", "L3", 30],
    ];
    expect(ordersOf("base", counts)).toEqual([40, 0]);
  });

  test("a row per supplier works once it is known that the stock is the item's", () => {
    const stock = [
      ["Item", "Supplier", "On hand"],
      ["A1", "X", 20],
      ["A1", "Y", 20],
      ["B2", "X", 30],
    ];
    expect(
      [{}, { "treat Stock repeats: On hand": "once" }].map((settings) => ordersOf("base", stock, settings)[0]),
    ).toEqual([undefined, 40]);
  });

  test("stock of an earlier date is pointed out", () => {
    const noteOn = (day) => planOf("base", stockOf({ "On hand": 5, "As of date": day }))[0].note;
    expect([noteOn("2026-01-31"), noteOn("2026-04-26")]).toEqual([expect.stringMatching(/as of 2026-01-31/), ""]);
  });

  test("warehouses add up for sales without locations, unless one is left out", () => {
    const stock = [
      ["Item", "Warehouse", "On hand"],
      ["A1", "Main", 10],
      ["A1", "Returns", 25],
      ["B2", "Returns", 5],
    ];
    expect(planOf("base", stock)[0]).toMatchObject({
      orderNow: 25,
      note: expect.stringMatching(/"Main", "Returns" together/),
    });
    expect(ordersOf("base", stock, { "treat Stock location: Returns": "skip" })).toEqual([50, 30]);
  });

  test("a quantity is never copied across locations", () => {
    expect(planOf("twostores", "twostores-stock-a")).toMatchObject(
      new Array(4).fill({
        orderUpToLevel: expect.any(Number),
        orderNow: undefined,
        note: expect.stringMatching(/^Stock not known/),
      }),
    );
    expect(orderSentence(viewOf(STORES, stockOf({ "On hand": 70 }).slice(0, 2)))).toMatch(/no row's stock is known/);
  });
});

describe("the join", () => {
  const coded = (...codes) => [["Item", "On hand"], ...codes.map((code) => [code, 5])];

  test.each([
    ["a1", "b2"],
    ["A1 (Mug)", "B2 (Jug)"],
    ["Kitchen:A1", "Kitchen:B2"],
    ["A1: Mug", "B2 - Jug"],
  ])("%s and %s are joined, and that is said", (...codes) => {
    expect(planOf("base", coded(...codes))[0]).toMatchObject({
      orderNow: 55,
      note: expect.stringContaining(`"A1" in the sales is "${codes[0]}"`),
    });
  });

  test("a code that two could be is joined to neither", () => {
    expect(ordersOf("base", coded("A1 (red)", "A1 (blue)", "B2")).slice(0, 2)).toEqual([undefined, 25]);
  });

  test("the column that has the sales' codes joins, whatever its heading", () => {
    expect(
      ordersOf("base", [
        ["Item no", "Our ref", "On hand"],
        [1, "B2", 5],
        [2, "A1", 10],
      ]),
    ).toEqual([50, 25]);
  });

  test("one that mostly fails is an error, with an example from each side", () => {
    expect(() => planOf("base", coded("X-1", "X-2"))).toThrow(/The sales have "A1", and items has "X-1"/);
    expect(() =>
      planOf(STORES, [
        ["Item", "Store", "On hand"],
        ["A1", "01", 5],
        ["A1", "02", 5],
      ]),
    ).toThrow(/"North", and items has "01"/);
  });

  test("it is never said that nothing needs ordering while some stock is not known", () => {
    const stock = stockOf({ "On hand": 500 }).slice(0, 2);
    expect(orderSentence(viewOf(baseLines(), stock))).toBe(
      "No order is due for 1 row. The orders leave out 1 row whose stock or plan is not known.",
    );
    expect(ordersOf("base", stock, { "treat No stock row": "zero" })).toEqual([0, 30]);
  });

  test("a stock row with no sales is listed as itself", () => {
    expect(planOf("base", "first-stock").map(({ item, note }) => [item, note])).toEqual([
      ["A1", ""],
      ["B2", ""],
      ["C3", expect.stringMatching(/^No sales: .*300 units/)],
    ]);
    const view = viewOf(baseLines(), [...coded("A1", "B2", "C3"), ["D4", 0]]);
    expect(
      levelsLayout(view, [])
        .blocks[0].cells.map(([item, min]) => [item, min])
        .slice(1),
    ).toEqual([
      ["A1", 59],
      ["B2", 29],
      ["C3", ""],
    ]);
  });
});

test.each(["Min order value", "Minimum order amount ($)", "On order value", "Value on customer order"])(
  "the hint for %s does not change its meaning",
  (heading) => {
    expect(saidOf("base", stockOf({ "On hand": 5, [heading]: 100 }))).not.toMatch(/head it/);
    expect(ordersOf("base", stockOf({ "On hand": 5, [heading]: 100 }))[0]).toBe(55);
  },
);

test("a lead time of 2 beside a setting in weeks is pointed out, and can be settled", () => {
  const stock = stockOf({ "Lead time": 2 }).slice(0, 2);
  expect(planOf("base", stock)[0].note).toMatch(/read in days, so 2 is not 2 weeks/);
  expect(planOf("base", stock, { "treat Lead time": "weeks" })[0]).toMatchObject({ orderUpToLevel: 60, note: "" });
  expect(accountOf("base", "size").findings.filter(({ severity }) => severity !== "info")).toEqual([]);
});

test("a misspelt setting is refused, whatever its value", () => {
  expect(() => planOf("base", undefined, { "pack sze": "12 units" })).toThrow(/Did you mean packSize/);
});

test.each([
  { "Available online": 1 },
  { "Backorders allowed?": 1 },
  { Free: 1 },
  { "Reserve stock": 40 },
  { Rating: 4 },
])("%j is not taken off the stock", (column) => {
  expect(ordersOf("base", stockOf({ "On hand": 50, ...column }))[0]).toBe(10);
});

test("an expired warranty is asked about, and leaves no stock out", () => {
  const stock = [
    ["Item", "Lot", "Warranty", "On hand"],
    ["A1", "L1", "Valid", 10],
    ["A1", "L2", "Expired", 25],
    ["B2", "L3", "Valid", 30],
  ];
  expect(planOf("base", stock)[0]).toMatchObject({
    orderNow: 25,
    note: expect.stringMatching(/treat Stock Warranty: Expired/),
  });
});

test("an item that is described as a total is an item, and stock with no item is pointed out", () => {
  const stock = [
    ["Item", "Description", "On hand"],
    ["B2", "Floss", 3],
    ["C3", "Brush", 4],
    ["A1", "Colgate Total", 7],
    ["", "Loose", 9],
  ];
  expect(planOf("base", stock)[0]).toMatchObject({
    orderNow: 53,
    note: expect.stringMatching(/1 row of items with no item, and 9 units/),
  });
  expect(
    saidOf("base", [
      ["Code", "On hand"],
      ["A1", 1],
      ["B2", 1],
    ]),
  ).toMatch(/"Code" is the item/);
});
