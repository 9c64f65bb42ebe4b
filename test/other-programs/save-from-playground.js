// Saves workbooks from the built playground into a folder, with what it showed. check-files.py then looks.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, startDemo } from "../support/browser";
import { Planner } from "../support/playground";

const folder = process.argv[2];
let demo;
let browser;
const shown = {};

async function save(name, work) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const planner = new Planner(page);
  await page.goto(demo.url);
  await page.waitForFunction("window.playground");
  await planner.calculated();
  await work(planner);
  await planner.calculated();
  writeFileSync(join(folder, `saved-${name}.xlsx`), (await planner.save()).buffer);
  shown[`saved-${name}`] = await planner.snapshot();
  await page.close();
}

async function withExample(planner, tab) {
  await planner.select("VMI_RQ!A1");
  await planner.keepOnly("VMI_RQ");
  await planner.tab("Model");
  await planner.button("Use the paper's example").click();
  await planner.tab(tab);
}

async function main() {
  [demo, browser] = [await startDemo(), await launchBrowser()];
  await save("sweep", async (planner) => {
    await withExample(planner, "Analyse");
    await planner.press("Run");
    await planner.press("Write to sheet");
  });
  await save("proposal", async (planner) => {
    await withExample(planner, "Model");
    await planner.press("Write a proposal");
  });
  await save("plan", async (planner) => {
    await planner.tab("Plan");
    await planner.press("Try a sample");
    await planner.press("Write the plan");
    const { columns } = await planner.placeOfTable("Orders");
    await planner.put(await planner.addressIn("Orders", 0, columns), [["PO number"], ["PO 1"]]);
    await planner.put(await planner.addressIn("Orders", 2, "Note"), [["My remark"]]);
    await planner.press("Update", "Replace");
  });
  await save("frozen", async (planner) => {
    await planner.tab("Share");
    await planner.press("Prepare for sharing");
    await planner.press("Freeze");
  });
  writeFileSync(join(folder, "shown.json"), JSON.stringify(shown));
}

main().finally(() => Promise.all([browser?.close(), demo?.stop()]));
