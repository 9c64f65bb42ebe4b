import { readFileSync } from "node:fs";
import { readBook } from "../../src/files/xlsx/read-book";
import { usePlayground } from "../support/playground";
import { addInFiles, foreignWorkbook, formula, number, partOf, text } from "../support/workbook-files";

const playground = usePlayground({ hasGrid: true });

/** Saves the workbook, and opens the file in a new playground. */
async function reopened(planner) {
  const file = await planner.save();
  const next = await playground.openFresh();
  expect(await next.openFile(file)).toMatchObject({ status: expect.stringMatching(/^Opened/), losses: [] });
  return next;
}

const warnsOnClose = (planner) =>
  planner.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

test("a frozen workbook is saved, opened in a new playground, and restored after a row is inserted", async () => {
  let planner = await playground.open();
  await planner.keepOnly("VMI_RQ");
  await planner.put("H1", [[{ formula: "=INDEX(E5#,1,2)*2" }]]);
  await planner.tab("Share");
  await planner.press("Prepare for sharing");
  await planner.press("Freeze");
  await planner.calculated();
  const frozen = await planner.snapshot();

  planner = await reopened(planner);
  expect(await planner.snapshot()).toEqual(frozen);
  expect(await planner.withRange(`${frozen.sheets[1][0]}!A1`, ({ sheet }) => sheet.getHiddenState())).toBe(2);
  await planner.withRange("VMI_RQ!A1", ({ sheet }) => void sheet.insertRowsBefore(0, 1));
  await planner.calculated();
  await planner.tab("Share");
  expect(await planner.press("Restore")).toBe("Restored 2 formulas.");
  await planner.calculated();
  expect((await planner.formulas("VMI_RQ!")).flat().filter(Boolean)).toEqual([
    "=INDEX(E6#,1,2)*2",
    expect.stringMatching(/^=VMI_RQ\(B6,B7,/),
  ]);
  expect(await planner.value("VMI_RQ!H2")).toBeCloseTo(2 * 1367.17, 1);
});

test("live formulas, a plan and a sweep survive the trip, and both are run again unasked", async () => {
  let planner = await playground.open();
  await planner.put("H1", [[{ formula: "=ROWS(E5#)" }, { formula: "=SEQUENCE(3)" }]]);
  await planner.put("J1", [[{ formula: "=SUM(I1#)" }]]);
  await planner.tab("Analyse");
  await planner.press("Run");
  await planner.press("Write to sheet");
  await planner.tab("Plan");
  await planner.press("Try a sample");
  await planner.pane.getByText("Textbook formula").waitFor();
  await planner.press("Write the plan");
  const [before, charts] = [await planner.snapshot(), await planner.charts()];

  planner = await reopened(planner);
  expect(await planner.snapshot()).toEqual(before);
  expect((await planner.charts()).map(({ series }) => series)).toEqual(charts.map(({ series }) => series));
  expect(await planner.withRange("Sample sales!A6", ({ range }) => range.getDisplayValue())).toMatch(/^2026-/);
  expect(await warnsOnClose(planner)).toBe(false);
  expect(await planner.press("Update")).toBe("Updated the plan's sheets.");
  await planner.tab("Share");
  expect(await planner.press("Run again")).toMatch(/^Wrote/);
  const after = await planner.snapshot();
  expect([after.tables.map(({ name }) => name).sort(), after.charts.length]).toEqual([
    before.tables.map(({ name }) => name).sort(),
    before.charts.length,
  ]);
});

test("another program's workbook opens with a list of what was not kept, and is saved under another name", async () => {
  const planner = await playground.openFresh();
  const formulas =
    '<c><f>_xldudf_OTHER(1)</f><v>7</v></c><c><f>[1]Prices!A1</f><v>8</v></c><c><f>B2+C2</f><v>99</v></c><c t="e"><f>B2*2</f><v>#NAME?</v></c>';
  const buffer = foreignWorkbook([text("&lt;b&gt;Title"), number(44561, 1) + formulas], {
    properties: 'date1904="1"',
    afterRows: '<mergeCells><mergeCell ref="A1:C1"/></mergeCells>',
  });
  const { losses } = await planner.openFile({ name: "Sales.xlsx", buffer });
  expect(losses).toEqual([
    expect.stringMatching(/1 formula.*Sales!D2 \(was 99, is 15\)/),
    expect.stringMatching(/1904/),
    expect.stringMatching(/^2 formulas.*Sales!B2 \(it uses _XLDUDF_OTHER\) and Sales!C2 \(it uses another workbook\)/),
  ]);
  expect(await planner.sheetNames()).toEqual(["Sales"]);
  expect(await planner.values("Sales!")).toEqual([
    ["<b>Title", "", "", "", ""],
    [46023, 7, 8, 15, 14],
  ]);
  expect(await planner.withRange("A1:C1", ({ range }) => range.isMerged())).toBe(true);
  const copy = await planner.save();
  expect(copy.name).toBe("Sales (Lotwise).xlsx");
  await planner.openFile(copy);
  expect((await planner.save()).name).toBe("Sales (Lotwise 2).xlsx");
});

test("Excel's names, far cells and add-in parts are opened and saved, and what Excel would repair is listed", async () => {
  const planner = await playground.openFresh();
  const names = [
    ["Price", "Sales!$A$1"],
    ["Rate", "1+2"],
    ["Days", "Sales!$A$1:$A$3"],
    ["Sales", "Sales!$A$2"],
    ["Own", "Sales!$A$3", 0],
    ["Own", "'Other one'!$A$1", 1],
    ["Both", "Sales!$A$2,Sales!$A$3"],
    ["Beside", "Sales!$A1"],
    ["Twice", "_xlfn.LAMBDA(_xlpm.x,_xlop.y,_xlpm.x*2+_xlpm.y)"],
    ["Ping", "Pong+1"],
    ["Pong", "Ping+1"],
  ];
  const rows = [
    number(2) + formula("-Price*Rate", -6) + formula("SUM(Days)+_xlfn.DAYS(9,2)", 17) + formula("Ping", 4),
    number(3) + formula("Days*10", 30) + formula("Sales+Sales!A1", 5) + formula("Twice(4)+Twice(1,1)", 11),
    number(5) +
      formula("Own+'Other one'!Own", 75) +
      formula("Beside+SUM(Both)", 13) +
      formula("_xlfn.LET(_xlpm.rate,7,_xlpm.rate)", 7),
    formula("_xldudf_RMI_DECAY(100,50,0,1,0,0,,&quot;Q&quot;)", 100) + '<c r="XFD4" s="1"/>',
  ];
  const otherRows = { 0: number(70) + formula("Own*2+Sales!Own", 145), 1048575: '<c r="Z1048576" s="1"/>' };
  const [, id] = /<Id>(.*)<\/Id>/.exec(readFileSync("manifest.xml", "utf8"));
  const files = addInFiles(id, '<we:property name="mine" value="1"/>');
  const buffer = foreignWorkbook(rows, { otherRows, names, files });
  // A formula that gave anything but its last result would be listed.
  expect(await planner.openFile({ name: "Names.xlsx", buffer })).toEqual({
    status: "Opened Names.xlsx: 2 sheets.",
    losses: [expect.stringMatching(/^1 formula.*Sales!D1 \(it uses the name Ping, which uses itself\)/)],
  });
  await planner.put("Sales!A1", [[4]]);
  await planner.page.evaluate(() => playground.spreadsheet.workbook.getDefinedName("Rate").setFormula("2+3"));
  await planner.calculated();
  expect(await planner.value("Sales!B1")).toBe(-20);

  const settings = async () => partOf((await planner.save()).buffer, "xl/webextensions/webextension1.xml");
  await planner.tab("Share");
  expect(await planner.pane.getByText("can clear Excel's undo history").count()).toBe(1);
  await planner.press("Prepare for sharing");
  await planner.press("Freeze");
  expect(await settings()).toMatch(/name="mine" value="1".*name="Office.DisableTrustUX" value="true"/);
  await planner.press("Restore");
  expect(await settings()).toBe(files["xl/webextensions/webextension1.xml"]);

  await planner.put("Sales!A6", [
    [{ formula: "=1+" }, { formula: "=SUM(1;2)" }, { formula: "=IF(1)" }, "x".repeat(40000)],
  ]);
  const saved = await planner.save();
  expect(await planner.page.locator("#losses[open]").innerText()).toMatch(
    /changed in the copy.*saved as text: Sales!A6 .*Sales!B6 .*Sales!C6 .*32,767.*Sales!D6/s,
  );
  const { book } = await readBook(saved.buffer);
  expect(book.names.map(({ name, sheet }) => [name, sheet]).sort()).toEqual(
    names.map(([name, , sheet]) => [name, ["Sales", "Other one"][sheet]]).sort(),
  );
  expect(partOf(saved.buffer, "xl/worksheets/sheet1.xml")).toMatch(/<f>Days\*10<\/f>.*<c r="XFD4" s=/);
  expect(partOf(saved.buffer, "xl/worksheets/sheet2.xml")).toContain('<c r="Z1048576" s=');
});

test("unsaved work is guarded from closing, from another file and from a bad file", async () => {
  const planner = await playground.openFresh();
  // The page takes the samples as saved once they are calculated, which it may see a moment after the test does.
  await planner.calculated();
  expect(await warnsOnClose(planner)).toBe(false);
  await planner.type("H2", "mine");
  await planner.page.evaluate(() => void playground.spreadsheet.workbook.insertDefinedName("mine", "VMI_RQ!$B$5"));
  expect(await warnsOnClose(planner)).toBe(true);
  const before = await planner.snapshot();
  const good = foreignWorkbook([formula("One", 1)], { names: [["One", "1"]] });
  const said = async (name, buffer) => (await planner.openFile({ name, buffer })).status;
  expect(await said("old.xls", [0xd0, 0xcf, 0x11, 0xe0])).toMatch(/could not be opened. It is an old .xls/);
  expect(await said("cut.xlsx", good.slice(0, 300))).toMatch(/damaged/);
  // Playwright answers no to a question.
  expect(await said("good.xlsx", good)).toBe("good.xlsx was not opened.");
  expect(await planner.snapshot()).toEqual(before);

  // Opening fails once the old sheets are gone: first at once, then within the calculation.
  for (const isLate of [false, true]) {
    await planner.page.evaluate((isLate) => {
      const { spreadsheet } = playground;
      const once = (method, action) =>
        (spreadsheet[method] = (...given) => delete spreadsheet[method] && action(...given));
      const fail = () => {
        throw new Error("No room.");
      };
      const failLater = (...given) => once("definedNames", fail) && spreadsheet.setCells(...given);
      once("setCells", isLate ? failLater : fail);
    }, isLate);
    planner.page.once("dialog", (question) => question.accept());
    expect(await said("good.xlsx", good)).toMatch(/could not be opened.*Your workbook is as it was/);
    expect(await planner.snapshot()).toEqual(before);
  }

  await planner.save("Save sheet as CSV");
  expect(await warnsOnClose(planner)).toBe(true);
  await planner.save();
  expect(await warnsOnClose(planner)).toBe(false);
});

test("a sheet is saved as CSV with its dates as dates, and its text as text", async () => {
  const planner = await playground.openFresh();
  await planner.addSheet("Codes");
  await planner.put("A1", [["=1+1", "-B2", -2.125, 46023, { formula: "=C1*2" }, 42]]);
  await planner.withRange("D1", ({ range }) => void range.setNumberFormat("d mmm"));
  await planner.withRange("F1", ({ range }) => void range.setNumberFormat("00000"));
  const { name, buffer } = await planner.save("Save sheet as CSV");
  expect([name, buffer.toString()]).toEqual([
    "Codes (Lotwise).csv",
    `\ufeff"'=1+1","'-B2",-2.125,2026-01-01,-4.25,00042\r\n`,
  ]);
});
