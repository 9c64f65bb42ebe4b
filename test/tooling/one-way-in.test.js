import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import fc from "fast-check";
import Papa from "papaparse";
import { plan, planAccount, readCsv } from "../../src/api";
import { runNow } from "../../src/common/task";
import { serialOf } from "../../src/demand/calendar";
import { PLAN_JOBS } from "../../src/reports/jobs";
import { NEW_FORM, requestOf, settingsOf } from "../../src/taskpane/plan/form";
import { draws, series, total } from "../support/demand";
import { dayText } from "../support/exports";
import { call } from "../support/functions";

const DAYS = 140;
const STATUSES = ["Shipped", "Shipped", "Shipped", "Open", "Cancelled", "Held"];
const SETTINGS = { leadTimeDays: "2 weeks", targetFillRate: "95%" };

/** Invented tables, in which a date is the number of its day. */
function tablesOf({ seed, isLines, hasStores, hasBlanks }) {
  const { poisson } = draws(seed);
  const rows = ["007", "B-2", "Tea, green"].flatMap((Item) =>
    hasStores ? ["North", "South"].map((Store) => ({ Item, Store })) : { Item },
  );
  const lines = series(DAYS, (Date) =>
    rows.flatMap((row) =>
      series(poisson(0.6), () => ({
        Date,
        ...row,
        Qty: poisson(6) - 1,
        Price: 2.5 + row.Item.length,
        Status: STATUSES[poisson(20) % 6],
      })),
    ),
  ).flat();
  const weeks = () =>
    Object.fromEntries(
      series(DAYS / 7, (week) => [dayText(7 * week), hasBlanks && poisson(0.3) ? "" : 1 + poisson(15)]),
    );
  return {
    sales: isLines ? lines : rows.map((row) => ({ ...row, ...weeks() })),
    stock: rows.map((row) => ({ ...row, "On hand": poisson(30), Reserved: poisson(4), "Unit cost": 1.25 })),
  };
}

const withDates = (records, dateOf) =>
  records.map((record) => ("Date" in record ? { ...record, Date: dateOf(record.Date) } : record));
const gridOf = (records) => [Object.keys(records[0]), ...records.map(Object.values)];
const onSheet = (records) => gridOf(withDates(records, (day) => serialOf(2026, 1, 5 + day)));

let folder;
beforeAll(() => (folder = mkdtempSync(join(tmpdir(), "lotwise-"))));
afterAll(() => rmSync(folder, { recursive: true }));

function byCommand({ sales, stock }, settings) {
  const files = {
    "sales.csv": gridOf(withDates(sales, dayText)),
    "stock.csv": gridOf(stock),
    "settings.csv": Object.entries(settings),
  };
  for (const [name, rows] of Object.entries(files)) writeFileSync(join(folder, name), Papa.unparse(rows));
  const args = [
    "plan",
    "sales.csv",
    "--items",
    "stock.csv",
    "--settings",
    "settings.csv",
    "--out",
    "levels.csv",
    "--force",
  ];
  const { stdout, stderr } = spawnSync(process.execPath, [resolve("build/node/cli.js"), ...args], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout + stderr).toMatch(/Wrote/);
  const [header, ...rows] = readCsv(readFileSync(join(folder, "levels.csv"))).rows;
  return rows.map((row) => ["Item", "Min", "Max"].map((name) => row[header.indexOf(name)]));
}

test("a formula, the pane, the command line and Node agree, and the units reconcile", async () => {
  const problem = fc.record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    isLines: fc.constantFrom(true, true, false),
    hasStores: fc.boolean(),
    hasBlanks: fc.boolean(),
    today: fc.integer({ min: DAYS - 20, max: DAYS + 40 }),
    held: fc.constantFrom("skip", "count"),
  });
  const property = fc.asyncProperty(problem, async (drawn) => {
    const { sales, stock } = tablesOf(drawn);
    const reading = drawn.isLines ? { "treat Status: Held": drawn.held } : {};
    const settings = { ...SETTINGS, ...reading, today: dayText(drawn.today) };
    const pick = (row) => [row.item, row.reorderPoint, row.orderUpToLevel, row.orderNow];

    const input = { history: withDates(sales, (day) => new Date(2026, 0, 5 + day, 15)), items: stock, settings };
    const inNode = plan(input).map(pick);
    const output = [["item", "min", "max", "orderNow"]];
    const cells = await call("VMI_PLAN", {
      history: onSheet(sales),
      items: onSheet(stock),
      settings: Object.entries(settings),
      output,
    });
    expect(cells.slice(1).map((row) => row.slice(0, -1))).toEqual(inNode);
    const [salesTable, items] = [sales, stock].map((records) => ({ cells: onSheet(records), formats: [] }));
    const typed = { leadTimeDays: "2", targetFillRate: "95", today: settings.today };
    const form = { ...NEW_FORM, sales: salesTable, items, typed, leadUnit: "week", reading };
    const view = runNow(PLAN_JOBS.plan(requestOf(form, settingsOf(form))));
    expect(view.rows.map(({ item, planned }) => pick({ item, ...planned }))).toEqual(inNode);
    expect(byCommand({ sales, stock }, settings)).toEqual(inNode.map((row) => row.slice(0, 3)));

    const { units } = planAccount(input);
    const inFile = total(sales.map((record) => record.Qty ?? total(Object.values(record).filter(Number.isFinite))));
    expect([units.total, units.used + total(units.leftOut.map((each) => each.units))]).toEqual([inFile, inFile]);
  });
  await fc.assert(property, { seed: 19, numRuns: 16 });
});
