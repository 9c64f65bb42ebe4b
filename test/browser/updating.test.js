import { readBook } from "../../src/files/xlsx/read-book";
import { writeXlsx } from "../../src/files/xlsx/write";
import { Random } from "../../src/numerics/random";
import { sampleScenario } from "../../src/studies/scenario";
import { proposalLayout, NO_PARTIES } from "../../src/reports/models/proposal";
import { orderLayout } from "../../src/reports/plan/order-sheet";
import { summaryLayout } from "../../src/reports/plan/summary-sheet";
import { runNow } from "../../src/common/task";
import { readPlan } from "../../src/reading/plan-reader";
import { backtestView, inPlainWords, planView } from "../../src/studies/plan/plan-view";
import { series, total } from "../support/demand";
import { modelNamed } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasProfiles: true });
const ITEMS = ["007", "=B", "C-3", "D", "E"];
const SALES = [
  ["Item", "On hand", "Price", ...series(20, (week) => `W${week + 1}`)],
  ...ITEMS.map((item, row) => [item, 4 * row, 1.5 + row, ...series(20, (week) => 10 + ((week * (row + 3)) % 5))]),
];

async function withPlan() {
  const planner = await playground.openFresh();
  await planner.addSheet("Sales");
  await planner.keepOnly("Sales");
  await planner.put("A1", SALES);
  await planner.press("Plan stock from sales");
  await planner.fill({ "Lead time": 14 });
  await planner.press("Plan");
  await planner.press("Write the plan");
  await planner.calculated();
  return planner;
}

const setStock = (planner, units) =>
  planner.put(
    "Sales!B2",
    units.map((count) => [count]),
  );
const keptOf = async (planner) =>
  (await planner.sheetNames()).includes("Kept cells") ? (await planner.values("Kept cells!")).slice(4) : [];

test("a planner's own column and quantities follow their items, and nothing on the sheets is stale", async () => {
  const planner = await withPlan();
  const { columns } = await planner.placeOfTable("Orders");
  const [beside, order] = [
    await planner.addressIn("Orders", 0, columns),
    await planner.addressIn("Orders", 2, "Order"),
  ];
  await planner.put(beside, [
    ["PO number", "Promised"],
    ["00041", 46400],
    ["=PO", 46401],
    ["PO 3", ""],
  ]);
  const promised = await planner.addressIn("Orders", 1, columns + 1);
  await planner.withRange(promised, ({ spreadsheet, sheet, area }) =>
    spreadsheet.style(sheet, area, { format: "yyyy-mm-dd" }),
  );
  await planner.put(order, [[100]]);
  const typed = await planner.table("Orders");
  const sum = total(typed.map((row) => row.Order * row["Unit cost"]));
  expect([typed[1].Value, await planner.value("Order list!A5")]).toEqual([250, sum]);

  await planner.pane.getByLabel("Try another target").selectOption("80");
  const trial = planner.pane.getByText("The sheets hold the earlier one, for a target fill rate of 95%");
  await trial.waitFor();
  await planner.fill({ "Target fill rate": 95 });
  await setStock(planner, [20, 4, 500, 12, 0]);
  expect(await planner.press("Update")).toBe(
    `Updated the plan's sheets. The sheet "Kept cells" has 1 cell of yours that had no place any more.`,
  );
  await planner.calculated();
  expect(await trial.count()).toBe(0);
  expect(await planner.page.frames()[1].evaluate(() => document.activeElement.textContent)).toBe("Update");
  const rows = await planner.table("Orders");
  expect(rows.map((row) => [row.Item, row["PO number"]])).toEqual([
    ["E", ""],
    ["=B", "=PO"],
    ["D", ""],
    ["007", "00041"],
  ]);
  expect(rows[1]).toMatchObject({ Order: 100, Value: 250 });
  expect(
    await planner.withRange(await planner.addressIn("Orders", 4, "Promised"), ({ range }) => range.getDisplayValue()),
  ).toBe("2027-01-13");
  expect(await planner.value("Plan summary!D5")).toBeCloseTo(await planner.value("Order list!A5"), 8);

  await setStock(planner, [500, 500, 500, 500, 500]);
  await planner.press("Update");
  expect(await planner.table("Orders")).toMatchObject([{ Item: "", "PO number": "" }]);
  expect((await keptOf(planner)).map((row) => row.slice(2, 5).join())).toEqual([
    "C-3,PO number,PO 3",
    "=B,Order,100",
    "=B,PO number,=PO",
    "=B,Promised,46401",
    "007,PO number,00041",
    "007,Promised,46400",
  ]);
  expect(await planner.withRange("Kept cells!E10", ({ range }) => range.getDisplayValue())).toBe("2027-01-13");
});

test("formulas on other sheets, in names and beside another table follow the order list, or are named", async () => {
  const planner = await withPlan();
  const { row, rows } = await planner.placeOfTable("Orders");
  const [first, last] = [row + 2, row + rows];
  const list = (address) => `'Order list'!${address}`;
  await planner.addSheet("Mine");
  await planner.page.evaluate(
    (range) => playground.spreadsheet.setName({ name: "Values", formulaOrRefString: range }),
    list(`$D$${first}:$D$${last}`),
  );
  const links = [
    `SUM(${list(`D${first}:D${last}`)})`,
    list(`D${last + 2}`),
    list("A5"),
    "SUM(Values)",
    list(`A${first}`),
  ];
  await planner.put("Mine!A1", [[...links.map((link) => ({ formula: `=${link}` })), `=${links[0]}`]]);
  const lookUp = (down) => ({
    formula: `=SUMIF(${list(`$A$${first}:$A$${last}`)},A${down},${list(`$B$${first}:$B$${last}`)})`,
  });
  const { columns } = await planner.placeOfTable("MinAndMax");
  await planner.put(await planner.addressIn("MinAndMax", 0, columns), [
    ["Ordered"],
    ...ITEMS.map((_, index) => [lookUp(index + 2)]),
  ]);
  await planner.put(await planner.addressIn("Orders", 2, "Order"), [[0.5]]);

  for (const stock of [
    [500, 4, 500, 500, 500],
    [9, 4, 8, 0, 3],
  ]) {
    await setStock(planner, stock);
    expect(await planner.press("Update")).toMatch(/references in \d formulas of yours have followed.* Check Mine!E1: /);
    await planner.calculated();
    const orders = await planner.table("Orders");
    const sum = total(orders.map(({ Value }) => Value));
    expect(await planner.values("Mine!A1:F1")).toEqual([[sum, sum, sum, sum, orders[0].Item, `=${links[0]}`]]);
    expect(total((await planner.table("MinAndMax")).slice(2).map(({ Ordered }) => Ordered))).toBe(
      total(orders.filter(({ Item }) => ITEMS.indexOf(Item) > 1).map(({ Order }) => Order)),
    );
  }
});

test("a comment is asked about and listed, and a drop-down list stays on its column as the list grows", async () => {
  const planner = await withPlan();
  await setStock(planner, [0, 4, 500, 500, 500]);
  await planner.press("Update");
  const { row, columns } = await planner.placeOfTable("Orders");
  await planner.put(await planner.addressIn("Orders", 0, columns), [["Status"]]);
  const body = { row: row + 1, column: columns, rows: 2, columns: 1 };
  const list = { kind: "validation", formula: "Sent,Held", errorAlert: { showAlert: false } };
  await planner.withRange(
    "Order list!A1",
    ({ sheet }, { body, list }) => {
      const on = (area) => ({ sheetId: sheet.getSheetId(), area: { ...body, ...area } });
      playground.state.rules.push({ ...on(), ...list });
      playground.state.comments.push(
        { ...on({ column: 1, rows: 1 }), id: "near", content: "=Too many?", replies: ["No"] },
        { ...on({ column: 40, rows: 1 }), id: "far", content: "Mine", replies: [] },
      );
    },
    { body, list },
  );
  const [{ Item }] = await planner.table("Orders");
  const attached = () =>
    planner.page.evaluate(() => [playground.state.comments.map(({ id }) => id), playground.state.rules]);
  await setStock(planner, [0, 4, 8, 0, 500]);
  await planner.press("Update", "Keep as is");
  expect(planner.question).toContain(`'Order list'!B${row + 2} will lose its comment.`);
  expect(await attached()).toMatchObject([["near", "far"], [{ area: body }]]);
  // What is typed while the question is open is not lost.
  await planner.button("Update").click();
  await planner.pane.getByRole("alertdialog").waitFor();
  await planner.put(await planner.addressIn("Orders", 1, columns), [["Held"]]);
  await planner.outcome("Replace");
  expect((await planner.table("Orders")).filter(({ Status }) => Status)).toMatchObject([{ Item, Status: "Held" }]);
  expect(await attached()).toMatchObject([["far"], [{ ...list, area: { ...body, rows: 4 } }]]);
  expect((await keptOf(planner)).map((cells) => cells.slice(2))).toEqual([
    [Item, "Order", "=Too many?\nNo", "", "It was a comment"],
  ]);
});

/** All that decides how a sheet looks and prints. */
function looksOf({ cells, columns, freeze, page, hasGridlines, tables, charts }) {
  const styles = cells.map((row) =>
    row.map(({ style: { numFmt, font, fill, alignment = {}, border } }) => {
      const { horizontal, vertical, wrapText, indent } = alignment;
      return [
        numFmt,
        font.name,
        font.size,
        !!font.bold,
        font.color?.rgb ?? "000000",
        fill?.fgColor?.rgb,
        horizontal,
        vertical,
        !!wrapText,
        indent,
        border?.bottom?.color?.rgb,
      ].join();
    }),
  );
  const widths = columns.map(({ points }) => Math.round(points));
  return {
    styles,
    widths,
    freeze,
    page,
    hasGridlines,
    tables,
    charts: charts.map(({ place, xMaximum }) => [place, xMaximum]),
  };
}

test("a sheet looks the same through Office.js as in a file, and again after Update", async () => {
  const planner = await withPlan();
  await planner.press("Update");
  await planner.tab("Model");
  await planner.press("Write a proposal");
  const { sheets } = (await readBook((await planner.save()).buffer)).book;
  const reading = runNow(
    readPlan({
      sales: { cells: SALES, formats: [] },
      settings: [
        ["leadTimeDays", "14 days"],
        ["targetFillRate", "95%"],
      ],
    }),
  );
  const report = {
    view: inPlainWords(runNow(planView(reading))),
    tested: runNow(backtestView(reading)),
    letterhead: { company: "", currency: "" },
  };
  const layouts = [
    summaryLayout(report),
    orderLayout(report),
    proposalLayout(sampleScenario(modelNamed("VMI_RQ")), NO_PARTIES),
  ];
  for (const sheet of (await readBook(await writeXlsx(layouts))).book.sheets)
    expect(looksOf(sheets.find(({ name }) => name === sheet.name))).toEqual(looksOf(sheet));
});

test.each(series(Number(process.env.RUNS ?? 1), (run) => 20 + run))(
  "a run of edits, sorts, updates, saves and openings loses no cell that the user typed: seed %i",
  async (seed) => {
    const planner = await withPlan();
    const random = new Random(seed);
    const pick = (items) => items[Math.floor(random.uniform() * items.length)];
    const typed = [];
    planner.page.on("dialog", (dialog) => dialog.accept());

    async function type(name, column) {
      const rows = await planner.table(name);
      const row = pick(rows);
      const address = await planner.addressIn(name, rows.indexOf(row) + 1, column);
      if (!row.Item || /^typed/.test(await planner.value(address))) return;
      typed.push({ text: `typed ${typed.length}`, item: row.Item });
      await planner.put(address, [[typed.at(-1).text]]);
    }
    const steps = {
      async beside(name) {
        const { headings } = await planner.placeOfTable(name);
        await type(name, pick([...headings.filter((heading) => /^Column/.test(heading)), headings.length]));
      },
      over: (name) => type(name, name === "LookFirst" ? "Description" : "Note"),
      async sort(name) {
        const { sheet, row, rows, columns } = await planner.placeOfTable(name);
        await planner.withRange(
          `${sheet}!A1`,
          ({ spreadsheet, sheet }, part) => {
            const [values, formulas] = [spreadsheet.values(sheet, part), spreadsheet.formulas(sheet, part)];
            const moved = (formula, row) => ({ formula: formula.replace(/([A-Z])\d+/g, `$1${part.row + row + 1}`) });
            const cells = values.map((_, row) =>
              values
                .at(-1 - row)
                .map((value, column) =>
                  formulas.at(-1 - row)[column] ? moved(formulas.at(-1 - row)[column], row) : value,
                ),
            );
            spreadsheet.write(sheet, part.row, 0, cells);
          },
          { row: row + 1, column: 0, rows: rows - 1, columns: columns + 1 },
        );
      },
      async update() {
        await setStock(
          planner,
          ITEMS.map(() => pick([0, 5, 15, 25, 500])),
        );
        await planner.button("Update").click();
        const dialog = planner.pane.getByRole("alertdialog");
        await dialog.or(planner.pane.locator("footer [role=alert], footer [role=status]")).waitFor();
        expect(await planner.outcome((await dialog.count()) ? "Replace" : undefined)).toMatch(/^Updated/);
      },
      async reopen() {
        expect((await planner.openFile(await planner.save())).losses).toEqual([]);
      },
    };
    for (let round = 0; round < 3; round++) {
      for (let edit = 0; edit < 6; edit++)
        await steps[pick(["beside", "beside", "beside", "over", "sort"])](
          pick(["Orders", "Orders", "MinAndMax", "LookFirst"]),
        );
      if (round === 1 || random.uniform() < 0.2) await steps.reopen();
      await steps.update();
    }

    const rows = [];
    for (const name of ["Orders", "MinAndMax", "LookFirst"])
      rows.push(...(await planner.table(name)).map((row) => [row.Item, ...Object.values(row)]));
    rows.push(...(await keptOf(planner)).map((row) => row.slice(2)));
    expect(typed.length).toBeGreaterThan(5);
    expect(
      typed.map(({ text }) => ({
        text,
        item: rows
          .filter((row) => row.includes(text))
          .map(([item]) => item)
          .join(),
      })),
    ).toEqual(typed);
  },
);
