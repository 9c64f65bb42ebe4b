import fc from "fast-check";
import Papa from "papaparse";
import { readCsv } from "../../src/files/csv";
import { splitFields } from "../../src/files/csv-fields";
import { gridOf } from "../../src/reading/cells/coded-table";

const ROWS = [
  ["Code", "Name", "Demand"],
  ["00123", "Café; large, red", 1300],
  ["1-2", 'A 3" nail', 12],
];
const text = (separator, newline = "\r\n") =>
  ROWS.map((row) =>
    row.map((cell) => (/[;,"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator),
  ).join(newline) + newline;

test.each([
  ["UTF-8", Buffer.from(text(",", "\n"))],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text(",")}`)],
  ["semicolons in Windows-1252", Buffer.from(text(";"), "latin1")],
  ["Unicode text", Buffer.from(`\ufeff${text("\t")}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${text(",")}`, "utf16le").swap16()],
  ["Macintosh", Buffer.from(text(",", "\r").replace("é", "\x8e"), "latin1")],
  ["a stray NUL", Buffer.from(text(",").replace("Code", "Code\0"))],
  ["a sep= line", Buffer.from(`sep=|\r\n${text("|")}`)],
])("%s gives the same cells", (_, bytes) => {
  expect(readCsv(bytes).rows).toEqual(ROWS);
});

test("decimal commas and a title do not mislead it, and doubtful numbers stay text", () => {
  const { rows } = readCsv(Buffer.from("Plan, draft\n\ndemand;cost\n1.300;0,5\n2.400;1,25\n"));
  expect(rows).toEqual([
    ["Plan, draft", ""],
    ["", ""],
    ["demand", "cost"],
    ["1.300", 0.5],
    ["2.400", 1.25],
  ]);
});

test("a guessed code page is said, and a broken file is refused", () => {
  expect(readCsv(Buffer.from(text(";"), "latin1")).guessedEncoding).toBe("windows-1252");
  expect(() => readCsv(Buffer.from('a,b\n1,"2\n3,4'))).toThrow(/Row 2/);
  expect(() => readCsv(Buffer.from("PK\x03\x04"))).toThrow(/Save it as CSV/);
  expect(() => readCsv(Buffer.from(""))).toThrow(/empty/);
});

test.each([
  ["Name\tQty\na\t12.000\nb\t1500.000", [12, 1500]],
  ['Name,Qty\na,1.200\nb,"2,5"', [1200, 2.5]],
  ["Name;Qty\na;2.5\nb;3.125", [2.5, 3.125]],
  ["Name,Qty\na,1.200\nb,3.125", [1.2, 3.125]],
  ["Name;Qty\na;1.200\nb;800", [1200, 800]],
  ["Name;Qty\na;1.234\nb;2.345", ["1.234", "2.345"]],
  ["Name,Item code\na,12.1\nb,12.10\nc,7", ["12.1", "12.10", "7"]],
])("the column of %j is judged whole", (text, cells) => {
  expect(
    readCsv(Buffer.from(text))
      .rows.slice(1)
      .map((row) => row[1]),
  ).toEqual(cells);
});

test("codes under an unknown heading stay apart", () => {
  expect(readCsv(Buffer.from("Pos,Qty\n12.1,1\n12.10,2")).rows.slice(1)).toEqual([
    ["12.1", 1],
    ["12.10", 2],
  ]);
});

test.each([
  ["Käse und Müsli", Buffer.from("412c4b84736520756e64204d81736c690d0a", "hex")],
  ["Молоко и хлеб свежий", Buffer.from("412ccceeebeeeaee20e820f5ebe5e120f1e2e5e6e8e90d0a", "hex")],
  ["六角ボルトとナットのセット", Buffer.from("412c985a8a70837b838b836782c683698362836782cc835a836283670d0a", "hex")],
])("the code page of %s is recognised", (name, bytes) => {
  expect(readCsv(bytes).rows).toEqual([["A", name]]);
});

test("a chosen encoding overrules the guess", () => {
  expect(readCsv(Buffer.from("412c8caeabaeaaae", "hex"), "ibm866").rows).toEqual([["A", "Молоко"]]);
});

test("fields are split as Papa Parse splits them", () => {
  const field = fc.string({ unit: fc.constantFrom("a", "é", "語", " ", ",", ";", '"', "\n", "1"), maxLength: 5 });
  const rows = fc.array(fc.array(field, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 150, size: "max" });
  const property = fc.property(rows, fc.constantFrom("\n", "\r\n", "\r"), fc.boolean(), (cells, newline, quotes) => {
    const written = Papa.unparse(
      cells.map((row) => [...row, "", ""].slice(0, 4)),
      { newline, quotes },
    );
    expect(gridOf(splitFields(Buffer.from(written), ",".charCodeAt(0)))).toEqual(
      Papa.parse(written, { delimiter: ",", newline }).data,
    );
  });
  fc.assert(property, { seed: 4180, numRuns: 150 });
});

test("a character that stands across two pieces of a long file is still UTF-8", () => {
  const { rows, guessedEncoding } = readCsv(Buffer.from(`a,${"語".repeat(50000)}`));
  expect([rows[0][1].length, guessedEncoding]).toEqual([50000, undefined]);
});
