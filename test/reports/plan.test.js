import { runNow } from "../../src/common/task";
import { readPlan } from "../../src/reading/plan-reader";
import { surveyTables } from "../../src/reading/plan-tables";
import { attentionOf } from "../../src/reports/plan/attention";
import { levelsLayout, readLevels, withOverrides } from "../../src/reports/plan/levels-sheet";
import { NO_LETTERHEAD } from "../../src/reports/plan/letterhead";
import { orderLayout } from "../../src/reports/plan/order-sheet";
import { planView } from "../../src/studies/plan/plan-view";
import { planSentences } from "../../src/reports/plan/sentences";
import { sampleSheets } from "../../src/reports/plan/sample";
import { historyOf, series } from "../support/demand";

const SETTINGS = { leadTimeDays: "2 weeks", targetFillRate: "99%" };
const constantRows = (count) => series(count, () => series(20, () => 10));

function viewOf(cells, more = {}) {
  const sales = { cells, formats: more.formats ?? [], firstRowNumber: more.firstRowNumber };
  return runNow(planView(runNow(readPlan({ sales, items: more.items, settings: Object.entries(SETTINGS) }))));
}

const columnsOf = (cells) => runNow(surveyTables({ sales: { cells, formats: [] } })).columns.sales;

describe("order lines", () => {
  const days = series(70, (day) => 46083 + day);

  test.each([
    [
      ["InvoiceNo", "StockCode", "Quantity", "InvoiceDate", "UnitPrice", "CustomerID"],
      { document: 0, item: 1, quantity: 2, date: 3, price: 4 },
    ],
    [
      ["ID", "Product name", "Units sold", "Week", "Sales (€)", "Store"],
      { document: 0, item: 1, quantity: 2, date: 3, location: 5 },
    ],
    [
      ["Order no", "SKU", "Qty (units)", "Order date", "Sales", "Description"],
      { document: 0, item: 1, quantity: 2, date: 3, description: 5 },
    ],
    [["Order no", "SKU", "Revenue", "Date", "Qty on hand", "Note"], { item: 1, date: 3 }],
  ])("%j", (header, columns) => {
    const cells = [["An export", "", "", "", "", ""], header, ...days.map((day) => [day, "A", 2, day, 3, "x"])];
    const expected = Object.entries(columns).map(([role, column]) => [role, header[column]]);
    expect(columnsOf(cells).roles).toEqual(Object.fromEntries(expected));
  });

  test("a row per item is not taken for them", () => {
    expect(columnsOf(historyOf(constantRows(3), { "Launch date": [46000, 46000, 46000] })).layout).toBe("rows");
  });

  test("an item gets its median price, and its code as it is shown", () => {
    const lines = days.map((day, index) => [123, day, index === 5 ? -1 : 2, [4, 4, 0, 900, ""][index % 5]]);
    const { rows } = viewOf([["Item", "Date", "Quantity", "Price"], ...lines], { formats: ["00000", "", "", ""] });
    expect(rows).toMatchObject([{ item: "00123", planned: { terms: { price: 4 } } }]);
  });

  test("a bad line is named by its row on the sheet", () => {
    const lines = days.map((day, index) => ["A", day, index === 9 ? "a few" : 2]);
    const [{ findings }] = viewOf([["Item", "Date", "Quantity"], ...lines], { firstRowNumber: 5 }).rows;
    expect(findings[0].message).toMatch(/line 15 .*"a few"/);
  });
});

test("the orders come most urgent first, and rows to look at by the money at stake", () => {
  const view = viewOf(historyOf(constantRows(5), { price: [1, 50, 2, 3, 1], onHand: [25, 5, 0, 500, "none"] }));
  const { cells } = orderLayout({ view, letterhead: NO_LETTERHEAD }).blocks.find(({ tableName }) => tableName);
  expect(cells.map(([item]) => item)).toEqual(["Item", "I2", "I1", "I0"]);
  expect(attentionOf(view).map(({ row, stake }) => [row.item, stake && Math.round(stake)])).toEqual([
    ["I4", undefined],
    ["I3", 3 * (500 - 30)],
    ["I1", 50 * (20 - 5)],
    ["I2", 2 * 20],
  ]);
  expect(planSentences(view).at(-1)).toMatch(/^1 of 5 rows cannot be planned/);
  expect(attentionOf(viewOf(historyOf(constantRows(30), { onHand: series(30, () => 0) })))).toHaveLength(20);
});

test("stock that a coming season will sell is not said to be too much", () => {
  const seasonal = series(178, (week) => (week % 52 >= 26 && week % 52 < 38 ? 200 : 5));
  const listed = attentionOf(viewOf(historyOf([seasonal, seasonal], { onHand: [500, 5000] })));
  expect(listed.filter(({ problem }) => /against a max/.test(problem)).map(({ row }) => row.item)).toEqual(["I1"]);
});

test("the largest level far above its row's sales is listed first, and the rest by their money", () => {
  const lumpy = () => series(60, (week) => (week % 10 === 5 ? 100 : 0));
  const columns = {
    price: series(26, (row) => (row ? 1 : 1000)),
    onHand: series(26, (row) => (row ? 100 : 0)),
    minFillRate: series(26, () => 0.995),
  };
  const listed = attentionOf(viewOf(historyOf([series(60, () => 10), ...series(25, lumpy)], columns)));
  expect(listed[0].problem).toMatch(/never sold more than 100/);
  expect(listed.findIndex(({ row }) => row.item === "I0")).toBe(1);
});

test("stock that is bought for a peak outranks new items and freak orders of less money", () => {
  const peak = series(52, (week) => (week < 44 ? 100 : 100 * (week - 42)));
  const fresh = series(52, (week) => (week < 48 ? 0 : 20));
  const freak = series(52, (week) => (week === 5 ? 9000 : 10 + (week % 3)));
  const listed = attentionOf(viewOf(historyOf([fresh, freak, peak, series(52, () => 900)], { price: [5, 1, 5, 5] })));
  expect(listed.map(({ row, kind }) => [row.item, kind])).toEqual([
    ["I2", "Stocked for a peak"],
    ["I1", "Freak order"],
    ["I0", "New"],
  ]);
});

test("once the sample's orders are on order, nothing is left to order", () => {
  const [sales, stock] = sampleSheets().map(({ blocks }) => blocks.slice(-2).flatMap(({ cells }) => cells));
  const ordersWith = (cells) =>
    new Map(viewOf(sales, { items: { cells, formats: [] } }).rows.map(({ item, planned }) => [item, planned.orderNow]));
  const orders = ordersWith(stock);
  expect([...orders.values()].filter(Boolean).length).toBeGreaterThan(5);
  const placed = stock.map((row, index) => (index ? row.with(2, row[2] + orders.get(row[0])) : row));
  expect([...ordersWith(placed).values()].filter(Boolean)).toEqual([]);
});

describe("overrides", () => {
  const view = viewOf(historyOf(constantRows(3), { onHand: [30, 30, 30] }));
  const written = (from, earlier) => levelsLayout(withOverrides(from, earlier), earlier).blocks[0].cells;
  const table = written(view, []);
  const typed = (min, max) => table.with(2, table[2].with(1, min).with(2, max));

  test("one lasts when the plan comes to agree with it, and when its row has left the sales", () => {
    const kept = written(view, readLevels(typed(29, 50)));
    const agreed = kept.with(2, kept[2].with(5, 50));
    expect(readLevels(agreed).map(({ override }) => override)).toEqual([undefined, { min: 29, max: 50 }, undefined]);
    const without = { ...view, rows: view.rows.toSpliced(1, 1) };
    expect(written(without, readLevels(kept))[2].slice(0, 8)).toEqual([
      "I1",
      29,
      50,
      "",
      "",
      "",
      "yes",
      "It is no longer in the sales.",
    ]);
  });

  test("they follow their item through a sort, and set its order", () => {
    const [header, ...rows] = typed(40, 70);
    const earlier = readLevels([header, ...rows.toReversed()]);
    expect(withOverrides(view, earlier).rows.map(({ planned }) => planned.orderNow)).toEqual([0, 40, 0]);
    expect(written(view, earlier).map(([item]) => item)).toEqual(["Item", "I2", "I1", "I0"]);
  });

  test("they are ordered for by the plan's own rule, within the capacity", () => {
    const limited = viewOf(historyOf(constantRows(3), { onHand: [0, 0, 0], capacity: [50, 50, 50] }));
    const orderWith = (min, max) => withOverrides(limited, readLevels(typed(min, max))).rows[1].planned.orderNow;
    expect([limited.rows[1].planned.orderNow, orderWith(24, 25), orderWith(60, 70)]).toEqual([30, 25, 50]);
  });

  test.each([
    [typed(50, 40), /"I1" has a min of 50 and a max of 40/],
    [typed(2.5, 40), /whole numbers/],
    [typed("lots", 40), /The min of "I1"/],
    [table.with(0, table[0].with(1, "ROP")), /lost its heading "Min"/],
  ])("a table that cannot be understood is refused: %#", (cells, message) => {
    expect(() => readLevels(cells)).toThrow(message);
  });
});
