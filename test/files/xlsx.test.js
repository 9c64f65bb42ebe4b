import { Workbook } from "exceljs";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { writeCsv } from "../../src/files/csv";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeXlsx } from "../../src/files/xlsx/write";
import { area } from "../../src/sheet/layout";

const CELLS = [
  ["Item", "Min"],
  ["00123", -1.5],
  ["=1+1", 2],
];

test("a layout comes back with its text as text, and has its table and chart", async () => {
  const series = [{ name: "R&D", x: area(1, 0, 2), y: area(1, 1, 2) }];
  const chart = { kind: "column", title: "<b>", xTitle: "x", yTitle: "y", series, place: area(0, 3, 10, 4) };
  const blocks = [{ row: 0, column: 0, cells: CELLS, tableName: "Levels", columnFormats: ["General", "0.00"] }];
  const bytes = await writeXlsx([{ name: "A & B", blocks, charts: [chart], widths: [90] }]);
  const files = unzipSync(bytes);
  expect(strFromU8(files["xl/tables/table1.xml"])).toContain('ref="A1:B3"');
  expect(strFromU8(files["xl/charts/chart1.xml"])).toContain("'A &#38; B'!$B$2:$B$3");
  expect(await readXlsx(bytes)).toEqual({ name: "A & B", cells: CELLS, formats: ["General", "0.00"] });
});

test("1904 dates, a merged title, a formula's last result and a hidden sheet are read as Excel shows them", async () => {
  const workbook = new Workbook();
  workbook.properties.date1904 = true;
  workbook.addWorksheet("Old", { state: "hidden" }).addRow(["x"]);
  const sheet = workbook.addWorksheet("Sales");
  sheet.addRows([["Title"], [new Date("2026-01-01"), { formula: "1-1", result: 0 }, { formula: "1+1" }]]);
  sheet.mergeCells("A1:C1");
  const bytes = new Uint8Array(await workbook.xlsx.writeBuffer());
  expect((await readXlsx(bytes)).cells).toEqual([
    ["Title", "", ""],
    [46023, 0, { code: "#N/A" }],
  ]);
  await expect(readXlsx(bytes, "Other")).rejects.toThrow(/no filled sheet "Other".*"Old" or "Sales"/);
});

test("LibreOffice's 1904 dates, ISO dates and a formula that gave empty text are not misread", async () => {
  const workbook = new Workbook();
  workbook.properties.date1904 = true;
  workbook.addWorksheet("Sales").addRow([new Date("2026-01-01"), "here"]);
  const files = unzipSync(new Uint8Array(await workbook.xlsx.writeBuffer()));
  const edit = (name, ...change) => (files[name] = Buffer.from(strFromU8(files[name]).replace(...change)));
  edit("xl/workbook.xml", 'date1904="1"', 'date1904="true"');
  const cells = '<c r="B1" t="str"><f>""</f><v></v></c><c r="C1" s="1" t="d"><v>2026-01-02</v></c>';
  edit("xl/worksheets/sheet1.xml", /<c r="B1".*?<\/c>/, cells);
  expect((await readXlsx(zipSync(files))).cells).toEqual([[46023, "", "2026-01-02"]]);
});

test("an old, damaged or oversized file is refused with the cause", async () => {
  const huge = zipSync({ "a.xml": new Uint8Array(9) }, { level: 0 });
  // The unpacked size is 24 bytes into a file's entry in the archive's list.
  new DataView(huge.buffer).setUint32(Buffer.from(huge).indexOf("PK\x01\x02") + 24, 2e9, true);
  await expect(readXlsx(huge)).rejects.toThrow(/unpacks to over/);
  await expect(readXlsx(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).rejects.toThrow(/old .xls file, or has a password/);
  await expect(readXlsx(huge.slice(0, 40))).rejects.toThrow(/damaged/);
  await expect(readXlsx(zipSync({ "a.txt": new Uint8Array(9) }))).rejects.toThrow(/damaged/);
});

test("in CSV, text that Excel would run stays text, and a negative number stays a number", () => {
  const text = new TextDecoder().decode(writeCsv([["=A1\nx", "+1", "-B", "@C", -2, "a,b"]]));
  expect(text).toBe(`"'=A1\nx","'+1","'-B","'@C",-2,"a,b"\r\n`);
});
