import { MODELS } from "../../src/models";
import { costPolicy } from "../../src/models/result";
import { readOutput } from "../../src/reading/cells/choices";
import { toValues } from "../../src/reading/tables/fields";
import { checkLayout } from "../../src/reports/models/check-sheet";
import { sampleScenario, shownOutput, solveScenario } from "../../src/studies/scenario";
import { calculatorOf } from "../support/formulas";
import { modelNamed, solve } from "../support/functions";
import { forAll, PROBLEMS, scaled, SKIPPED } from "../support/problems";

const NAMES = MODELS.map(({ name }) => name).filter((name) => name !== "VMI_TRANSSHIP");

function expectCosts(sheet, column, { buyerCost, vendorCost, totalCost }) {
  for (const [label, cost] of Object.entries({ Buyer: buyerCost, Vendor: vendorCost, Both: totalCost }))
    expect(Math.abs(sheet.get(label, column) - cost)).toBeLessThanOrEqual(1e-9 * totalCost);
}

test.each(NAMES)("the check sheet of %s gives the solver's cost, and that of any other policy", (name) => {
  const model = modelNamed(name);
  forAll([PROBLEMS[name], scaled(0.2, 5), scaled(0.01, 4)], 60, (drawn, size, level) => {
    if (solve(name, drawn).code) return SKIPPED;
    const inputs = Object.fromEntries(model.inputs.map((input) => [input.name, drawn[input.name] ?? 0]));
    const scenario = { ...sampleScenario(model), values: toValues(model, inputs) };
    const best = solveScenario(scenario);
    const sheet = calculatorOf(checkLayout(scenario));
    // Only a given policy has its shortage capped at a cycle's demand, and the sheet must then say that it differs.
    if (best.solution.fillRate === 0) expect(JSON.stringify(checkLayout(scenario))).toContain("approximates");
    else expectCosts(sheet, 1, best.solution);

    const { orderQuantity, reorderPoint, leadTimeDays } = best.solution;
    const longest = inputs.leadTimeComponents?.reduce((sum, [days]) => sum + days, 0);
    const others = {
      shipments: Math.ceil(size),
      reorderPoint: level * reorderPoint + (level - 1) * orderQuantity,
      orderUpToLevel: (level - 0.1) * reorderPoint,
      leadTimeDays: leadTimeDays + ((longest - leadTimeDays) * level) / 4,
    };
    const policy = {};
    for (const decision of model.costFormulas(inputs).decisions) {
      const output = readOutput(model, decision);
      policy[decision] = others[decision] ?? size * best.get(output);
      sheet.set(output.label, policy[decision] * (shownOutput(scenario, output).scale ?? 1));
    }
    expectCosts(sheet, 1, costPolicy(model, inputs, policy).solution);
  });
});

test("the independent policy stands beside the joint one, and an impossible policy has no cost", () => {
  const scenario = sampleScenario(modelNamed("JELS_STOCHLT"));
  const sheet = calculatorOf(checkLayout(scenario));
  expectCosts(sheet, 2, solveScenario(scenario).counterpart().solution);
  sheet.set("Order quantity", -5);
  expect(sheet.get("Both")).toBe("Not possible");
});

test.each(NAMES)("one side's sheet of %s has that side's cost, and none of the other's", (name) => {
  const model = modelNamed(name);
  const scenario = sampleScenario(model);
  const { solution } = solveScenario(scenario);
  const costs = model.inputs.filter((input) => /Cost/.test(input.name));
  for (const [side, label] of Object.entries({ buyer: "Buyer", vendor: "Vendor" })) {
    const sheet = calculatorOf(checkLayout(scenario, side));
    expect(sheet.get(label) / solution[`${side}Cost`]).toBeCloseTo(1, 9);
    const present = costs.filter((input) => sheet.labels.includes(input.label));
    expect(present).toEqual(costs.filter((input) => input.name.startsWith("vendor") === (side === "vendor")));
  }
});

test("a method that approximates the cost is named as such, and a model with no closed form is refused", () => {
  const scenario = sampleScenario(modelNamed("VMI_DECAY"));
  expect(JSON.stringify(checkLayout(scenario))).not.toContain("approximates");
  expect(JSON.stringify(checkLayout({ ...scenario, method: "published" }))).toContain("approximates");
  expect(() => checkLayout(sampleScenario(modelNamed("VMI_TRANSSHIP")))).toThrow(/cannot be written/);
});
