import { dateText, dayOfDate } from "../../src/demand/calendar";
import { series } from "../support/demand";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const TODAY = dayOfDate(new Date());
const weekAt = (ahead) => TODAY + 7 * ahead;
const daysOf = (ahead) => ({ From: dateText(weekAt(ahead)), To: dateText(weekAt(ahead + 1) - 1) });

/** 20 weeks up to yesterday. 007 sold three times as much 5 and 12 weeks ago. */
const SALES = [
  ["Item", "On hand", "Price", ...series(20, (week) => weekAt(week - 20))],
  ["007", 50, 2, ...series(20, (week) => (week === 15 || week === 8 ? 60 : 20))],
  ["=B", 25, 5, ...series(20, () => 10)],
  ["New", 0, 5, ...series(20, () => 0)],
];

async function withPlan(sales = SALES) {
  const planner = await playground.openFresh();
  await planner.addSheet("Sales");
  await planner.keepOnly("Sales");
  await planner.put("A1", sales);
  await planner.press("Plan stock from sales");
  await planner.fill({ "Lead time": 14, "Target fill rate": 99.9 });
  await planner.press("Plan");
  return planner;
}

async function openItem(planner, item) {
  await planner.fill({ "Find an item": item });
  await planner.pane.getByRole("list", { name: "Items found" }).getByRole("button").first().click();
  await planner.pane.getByRole("img", { name: `Chart: sales and forecast of ${item}` }).waitFor();
  await planner.pane.getByText("Tell the plan about this item").click();
}

async function add(planner, fields, group = "New event for this item") {
  await planner.fill(fields, planner.group(group));
  return planner.press("Add the event", undefined, planner.group(group));
}

const ordersOf = async (planner) =>
  Object.fromEntries((await planner.table("Orders")).map((row) => [row.Item, row.Order]));

test("events from an item's chart become lines of the Events sheet, and move the order at once", async () => {
  const planner = await withPlan();
  await openItem(planner, "007");
  expect(await add(planner, { From: dateText(weekAt(2)), To: dateText(weekAt(1)) })).toMatch(
    /^Nothing was added, since it ends on/,
  );
  expect(await planner.sheetNames()).toEqual(["Sales"]);
  await add(planner, daysOf(-12));
  expect(await add(planner, daysOf(-5))).toMatch(
    /For 007, .*the max goes from \d+ to 60; today's order goes from \d+ to 10\./,
  );
  expect(await add(planner, daysOf(-5))).toBe("The Events sheet has that already.");
  expect(await add(planner, daysOf(2))).toMatch(
    /forecast for the next 13 weeks goes from 260 to 300; the max goes from 60 to 1\d\d/,
  );
  await planner.pane.getByText("Why these levels").click();
  await planner.pane
    .getByText(/"promotion" from .* sells about 3 times the usual. That is learnt from 2 past events\./)
    .waitFor();
  expect(await add(planner, { "What do you know?": "We stop selling it", From: dateText(weekAt(8)) })).toMatch(
    /goes from 300 to 200; the max stays .* Orders allow for it from/,
  );
  await openItem(planner, "New");
  expect(await add(planner, { "What do you know?": "It replaces…", "Code of the old item": "Z" })).toMatch(
    /the history has no "Z"/,
  );
  expect(await add(planner, { "Code of the old item": "=B" })).toMatch(
    /the max goes from 0 to 30; today's order goes from 0 to 5/,
  );
  expect(await planner.table("PlanEvents")).toMatchObject([
    ...[-12, -5, 2].map((week) => ({ Event: "promotion", Item: "007", From: weekAt(week), To: weekAt(week) + 6 })),
    { Event: "no longer sold", Factor: 0 },
    { Event: "replaces", Item: "New", Replaces: "=B" },
  ]);

  // A colleague finds the events in the workbook, with a line that was edited and one that was typed under an empty row.
  await planner.press("Write the plan");
  await planner.put(await planner.addressIn("PlanEvents", 3, "Factor"), [[2]]);
  await planner.put(await planner.addressIn("PlanEvents", 7, 0), [["fair", "New", "", TODAY, TODAY, "", 8]]);
  await planner.reopenPane();
  await planner.press("Update");
  expect(await ordersOf(planner)).toEqual({ "007": 30, New: 15 });
});

test("a holiday goes in for all years, under the planner's own calendar, and never over a cell", async () => {
  const planner = await withPlan();
  await planner.addSheet("Calendar");
  await planner.put("A1", [
    ["Campaign", "Start date", "Factor"],
    ["Fair", dateText(weekAt(1)), 8],
  ]);
  await planner.press("Use selected events");
  await planner.press("Plan");
  await planner.put("Calendar!E2", [["Mine"]]);
  await planner.pane.getByText("Tell the plan what you know").click();
  const holiday = { "What do you know?": "Easter, every year", "Days before it": 6 };
  expect(await add(planner, { ...holiday, For: "One item", "Item code": "007" }, "New event")).toMatch(
    /Calendar!E2 is in the way/,
  );
  await planner.put("Calendar!E2", [[""]]);
  expect(await add(planner, { For: "All items" }, "New event")).toMatch(/^Added [5-7] lines.*"Easter", with/);
  const [header, , ...lines] = await planner.values("Calendar!");
  expect(header).toEqual(["Campaign", "Start date", "Factor", "To"]);
  // Excel's day 1 was a Sunday.
  for (const [name, from, , to] of lines) expect([name, to - from, to % 7]).toEqual(["Easter", 6, 1]);
});

test("Update records an empty shelf week after week, so its forecast stands, and the summary tells the loss", async () => {
  const weeksUpTo = (end) => [
    ["Item", "On hand", "Price", ...series(20 + end, (week) => weekAt(week - 20))],
    ["A", end ? 0 : 5, 2, ...series(20 + end, (week) => (week < 20 ? 20 : 0))],
    ["B", 25, 5, ...series(20 + end, () => 10)],
  ];
  const planner = await withPlan(weeksUpTo(0));
  await planner.press("Write the plan");
  expect(await planner.press("Update")).not.toMatch(/Recorded/);
  await planner.pane.getByText("More", { exact: true }).click();
  for (const end of [1, 2, 3]) {
    await planner.put("Sales!A1", weeksUpTo(end));
    await planner.fill({ Today: dateText(weekAt(end)) });
    expect(await planner.press("Update")).toMatch(/Recorded 1 row with nothing on hand/);
    expect(await ordersOf(planner)).toEqual({ A: 60, B: 5 });
  }
  expect(await planner.press("Update")).not.toMatch(/Recorded/);
  expect(await planner.table("PlanEvents")).toMatchObject([
    { Event: "out of stock", Item: "A", From: TODAY, To: weekAt(3) - 1 },
  ]);
  expect((await planner.values("Plan summary!")).flat().join(" ")).toMatch(
    /lost about 60 units in these sales, worth about 120/,
  );

  await planner.page.evaluate(() =>
    playground.spreadsheet.deleteSheet(playground.spreadsheet.workbook.getSheetByName("Events")),
  );
  expect(await planner.press("Update")).toMatch(/^The events of this plan have been deleted/);
  await planner.button("Plan without events").click();
  expect(await planner.press("Update")).not.toMatch(/Recorded/);
  expect(await planner.sheetNames()).not.toContain("Events");
});

test("a figure typed over the forecast moves the order, outlives a week, and can be undone", async () => {
  const planner = await withPlan();
  await planner.pane.getByText("Forecast sheet").click();
  await planner.press("Write it by week");
  const { headings } = await planner.placeOfTable("Forecast");
  const figure = () => planner.addressIn("Forecast", 2, headings[3]);
  await planner.put(await figure(), [["many"]]);
  expect(await planner.press("Update")).toMatch(/^The forecast of "=B" for .* must be a number/);
  await planner.put(await figure(), [[100]]);
  await planner.put(await planner.addressIn("Forecast", 2, headings[1]), [[15]]);
  expect(await planner.press("Update")).toMatch(/has 2 figures of your own/);
  await planner.calculated();
  expect((await ordersOf(planner))["=B"]).toBe(15 + 10 + 100 - 25);
  expect((await planner.table("Forecast"))[1]).toMatchObject({
    [headings[3]]: 100,
    [`Planned ${headings[3]}`]: 10,
    Units: 225,
    Value: 1125,
  });

  await planner.put("Sales!X1", [[TODAY], [20], [10], [0]]);
  await planner.pane.getByText("More", { exact: true }).click();
  await planner.fill({ Today: dateText(weekAt(1)) });
  expect(await planner.press("Update")).toMatch(/has 1 figure of your own.*Kept cells/);
  expect((await planner.placeOfTable("Forecast")).headings.slice(1, 3)).toEqual(headings.slice(2, 4));
  expect((await ordersOf(planner))["=B"]).toBe(10 + 100 + 10 - 25);
  expect((await planner.values("Kept cells!"))[4].slice(2)).toEqual(["=B", headings[1], 15, "", "Its week is over"]);

  await planner.pane.getByText("Forecast sheet", { exact: true }).click();
  await planner.press("Write it by month", "Keep as is");
  expect(planner.question).toMatch(/no place for 1 figure of yours/);
  await planner.put(await figure(), [[""]]);
  await planner.press("Update");
  expect([(await ordersOf(planner))["=B"], await planner.value(await figure())]).toEqual([5, 10]);
  await planner.page.evaluate(() =>
    playground.spreadsheet.deleteSheet(playground.spreadsheet.workbook.getSheetByName("Forecast")),
  );
  expect(await planner.press("Update")).toMatch(/Forecast sheet was deleted/);
  expect(await planner.sheetNames()).not.toContain("Forecast");
});

test("weeks at a low price are offered as past promotions", async () => {
  const isCheap = (day) => [5, 12].includes(Math.floor(day / 7));
  const lines = series(140, (day) => [TODAY - 140 + day, "A", isCheap(day) ? 9 : 3, isCheap(day) ? 7.5 : 10]);
  const planner = await withPlan([["Date", "Item", "Quantity", "Unit price"], ...lines]);
  await planner.pane.getByText("2 times at a low price").click();
  expect(await planner.press("Add them as past promotions")).toMatch(/^Added 2 lines.*the max goes from \d+ to 63/);
  expect(await planner.table("PlanEvents")).toMatchObject(
    [-15, -8].map((week) => ({ From: weekAt(week), Size: 0.25 })),
  );
  expect(await planner.pane.getByText(/at a low price/).count()).toBe(0);
});
