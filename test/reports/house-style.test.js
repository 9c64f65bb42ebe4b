import { readBook } from "../../src/files/xlsx/read-book";
import { bookOfLayouts, writeXlsx } from "../../src/files/xlsx/write";
import { currencyOf } from "../../src/reports/plan/letterhead";
import { VISIBLE_WIDTH } from "../../src/reports/style/fitting";
import { linesOf, widthFor } from "../../src/reports/style/measure";
import { areaOf, overlaps } from "../../src/sheet/layout";
import { total } from "../support/demand";
import { figuresOf, tableOf } from "../support/layouts";
import { everyLayout } from "../support/reports";

const { plan, proposal, ...others } = everyLayout();
const LAYOUTS = [...plan, ...proposal, ...Object.values(others).flat()];
const sheetOf = async (layout) => (await readBook(await writeXlsx([layout]))).book.sheets[0];
const lookOf = ({ style }) => ({ size: style.font.size, bold: style.font.bold, format: style.numFmt });

describe.each(LAYOUTS.map((layout) => [layout.name, layout]))("%s", (_, layout) => {
  test("in its file, headers align with their columns, and nothing is clipped", async () => {
    const { cells, columns, hasGridlines, page } = await sheetOf(layout);
    const [{ rows }] = bookOfLayouts([layout]).sheets;
    expect([hasGridlines, page.fitToPage, page.footer]).toEqual([false, true, expect.stringContaining("&P")]);
    const width = Math.min(VISIBLE_WIDTH, total(layout.widths));
    for (const block of layout.blocks)
      block.cells.forEach((line, down) =>
        line.forEach((content, across) => {
          const [row, column] = [block.row + down, block.column + across];
          if (content === "" || typeof content === "object") return;
          const cell = cells[row][column];
          const where = { row, column, content };
          if (block.isProse)
            return expect({ where, fits: widthFor(content, lookOf(cell)) <= width }).toEqual({ where, fits: true });
          const { wrapText, horizontal } = cell.style.alignment;
          const room = columns[column].points + 0.01;
          const fits =
            typeof content === "string" && wrapText
              ? 12 * linesOf(content, room, lookOf(cell)).length <= rows[row].points
              : widthFor(content, lookOf(cell)) <= room;
          const isHeading = block.style === "header" || (block.tableName && down === 0);
          const below = cells[row + 1]?.[column];
          const side =
            isHeading && below?.value !== undefined ? (below.style.alignment.horizontal ?? horizontal) : horizontal;
          const isNumber = typeof content === "number" && block.style !== "figure";
          expect({ where, fits, horizontal }).toEqual({ where, fits: true, horizontal: isNumber ? "right" : side });
        }),
      );
  });

  test("nothing stands on anything else, and no input goes by its code name", () => {
    const parts = [...layout.blocks.map(areaOf), ...layout.charts.map(({ place }) => place)];
    expect(parts.filter((part) => parts.some((other) => other !== part && overlaps(part, other)))).toEqual([]);
    const texts = layout.blocks.flatMap(({ cells }) => cells.flat()).filter((cell) => typeof cell === "string");
    expect(texts.filter((text) => text !== layout.name && /\b[a-z]+[A-Z]/.test(text))).toEqual([]);
  });
});

test("a list keeps its header and its item in view, and repeats the header in print", async () => {
  for (const [layout, columns] of [
    [plan[1], 2],
    [plan[2], 4],
    [plan[3], 4],
  ]) {
    const { freeze, page } = await sheetOf(layout);
    const header = layout.blocks.find(({ tableName }) => tableName).row + 1;
    expect([freeze, page.printTitlesRow, page.orientation]).toEqual([
      { rows: header, columns },
      `$${header}:$${header}`,
      "landscape",
    ]);
  }
});

test("the summary is one page, which sets the plan beside the others on fill rate, stock and orders", async () => {
  const [summary, orders] = plan;
  expect((await sheetOf(summary)).page).toMatchObject({ fitToWidth: 1, fitToHeight: 1, orientation: "portrait" });
  expect(summary.blocks[1].cells[0][0]).toMatch(/^An invented wholesaler · As of 24 December 2026 · Money in €/);
  const [own, current, textbook] = tableOf(summary, "Comparison");
  expect([own, current, textbook].map(({ Policy }) => Policy)).toEqual([
    "This plan",
    "Current levels",
    "Textbook formula",
  ]);
  expect(own["Orders a year"]).toBeGreaterThan(3 * current["Orders a year"]);
  expect(JSON.stringify(summary.blocks)).toMatch(/The plan orders [\d.]+ times as often/);
  expect(figuresOf(summary)["To order today"]).toBeCloseTo(figuresOf(orders)["Total value"], 6);
});

test("the min and max table starts with the released columns, and says what its levels mean", () => {
  const rows = tableOf(plan[3]);
  expect(Object.keys(rows[0]).join()).toBe(
    "Item,Location,Min,Max,Description,Planned min,Planned max,Overridden,Note,Rule,Class,Forecast per week,Safety stock,Current min,Current max",
  );
  const bolt = rows.find(({ Item }) => Item === "00123");
  expect(bolt).toMatchObject({ Rule: `Top up to ${bolt.Max} at each review`, Class: "A", "Current min": 1050 });
  expect(bolt["Safety stock"] + 3 * bolt["Forecast per week"]).toBeCloseTo(bolt.Min, -0.3);
});

test("each column of the proposal's figures has one format, and money has fixed decimals", async () => {
  const { cells } = await sheetOf(proposal[0]);
  for (const { row, cells: body } of proposal[0].blocks.filter(({ columnFormats, style }) => columnFormats && !style))
    body[0].forEach((_, column) =>
      expect(new Set(body.map((_, down) => cells[row + down][column].style.numFmt)).size).toBe(1),
    );
  const amounts = proposal[0].findings.join(" ").match(/£[\d,]+(\.\d+)?/g);
  expect(amounts).toEqual(["£2,500.55", "£1,268.36", "£672.21", "£3,172.77"]);
});

test.each([
  [["Price (EUR)", "Cost"], ["General", "General"], "€"],
  [["median_price_gbp", "Cost"], ["General", "General"], "£"],
  [["Price", "Cost"], ["[$CHF-807] #,##0.00", "0.00"], "CHF"],
  [["Price", "Cost"], ["#,##0.00 [$€-407]", "[$-409]0.00"], "€"],
  [["Price", "Cost"], ['"R$" 0.00', "General"], "R$"],
  [["Price per cup", "Cost"], ["General", "General"], ""],
  [["Price £", "Cost $"], ["General", "General"], ""],
])("the headings %j and the formats %j name the currency %j", (names, formats, currency) => {
  const columns = { items: { names, roles: { price: names[0], unitCost: names[1] } } };
  expect(currencyOf({ items: { formats } }, { columns })).toBe(currency);
});
