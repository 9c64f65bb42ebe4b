import { runNow } from "../../src/common/task";
import { readPlan } from "../../src/reading/plan-reader";
import { withOverrides } from "../../src/reports/plan/levels-sheet";
import { backtestView, planView } from "../../src/studies/plan/plan-view";
import { shipmentsOf } from "../../src/studies/shipments/lines";
import { shipmentSentences, wantsShipments } from "../../src/reports/plan/shipments-sheet";
import { buyersOf, statementLayouts } from "../../src/reports/plan/statement";
import { series } from "../support/demand";
import { figuresOf, tableOf } from "../support/layouts";

const read = (request) => runNow(readPlan({ ...request, settings: Object.entries(request.settings) }));
const steady = series(20, () => 10);

/** Each row is an item, a location, its stock and its sales. */
function requestOf(rows, settings) {
  const cells = [
    ["Item", "Location", "On hand", ...series(20, (week) => 46027 + 7 * week)],
    ...rows.map((row) => row.flat()),
  ];
  return { sales: { cells, formats: [] }, settings: { leadTimeDays: "14", targetFillRate: "99.9%", ...settings } };
}

function pagesOf(request) {
  const view = runNow(planView(read(request)));
  const [shipments, tested] = [runNow(shipmentsOf(view)), runNow(backtestView(read(request)))];
  const layouts = statementLayouts(
    { view, shipments, tested, letterhead: { company: "Acme", currency: "£" } },
    buyersOf(view),
  );
  return layouts.map((layout) => ({
    text: JSON.stringify(layout.blocks),
    rows: tableOf(layout),
    figures: figuresOf(layout),
  }));
}

test("a statement has the buyer's own stock, reasons and fill rate, and no other buyer, price or cost", () => {
  const surge = steady.map((units, week) => (week === 17 ? 40 : units));
  const rows = [
    ["Bolt", "North", 0, steady],
    ["Bolt", "South", 777, surge],
    ["Secret", "South", "lots", steady],
  ];
  const [north, south] = pagesOf(
    requestOf(rows, { price: "4.56", transshipCost: "1.23", vendorStock: "3", transferDays: "7" }),
  );
  const [bolt] = north.rows;
  expect(bolt).toMatchObject({ "On hand": 0, Sent: 3, "From another location": 17, Arrives: 46027 + 7 * 22 });
  expect(bolt.Ordered).toBe(bolt.Min + 1);
  expect(north.text).toMatch(/From Acme · As of 25 May 2026.*would have filled 100% of your demand.*We are short/);
  expect(north.text).not.toMatch(/South|Secret|777|4\.56|1\.23|£/);
  expect(south.text).toMatch(/would have filled [6-9]\d(\.\d)?%.*Please release.*Secret.*could not plan/s);
  expect(south.figures).toEqual({ Ordered: 0, Sent: 0, "To release": 17 });
  expect(south.text).not.toMatch(/North/);
});

test("a buyer with many items is told of all that is sent, and of the rest in a line", () => {
  const [page] = pagesOf(requestOf(series(75, (item) => [`I${item}`, "North", item < 10 ? 90 : 20, steady])));
  expect(page.rows.map(({ Sent }) => Sent)).toEqual(series(65, () => 10));
  expect(page.figures).toEqual({ Ordered: 650, Sent: 650 });
  expect(page.text).toMatch(/Nothing is ordered or sent for 10 more items/);
});

test("shipments follow a typed quantity, unless it breaks a pack", () => {
  const view = runNow(planView(read(requestOf([["Bolt", "North", 20, steady]], { packSize: "5" }))));
  const shipped = (ownOrder) => runNow(shipmentsOf({ ...view, rows: [{ ...view.rows[0], ownOrder }] })).lines;
  expect(shipped(45)).toMatchObject([{ ordered: 45, quantity: 45 }]);
  expect(shipped(0)).toEqual([]);
  expect(shipped(42)).toMatchObject([
    { ordered: 42, findings: [{ message: expect.stringMatching(/next that fits is 45/) }] },
  ]);
});

test("shipments follow the planner's own levels", () => {
  const view = runNow(planView(read(requestOf([["Bolt", "North", 20, steady]]))));
  const own = withOverrides(view, [{ key: view.rows[0].key, override: { min: 50, max: 70 } }]);
  expect(shipmentSentences(own, runNow(shipmentsOf(own)))).toEqual([
    "The vendor ships 50 units of stock, in 1 load to 1 location.",
  ]);
});

test("a row that the planner has stopped stocking gets no top-up and no transfer", () => {
  const rows = [
    ["Bolt", "North", 0, steady],
    ["Nut", "North", 20, steady],
    ["Bolt", "South", 500, steady],
  ];
  const view = runNow(planView(read(requestOf(rows, { minLoad: "15", transshipCost: "0" }))));
  const { lines } = runNow(shipmentsOf(withOverrides(view, [{ key: view.rows[0].key, override: { min: 0, max: 0 } }])));
  expect(lines).toMatchObject([{ item: "Nut", quantity: 15 }]);
});

test("a plan with no locations has shipments only once one of their inputs is given", () => {
  const { sales, settings } = requestOf([["Bolt", "", 20, steady]]);
  sales.cells = sales.cells.map((row) => row.toSpliced(1, 1));
  const wants = (more) => wantsShipments(runNow(planView(read({ sales, settings: { ...settings, ...more } }))));
  expect([wants({}), wants({ vendorStock: "0" })]).toEqual([false, true]);
});
