import { runNow } from "../../src/common/task";
import { serialOf } from "../../src/demand/calendar";
import { readPlan } from "../../src/reading/plan-reader";
import { additionTo, FOUND_EMPTY } from "../../src/reports/events/events-sheet";
import { lostSentences } from "../../src/reports/events/sentences";
import { PLAN_JOBS } from "../../src/reports/jobs";
import { attentionOf } from "../../src/reports/plan/attention";
import { forecastLayout } from "../../src/reports/plan/forecast-sheet";
import { itemChart } from "../../src/reports/plan/item-chart";
import { NO_LETTERHEAD } from "../../src/reports/plan/letterhead";
import { readTypedForecasts } from "../../src/reports/plan/typed-forecasts";
import { tablesOf, valueOf } from "../../src/sheet/layout";
import { emptyShelves } from "../../src/studies/plan/suggested-events";
import { historyOf, series } from "../support/demand";
import { dayOf, tableOf as eventsOf, weeks } from "../support/events";
import { figuresOf, tableOf } from "../support/layouts";

const sourceOf = (cells) => ({ cells, formats: [] });
const flat = (units = 70) => series(40, () => units);
const requestOf = (sales, events, more = {}) => ({
  sales: sourceOf(sales),
  events: events && sourceOf(eventsOf(events)),
  settings: Object.entries({ leadTimeDays: 14, targetFillRate: 0.999 }),
  ...more,
});
const run = (job, request) => runNow(PLAN_JOBS[job](request));

describe("the Forecast sheet by month", () => {
  // The sales end on 11 October 2020.
  const sales = historyOf([flat(), series(40, (week) => (week % 2 ? 14 : 7))], {
    price: [2, 10],
    location: ["N", "S"],
  });
  const layoutOf = (ownForecasts) => {
    const request = requestOf(sales, [], { ownForecasts });
    const view = run("plan", request);
    return { view, layout: forecastLayout({ view, letterhead: NO_LETTERHEAD }, run("month", request), ownForecasts) };
  };

  test("counts each month's days, the first one's sales so far, and the errors by value", () => {
    const { layout } = layoutOf([]);
    const [steady, uneven] = tableOf(layout);
    expect(steady).toMatchObject({
      "Oct 2020": 310,
      "Nov 2020": 300,
      "Feb 2021": 280,
      Units: 1820,
      Value: 3640,
      "Past error": expect.closeTo(0, 2),
    });
    expect(uneven["Naive error"]).toBeCloseTo(7 / 10.5, 9);
    expect(figuresOf(layout)).toMatchObject({
      "Sales value": 3640 + uneven.Value,
      "Naive error": expect.closeTo(70 / 245, 9),
    });
    const values = layout.blocks.findLast(({ style }) => style === "total").cells[0].map(valueOf);
    expect(values.slice(0, 3)).toEqual(["Value", "", 620 + 10 * uneven["Oct 2020"]]);
  });

  test("gives back what was typed, of which the orders follow the part that is still to sell", () => {
    const typed = [
      { item: "I0", location: "N", from: serialOf(2020, 10, 1), to: serialOf(2020, 10, 31), quantity: 510 },
    ];
    const { view, layout } = layoutOf(typed);
    const cells = tablesOf(layout)[0].cells.map((row) => row.map(valueOf));
    expect(readTypedForecasts(cells, "month", true)).toEqual(typed);
    // 110 have sold, so 400 are left for 20 days, and 1 November sells 10.
    expect(view.rows[0].planned.orderUpToLevel).toBe(410);
    cells[0][3] = "Next month";
    expect(() => readTypedForecasts(cells, "month", true)).toThrow(/lost its heading "Nov 2020"/);
  });
});

test("a chart marks the events, and shows what a stock-out is counted as", () => {
  const request = requestOf(historyOf([flat().fill(10, 35, 36)], { price: [3] }), [
    { event: "out of stock", ...weeks(35) },
    { event: "Fair", from: dayOf(41, 6), to: dayOf(42), factor: 8 },
  ]);
  const [view, { buckets, rows }] = [run("plan", request), run("forecasts", request)];
  const chart = itemChart(view, view.rows[0], buckets, rows[0]);
  const labelsOf = (lists) => chart.labels.filter((_, bucket) => lists[bucket].length);
  expect([labelsOf(chart.stockOuts), labelsOf(chart.events)]).toEqual([["7 Sept 20"], ["19 Oct 20", "26 Oct 20"]]);
  expect(chart.estimated.filter((units) => units !== null)).toEqual([expect.closeTo(70, 1)]);
  expect(lostSentences(view, "£")).toEqual([
    expect.stringMatching(/about 60 units in these sales, worth about £180: 2.1% of demand/),
  ]);
});

test("a promotion after the next delivery is no reason to say that the stock runs out before it", () => {
  const view = run(
    "plan",
    requestOf(historyOf([flat()], { onHand: [150] }), [{ event: "sale", ...weeks(42), factor: 9 }]),
  );
  expect([view.rows[0].planned.orderNow, attentionOf(view)]).toEqual([620, []]);
});

test("an empty shelf is recorded once, and not for a row that never sold, has ended, or has allocated stock", () => {
  const sales = historyOf([flat(), flat(), flat(0), flat(), flat(), flat()], {
    onHand: [0, -3, 0, 0, 5, 0],
    allocated: [0, 0, 0, 0, 5, 0],
  });
  const events = [
    { event: "out of stock", item: "I1", from: dayOf(38), to: dayOf(39, 2) },
    { event: "ends", item: "I3", from: dayOf(30), to: dayOf(99), factor: 0 },
    { event: "out of stock", item: "I5", ...weeks(39) },
  ];
  expect(emptyShelves(runNow(readPlan(requestOf(sales, events))))).toEqual([
    { item: "I0", location: "", ...weeks(39) },
    { item: "I1", location: "", from: dayOf(39, 3), to: dayOf(39, 6) },
  ]);
});

test("a recorded stock-out is made longer, and one of the planner's own never is", () => {
  const line = (item, week, note) => ({ event: "out of stock", item, ...weeks(week), note });
  const table = sourceOf(eventsOf([line("A", 1, FOUND_EMPTY), line("B", 1, "Mine")]));
  const { source, numbers } = additionTo(table, {}, [line("A", 2, FOUND_EMPTY), line("B", 2, FOUND_EMPTY)]);
  expect([source.cells, numbers]).toEqual([
    eventsOf([{ ...line("A", 1, FOUND_EMPTY), ...weeks(1, 2) }, line("B", 1, "Mine"), line("B", 2, FOUND_EMPTY)]),
    [4],
  ]);
});

test("low prices are offered, but not one customer's rebate, nor a price that was later raised", () => {
  const priceOf = { Sale: (week) => (week === 9 ? 8 : 10), Raised: (week) => (week < 12 ? 8 : 10), Rebate: () => 10 };
  const lines = series(30 * 7, (day) =>
    Object.entries(priceOf).map(([item, at]) => [dayOf(0, day), item, 2, at(Math.floor(day / 7))]),
  ).flat();
  const sales = [["Date", "Item", "Quantity", "Unit price"], ...lines, [dayOf(4), "Rebate", 900, 6]];
  expect(run("plan", requestOf(sales, [], { findsDiscounts: true })).discounts).toEqual([
    { item: "Sale", location: "", ...weeks(9), size: 0.2 },
  ]);
});
