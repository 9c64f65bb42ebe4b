// Opens the workbooks that released versions saved in the built playground, and updates, runs and restores them.
// Usage: tsx test/shared/check-released.js SHARED_FOLDER [FOLDER_TO_SAVE_THEM_IN]
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, startDemo } from "../support/browser";
import { Planner } from "../support/playground";

const [folder, out] = [join(process.argv[2], "released"), process.argv[3]];

const CHECKS = {
  async plan(planner) {
    const [levels, orders] = [await planner.table("MinAndMax"), await planner.placeOfTable("Orders")];
    const items = (await planner.table("Orders")).map(({ Item }) => Item);
    await planner.put(await planner.addressIn("Orders", 0, orders.columns), [
      ["PO number"],
      ...items.map((item) => [`PO ${item}`]),
    ]);
    assert.match(await planner.press("Update"), /^Updated the plan's sheets/);

    const updated = await planner.table("MinAndMax");
    assert.deepEqual(Object.keys(updated[0]).slice(0, 8), Object.keys(levels[0]));
    assert.deepEqual(
      updated.map(({ Item }) => Item),
      levels.map(({ Item }) => Item),
    );
    levels.forEach((row, index) => {
      if (row.Min !== row["Planned min"] || row.Max !== row["Planned max"])
        assert.deepEqual([updated[index].Min, updated[index].Max], [row.Min, row.Max]);
    });
    const { headings } = await planner.placeOfTable("Orders");
    assert.deepEqual(headings.slice(0, orders.columns + 1), [...orders.headings, "PO number"]);
    const rows = (await planner.table("Orders")).filter(({ Item }) => items.includes(Item));
    assert(
      rows.length > 5 && rows.every((row) => row["PO number"] === `PO ${row.Item}`),
      "A PO number has left its item.",
    );
    assert.equal((await planner.table("Comparison")).length, 3);
    assert.equal(await planner.press("Update"), "Updated the plan's sheets.");
  },
  async sweep(planner) {
    const [rows, place] = [await planner.table("Sweep"), await planner.placeOfTable("Sweep")];
    await planner.tab("Share");
    assert.match(await planner.press("Run again"), /^Wrote [^ ]+ \S+$/);
    assert.deepEqual([await planner.table("Sweep"), await planner.placeOfTable("Sweep")], [rows, place]);
  },
  async frozen(planner) {
    const frozen = await planner.value("VMI_RQ!F5");
    await planner.tab("Share");
    assert.equal(await planner.press("Restore"), "Restored 5 formulas.");
    await planner.calculated();
    assert.match((await planner.formulas("VMI_RQ!E5"))[0][0], /^=VMI_RQ\(/);
    assert(Math.abs((await planner.value("VMI_RQ!F5")) / frozen - 1) < 1e-9);
  },
};

async function check(name, browser, url) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const planner = new Planner(page);
  await page.goto(url);
  await page.waitForFunction("window.playground");
  await planner.calculated();
  const { status, losses } = await planner.openFile({ name, buffer: readFileSync(join(folder, name)) });
  assert.deepEqual([status.startsWith("Opened"), losses], [true, []]);
  await CHECKS[/-(\w+)\.xlsx$/.exec(name)[1]](planner);
  assert.deepEqual(planner.problems, []);
  if (out) writeFileSync(join(out, `updated-${name}`), (await planner.save()).buffer);
  await page.close();
  console.log(`${name} opens, and works as it did.`);
}

async function main() {
  const [demo, browser] = [await startDemo(), await launchBrowser()];
  try {
    for (const name of readdirSync(folder)) await check(name, browser, demo.url);
  } finally {
    demo.stop();
    await browser.close();
  }
}

void main();
