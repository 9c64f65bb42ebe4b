import version1 from "../fixtures/stored-version-1.json";
import { records } from "../support/functions";
import version2 from "../fixtures/stored-version-2.json";
import version3 from "../fixtures/stored-version-3.json";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });

async function withSweep() {
  const planner = await playground.open();
  await planner.keepOnly("VMI_RQ");
  await planner.tab("Analyse");
  await planner.press("Run");
  await planner.fill({ Title: "Plan" });
  await planner.press("Write to sheet");
  await planner.reopenPane();
  await planner.tab("Share");
  return planner;
}

const tablesOf = (planner) => planner.page.evaluate(() => playground.state.tables);

test("a colleague runs a sweep again in its new place, and is asked about edited cells", async () => {
  const planner = await withSweep();
  const rows = await planner.table("Sweep");
  await planner.withRange(
    "Plan!A1",
    ({ sheet }) => void sheet.insertRowsBefore(23, 1).insertRowsBefore(0, 3).setName("Q3 'final' plan"),
  );
  await planner.put("A1", [["My note"]]);
  const [{ id }] = await tablesOf(planner);
  expect(await planner.press("Run again")).toMatch(/^Wrote 'Q3 ''final'' plan'!A4:/);
  expect(await planner.table("Sweep")).toEqual(rows);
  expect(await tablesOf(planner)).toMatchObject([{ id }]);
  expect(await planner.value("A1")).toBe("My note");
  expect(await planner.charts()).toHaveLength(1);

  await planner.put("D27", [[1]]);
  const edited = await planner.snapshot();
  await planner.press("Run again", "Keep as is");
  expect(planner.question).toMatch(/have been edited/);
  expect(await planner.snapshot()).toEqual(edited);
  expect(await planner.press("Run again", "Replace")).toMatch(/"Kept cells" has 1 cell of yours/);
  expect(await planner.table("Sweep")).toEqual(rows);
  expect((await planner.values("Kept cells!B5:E5"))[0]).toEqual([
    "Q3 'final' plan",
    "Demand, 237500",
    "VMI order quantity",
    1,
  ]);
});

test("a sweep is opened, edited, written in place without harming what is below, and deleted", async () => {
  const planner = await withSweep();
  await planner.put("Plan!A29", [["Keep me"]]);
  await planner.press("Open");
  expect(await planner.field("Percentage steps").inputValue()).toBe("-10, -5, 0, 5, 10");
  await planner.fill({ "Percentage steps": "-20, -10, -5, 5, 10, 20, 30" });
  await planner.press("Run");
  await planner.press("Write to sheet", "Keep as is");
  expect(planner.question).toMatch(/Plan!A29 is not empty/);
  await planner.fill({ "Percentage steps": "-20, 20" });
  await planner.press("Run");
  expect(await planner.press("Write to sheet")).toMatch(/^Wrote Plan!A1:/);
  expect((await planner.table("Sweep")).map(({ Change }) => Change)).toEqual([-0.2, 0, 0.2]);
  expect((await planner.values("Plan!A26:A29")).flat()).toEqual(["", "", "", "Keep me"]);

  await planner.tab("Share");
  await planner.press("Delete", "Delete");
  expect(await planner.snapshot()).toMatchObject({ parts: [], names: [], tables: [{ name: "Sweep" }] });
});

test("a run in place moves and resizes the same table, under the user's name and with their column", async () => {
  const planner = await withSweep();
  const [{ id, area }] = await tablesOf(planner);
  const change = (settings) =>
    planner.page.evaluate((settings) => void Object.assign(playground.state.tables[0], settings), settings);
  const runWith = async (steps, answer) => {
    await planner.fill({ "Percentage steps": steps });
    await planner.press("Run");
    return planner.press("Write to sheet", answer);
  };
  await planner.withRange("Plan!A1", ({ sheet }, row) => void sheet.insertRowsBefore(row, 2), area.row);
  await planner.press("Open");
  await runWith("-20, -10, -5, 5, 10, 20, 30");
  expect(await tablesOf(planner)).toMatchObject([{ id, name: "Sweep", area: { ...area, rows: 9 } }]);

  await change({ name: "Mine", area: { ...area, rows: 9, columns: 30 } });
  await planner.put(`Plan!M${area.row + 1}`, [["Remark"], ["Low"], ["Gone"], [""], ["Base"]]);
  await runWith("-30, -20, 20");
  expect(await tablesOf(planner)).toMatchObject([{ id, name: "Mine", area: { ...area, rows: 5, columns: 30 } }]);
  expect((await planner.table("Mine")).map(({ Change, Remark }) => [Change, Remark])).toEqual([
    [-0.3, ""],
    [-0.2, "Low"],
    [0, "Base"],
    [0.2, ""],
  ]);
  expect((await planner.values("Kept cells!")).at(-1)).toContain("Gone");

  await change({ showTotals: true });
  expect(await runWith("10")).toMatch(/"Mine" has a total row/);
});

test("a failure at any sync of a run in place leaves the earlier result whole", async () => {
  const planner = await withSweep();
  await planner.button("Run again").waitFor();
  const tables = await tablesOf(planner);
  const before = await planner.snapshot();
  let sync = 1;
  for (; ; sync++) {
    await planner.host({ fault: { sync, done: 0.6 } });
    if (/^Wrote/.test(await planner.press("Run again"))) break;
    expect(await planner.snapshot()).toEqual(before);
  }
  expect(sync).toBeGreaterThan(15);
  expect(await tablesOf(planner)).toEqual(tables);
  const after = await planner.snapshot();
  expect([after.sheets, after.tables, after.charts.length, after.parts.length]).toEqual([
    before.sheets,
    before.tables,
    1,
    1,
  ]);
});

test("newer and damaged data give a message, and are left untouched", async () => {
  const planner = await withSweep();
  const strangers = await planner.page.evaluate(() => {
    const { xmlParts } = playground.state;
    const [xml] = xmlParts.values();
    const parts = [
      xml.replace(/version="\d+"/, 'version="99"'),
      xml.replace('"sweeps"', '"swoops"'),
      xml.replace("{", "["),
      '<lotwise xmlns="urn:lotwise:frozen" version="9">?</lotwise>',
    ];
    parts.forEach((part, index) => xmlParts.set(`stranger${index}`, part));
    return parts;
  });
  await planner.press("Run again");
  await planner.press("Delete", "Delete");
  expect(await planner.pane.getByText(/saved by a newer Lotwise/).count()).toBe(2);
  expect(await planner.pane.getByText(/is damaged/).count()).toBe(2);
  expect((await planner.snapshot()).parts).toEqual(strangers);
});

async function withStored(workbook) {
  const planner = await playground.open();
  await planner.addSheet("Blank");
  await planner.keepOnly("Blank");
  await planner.page.evaluate(({ sheets, names, parts }) => {
    const { spreadsheet, state } = playground;
    for (const { name } of sheets) spreadsheet.addSheet(name);
    for (const { name, row, column, cells } of sheets)
      spreadsheet.write(spreadsheet.workbook.getSheetByName(name), row, column, cells);
    for (const [name, reference] of names) spreadsheet.workbook.insertDefinedName(name, reference);
    parts.forEach((xml, index) => state.xmlParts.set(`stored${index}`, xml));
  }, workbook);
  return planner;
}

test("a workbook stored in format 1 opens whole: each analysis runs again unasked, and its formulas come back", async () => {
  const planner = await withStored(version1);
  await planner.tab("Share");
  expect(await planner.press("Restore")).toBe("Restored 4 formulas.");
  expect((await planner.formulas("Use!A1:B1"))[0]).toEqual([
    '=VMI_DECAY(Use!$D$1,45,150,90,1000,0.005,,{"Q";"TC"})',
    "=SUM(A1#)",
  ]);

  for (const name of ["Values", "Live", "Grid", "Tornado", "Break-even"]) {
    await planner.calculated();
    const before = await planner.values(`${name}!`);
    expect(
      await planner.press("Run again", undefined, planner.pane.getByRole("listitem", { name, exact: true })),
    ).toMatch(/^Wrote/);
    await planner.calculated();
    const numbers = (cells) => cells.flat().filter(Number.isFinite);
    expect(numbers(await planner.values(`${name}!`))).toEqual(numbers(before).map((value) => expect.closeTo(value, 4)));
  }

  // The catalogue keeps its policies. Its replay said 100% where the opening stock met all demand, and no longer does.
  const policies = async () => {
    const cells = await planner.values("Items!");
    const top = cells.findIndex((row) => row.includes("Order quantity"));
    return records(cells.slice(top, top + 3)).map((row) => [
      row["Order quantity"],
      row["Reorder point"],
      row["Total cost"],
    ]);
  };
  const before = await policies();
  expect(before.flat().every(Number.isFinite)).toBe(true);
  expect(
    await planner.press("Run again", undefined, planner.pane.getByRole("listitem", { name: "Items", exact: true })),
  ).toMatch(/^Wrote/);
  expect(await policies()).toEqual(before.map((row) => row.map((value) => expect.closeTo(value, 4))));
});

test("a plan stored in format 2 is updated unasked, with its second table and its override", async () => {
  const planner = await withStored(version2);
  await planner.tab("Start");
  expect(await planner.press("Update")).toBe("Updated the plan's sheets.");
  expect(await planner.table("MinAndMax")).toMatchObject([
    { Item: "007", Min: 29, Max: 30, Overridden: "" },
    { Item: "B", Min: 90, Max: 120, Overridden: "yes" },
  ]);
  expect(await planner.table("Orders")).toMatchObject([
    { Item: "B", Order: 70 },
    { Item: "007", Order: 5 },
  ]);
});

test("a plan stored in format 3 is updated unasked, with its answers", async () => {
  const planner = await withStored(version3);
  await planner.tab("Start");
  expect(await planner.press("Update")).toBe("Updated the plan's sheets.");
  expect(await planner.table("Orders")).toMatchObject([{ Item: "A1", Order: 30, Allocated: 20 }]);
});
