import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import Papa from "papaparse";
import { draws, historyOf, series, USUAL } from "../support/demand";
import { call } from "../support/functions";
import { compare, print, printPeaks, times } from "./timing";

const RETAIL = "../shared/data/online_retail_weekly.csv";
const LONG_ROUND = 300;
const FIXED = { shippingTime: 2, buyerOrderCost: 6, vendorSetupCost: 20, backorderFraction: 0.6 };
const SHARES = { buyerHoldingCost: 0.003, vendorHoldingCost: 0.002, backorderCost: 0.2, lostSaleCost: 0.5 };

function inventedRows(count, weeks) {
  const { lumpy } = draws(1);
  return series(count, (row) => series(weeks, () => lumpy(1 + (row % 12), 0.8)));
}

const callOf = (name, history, events) => () => call(name, { history, events, settings: Object.entries(USUAL) });
const planOf = (history) => callOf("VMI_PLAN", history);

/** The retail table where it is at hand, and else an invented one of its size. */
function catalogue() {
  if (!existsSync(RETAIL)) return { name: "invented", rows: inventedRows(3882, 52), prices: series(3882, () => 3) };
  const lines = Papa.parse(readFileSync(RETAIL, "utf8"), { skipEmptyLines: true }).data.slice(1);
  return {
    name: "retail",
    rows: lines.map((line) => line.slice(3).map(Number)),
    prices: lines.map((line) => Number(line[2])),
  };
}

async function statisticsAndSolve({ rows, prices }) {
  const statistics = (await call("DEMAND_STATS", { history: rows })).slice(1);
  const table = [
    ["demand", "demandSd", ...Object.keys(SHARES)],
    ...prices.map((price, row) => [
      ...statistics[row].slice(0, 2),
      ...Object.values(SHARES).map((share) => share * price),
    ]),
  ];
  return call("SOLVE_TABLE", { model: "VMI_RQ", table, defaults: Object.entries(FIXED) });
}

/** 200 locations by 250 items, with every limit at work: short supply, packs, least orders, transfers and loads. */
async function shipmentRatios() {
  const [rows, { uniform }] = [inventedRows(50000, 52), draws(2)];
  const column = (at) => series(rows.length, (row) => at(row % 250, Math.floor(row / 250)));
  const history = historyOf(rows, {
    location: column((_, location) => `Store ${location}`),
    onHand: column(() => Math.floor(60 * uniform())),
    packSize: column((item) => [1, 6, 12][item % 3]),
    minOrderQuantity: column((item, location) => (item % 2 && location % 3 ? 24 : 0)),
    vendorStock: column((item) => 500 + 15 * item),
  });
  history.forEach((row, index) => index && (row[0] = `I${(index - 1) % 250}`));
  const settings = Object.entries({ ...USUAL, transshipCost: 0.2, transferDays: 2, loadCapacity: 1000, minLoad: 600 });
  const [plan, shipments] = await compare(
    ["VMI_PLAN", "VMI_SHIPMENTS"].map((name) => () => call(name, { history, settings })),
  );
  print("VMI_SHIPMENTS, 200 locations by 250 items", times(shipments / plan), 2);
}

/** A third each of stock-outs, discounts and features, spread over the rows and up to eight weeks ahead. */
function inventedEvents(history, count) {
  const { uniform } = draws(3);
  const lines = series(count, (line) => {
    const from = history[0].at(-1) + 7 * (8 - Math.floor(60 * uniform()));
    const [item] = history[1 + Math.floor((history.length - 1) * uniform())];
    const size = line % 3 === 1 ? Math.ceil(40 * uniform()) / 100 : "";
    return [["out of stock", "discount", "feature"][line % 3], item, from, from + 6, size];
  });
  return [["event", "item", "from", "to", "size"], ...lines];
}

export function planMemory() {
  return printPeaks("50,000 rows of 104 weeks", 600, planOf(historyOf(inventedRows(50000, 104))));
}

export async function planRatios() {
  console.log("VMI_PLAN");
  const table = catalogue();
  const history = historyOf(table.rows, { price: table.prices });
  const [plan, classic, backtest] = await compare(
    [planOf(history), () => statisticsAndSolve(table), callOf("PLAN_BACKTEST", history)],
    LONG_ROUND,
  );
  print(`the ${table.name} table`, `${Math.round(plan)} ms`);
  print("against DEMAND_STATS plus SOLVE_TABLE", times(plan / classic), 10);
  print("PLAN_BACKTEST against one plan", times(backtest / plan), 8);

  const sizes = [
    [1000, 60],
    [10000, 60],
    [1000, 600],
  ];
  const [small, tall, wide] = await compare(sizes.map((size) => planOf(historyOf(inventedRows(...size)))));
  print("10,000 rows against 1,000", times(tall / small), 11);
  print("600 buckets against 60", times(wide / small), 11);
  await shipmentRatios();
  execFileSync(process.execPath, [process.argv[1], "plan-memory"], { stdio: "inherit" });
}

export async function eventRatios() {
  console.log("Events");
  const table = catalogue();
  const history = historyOf(table.rows, { price: table.prices });
  const [plan, withEvents] = await compare(
    [planOf(history), callOf("VMI_PLAN", history, inventedEvents(history, 100000))],
    LONG_ROUND,
  );
  print(`the ${table.name} table with 100,000 events, against none`, times(withEvents / plan), 2);
}

/** Lines of the last two years from 40 suppliers, all but the latest of them received. */
function inventedOrders(history, count) {
  const { uniform } = draws(4);
  const today = history[0].at(-1) + 7;
  const lines = series(count, (line) => {
    const row = Math.floor((history.length - 1) * uniform());
    const ordered = today - 1 - Math.floor(730 * uniform());
    const received = ordered + 10 + Math.floor(10 * uniform());
    return [
      `PO${line >> 3}`,
      history[1 + row][0],
      `S${row % 40}`,
      12,
      ordered,
      ordered + 14,
      received < today ? received : "",
    ];
  });
  return [["reference", "item", "supplier", "quantity", "ordered", "due", "received"], ...lines];
}

export async function orderRatios() {
  console.log("Orders and the schedule");
  const table = catalogue();
  const onHand = table.rows.map((row) => row.at(-1) + row.at(-2));
  const history = historyOf(table.rows, { price: table.prices, onHand });
  const callWith = (name, orders) => () => call(name, { history, orders, settings: Object.entries(USUAL) });
  const [few, many] = [10000, 100000].map((count) => inventedOrders(history, count));
  const works = [
    callWith("VMI_PLAN"),
    callWith("PLAN_SCHEDULE"),
    callWith("VMI_PLAN", few),
    callWith("PLAN_SCHEDULE", few),
    callWith("VMI_PLAN", many),
  ];
  const [plan, schedule, withFew, scheduleWithFew, withMany] = await compare(works, LONG_ROUND);
  print(`26 weeks of schedule for the ${table.name} table, against its plan`, times(schedule / plan), 3);
  print("the same, both with 10,000 order lines", times(scheduleWithFew / withFew), 3);
  print("the plan with 100,000 order lines, against 10,000", times(withMany / withFew), 11);
  // A small catalogue leaves the time to the lines themselves.
  const small = history.slice(0, 101);
  const [tenth, whole] = await compare(
    [10000, 100000]
      .map((count) => inventedOrders(small, count))
      .map((orders) => () => call("VMI_PLAN", { history: small, orders, settings: Object.entries(USUAL) })),
    LONG_ROUND,
  );
  print("the same for 100 items", times(whole / tenth), 11);
}

const SCENARIOS = {
  "of each kind": [
    ["leadTimeDays", "leadTimeSdDays", "reviewDays", "targetFillRate", "minOrderQuantity", "demandFactor"],
    ...[
      ["-1 week", "+1 week"],
      [3, 7],
      [14, 28],
      [0.9, 0.98],
      [12, 48],
      ["-20%", "+20%"],
    ].flatMap((cells, column) => cells.map((cell) => series(6, (other) => (other === column ? cell : "")))),
  ],
  "each with a lead time of its own": [["leadTimeDays"], ...series(12, (weeks) => [`${weeks + 3} weeks`])],
};

export async function sweepRatios() {
  console.log("PLAN_SWEEP");
  const table = catalogue();
  const history = historyOf(table.rows, { price: table.prices });
  const sweepOf = (scenarios) => () => call("PLAN_SWEEP", { history, scenarios, settings: Object.entries(USUAL) });
  const [plan, ...sweeps] = await compare([planOf(history), ...Object.values(SCENARIOS).map(sweepOf)], LONG_ROUND);
  Object.keys(SCENARIOS).forEach((name, index) =>
    print(`12 scenarios ${name}, against one plan`, times(sweeps[index] / plan), 5),
  );
}
