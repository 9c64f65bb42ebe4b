import { OpenQuestions, readXlsx } from "../../src/api";
import { series, total } from "../support/demand";
import {
  accountOf,
  baseLines,
  dayText,
  exportBytes,
  maxesOf,
  MONDAYS,
  ordersOf,
  planOf,
  saidOf,
  TODAY,
  withKind,
} from "../support/exports";

const [ONLY_SALES, WITH_THEM, LESS_THEM] = [60, 84, 36];

test.each([
  ["ledger-a", 60],
  ["ledger-b", 60],
  ["status-a", 60],
  ["status-b", 36],
  ["status-c", 60],
  ["return-a", 60],
  ["dup", 60],
  ["uom-a", 132],
  ["uom-b", 132],
])("%s gives a max of %d, and its units reconcile", (name, max) => {
  expect(maxesOf(name, undefined, TODAY)).toEqual([max, 30]);
  const { total: all, used, leftOut, sold } = accountOf(name).units;
  expect([used + total(leftOut.map(({ units }) => units)), sold]).toEqual([all, 16 * (max / 3 + 10)]);
});

describe("a column that sorts the lines", () => {
  test.each([
    ["Status", "Shipped", "Voided", ONLY_SALES],
    ["Status", "Paid", "refunded", ONLY_SALES],
    ["Status", "Paid", "partially_refunded", WITH_THEM],
    ["Status", "Shipped", "", WITH_THEM],
    ["Type", "Invoice", "Returned", LESS_THEM],
    ["Type", "Invoice", "Sales Receipt", WITH_THEM],
    ["Type", "Invoice", "Purchase Return", ONLY_SALES],
    ["Belegart", "Rechnung", "Gutschrift", LESS_THEM],
    ["Statut", "Livrée", "Annulée", ONLY_SALES],
    ["Estado", "Entregado", "Anulado", ONLY_SALES],
    ["Movement type", 601, 602, LESS_THEM],
    ["Movement type", 601, 311, ONLY_SALES],
    ["Cancelled", "N", "Y", ONLY_SALES],
    ["Voided", false, true, ONLY_SALES],
    ["Is Return", 0, 1, LESS_THEM],
    ["Cancelled at", "", "2026-05-01 10:00", ONLY_SALES],
    ["Reason for rejection", "", "Too dear", ONLY_SALES],
    ["Auftragsstatus", "Offen", "Storniert", ONLY_SALES],
    ["move_type", "out_invoice", "out_refund", LESS_THEM],
    ["Docstatus", 1, 2, ONLY_SALES],
    ["Order type", "Online", "Phone", WITH_THEM],
    ["State", "sale", "draft", ONLY_SALES],
    ["Type", "out_invoice", "in_invoice", ONLY_SALES],
    ["Document", "Invoice", "Stock transfer", ONLY_SALES],
    ["Invoice no", "INV-001", "CN-002", LESS_THEM],
    ["Amount", 40, -32, LESS_THEM],
    ["Unit price", "$4.00", "($4.00)", LESS_THEM],
  ])("%s: %j and %j are well known", (heading, usual, other, max) => {
    expect(maxesOf(withKind(heading, usual, other))).toEqual([max, 30]);
  });

  test.each([
    ["Country", "UK", "France"],
    ["Salesperson", "Ann", "Bo"],
    ["State", "CA", "TX"],
    ["Payment type", "Card", "Transfer"],
    ["Customer status", "Active", "Cancelled"],
    ["Taxable", "Yes", "No"],
    ["Subscription status", "Active", "Cancelled"],
    ["Created from", "Order", "Quote"],
    ["Description", "Tape", "Void fill paper"],
    ["Cancellation fee", 0, 15],
    ["Conversion", 1, 1.17],
  ])("%s cannot matter, and asks nothing", (heading, usual, other) => {
    expect(planOf(withKind(heading, usual, other))[0]).toMatchObject({ orderUpToLevel: WITH_THEM, note: "" });
  });

  test.each([
    ["Status", "Shipped", "Held"],
    ["Movement type", 601, 641],
    ["Internal", "No", "Yes"],
    ["Drop ship", "No", "Yes"],
    ["D/C", "H", "S"],
    ["In/Out", "Out", "In"],
    ["Revision", 2, 1],
    ["Xyz", "Done", "Cancelled"],
    ["Contract status", "Active", "Expired"],
    ["Xyz", "Card", "Transfer"],
    ["Source", "Sales order", "stock transfer"],
    ["Notes", "Leave at the door", "cancelled"],
    ["Type", "Invoice", "Sales Order"],
  ])("%s: %j beside %j is asked about, and each answer is followed", (heading, usual, other) => {
    const lines = withKind(heading, usual, other);
    expect(() => planOf(lines)).toThrow(OpenQuestions);
    const known = { [`treat ${heading}: ${usual}`]: "count" };
    expect(() => planOf(lines, undefined, known)).toThrow(
      `"${other}" (16 lines, 128 units). Add the setting "treat ${heading}: ${other}"`,
    );
    const maxWith = (answer) =>
      maxesOf(lines, undefined, { ...known, [`Treat ${heading.toUpperCase()}:${other}`]: answer })[0];
    expect(["skip", "count", "subtract"].map(maxWith)).toEqual([ONLY_SALES, WITH_THEM, LESS_THEM]);
    expect(() => maxWith("maybe")).toThrow(/"maybe". It must be "count", "subtract" or "skip"/);
  });

  test("nothing is asked where the answer would change nothing", () => {
    expect(maxesOf(baseLines(["Status"], () => ["Z9"]))).toEqual([60, 30]);
    expect(maxesOf(baseLines(["Type"], ([, item]) => [`Kind ${item}`]))).toEqual([60, 30]);
    expect(maxesOf(withKind("Status", "Shipped", "Held", 0))).toEqual([60, 30]);
    const cancelled = baseLines(["Status", "Stage"], () => ["Shipped", "Done"]);
    expect(maxesOf([...cancelled, [MONDAYS[3], "A1", 90, "Cancelled", "Z9"]])).toEqual([60, 30]);
  });

  test("one with an unknown heading and unknown values is named, and any column can sort", () => {
    expect(planOf(withKind("Xyz", "K", "L"))[0].note).toMatch(
      /by "Xyz", the sales are "K" .* and "L" \(16 lines, 128 units\)/,
    );
    expect(
      maxesOf(withKind("Customer", "Acme", "Our own shop"), undefined, { "treat Customer: Our own shop": "skip" })[0],
    ).toBe(60);
    expect(maxesOf("status-a", undefined, { "ignore status": true })[0]).toBe(150);
    expect(planOf("base", undefined, { "treat Stauts: Held": "skip" })[0].note).toMatch(
      /"Stauts: Held" names no column/,
    );
  });

  test("a cancellation with the other sign undoes a line that still stands", () => {
    expect(maxesOf(withKind("Status", "Shipped", "Cancelled", -8))[0]).toBe(LESS_THEM);
  });

  test("a file of quotations or purchases alone is not planned", () => {
    expect(() => planOf(baseLines(["Status"], () => ["Quotation"]))).toThrow(
      /None of the lines is a sale.*480 units where "Status"/,
    );
    expect(() => planOf(baseLines(["Type"], () => ["Purchase"]))).toThrow(OpenQuestions);
  });

  test("a formula is told what was left out", () => {
    expect(planOf("status-a")[0].note).toMatch(
      /960 units: 480 are used. Left out are 480 where "Status" is "Cancelled"/,
    );
  });
});

describe("hidden rows", () => {
  test("a filter on the status asks nothing", async () => {
    expect(maxesOf(await readXlsx(exportBytes("status-filtered.xlsx")))).toEqual([60, 30]);
  });

  test("a filter on anything else is asked about", async () => {
    const sheet = await readXlsx(exportBytes("status-filtered.xlsx"));
    const settings = { "ignore Status": true };
    expect(() => planOf(sheet, undefined, settings)).toThrow(/hidden.*16 lines, 480 units/);
    expect(maxesOf(sheet, undefined, { ...settings, "treat Rows: hidden": "skip" })[0]).toBe(60);
  });
});

describe("signs", () => {
  const [header, ...lines] = baseLines();
  const issues = lines.map(([day, item, units]) => [day, item, -units]);

  test("receipts in a ledger with no types are asked about", () => {
    const ledger = [header, ...issues, ...MONDAYS.map((day) => [day, "A1", 19])];
    expect(() => planOf(ledger)).toThrow(/sign.*"positive" \(16 lines, 304 units\)/);
    expect(maxesOf(ledger, undefined, { "treat Sign: positive": "skip" })).toEqual([60, 30]);
  });

  test("so are they where they are the more", () => {
    const receipts = series(70, (day) => [dayText(day), "A1", 7]);
    expect(() => planOf([header, ...issues, ...receipts])).toThrow(OpenQuestions);
  });

  test("one huge order that is reversed asks nothing", () => {
    expect(maxesOf([header, ...lines, [dayText(20), "A1", 5000], [dayText(60), "A1", -5000]])).toEqual([60, 30]);
  });

  test("a return comes off its sale, even in part or from a week that is not over", () => {
    const [order, part] = [
      [dayText(111), "A1", 200],
      [dayText(55), "A1", 200],
    ];
    expect(maxesOf([header, ...lines, order, [dayText(113), "A1", -200]])).toEqual([60, 30]);
    expect(planOf([header, ...lines, part, [dayText(57), "A1", -190]])[0].forecast).toBeLessThan(22);
  });

  test("a row per item cannot show which order a return undoes, and says so", () => {
    const history = [
      ["Item", ...MONDAYS],
      ["A1", ...series(16, (week) => [80, -40][week - 5] ?? 20)],
    ];
    expect(planOf(history)[0].note).toMatch(/-40 counts as 0/);
  });

  test("a column of returned units is taken off", () => {
    expect(maxesOf(baseLines(["Returned qty"], ([, item]) => [item === "A1" ? 4 : 0]))).toEqual([36, 30]);
  });
});

describe("repeated lines", () => {
  const twice = (lines) => [...lines, ...lines.slice(1).filter(([, item]) => item === "A1")];

  test("equal lines with no numbers both count, and with only a document's there is a warning", () => {
    expect(planOf(twice(baseLines()))[0]).toMatchObject({ orderUpToLevel: 120, note: "" });
    const lines = twice(baseLines(["Invoice"], (_, index) => [`I${index}`]));
    expect(planOf(lines)[0]).toMatchObject({ orderUpToLevel: 120, note: expect.stringMatching(/overlap/) });
    expect(maxesOf(lines, undefined, { "treat Repeated lines": "skip" }).sort()).toEqual([30, 60]);
  });

  test("the later copy's status counts, and one line's two lots both do", () => {
    const lines = baseLines(["Order no", "Line", "Lot", "Status"], (_, index) => [index, 1, "L1", "Open"]);
    const again = (lot, status) =>
      lines.filter(([, item]) => item === "B2").map((line) => [...line.slice(0, 5), lot, status]);
    expect(maxesOf([...lines, ...again("L2", "Open")])).toEqual([60, 60]);
    expect(maxesOf([...lines, ...again("L1", "Cancelled")])).toEqual([60]);
  });
});

describe("units of measure", () => {
  test.each([
    ["Each", "Dozen", 1, 96],
    ["PCS", "6-pack", 2, 96],
    ["kg", "g", 4000, 72],
    ["EA", "pcs", 8, 84],
    ["Box of 6", "Box of 6", 8, 84],
  ])("%s and %s", (usual, other, units, max) => {
    expect(maxesOf(withKind("UOM", usual, other, units))[0]).toBe(max);
  });

  test("a unit of unknown size is asked about", () => {
    const lines = withKind("UOM", "Each", "Box", 2);
    expect(() => planOf(lines)).toThrow(/"Box of A1" \(16 lines, 32 units\)/);
    for (const name of ["Box of A1", "Box"])
      expect(maxesOf(lines, undefined, { [`treat UOM: ${name}`]: 12 })[0]).toBe(132);
  });

  test("a price is per unit of stock", () => {
    const lines = [
      ...baseLines(["UOM", "Price"], () => ["Each", ""]),
      ...MONDAYS.map((day) => [day, "A1", 2, "Box of 12", 36]),
    ];
    const stockValue = (table, items) => planOf(table, items)[0].expectedStockValue;
    expect(stockValue(lines)).toBeCloseTo(3 * stockValue("uom-a"));
  });

  test("stock in another unit than the sales is converted, or asked about", () => {
    const stockIn = (unit) => [
      ["Item", "Unit", "On hand"],
      ["A1", unit, 2],
      ["B2", "pcs", 5],
    ];
    const lines = baseLines(["UOM"], () => ["Each"]);
    expect(ordersOf(lines, stockIn("Box of 10"))).toEqual([40, 25]);
    expect(planOf(lines, stockIn("Case"))[0]).toMatchObject({
      orderNow: 58,
      note: expect.stringMatching(/its stock is in "Case"/),
    });
    expect(ordersOf(lines, stockIn("Case"), { "treat Stock unit: Case sold as Each": 6 })[0]).toBe(48);
    expect(planOf("base", stockIn("Box of 10"))[0]).toMatchObject({
      orderNow: 58,
      note: expect.stringMatching(/some stock is in "Box of 10"/),
    });
    expect(planOf("base", stockIn("Box of 10"), { "treat Unit: Box of 10": 10 })[0].note).toMatch(/Choice not used/);
    expect(ordersOf("base", stockIn("Box of 10"), { "treat Stock unit: Box of 10": 10 })[0]).toBe(40);
  });
});

test.each(["5.01235E+12", 5012350000000])("the code %j has lost its digits", (code) => {
  const [lost, other] = planOf(baseLines().map((line) => (line[1] === "A1" ? line.with(1, code) : line)));
  expect([lost.orderUpToLevel, lost.note, other.orderUpToLevel]).toEqual([
    undefined,
    expect.stringMatching(/lost its last digits/),
    30,
  ]);
});

describe("odd lines", () => {
  test.each([
    ["blank-item-a", /line 12 with no item.*"Freight"/],
    ["blank-item-b", /Filled in: line 11/],
    ["price-na", /No price: line 11/],
    ["unit-totals", /lines 66 and 67 skipped/],
    ["footer", /line 67/],
    ["grouped-b", /lines 2 and 35 skipped/],
    ["grouped-c", /Filled in: 62 lines/],
  ])("%s is read, and they are listed", (name, said) => {
    expect([maxesOf(name), saidOf(name)]).toEqual([[60, 30], expect.stringMatching(said)]);
  });

  test.each([
    [["", "A1", 3], /line 66 with no date/],
    [["31/02/2026", "A1", 3], /line 66 with no date/],
    [["March", "A1", 3], /line 66 with no date/],
    [["2062-01-10", "A1", 3], /line 66 dated far from the rest/],
    [["2016-01-10", "A1", 3], /line 66 dated far from the rest/],
    [[MONDAYS[2], "A1", "#N/A"], /line 66 with a quantity such as #N\/A/],
    [[MONDAYS[2], "", 3], /line 66 with no item/],
  ])("%j is skipped, with a note", (line, note) => {
    expect(planOf([...baseLines(), line])[0]).toMatchObject({ orderUpToLevel: 60, note: expect.stringMatching(note) });
  });

  test("a header that comes again, and an item's subtotal, are no lines", () => {
    const [header, ...lines] = baseLines();
    const own = (item) => lines.filter((line) => line[1] === item);
    expect(planOf([header, ...own("A1"), ["", "A1", 320], header, ...own("B2"), ["", "B2 total", 160]])).toMatchObject([
      { orderUpToLevel: 60, note: "" },
      { orderUpToLevel: 30, note: "" },
    ]);
  });

  test("a material share is asked about", () => {
    const lines = [...baseLines(["Description"], () => [""]), ...MONDAYS.map((day) => [day, "", 8, "Loose tea"])];
    expect(() => planOf(lines)).toThrow(/with no item\? \(16 lines, 128 units\)/);
    expect(maxesOf(lines, undefined, { "treat No item": "skip" })).toEqual([60, 30]);
    expect(planOf(lines, undefined, { "treat No item": "count" })[2]).toMatchObject({
      item: "Loose tea",
      orderUpToLevel: 24,
    });
    expect(() => planOf([...baseLines(), ["", "A1", 100]])).toThrow(/line 66 with no date/);
    const web = [...baseLines(["Store"], () => ["Main"]), ...MONDAYS.map((day) => [day, "A1", 8, ""])];
    expect(() => planOf(web)).toThrow(/with no location/);
    expect(maxesOf(web, undefined, { "treat No location": "count" })).toEqual([60, 30, 24]);
  });

  test("an item that is often empty is not filled down", () => {
    const lines = baseLines().map((line, index) => (index && index % 4 === 0 ? line.with(1, "") : line));
    expect(() => planOf(lines)).toThrow(/with no item/);
  });
});

test("a report's section of credit notes is taken off", () => {
  const [header, ...lines] = baseLines();
  const credits = MONDAYS.map((day) => [day, "A1", 8]);
  expect(maxesOf([header, ["Invoices"], ...lines, ["Credit notes"], ...credits])).toEqual([LESS_THEM, 30]);
});

test("a debit and credit mark that only repeats the movement type asks nothing", () => {
  const lines = [
    ...baseLines(["Movement type", "D/C"], () => [601, "H"]),
    ...MONDAYS.map((day) => [day, "A1", 8, 602, "S"]),
  ];
  expect(maxesOf(lines)).toEqual([LESS_THEM, 30]);
});

test("a subtotal with an item and a date is skipped, and a customer called Total is not", () => {
  const [header, ...lines] = baseLines(["Customer"], () => ["Acme"]);
  const weeks = (item, label) =>
    series(16, (week) => lines.filter((line) => line[1] === item).slice(2 * week, 2 * week + 2)).flatMap(
      ([monday, sunday]) => [monday, sunday, [sunday[0], item, 2 * sunday[2], label]],
    );
  expect(maxesOf([header, ...weeks("A1", "Subtotal"), ...weeks("B2", "*")])).toEqual([60, 30]);
  expect(maxesOf([header, ...weeks("A1", ""), ...weeks("B2", "")])).toEqual([60, 30]);
  expect(maxesOf(withKind("Customer", "Acme", "", 10))).toEqual([90, 30]);
  expect(maxesOf(withKind("Customer", "Acme", "Total"))).toEqual([WITH_THEM, 30]);
});

test("one week that is pasted twice gets a warning", () => {
  const lines = [baseLines(["Invoice"])[0], ...series(364, (day) => [dayText(day), "A1", 3, `I${day}`])];
  expect(planOf([...lines, ...lines.slice(-7)])[0].note).toMatch(/overlap/);
});

test.each([
  ["Type", "Invoice", "Return", 25],
  ["Invoice no", "LN-001", "CM-002", 8],
  ["Cancel date", "", "2026-05-01", 8],
])("%s: %j beside %j may mean something else, and is asked about", (...kind) => {
  expect(() => planOf(withKind(...kind))).toThrow(OpenQuestions);
});

test("a type that is the item's drops no item, unless others are said to be goods", () => {
  const typed = (usual) => baseLines(["Type"], ([, item]) => [item === "A1" ? usual : "Service"]);
  expect([maxesOf(typed("Hardware")), maxesOf(typed("Inventory"))]).toEqual([[60, 30], [60]]);
});

test("what was done to the lines is said", () => {
  expect(saidOf("uom-a")).toMatch(/"Box of 12" counts as 12/);
  expect(saidOf("return-a")).toMatch(/the returns on 5 lines/);
  const twice = withKind("Status", "Shipped", "Cancelled").map((line, index) => [
    ...line,
    index ? "Paid" : "Payment status",
  ]);
  expect(saidOf(twice)).toMatch(/"Paid" \(64 lines, 480 units\)/);
  expect(accountOf(withKind("Amount", 40, -32)).findings.filter(({ severity }) => severity === "warning")).toHaveLength(
    1,
  );
  expect(accountOf(withKind("Amount", 40, -32, -8)).questions.map(({ topic }) => topic)).toEqual(["Sign"]);
});
