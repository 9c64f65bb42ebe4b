// Writes workbooks into a folder, with what another program must find in them. check-files.py then looks.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeXlsx } from "../../src/files/xlsx/write";
import { MODELS } from "../../src/models";
import { costPolicy } from "../../src/models/result";
import { toInputs } from "../../src/reading/tables/fields";
import { checkLayout } from "../../src/reports/models/check-sheet";
import { proposalLayout } from "../../src/reports/models/proposal";
import { sampleScenario, solveScenario } from "../../src/studies/scenario";
import { everyLayout } from "../support/reports";

const folder = process.argv[2];
const expected = {};

async function save(name, layouts, change) {
  writeFileSync(join(folder, `${name}.xlsx`), await writeXlsx(layouts));
  expected[name] = { layouts, change };
}

async function main() {
  for (const [name, layouts] of Object.entries(everyLayout())) if (name !== "model") await save(name, layouts);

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
}

void main();
