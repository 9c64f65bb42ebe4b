import { strFromU8, unzipSync } from "fflate";
import { storedForm, typedForm, worksOnArrays } from "../../src/files/xlsx/formulas";
import { readBook } from "../../src/files/xlsx/read-book";
import { withoutTableReferences } from "../../src/files/xlsx/table-references";
import { writeBook } from "../../src/files/xlsx/write-book";
import { area } from "../../src/sheet/layout";
import { foreignWorkbook, links, number, text } from "../support/workbook-files";

test.each([
  ["=SORT(UNIQUE('A b'!$A$1#))", "_xlfn._xlws.SORT(_xlfn.UNIQUE(_xlfn.ANCHORARRAY('A b'!$A$1)))"],
  ['=NORM.S.DIST(1,TRUE)&"IFS(A1#)"&ERROR.TYPE(A1)', '_xlfn.NORM.S.DIST(1,TRUE)&"IFS(A1#)"&ERROR.TYPE(A1)'],
  [
    "=LET(x,rate,f,LAMBDA(y,y*x),f(2))",
    "_xlfn.LET(_xlpm.x,rate,_xlpm.f,_xlfn.LAMBDA(_xlpm.y,_xlpm.y*_xlpm.x),_xlpm.f(2))",
  ],
  ["=LAMBDA(x,[y],x+y)(1)", "_xlfn.LAMBDA(_xlpm.x,_xlop.y,_xlpm.x+_xlpm.y)(1)"],
  ["=rate+LET(rate,rate*2,RATE(1,2,rate))", "rate+_xlfn.LET(_xlpm.rate,rate*2,RATE(1,2,_xlpm.rate))"],
  ["=@A1:A9+@INDEX(B:B,(1))", "_xlfn.SINGLE(A1:A9)+_xlfn.SINGLE(INDEX(B:B,(1)))"],
])("%s is stored as Excel stores it, and read back", (typed, stored) => {
  expect(storedForm(typed)).toBe(stored);
  expect(typedForm(stored)).toBe(typed);
});

test("a formula is saved as an array wherever Excel would otherwise cut a range down to one cell", () => {
  const arrays = ["=SUM(A1:A9*B1:B9)", "=MAX(LEN(A1:A9))", "=price*2", "=_xldudf_VMI_RQ(A1)", "=SUM(IF(A1#>0,1))"];
  const plain = ["=A1*B1", "=SUM( A1:A9, B1:B9 )/2", '=IF(A1,"B1:B9",MAX(C:C))'];
  expect([...arrays, ...plain].filter(worksOnArrays)).toEqual(arrays);
});

test.each([
  ["=SUM(Sales[Qty])", "=SUM(Data!$C$3:$C$5)"],
  ["=Sales[[#This Row],[Qty]]*2", "=Data!C4*2"],
  ['=ROWS(Sales[#All])&ROWS(sales)&"Sales[Qty]"', '=ROWS(Data!$B$2:$C$6)&ROWS(Data!$B$3:$C$5)&"Sales[Qty]"'],
  ["=Sales[[#Headers],[#Data],[Item]:[Qty]]", "=Data!$B$2:$C$5"],
  ["=Sales[[#Totals],[Qty]]+ROWS(Sales[])+Sales[Gone]", "=Data!$C$6+ROWS(Data!$B$3:$C$5)+#REF!"],
])("%s becomes %s", (formula, plain) => {
  const table = { name: "Sales", sheet: "Data", area: area(1, 1, 5, 2), columns: ["Item", "Qty"] };
  expect(withoutTableReferences(formula, [{ ...table, hasHeader: true, hasTotals: true }], 3)).toBe(plain);
});

const EMPTY = { rows: [], columns: [], merges: [], tables: [], charts: [], colourScales: [], hasGridlines: true };
const NAME = "Q3 'final' plan";
const series = [{ name: "R&D", x: { sheet: NAME, area: area(1, 0, 2) }, y: { sheet: NAME, area: area(1, 1, 2) } }];
const BOOK = {
  activeSheet: 0,
  xmlParts: ['<lotwise xmlns="urn:lotwise:frozen" version="1">{"a":"&lt;é"}</lotwise>'],
  names: [
    { name: "_Lotwise_1_result", formula: "=Hidden!$A$1", hidden: true },
    { name: "rate", formula: "=Hidden!$A$1#", sheet: NAME, hidden: false },
  ],
  sheets: [
    {
      ...EMPTY,
      name: NAME,
      cells: [
        [{ value: "Item" }, { value: "Day" }],
        [{ value: "007" }, { value: 46023.5, style: { numFmt: "yyyy-mm-dd" } }],
        [{ value: "#N/A", formula: "=NA()" }, { value: 1 / 3 }],
      ],
      columns: [{ points: 105 }, { hidden: true }],
      merges: [area(5, 0, 1, 3)],
      tables: [
        {
          name: "Days",
          area: area(0, 0, 3, 2),
          look: { style: "TableStyleLight1", hasBands: false, hasFilterButtons: true },
        },
      ],
      colourScales: [area(1, 1, 2)],
      charts: ["line", "bar", "column"].map((kind) => ({
        name: `Lotwise <${kind}>`,
        kind,
        title: "<b>",
        xTitle: "x",
        yTitle: "y",
        series,
        place: area(0, 3, 10, 4),
      })),
      page: { fitToPage: true, printArea: "$A$1:$B$3", footer: "&CPage &P" },
    },
    {
      ...EMPTY,
      name: "Hidden",
      visibility: "veryHidden",
      cells: [[{ value: "Q", formula: "=_xldudf_VMI_RQ(1)", spill: area(0, 0, 1, 2) }, { value: 2 }]],
    },
  ],
};

test("a book comes back whole from its file", async () => {
  const { book, losses } = await readBook(await writeBook(BOOK));
  expect(book).toMatchObject(BOOK);
  expect(losses).toEqual([]);
});

test("the file holds a spill, an error, a print area and custom XML as Excel does", async () => {
  const files = unzipSync(await writeBook(BOOK));
  const xml = (path) => strFromU8(files[path]);
  expect(xml("xl/worksheets/sheet2.xml")).toContain(
    'cm="1" t="str"><f t="array" ref="A1:B1">_xldudf_VMI_RQ(1)</f><v>Q</v>',
  );
  expect(xml("xl/metadata.xml")).toContain("XLDAPR");
  expect(xml("xl/worksheets/sheet1.xml")).toContain('t="e"><f>NA()</f><v>#N/A</v>');
  expect(xml("xl/workbook.xml")).toContain(">'Q3 ''final'' plan'!$A$1:$B$3<");
  // A full calculation would turn our functions' results into #NAME? where there is no add-in.
  expect(xml("xl/workbook.xml")).not.toContain("fullCalcOnLoad");
  expect(xml("xl/_rels/workbook.xml.rels")).toContain('Target="../customXml/item1.xml"');
  expect(xml("[Content_Types].xml")).toContain("/customXml/itemProps1.xml");
});

test("a date that is stored as ISO text is a date, and text that looks like one stays text", async () => {
  const iso = (value, style = 1) => `<c s="${style}" t="d"><v>${value}</v></c>`;
  const row = iso("2026-01-02") + iso("2026-01-02T18:00:00Z") + iso("06:00:00", 2) + text("2026-01-02");
  const { book } = await readBook(foreignWorkbook([row], { properties: 'date1904="1"' }));
  expect(book.sheets[0].cells[0].map(({ value }) => value)).toEqual([46024, 46024.75, 0.25, "2026-01-02"]);
});

test("another program's shared formulas, 1904 dates, total row and UTF-16 part are read, and each loss is listed", async () => {
  const part = '<lotwise xmlns="urn:lotwise:analysis">é</lotwise>';
  const rows = [
    text("Day") + text("Time") + text("Twice"),
    `${number(44561, 1)}${number(0.5, 2)}<c><f t="shared" si="0" ref="C2:C3">B2*$B$2</f><v>1</v></c>`,
    `${number(44562, 1)}${number(0.25, 2)}<c><f t="shared" si="0"/><v>1</v></c>`,
    "<c><f>SUBTOTAL(109,Days[Time])</f><v>0.75</v></c>",
  ];
  const columns = ["Day", "Time", "Twice"].map((name) => `<tableColumn name="${name}"/>`).join("");
  const files = {
    "xl/worksheets/_rels/sheet1.xml.rels": links(["table", "../tables/table1.xml"]),
    "xl/tables/table1.xml": `<table name="Days" displayName="Days" ref="A1:C4" totalsRowCount="1"><tableColumns>${columns}</tableColumns><extLst><x14:table xmlns:x14="urn:x" altText="x"/></extLst></table>`,
    "xl/vbaProject.bin": "",
    "customXml/item1.xml": Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${part}`, "utf16le"),
    "customXml/item2.xml": "<other/>",
  };
  const afterRows = '<dataValidations><dataValidation type="list" sqref="A1"/></dataValidations>';
  const { book, losses } = await readBook(foreignWorkbook(rows, { properties: 'date1904="1"', afterRows, files }));
  const [{ cells, tables }] = book.sheets;
  expect(cells[2].map(({ value, formula }) => formula ?? value)).toEqual([46024, 0.25, "=B3*$B$2"]);
  expect(cells[3][0].formula).toBe("=SUBTOTAL(109,Sales!$B$2:$B$3)");
  expect(tables).toEqual([
    { name: "Days", area: area(0, 0, 3, 3), look: { hasBands: false, hasFilterButtons: false } },
  ]);
  expect(book.xmlParts).toEqual([part]);
  expect(losses).toEqual(
    [/^Data validation \(on "Sales"\)/, /^Tables' names/, /total rows/, /^Macros/, /other programs/, /1904/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});
