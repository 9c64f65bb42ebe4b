import { baseLines, MONDAYS, withKind } from "../support/exports";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const said = (planner, text) => planner.pane.getByText(text).first().waitFor();
const maxesOf = async (planner) => (await planner.table("MinAndMax")).map(({ Item, Max }) => [Item, Max]);

async function withSales(cells) {
  const planner = await playground.openFresh();
  await planner.addSheet("Export");
  await planner.put("A1", cells);
  await planner.select("Export!A2");
  await planner.press("Plan stock from sales");
  await planner.fill({ "Lead time": 14 });
  return planner;
}

test("an unknown status is asked about once, and Update asks only of a new one", async () => {
  const lines = withKind("Status", "Shipped", "Held");
  const planner = await withSales(lines);
  expect(await planner.group("Status").innerText()).toMatch(/Held.*16 lines, 128 units/s);
  expect(await planner.press("Plan")).toMatch(/^Answer the question under Sales first/);
  await planner.fill({ Held: "Not sales: leave out" });
  await said(planner, 'Left out are 128 where "Status" is "Held"');
  await planner.press("Plan");
  await planner.press("Write the plan");
  expect(await maxesOf(planner)).toEqual([
    ["A1", 60],
    ["B2", 30],
  ]);
  expect(await planner.value("Plan summary!A3")).toMatch(/^Old history: the sales end on 2026-04-26/);

  await planner.reopenPane();
  expect(await planner.press("Update")).toBe("Updated the plan's sheets.");
  await planner.put(
    `Export!A${lines.length + 1}`,
    MONDAYS.map((day) => [day, "B2", 5, "Parked"]),
  );
  await planner.reopenPane();
  expect(await planner.press("Update")).toMatch(/"Parked" \(16 lines, 80 units\)\.$/);
  await planner.fill({ Parked: "Sales" });
  await planner.press("Update");
  expect(await maxesOf(planner)).toEqual([
    ["A1", 60],
    ["B2", 45],
  ]);
});

test("a saved answer whose column has gone stops Update, until it is forgotten", async () => {
  const planner = await withSales(withKind("Status", "Shipped", "Cancelled"));
  await planner.press("Plan");
  await planner.press("Write the plan");
  await planner.put("Export!D1", [["Order status"]]);
  await planner.reopenPane();
  expect(await planner.press("Update")).toMatch(/"Status: Cancelled" names no column/);
  await planner.button("Forget my choices for this table").click();
  expect(await planner.press("Update")).toBe("Updated the plan's sheets.");
  expect((await maxesOf(planner))[0]).toEqual(["A1", 60]);
});

test("a unit's size can be mistyped and put right", async () => {
  const planner = await withSales(withKind("UOM", "Each", "Box", 2));
  await planner.fill({ "Box of A1": "twelve" });
  await said(planner, /is "twelve". It must be a number above 0/);
  await planner.fill({ "Box of A1": 12 });
  await said(planner, /those used are 864 sold/);
});

test("any column of either table can be named or switched off, and stays so", async () => {
  const planner = await withSales(
    baseLines(["Store"], (_, index) => [index % 4 < 2 ? "North" : "South"]).with(0, ["Date", "Ding", "Qty", "Store"]),
  );
  await said(planner, /recognised as the item. Set item column/);
  await planner.fill({ "Item column": "Ding" });
  await said(planner, /4 rows of item and location/);
  await planner.fill({ "Location column": "None" });
  await said(planner, /2 items, with 16 weeks/);

  await planner.addSheet("Stock");
  await planner.put("A1", [
    ["Code", "Da", "Earmarked"],
    ["A1", 50, 20],
    ["B2", 50, 0],
  ]);
  await planner.select("Stock!A2");
  await planner.press("Add selected table");
  await planner.fill({ "On hand column": "Da" });
  await planner.fill({ Earmarked: "Promised or held: take it off" });
  await planner.press("Plan");
  await planner.press("Write the plan");
  await planner.put("Stock!B2", [[40]]);
  await planner.reopenPane();
  await planner.press("Update");
  expect(await planner.table("Orders")).toMatchObject([{ Item: "A1", Order: 40, "On hand": 40, Allocated: 20 }]);
});

test("hidden rows are asked about, and each code is read by its own format", async () => {
  const lines = withKind("Customer", "Acme", "Our shop").map((line) =>
    line.with(1, { A1: 123, B2: 4567 }[line[1]] ?? line[1]),
  );
  const planner = await playground.openFresh();
  await planner.addSheet("Export");
  await planner.put("A1", lines);
  await planner.withRange(
    "Export!A1",
    ({ sheet }, codes) => {
      codes.forEach((code, row) => code === 123 && sheet.getRange(row, 1).setNumberFormat("00000"));
      sheet.hideRows(65, 16);
    },
    lines.map(([, code]) => code),
  );
  await planner.select("Export!A2");
  await planner.press("Plan stock from sales");
  await planner.fill({ "Lead time": 14, hidden: "Not sales: leave out" });
  await planner.press("Plan");
  await planner.press("Write the plan");
  expect(await maxesOf(planner)).toEqual([
    ["00123", 60],
    ["4567", 30],
  ]);
});
