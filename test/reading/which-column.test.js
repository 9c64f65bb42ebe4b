import { readCsv, readXlsx } from "../../src/api";
import { writeXlsx } from "../../src/files/xlsx/write";
import { series } from "../support/demand";
import { accountOf, baseLines, maxesOf, MONDAYS, planOf, saidOf } from "../support/exports";

const levelsOf = (...given) =>
  planOf(...given).map(({ item, location, orderUpToLevel }) => [item, location, orderUpToLevel]);
const BY_CODE = [
  ["A1", "", 60],
  ["B2", "", 30],
];

test.each([
  "grouped-a",
  "col-b",
  "col-c",
  "col-d",
  "xero",
  "col-g",
  "col-h",
  "buyer",
  "price-a",
  "de",
  "fr",
  "es",
  "tz2",
])("%s is planned by its codes", (name) => expect(levelsOf(name)).toEqual(BY_CODE));

test("with no code, the memo comes before the customer's name, which is named as its rival", () => {
  expect(planOf("col-a")).toMatchObject([
    { item: "Mug", orderUpToLevel: 60 },
    { item: "Jug", note: expect.stringMatching(/"Memo" is the item, and not "Name"/) },
  ]);
});

test("section headings that are customers are not the item", () => {
  const [, ...lines] = baseLines();
  const sections = ["Cafe", "Bar", "Inn", "Pub"].flatMap((name, part) => [
    [name],
    ...lines.slice(16 * part, 16 * part + 16).map((line) => ["", ...line]),
  ]);
  expect(levelsOf([["", "Date", "Memo", "Qty"], ...sections])).toEqual(BY_CODE);
});

test("a close rival that would change the result gets a note, and one that would not does not", () => {
  const lines = (shipped) =>
    baseLines(["Qty shipped"], ([, , units]) => [units * shipped]).with(0, [
      "Date",
      "Item",
      "Qty ordered",
      "Qty shipped",
    ]);
  expect(planOf(lines(0.8))[0].note).toMatch(/"Qty ordered" is the quantity, and not "Qty shipped"/);
  expect(planOf(lines(1))[0].note).toBe("");
  expect(maxesOf(lines(0.8), undefined, { quantityColumn: "qty shipped" })).toEqual([48, 24]);
});

test("any guess can be switched off, and any column named", () => {
  expect(maxesOf("twostores")).toEqual([60, 60, 30, 30]);
  expect(maxesOf("twostores", undefined, { "location column": "none" })).toEqual([120, 60]);
  expect(maxesOf("pack", undefined, { "Lead time column": "none", packSizeColumn: "none" })).toEqual([60, 30]);
  const strange = baseLines().with(0, ["Wann", "Ding", "Wieviel"]);
  expect(() => planOf(strange)).toThrow(
    /recognised as the item or quantity. Set itemColumn and quantityColumn.*"Ding", "Wieviel"/,
  );
  expect(levelsOf(strange, undefined, { itemColumn: "Ding", quantityColumn: "Wieviel" })).toEqual(BY_CODE);
  expect(() => planOf("base", undefined, { itemColumn: "Part" })).toThrow(/no column is headed "Part"/);
  expect(() => planOf("base", undefined, { "itme column": "Item" })).toThrow(/"itme column" is not an input/);
});

test("buyers that order again and again are locations", () => {
  expect(planOf(baseLines(["Buyer"], (_, index) => [index % 4 < 2 ? "North" : "South"]))).toHaveLength(4);
});

describe("a price", () => {
  const valueOf = (...given) =>
    planOf(...given)[0].expectedStockValue / planOf(given[0], undefined, { priceColumn: "none" })[0].expectedStockValue;
  const uneven = (heading, price) =>
    baseLines().map(([day, item, units], index) => {
      const own = units + (index % 4 < 2 ? 2 : -2);
      return index ? [day, item, own, price(own)] : [day, item, units, heading];
    });

  test("that is a line's total is divided by its quantity", () => {
    expect(valueOf("price-a")).toBeCloseTo(4);
    expect(valueOf(uneven("Price", (units) => 4 * units))).toBeCloseTo(4);
    expect(valueOf(uneven("item-price", () => 4))).toBeCloseTo(4);
    expect(
      valueOf(
        uneven("Net sales", (units) => 4 * units),
        undefined,
        { amountColumn: "Net sales" },
      ),
    ).toBeCloseTo(4);
  });
});

test("a row per item goes by the column that tells its rows apart", () => {
  const history = [
    ["Item", "SKU", ...MONDAYS],
    ["Shirt", "A1", ...series(16, () => 20)],
    ["Shirt", "B2", ...series(16, () => 10)],
  ];
  expect(levelsOf(history)).toEqual(BY_CODE);
});

test.each([
  "5 janv. 2026",
  "5. Januar 2026",
  "5 de enero de 2026",
  "2026-01-05T23:30:00.000-08:00",
  "1/5/2026 9:00 am EST",
])("%s is a date", (date) => {
  const rest = baseLines()
    .slice(3)
    .map(([day, ...cells]) => [date.includes("/") ? day.replace(/(\d+)-(\d+)-(\d+)/, "$2/$3/$1") : day, ...cells]);
  expect(planOf([baseLines()[0], [date, "A1", 10], [date, "B2", 5], ...rest])).toMatchObject([
    { orderUpToLevel: 60, note: "" },
    {},
  ]);
});

test("what is not found is named", () => {
  expect(() => planOf([["Date", "Item", "Qty"]])).toThrow(/a header, and no lines under it/);
  expect(() => planOf(baseLines().map((line) => line.slice(1)))).toThrow(/recognised as the date/);
  expect(() => planOf(baseLines().slice(0, 9))).toThrow(/cover 2 whole weeks/);
});

test.each([
  ["ISA*00*          *00*          *ZZ*SENDER~GS*PD*S*R~ST*852*0001~", "X12"],
  ["UNA:+.? 'UNB+UNOC:3+S+R+260105:1000+1'UNH+1+SLSRPT:D:96A:UN'", "EDIFACT"],
])("EDI is named as such: %#", (text, standard) => {
  expect(() => readCsv(text)).toThrow(`an EDI message (${standard})`);
  expect(() => planOf([[text]])).toThrow(`an EDI message (${standard})`);
});

test("every column is in the account", () => {
  const said = saidOf("xero");
  for (const name of accountOf("xero").columns.sales.names) expect(said).toContain(`"${name}"`);
});

test("in a workbook, each code is read by its own number format", async () => {
  const cells = baseLines().map((line) => line.with(1, { A1: 123, B2: 4567 }[line[1]] ?? line[1]));
  const blocks = cells.map((line, row) => ({
    row,
    column: 0,
    cells: [line],
    columnFormats: ["General", line[1] === 123 ? "00000" : "General", "General"],
  }));
  const sheet = await readXlsx(await writeXlsx([{ name: "Sales", blocks, charts: [], widths: [] }]));
  expect(planOf(sheet).map(({ item }) => item)).toEqual(["00123", 4567]);
});

test("a decimal mark that no cell settles is asked for, and no such line is skipped", () => {
  const padded = baseLines().map((line, index) => (index ? line.with(2, `${line[2]},000`) : line));
  for (const lines of [padded, [...baseLines(), [MONDAYS[3], "A1", "1,234"]]])
    expect(() => planOf(lines)).toThrow(/decimal mark/);
  expect(
    ["comma", "point"].map((mark) => maxesOf(padded, undefined, { "treat Decimal mark": mark })[0] > 50000),
  ).toEqual([false, true]);
  const stock = [
    ["Item", "On hand"],
    ["A1", "20,000"],
    ["B2", "5,000"],
  ];
  expect(planOf("base", stock, { "treat Stock decimal mark": "comma" })[0].orderNow).toBe(40);
});

test("a running balance is not the stock", () => {
  expect(planOf(baseLines(["Balance"], (_, index) => [40 * index]))[0].orderNow).toBeUndefined();
});

test("a line with many dates is no header of buckets, and a PivotTable's titles are no header of lines", () => {
  expect(
    levelsOf(baseLines(["Paid at", "Ship date", "Due date", "Updated at"], ([day]) => series(4, () => day))),
  ).toEqual(BY_CODE);
  const sold = (units) => series(16, (week) => (week ? units : ""));
  expect(
    levelsOf([
      ["Sum of Qty", "Date", ...series(15, () => "")],
      ["Item", ...MONDAYS],
      ["A1", ...sold(20)],
      ["B2", ...sold(10)],
    ]),
  ).toEqual(BY_CODE);
});

test("a stock card's sales are what went out", () => {
  const card = [
    ["Date", "Item", "Qty In", "Qty Out"],
    ...baseLines()
      .slice(1)
      .map(([day, item, units]) => [day, item, 0, units]),
    [MONDAYS[2], "A1", 300, 0],
  ];
  expect(maxesOf(card)).toEqual([60, 30]);
});

test.each([
  [["Cases"], (_, index) => [index % 8 ? 0 : 12], /"Cases" is not part of "Qty"/],
  [["Sold"], () => [3], /and not "Sold"/],
  [["Size"], (_, index) => [index % 4 < 2 ? "S" : "L"], /several of "Size"/],
  [["Quantity (- Refund)"], ([, , units], index) => [index % 8 ? units : 0], /and not "Quantity \(- Refund\)"/],
])("%j beside the chosen columns gets a warning", (headings, more, note) => {
  expect(planOf(baseLines(headings, more))[0].note).toMatch(note);
});

test("a refusal says what is wrong with a column that it knows", () => {
  expect(() => planOf(baseLines().map((line, index) => (index ? line.with(2, `${line[2]} pcs`) : line)))).toThrow(
    /"Qty" holds no plain numbers, but such as "10 pcs"/,
  );
  const split = baseLines()
    .slice(1)
    .map(([day, ...rest]) => [...day.split("-").map(Number), ...rest]);
  expect(() => planOf([["Year", "Month", "Day", "Item", "Qty"], ...split])).toThrow(/date is split over "Year"/);
});

test.each(["Material", "Model no"])("a %s that items share is not the item", (heading) => {
  const lines = baseLines([heading], () => ["Brass"]).map((line) => line.toReversed());
  expect(levelsOf(lines)).toEqual(BY_CODE);
});

test("a number that never changes within an item gives way to one that does", () => {
  const [, ...lines] = baseLines();
  const puzzles = lines.map(([day, item, units], index) => [day, item, 500, units + (index % 4 < 2 ? 1 : -1)]);
  expect(maxesOf([["Date", "Item", "Pieces", "Sold"], ...puzzles])).toEqual([60, 30]);
});

test("the day on which a record was created comes after the invoice's", () => {
  const lines = baseLines(["Invoice date"], ([day]) => [day]).map((line, index) =>
    line.with(0, index ? "2020-01-01" : "Created"),
  );
  expect(maxesOf(lines)).toEqual([60, 30]);
});
