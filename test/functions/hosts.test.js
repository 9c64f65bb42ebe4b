import { setCellReader } from "../../src/functions/blank-cells";
import { CALLS } from "../../src/functions/call-listener";
import { DEFINITIONS } from "../../src/functions/definitions";
import { series } from "../support/demand";
import { call, exampleOf } from "../support/functions";

afterEach(() => {
  setCellReader(undefined);
  delete globalThis.Office;
});

const zeroed = (range) =>
  Array.isArray(range) ? range.map((row) => row.map((cell) => (cell === "" ? 0 : cell))) : range;

/** Calls a function as an Excel does that passes blanks as 0. `onSheet` is what reading the cells back gives. */
function callWithZeros(name, named, onSheet = named) {
  setCellReader({ values: async (address) => onSheet[address], isEmpty: async () => false });
  const parameterAddresses = DEFINITIONS.find((definition) => definition.name === name).parameters.map(
    ({ name }) => name,
  );
  const passed = Object.fromEntries(Object.entries(named).map(([key, range]) => [key, zeroed(range)]));
  return call(name, passed, { functionName: name, parameterAddresses });
}

const DEFAULTS = [["Costs", ""], ...Object.entries(exampleOf("VMI_RQ"))];
const HISTORY = [
  ["Item", ...series(9, (week) => `Week ${week + 1}`)],
  ["A", 5, "", 7, 0, 6, "", 5, 9, 4],
];

test.each([
  [
    "SOLVE_TABLE",
    {
      model: "VMI_RQ",
      table: [
        ["demand", "demandSd"],
        [1000, ""],
        [1000, 0],
      ],
      defaults: DEFAULTS,
    },
  ],
  ["SWEEP", { model: "VMI_RQ", inputs: DEFAULTS, vary: "demand", values: [[1000], [""], [2000]] }],
  ["DEMAND_STATS", { history: HISTORY }],
  ["DEMAND_FORECAST", { history: HISTORY }],
  [
    "VMI_PLAN",
    {
      history: HISTORY,
      settings: [
        ["Settings", ""],
        ["leadTimeDays", 7],
        ["targetFillRate", 0.9],
      ],
    },
  ],
  ["SIMULATE", { model: "VMI_RQ", inputs: DEFAULTS, history: [[250000, "", 240000, 260000]] }],
])("%s gives the same whether blanks arrive as 0 or as blanks", async (name, named) => {
  const expected = await call(name, named);
  expect(expected.length).toBeGreaterThan(1);
  expect(await callWithZeros(name, named)).toEqual(expected);
});

test("cells that no longer hold what was passed are not trusted, and the note says so", async () => {
  const [, row] = await callWithZeros(
    "DEMAND_STATS",
    { history: HISTORY },
    { history: HISTORY.with(1, HISTORY[1].with(1, 99)) },
  );
  expect([row[0], row.at(-1)]).toEqual([4, expect.stringMatching(/Excel may pass them as 0/)]);
});

const SETTINGS = Object.entries({ leadTimeDays: 7, targetFillRate: 0.9 });

test.each([
  ["SIMULATE", "warning", { model: "VMI_RQ", inputs: DEFAULTS.slice(1), history: [[250000, "", 240000, 260000]] }],
  ["PLAN_CURVE", "note", { history: HISTORY, settings: SETTINGS }],
  [
    "PLAN_BACKTEST",
    "note",
    {
      history: [
        ["Item", ...series(30, (week) => `Week ${week + 1}`)],
        ["A", ...series(30, (week) => (week === 9 ? "" : 5))],
      ],
      settings: SETTINGS,
    },
  ],
])("%s says in a last row, %s, that its blanks could not be checked", async (name, label, named) => {
  const result = await callWithZeros(name, named, {});
  expect(result.filter(([first]) => first === label)).toEqual([result.at(-1)]);
  expect(result.at(-1)).toHaveLength(result[0].length);
  expect(result.at(-1).join()).toMatch(/Excel may pass them as 0/);
});

test("DEMAND_HISTORY invents no item 0 from blanks that could not be checked", async () => {
  const lines = { dates: [[46000], [46007], [46014]], quantities: [[1], [0], [3]] };
  const whole = { ...lines, items: [["A"], ["A"], ["A"]] };
  expect(await callWithZeros("DEMAND_HISTORY", whole, {})).toEqual(await call("DEMAND_HISTORY", whole));
  const { message } = await callWithZeros("DEMAND_HISTORY", { ...lines, items: [["A"], [""], ["A"]] }, {});
  expect(message).toMatch(/An item or a location is 0/);
});

const ZEROED = zeroed(HISTORY);
const invoked = (parameterAddresses, more) => ({ functionName: "DEMAND_STATS", parameterAddresses, ...more });
const noteOf = async (history, addresses) => (await call("DEMAND_STATS", { history }, invoked(addresses)))[1].at(-1);

test.each([
  ["null", null, false, false],
  ["empty text", "", true, false],
  ["0, beside a formula's empty text", "", false, true],
])(
  "a computed range with a 0 is doubted until blanks are seen to be kept: here as %s",
  async (_, blank, isEmpty, doubts) => {
    setCellReader({ values: async () => undefined, isEmpty: async () => isEmpty });
    expect(await noteOf(ZEROED, [""])).toMatch(/computed range cannot be checked/);
    await noteOf([[1, blank, 3]], ["Data!A1:C1"]);
    expect(/computed range/.test(await noteOf(ZEROED, [""]))).toBe(doubts);
  },
);

test("a 0 typed into the settings is not doubted", async () => {
  const named = { history: HISTORY.with(1, ["A", ...series(9, () => 5)]), settings: [...SETTINGS, ["onHand", 0]] };
  const expected = await call("VMI_PLAN", named);
  setCellReader({ values: async () => undefined, isEmpty: async () => false });
  expect(await call("VMI_PLAN", named, invoked(["Data!A1:J2", "", ""]))).toEqual(expected);
});

test("a preview reads no cells, and gives no number that a blank could make wrong", async () => {
  const reader = { values: jest.fn(), isEmpty: jest.fn() };
  const expected = await call("DEMAND_STATS", { history: [[1, "", 3]] });
  setCellReader(reader);
  const preview = (history) => call("DEMAND_STATS", { history }, invoked(["Data!A1"], { isInValuePreview: true }));
  expect(await preview(ZEROED)).toMatchObject({ code: "#N/A", message: expect.stringMatching(/no preview/) });
  expect(await preview([[1, "", 3]])).toEqual(expected);
  expect([reader.values.mock.calls, reader.isEmpty.mock.calls]).toEqual([[], []]);
});

test("calls share a read that has not begun, and it stops when the last of them is cancelled", async () => {
  const reads = [];
  setCellReader({ values: (...[, , , signal]) => new Promise((resolve) => reads.push({ signal, resolve })) });
  const start = () => {
    const invocation = invoked(["Data!A1:J2"]);
    return { invocation, result: call("DEMAND_STATS", { history: ZEROED }, invocation) };
  };
  const begun = () => new Promise((resolve) => setTimeout(resolve, 20));
  const [first, ...rest] = series(100, start);
  await begun();
  const late = start();
  expect(reads).toHaveLength(1);

  for (const { invocation } of rest) invocation.onCanceled();
  await Promise.all(rest.map(({ result }) => result));
  expect([reads[0].signal.aborted, CALLS.running]).toEqual([false, 2]);
  first.invocation.onCanceled();
  expect(reads[0].signal.aborted).toBe(true);

  reads[0].resolve(undefined);
  await begun();
  reads[1].resolve(HISTORY);
  expect((await late.result)[1][0]).toBe(36 / 7);
});

test("on the web, a result of over 5 MB is refused with a way out, and a call counts as running until then", async () => {
  const named = { model: "VMI_RQ", table: [["demand"], ...series(70000, (row) => [1000 + row])], defaults: DEFAULTS };
  globalThis.Office = { context: { platform: "OfficeOnline" } };
  const running = call("SOLVE_TABLE", named);
  expect(CALLS.running).toBe(1);
  expect((await running).message).toMatch(/70,001 rows.*Excel on the web.*pane/);
  expect(CALLS.running).toBe(0);
});
