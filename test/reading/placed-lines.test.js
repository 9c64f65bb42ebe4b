import { runNow } from "../../src/common/task";
import { readPlan } from "../../src/reading/plan-reader";
import { draws, historyOf, series, USUAL } from "../support/demand";

const TODAY = 43836 + 7 * 20;
const PLACED = [
  "Item",
  "Quantity",
  "Ordered",
  "Due",
  "On hand then",
  "On order then",
  "Status",
  "Received",
  "Received quantity",
];
/** A line of the sheet, with a lead time of two weeks. */
const marked = (ago, units, onHand, onOrder, { status = "", cameAgo, came = "" } = {}) => [
  "I0",
  units,
  TODAY - ago,
  TODAY - ago + 14,
  onHand,
  onOrder,
  status,
  cameAgo === undefined ? "" : TODAY - cameAgo,
  came,
];

/** What counts as on order, and the codes of the notes. 10 sell each week. */
function onOrderOf(placed, { onHand, onOrder, orders }) {
  const source = (cells) => cells && { cells, formats: [] };
  const history = historyOf([series(20, () => 10)], {
    onHand: [onHand],
    ...(onOrder !== undefined && { onOrder: [onOrder] }),
  });
  const lines = orders && [
    ["item", "quantity", "ordered", "due"],
    ...orders.map(([units, days, dueIn = 7]) => ["I0", units, TODAY - days, TODAY + dueIn]),
  ];
  const [{ row, findings }] = runNow(
    readPlan({
      sales: source(history),
      orders: source(lines),
      placed: source([PLACED, ...placed]),
      settings: Object.entries(USUAL),
    }),
  ).entries;
  return [row.terms.onOrder, ...findings.map(({ code }) => code)];
}

describe("40 were marked as ordered, with 30 on hand", () => {
  const onOrderWith = ({ ago, then = 0, status, more = [], ...tables }) =>
    onOrderOf([marked(ago, 40, 30, then, { status }), ...more], tables);

  test.each([
    ["today, with nothing else on order", { ago: 0, onHand: 30 }, [40]],
    ["today, beside an older On order", { ago: 0, onHand: 30, onOrder: 50, then: 50 }, [90]],
    ["today, and On order has it already", { ago: 0, onHand: 30, onOrder: 90, then: 50 }, [90]],
    ["today, beside an older line", { ago: 0, onHand: 30, orders: [[50, 7]], then: 50 }, [90]],
    ["today, and the orders have it already", { ago: 0, onHand: 30, orders: [[40, 0]] }, [40]],
    ["today, and split in two by the planner", { ago: 0, onHand: 30, more: [marked(0, 10, 30, 0)] }, [50]],
    ["today, and raised after a second was marked", { ago: 0, onHand: 30, more: [marked(0, 10, 30, 5)] }, [50]],
    ["today, and On order has one of two", { ago: 0, onHand: 30, onOrder: 40, more: [marked(0, 10, 30, 40)] }, [50]],
    ["a week ago, and only an earlier order came", { ago: 7, onHand: 70, then: 50 }, [40]],
    ["a week ago", { ago: 7, onHand: 20 }, [40]],
    ["a week ago, and On order has it", { ago: 7, onHand: 20, onOrder: 40 }, [40]],
    ["a week ago, and On order does not", { ago: 7, onHand: 20, onOrder: 0 }, [40, "notInTables"]],
    ["a week ago, and the orders have it, changed", { ago: 7, onHand: 20, orders: [[36, 6]] }, [36]],
    [
      "a week ago, and the orders have only an older line",
      { ago: 7, onHand: 20, orders: [[50, 9]], then: 50 },
      [90, "notInTables"],
    ],
    ["a week ago, and it came early", { ago: 7, onHand: 60, onOrder: 0 }, [0]],
    ["three weeks ago, and the stock shows that it came", { ago: 21, onHand: 40 }, [0]],
    ["three weeks ago, and it has not come", { ago: 21, onHand: 0 }, [40, "overdue"]],
    ["three weeks ago, and half has come", { ago: 21, onHand: 22 }, [0, "partMarked"]],
    ["three weeks ago, and a third has come", { ago: 21, onHand: 13 }, [40, "partMarked", "overdue"]],
    ["three weeks ago, and is nowhere", { ago: 21, onHand: 0, onOrder: 0 }, [0, "notInTables"]],
    [
      "each week, and a report of open lines has only the last",
      { ago: 14, onHand: 50, orders: [[40, 7]], more: [marked(7, 40, 20, 40)] },
      [40],
    ],
    [
      "each week, and that report has the last a day later, changed",
      { ago: 14, onHand: 50, orders: [[36, 6]], more: [marked(7, 40, 20, 40)] },
      [36],
    ],
    [
      "twice, and the report has only the first, entered late",
      { ago: 13, onHand: 11, orders: [[40, 2]], more: [marked(7, 15, 20, 40)] },
      [55, "notInTables"],
    ],
    [
      "twice, and On order has only the first",
      { ago: 13, onHand: 11, onOrder: 40, more: [marked(7, 100, 20, 40)] },
      [140, "notInTables"],
    ],
    [
      "a week ago, and the report has only a small rush order",
      { ago: 7, onHand: 20, orders: [[6, 3, 2]] },
      [46, "notInTables"],
    ],
    ["a week ago, and the report has half of it, due that day", { ago: 7, onHand: 20, orders: [[20, 6]] }, [20]],
    ["a week ago, and the report has it with another due day", { ago: 7, onHand: 20, orders: [[36, 6, 9]] }, [36]],
    [
      "twice in a day, and the report has one line for both",
      { ago: 7, onHand: 20, orders: [[65, 6, 9]], more: [marked(7, 25, 30, 40)] },
      [65],
    ],
    [
      "a week ago, and On order has only an older line of that size",
      { ago: 7, onHand: 20, onOrder: 40, then: 40 },
      [40, "notInTables"],
    ],
    [
      "a week ago, and On order has it, now that the older line came",
      { ago: 7, onHand: 60, onOrder: 40, then: 40 },
      [40],
    ],
    ["and cancelled", { ago: 7, onHand: 20, status: "Cancelled" }, [0]],
  ])("%s", (_, given, right) => {
    expect(onOrderWith(given)).toEqual(right);
  });
});

describe("with nothing but the stock to show what has come", () => {
  const cancelled = { status: "Cancelled" };

  test.each([
    [
      "the first line was cancelled after the second was marked",
      [marked(21, 72, 100, 0, cancelled), marked(14, 84, 90, 72), marked(7, 72, 80, 84)],
      154,
      [72],
    ],
    [
      "the first line was deleted, which may mean that it came or that it will not",
      [marked(14, 84, 90, 72), marked(7, 72, 80, 84)],
      154,
      [156, "notInTables"],
    ],
    [
      "the first line was deleted, and the second has been given its day",
      [marked(28, 84, 110, 72, { cameAgo: 16 }), marked(14, 72, 174, 0), marked(7, 30, 164, 72)],
      226,
      [30],
    ],
    ["a line in the middle was deleted", [marked(28, 40, 100, 0), marked(14, 50, 120, 60)], 150, [0]],
    ["the first line was raised", [marked(14, 80, 100, 0), marked(7, 40, 90, 40)], 160, [40]],
    ["the first line was lowered", [marked(21, 10, 100, 0), marked(14, 40, 90, 40)], 120, [0]],
    [
      "a part was typed after the next line was marked, and the rest has come",
      [marked(21, 120, 100, 0, { came: 72 }), marked(14, 36, 90, 120), marked(7, 48, 152, 36)],
      226,
      [48],
    ],
    ["a part was typed, and the rest has not come", [marked(14, 120, 100, 0, { came: 72 })], 152, [48]],
    [
      "a later line overtook, and was given its day",
      [marked(13, 40, 100, 0), marked(7, 40, 91, 40, { cameAgo: 2 })],
      121,
      [40],
    ],
    [
      "a line with a later day leaves an earlier gain to the next",
      [marked(28, 40, 100, 0, { cameAgo: 1 }), marked(21, 15, 90, 40), marked(7, 40, 85, 40)],
      115,
      [40],
    ],
    [
      "a line is only said to be received",
      [marked(14, 40, 100, 0, { status: "Received" }), marked(7, 40, 90, 40)],
      120,
      [40],
    ],
    [
      "the planner added a line with no stock beside it",
      [marked(28, 40, 100, 0), marked(21, 40, "", ""), marked(7, 40, 150, 0)],
      140,
      [40],
    ],
  ])("%s", (_, placed, onHand, right) => {
    expect(onOrderOf(placed, { onHand })).toEqual(right);
  });

  test.each([0.96, 1, 1.04])(
    "deliveries of %p times the order are followed for 19 weeks, whatever is cancelled",
    (share) => {
      const random = draws(22).uniform;
      const placed = [];
      const coming = [];
      let onHand = 300;
      for (let week = 0; week < 19; week++) {
        const units = 30 + Math.floor(random() * 20);
        const isCancelled = random() < 0.15;
        // Each line looked open when the next was marked.
        const then = placed.slice(-1)[0]?.[1] ?? 0;
        placed.push(marked(7 * (19 - week), units, onHand, then, isCancelled ? cancelled : {}));
        coming.push(isCancelled ? 0 : units);
        onHand += share * (coming[week - 1] ?? 0) - 10;
      }
      expect(coming).toContain(0);
      expect(onOrderOf(placed, { onHand })).toEqual([coming.at(-1)]);
    },
  );
});
