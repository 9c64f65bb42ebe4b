// Writes workbooks into a folder, with what another program must find in them. check-files.py then looks.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runNow } from "../../src/common/task";
import { writeXlsx } from "../../src/files/xlsx/write";
import { MODELS } from "../../src/models";
import { costPolicy } from "../../src/models/result";
import { toInputs } from "../../src/reading/tables/fields";
import { readPlan } from "../../src/reading/plan-reader";
import { checkLayout } from "../../src/reports/models/check-sheet";
import { proposalLayout } from "../../src/reports/models/proposal";
import { levelsLayout } from "../../src/reports/plan/levels-sheet";
import { orderLayout } from "../../src/reports/plan/order-sheet";
import { planView } from "../../src/studies/plan/plan-view";
import { sampleSheets } from "../../src/reports/plan/sample";
import { summaryLayout } from "../../src/reports/plan/summary-sheet";
import { sampleScenario, solveScenario } from "../../src/studies/scenario";

const folder = process.argv[2];
const expected = {};

async function save(name, layouts, change) {
  writeFileSync(join(folder, `${name}.xlsx`), await writeXlsx(layouts));
  expected[name] = { layouts, change };
}

const [sales, items] = sampleSheets().map(({ blocks }) => ({
  cells: blocks.slice(-2).flatMap(({ cells }) => cells),
  formats: [],
}));
const settings = { leadTimeDays: "2 weeks", targetFillRate: "95%" };
const view = runNow(planView(runNow(readPlan({ sales, items, settings: Object.entries(settings) }))));
await save("plan", [summaryLayout(view), orderLayout(view), levelsLayout(view, [])]);

for (const model of MODELS.filter(({ name, costFormulas }) => costFormulas && !name.startsWith("RMI"))) {
  const scenario = sampleScenario(model);
  const { solution } = solveScenario(scenario);
  const inputs = toInputs(model, scenario.values);
  const policy = Object.fromEntries(model.costFormulas(inputs).decisions.map((name) => [name, solution[name]]));
  const demand = 1.07 * inputs.demand;
  const { buyerCost, vendorCost, totalCost } = costPolicy(model, { ...inputs, demand }, policy).solution;
  const layouts = [...(model.counterpart ? [proposalLayout(scenario)] : []), checkLayout(scenario)];
  await save(model.name, layouts, { demand, costs: { Buyer: buyerCost, Vendor: vendorCost, Both: totalCost } });
}
writeFileSync(join(folder, "expected.json"), JSON.stringify(expected));
