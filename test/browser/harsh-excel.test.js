import { call } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground();
const quirks = (planner, settings) =>
  planner.page.evaluate((settings) => void Object.assign(playground.state.quirks, settings), settings);
const hideRow = (planner, address) => planner.withRange(address, ({ sheet, area }) => void sheet.hideRows(area.row, 1));
const attention = (planner) => planner.pane.getByRole("list", { name: "Needs attention" }).innerText();

async function withOneReport() {
  const planner = await playground.open();
  await planner.keepOnly("VMI_RQ");
  await planner.tab("Share");
  return planner;
}

test("blanks that arrive as 0 are read back from the sheet, or else the note says so", async () => {
  const planner = await playground.openFresh();
  await planner.page.evaluate(() => void (playground.state.calls.blank = 0));
  const history = [
    ["Item", "Lead time", "Week 1", "Week 2", "Week 3", "Week 4", "Week 5"],
    ["A", "", 10, "", 0, 10, 12],
  ];
  const settings = [
    ["Lead time", 14],
    ["Target fill rate", 0.9],
  ];
  await planner.addSheet("Mine");
  await planner.put("A1", history);
  await planner.put("I1", settings);
  await planner.put("A5", [[{ formula: "=DEMAND_STATS(A1:G2)" }]]);
  await planner.put("A8", [[{ formula: '=VMI_PLAN(A1:G2,,I1:J2,"max")' }]]);
  expect(await planner.values("A5:E6")).toEqual(await call("DEMAND_STATS", { history }));
  expect(await planner.value("A6")).toBe(8);
  expect(await planner.values("A8:B9")).toEqual(await call("VMI_PLAN", { history, settings, output: "max" }));

  await planner.put("A15", [[{ formula: "=DEMAND_STATS(VSTACK(A1:G1,A2:G2))" }]]);
  expect(await planner.value("E16")).toMatch(/a computed range cannot be checked/);

  // A read would wait for the edit to end.
  await planner.host({ editing: true });
  await planner.page.evaluate(() => void (playground.state.calls.isPreviewing = true));
  await planner.put("A18", [[{ formula: "=DEMAND_STATS(A1:G2)" }], [{ formula: "=INDEX(DEMAND_STATS(F2:G2),2,1)" }]]);
  expect(await planner.values("A18:A19")).toEqual([["#N/A"], [11]]);
  await planner.host({ editing: false });
  await planner.page.evaluate(() => void (playground.state.calls.isPreviewing = false));

  await planner.page.evaluate(() => void (playground.state.calls.givesAddresses = false));
  await planner.put("A12", [[{ formula: "=DEMAND_STATS(A1:G2)" }]]);
  expect(await planner.value("E13")).toMatch(/Excel may pass them as 0/);
});

test("nothing is written, frozen or restored across hidden rows", async () => {
  const planner = await withOneReport();
  await quirks(planner, { skipsHiddenRows: true });
  await planner.press("Prepare for sharing");
  await planner.press("Freeze");
  await hideRow(planner, "VMI_RQ!A8");
  const frozen = await planner.snapshot();
  expect(await planner.press("Restore")).toMatch(/VMI_RQ!E5:F26 cannot be restored.*hidden or filtered/);
  await planner.select("VMI_RQ!J2");
  await planner.tab("Model");
  await planner.fill({ Where: "The selected cell" });
  expect(await planner.press("Insert")).toMatch(/cannot be written.*hidden or filtered/);
  expect(await planner.snapshot()).toEqual(frozen);

  await planner.put("VMI_RQ!J2", [[{ formula: "=VMI_DECAY(100,1,1,1,1,0.1)" }]]);
  await planner.tab("Share");
  await planner.press("Prepare for sharing");
  expect(await attention(planner)).toMatch(/J2\s+Stays a formula.*hidden or filtered/);
});

test("a freeze whose values land on the wrong rows is reported, and its formula stays saved", async () => {
  const planner = await withOneReport();
  await quirks(planner, { skipsHiddenRows: true, deniesHiddenRows: true });
  await hideRow(planner, "VMI_RQ!A8");
  await planner.press("Prepare for sharing");
  expect(await planner.press("Freeze")).toMatch(/did not put the values of VMI_RQ!E5:F26 where they belong/);
  expect(JSON.stringify(await planner.snapshot())).toContain("=VMI_RQ(B5");
});

test("a result that may be out of date is not frozen, nor an old-style array, but Pending alone only warns", async () => {
  const planner = await withOneReport();
  const set = (settings) =>
    planner.page.evaluate((settings) => void Object.assign(playground.state, settings), settings);
  const running = (count) =>
    planner.page.frames()[1].evaluate((count) => void (window.lotwiseCalls.running = count), count);
  for (const [change, reason] of [
    [() => set({ calculationMode: "Manual" }), /Calculation is manual/],
    [() => set({ calculationMode: "Automatic", calculationState: "Calculating" }), /still calculating/],
    [() => set({ calculationState: "Pending" }).then(() => running(1)), /still calculating/],
  ]) {
    await change();
    await planner.press("Prepare for sharing");
    expect(await attention(planner)).toMatch(reason);
    expect(await planner.pane.getByRole("list", { name: "To freeze" }).count()).toBe(0);
  }
  await running(0);
  await planner.press("Prepare for sharing");
  expect(await planner.pane.getByText("a calculation is pending").count()).toBe(1);
  expect(await planner.press("Freeze")).toMatch(/^Froze 1 formula/);
  await set({ calculationState: "Done" });
  const cell = { formula: '=VMI_DECAY(100,1,1,1,1,0.1,,"Q")' };
  await planner.put("VMI_RQ!J1", [[cell], [cell]]);
  await planner.withRange(
    "VMI_RQ!J1:J2",
    ({ sheet, area }) => void playground.state.legacyArrays.push({ sheetId: sheet.getSheetId(), area }),
  );
  await planner.press("Prepare for sharing");
  expect(await attention(planner)).toMatch(/J1\s+.*old-style array.*J2\s+.*old-style array/s);
});

test("Repair sees through #CALC!, and a refused chart style does not undo a result", async () => {
  const planner = await withOneReport();
  await quirks(planner, { nameErrorReadsAsCalc: true, refusedChartSetting: "GapWidth" });
  await planner.put("VMI_RQ!J1", [[{ formula: '=VMI_DECAY(100,1,1,1,1,0.1,,"Q")+NOT_OURS()' }]]);
  expect(await planner.press("Repair formulas")).toBe("Entered 1 formula again.");
  await planner.tab("Model");
  await planner.fill({ Situation: "Late deliveries, steady demand" });
  expect(await planner.press("Write a proposal")).toMatch(/^Wrote the proposal/);
  expect((await planner.charts())[0].series).toHaveLength(3);
});

test("nothing is written or restored into merged cells", async () => {
  const planner = await withOneReport();
  const merge = (address) => planner.withRange(address, ({ range }) => void range.merge());
  await planner.press("Prepare for sharing");
  await planner.press("Freeze");
  await merge("VMI_RQ!F8:G8");
  await merge("VMI_RQ!I4:J5");
  const before = await planner.snapshot();
  expect(await planner.press("Restore")).toMatch(/merged cells VMI_RQ!F8:G8 are in the way/);
  await planner.select("VMI_RQ!J2");
  await planner.tab("Model");
  await planner.fill({ Where: "The selected cell" });
  expect(await planner.press("Insert")).toMatch(/merged cells VMI_RQ!I4:J5 are in the way/);
  expect(await planner.snapshot()).toEqual(before);
});

test("a spill that a validation rule or a conditional format refers to is reported, and stays a formula", async () => {
  const planner = await withOneReport();
  const addRule = (address, rule) =>
    planner.withRange(
      address,
      ({ sheet, area }, rule) => void playground.state.rules.push({ sheetId: sheet.getSheetId(), area, ...rule }),
      rule,
    );
  for (const [kind, title] of [
    ["validation", "validation rule"],
    ["Custom", "conditional format"],
    ["CellValue", "conditional format"],
  ]) {
    await planner.page.evaluate(() => void (playground.state.rules = []));
    await addRule("VMI_RQ!J1:J9", { kind, formula: '=$A$1&"E5#"' });
    await addRule("VMI_RQ!K1:K9", { kind, formula: "=INDEX($E$5#,,1)" });
    await planner.press("Prepare for sharing");
    expect(await attention(planner)).toContain(`Stays a formula. The ${title} in VMI_RQ!K1:K9 refers to its spill.`);
  }
});

test.each([
  ["desktop", [1.5, 46054]],
  ["web", ["1,5", 46024]],
])("the %s profile reads written text in its own locale, and passes results and errors", async (profile, typed) => {
  const planner = await playground.openFresh({ profile });
  await planner.addSheet("Mine");
  await planner.page.frames()[1].evaluate(() =>
    Excel.run(async ({ workbook }) => {
      workbook.worksheets.getItem("Mine").getRange("A1:D1").values = [
        ["1,5", "1/2/2026", '=RMI_DECAY(100,50,0,1,0,0,,"Q")', "=RMI_DECAY(-1,50,0,1,0,0)"],
      ];
    }),
  );
  await planner.calculated();
  expect(await planner.values("A1:D1")).toEqual([[...typed, expect.closeTo(100, 6), "#VALUE!"]]);
});

test("formulas calculate while the pane's script is still on its way", async () => {
  const page = await playground.browser.newPage();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/taskpane.js", (route) => held.then(() => route.continue()));
  await page.goto(playground.url, { waitUntil: "commit" });
  const hasResult = () => {
    const sheet = window.playground?.spreadsheet.workbook.getSheetByName("VMI_RQ");
    return sheet && playground.spreadsheet.values(sheet, { row: 4, column: 5, rows: 1, columns: 1 })[0][0] > 0;
  };
  await page.waitForFunction(hasResult, undefined, { timeout: 30000 });
  const tabs = page.frameLocator("#pane").getByRole("tab");
  expect(await tabs.count()).toBe(0);
  release();
  await tabs.first().waitFor();
  await page.close();
});

test("as in Excel, a new sheet stays behind, Undo leaves it, and deleting it breaks a reference to it", async () => {
  const planner = await playground.openFresh();
  const inPane = (work) => planner.page.frames()[1].evaluate(`Excel.run(${work})`);
  await inPane(async ({ workbook }) => {
    const sheet = workbook.worksheets.add("Mine's");
    workbook.names.add("mine", sheet.getRange("A1"));
    sheet.visibility = "Hidden";
    workbook.worksheets.getActiveWorksheet().getRange("J1").formulas = [["='Mine''s'!A1"]];
  });
  await planner.page.evaluate(() => playground.spreadsheet.api.undo());
  expect((await planner.snapshot()).names).toEqual([["mine", "'Mine''s'!$A$1"]]);
  await inPane(async ({ workbook }) => {
    workbook.names.getItem("mine").delete();
    workbook.worksheets.getItem("Mine's").delete();
  });
  expect(await planner.formulas("Sample sales!J1")).toEqual([["=#REF!"]]);
});
