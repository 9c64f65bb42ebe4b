import { unzipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx/read";
import { readBook } from "../../src/files/xlsx/read-book";
import { writeBook } from "../../src/files/xlsx/write-book";
import { series } from "../support/demand";
import { addInFiles, foreignWorkbook, formula, links, number, partOf, text } from "../support/workbook-files";

const TABLE = [text("Item") + text("Day"), text("A") + number(46023, 1)];
const VALUES = [
  ["Item", "Day"],
  ["A", 46023],
];
const valuesOf = ({ cells }) => cells.map((row) => row.map(({ value }) => value));

test("a far format does not stop a workbook from being read, and keeps its place", async () => {
  const rows = { 0: `${TABLE[0]}<c r="XFD1" s="1"></c>`, 1: TABLE[1], 1999: '<c s="1"/>' };
  const bytes = foreignWorkbook(rows, { otherRows: { 1048575: '<c r="Z1048576" s="2"/>' } });
  expect(await readXlsx(bytes)).toMatchObject({ cells: VALUES, formats: ["General", expect.stringMatching(/yy/)] });
  const [sales, other] = (await readBook(await writeBook((await readBook(bytes)).book))).book.sheets;
  expect(sales.cells[1].map(({ value }) => value)).toEqual(VALUES[1]);
  expect([sales.cells[0][16383], other.cells[1048575][25]].map(({ style }) => style.numFmt)).toEqual([
    expect.stringMatching(/yy/),
    "h:mm",
  ]);
});

test("a far value is kept: in its place in a workbook, and nearer in a table", async () => {
  const far = '<c r="XFD1048576"><f>B2+1</f><v>46024</v></c>';
  const files = {
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData><row>${TABLE[0]}</row><row hidden="1" r="2">${TABLE[1]}</row><row r="1048576" hidden="1">${far}</row></sheetData></worksheet>`,
  };
  const bytes = foreignWorkbook([], { files });
  const [sheet] = (await readBook(bytes)).book.sheets;
  expect(sheet.cells[1048575][16383]).toEqual({ value: 46024, formula: "=B2+1" });
  const { cells, hiddenRows } = await readXlsx(bytes);
  expect(cells.slice(0, 2).map((row) => row.slice(0, 2))).toEqual(VALUES);
  expect([cells.length, cells.at(-1).length, cells.at(-1).at(-1), hiddenRows]).toEqual([1003, 103, 46024, [1, 1002]]);
});

test("a column that is formatted cell by cell is cut short, and that is listed", async () => {
  const bytes = foreignWorkbook([...TABLE, ...series(60000, (row) => `<c r="ZZ${row + 3}" s="1"/>`)]);
  expect((await readXlsx(bytes)).cells).toEqual(VALUES);
  const { book, losses } = await readBook(bytes);
  expect(book.sheets[0].cells).toHaveLength(50002);
  expect(losses).toEqual([expect.stringMatching(/^Formats of empty cells far below/)]);
});

test.each([
  ["backslashes", { spelt: (path) => path.replaceAll("/", "\\") }],
  ["capitals", { spelt: (path) => path.toUpperCase() }],
  ["one sheet's capital", { spelt: (path) => path.replace("sheet1", "Sheet1") }],
  ["a backslash in a link", { files: { "_rels/.rels": links(["officeDocument", "xl\\Workbook.xml"]) } }],
])("part names are read with %s", async (_, options) => {
  const bytes = foreignWorkbook(TABLE, options);
  expect((await readXlsx(bytes)).cells).toEqual(VALUES);
  expect(valuesOf((await readBook(bytes)).book.sheets[0])).toEqual(VALUES);
});

test("how an inline text is pronounced is no part of it", async () => {
  const bytes = foreignWorkbook([
    '<c t="inlineStr"><is><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh></is></c>',
  ]);
  expect((await readXlsx(bytes)).cells).toEqual([["東京"]]);
  expect(valuesOf((await readBook(bytes)).book.sheets[0])).toEqual([["東京"]]);
});

const NAMES = [
  ["Col", "Sales!$A:$A"],
  ["One", "Sales!$A$1"],
];

async function savedAgain(cell) {
  const { book } = await readBook(foreignWorkbook([cell], { names: NAMES }));
  return [book.sheets[0].cells[0][0].formula, partOf(await writeBook(book), "xl/worksheets/sheet1.xml")];
}

test.each([
  ["Col*10", "=@Col*10"],
  ["B1:B9+SUM(B1:B9)", "=@B1:B9+SUM(B1:B9)"],
  ["SUM(B1:B9*2)", "=SUM(@B1:B9*2)"],
  ["IF(Col=1,ROUND(B:B,0),B:B)", "=IF(@Col=1,ROUND(@B:B,0),@B:B)"],
])("the old formula %s takes one cell of a range, and is saved as it came", async (stored, typed) => {
  expect(await savedAgain(formula(stored, 1))).toEqual([typed, expect.stringContaining(`<c r="A1"><f>${stored}</f>`)]);
});

test.each([
  ["VLOOKUP(Col,B:C,2,0)+COUNTIFS(B:B,Col,C:C,1)", "=VLOOKUP(@Col,B:C,2,0)+COUNTIFS(B:B,@Col,C:C,1)"],
  ["SUMPRODUCT((B1:B9=1)*LEN(Col))*One", "=SUMPRODUCT((B1:B9=1)*LEN(Col))*One"],
  ["SUM(IF(One,B:B,C:C),Col B1:C1,B1:INDEX(Col,2))", "=SUM(IF(One,B:B,C:C),Col B1:C1,B1:INDEX(Col,2))"],
])("in the old formula %s, only what stands for one value takes one cell", async (stored, typed) => {
  expect((await savedAgain(formula(stored, 1)))[0]).toBe(typed);
});

test("an array formula takes whole ranges", async () => {
  expect((await savedAgain(formula("SUM(Col*10)", 1, 't="array" ref="A1"')))[0]).toBe("=SUM(Col*10)");
});

test("the parts that bind a workbook to an add-in are carried through, and none is made", async () => {
  const resaved = async (files) => writeBook((await readBook(foreignWorkbook(TABLE, { files }))).book);
  const files = addInFiles("any");
  const bytes = await resaved(files);
  for (const path of Object.keys(files).filter((name) => name.startsWith("xl/")))
    expect(partOf(bytes, path)).toBe(files[path]);
  expect(partOf(bytes, "_rels/.rels")).toContain('webextensiontaskpanes" Target="xl/webextensions/taskpanes.xml"');
  expect(partOf(bytes, "[Content_Types].xml")).toMatch(/webextensiontaskpanes\+xml.*webextension\+xml/);

  delete files["xl/webextensions/webextension1.xml"];
  for (const without of [{}, files])
    expect(Object.keys(unzipSync(await resaved(without))).join()).not.toContain("webextension");
});

test("an array formula that claims the whole sheet is damage", async () => {
  const bytes = foreignWorkbook([formula("1", 1, 't="array" ref="A1:XFD1048576"')]);
  await expect(readBook(bytes)).rejects.toThrow(/damaged/);
});
