import fc from "fast-check";
import { runNow } from "../../src/common/task";
import { readPlan } from "../../src/reading/plan-reader";
import { attentionOf } from "../../src/reports/plan/attention";
import { statementLayouts } from "../../src/reports/plan/statement";
import { shipmentsOf } from "../../src/studies/shipments/lines";
import { planFigures } from "../../src/reports/plan/figures";
import { misfitSentences } from "../../src/reports/plan/sentences";
import { itemChart } from "../../src/reports/plan/item-chart";
import { NO_LETTERHEAD } from "../../src/reports/plan/letterhead";
import { orderLayout } from "../../src/reports/plan/order-sheet";
import { readOrders, withTypedOrders } from "../../src/reports/plan/typed-orders";
import { pageOf } from "../../src/reports/style/page";
import { tablesOf, valueOf } from "../../src/sheet/layout";
import { planView } from "../../src/studies/plan/plan-view";
import { rowForecasts } from "../../src/studies/plan/row-forecasts";
import { series } from "../support/demand";
import { figuresOf, tableOf } from "../support/layouts";

const MONDAY = 46027;
const steady = series(20, () => 14);

/** Each row is its inputs and its weekly sales. */
function readingOf(rows, settings = {}) {
  const names = Object.keys(rows[0][0]);
  const cells = [
    ["item", ...names, ...rows[0][1].map((_, week) => MONDAY + 7 * week)],
    ...rows.map(([inputs, sales], row) => [`I${row}`, ...names.map((name) => inputs[name]), ...sales]),
  ];
  const all = { leadTimeDays: "2 weeks", targetFillRate: "99.9%", ...settings };
  return runNow(readPlan({ sales: { cells, formats: [] }, settings: Object.entries(all) }));
}
const viewOf = (...given) => runNow(planView(readingOf(...given), []));
const listOf = (view) => orderLayout({ view, letterhead: NO_LETTERHEAD });

test("a line has its cost, its arrival and the day that its stock runs out", () => {
  const layout = listOf(viewOf([[{ onHand: 10, onOrder: 8, price: 5, unitCost: 2.125 }, steady]]));
  const today = MONDAY + 7 * 20;
  expect(tableOf(layout)).toMatchObject([
    { Order: 24, "Unit cost": 2.125, Value: 51, Arrives: today + 14, "Runs out": today + 9 },
  ]);
  expect(figuresOf(layout)).toEqual({ "Total value": 51, Units: 24, Lines: 1 });
  const { columnFormats, marked } = layout.blocks.find(({ tableName }) => tableName);
  expect([columnFormats[2], marked]).toEqual(["#,##0.000", [{ row: 1, column: 5, rows: 1, columns: 1 }]]);
});

test("every line that runs out before its delivery is marked, however many there are", () => {
  const layout = listOf(viewOf(series(620, (row) => [{ onHand: row < 600 ? 10 : 35 }, steady])));
  const { cells, marked } = layout.blocks.find(({ tableName }) => tableName);
  expect([cells.length, marked]).toEqual([
    621,
    [{ row: 1, column: cells[0].indexOf("Runs out"), rows: 600, columns: 1 }],
  ]);
});

test("a quantity that fits its pack is not marked, between two that do not", () => {
  const view = viewOf([10, 11, 12].map((onHand) => [{ onHand, packSize: 6 }, steady]));
  const rows = view.rows.map((row, index) => ({ ...row, ownOrder: index === 1 ? 36 : 40 }));
  const { cells, marked } = listOf({ ...view, rows }).blocks.find(({ tableName }) => tableName);
  expect(marked.filter(({ column }) => cells[0][column] === "Order")).toMatchObject([
    { row: 1, rows: 1 },
    { row: 3, rows: 1 },
  ]);
});

test("a column that the list has had stays, and a quantity that breaks a pack says so", () => {
  const view = viewOf([[{ onHand: 10, allocated: 0, packSize: 6 }, steady]]);
  const typed = { ...view, rows: [{ ...view.rows[0], ownOrder: 40 }] };
  const [line] = tableOf(orderLayout({ view: typed, letterhead: NO_LETTERHEAD }, ["Allocated"]));
  expect(line).toMatchObject({ Allocated: 0, Order: 40, Note: expect.stringMatching(/next that fits is 42/) });
  expect(misfitSentences(typed)).toEqual([expect.stringMatching(/on 1 line, .*: I0/)]);
});

test("a typed quantity that leaves no room is marked, and the top of the list says so", () => {
  const view = viewOf([[{ onHand: 10, onOrder: 5, packSize: 6, capacity: 64 }, steady]]);
  const typed = (ownOrder) => listOf({ ...view, rows: [{ ...view.rows[0], ownOrder }] });
  expect([48, 54, 50].map((order) => tableOf(typed(order))[0].Note)).toEqual([
    "Your own quantity.",
    ...series(2, () => "Your quantity is over the capacity. The most that fits is 48."),
  ]);
  const warningsOf = ({ blocks }) =>
    blocks.filter(({ style }) => style === "warning").flatMap(({ cells }) => cells.flat());
  expect([warningsOf(typed(48)), warningsOf(typed(54)).join(" ")]).toEqual([
    [],
    expect.stringMatching(/on 1 line, .*: I0/),
  ]);
});

test("the header stays in view under every warning and note at once", () => {
  const rows = [10, ""].map((onHand) => [{ onHand, allocated: 1, packSize: 6 }, steady]);
  const view = viewOf(rows, { today: MONDAY + 700, vendorStock: "99" });
  const layout = listOf({ ...view, rows: [{ ...view.rows[0], ownOrder: 1 }, view.rows[1]] });
  const [table] = tablesOf(layout);
  expect(layout.blocks.filter(({ style }) => style === "warning")).toHaveLength(3);
  expect(pageOf(layout).frozen.rows).toBe(table.row + 1);
});

test("the stock now counts what is allocated, and no backorders", () => {
  const view = viewOf([
    [{ onHand: 10, allocated: 4, price: 3 }, steady],
    [{ onHand: -5, allocated: 0, price: 1 }, steady],
  ]);
  expect(planFigures(view, "£").find(({ label }) => label === "Stock now").text).toBe("£30");
});

test("each order can be worked out from the figures on its line", () => {
  const inputs = fc.record({
    onHand: fc.integer({ min: -5, max: 50 }),
    allocated: fc.nat(10),
    onOrder: fc.nat(15),
    packSize: fc.constantFrom(1, 6, 25),
    minOrderQuantity: fc.constantFrom(0, 40),
    capacity: fc.constantFrom("", 70),
  });
  const lines = tableOf(listOf(viewOf(fc.sample(inputs, { numRuns: 200, seed: 20 }).map((row) => [row, steady]))));
  expect(lines.length).toBeGreaterThan(100);
  for (const line of lines) {
    const position = line["On hand"] - line.Allocated + line["On order"];
    const wanted = Math.ceil(Math.max(line.Max - position, line["Least order"] || 0) / line.Pack) * line.Pack;
    const room = Math.floor(((line.Capacity || Infinity) - position) / line.Pack) * line.Pack;
    expect([position <= line.Min, line.Order]).toEqual([true, Math.min(wanted, room)]);
  }
});

describe("a typed quantity", () => {
  const stock = (onHand) => [
    [{ onHand }, steady],
    [{ onHand: 5 }, steady],
  ];
  function typedOver(typed) {
    const [header, ...rows] = listOf(viewOf(stock(10))).blocks.find(({ tableName }) => tableName).cells;
    const lines = rows.map((row) => (row[0] === "I0" ? row.with(1, typed) : row).map(valueOf));
    return readOrders([["Order list"], header, ...lines]);
  }

  test.each([
    [50, 50],
    ["", 0],
  ])("of %j stands while the order is the same", (typed, Order) => {
    const { view, dropped } = withTypedOrders(viewOf(stock(10), { today: MONDAY + 7 * 20 + 3 }), typedOver(typed));
    expect(tableOf(listOf(view))).toMatchObject([{ Order: 37 }, { Order, Suggested: 32, Note: "Your own quantity." }]);
    expect(dropped).toEqual([]);
  });

  test("is not given up for a changed heading", () => {
    expect(() =>
      readOrders([
        ["Item", "To buy", "Suggested"],
        ["I0", 44, 20],
      ]),
    ).toThrow(/lost its heading "Order"/);
  });

  test.each([
    [0, /dropped its order of 42/, "We have chosen to order none today."],
    [48, /^Order 48 today/, expect.stringMatching(/We set this quantity/)],
    [5, /^Correct your quantity/, expect.stringMatching(/not sent/)],
  ])("of %d is told as it is in the exceptions and the statement", (ownOrder, action, Why) => {
    const planned = viewOf([[{ onHand: 1, packSize: 6 }, steady]]);
    const view = { ...planned, rows: [{ ...planned.rows[0], ownOrder }] };
    expect(attentionOf(view)[0].action).toMatch(action);
    const [statement] = statementLayouts({ view, letterhead: NO_LETTERHEAD, shipments: runNow(shipmentsOf(view)) }, [
      "",
    ]);
    expect(tableOf(statement)).toMatchObject([{ Ordered: ownOrder, Why }]);
  });

  test.each([
    ["the stock has moved", 50, stock(11)],
    ["a week has passed, with the same stock", 50, stock(10).map(([inputs, sales]) => [inputs, [...sales, 14]])],
    ["it is no number", "ask Kim", stock(10)],
    ["the plan suggests another", 50, stock(10).map(([inputs, sales]) => [{ ...inputs, packSize: 5 }, sales])],
    ["more is on order", 50, stock(10).map(([inputs, sales]) => [{ ...inputs, onOrder: 14 }, sales.map(() => 56 / 3)])],
  ])("is kept aside, and not ordered again, once %s", (_, typed, rows) => {
    const { view, dropped } = withTypedOrders(viewOf(rows), typedOver(typed));
    expect(tableOf(listOf(view)).every(({ Order, Suggested }) => Order === Suggested)).toBe(true);
    expect(dropped).toMatchObject([{ item: "I0", content: typed }]);
  });
});

test.each([{}, { targetFillRate: "", lostSaleCost: "50" }])(
  "an order about every four weeks holds four weeks' sales: %j",
  (goal) => {
    const lotOf = (more) => {
      const [{ planned }] = viewOf([[{ onHand: 0 }, steady]], { ...goal, ...more }).rows;
      return Math.ceil((planned.orderUpToLevel - planned.reorderPoint) / 14);
    };
    expect([lotOf({}), lotOf({ lotCoverDays: "1 week" }), lotOf({ lotCoverDays: "4 weeks" })]).toEqual([1, 1, 4]);
    expect(lotOf({ lotCoverDays: "4 weeks", buyerOrderCost: "5" })).toBe(lotOf({ buyerOrderCost: "5" }));
  },
);

test("an item's chart has dates, its sales, the plan's forecast within its range, and last year", () => {
  const sales = series(70, (week) => 100 + ((week * 37) % 41));
  const reading = readingOf([
    [{ price: "dear" }, sales],
    [{ price: 1 }, sales],
  ]);
  const [view, { buckets, rows }] = [runNow(planView(reading, [])), runNow(rowForecasts(reading))];
  const chart = itemChart(view, view.rows[1], buckets, rows[1]);
  const now = chart.labels.indexOf("10 May 27");
  expect([chart.sales[now - 1], chart.sales[now], chart.forecast[now - 1]]).toEqual([sales[69], null, null]);
  expect(chart.lastYear.slice(now, now + 3)).toEqual(sales.slice(18, 21));
  const [first, second, third] = chart.forecast.slice(now);
  expect((first + second + third) / 3).toBeCloseTo(view.rows[1].planned.forecast, 6);
  expect(chart.low[now] < first - 5 && first + 5 < chart.high[now]).toBe(true);
});
