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

test("a result that may be out of date is not frozen, and nor is an old-style array", async () => {
  const planner = await withOneReport();
  const set = (settings) =>
    planner.page.evaluate((settings) => void Object.assign(playground.state, settings), settings);
  const running = (count) =>
    planner.page.frames()[1].evaluate((count) => void (window.lotwiseCalls.running = count), count);
  for (const [change, reason] of [
    [() => set({ calculationMode: "Manual" }), /Calculation is manual/],
    [() => set({ calculationMode: "Automatic", calculationState: "Pending" }), /still calculating/],
    [() => set({ calculationState: "Done" }).then(() => running(1)), /still calculating/],
  ]) {
    await change();
    await planner.press("Prepare for sharing");
    expect(await attention(planner)).toMatch(reason);
    expect(await planner.pane.getByRole("list", { name: "To freeze" }).count()).toBe(0);
  }
  await running(0);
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
