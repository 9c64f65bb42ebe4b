import { readFileSync } from "node:fs";
import { exampleOf, expectNear, solve } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const headline = (planner) => planner.pane.getByTestId("headline").innerText();

test("inputs are checked as they are typed, durations are converted, and Insert writes a live block", async () => {
  const planner = await playground.open();
  await planner.fill({ Situation: "Late deliveries, steady demand" });
  expect(await headline(planner)).toMatch(/Order quantity 254.6 · Shipments 2\s+Cost 2,139 per year · saves 60.09/);

  await planner.fill({ "Production rate": 900 });
  expect(await planner.field("Production rate").getAttribute("aria-invalid")).toBe("true");
  expect(await headline(planner)).toMatch(/Production rate \(900\) must be greater than demand/);
  await planner.fill({ "Production rate": "", "Mean delay": 3, "Unit of mean delay": "weeks" });

  expect(await planner.press("Insert")).toMatch(/^Wrote 'JELS_STOCHLT \(2\)'!A1:/);
  await planner.calculated();
  const inputs = { ...exampleOf("JELS_STOCHLT"), productionRate: 0, meanDelay: 21 / 365 };
  expect(await planner.value("F5")).toBe(solve("JELS_STOCHLT", inputs).orderQuantity);
  expect(await planner.values("A12:C12")).toEqual([["Mean delay", 3, "weeks"]]);
  await planner.put("B5", [[1500]]);
  expect(await planner.value("F5")).toBe(solve("JELS_STOCHLT", { ...inputs, demand: 1500 }).orderQuantity);
});

test("inputs are taken from a formula, whatever its arguments are, and from a block of names", async () => {
  const planner = await playground.open();
  await planner.select("JELS_CTRLLT!F9");
  expect(await planner.press("Take from selection")).toMatch(/Took the inputs of JELS_CTRLLT/);
  expect(await planner.field("Crash cost 3").inputValue()).toBe("5.3");

  await planner.addSheet("Mine");
  await planner.page.evaluate(() => void playground.spreadsheet.workbook.insertDefinedName("usage", "VMI_DECAY!$B$5"));
  await planner.put("A1", [
    [4, { formula: '=ROUND(RMI_DECAY(usage/A1, SUM(A1,6), VMI_DECAY!B7, 2*A1, 10, 5%, , "Q", "published"), 0)' }],
  ]);
  await planner.select("B1");
  expect(await planner.press("Take from selection")).toMatch(/Took the inputs of RMI_DECAY/);
  await planner.pane.getByText("The vendor's costs, if you know them").click();
  const typed = ["Demand", "Buyer order cost", "Vendor setup cost", "Buyer holding cost", "Decay rate", "Method"];
  expect(await Promise.all(typed.map((label) => planner.field(label).inputValue()))).toEqual([
    "2500",
    "10",
    "150",
    "8",
    "0.05",
    "published",
  ]);

  await planner.put("D3", [
    ["Weekly demand", "1 200"],
    ["Unit cost (€)", 3],
    ["Spoilage rate", "2%"],
  ]);
  await planner.select("D3:E5");
  expect(await planner.press("Take from selection")).toMatch(
    /per week. Fill in buyer order cost, vendor setup cost and buyer holding cost/,
  );
  expect(await planner.field("Demand").inputValue()).toBe("1200");
  await planner.select("K20");
  expect(await planner.press("Take from selection")).toMatch(/The selection is empty/);
});

test("one click writes a printable proposal of plain values", async () => {
  const planner = await playground.open();
  await planner.fill({ Situation: "Late deliveries, steady demand" });
  expect(await planner.press("Write a proposal")).toMatch(/Wrote the proposal/);
  const rows = await planner.values("Proposal!");
  // Sajadieh et al., Table 1: P = 5,000 and a delay of 20 days.
  const printed = { Buyer: [780.4, 759.0], Vendor: [1418.8, 1380.1], Both: [2199.2, 2139.1] };
  for (const [party, [independent, share]] of Object.entries(printed)) {
    const row = rows.find(([label]) => label === party);
    expectNear(row[1], independent, 0.11, 1);
    expectNear(row[3], share, 0.11, 1);
  }
  expect((await planner.formulas("Proposal!")).flat().join("")).toBe("");
  expect((await planner.charts()).map(({ type }) => type)).toEqual(["ColumnClustered"]);
  expect(await planner.page.evaluate(() => [...playground.state.pageLayouts.values()])).toEqual(
    [/^A1:E\d+$/, /^A1:D\d+$/].map((printArea) =>
      expect.objectContaining({
        fitToWidth: 1,
        fitToHeight: 1,
        printArea: expect.stringMatching(printArea),
      }),
    ),
  );

  const checked = async (label) => {
    await planner.calculated();
    return (await planner.values("Check it yourself!")).find(([first]) => first === label);
  };
  const [, joint, independent] = await checked("Both");
  expectNear(joint, 2139.1, 0.11, 1);
  expectNear(independent, 2199.2, 0.11, 1);
  await planner.put("Check it yourself!B5", [[500]]);
  expect((await checked("Both"))[1]).toBeGreaterThan(joint + 100);

  await planner.fill({ "Costs on the check sheet": "Only the buyer's" });
  const [, name] = /^Wrote '(.*)'!/.exec(await planner.press("Write a check sheet"));
  expect(JSON.stringify(await planner.values(`${name}!`))).not.toMatch(/vendor/i);
});

test("Test this policy gives a verdict, on random demand and on a history, and writes it", async () => {
  const planner = await playground.open();
  await planner.button("Test this policy").click();
  await planner.press("Run");
  await planner.pane.getByText(/^The model can be trusted for this item: in simulation it fills 100%/).waitFor();

  await planner.put("VMI_RQ!A40", [[250000, 300000, 200000, 350000]]);
  await planner.select("VMI_RQ!A40:D40");
  await planner.press("Use selected history");
  expect(await planner.press("Run")).toBe("Choose how long each cell of the history is.");
  await planner.fill({ "Each cell is one": "month" });
  await planner.press("Run");
  await planner.pane.getByText(/^Do not trust the model for this item: on its own history/).waitFor();
  await planner.press("Write to sheet");
  const [fillRate] = await planner.table("Simulation");
  expect(fillRate.Simulated).toBeLessThan(fillRate.Predicted - 0.05);
  const [{ series }] = await planner.charts();
  expect(Math.min(...series[1].y)).toBeLessThan(0);
  // Four months, in days.
  expectNear(series[0].x.at(-1), (4 * 365) / 12, 0.01);
});

test("a sweep can be run and written by keyboard alone", async () => {
  const planner = await playground.open();
  const { keyboard } = planner.page;
  async function reach(name) {
    for (let presses = 0; presses < 60; presses++) {
      await keyboard.press("Tab");
      if (await planner.button(name).evaluate((button) => button === document.activeElement))
        return keyboard.press("Enter");
    }
    throw new Error(`Tab does not reach ${name}.`);
  }
  await planner.pane.getByRole("tab", { name: "Model" }).focus();
  await keyboard.press("ArrowRight");
  await keyboard.press("Enter");
  await reach("Run");
  await planner.outcome();
  await reach("Write to sheet");
  expect(await planner.outcome()).toMatch(/^Wrote/);
});

test.each(["light", "dark"])(
  "at 320 px in the %s theme, nothing overflows and axe finds nothing serious",
  async (colorScheme) => {
    const planner = await playground.open({ colorScheme });
    await planner.page.locator("#pane").evaluate((pane) => (pane.style.width = "321px"));
    const frame = planner.page.frames()[1];
    await frame.evaluate(readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
    async function check() {
      // Colours fade in, and axe must see them at rest.
      await frame.evaluate(() =>
        Promise.allSettled(
          document
            .getAnimations()
            .map((animation) => animation.effect.getTiming().iterations < 2 && animation.finished),
        ),
      );
      const { violations } = await frame.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`)).toEqual([]);
      const widths = await frame.evaluate(() =>
        [document.documentElement, ...document.querySelectorAll("[role=tabpanel] > div")].map(
          (element) => element.scrollWidth,
        ),
      );
      expect(Math.max(...widths)).toBe(320);
      const words = await frame.evaluate(() =>
        [
          document.body.innerText,
          ...[...document.querySelectorAll("input")].map(({ placeholder }) => placeholder),
        ].join(" "),
      );
      expect(words.match(/\b[a-z]+[A-Z]\w*/g)).toBeNull();
    }
    const background = await frame.evaluate(
      () => getComputedStyle(document.querySelector(".fui-FluentProvider")).backgroundColor,
    );
    expect(background === "rgb(255, 255, 255)").toBe(colorScheme === "light");

    await check();
    await planner.fill({ Situation: "Lead time that money can shorten", Demand: "x" });
    await check();
    await planner.fill({ Demand: 797 });
    await planner.tab("Analyse");
    for (const Analysis of [
      "Test this policy",
      "Tornado and spider",
      "Two inputs against each other",
      "One input at a time",
    ]) {
      await planner.fill({ Analysis });
      await planner.press("Run");
      await check();
    }
    await planner.press("Write to sheet");
    await planner.tab("Start");
    await check();
    await planner.press(
      "Try a sample",
      undefined,
      planner.pane.getByRole("listitem", { name: "Plan stock from sales" }),
    );
    await planner.pane.getByText("Textbook formula").waitFor();
    await planner.pane.getByRole("list", { name: "Exceptions" }).getByRole("button").first().click();
    await frame.evaluate(() => document.querySelectorAll("details").forEach((fold) => (fold.open = true)));
    await planner.press("Write the plan");
    expect(await frame.evaluate(() => document.hasFocus() && document.activeElement.textContent)).toBe("Update");
    await check();
    await planner.select("Catalogue!B6");
    await planner.chooseCatalogue();
    await planner.press("Use selected table");
    await planner.press("Run");
    await check();
    await planner.tab("Share");
    await planner.press("Prepare for sharing");
    await check();
  },
);

test("it opens on an invented item, asks only what is needed, and converts to another period", async () => {
  const planner = await playground.openFresh();
  await planner.button("Work out one item").click();
  const yearly = await headline(planner);
  const [, quantity, cost, saving] = /quantity ([\d,]+).*Cost ([\d,]+) per year · saves ([\d,]+)/s
    .exec(yearly)
    .map((text) => text.replaceAll(",", ""));
  expect(saving / cost).toBeGreaterThan(0.1);
  expect([
    await planner.field("Shipping time").inputValue(),
    await planner.field("Unit of shipping time").inputValue(),
  ]).toEqual(["14", "day"]);

  await planner.button("Buyer holding cost: use a price and a percentage").click();
  await planner.fill({ Price: 15, "Share of it": 20 });
  expect(await headline(planner)).toBe(yearly);
  await planner.fill({ "Rates are per": "month" });
  await planner.button("Convert them").click();
  expect([await planner.field("Demand").inputValue(), await planner.field("Demand SD").inputValue()]).toEqual([
    "1000",
    "115.4701",
  ]);
  expect((await headline(planner)).replaceAll(",", "")).toContain(`Order quantity ${quantity} `);

  await planner.fill({ "Who decides": "The buyer alone", "For shortages": "I have a fill rate to meet" });
  for (const label of ["Vendor setup cost", "Lost sale cost"]) expect(await planner.field(label).count()).toBe(0);
  await planner.pane.getByRole("row", { name: "Fill rate 95.00%" }).waitFor();
});

test("it follows a formula until an input is typed, and reads its own block in the right units", async () => {
  const planner = await playground.open();
  await planner.select("JELS_STOCHLT!F7");
  await planner.press("Follow the selected formula");
  await planner.pane.getByText("The pane follows the formula in JELS_STOCHLT!E5").first().waitFor();
  const demandBecomes = (text) =>
    planner.page
      .frames()[1]
      .waitForFunction((text) => [...document.querySelectorAll("input")].some(({ value }) => value === text), text);
  for (const demand of [1234, 1000]) {
    await planner.put("B5", [[demand]]);
    await demandBecomes(String(demand));
  }
  await planner.fill({ Demand: 900 });
  await planner.pane.getByText("follows no formula").first().waitFor();

  await planner.select("JELS_STOCHLT!A5:C13");
  await planner.press("Take from selection");
  expect(await headline(planner)).toMatch(/Cost 2,139 per year/);
});

test("a duration keeps its unit in a break-even and a proposal, which names the parties", async () => {
  const planner = await playground.openFresh();
  await planner.tab("Model");
  await planner.fill({
    "Shipping time": 3,
    "Unit of shipping time": "weeks",
    Item: "=Gloves",
    Buyer: "North",
    Vendor: "South",
    Currency: "EUR",
  });
  await planner.press("Write a proposal");
  const rows = await planner.values("Proposal!");
  expect(rows).toContainEqual(["Shipping time", 3, "weeks", "", ""]);
  expect(rows.flat().join(" ")).toMatch(/Item: =Gloves.*saves EUR\s[\d,]+\.\d\d per year.*If South pays North EUR/);

  await planner.tab("Analyse");
  await planner.fill({
    Analysis: "Break-even",
    "Find the value of": "Shipping time",
    "At which": "Reorder point",
    Target: 1500,
    "Search from": 1,
    "Search to": 10,
  });
  await planner.press("Run");
  await planner.pane.getByText(/when shipping time is [56]\.\d+ \(weeks\)/).waitFor();
});

test("every task on the start screen has a sample in one click", async () => {
  const planner = await playground.openFresh();
  async function sampleOf(name) {
    await planner.tab("Start");
    return planner.press("Try a sample", undefined, planner.pane.getByRole("listitem", { name }));
  }
  await sampleOf("Ask what if");
  await planner.pane.getByText(/matters most/).waitFor();
  await planner.press("Write to sheet");
  expect(await sampleOf("Share")).toMatch(/^Wrote a sample proposal/);
  expect(await planner.sheetNames()).toContain("Check it yourself");

  await planner.tab("Start");
  await planner.tab("Share");
  await planner.pane.getByText("your costs among them").waitFor();
  await planner.press("Remove all saved analyses", "Remove");
  expect(await planner.snapshot()).toMatchObject({ parts: [], names: [] });
});
