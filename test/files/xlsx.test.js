import { strFromU8, unzipSync, zipSync } from "fflate";
import { writeCsv } from "../../src/files/csv";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeXlsx } from "../../src/files/xlsx/write";
import { area } from "../../src/sheet/layout";
import { foreignWorkbook, number, text } from "../support/workbook-files";

const CELLS = [
  ["Item", "Min"],
  ["00123", -1.5],
  ["=1+1", 2],
  ["_x0041_", true],
];

test("a layout comes back with its text as text, and has its table and chart", async () => {
  const series = [{ name: "R&D", x: area(1, 0, 2), y: area(1, 1, 2) }];
  const chart = { kind: "column", title: "<b>", xTitle: "x", yTitle: "y", series, place: area(0, 3, 10, 4) };
  const blocks = [{ row: 0, column: 0, cells: CELLS, tableName: "Levels", columnFormats: ["General", "0.00"] }];
  const bytes = await writeXlsx([{ name: "A & B", blocks, charts: [chart], widths: [90] }]);
  const files = unzipSync(bytes);
  expect(strFromU8(files["xl/tables/table1.xml"])).toContain('ref="A1:B4"');
  expect(strFromU8(files["xl/charts/chart1.xml"])).toContain("'A &amp; B'!$B$2:$B$3");
  expect(await readXlsx(bytes)).toEqual({ name: "A & B", cells: CELLS, formats: ["General", "0.00"], hiddenRows: [] });
});

test.each(["1", "true"])(
  "1904 dates, a merged title and last results are read as Excel shows them (%s)",
  async (flag) => {
    const formulas =
      '<c><f>1-1</f><v>0</v></c><c><f>1+1</f></c><c t="str"><f>""</f><v></v></c><c t="e"><v>#REF!</v></c>';
    const bytes = foreignWorkbook(
      [text("Title"), `${number(44561, 1)}<c s="1" t="d"><v>2026-01-02</v></c>${formulas}`],
      {
        properties: `date1904="${flag}"`,
        afterRows: '<mergeCells><mergeCell ref="A1:C1"/></mergeCells>',
      },
    );
    expect((await readXlsx(bytes)).cells).toEqual([
      ["Title", "", "", "", "", ""],
      [46023, "2026-01-02", 0, { code: "#N/A" }, "", { code: "#REF!" }],
    ]);
    await expect(readXlsx(bytes, "Other")).rejects.toThrow(/no filled sheet "Other".*with --sheet: "Sales"/);
  },
);

test("an old, damaged or oversized file is refused with the cause", async () => {
  const huge = zipSync({ "a.xml": new Uint8Array(9) }, { level: 0 });
  // The unpacked size is 24 bytes into a file's entry in the archive's list.
  new DataView(huge.buffer).setUint32(Buffer.from(huge).indexOf("PK\x01\x02") + 24, 2e9, true);
  await expect(readXlsx(huge)).rejects.toThrow(/unpacks to over/);
  await expect(readXlsx(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).rejects.toThrow(/old .xls file, or has a password/);
  await expect(readXlsx(huge.slice(0, 40))).rejects.toThrow(/damaged/);
  await expect(readXlsx(zipSync({ "a.txt": new Uint8Array(9) }))).rejects.toThrow(/damaged/);
  const cut = foreignWorkbook([], {
    files: { "xl/worksheets/sheet1.xml": '<worksheet><sheetData><row r="1"><c><v>1</v></c></row><row r="2">' },
  });
  await expect(readXlsx(cut)).rejects.toThrow(/damaged/);
});

test("in CSV, text that Excel would run stays text, and a negative number stays a number", () => {
  const written = new TextDecoder().decode(writeCsv([["=A1\nx", "+1", "-B", "@C", -2, "a,b"]]));
  expect(written).toBe(`"'=A1\nx","'+1","'-B","'@C",-2,"a,b"\r\n`);
});
