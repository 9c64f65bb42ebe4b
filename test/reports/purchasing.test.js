import { shipments } from "../../src/api";
import { runNow } from "../../src/common/task";
import { readPlan } from "../../src/reading/plan-reader";
import { orderLayout } from "../../src/reports/plan/order-sheet";
import { deliveriesLayout } from "../../src/reports/purchasing/deliveries-sheet";
import { excessLayout } from "../../src/reports/purchasing/excess-sheet";
import { FURTHER } from "../../src/reports/purchasing/further-sheets";
import { monthsLayout } from "../../src/reports/purchasing/months-sheet";
import { stockChart } from "../../src/reports/purchasing/stock-chart";
import { orderForecastLayouts, purchaseOrderLayouts } from "../../src/reports/purchasing/supplier-pages";
import { latenessBySupplier } from "../../src/reports/purchasing/suppliers-sheet";
import { minimumWarnings, ownChoices } from "../../src/reports/purchasing/todays-orders";
import { tablesOf, valueOf } from "../../src/sheet/layout";
import { bucketOutlook, monthlyOutlook } from "../../src/studies/plan/outlook";
import { planView } from "../../src/studies/plan/plan-view";
import { withMinimums } from "../../src/studies/shipments/supplier-orders";
import { series, total } from "../support/demand";
import { records } from "../support/functions";
import { figuresOf } from "../support/layouts";

/** 1 June 2026. Each row sells 10 a week, so its max is 30. */
const TODAY = 46174;
const SETTINGS = { leadTimeDays: 14, targetFillRate: 0.999 };
function historyOf(rows) {
  const names = [...new Set(rows.flatMap(Object.keys))].filter((name) => name !== "sales");
  return [
    [...names, ...series(40, (week) => TODAY + 7 * (week - 40))],
    ...rows.map((row) => [...names.map((name) => row[name] ?? ""), ...series(40, row.sales ?? (() => 10))]),
  ];
}
function reportOf(rows, { orders, items, settings = SETTINGS } = {}) {
  const source = (cells) => cells && { cells, formats: [] };
  const reading = runNow(
    readPlan({
      sales: source(historyOf(rows)),
      orders: source(orders),
      items: source(items),
      settings: Object.entries(settings),
    }),
  );
  return { reading, view: withMinimums(runNow(planView(reading))), letterhead: { company: "Us", currency: "£" } };
}
const tablesIn = (layout) => tablesOf(layout).map(({ cells }) => records(cells.map((row) => row.map(valueOf))));

describe("a supplier's minimum", () => {
  const linesOf = (rows) =>
    shipments({ history: historyOf(rows), settings: SETTINGS }).lines.map(({ from, to, item, quantity, note }) => [
      from,
      to,
      item,
      quantity,
      note.replace(/:.*/, ""),
    ]);
  const row = (item, supplier, onHand, more) => ({ item, supplier, onHand, unitCost: 2, ...more });

  test("an order is topped up with what sells soonest, from its own supplier alone", () => {
    expect(
      linesOf([
        row("A", "Acme", 20, { minOrderValue: 60 }),
        row("B", "Acme", 35),
        row("C", "Acme", 200),
        row("D", "Best", 20),
      ]),
    ).toEqual([
      ["Acme", "Buyer", "A", 23, "Topped up"],
      ["Acme", "Buyer", "B", 7, "Topped up"],
      ["Best", "Buyer", "D", 10, ""],
    ]);
  });

  test("one that stands on a row of one location holds for the supplier's others", () => {
    const at = (location, more) => row("A", "Acme", 20, { location, ...more });
    expect(linesOf([at("North", { minOrderValue: 50 }), at("South")]).map((line) => line[3])).toEqual([25, 25]);
  });

  test("it is met at cost, and not at the selling price", () => {
    expect(linesOf([row("A", "Acme", 20, { minOrderValue: 60, price: 9 })])).toEqual([
      ["Acme", "Buyer", "A", 30, "Topped up"],
    ]);
  });

  test("a top-up takes nothing of what the vendor's stock owes another location", () => {
    const at = (location, onHand) => row("A", "Acme", onHand, { location, minOrderValue: 50, vendorStock: 45 });
    expect(linesOf([at("North", 0), at("South", 20)])).toEqual([
      ["Acme", "North", "A", 30, ""],
      ["Acme", "South", "A", 10, "Under the minimum"],
    ]);
  });

  test("it holds for each location, and one that cannot be met says why", () => {
    const at = (location, onHand) => row("A", "Acme", onHand, { location, minOrderValue: 50, capacity: 32 });
    expect(linesOf([at("North", 0), at("South", 20)])).toEqual([
      ["Acme", "North", "A", 30, ""],
      ["Acme", "South", "A", 10, "Under the minimum"],
    ]);
  });

  test("an order that can wait is held back, and stays on the order list", () => {
    const rows = [row("A", "Acme", 45, { minOrderValue: 500, sales: (week) => (week % 2 ? 2 : 18) })];
    expect(linesOf(rows)).toEqual([["Acme", "Buyer", "A", 0, "Held back"]]);
    expect(tablesIn(orderLayout(reportOf(rows)))[0]).toMatchObject([
      { Item: "A", Order: 0, Note: expect.stringMatching(/can wait/) },
    ]);
  });

  test("two minimums fail their supplier's lines, and no other", () => {
    const rows = [
      row("A", "Acme", 20, { minOrderValue: 10 }),
      row("B", "acme", 20, { minOrderValue: 15 }),
      row("D", "Best", 20),
    ];
    expect(linesOf(rows).map(([, , item, quantity]) => [item, quantity])).toEqual([
      ["D", 10],
      ["A", undefined],
      ["B", undefined],
    ]);
    expect(minimumWarnings(reportOf(rows))).toEqual([
      expect.stringMatching(/differs between the rows of "Acme": 10 and 15/),
    ]);
  });

  test("a typed quantity is not changed, and the order that it takes under gets a warning", () => {
    const report = reportOf([row("A", "Acme", 0, { minOrderValue: 50 })]);
    report.view.rows[0].ownOrder = 5;
    expect(minimumWarnings(report)).toEqual([expect.stringMatching(/worth 10, .* is 50, with your own quantities/)]);
  });
});

const CATALOGUE = [
  { item: "A", location: "North", supplier: "Acme", onHand: 20, unitCost: 2, price: 7.77 },
  { item: "A", location: "South", supplier: "Acme", onHand: 25, unitCost: 2, price: 7.77 },
  { item: "Secret", location: "North", supplier: "Best", onHand: 20, price: 9.99 },
];

test("a supplier's pages have its own lines, and neither another supplier nor a selling price", () => {
  const report = reportOf(CATALOGUE);
  const [acme, best] = purchaseOrderLayouts(report, ["Acme", "Best"]);
  const [forecast] = orderForecastLayouts(report, runNow(monthlyOutlook(report.reading, ownChoices(report))), ["Acme"]);
  expect(tablesIn(acme)[0]).toMatchObject([
    { Item: "A", "Deliver to": "North", Quantity: 10, Value: 20, "Deliver by": TODAY + 14 },
    { Item: "A", "Deliver to": "South", Quantity: 5 },
  ]);
  expect([figuresOf(acme)["Total value"], acme.isOnePage]).toEqual([30, true]);
  // June has five Mondays, and July four.
  expect(tablesIn(forecast)[0]).toMatchObject([{ Item: "A", "Jun 2026": 15 + 4 * 20, "Jul 2026": 80 }]);
  expect(JSON.stringify([acme, forecast])).not.toMatch(/Secret|Best|7\.77/);
  expect(JSON.stringify(best)).not.toMatch(/Acme|9\.99/);
});

test("the months add up by supplier, and follow the planner's own order and levels", () => {
  const report = reportOf(CATALOGUE);
  const monthsOf = () => tablesIn(monthsLayout(report, runNow(monthlyOutlook(report.reading, ownChoices(report)))));
  const [months, purchases, stock] = monthsOf();
  expect(months[1]).toMatchObject({ Month: "Jul 2026", Purchases: expect.closeTo(4 * (40 + 99.9)) });
  for (const { Month, Purchases, Stock } of months)
    expect([purchases, stock].map((table) => total(table.map((line) => line[Month])))).toEqual([
      expect.closeTo(Purchases),
      expect.closeTo(Stock),
    ]);
  report.view.rows[0].ownOrder = 110;
  report.view.rows[1].override = { min: 0, max: 0 };
  expect(monthsOf()[1][0]).toMatchObject({ "Jun 2026": 2 * (110 + 5), "Jul 2026": 0 });
});

test("an order that was marked today stays in the first month, and is not to be put off", () => {
  const orders = [
    ["item", "quantity", "ordered", "due"],
    ["A", 150, TODAY, TODAY + 14],
  ];
  const report = reportOf([{ item: "A", onHand: 100, unitCost: 2 }], { orders });
  const line = { item: "A", location: "", quantity: 150, ordered: TODAY };
  report.placed = [line, { ...line, hasStatus: true }, { ...line, ordered: TODAY - 7 }];
  const months = runNow(monthlyOutlook(report.reading, ownChoices(report)));
  expect(tablesIn(monthsLayout(report, months))[0][0].Purchases).toBe(300);
  expect(tablesIn(orderForecastLayouts(report, months, [""])[0])[0]).toMatchObject([{ "Jun 2026": 150 }]);
  expect(JSON.stringify(deliveriesLayout(report))).not.toMatch(/Put off/);
});

test("the deliveries say what runs out, what to chase and what is not needed yet", () => {
  const rows = Object.entries({ Gap: 5, Fine: 20, Late: 20, Early: 100, Never: 900 }).map(([item, onHand]) => ({
    item,
    onHand,
  }));
  const due = { Gap: 10, Fine: 7, Late: -5, Early: 7, Never: 7 };
  const report = reportOf(rows, {
    orders: [["item", "quantity", "due"], ...Object.entries(due).map(([item, days]) => [item, 40, TODAY + days])],
  });
  const [runOuts, advice] = tablesIn(deliveriesLayout(report));
  expect(runOuts).toMatchObject([
    { Item: "Gap", "Runs out": TODAY + 3, "Next delivery": TODAY + 10, "Days without": 7 },
  ]);
  expect(advice.map((line) => [line.Item, line.Action, line["Needed by"] - TODAY])).toEqual([
    ["Gap", "Chase", 3],
    ["Late", "Chase", 14],
    ["Early", "Put off", 70],
    ["Never", "Cancel", 630],
  ]);
  const chart = stockChart(report.view, report.view.rows[0], runNow(bucketOutlook(report.reading, ownChoices(report))));
  expect([chart.stock.slice(0, 2), chart.open.slice(0, 4), chart.planned[2]]).toEqual([
    [5, 0],
    [null, null, 40, null],
    null,
  ]);
});

test("a supplier that is always late is chased in time, and is still asked for the day that it promises", () => {
  const past = series(5, (order) => ["A", 1, TODAY - 200 + order, TODAY - 186 + order, TODAY - 160 + order]);
  const orders = [["item", "quantity", "ordered", "due", "received"], ...past, ["A", 30, TODAY - 13, TODAY + 1, ""]];
  const report = reportOf([{ item: "A", onHand: 20 }], { orders, settings: { targetFillRate: 0.999 } });
  expect(report.view.rows[0].findings).toMatchObject([
    { message: expect.stringMatching(/about 26 days after .* runs out in 14 days/) },
  ]);
  expect(tablesIn(deliveriesLayout(report))[1]).toMatchObject([{ Action: "Chase", "Needed by": TODAY + 14 }]);
  expect(tablesIn(purchaseOrderLayouts(report, [""])[0])[0]).toMatchObject([{ "Deliver by": TODAY + 14 }]);
});

test("of two lines it is the large one that is too much, and an overdue line of a new item is chased", () => {
  const orders = [
    ["item", "quantity", "due"],
    ["A", 5000, TODAY + 1],
    ["A", 15, TODAY + 1],
    ["New", 9, TODAY - 20],
  ];
  const report = reportOf([{ item: "A" }], {
    orders,
    items: [
      ["item", "onHand"],
      ["A", 3],
      ["New", 0],
    ],
  });
  expect(tablesIn(deliveriesLayout(report))[1].map(({ Quantity, Action }) => [Quantity, Action])).toEqual([
    [9, "Chase"],
    [5000, "Reduce"],
  ]);
});

test("the excess has dead stock and stock that has never sold, with a total", () => {
  const rows = [{ item: "Plenty" }, { item: "Fine" }, { item: "Gone", sales: (week) => (week < 10 ? 10 : 0) }];
  const items = [
    ["item", "onHand", "unitCost"],
    ["Plenty", 131, 2],
    ["Fine", 31, 2],
    ["Gone", 12, 5],
    ["New", 3, 10],
    ["Odd", 4, ""],
  ];
  const layout = excessLayout(reportOf(rows, { items }));
  expect(tablesIn(layout)[0].map(({ Item, Kind, Excess, Value }) => [Item, Kind, Excess, Value])).toEqual([
    ["Plenty", "Excess", 100, 200],
    ["Gone", "Dead", 12, 60],
    ["New", "Never sold", 3, 30],
    ["Odd", "Never sold", 4, ""],
  ]);
  expect(figuresOf(layout)).toEqual({ "In all": 290, Excess: 200, Dead: 60, "Never sold": 30 });
});

test("lateness costs stock only at the supplier that is late, and a sheet is offered only where it has a meaning", () => {
  const { view } = reportOf(CATALOGUE.map((row) => ({ ...row, leadTimeSdDays: row.supplier === "Acme" ? 7 : 0 })));
  const extra = total(view.rows.slice(0, 2).map(({ planned }) => 2 * (planned.orderUpToLevel - 30)));
  expect(latenessBySupplier(view)).toMatchObject([{ supplier: "Acme", stockValue: expect.closeTo(extra, -1) }]);
  const plain = reportOf([{ item: "A", onHand: 25 }]).view;
  expect(Object.keys(FURTHER).filter((sheet) => FURTHER[sheet].isOffered(plain))).toEqual(["months"]);
});
