import { dateText, dayOfDate } from "../../src/demand/calendar";
import { series } from "../support/demand";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const TODAY = dayOfDate(new Date());
const FIRST_SHEETS = ["Plan summary", "Order list", "Min and max", "Plan notes"];

/** 20 steady weeks up to yesterday. With a lead time of two weeks, the maxes are 60, 30 and 30. */
const SALES = [
  ["Item", ...series(20, (week) => TODAY + 7 * (week - 20))],
  ...Object.entries({ "007": 20, "=B": 10, C: 10 }).map(([item, units]) => [item, ...series(20, () => units)]),
];
const STOCK = [
  ["Item", "On hand", "Unit cost", "Supplier", "Min order value"],
  ["007", 45, 2, "Acme", 20],
  ["=B", 22, 5, "+Best", ""],
  ["C", 400, 1, "+Best", ""],
  ["Old", 8, 10, "Acme", ""],
];
const receipts = (item, supplier) =>
  series(5, (order) => {
    const ordered = TODAY - 200 + 9 * order;
    return [item, supplier, 1, ordered, ordered + 12, ordered + 14, "Received"];
  });
const ORDERS = [
  ["Item", "Vendor", "Quantity", "Order date", "Due date", "Date received", "Status"],
  ...receipts("007", "Acme"),
  ...receipts("=B", "+Best"),
  ["007", "Acme", 5, TODAY - 7, TODAY + 7, "", "Open"],
  ["007", "Acme", 99, TODAY - 7, TODAY + 7, "", "Cancelled"],
  ["C", "+Best", 50, TODAY - 7, TODAY + 7, "", "Open"],
];

async function withPlan({ stock = STOCK, orders } = {}) {
  const planner = await playground.openFresh();
  const take = async (sheet, cells, button) => {
    await planner.addSheet(sheet);
    if (sheet === "Sales") await planner.keepOnly(sheet);
    await planner.put(`${sheet}!A1`, cells);
    await planner.select(`${sheet}!A1`);
    await planner.press(button);
  };
  await take("Sales", SALES, "Plan stock from sales");
  await take("Stock", stock, "Add selected table");
  if (orders) await take("Purchases", orders, "Use selected orders");
  await planner.fill({ ...(!orders && { "Lead time": 14 }), "Target fill rate": 99.9 });
  await planner.press("Plan");
  return planner;
}

const ordersOf = async (planner) =>
  Object.fromEntries((await planner.table("Orders")).filter(({ Item }) => Item).map((row) => [row.Item, row.Order]));
const unfold = (planner, summary) => planner.pane.getByText(summary, { exact: true }).click();

test("a report of orders gives the lead times, and each further sheet is a choice that Update keeps in step", async () => {
  const planner = await withPlan({ orders: ORDERS });
  await planner.pane.getByText(/with a lead time of 2 weeks/).waitFor();
  await planner.press("Write the plan");
  expect(await planner.sheetNames()).toEqual(["Sales", "Stock", "Purchases", ...FIRST_SHEETS]);
  expect(await ordersOf(planner)).toEqual({ "007": 10, "=B": 8 });

  await unfold(planner, "Further sheets");
  for (const sheet of ["Suppliers", "Deliveries", "Excess stock", "Months ahead"]) await planner.press(sheet);
  expect(await planner.table("SupplierLeadTimes")).toMatchObject(
    ["+Best", "Acme"].map((Supplier) => ({ Supplier, "Promised days": 12, "Real days": 14, "On time": 0 })),
  );
  expect(await planner.table("OrdersToChase")).toMatchObject([{ Item: "C", Quantity: 50, Action: "Put off" }]);
  expect(await planner.table("ExcessStock")).toMatchObject([
    { Item: "C", Value: 419 },
    { Item: "Old", Kind: "Never sold", Value: 80 },
  ]);
  expect((await planner.charts()).length).toBe(2);

  await planner.fill({ "Find an item": "007" });
  await planner.pane.getByRole("list", { name: "Items found" }).getByRole("button").first().click();
  await planner.pane.getByRole("img", { name: "Chart: projected stock of 007" }).waitFor();

  // A colleague cancels the order of C in the export, and updates.
  await planner.put(`Purchases!G${ORDERS.length}`, [["Cancelled"]]);
  await planner.reopenPane();
  await planner.press("Update");
  expect((await planner.table("ExcessStock"))[0]).toMatchObject({ Item: "C", Value: 369 });
  expect((await planner.table("OrdersToChase")).filter(({ Item }) => Item)).toEqual([]);
  expect(await ordersOf(planner)).toEqual({ "007": 10, "=B": 8 });
});

test("lines that are marked as ordered stay on their purchase order, and the next Update knows them", async () => {
  const planner = await withPlan();
  await planner.press("Write the plan");
  await planner.put(await planner.addressIn("Orders", 1, "Order"), [[12]]);
  await unfold(planner, "Orders by supplier");
  await planner.fill({ Supplier: "+Best" });
  await planner.press("Write purchase orders");
  expect(await planner.table("PurchaseOrder")).toMatchObject([{ Item: "=B", Quantity: 12, Value: 60 }]);
  expect(JSON.stringify(await planner.values("PO +Best!"))).not.toMatch(/Acme|007/);

  await planner.press("Mark as ordered", "Keep as is");
  expect(await planner.sheetNames()).not.toContain("Placed orders");
  expect(await planner.press("Mark as ordered", "Mark them")).toMatch(/^Marked 1 line with 12 units as ordered/);
  expect(await ordersOf(planner)).toEqual({ "007": 15 });
  expect(await planner.table("PurchaseOrder")).toMatchObject([{ Item: "=B", Quantity: 12 }]);

  await planner.fill({ Supplier: "Acme" });
  await planner.press("Mark as ordered", "Mark them");
  expect(await planner.table("PlacedOrders")).toMatchObject([
    { Item: "=B", Supplier: "+Best", Quantity: 12, Ordered: TODAY, Due: TODAY + 14 },
    { Item: "007", Supplier: "Acme", Quantity: 15, "On hand then": 45 },
  ]);
  await planner.reopenPane();
  await planner.press("Update");
  expect(await ordersOf(planner)).toEqual({});

  await planner.put(await planner.addressIn("PlacedOrders", 2, "Status"), [["Cancelled"]]);
  await planner.press("Update");
  expect(await ordersOf(planner)).toEqual({ "007": 15 });
});

async function withPages(typed) {
  const planner = await withPlan();
  await planner.press("Write the plan");
  await planner.put(await planner.addressIn("Orders", 2, "Order"), [[typed]]);
  await unfold(planner, "Orders by supplier");
  await planner.fill({ Supplier: "Acme" });
  await planner.press("Write purchase orders");
  return planner;
}

test("who marks less than was suggested keeps that page, and another plan knows of the order", async () => {
  const planner = await withPages(11);
  const page = await planner.values("PO Acme!");
  await planner.press("Mark as ordered", "Mark them");
  await planner.press("Update");
  expect([await ordersOf(planner), await planner.values("PO Acme!")]).toEqual([{ "007": 0, "=B": 8 }, page]);

  await planner.button("Start another plan").click();
  for (const [sheet, button] of Object.entries({ Sales: "Use selected sales", Stock: "Add selected table" })) {
    await planner.select(`${sheet}!A1`);
    await planner.press(button);
  }
  await planner.fill({ "Lead time": 14 });
  await planner.press("Plan");
  await planner.pane.getByText(/Another plan in this workbook has 1 line of these items marked/).waitFor();
  await unfold(planner, "Orders by supplier");
  await planner.press("Write purchase orders");
  expect(await planner.value("PO Acme (2)!A1")).toBe(`${page[0][0]}-2`);
});

test("an update says when it changes a page of today under the same number", async () => {
  const planner = await withPages(50);
  expect(await planner.press("Update")).not.toMatch(/have changed/);
  await planner.put(await planner.addressIn("Orders", 2, "Order"), [[60]]);
  expect(await planner.press("Update")).toMatch(/purchase orders have changed: 007 had 50 and has 60\. If you sent/);
  await planner.press("Mark as ordered", "Mark them");
  expect(await planner.press("Update")).not.toMatch(/have changed/);
});

test("a page of an earlier day that was never marked is asked about, and is marked as it was sent", async () => {
  const planner = await withPages(50);
  await planner.put(await planner.addressIn("PurchaseOrder", 1, "Quantity"), [[55]]);
  await planner.press("Mark as ordered", "Keep as is");
  expect(planner.question).toMatch(/007 has 55 and not 50/);

  await planner.put("Stock!B2", [[41]]);
  await unfold(planner, "More");
  await planner.fill({ Today: dateText(TODAY + 1) });
  await planner.button("Update").click();
  await planner.button("Sent: mark them").click();
  // The page has been typed over, so the update that follows asks too. The marks stand either way.
  await planner.button("Replace").waitFor();
  expect(await planner.outcome("Keep as is")).toMatch(/^Marked 1 line with 55 units .* press Update/);
  expect(await planner.table("PlacedOrders")).toMatchObject([
    { Item: "007", Quantity: 55, Ordered: TODAY, Due: TODAY + 14, "On hand then": 45, "On order then": 0 },
  ]);
  await planner.press("Update", "Replace");
  expect(Object.keys(await ordersOf(planner))).toEqual(["=B"]);
});
