import fc from "fast-check";
import { dateOf, dateText, serialOf } from "../../src/demand/calendar";
import { readCsv } from "../../src/files/csv";
import { transposed } from "../../src/sheet/cells";
import { call, errorCell } from "../support/functions";
import { forAll, ITEM, scaled } from "../support/problems";

const NAMES = Object.keys(ITEM);
const picks = fc.infiniteStream(fc.noBias(fc.nat(9999)));
/** Returns a function that picks one of its arguments, by a drawn stream. */
const chooser =
  (stream) =>
  (...options) =>
    options[stream.next().value % options.length];

const SPELLINGS = {
  demand: ["Annual demand", "Usage (units/yr)", "Qty sold", "DEMAND"],
  demandSd: ["Std dev", "demand_sd", "Demand (std dev)"],
  shippingTime: ["Lead times", "Lead time [years]", "LT"],
  buyerOrderCost: ["Ordering cost, $", "Order costs"],
  buyerHoldingCost: ["Holding cost per unit per year", "Carrying cost (€)"],
};
const STYLES = [
  (value) => value,
  (value) => value.toFixed(2),
  (value) => ` ${value.toLocaleString("en-US", { minimumFractionDigits: 2 })} `,
  (value) => value.toLocaleString("de-DE", { minimumFractionDigits: 2 }),
  (value) => value.toLocaleString("fr-FR", { minimumFractionDigits: 2 }),
];

function shuffled(items, pick) {
  return items
    .map((item) => [pick(...items.keys()), item])
    .sort(([first], [second]) => first - second)
    .map(([, item]) => item);
}

test("a table of items in disguise reads the same, with no note of its own", () => {
  const item = fc.array(scaled(0.7, 1.4), { minLength: NAMES.length, maxLength: NAMES.length });
  return forAll([fc.array(item, { minLength: 2, maxLength: 5 }), picks], 150, async (factors, stream) => {
    const pick = chooser(stream);
    const rows = factors.map((row) => row.map((factor, index) => Number((factor * ITEM[NAMES[index]]).toFixed(2))));
    const clean = await call("SOLVE_TABLE", { model: "VMI_RQ", table: [NAMES, ...rows] });
    const columns = NAMES.map((name, index) => {
      const style = pick(...STYLES);
      return [pick(name, ...(SPELLINGS[name] ?? [name.toUpperCase()])), ...rows.map((row) => style(row[index]))];
    });
    const extra = [pick("Code", "Description"), ...rows.map((_, index) => pick("Total Care", "00", "Größe ") + index)];
    const table = transposed(shuffled([...columns, extra], pick));
    const titles = pick([], [["Plan 2026"], []]).map((row) => table[0].map((_, column) => row[column] ?? ""));
    expect(clean[1][0]).toBeGreaterThan(0);
    expect(await call("SOLVE_TABLE", { model: "VMI_RQ", table: [...titles, ...table] })).toEqual(clean);
  });
});

const sales = fc.array(fc.array(fc.noBias(fc.nat(3000)), { minLength: 14, maxLength: 14 }), {
  minLength: 2,
  maxLength: 4,
});
const DATE_STYLES = [
  (day) => day,
  dateText,
  (day) => dateText(day).slice(0, 7),
  (day) => Number(dateText(day).slice(0, 7).replace("-", "")),
  (day) => dateOf(day).toUTCString().slice(8, 16),
];
const months = Array.from({ length: 14 }, (_, month) => serialOf(2025, month + 1, 1));

test("a history in disguise has the same statistics", () =>
  forAll([sales, picks], 100, async (rows, stream) => {
    const pick = chooser(stream);
    const clean = await call("DEMAND_STATS", { history: rows, bucketsPerPeriod: 12 });
    const style = pick(...STYLES);
    const total = pick([], ["Grand Total"]);
    const body = rows.map((row, index) => [
      pick(`A${index}`, 500 + index),
      2.5,
      ...row.map((units) => (units ? style(units) : pick(0, "-"))),
      ...total.map(() => row.reduce((sum, units) => sum + units)),
    ]);
    const history = [["SKU", "Price", ...months.map(pick(...DATE_STYLES)), ...total], ...body];
    expect(clean[1][2]).toBe(14);
    expect(await call("DEMAND_STATS", { history, bucketsPerPeriod: 12 })).toEqual(clean);
  }));

test("order lines in disguise give back the history that they were made from", () =>
  forAll([sales, picks], 100, async (rows, stream) => {
    const pick = chooser(stream);
    const [style, dateStyle] = [pick(...STYLES), pick(...DATE_STYLES)];
    const lines = rows.flatMap((row, index) => [
      ...shuffled(
        row.flatMap((units, month) =>
          pick([units], [units + 5, -5]).map((part) => [
            `A${index}${pick("", " ", "\u200b")}`,
            dateStyle(months[month]),
            style(part),
          ]),
        ),
        pick,
      ),
      ...pick([], [["", "", ""]], [["Subtotal", "", 1]]),
    ]);
    const [items, dates, quantities] = transposed([["Item", "Date", "Qty"], ...lines]).map((cells) =>
      cells.map((cell) => [cell]),
    );
    expect(await call("DEMAND_HISTORY", { items, dates, quantities })).toEqual([
      ["item", ...months],
      ...rows.map((row, index) => [`A${index}`, ...row]),
    ]);
  }));

const WORDS = [
  ...NAMES,
  "item",
  "Total",
  "x total",
  "Jan",
  "2026-01",
  "W1",
  "Q1",
  "13/01/2026",
  "1,234",
  "5%",
  "-",
  "n/a",
  "",
  "Sales ($)",
  "constructor",
  "__proto__",
];
const cell = fc.oneof(
  fc.constantFrom(...WORDS, null, true, 46023, 46030, 202401, errorCell("#N/A")),
  fc.nat(20),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.string({ unit: "binary" }),
);
const grid = fc
  .integer({ min: 1, max: 7 })
  .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 7 }));
/** What JavaScript says when our own code has failed. */
const CRASH =
  /is not a function|Cannot read|Cannot destructure|not iterable|Invalid (time|array)|undefined|NaN|Infinity/;

test("any grid gives a result or a refusal with a reason", () =>
  forAll([grid], 400, async (cells) => {
    const [inputs, column] = [Object.entries(ITEM), (index) => cells.map((row) => [row[index % row.length]])];
    const results = await Promise.all([
      call("SOLVE_TABLE", { model: "VMI_RQ", table: cells, defaults: inputs }),
      call("COST_TABLE", { model: "VMI_DECAY", table: cells, defaults: cells }),
      call("DEMAND_STATS", { history: cells }),
      call("DEMAND_HISTORY", { items: column(0), dates: column(1), quantities: column(2), bucketDays: cells[0][3] }),
      call("SWEEP", { model: "VMI_RQ", inputs: cells, vary: "demand", values: cells }),
      call("SIMULATE", { model: "VMI_RQ", inputs, history: cells, periods: 1 }),
    ]);
    for (const result of results) {
      if (result.code) expect(result.message).not.toMatch(CRASH);
      else
        expect(
          result.flat().filter((value) => !(Number.isFinite(value) || typeof value === "string") || CRASH.test(value)),
        ).toEqual([]);
    }
  }));

test("any bytes give a table or a refusal with a reason, and long text does not stall the reader", () => {
  const text = fc
    .array(fc.constantFrom(...WORDS, ...',;\t"\n\r.1'), { maxLength: 60 })
    .map((parts) => Buffer.from(parts.join("")));
  forAll([fc.oneof(fc.uint8Array({ maxLength: 200 }), text)], 300, (bytes) => {
    let rows;
    try {
      ({ rows } = readCsv(bytes));
    } catch (error) {
      return expect(error.message).toMatch(/quotation mark|empty|workbook/);
    }
    expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
  });
  const long = ["1", " ", "1,", "(", "w", "total "].map((part) => `${part.repeat(16000)}!`);
  return expect(call("DEMAND_STATS", { history: [long, long] })).resolves.toHaveLength(3);
});
