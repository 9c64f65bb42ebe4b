import { readCsv } from "../../src/files/csv";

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
    ["1.300", "0,5"],
    ["2.400", "1,25"],
  ]);
});

test("a guessed code page is said, and a broken file is refused", () => {
  expect(readCsv(Buffer.from(text(";"), "latin1")).caution).toMatch(/read as windows-1252/);
  expect(() => readCsv(Buffer.from('a,b\n1,"2\n3,4'))).toThrow(/Row 2/);
  expect(() => readCsv(Buffer.from("PK\x03\x04"))).toThrow(/Save it as CSV/);
  expect(() => readCsv(Buffer.from(""))).toThrow(/empty/);
});
