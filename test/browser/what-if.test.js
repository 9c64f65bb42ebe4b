import { planSweep } from "../../src/api";
import { dayOfDate } from "../../src/demand/calendar";
import { draws, series } from "../support/demand";
import { exampleOf, expectNear, solve } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const TODAY = dayOfDate(new Date());
const { lumpy } = draws(3);

const salesOf = (count, weeks = 30) => [
  ["Item", "Supplier", "Price", ...series(weeks, (week) => TODAY + 7 * (week - weeks))],
  ...series(count, (row) => [`=${row}`, row % 2 ? "Acme" : "+Best", 2 + row, ...series(weeks, () => lumpy(40, 9))]),
];
const SALES = salesOf(6);
const SETTINGS = { leadTimeDays: 14, targetFillRate: 0.95, buyerOrderCost: 2, vendorSetupCost: 12 };
const figuresIn = (scenario, only, history = SALES, settings = SETTINGS) =>
  planSweep({ history, settings }, [scenario], only).rows[0];
/** Chromium and Node differ in the last digits of their powers and logarithms. */
const swept = (...given) =>
  Object.fromEntries(
    Object.entries(figuresIn(...given)).map(([name, value]) => [name, expect.closeTo(Number(value), 8)]),
  );
const unfold = (planner, summary) => planner.pane.getByText(summary).filter({ visible: true }).click();

async function putSales(planner, sheet, cells) {
  await planner.addSheet(sheet);
  await planner.put(`${sheet}!A1`, cells);
  await planner.select(`${sheet}!A1`);
}

async function withPlan(profile, sales = SALES) {
  const planner = await playground.openFresh({ profile });
  await putSales(planner, "Sales", sales);
  await planner.keepOnly("Sales");
  await planner.press("Plan stock from sales");
  await unfold(planner, /^More$/);
  await planner.fill({ "Lead time": 14, "Buyer order cost": 2, "Vendor setup cost": 12 });
  await planner.press("Plan");
  await planner.tab("Analyse");
  return planner;
}

async function runAndWrite(planner, settings) {
  await planner.fill(settings);
  expect(await planner.press("Run")).toBe("");
  await planner.pane
    .getByRole("img", { name: /^Chart:/ })
    .filter({ visible: true })
    .waitFor();
  expect(await planner.press("Write to sheet")).toMatch(/^Wrote/);
}

const card = (planner, title) => planner.pane.getByRole("listitem", { name: title }).filter({ visible: true });

describe.each(["desktop", "web"])("under the %s profile", (profile) => {
  test("each of the four sweeps goes from my plan to the cells, and so does the proposal", async () => {
    const planner = await withPlan(profile);
    await runAndWrite(planner, { Rows: "Supplier +Best" });
    expect(await planner.table("Sweep")).toMatchObject(
      [7, 10.5, 14, 17.5, 21].map((days) => {
        const { stockValue, fillRateIfUnchanged } = swept({ leadTimeDays: days }, { supplier: "+Best" });
        return { Value: days, "Stock value": stockValue, "Fill rate at today's levels": fillRateIfUnchanged };
      }),
    );

    await runAndWrite(planner, {
      Analysis: "Two inputs against each other",
      Rows: "All rows",
      "Across the columns": "Target fill rate",
    });
    expect((await planner.table("Grid_stockValue"))[0]["0.98"]).toEqual(
      swept({ leadTimeDays: 7, targetFillRate: 0.98 }).stockValue,
    );

    await planner.fill({ Analysis: "Tornado and spider" });
    await unfold(planner, /^Lows and highs/);
    await planner.fill({ High: "1 month" }, planner.group("Range of review interval"));
    await runAndWrite(planner, {});
    const review = (await planner.table("Tornado")).find(({ Input }) => Input === "Review interval");
    expect(review["Output at high"]).toEqual(swept({ reviewDays: "1 month" }).stockValue);

    const Target = Math.round(figuresIn({ demandFactor: 2 }).stockValue);
    await runAndWrite(planner, { Analysis: "Break-even", "Find the value of": "Demand factor", Target });
    const found = (await planner.table("BreakEven")).find(({ Point }) => Point && Point !== "Base case");
    expectNear(Object.values(found)[0], 2, 0.02);

    await runAndWrite(planner, {
      Analysis: "A proposal to decide together",
      Vendor: "=The maker",
      "Costs on the proposal": "Only the vendor's",
    });
    const page = await planner.values("Proposal!");
    expect(page.find(([label]) => label === "=The maker").slice(1, 3)).toEqual(
      ["buyer", "together"].map((decidedBy) => swept({ decidedBy }).vendorCost),
    );
    expect(page.flat()).not.toContainEqual(swept({}).buyerCost);
    expect((await planner.charts()).map(({ series }) => series[0].y.every(Number.isFinite))).toEqual(
      series(6, () => true),
    );
  });

  test("one item: keeping today's policy, lows and highs, and estimates that are off", async () => {
    const planner = await playground.open({ profile });
    await planner.fill({ Situation: "Stock that spoils, steady demand" });
    await planner.tab("Analyse");
    const costAt = (demand) => solve("VMI_DECAY", { ...exampleOf("VMI_DECAY"), demand }).totalCost;
    await planner.fill({ "Percentage steps": "300", "Add the cost if I keep today's policy": true });
    await runAndWrite(planner, {});
    expectNear((await planner.table("Sweep"))[1]["Excess cost"], costAt(40000) / 4, 1e-3);
    await planner.fill({ "Write live SWEEP formulas, which need the add-in": true, Title: "Live" });
    await planner.press("Write to sheet");
    await planner.calculated();
    const live = await planner.values("Live!");
    const header = live.findIndex((row) => row.includes("excessCost"));
    expectNear(live[header + 2][live[header].indexOf("excessCost")], costAt(40000) / 4, 1e-3);

    await planner.fill({ Analysis: "Tornado and spider" });
    await unfold(planner, /^Lows and highs/);
    const demand = planner.group("Range of demand");
    await planner.fill({ Low: "20000", High: "+50%" }, demand);
    expect(await planner.press("Run")).toBe("Demand: the low (20,000) is above the high (15,000).");
    await planner.fill({ Low: "2500" }, demand);
    await runAndWrite(planner, {});
    expect((await planner.table("Tornado"))[1]).toMatchObject({
      "Output at low": costAt(2500),
      "Input at high": 15000,
    });

    await runAndWrite(planner, { Analysis: "If my estimates are off" });
    const [cost] = await planner.table("Spread");
    expectNear(cost["Low (5%)"], costAt(2500 + Math.sqrt(0.05 * 12500 * 7500)), 1e-3);
    expect(await planner.table("Gains")).toHaveLength(3);
    await planner.tab("Model");
    await planner.press("Write a proposal");
    expect((await planner.values("Proposal!")).flat().join(" ")).toMatch(/If the estimates of demand are off/);
    await planner.fill({ Demand: 12000 });
    await planner.pane.getByText(/To add how sure the saving is/).waitFor();

    await planner.reopenPane();
    await planner.tab("Share");
    expect(await planner.press("Run again", undefined, card(planner, "Estimates VMI_DECAY"))).toMatch(/^Wrote/);
    expect((await planner.table("Spread"))[0]).toEqual(cost);
    await planner.press("Open", undefined, card(planner, "Estimates VMI_DECAY"));
    expect(await planner.field("High", planner.group("Range of demand")).inputValue()).toBe("+50%");
  });
});

test("a saved sweep follows its plan to next week's sales, and asks whose inputs to use", async () => {
  const planner = await withPlan();
  await runAndWrite(planner, { "Percentage steps": "100" });
  const stockValues = async () => (await planner.table("Sweep")).map((row) => row["Stock value"]);
  const expected = (history, settings) =>
    ["", "+100%"].map((leadTimeDays) => swept({ leadTimeDays }, {}, history, settings).stockValue);
  const again = async (answer) => {
    await planner.tab("Share");
    return planner.press("Run again", answer, card(planner, "Sensitivity of the plan"));
  };

  await planner.tab("Plan");
  await planner.press("Write the plan");
  const next = salesOf(7, 31);
  await putSales(planner, "Next", next);
  await planner.press("Use selected sales");
  await planner.fill({ "Target fill rate": 90 });
  await planner.press("Update");
  await planner.reopenPane();
  expect(await again("Keep its own")).toMatch(/^Wrote .*, from Next!/);
  expect(planner.question).toContain("target fill rate (90%, against 95%)");
  expect(await stockValues()).toEqual(expected(next));
  // Opening it must not put its older target on the Plan tab, whose Update would save that.
  expect(await planner.press("Open", undefined, card(planner, "Sensitivity of the plan"))).toMatch(
    /now uses the plan's/,
  );
  await planner.tab("Plan");
  expect(await planner.field("Target fill rate").inputValue()).toBe("90");
  expect(await planner.pane.getByText(/only in the pane/).count()).toBe(0);
  await planner.fill({ "Target fill rate": 98 });
  await planner.tab("Share");
  expect(await planner.press("Open", "Keep as is", card(planner, "Sensitivity of the plan"))).toMatch(/^Cancelled/);
  await planner.tab("Plan");
  expect(await planner.field("Target fill rate").inputValue()).toBe("98");
  await again("Use the plan's");
  expect(await stockValues()).toEqual(expected(next, { ...SETTINGS, targetFillRate: 0.9 }));

  await planner.press("Delete", "Delete", card(planner, "Stock plan"));
  await planner.press("Open", "Replace", card(planner, "Sensitivity of the plan"));
  await runAndWrite(planner, { "Percentage steps": "100, 200" });
  expect((await stockValues()).slice(0, 2)).toEqual(expected(next, { ...SETTINGS, targetFillRate: 0.9 }));
  expect((await planner.sheetNames()).filter((name) => name.startsWith("Sensitivity"))).toHaveLength(1);
});

test("a supplier that the plan no longer has is not taken for all rows", async () => {
  const planner = await withPlan();
  await planner.fill({ Rows: "Supplier Acme" });
  await planner.put(
    "Sales!B2",
    series(6, (row) => [row % 2 ? "Acme Two" : "+Best"]),
  );
  await planner.tab("Plan");
  await planner.press("Plan");
  await planner.tab("Analyse");
  expect(await planner.press("Run")).toBe('The plan has no rows of supplier "Acme".');
});

test("a range may name its unit of time, and is not read in another period than it was typed in", async () => {
  const planner = await playground.openFresh();
  await planner.tab("Analyse");
  await planner.fill({ Analysis: "If my estimates are off", Draws: 100 });
  await planner.fill({ Low: "1 week", High: "+2 weeks" }, planner.group("Range of shipping time"));
  await planner.fill({ Low: "-600", High: "+600" }, planner.group("Range of demand"));
  await runAndWrite(planner, {});
  const shipping = (await planner.table("VarianceShares")).find(({ Input }) => Input === "Shipping time");
  expect(shipping).toMatchObject({ Low: 7, Likely: 14, High: 28, Unit: "days" });
  await planner.tab("Model");
  await planner.fill({ "Rates are per": "month" });
  await planner.button("Convert them").click();
  await planner.tab("Analyse");
  expect(await planner.press("Run")).toMatch(/^Demand: its range was typed in units per year/);
});

test("a long sweep of a plan can be cancelled, and a longer one is refused", async () => {
  const planner = await withPlan(undefined, salesOf(150));
  await planner.fill({ "Lead time: values": "A range", From: 1, To: 90, Points: 501 });
  expect(await planner.press("Run")).toMatch(/501 points. The limit is 500/);
  await planner.fill({ Points: 500 });
  await planner.button("Run").click();
  await planner.pane.locator("footer [role=progressbar][aria-valuenow]").waitFor();
  expect(await planner.press("Cancel", undefined, planner.pane.locator("footer"))).toBe(
    "Cancelled. Nothing was changed.",
  );
});

test("PLAN_SWEEP tells an empty scenario cell from a 0, where Excel passes both as 0", async () => {
  const planner = await playground.openFresh({ profile: "desktop" });
  await putSales(planner, "Sales", SALES);
  await planner.put("Sales!A10", [["Lead time"], [""], [0], ["-1 week"]]);
  const formula = '=PLAN_SWEEP(A1:AG7,,{"lead time",14;"target fill rate",0.95},A10:A13)';
  await planner.put("Sales!C10", [[{ formula }]]);
  expect((await planner.values("Sales!D11:D13")).flat()).toEqual(
    [14, 0, 7].map((leadTimeDays) => swept({}, {}, SALES, { leadTimeDays, targetFillRate: 0.95 }).stockValue),
  );
});
