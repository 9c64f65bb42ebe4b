import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });

async function withResult(settings = {}) {
  const planner = await playground.open();
  await planner.keepOnly("VMI_RQ");
  await planner.tab("Analyse");
  await planner.fill(settings);
  await planner.press("Run");
  return planner;
}

const range = (Points) => ({ "Demand: values": "A range", From: 1000, To: 300000, Points });
const syncs = (planner) => planner.page.evaluate(() => playground.host.syncs);

test("filled cells are replaced only after asking, and a title stays text", async () => {
  const planner = await withResult();
  await planner.fill({ Title: "=1+1", Where: "The selected cell" });
  await planner.select("A3");
  const before = await planner.snapshot();
  expect(await planner.press("Write to sheet", "Keep as is")).toBe("Cancelled. Nothing was changed.");
  expect(planner.question).toMatch(/VMI_RQ!A4:F26 is not empty/);
  expect(await planner.snapshot()).toEqual(before);

  await planner.select("J40");
  expect(await planner.press("Write to sheet")).toMatch(/^Wrote VMI_RQ!J40:/);
  expect([await planner.value("J40"), (await planner.formulas("J40"))[0][0]]).toEqual(["=1+1", ""]);
  expect(await planner.press("Write to sheet")).toMatch(/would overlap the table "Sweep"/);

  await planner.fill({ Title: "<b>a/b</b>: [x]?", Where: "A new sheet" });
  await planner.press("Write to sheet");
  await planner.press("Write to sheet");
  expect((await planner.sheetNames()).slice(1)).toEqual(["<b>a b< b> x", "<b>a b< b> x (2)"]);
  expect(await planner.value("A1")).toBe("<b>a/b</b>: [x]?");
  await planner.tab("Share");
  expect(await planner.pane.getByRole("listitem", { name: "<b>a/b</b>: [x]?" }).first().innerText()).toMatch(
    /^<b>a\/b<\/b>/,
  );
});

test("protection and a cell in edit mode give a message and change nothing", async () => {
  const planner = await withResult();
  const before = await planner.snapshot();
  await planner.page.evaluate(() => void (playground.state.structureProtected = true));
  expect(await planner.press("Write to sheet")).toMatch(/The workbook is protected/);
  await planner.page.evaluate(
    () =>
      void (
        (playground.state.structureProtected = false),
        playground.state.protectedSheets.add(playground.spreadsheet.workbook.getActiveSheet().getSheetId())
      ),
  );
  await planner.fill({ Where: "The selected cell" });
  expect(await planner.press("Write to sheet")).toMatch(/The sheet "VMI_RQ" is protected/);
  await planner.host({ editing: true });
  expect(await planner.press("Write to sheet")).toMatch(/A cell is being edited/);
  expect(await planner.snapshot()).toEqual(before);
});

test.each(["A new sheet", "The selected cell"])(
  "a failure at any sync leaves nothing half written in %s",
  async (Where) => {
    const planner = await withResult();
    await planner.fill({ Where });
    const before = await planner.snapshot();
    let failures = 0;
    for (let sync = 1, message = ""; !/^Wrote/.test(message); sync++) {
      for (const done of [0.5, 1]) {
        await planner.select("VMI_RQ!A3");
        await planner.host({ fault: { sync, done } });
        await planner.button("Write to sheet").click();
        const dialog = planner.pane.getByRole("alertdialog");
        await dialog.or(planner.pane.locator("footer [role=alert], footer [role=status]")).waitFor();
        message = await planner.outcome((await dialog.count()) ? "Replace" : undefined);
        if (/^Wrote/.test(message)) break;
        failures++;
        expect(message).toMatch(/Excel reported a problem/);
        await planner.calculated();
        expect(await planner.snapshot()).toEqual(before);
      }
    }
    expect(failures).toBeGreaterThanOrEqual(8);
    expect((await planner.sheetNames()).filter((name) => name.includes("undo"))).toEqual([]);
  },
);

test("a large run is written in a few chunks, and Cancel halfway leaves nothing", async () => {
  const planner = await withResult(range(30000));
  const before = await planner.snapshot();
  await planner.host({ latency: 200 });
  await planner.button("Write to sheet").click();
  await planner.page.waitForFunction(() => playground.spreadsheet.workbook.getNumSheets() === 2);
  expect(await planner.press("Cancel")).toBe("Cancelled. Nothing was changed.");
  expect(await planner.snapshot()).toEqual(before);

  await planner.host({ latency: 0, syncs: 0 });
  expect(await planner.press("Write to sheet")).toMatch(/^Wrote/);
  expect(await syncs(planner)).toBeLessThan(20);
  expect(await planner.page.evaluate(() => playground.host.largestRequest)).toBeGreaterThan(5e5);
  const last = await planner.page.evaluate(() => playground.state.tables[0].area);
  expect(last.rows).toBe(30002);
  expect(await planner.value(`C${last.row + last.rows}`)).toBe(300000);
});

test("a long run shows progress and can be cancelled, and one over the limit is refused", async () => {
  const planner = await playground.open();
  await planner.fill({ Situation: "Lead time that money can shorten", Method: "published" });
  await planner.tab("Analyse");
  await planner.fill({ ...range(250001), From: 100, To: 2000 });
  expect(await planner.press("Run")).toMatch(/250,001 points. The limit is 250,000/);
  await planner.fill({ Points: 250000 });
  await planner.button("Run").click();
  await planner.pane.locator("[role=progressbar][aria-valuenow]").waitFor();
  expect(planner.page.workers()).toHaveLength(1);
  await planner.tab("Model");
  await planner.fill({ "Shipment cost": 19 });
  expect(await planner.press("Cancel")).toBe("Cancelled. Nothing was changed.");
});

test("the simulated host is as strict as Excel", async () => {
  const planner = await playground.open();
  const codes = await planner.page.frames()[1].evaluate(async () => {
    const attempts = {
      unknown: (_, sheet) => sheet.getRange("A1").merge(),
      shape: (_, sheet) => (sheet.getRange("A1:B2").values = [[1, 2]]),
      sheetName: (workbook) => workbook.worksheets.add("a/b"),
      history: (workbook) => workbook.worksheets.add("History"),
      duplicate: (workbook) => workbook.worksheets.add("vmi_rq"),
      tableName: (_, sheet) => (sheet.tables.add(sheet.getRange("K1:K2"), true).name = "Q1"),
      oversized: (_, sheet) => (sheet.getRange("M1:M200").values = new Array(200).fill(["x".repeat(30000)])),
      newer: (_, sheet) => sheet.getRange("A1").getDependents(),
      typed: (_, sheet) => (sheet.getRange("P1:T1").values = [["00123", "1-2", "=1+1", "'=1+1", null]]),
    };
    const outcomes = {};
    for (const [name, attempt] of Object.entries(attempts)) {
      const work = async ({ workbook }) => void attempt(workbook, workbook.worksheets.getActiveWorksheet());
      outcomes[name] = await Excel.run(work).then(
        () => "accepted",
        (error) => `${error.code}${/1\.15/.test(error.message) ? " 1.15" : ""}`,
      );
    }
    return outcomes;
  });
  expect(codes).toEqual({
    unknown: "ApiNotFound",
    shape: "InvalidArgument",
    sheetName: "InvalidArgument",
    history: "InvalidArgument",
    duplicate: "ItemAlreadyExists",
    tableName: "InvalidArgument",
    oversized: "RequestPayloadSizeLimitExceeded",
    newer: "ApiNotFound 1.15",
    typed: "accepted",
  });
  await planner.calculated();
  expect(await planner.values("P1:T1")).toEqual([[123, expect.any(Number), 2, "=1+1", ""]]);
});
