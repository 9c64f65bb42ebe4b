import { faultOf } from "../../src/files/xlsx/formula-faults";
import { readBook } from "../../src/files/xlsx/read-book";
import { saveBook, writeBook } from "../../src/files/xlsx/write-book";
import { AWKWARD_BOOKS, ODD_TEXTS } from "../support/awkward-books";
import { partOf } from "../support/workbook-files";

const reread = async (book) => (await readBook(await writeBook(book))).book;

test.each([
  ["=1+", /not well formed/],
  ["=SUM(1;2)", /not well formed/],
  ['=LEN("a', /not well formed/],
  ["=1+IF(1)", /too few arguments for IF/],
  ["=sum()", /too few arguments for SUM/],
  ["=ABS(1,2)", /too many arguments for ABS/],
  ["={1,2;3}", /rows differ/],
  ["=1e999", /too large/],
  [`="${"x".repeat(256)}"`, /255 characters in quotation marks/],
  [`=${"1+".repeat(4096)}1`, /over 8,192/],
  [`=${"ABS(".repeat(66)}1${")".repeat(66)}`, /64 levels/],
])("Excel would not take formula %#", (formula, fault) => expect(faultOf(formula)).toMatch(fault));

test("formulas that Excel takes have no fault", () => {
  const formulas = [
    "=IF(A1,,)+PI( )",
    "=LAMBDA(x,[y],x+y)(1)",
    "=MAKEARRAY(2,2,LAMBDA(r,c,r*c))",
    "=LET(f,LAMBDA(x,x),\n f(1))",
    "='a b'!#REF!+#REF!A1+SUM(#REF!)",
    "='a b'!own(1)+Data!own+\\a",
    '=SUM({1,-2;"a,b",TRUE},(A1,B1),A1:A3 A2:B2,A1#,@C:C,Data:Other!A1)',
    '=_xldudf_VMI_RQ(1,,2)&"{1,2;3}"',
    "=SUM(Sales[[#Data],[Qty]])%",
    '=CELL("filename")',
    `="${'""'.repeat(255)}"`,
  ];
  expect(formulas.filter(faultOf)).toEqual([]);
});

test("a formula that Excel would not take is saved as its text, and listed", async () => {
  const { sheets, names } = await reread(AWKWARD_BOOKS.formulas);
  expect(sheets[0].cells[0]).toEqual([{ value: "=1+" }, { value: "=SUM(1;2)" }, { value: "=IF(1)" }]);
  expect(names[0].formula).toBe("=#REF!");
  expect((await saveBook(AWKWARD_BOOKS.formulas)).changes).toEqual([
    expect.stringMatching(/as text: Data!A1 \(not well formed\), Data!B1 .* Data!C1 \(too few arguments for IF\)/),
    expect.stringMatching(/#REF!: broken/),
  ]);
});

test("characters that XML lacks are written as codes, and come back", async () => {
  const bytes = await writeBook(AWKWARD_BOOKS.characters);
  expect(partOf(bytes, "xl/sharedStrings.xml")).toContain("a_xFFFE_b_xFFFF_");
  const [texts, formulas] = (await readBook(bytes)).book.sheets[0].cells;
  expect(texts.map(({ value }) => value)).toEqual(ODD_TEXTS);
  expect(formulas).toEqual(ODD_TEXTS.map((value) => ({ value, formula: `="${value}"` })));
});

test("text, numbers and sizes are brought within Excel's limits", async () => {
  const [{ cells, rows, columns }] = (await reread(AWKWARD_BOOKS.sizes)).sheets;
  expect(cells[0].map(({ value }) => value.length)).toEqual([32767, 32766]);
  expect(cells[1].map(({ value }) => value)).toEqual(["#NUM!", "#NUM!"]);
  expect([rows[0].points, columns[0].points]).toEqual([409, 255 * 5.25]);
  expect((await saveBook(AWKWARD_BOOKS.sizes)).changes).toEqual([
    expect.stringMatching(/32,767 characters.*Data!A1 and Data!B1/),
    expect.stringMatching(/#NUM!: Data!A2 and Data!B2/),
  ]);
});

test("a font's parts are in the order that Excel writes", async () => {
  expect(partOf(await writeBook(AWKWARD_BOOKS.fonts), "xl/styles.xml")).toMatch(
    /<font><b\/><i\/><strike\/><u\/><sz [^>]*><color [^>]*><name [^>]*><\/font>/,
  );
});
