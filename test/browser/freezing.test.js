import { isDeepStrictEqual } from "node:util";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const formula = (text) => ({ formula: text });
const OURS = /VMI_|RMI_|SWEEP/;
const NESTED = '=ROUND(RMI_DECAY(VMI_RQ!$B$5,45,0,90,0,0,,"Q"),2)+A1';

/** A report that spills, a nested use on another sheet, and two formulas that refer to the spill. */
async function withWorkbook() {
  const planner = await playground.open();
  await planner.keepOnly("VMI_RQ");
  await planner.withRange("VMI_RQ!A1", ({ sheet }) => void sheet.setName("Main"));
  await planner.addSheet("Use");
  await planner.put("Use!A1", [
    [1, formula(NESTED.replace("VMI_RQ!", "Main!")), formula("=ROWS(Main!$E$5#)"), "=VMI_RQ(just text)"],
  ]);
  await planner.put("Main!H1", [[formula("=INDEX(E5#,1,2)*2")]]);
  await planner.tab("Share");
  return planner;
}

const visible = ({ sheets }) => sheets.filter(([name]) => !name.startsWith("Lotwise"));
const valuesOf = (snapshot) => visible(snapshot).map(([name, , values]) => [name, values]);
const formulasOf = (snapshot) => snapshot.sheets.flatMap(([, , , formulas]) => (formulas ?? []).flat().filter(Boolean));

async function freeze(planner) {
  await planner.press("Prepare for sharing");
  const message = await planner.press("Freeze");
  await planner.calculated();
  return message;
}

async function restore(planner) {
  const message = await planner.press("Restore");
  await planner.calculated();
  return message;
}

test("a frozen workbook reads the same with no function of ours, and is restored exactly", async () => {
  const planner = await withWorkbook();
  const before = await planner.snapshot();
  expect(await planner.value("Use!C1")).toBe(22);
  await planner.press("Prepare for sharing");
  expect(await planner.pane.getByRole("list", { name: "To freeze" }).locator("strong").allInnerTexts()).toEqual([
    "Main!E5:F26",
    "Use!B1",
  ]);
  expect(await planner.snapshot()).toEqual(before);

  expect(await freeze(planner)).toMatch(/^Froze 2 formulas/);
  const frozen = await planner.snapshot();
  expect(valuesOf(frozen)).toEqual(valuesOf(before));
  expect(formulasOf(frozen).filter((text) => OURS.test(text))).toEqual([]);
  expect(formulasOf(frozen)).toEqual(expect.arrayContaining(["=ROWS(Main!$E$5:$F$26)", "=INDEX(E5:F26,1,2)*2"]));

  await planner.reopenPane();
  await planner.tab("Share");
  expect(await restore(planner)).toBe("Restored 4 formulas.");
  expect(await planner.snapshot()).toEqual(before);
});

test("restoring follows inserted rows and renamed sheets", async () => {
  const planner = await withWorkbook();
  await freeze(planner);
  await planner.withRange(
    "Main!A1",
    ({ sheet }) => void sheet.insertRowsBefore(7, 1).insertRowsBefore(0, 2).setName("Our plan"),
  );
  await planner.withRange("Use!A1", ({ sheet }) => void sheet.insertColumnsBefore(0, 1));
  await planner.calculated();
  expect(await restore(planner)).toBe("Restored 4 formulas.");
  expect(formulasOf(await planner.snapshot())).toEqual([
    "=INDEX(E7#,1,2)*2",
    "=VMI_RQ(B7,B8,B9,B11,B12,B13,B14,B15,B16,B17,B18,B19,,B22,B20,B21)",
    `=ROUND(RMI_DECAY('Our plan'!$B$7,45,0,90,0,0,,"Q"),2)+B1`,
    "=ROWS('Our plan'!$E$7#)",
  ]);
  expect(await planner.value("Our plan!F7")).toBeCloseTo(1367.17, 1);
});

test("a frozen cell that was changed is reported and kept, with its formula still saved", async () => {
  const planner = await withWorkbook();
  await freeze(planner);
  const original = await planner.value("Main!F6");
  await planner.put("Main!F6", [[99]]);
  expect(await restore(planner)).toMatch(/^Restored 1 formula. Kept 3 ranges/);
  expect(await planner.pane.getByRole("list", { name: "Left as they are" }).innerText()).toMatch(
    /Main!E5:F26\s+It has been changed.*=VMI_RQ\(B5/,
  );
  expect([await planner.value("Main!F6"), await planner.value("Use!C1")]).toEqual([99, 22]);

  await planner.put("Main!F6", [[original]]);
  expect(await restore(planner)).toBe("Restored 3 formulas.");
  expect(await planner.snapshot()).toMatchObject({ parts: [], sheets: { length: 2 } });
});

test("errors, cells still calculating, protected sheets and names are reported first", async () => {
  const planner = await withWorkbook();
  await planner.put("Use!A3", [[formula("=VMI_DECAY(-1,1,1,1,1,1)")]]);
  await planner.page.evaluate(() => {
    const { spreadsheet, state } = playground;
    spreadsheet.workbook.insertDefinedName("report", "=Main!$E$5#");
    state.calls.disconnect();
    spreadsheet.write(spreadsheet.workbook.getSheetByName("Use"), 3, 0, [[{ formula: "=VMI_DECAY(1,1,1,1,1,1)" }]]);
  });
  await planner.press("Prepare for sharing");
  const listed = await planner.pane.getByRole("list", { name: "Needs attention" }).innerText();
  for (const pattern of [
    /Use!A3\s+.*error #VALUE!/,
    /Use!A4\s+.*still calculating/,
    /Main!E5\s+.*The name report refers to its spill/,
  ])
    expect(listed).toMatch(pattern);

  await planner.page.evaluate(
    () => void playground.state.protectedSheets.add(playground.spreadsheet.workbook.getSheetByName("Use").getSheetId()),
  );
  expect(await planner.press("Freeze")).toMatch(/The workbook has changed since the list was made/);
  await planner.press("Prepare for sharing");
  await planner.pane.getByText("Stays a formula. Its sheet is protected.").waitFor();
});

// A lasting fault also defeats the clean-up, as a crash would.
describe.each([
  { done: 1, lasting: false },
  { done: 0.6, lasting: true },
])("with a fault %j at each sync in turn", (fault) => {
  test.each(["Freeze", "Restore"])("%s loses no formula", async (step) => {
    const planner = await withWorkbook();
    const before = await planner.snapshot();
    let [sync, start] = [1, undefined];
    for (let failed = true; failed; sync++) {
      if (step === "Freeze") await planner.press("Prepare for sharing");
      else if (!start) await freeze(planner);
      start ??= await planner.snapshot();
      await planner.host({ fault: { ...fault, sync } });
      failed = /problem/.test(await planner.press(step));
      await planner.host({ fault: undefined });
      if (await planner.button("Look again").count()) await planner.button("Look again").click();
      // Most syncs only read, and their failure leaves nothing to recover from.
      if (isDeepStrictEqual(await planner.snapshot(), start)) continue;

      const isSaved = await planner.page.evaluate(() => playground.state.xmlParts.size > 0);
      if (isSaved) expect(await planner.press("Restore")).not.toMatch(/Kept|problem/);
      await planner.calculated();
      expect(await planner.snapshot()).toEqual(before);
      start = undefined;
    }
    expect(sync).toBeGreaterThan(12);
  });
});

test("Repair enters again what shows _xldudf_, and leaves the rest", async () => {
  const planner = await withWorkbook();
  await planner.put("Use!A3", [[formula('=1+_xldudf_RMI_DECAY(100,50,0,1,0,0,,"Q")'), formula("=NOT_OURS(1)")]]);
  expect(await planner.value("Use!A3")).toBe("#NAME?");
  expect(await planner.press("Repair formulas")).toBe("Entered 1 formula again.");
  await planner.calculated();
  expect(await planner.values("Use!A3:B3")).toEqual([[expect.closeTo(101, 9), "#NAME?"]]);
  expect(await planner.press("Repair formulas")).toBe("No formula needs repair.");
});
