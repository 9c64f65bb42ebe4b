import { call, expectNear, records, solve } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const sum = (rows, key) => rows.reduce((total, row) => total + (row[key] || 0), 0);

test("the sample catalogue goes from history to policies, savings and a replay", async () => {
  const planner = await playground.open();
  await planner.select("Catalogue!B6");
  await planner.chooseCatalogue();
  await planner.press("Use selected table");
  await planner.fill({ "Rates are per": "year" });
  expect(await planner.press("Run")).toMatch(/"Lead time \(weeks\)" is in weeks, and rates are per year/);
  await planner.fill({ "Rates are per": "week" });
  await planner.fill({ "Replay each item's history, and show its fill rate": true });
  await planner.press("Run");
  await planner.press("Write to sheet");

  const rows = await planner.table("Policies");
  expect(rows.slice(0, 5).map(({ Code }) => Code)).toEqual(["00123", "00124", "00310", "1-2", "3-4"]);
  const [first] = await planner.values("Catalogue!C5:AL5");
  const [{ demand, demandSd }] = records(await call("DEMAND_STATS", { history: [first.slice(10)] }));
  const names = [
    "shippingTime",
    "buyerOrderCost",
    "vendorSetupCost",
    "buyerHoldingCost",
    "vendorHoldingCost",
    "backorderCost",
    "lostSaleCost",
    "backorderFraction",
  ];
  const inputs = { demand, demandSd, ...Object.fromEntries(names.map((name, index) => [name, first[index]])) };
  expect(rows[0]["Total cost"]).toBe(solve("VMI_RQ", inputs).totalCost);
  const replayed = records(
    await call("SIMULATE", { model: "VMI_RQ", inputs: Object.entries(inputs), history: [first.slice(10)] }),
  );
  expect(rows[0]["Replayed fill rate"]).toBe(replayed[0].simulated);

  const summary = await planner.table("Summary");
  ["Total cost", "Saving over RMI", "Saving over current"].forEach((key, index) =>
    expectNear(summary[index]["Money per week"], sum(rows, key), 1e-9),
  );
  const intermittent = rows.filter(({ Note }) => Note.includes("Intermittent")).length;
  expect(await planner.table("Attention")).toContainEqual({
    "Needs attention": "Intermittent demand",
    Items: intermittent,
    "Without a policy": 0,
  });
});

test("a CSV as people keep it: a match is corrected, values are typed, and a bad row fails alone", async () => {
  const planner = await playground.open();
  const lines = [
    "Lager 2026",
    "",
    "Code;Bezeichnung;Demand;Forecast;Preis",
    "00123;Käse;1.300,5;9;2,50 €",
    ";;;;",
    "1-2;=1+1;800;9;4,00 €",
    "X9;Öl;;9;1,00 €",
    "Total;;2.100,5;27;",
  ];
  await planner.page.setInputFiles("#open-file", {
    name: "lager.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`\ufeff${lines.join("\r\n")}`),
  });
  await planner.page.getByText("Opened lager.csv: 8 rows").waitFor();
  await planner.chooseCatalogue();
  await planner.fill({ Situation: "Stock that spoils, steady demand" });
  await planner.press("Use selected table");
  expect(await planner.press("Run")).toMatch(/Choose the column for demand: "Demand" and "Forecast" both fit/);
  await planner.fill({ Demand: "C: Demand" });
  expect(await planner.press("Run")).toMatch(/No column gives buyerOrderCost, vendorSetupCost/);

  await planner.fill({ "Unit cost": "E: Preis", "Buyer holding cost": "E: Preis" });
  await planner.fill({ "Multiply by": "20%" }, planner.group("Buyer holding cost"));
  for (const [label, Value] of Object.entries({ "Buyer order cost": 10, "Vendor setup cost": 40, "Decay rate": "0,5" }))
    await planner.fill({ Value }, planner.group(label));
  await planner.pane.getByText(/^Copied to the result/).click();
  await planner.fill({ "B: Bezeichnung": true });
  await planner.press("Run");
  await planner.press("Write to sheet");

  const rows = await planner.table("Policies");
  expect(rows.map(({ Code, Bezeichnung }) => [Code, Bezeichnung])).toEqual([
    ["00123", "Käse"],
    ["1-2", "=1+1"],
    ["X9", "Öl"],
  ]);
  const inputs = {
    demand: 1300.5,
    buyerOrderCost: 10,
    vendorSetupCost: 40,
    buyerHoldingCost: 0.5,
    unitCost: 2.5,
    decayRate: 0.5,
  };
  expect(rows[0]["Order quantity"]).toBe(solve("VMI_DECAY", inputs).orderQuantity);
  expect(rows[2]).toMatchObject({ "Total cost": "", Note: expect.stringContaining("demand is empty") });

  // A colleague fills the gap, moves the table, and runs it again.
  await planner.put("lager!C7", [[50]]);
  await planner.withRange(
    "lager!A1",
    ({ sheet }) => void sheet.insertColumnsBefore(2, 1).insertRowsBefore(1, 2).setName("Stock"),
  );
  await planner.reopenPane();
  await planner.tab("Share");
  expect(await planner.press("Run again")).toMatch(/^Wrote [^.]*\.$/);
  expect((await planner.table("Policies")).map((row) => typeof row["Total cost"])).toEqual([
    "number",
    "number",
    "number",
  ]);

  // An item added under the table is taken in, and selecting the table again keeps what was typed.
  await planner.put("Stock!A11", [["Z1", "New", "", 70, 9, 3]]);
  expect(await planner.press("Run again")).toMatch(/The table has grown to Stock!A\d+:F11/);
  expect((await planner.table("Policies")).at(-1)).toMatchObject({ Code: "Z1", "Total cost": expect.any(Number) });
  await planner.press("Open");
  await planner.group("Buyer holding cost").waitFor();
  await planner.outcome();
  await planner.select("Stock!A3:F11");
  await planner.press("Use selected table");
  expect(await planner.field("Multiply by", planner.group("Buyer holding cost")).inputValue()).toBe("0.2");
});

test("the pane shows how it read a PivotTable, asks what it cannot tell, and takes in new months", async () => {
  const planner = await playground.open();
  await planner.addSheet("Pivot");
  await planner.put("A1", [
    ["Row Labels", "Service level", "01/01/2026", "02/01/2026", "03/01/2026", "04/01/2026"],
    ["ab-1", 0.99, 100, "", 80, 120],
    ["AB-1", 0.99, "", 100, "", ""],
    ["Bolts total", "", 100, 100, 80, 120],
  ]);
  await planner.select("A2");
  await planner.chooseCatalogue();
  await planner.fill({ Situation: "Stock that spoils, steady demand" });
  await planner.press("Use selected table");
  for (const label of ["Buyer order cost", "Vendor setup cost", "Buyer holding cost", "Unit cost", "Decay rate"])
    await planner.fill({ Value: 1 }, planner.group(label));
  expect(await planner.press("Run")).toBe("Choose how long each column of the history is.");
  await planner.fill({ "Each column is one": "month" });
  await planner.pane.getByText(/"Service level" is a service target/).waitFor();
  await planner.pane.getByText("What was read, and 1 row skipped").waitFor();
  expect(await planner.field("A blank in the history means").inputValue()).toBe("zero");
  await planner.fill({ "Merge codes that differ only in case": true });
  await planner.press("Run");
  await planner.press("Write to sheet");
  expect(await planner.table("Policies")).toMatchObject([{ "Row Labels": "ab-1", Demand: 1200 }]);
  expect((await planner.values("Policies VMI_DECAY!")).flat()).toContain(
    'Totals row: row 4, "Bolts total", is skipped.',
  );

  await planner.put("Pivot!G1", [
    ["05/01/2026", "06/01/2026"],
    [400, 400],
    ["", ""],
    [400, 400],
  ]);
  await planner.tab("Share");
  await planner.press("Run again");
  expect(await planner.table("Policies")).toMatchObject([{ Demand: 2400 }]);
});

test("a file in another code page can be opened again in the right one", async () => {
  const planner = await playground.open();
  const buffer = Buffer.from("Name,Qty\r\n\x8c\xae\xab\xae\xaa\xae,1\r\n", "latin1");
  await planner.page.setInputFiles("#open-file", { name: "old.csv", mimeType: "text/csv", buffer });
  await planner.page.getByLabel("Encoding").selectOption({ label: "Cyrillic (MS-DOS)" });
  await planner.page.getByText("It was read as Cyrillic (MS-DOS)").waitFor();
  expect(await planner.value("A2")).toBe("Молоко");
});

test("the table functions spill in the sheet, and an error cell fails its own row", async () => {
  const planner = await playground.open();
  await planner.addSheet("Mine");
  await planner.put("A1", [["demand"], [1000], [{ formula: "=1/0" }], [4000]]);
  await planner.put("C1", [[{ formula: '=SOLVE_TABLE("VMI_DECAY",A1:A5,"Q",,VMI_DECAY!A5:B11)' }]]);
  expect(await planner.values("C1:D5")).toEqual([
    ["orderQuantity", "note"],
    [expect.any(Number), ""],
    ["", expect.stringContaining("#DIV/0!")],
    [expect.any(Number), ""],
    ["", ""],
  ]);
});
