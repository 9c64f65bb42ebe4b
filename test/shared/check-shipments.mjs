// Replays VMI_SHIPMENTS on the last 26 weeks of real store sales that are not in this repository.
// docs/shipments.md has the method. Usage: node test/shared/check-shipments.mjs SHARED_FOLDER
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { plan, shipments } from "../../build/node/index.js";

const [WEEKS, LEAD_WEEKS, TRANSFER_COST] = [26, 2, 0.25];
/** The vendor's weekly receipts, as shares of the mean demand. At any one of them, luck decides which rule wins. */
const SUPPLIES = [0.6, 0.7, 0.8, 0.9, 1];
const SETTINGS = { leadTimeDays: 7 * LEAD_WEEKS, targetFillRate: 0.95 };

const text = readFileSync(join(process.argv[2], "data/demand/stores_weekly.csv"), "utf8");
const [[, , ...dates], ...lines] = Papa.parse(text, { skipEmptyLines: true }).data;
const rows = lines.map(([item, location, ...sales]) => ({
  item,
  location,
  sales: sales.map((cell) => cell && Number(cell)),
}));
const start = dates.length - WEEKS;
const total = (values) => values.reduce((sum, value) => sum + Number(value), 0);
const items = [...new Set(rows.map(({ item }) => item))];
const ofItem = (list, item) => list.filter((row) => row.item === item);
const weeklyDemand = new Map(
  items.map((item) => [item, total(ofItem(rows, item).flatMap(({ sales }) => sales.slice(start))) / WEEKS]),
);

/** `due` has the units that arrive after 1, 2, … weeks. */
function inputAt(week, shelves, vendorStock) {
  const dayAfter = (weeks) => new Date(Date.parse(dates[week]) + weeks * 7 * 864e5).toISOString().slice(0, 10);
  const history = [
    ["item", "location", "onHand", "vendorStock", ...dates.slice(0, week)],
    ...shelves.map(({ item, location, sales, onHand = 0 }) => [
      item,
      location,
      onHand,
      vendorStock ? Math.floor(vendorStock.get(item)) : "",
      ...sales.slice(0, week),
    ]),
  ];
  const open = shelves.flatMap(({ item, location, due = [] }) =>
    due.map((quantity, ahead) => [item, location, quantity, dayAfter(ahead + 1)]),
  );
  return { history, orders: [["item", "location", "quantity", "due"], ...open], settings: SETTINGS };
}

/** Whole units in proportion to the orders. The largest remainders get what is left over. */
function inProportion(input) {
  const orders = plan(input).map((row, index) => ({ ...row, stock: input.history[index + 1][3] }));
  return items.flatMap((item) => {
    const own = ofItem(orders, item);
    const ordered = total(own.map(({ orderNow }) => orderNow));
    const sent = Math.min(ordered, own[0].stock);
    const shares = own.map(({ location, orderNow }) => ({
      to: location,
      exact: ordered && (orderNow * sent) / ordered,
    }));
    const left = sent - total(shares.map(({ exact }) => Math.floor(exact)));
    return shares
      .sort((first, second) => (second.exact % 1) - (first.exact % 1))
      .map(({ to, exact }, rank) => ({ from: "Vendor", to, item, quantity: Math.floor(exact) + (rank < left) }));
  });
}

const byLotwise = (more) => (input) => shipments({ ...input, settings: { ...SETTINGS, ...more } }).lines;

/** Without a `supply`, the vendor has no limit. */
function replay(linesFor, supply = 0) {
  const isShort = supply > 0;
  const opening = plan(inputAt(start, rows));
  const shelves = rows.map((row, index) => ({
    ...row,
    onHand: opening[index].orderUpToLevel,
    due: new Array(LEAD_WEEKS).fill(0),
  }));
  const byKey = new Map(shelves.map((shelf) => [`${shelf.item} ${shelf.location}`, shelf]));
  const vendorStock = new Map(items.map((item) => [item, 0]));
  const tally = { demand: 0, lost: 0, moved: 0 };
  for (let week = start; week < dates.length; week++) {
    for (const item of items) vendorStock.set(item, vendorStock.get(item) + supply * weeklyDemand.get(item));
    for (const shelf of shelves) {
      shelf.onHand += shelf.due.shift();
      shelf.due.push(0);
    }
    for (const { from, to, item, quantity } of linesFor(inputAt(week, shelves, isShort && vendorStock))) {
      if (from === "Vendor") {
        byKey.get(`${item} ${to}`).due[LEAD_WEEKS - 1] += quantity;
        vendorStock.set(item, vendorStock.get(item) - quantity);
        assert(!isShort || vendorStock.get(item) >= 0);
      } else {
        byKey.get(`${item} ${from}`).onHand -= quantity;
        byKey.get(`${item} ${to}`).onHand += quantity;
        tally.moved += quantity;
      }
    }
    for (const shelf of shelves) {
      const demand = Number(shelf.sales[week]);
      assert(shelf.onHand >= 0);
      tally.demand += demand;
      tally.lost += Math.max(0, demand - shelf.onHand);
      shelf.onHand = Math.max(0, shelf.onHand - demand);
    }
  }
  return tally;
}

const saved = SUPPLIES.map((supply) => {
  const [shared, proportional] = [replay(byLotwise(), supply), replay(inProportion, supply)];
  console.log(
    `Of ${shared.demand} units, a supply of ${supply} loses ${shared.lost}, and ${proportional.lost} when shared in proportion.`,
  );
  return proportional.lost - shared.lost;
});
const [moving, still] = [replay(byLotwise({ transshipCost: TRANSFER_COST })), replay(byLotwise())];
const gain = still.lost - moving.lost - TRANSFER_COST * moving.moved;
console.log(
  `Moving ${moving.moved} units loses ${moving.lost} in place of ${still.lost}: a gain of ${gain} after the cost.`,
);
assert(total(saved) > 0);
