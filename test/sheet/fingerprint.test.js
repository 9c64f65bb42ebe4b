import { fingerprintNow } from "../../src/sheet/fingerprint";

const digest = (rows) => fingerprintNow(rows);
const ROWS = [
  ["Code", 0.1 + 0.2, true],
  ["=SUM(A1:B2)*2", '= 3" nail', ""],
];

test("it is the digest that released versions stored", () => {
  expect(digest(ROWS)).toBe("fcf103b1b964ee9c");
});

test.each([
  ["an inserted row", [ROWS[0], ["", "", ""], ROWS[1]]],
  ["an inserted column", ROWS.map((row) => ["", ...row])],
  ["moved references", [ROWS[0], ROWS[1].with(0, "=sum('New name'!$C$5:D9) * 2")]],
  ["the mark of text, and the 17th digit", [["'Code", 0.3, true], ROWS[1]]],
])("%s does not change it", (_, rows) => {
  expect(digest(rows)).toBe(digest(ROWS));
});

test.each([
  ["another number", [ROWS[0].with(1, 0.30001), ROWS[1]]],
  ["a number as text", [ROWS[0].with(1, "0.300000000000000"), ROWS[1]]],
  ["another formula", [ROWS[0], ROWS[1].with(0, "=SUM(A1:B2)*3")]],
  ["a cell moved to the next row", [ROWS[0].slice(0, 2), [true, ...ROWS[1]]]],
  ["swapped rows", ROWS.toReversed()],
])("%s changes it", (_, rows) => {
  expect(digest(rows)).not.toBe(digest(ROWS));
});
