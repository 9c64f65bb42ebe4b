import { readFileSync } from "node:fs";
import { usePlayground } from "../support/playground";

const playground = usePlayground();
const PAGE = readFileSync("docs/example.md", "utf8").replaceAll("\r", "");
const QUOTES = PAGE.match(/(?<=^> ).*/gm);
const TABLES = PAGE.match(/(^\|.*\n)+/gm).map((table) => {
  const [header, , ...rows] = table.split("\n").flatMap((line) => (line ? [line.slice(2, -2).split(" | ")] : []));
  return rows.map((row) =>
    Object.fromEntries(row.map((cell, column) => [header[column], column ? Number(cell) : cell])),
  );
});

test("the worked example gives the figures that its page prints", async () => {
  const planner = await playground.openFresh();
  const says = (sentence) => planner.pane.getByText(sentence).filter({ visible: true }).waitFor();
  async function take(name, button) {
    await planner.openFile({ name: `${name}.csv`, buffer: readFileSync(`docs/example/${name}.csv`) });
    await planner.select(`${name}!A1`);
    await planner.press(button);
  }
  await take("sales", "Plan stock from sales");
  await says(QUOTES[0]);
  await take("stock", "Add selected table");
  await planner.pane.getByText(/^More$/).click();
  await planner.fill({ "Lead time": 14, Today: "2026-08-31" });
  await planner.press("Plan");
  await planner.press("Write the plan");
  expect(await planner.table("Orders")).toMatchObject(TABLES[0]);
  await planner.pane.getByText(/^Orders by supplier/).click();
  await planner.press("Write purchase orders");
  await planner.press("Mark as ordered", "Mark them");

  await take("sales-next-week", "Use selected sales");
  await take("stock-next-week", "Add selected table");
  await planner.fill({ Today: "2026-09-07" });
  await planner.press("Update");
  expect(await planner.table("Orders")).toMatchObject(TABLES[1]);
  await planner.tab("Analyse");
  await planner.press("Run");
  for (const sentence of QUOTES.slice(1)) await says(sentence);
});
