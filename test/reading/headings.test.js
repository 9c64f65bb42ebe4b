import { call, exampleOf, records, solve } from "../support/functions";
import { ITEM } from "../support/problems";

/** Solves rows under `header`. What it does not give comes from the defaults. */
async function solveRows(header, rows, model = "VMI_RQ", defaults = ITEM) {
  const result = await call("SOLVE_TABLE", { model, table: [header, ...rows], defaults: Object.entries(defaults) });
  return result.code ? result : records(result);
}
const solveRow = async (cells, ...more) => (await solveRows(Object.keys(cells), [Object.values(cells)], ...more))[0];
const pointAt = (changes) => solve("VMI_RQ", { ...ITEM, ...changes }).reorderPoint;

test.each([
  [{ "Qty sold": 4000, "Sales ($)": 25000 }, { demand: 4000 }],
  [{ "Sales value": 25000, "Units sold": 4000 }, { demand: 4000 }],
  [{ "Lead times": 0.1 }, { shippingTime: 0.1 }],
  [{ "Lead time": 0.1, "Lead time (std dev)": 0.02 }, { shippingTime: 0.1 }],
  [{ "Demand (kg/yr)": 4000, Price: 3, "Unit cost": 2, Weight: 1, Supplier: "Acme 2" }, { demand: 4000 }],
])("%j is read without a note", async (cells, changes) => {
  expect(await solveRow(cells)).toMatchObject({ reorderPoint: pointAt(changes), note: "" });
});

test.each([
  ["Service level", 0.99, /"Service level" may be a past result.*Min fill rate/],
  ["Sales ($)", 25000, /holds money/],
  ["Sales", "$25,000.00", /may not be demand/],
  ["Lead time (max)", 0.2, /another measure/],
  ["Supplier lead time", 0.2, /may be shippingTime/],
  ["Capcity", 300, /may be capacity/],
  ["Capacity per week", 300, /counted by the week/],
  ["Setup (hours)", 3, /counted by the hour/],
  ["MOQ", 1000, /limit that VMI_RQ does not take/],
])("%s is not used, and the rows with a value in it are told why", async (heading, cell, reason) => {
  const [filled, empty] = await solveRows(
    ["demandSd", heading],
    [
      [200, cell],
      [200, ""],
    ],
  );
  expect(filled).toMatchObject({ reorderPoint: pointAt({}), note: expect.stringMatching(reason) });
  expect(empty.note).toBe("");
});

test("a qualifier that is not understood, and a second column that could serve, are noted", async () => {
  expect((await solveRow({ "Demand (cases)": 1000 })).note).toMatch(/"cases" is ignored/);
  expect(await solveRow({ Sales: 25000, "Qty sold": 1000 })).toMatchObject({
    reorderPoint: pointAt({ demand: 1000 }),
    note: expect.stringContaining('"Sales" could be demand too'),
  });
});

test("a missing input names the column that came close", async () => {
  const { demand, ...rest } = ITEM;
  expect((await solveRows(["demandSd", "Sales (€)"], [[200, demand]], "VMI_RQ", rest)).message).toMatch(
    /No column gives demand.*holds money/,
  );
  expect((await solveRows(["Demand (kg)", "Holding cost per tonne"], [[1, 1]])).message).toMatch(/units disagree/);
});

test("a lead time of years is warned of, however slow the item", async () => {
  const { note } = await solveRow({ "Annual demand": 20, "Lead time": 14 });
  expect(note).toMatch(/^Out of proportion: shippingTime is 14 years/);
});

test("one row never changes another's percentage in silence", async () => {
  const decay = (...rates) =>
    solveRows(
      ["Decay rate (%)"],
      rates.map((rate) => [rate]),
      "VMI_DECAY",
      exampleOf("VMI_DECAY"),
    );
  expect((await decay(0.5, 0.8))[0].note).toMatch(/0.5 under "Decay rate \(%\)" is read as 50%/);
  expect((await decay(0.5, 2, "0.8%")).map(({ note }) => note)).toEqual([
    expect.stringContaining("read as 0.5%"),
    "",
    "",
  ]);
});

test("an item called Total is no total just because a default fills its cell", async () => {
  const rows = await solveRows(
    ["Code", "Brand", "demand", "demandSd"],
    [
      ["Total Care Gel", "x", 900, ""],
      ["Oil", "Total", 700, 50],
    ],
  );
  expect(rows.map(({ totalCost }) => typeof totalCost)).toEqual(["number", "number"]);
});

test("the names of inputs and of the varied one are judged as headings are", async () => {
  const { demand, ...rest } = ITEM;
  const sweep = (name, vary) =>
    call("SWEEP", { model: "VMI_RQ", inputs: [[name, demand], ...Object.entries(rest)], vary, values: 14 });
  expect((await sweep("Sales ($)", "capacity")).message).toMatch(/holds money/);
  expect((await sweep("Annual demand", "Lead time (days)")).message).toMatch(/units of time disagree/);
});
