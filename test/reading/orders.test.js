// All reports here are invented, after the layouts of the ERPs that they are named for.
import { demandForecast, plan, planAccount, planSchedule, readCsv, supplierRecords } from "../../src/api";
import { dateText } from "../../src/demand/calendar";
import { emptyStretches } from "../../src/demand/past-stock";
import { draws, historyOf, series, USUAL } from "../support/demand";

const TODAY = 43836 + 7 * 20;
const HISTORY = historyOf([series(20, () => 10), series(20, () => 10)], { onHand: [500, 500] });
/** In a report, @-3 is three days ago. */
const reportOf = (text) =>
  readCsv(text.replace(/^ +/gm, "").replace(/@(-?\d+)/g, (_, days) => dateText(TODAY + Number(days))));
/** I0 has stock for long, so its arrivals are its open lines. */
function openIn(text, settings = {}) {
  const [{ arrivals, note }] = planSchedule({
    history: HISTORY,
    orders: reportOf(text),
    settings: { ...USUAL, horizonDays: 21, ...settings },
  }).rows;
  return { arrivals, note };
}

test.each([
  [
    "Business Central",
    `Document Type,Document No.,Buy-from Vendor No.,Type,No.,Location Code,Quantity,Unit of Measure Code,Qty. per Unit of Measure,Qty. to Receive,Outstanding Quantity,Order Date,Expected Receipt Date,Promised Receipt Date
    Order,106001,10000,Item,I0,MAIN,10,BOX,5,0,6,@-7,@8,
    Quote,1001,10000,Item,I0,MAIN,99,PCS,1,99,99,@-7,@8,
    Return Order,1002,10000,Item,I0,MAIN,9,PCS,1,9,9,@-7,@8,
    Order,106001,10000,G/L Account,8450,MAIN,1,,1,1,1,@-7,@8,`,
  ],
  [
    "Odoo",
    `Order Reference,Vendor,Confirmation Date,Expected Arrival,Status,Billing Status,Order Lines/Product,Order Lines/Quantity,Order Lines/Received Qty
    P00012,Acme,@-7 10:02:11,@8 12:00:00,Purchase Order,Fully Billed,[I0] Mug,50,20
    P00013,Acme,,@8 12:00:00,RFQ Sent,Nothing to Bill,[I0] Mug,99,0
    P00009,Acme,@-70 10:02:11,@-50 12:00:00,Locked,Fully Billed,[I0] Mug,50,50
    P00010,Acme,@-9 10:02:11,@3 12:00:00,Cancelled,Nothing to Bill,[I0] Mug,50,0`,
  ],
  [
    "ERPNext",
    `Date,Required By,Purchase Order,Status,Supplier,Item Code,Qty,Received Qty,Pending Qty,Billed Qty,Warehouse
    @-7,@8,PUR-ORD-1,To Receive and Bill,Acme,I0,50,20,30,0,Stores
    @-37,@-8,PUR-ORD-0,Closed,Acme,I0,50,20,30,0,Stores
    Total,,,,,,100,40,60,0,`,
  ],
  [
    "SAP",
    `Purchasing Document,Item,Deletion Indicator,Document Date,Vendor/supplying plant,Material,Plant,Order Quantity,Order Unit,Still to be delivered (qty),Still to be delivered (value),Delivery Date
    4500000017,10,,@-7,Acme,I0,1000,50,EA,30,300,@8
    4500000017,20,L,@-7,Acme,I0,1000,70,EA,70,700,@8`,
  ],
  [
    "NetSuite",
    `Date,Document Number,Vendor,Item,Quantity,Quantity Fulfilled/Received,Expected Receipt Date,Status
    @-7,PO7,Acme,I0,50,20,@8,Pending Billing/Partially Received
    @-47,PO5,Acme,I0,50,45,@-8,Fully Billed`,
  ],
  [
    "a report with a row for each delivery",
    `PO,Item,Ordered,Order date,Due,Received,Receipt date,Status
    7,I0,100,@-20,@8,40,@-6,Partial
    7,I0,100,@-20,@8,30,@-6,Partial`,
  ],
  [
    "a report with a line for the rest",
    `PO,Item,Quantity,Order date,Due,Qty received,Received
    7,I0,100,@-17,@-3,70,@-3
    7,I0,30,@-17,@8,,`,
  ],
  [
    "two exports that overlap",
    `PO number,Line,Item,Quantity,Due,Qty received
    7,1,I0,50,@8,0
    7,1,I0,50,@8,20`,
  ],
  [
    "Odoo with an order's further lines",
    `Order Reference,Confirmation Date,Expected Arrival,Status,Order Lines/Product,Order Lines/Quantity
    P1,@-7,@8,Purchase Order,I1,5
    ,,,,I0,30
    P2,@-7,@8,Cancelled,I1,5
    ,,,,I0,99`,
  ],
  [
    "a line that a later export cancels",
    "PO,Line,Item,Qty,Due,Status\n7,1,I0,9,@8,Open\n8,1,I0,30,@8,Open\n7,1,I0,9,@8,Cancelled",
  ],
  ["a drop shipment", "Item,Quantity,Due,Drop Shipment\nI0,30,@8,No\nI0,99,@8,Yes"],
  ["a revised date", "Item,Quantity,Due Date,Revised ETA\nI0,20,@1,@8\nI0,10,@9,"],
  ["dozens", "Item,Quantity,Unit,Due\nI0,2.5,Dozen,@8"],
])("%s has 30 to come in the second week", (_, report) => {
  expect(openIn(report)).toEqual({ arrivals: [0, 30, 0], note: expect.not.stringMatching(/Left out|not used|Check/) });
});

test("the rest of a part delivery is expected for a month, with a note, unless the user says otherwise", () => {
  const reportAt = (days) => `Item,Quantity,Due,Received,Received quantity\nI0,100,@${days},@${days},70`;
  expect(openIn(reportAt(-3))).toEqual({ arrivals: [30, 0, 0], note: expect.stringMatching(/came 30 short/) });
  const none = { arrivals: [0, 0, 0], note: "" };
  expect([openIn(reportAt(-40)), openIn(reportAt(-3), { "treat Part deliveries": "closed" })]).toEqual([none, none]);
});

test.each([
  ["Item,Quantity,Due,Status\nI0,30,@8,On hold", "Order Status: On hold", "open"],
  ["Item,Quantity,Due,Status\nI0,30,@8,Not coming", "Order Status: Not coming", "open"],
  ["Item,Quantity,Qty received,Due,Status\nI0,30,0,@8,Billed", "Order Status: Billed", "open"],
  ["Item,Quantity,Posting Date,Due\nI0,30,@-6,@8", "Order Posting Date", "no"],
  ["Item,Quantity,Due,Unit\nI0,3,@8,Box", "Order unit: Box of I0", 10],
  ["Item,Quantity,Due\nI0,30,06/02/2020", "Order dates", "month"],
])("%j is asked about", (report, question, answer) => {
  expect(() => openIn(report)).toThrow(`"treat ${question}"`);
  expect(openIn(report, { [`treat ${question}`]: answer }).arrivals).toEqual([0, 30, 0]);
});

test.each([
  ["I0,9,@-3,@9,@-5", /received on 2020-05-20, before it was ordered on 2020-05-22/],
  ["I0,9,@-3,@-9,", /due on 2020-05-16, before it was ordered/],
  ["I0,9,,,", /no due date/],
  ["I0,-9,@-3,@9,", /must not be negative/],
  ["Z,9,@-3,@9,", /no item "Z"/],
  [",9,@-3,@9,", /item is empty/],
])("the line %s fails alone", (line, reason) => {
  const { arrivals, note } = openIn(`Item,Quantity,Ordered,Due,Received\nI0,30,@-6,@8,\n${line}`);
  expect([arrivals, note]).toEqual([
    [0, 30, 0],
    expect.stringMatching(new RegExp(`line 3 of orders, since .*${reason.source}`)),
  ]);
});

test("with sales that have no locations, the orders of all warehouses count, with a note", () => {
  const report = "Item,Warehouse,Quantity,Due\nI0,Main,30,@8\nI0,Annex,5,@8";
  expect(openIn(report)).toEqual({ arrivals: [0, 35, 0], note: expect.stringMatching(/"Main", "Annex" together/) });
  expect(openIn(report, { "treat Order location: Annex": "skip" }).arrivals).toEqual([0, 30, 0]);
});

test("a supplier's record has the promised and the real lead time, and the share on time", () => {
  const lines = [12, 14, 16, 18].map(
    (days, order) => `I0,acme,5,@${-90 + order},@${-76 + order},@${-90 + order + days}`,
  );
  const orders = reportOf(["Item,Supplier,Quantity,Ordered,Due,Received", ...lines].join("\n"));
  expect(supplierRecords({ history: HISTORY, orders, settings: { supplier: "Acme" } })).toEqual([
    {
      supplier: "Acme",
      receipts: 4,
      promised: 14,
      real: 15,
      deviation: expect.closeTo(Math.sqrt(20 / 3)),
      onTime: 0.5,
    },
  ]);
});

describe("the stock of the past", () => {
  test.each([
    [
      "ends at 0 twice",
      [5, 5, 0, 5, 5],
      [10, 0, 0, 10, 0],
      0,
      [
        [4, 5],
        [1, 3],
      ],
    ],
    ["never ends at 0", [5, 5, 5], [0, 10, 0], 6, []],
    ["passes 0 on its way down", [5, 5, 5, 5], [0, 9, 10, 0], 0, []],
    ["is negative today", [5, 5], [0, 0], -5, []],
  ])("a count that %s", (_, sales, inflows, closing, stretches) => {
    expect(emptyStretches(sales, inflows, closing, 0).map(({ from, to }) => [from, to])).toEqual(stretches);
  });

  test("a count that lands on 0 again and again is believed since an old fault", () => {
    const inflows = [0, 15, ...series(8, (week) => (week % 2 ? 0 : 10))];
    expect(
      emptyStretches(
        series(10, () => 5),
        inflows,
        0,
        0,
      ).map(({ from }) => from),
    ).toEqual([9, 7, 5, 3]);
  });

  /** Demand of about 20 a week meets deliveries of 60 every fourth week. */
  function shop(extra = 0) {
    const { poisson } = draws(5);
    let onHand = 0;
    const lines = series(40, (week) => {
      const [day, came] = [43836 + 7 * week, week % 4 ? 0 : 60];
      const sold = Math.min((onHand += came), poisson(20));
      onHand -= sold;
      return [...(came ? [[day, "Purchase", "I0", came + (week === 36 ? extra : 0)]] : []), [day, "Sale", "I0", -sold]];
    }).flat();
    const sold = lines.filter(([, type]) => type === "Sale").map((line) => -line[3] || 0);
    return {
      ledger: [["Posting Date", "Entry Type", "Item No.", "Quantity"], ...lines],
      history: historyOf([sold]),
      orders: [
        ["item", "quantity", "received"],
        ...lines.flatMap(([day, type, item, units]) => (type === "Sale" ? [] : [[item, units, day]])),
      ],
      items: [{ item: "I0", onHand, onOrder: 60 }],
    };
  }
  const forecastOf = (input) => demandForecast(input).rows[0].units[0];

  test("receipts show the weeks that sold out, so the forecast is of demand", () => {
    const { history, orders, items } = shop();
    expect(forecastOf({ history, items })).toBeLessThan(16);
    expect(Math.abs(forecastOf({ history, orders, items }) - 20)).toBeLessThan(2.5);
  });

  test("a delivery of today is no stock of the past", () => {
    const { history, orders, items } = shop();
    const withToday = {
      orders: [...orders, ["I0", 60, 43836 + 280]],
      items: [{ ...items[0], onHand: items[0].onHand + 60 }],
    };
    expect(forecastOf({ history, ...withToday })).toBe(forecastOf({ history, orders, items }));
  });

  test("a row with no stock for half a year is sold out only if more is on order", () => {
    const history = historyOf([series(46, (week) => (week < 20 ? 10 : 0))], { onHand: [0] });
    const orders = [
      ["item", "quantity", "received", "due"],
      ["I0", 200, 43836, ""],
    ];
    expect(forecastOf({ history, orders })).toBeLessThan(1);
    expect(forecastOf({ history, orders: [...orders, ["I0", 50, "", 43836 + 7 * 47]] })).toBeGreaterThan(7);
  });

  test("it is not trusted where it goes negative", () => {
    const { history, orders, items } = shop(7);
    expect(forecastOf({ history, orders, items })).toBe(forecastOf({ history, items }));
  });

  test("an item ledger serves as both tables, given once or twice, and leaves onOrder as it is", () => {
    const { ledger, history, orders, items } = shop();
    const settings = { ...USUAL, bucketDays: 7, today: 43836 + 280 };
    const [apart, once, twice] = [{ history, orders }, { history: ledger }, { history: ledger, orders: ledger }].map(
      (tables) => plan({ ...tables, items, settings })[0],
    );
    expect(planAccount({ history: ledger, items }).findings.map(({ code }) => code)).toContain("pastStockOuts");
    for (const { forecast, orderNow, orderUpToLevel } of [once, twice]) {
      expect(Math.abs(forecast - apart.forecast)).toBeLessThan(1e-9);
      expect(orderNow).toBe(Math.max(0, orderUpToLevel - 60 - items[0].onHand));
    }
  });
});
