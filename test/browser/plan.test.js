import { plan } from "../../src/api";
import { MILLISECONDS_PER_DAY } from "../../src/demand/calendar";
import { sampleSheets } from "../../src/reports/plan/sample";
import { draws, series, total, USUAL } from "../support/demand";
import { call } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const [LINES, STOCK] = sampleSheets().map(({ blocks }) => blocks.slice(-2).flatMap(({ cells }) => cells));
const levelsOf = (rows) =>
  rows.map((row) => [row.Item ?? row.item, row.Min ?? row.reorderPoint, row.Max ?? row.orderUpToLevel]);
const fills = (planner, target) =>
  planner
    .group("Key figures")
    .getByText(new RegExp(`^${target}\\.\\d%`))
    .waitFor();
const said = (planner, text) => planner.pane.getByText(text).waitFor();

/** What the worksheet functions make of the sample. */
async function expectedPlan(lines, targetFillRate = 0.95) {
  const column = (index) => lines.map((line) => [line[index]]);
  const history = await call("DEMAND_HISTORY", { items: column(1), dates: column(0), quantities: column(3) });
  const priceOf = (item) => lines.find((line) => line[1] === item)[4];
  const items = STOCK.map((row, index) => [...row, index ? priceOf(row[0]) : "Price"]);
  return plan({ history, items, settings: { ...USUAL, targetFillRate } }).map((row) => ({
    ...row,
    price: priceOf(row.item),
  }));
}

async function writeSample(planner) {
  await planner.tab("Plan");
  await planner.press("Try a sample");
  await planner.press("Write the plan");
}

test("order lines and a table of stock become an order list, a min and max table and a summary", async () => {
  const planner = await playground.openFresh({ hasGrid: true });
  await planner.press("Plan stock from sales");
  await said(planner, /order lines: 15 items, with 40 weeks, up to \d{4}-/);
  expect(await planner.press("Plan")).toMatch(/^Lead time is missing/);
  await planner.select("Sample stock!B6");
  await planner.press("Add selected table");
  await planner.fill({ "Lead time": 2, Unit: "weeks", "Target fill rate": "0.9" });
  expect(await planner.press("Plan")).toMatch(/^Target fill rate \(0.9\) is in percent. Type 90/);
  await planner.fill({ "Target fill rate": 90 });
  await planner.press("Plan");
  await fills(planner, 90);
  await said(planner, /with a lead time of 2 weeks/);
  await planner.pane.getByLabel("Try another target").selectOption("95");
  await fills(planner, 95);
  const curve = planner.pane.getByRole("img", { name: "Chart: What each fill rate needs" });
  await curve.click({ position: { x: 70, y: 190 } });
  await fills(planner, 80);
  await planner.pane.getByLabel("Try another target").selectOption("95");
  await fills(planner, 95);
  await planner.pane.getByRole("table", { name: "Comparison" }).getByText("Current levels").waitFor();
  await planner.button(/^Show all/).click();

  const attention = await planner.pane.getByRole("list", { name: "Exceptions" }).getByRole("listitem").allInnerTexts();
  const stakes = attention.map((text) => Number(/At stake: ([\d,]+)/.exec(text)[1].replaceAll(",", "")));
  expect(stakes).toEqual(stakes.toSorted((first, second) => second - first));
  expect(attention).toContainEqual(expect.stringMatching(/^CST-75.*Freak order/s));
  await planner.fill({ "Find an item": "sandpaper" });
  await planner.pane.getByRole("list", { name: "Items found" }).getByRole("button").click();
  await planner.pane.getByRole("img", { name: "Chart: sales and forecast of SND-80" }).waitFor();
  await planner.pane.getByText("Why these levels").click();
  expect(await planner.group("About SND-80").innerText()).toMatch(
    /At each review, top up to.*An order takes 2 weeks.*safety stock/s,
  );

  await planner.press("Write the plan");
  await planner.calculated();
  const expected = await expectedPlan(LINES);
  expect((await planner.table("LookFirst")).map((row) => Math.round(row["At stake"]))).toEqual(stakes.slice(0, 12));
  expect(await planner.values("Min and max!A1:C1")).toEqual([["Item", "Min", "Max"]]);
  expect(levelsOf(await planner.table("MinAndMax"))).toEqual(levelsOf(expected));
  const [orders, due] = [await planner.table("Orders"), expected.filter(({ orderNow }) => orderNow > 0)];
  expect(orders.map(({ Item, Order, Value }) => [Item, Order, Value]).sort()).toEqual(
    due.map(({ item, orderNow, price }) => [item, orderNow, expect.closeTo(orderNow * price, 8)]).sort(),
  );
  const days = orders.map((row) => row["Days these last"]);
  expect(days).toEqual(days.toSorted((first, second) => first - second));
  expect((await planner.values("Order list!")).at(-1)).toEqual(
    expect.arrayContaining(["Total", expect.closeTo(total(orders.map(({ Value }) => Value)), 8)]),
  );
  expect((await planner.table("Comparison")).map(({ Policy }) => Policy)).toEqual([
    "This plan",
    "Current levels",
    "Textbook formula",
  ]);
  expect((await planner.charts())[0].series[0].y[4]).toBeCloseTo(
    total(expected.map(({ expectedStockValue }) => expectedStockValue)),
    6,
  );
});

test("a PivotTable is planned with its blanks as no sales, and without its totals", async () => {
  const planner = await playground.openFresh();
  const { lumpy } = draws(4);
  const months = series(14, (month) => `${2025 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}`);
  const rows = ["007", "=A1", "B-2"].map((code) => [code, ...months.map(() => lumpy(4, 0.7))]);
  const withTotal = ([label, ...units]) => [label, ...units.map((count) => count || ""), total(units)];
  const sums = ["Grand Total", ...months.map((_, month) => total(rows.map((row) => row[month + 1])))];
  await planner.addSheet("Pivot");
  await planner.put("A3", [["Sum of Quantity", "Column Labels"]]);
  await planner.put("A4", [["Row Labels", ...months, "Grand Total"], ...[...rows, sums].map(withTotal)]);
  await planner.select("B6");
  await planner.press("Plan stock from sales");
  await said(planner, "A PivotTable: 3 items, with 14 months");
  expect(await planner.field("A blank in the history means").inputValue()).toBe("zero");
  await planner.fill({ "Lead time": "1 month" });
  await planner.press("Plan");
  await planner.press("Write the plan");
  const expected = plan({ history: [["item", ...months], ...rows], settings: { ...USUAL, leadTimeDays: "1 month" } });
  expect(levelsOf(await planner.table("MinAndMax"))).toEqual(levelsOf(expected));
  expect((await planner.values("Order list!")).join(" ")).toMatch(/add a column or a second table with "On hand"/);
});

test("Update takes in new rows and weeks, keeps the overrides, and says what changed most", async () => {
  // It moves the clock, so it has a page of its own.
  const planner = await playground.openFresh({ timezoneId: "UTC" });
  await writeSample(planner);
  const before = await planner.table("MinAndMax");
  const rowOf = (item) => before.findIndex(({ Item }) => Item === item) + 2;
  await planner.put(`Min and max!B${rowOf("SND-80")}`, [[9000, 12000]]);
  const lastDay = LINES.at(-1)[0];
  const added = [
    [lastDay + 3, "NEW-1", "A new item", 30, 2],
    ...STOCK.slice(1).map(([item], index) => [
      lastDay + 7,
      item,
      "",
      item === "1-2" ? 2500 : 5 + index,
      LINES.find((line) => line[1] === item)[4],
    ]),
  ];
  await planner.put(`Sample sales!A${LINES.length + 4}`, added);

  await planner.page.clock.setSystemTime(Date.now() + 7 * MILLISECONDS_PER_DAY);
  await planner.reopenPane();
  expect(await planner.press("Update")).toBe("Updated the plan's sheets.");
  await planner.pane.getByText("What changed").click();
  await said(planner, "It took in 1 new week.");
  await said(planner, "It added 1 row to the min and max table.");
  await said(planner, /^The max changed most for .*\(\d[\d,]* to \d/);
  const after = await planner.table("MinAndMax");
  expect(after.map(({ Item }) => Item)).toEqual([...before.map(({ Item }) => Item), "NEW-1"]);
  expect(after.filter(({ Overridden }) => Overridden)).toMatchObject([{ Item: "SND-80", Min: 9000, Max: 12000 }]);
  const [, onHand, onOrder, pack] = STOCK.find(([item]) => item === "SND-80");
  expect((await planner.table("Orders")).find(({ Item }) => Item === "SND-80").Order).toBe(
    Math.ceil((12000 - onHand - onOrder) / pack) * pack,
  );
  expect((await planner.table("Comparison"))[0].Policy).toBe("This plan");

  await planner.put(`Min and max!B${rowOf("SND-80")}`, [[9000, ""]]);
  expect(await planner.press("Update")).toMatch(/"SND-80" has only one of its levels/);
  await planner.put(`Min and max!B${rowOf("SND-80")}`, [["", "", "My own remark"]]);
  await planner.press("Update", "Replace");
  expect(planner.question).toMatch(/'Min and max'!.* have been edited/);
  const cleared = (await planner.table("MinAndMax")).find(({ Item }) => Item === "SND-80");
  expect([cleared.Max, cleared.Overridden]).toEqual([cleared["Planned max"], ""]);
  const { sheets, parts, charts } = await planner.snapshot();
  expect([sheets.slice(-5).map(([name]) => name), parts.length, charts.length]).toEqual([
    ["Plan summary", "Order list", "Min and max", "Plan notes", "Kept cells"],
    4,
    1,
  ]);
});

test("a write that fails on its last sheet leaves the workbook as it was", async () => {
  const planner = await playground.openFresh();
  await planner.tab("Plan");
  await planner.press("Try a sample");
  const before = await planner.snapshot();
  await planner.page.evaluate(() => {
    const { spreadsheet } = window.playground;
    const write = spreadsheet.write.bind(spreadsheet);
    spreadsheet.write = (sheet, ...rest) => {
      if (sheet.getSheetName() === "Plan notes") throw new Error("The disk is full.");
      write(sheet, ...rest);
    };
  });
  expect(await planner.press("Write the plan")).toMatch(/Nothing was changed/);
  expect(await planner.snapshot()).toEqual(before);
});

test("a back-test can be cancelled, and the plan is written without it", async () => {
  const planner = await playground.openFresh();
  const { lumpy } = draws(9);
  await planner.addSheet("Wide");
  await planner.put("A1", [
    ["Item", ...series(60, (week) => `Week ${week + 1}`)],
    ...series(1500, (row) => [`Item ${row}`, ...series(60, () => lumpy(6, 0.7))]),
  ]);
  await planner.press("Plan stock from sales");
  await planner.fill({ "Lead time": 14 });
  await planner.press("Plan");
  await planner.button("Cancel", planner.group("Back-test")).click();
  await said(planner, "There is no back-test. It was cancelled.");
  await planner.press("Write the plan");
  expect((await planner.values("Plan summary!")).flat()).toContain("There is no back-test. It was cancelled.");
});

test("with locations, the plan has shipments that follow an update, and statements that follow it too", async () => {
  const planner = await playground.openFresh();
  await planner.tab("Plan");
  await planner.press("Try a sample");
  expect(await planner.pane.getByText(/Short supply|Statements for buyers|The vendor ships/).count()).toBe(0);

  await planner.addSheet("Stores");
  const steady = series(20, () => 10);
  await planner.put("A1", [
    ["Item", "Store", "On hand", ...series(20, (week) => `W${week + 1}`)],
    ["007", "North", 20, ...steady],
    ["007", "=South", 20, ...steady],
  ]);
  await planner.select("Stores!A2");
  await planner.press("Use selected sales");
  await planner.button("Leave it out").click();
  await planner.pane.getByText("Short supply, transfers and loads").click();
  await planner.fill({ "Target fill rate": 99.9, "Vendor stock": 8 });
  await planner.press("Plan");
  await said(planner, /^The vendor is short of 1 item. Cutting 2 orders puts sales of about 12 units at risk/);
  expect(await planner.press("Write the plan")).toMatch(/the shipments/);
  const shipped = async () => (await planner.table("Shipments")).map(({ To, Sent }) => [To, Sent]);
  expect(await shipped()).toEqual([
    ["=South", 4],
    ["North", 4],
  ]);

  await planner.put("Stores!C2", [[30]]);
  await planner.reopenPane();
  await planner.press("Update");
  expect(await shipped()).toEqual([["=South", 8]]);
  await planner.pane.getByText("Statements for buyers").click();
  await planner.fill({ "Statement for": "=South" });
  expect(await planner.press("Write the statement")).toMatch(/^Wrote 1 statement/);
  expect(await planner.table("Statement")).toMatchObject([{ Ordered: 10, Sent: 8 }]);

  await planner.addSheet("Statement North");
  await planner.put("A1", [["Statement for North"], ["1 May 2026"], ["Coming: 4 units, of 1 item."]]);
  await planner.put("Stores!C3", [[27]]);
  await planner.reopenPane();
  expect(await planner.press("Update")).toMatch(
    /sheets and statements. "Statement North" from an earlier Lotwise is now out of date/,
  );
  expect(await planner.table("Statement")).toMatchObject([{ Ordered: 3, Sent: 3 }]);
  expect(await planner.value("Statement North!A5")).toMatch(/^Out of date/);

  await planner.page.evaluate(() =>
    playground.spreadsheet.deleteSheet(playground.spreadsheet.workbook.getSheetByName("Statement =South")),
  );
  expect(await planner.press("Update")).toBe("Updated the plan's sheets.");
});
