import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { readCsv } from "../../src/files/csv";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeXlsx } from "../../src/files/xlsx/write";
import { series } from "../support/demand";
import { tableIn } from "../support/layouts";

const GOAL = ["--lead-time", "2 weeks", "--fill-rate", "95%"];
const LINES = series(84, (day) => ["007", new Date(Date.UTC(2026, 0, 5 + day)).toISOString().slice(0, 10), 2]);

let folder;
const put = (name, rows) => writeFileSync(join(folder, name), rows.map((row) => row.join()).join("\n"));
const bytesOf = (name) => new Uint8Array(readFileSync(join(folder, name)));
const plan = (...args) =>
  spawnSync(process.execPath, [resolve("build/node/cli.js"), "plan", ...args], { cwd: folder, encoding: "utf8" });

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "lotwise-"));
  put("sales.csv", [["SKU", "Date", "Qty"], ...LINES]);
});
afterEach(() => rmSync(folder, { recursive: true }));

// 14 a week, with 2 weeks to deliver and 1 to the next review, needs a max of 42 for every sale.
const FULL = ["--lead-time", "2 weeks", "--fill-rate", "99.9%"];

test("order lines and stock become the pane's sheets", async () => {
  put("stock.csv", [
    ["SKU", "On hand"],
    ["007", 30],
  ]);
  const { status, stdout } = plan("sales.csv", "--items", "stock.csv", ...FULL, "--out", "plan.xlsx");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/84 order lines: 1 item, with 12 weeks.*"Qty" is the quantity/s),
  ]);
  const cellsOf = async (sheet) => (await readXlsx(bytesOf("plan.xlsx"), sheet)).cells;
  expect((await cellsOf("Min and max"))[1].slice(0, 3)).toEqual(["007", 41, 42]);
  expect(tableIn(await cellsOf("Order list"), "Item")).toMatchObject([{ Item: "007", Order: 12 }]);
  expect((await cellsOf("Plan summary")).flat()).toEqual(expect.arrayContaining(["This plan", "Orders a year"]));
  expect((await cellsOf("Plan notes")).flat()).toContain("How the tables were read");
});

test("a workbook with named columns gives the same levels, as CSV", async () => {
  const blocks = [{ row: 0, column: 0, cells: [["Ding", "Wann", "Wieviel"], ...LINES] }];
  writeFileSync(join(folder, "sales.xlsx"), await writeXlsx([{ name: "Sales", blocks, charts: [], widths: [] }]));
  const names = ["--item-column", "ding", "--date-column", "Wann", "--quantity-column", "Wieviel"];
  expect(plan("sales.xlsx", ...names, ...FULL, "--out", "levels.csv").status).toBe(0);
  expect(readCsv(bytesOf("levels.csv")).rows[1].slice(0, 3)).toEqual(["007", 41, 42]);
});

test.each([
  [["none.csv", ...GOAL], /none.csv could not be read. There is no such file/],
  [["sales.csv", "--fill-rate", "95%"], /--lead-time is missing/],
  [["sales.csv", "--lead-time", "2", "--fill-rate", "95%"], /needs its unit/],
  [["sales.csv", ...GOAL, "--item-column", "Part"], /no column is headed "Part"/],
  [["sales.csv", ...GOAL, "--stock-budget", "100"], /--fill-rate.*--stock-budget|--stock-budget.*--fill-rate/],
])("%j is refused plainly, and leaves no file", (args, message) => {
  const { status, stderr } = plan(...args, "--out", "plan.xlsx");
  expect([status, stderr, readdirSync(folder)]).toEqual([1, expect.stringMatching(message), ["sales.csv"]]);
});

test("a file is replaced only with --force, and the sales never", () => {
  put("old.csv", [["mine"]]);
  expect(plan("sales.csv", ...GOAL, "--out", "old.csv").stderr).toMatch(/exists. Add --force/);
  expect(readCsv(bytesOf("old.csv")).rows).toEqual([["mine"]]);
  expect(plan("sales.csv", ...GOAL, "--out", "./sales.csv", "--force").stderr).toMatch(/one of the files to read/);
  expect(plan("sales.csv", ...GOAL, "--out", "old.csv", "--force").status).toBe(0);
  expect(readCsv(bytesOf("old.csv")).rows[0][0]).toBe("Item");
});

test("short stock at two stores gives a sheet of shipments, and a statement for each that tells nothing of the other", async () => {
  const stores = ["North/East", "South"];
  put("sales.csv", [
    ["SKU", "Date", "Qty", "Store"],
    ...stores.flatMap((store) => LINES.map((line) => [...line, store])),
  ]);
  put("stock.csv", [
    ["SKU", "Store", "On hand", "Price"],
    ["007", stores[0], 30, 7.77],
    ["007", stores[1], 32, 7.77],
  ]);
  const command = [
    "sales.csv",
    "--items",
    "stock.csv",
    ...FULL,
    "--vendor-stock",
    "11",
    "--statements",
    "pages",
    "--company",
    "Acme",
    "--currency",
    "CHF",
  ];
  const { status, stdout } = plan(...command, "--out", "plan.xlsx");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Cutting 2 orders puts sales worth about 8\d at risk/)]);
  const lines = (await readXlsx(bytesOf("plan.xlsx"), "Shipments")).cells;
  expect(tableIn(lines, "To").map((line) => Object.values(line).slice(0, 6))).toEqual([
    ["North/East", 1, "Vendor", "007", 12, 6],
    ["South", 1, "Vendor", "007", 10, 5],
  ]);
  expect(readdirSync(join(folder, "pages"))).toEqual(["Statement North-East.xlsx", "Statement South.xlsx"]);
  const inside = Object.values(unzipSync(bytesOf("pages/Statement South.xlsx")))
    .map((part) => strFromU8(part))
    .join();
  expect(inside).toMatch(/From Acme · As of .*would have filled 100% of your demand/);
  expect(tableIn((await readXlsx(bytesOf("pages/Statement South.xlsx"))).cells, "Item")).toMatchObject([
    { Ordered: 10, Sent: 5 },
  ]);
  expect(inside).not.toMatch(/North|7\.77|CHF/);
  expect(lines[1][0]).toMatch(/^Acme · As of .* · Money in CHF$/);

  expect(plan(...command, "--out", "again.xlsx").stderr).toMatch(/Statement North-East.xlsx exists. Add --force/);
  expect(readdirSync(folder)).not.toContain("again.xlsx");
});

describe("with purchase orders", () => {
  const command = (...args) =>
    plan("sales.csv", "--items", "stock.csv", "--orders", "orders.csv", "--fill-rate", "99.9%", ...args);
  const TODAY = ["--today", "2026-03-30"];
  const tableOf = async (file, sheet, heading) => tableIn((await readXlsx(bytesOf(file), sheet)).cells, heading);

  beforeEach(() => {
    put("sales.csv", [["SKU", "Date", "Qty"], ...LINES, ...LINES.map(([, day]) => ["B2", day, 1])]);
    put("stock.csv", [
      ["SKU", "On hand", "Unit cost"],
      ["007", 25, 3],
      ["B2", 16, 8],
    ]);
    const receipts = (item, supplier) =>
      [1, 2, 3, 4].map((day) => [item, supplier, 1, `2025-11-0${day}`, `2025-11-${14 + day}`, `2025-11-${14 + day}`]);
    put("orders.csv", [
      ["SKU", "Vendor", "Qty", "Order date", "Due date", "Date received"],
      ...receipts("007", "Acme"),
      ...receipts("B2", "Best/Co"),
      ["007", "Acme", 10, "2026-03-23", "2026-04-06", ""],
    ]);
  });

  test("they give the lead time and what is on order, and each supplier gets files of its own", async () => {
    const folders = ["--purchase-orders", "send", "--order-forecasts", "ahead"];
    expect(command(...TODAY, ...folders, "--reports", "suppliers", "--out", "plan.xlsx").status).toBe(0);
    expect(await tableOf("plan.xlsx", "Suppliers", "Supplier")).toMatchObject(
      ["Acme", "Best/Co"].map((Supplier) => ({ Supplier, "Real days": 14, "On time": 1 })),
    );
    const sent = readdirSync(join(folder, "send"));
    expect(sent).toEqual(["PO-20260330-1 Acme.xlsx", "PO-20260330-2 Best-Co.xlsx"]);
    expect(await tableOf(`send/${sent[0]}`, undefined, "Item")).toMatchObject([
      { Item: "007", Quantity: 7, Value: 21 },
    ]);
    const forBest = [`send/${sent[1]}`, `ahead/${readdirSync(join(folder, "ahead"))[1]}`];
    for (const file of forBest) {
      const inside = Object.values(unzipSync(bytesOf(file))).map((part) => strFromU8(part));
      expect([/>B2</.test(inside), /Acme|>007</.test(inside)]).toEqual([true, false]);
    }
  });

  test("the file of orders is never written over, and an unknown report is named", () => {
    expect(command("--out", "orders.csv", "--force").stderr).toMatch(/one of the files to read/);
    expect(command("--reports", "monthly", "--out", "plan.xlsx").stderr).toMatch(/\(monthly\).*excess and months/);
  });
});

describe("a weekly job", () => {
  const withStatuses = (...more) =>
    put("sales.csv", [
      ["SKU", "Date", "Qty", "Status"],
      ...LINES.map((line) => [...line, "Shipped"]),
      ...more.map((status) => ["007", "2026-03-25", 50, status]),
    ]);
  const maxOf = () => readCsv(bytesOf("levels.csv")).rows[1][2];
  const OUT = ["--out", "levels.csv", "--force"];

  test("an unknown status is refused with its flag, is answered once, and a new one stops the job", () => {
    withStatuses("Held");
    const refused = plan("sales.csv", ...FULL, ...OUT);
    expect([refused.status, refused.stderr, readdirSync(folder)]).toEqual([
      1,
      expect.stringMatching(/--treat "Status: Held=ANSWER" +1 line, 50 units/),
      ["sales.csv"],
    ]);
    plan(
      "sales.csv",
      ...FULL,
      "--treat",
      "Status: Held=skip",
      "--today",
      "2026-03-30",
      "--save-settings",
      "job.csv",
      ...OUT,
    );
    expect(Object.fromEntries(readCsv(bytesOf("job.csv")).rows)).toEqual({
      leadTimeDays: "2 weeks",
      targetFillRate: "99.9%",
      "treat Status: Held": "skip",
      itemColumn: "SKU",
      dateColumn: "Date",
      quantityColumn: "Qty",
    });
    expect([plan("sales.csv", "--settings", "job.csv", "--lead-time", "1 week", ...OUT).status, maxOf()]).toEqual([
      0, 28,
    ]);

    withStatuses("Held", "Parked");
    const { stderr } = plan("sales.csv", "--settings", "job.csv", ...OUT);
    expect([/Parked/.test(stderr), /Held/.test(stderr)]).toEqual([true, false]);
    plan(
      "sales.csv",
      "--settings",
      "job.csv",
      "--save-settings",
      "job.csv",
      "--treat",
      "Status: Parked=skip",
      "--out",
      "other.csv",
    );
    expect([plan("sales.csv", "--settings", "job.csv", ...OUT).status, maxOf()]).toEqual([0, 42]);
    expect(plan("sales.csv", "--settings", "job.csv", "--out", "job.csv", "--force").stderr).toMatch(
      /one of the files to read/,
    );
  });

  test("a column that has gone stops the job", () => {
    const stock = [
      ["SKU", "On hand", "On order"],
      ["007", 10, 30],
    ];
    const job = (...args) => plan("sales.csv", "--items", "stock.csv", ...args, ...OUT);
    withStatuses("Cancelled");
    put("stock.csv", stock);
    expect([job(...FULL, "--save-settings", "job.csv").status, job("--settings", "job.csv").status]).toEqual([0, 0]);
    put(
      "stock.csv",
      stock.map((row) => row.slice(0, 2)),
    );
    expect(job("--settings", "job.csv").stderr).toMatch(/--items-on-order-column: no column is headed "On order"/);
    expect(job("--settings", "job.csv", "--items-on-order-column", "none").status).toBe(0);
    put("stock.csv", stock);
    put("sales.csv", [["SKU", "Date", "Qty"], ...LINES]);
    expect(job("--settings", "job.csv").stderr).toMatch(/"Status: Cancelled" names no column/);
  });

  test("an old export is the first thing said, then where the units went", () => {
    withStatuses("Cancelled");
    const lines = (...args) => plan("sales.csv", ...FULL, ...args, ...OUT).stdout.split("\n");
    const units = expect.stringMatching(/^The quantities add up to 218 units: 168 are used/);
    expect(lines("--today", "2026-12-21").slice(0, 2)).toEqual([
      expect.stringMatching(/^Old history: the sales end on 2026-03-29/),
      units,
    ]);
    expect([lines()[0], maxOf()]).toEqual([expect.stringMatching(/^Old history/), 42]);
    expect(lines("--today", "2026-03-30")[0]).toEqual(units);
  });

  test("a stock table's columns are named by flags", () => {
    put("stock.csv", [
      ["Ding", "Da", "Wann"],
      ["007", 30, 21],
    ]);
    expect(
      plan("sales.csv", "--items", "stock.csv", "--on-hand-column", "Da", "--lead-time-column", "Wann", ...FULL, ...OUT)
        .stdout,
    ).toMatch(/order 1 line: 26 units/);
    expect(plan("sales.csv", "--items", "stock.csv", ...FULL, ...OUT).stderr).toMatch(/--items-on-hand-column/);
    expect(plan("sales.csv", "--items", "stock.csv", "--items-on-hand-column", "Da", ...FULL, ...OUT).stdout).toMatch(
      /order 1 line: 12 units/,
    );
  });
});

test("a file of events moves the levels, its wrong line is told, and the forecast gets a sheet", async () => {
  put("events.csv", [
    ["Event", "Item", "From", "To", "Factor"],
    ["Sale", "7", "2026-04-06", "2026-04-12", 3],
    ["Sale", "X", "2026-04-06", "", 2],
  ]);
  const given = ["sales.csv", "--events", "events.csv", ...FULL, "--today", "2026-03-30"];
  const { stdout } = plan(...given, "--forecast", "week", "--out", "plan.xlsx");
  expect(stdout).toMatch(/! Event left out: line 3 of events, since the history has no item "X"/);
  const cellsOf = async (sheet) => (await readXlsx(bytesOf("plan.xlsx"), sheet)).cells;
  expect((await cellsOf("Min and max"))[1].slice(0, 3)).toEqual(["007", 69, 70]);
  expect(tableIn(await cellsOf("Forecast"), "Item")).toMatchObject([
    { "30 Mar 2026": 14, "6 Apr 2026": 42, Units: 210 },
  ]);
  expect(plan(...given, "--out", "events.csv", "--force").stderr).toMatch(/one of the files to read/);
});
