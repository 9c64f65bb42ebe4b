// Runs the built functions on the Online Retail data, which is not part of this repository.
// Usage: node test/shared/check-retail.mjs SHARED_FOLDER
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";

const shared = resolve(process.argv[2]);
const { loadAddin } = await import(pathToFileURL(join(shared, "tools", "addin.mjs")));
const { call } = loadAddin("dist");
const readCsv = (name) => Papa.parse(readFileSync(join(shared, "data", name), "utf8"), { skipEmptyLines: true }).data;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);

const items = readCsv("online_retail_weekly.csv")
  .slice(1)
  .map(([code, , price, ...weeks]) => ({ code, price: Number(price), weeks: weeks.map(Number) }));
assert.equal(items.length, 3882);

// The data has no costs or lead times. These are assumed, per week and as shares of the price.
const FIXED = { shippingTime: 2, buyerOrderCost: 6, vendorSetupCost: 20, backorderFraction: 0.6 };
const SHARES = { buyerHoldingCost: 0.003, vendorHoldingCost: 0.002, backorderCost: 0.2, lostSaleCost: 0.5 };
const HEADER = ["demand", "demandSd", ...Object.keys(SHARES)];

async function solveItems() {
  const statistics = (await call("DEMAND_STATS", { history: items.map(({ weeks }) => weeks) })).slice(1);
  const rows = items.map(({ price }, index) => [
    ...statistics[index].slice(0, 2),
    ...Object.values(SHARES).map((share) => share * price),
  ]);
  const policies = (
    await call("SOLVE_TABLE", { model: "VMI_RQ", table: [HEADER, ...rows], defaults: Object.entries(FIXED) })
  ).slice(1);
  assert.equal(policies.length, items.length);
  return items.map((item, index) => ({
    ...item,
    statistics: statistics[index],
    policy: policies[index],
  }));
}

async function checkCatalogue() {
  const planned = await solveItems();
  const reasons = new Map();
  for (const { code, policy, statistics } of planned) {
    const [values, note] = [policy.slice(0, -1), policy.at(-1)];
    assert(
      values.every(Number.isFinite) || (values.every((value) => value === "") && note),
      `${code} has neither a policy nor a reason`,
    );
    assert(
      note.length <= 200 && statistics.at(-1).length <= 130,
      `${code} has a long note: ${statistics.at(-1)} ${note}`,
    );
    for (const [reason] of `${statistics.at(-1)} ${note}`.matchAll(/(?<=^ ?|\. )[A-Za-z][^:.(]*(?=[:(])/g))
      reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  }
  console.log(
    `${planned.filter(({ policy }) => policy[0] !== "").length} of ${items.length} items have a policy, and the rest a reason.`,
  );
  console.log(
    [...reasons]
      .sort((first, second) => second[1] - first[1])
      .map(([reason, count]) => `${reason.trim()}: ${count}`)
      .join("; "),
  );
}

async function checkOrderLines() {
  const lines = readCsv("online_retail_lines_top5.csv");
  const column = (index) => lines.map((line) => [line[index]]);
  const [header, ...rows] = await call("DEMAND_HISTORY", { items: column(1), dates: column(3), quantities: column(2) });
  // The other way: compare dates as text, as SUMIFS would.
  const days = lines
    .slice(1)
    .map((line) => line[3].slice(0, 10))
    .sort();
  const dayAfter = (count) => new Date(Date.parse(days[0]) + count * 864e5).toISOString().slice(0, 10);
  const weeks = header.length - 1;
  assert(
    dayAfter(7 * weeks - 1) <= days.at(-1) && dayAfter(7 * weeks + 6) > days.at(-1),
    "only the partial last week is left out",
  );
  assert.equal(rows.length, 5);
  for (const [code, ...demands] of rows) {
    const expected = demands.map((_, week) => {
      const [from, to] = [dayAfter(7 * week), dayAfter(7 * week + 7)];
      return sum(lines, (line) => (line[1] === code && line[3] >= from && line[3] < to ? Number(line[2]) : 0));
    });
    assert.deepEqual(demands, expected);
  }
  console.log(`DEMAND_HISTORY matches the sums of ${lines.length - 1} lines over ${weeks} weeks.`);
}

async function checkPlanNotes() {
  const history = [
    ["item", "price", ...readCsv("online_retail_weekly.csv")[0].slice(3)],
    ...items.map(({ code, price, weeks }) => [code, price, ...weeks]),
  ];
  const settings = Object.entries({ leadTimeDays: 14, targetFillRate: 0.95, bucketDays: 7 });
  const plans = (await call("VMI_PLAN", { history, settings, output: [["orderUpToLevel"]] })).slice(1);
  assert(plans.every(([max]) => Number.isInteger(max)));
  const selling = plans.filter((_, row) => items[row].weeks.slice(-13).some((units) => units > 0));
  const noted = selling.filter(([, note]) => note).length / selling.length;
  console.log(
    `VMI_PLAN has a note for ${percent(noted)} of the ${selling.length} items that sold in the last 13 weeks.`,
  );
  assert(noted <= 0.2);
}

await checkCatalogue();
await checkOrderLines();
await checkPlanNotes();
