import { isTable } from "../../src/models/description";
import { costPolicy } from "../../src/models/result";
import { expectNear, modelNamed, solve } from "../support/functions";
import { forAll, PROBLEMS, scaled, SKIPPED, storageProblem } from "../support/problems";

const NAMES = Object.keys(PROBLEMS);
const objectiveOf = (name, result) => result[modelNamed(name).objective];
const expectAtMost = (cost, limit) => expect(cost).toBeLessThanOrEqual(limit * (1 + 1e-9));

test.each(["VMI_RQ", "VMI_RT", "JELS_STOCHLT", "VMI_DECAY"])("%s never costs more than its counterpart", (name) => {
  forAll([PROBLEMS[name]], 300, (inputs) => {
    const alone = solve(modelNamed(name).counterpart.name, inputs);
    const joint = solve(name, inputs, ["independentCost", "saving", "buyerShare", "vendorShare"]);
    if (alone.code) expect(joint.code).toBe("#N/A");
    if (joint.code) return SKIPPED;
    expectAtMost(joint.totalCost, alone.totalCost);
    expect(joint.independentCost).toBe(alone.totalCost);
    expect(joint.saving).toBe(alone.totalCost - joint.totalCost);
    expectNear(joint.buyerShare + joint.vendorShare, joint.totalCost, 1e-12);
  });
});

test.each(["VMI", "RMI"])(
  "%s under (R,T) never costs less than under (r,Q), unless a reorder point of 0 binds",
  (prefix) => {
    forAll([storageProblem], 300, (drawn) => {
      const [continuous, periodic] = ["RQ", "RT"].map((review) =>
        solve(`${prefix}_${review}`, { ...drawn, packSize: 0 }),
      );
      if (continuous.code || periodic.code) return SKIPPED;
      // The same order and safety stock are open to (r,Q) only if its reorder point stays at 0 or more.
      if (drawn.backorderFraction < 1 && periodic.orderUpToLevel < periodic.orderQuantity) return SKIPPED;
      expectAtMost(objectiveOf(`${prefix}_RQ`, continuous), objectiveOf(`${prefix}_RT`, periodic));
    });
  },
);

test.each(["VMI_RQ", "RMI_RQ", "VMI_RT", "RMI_RT"])("more capacity never costs %s more", (name) => {
  forAll([storageProblem.filter(({ capacity }) => capacity > 0), scaled(1.001, 5)], 300, (inputs, growth) => {
    const [tight, roomy] = [solve(name, inputs), solve(name, { ...inputs, capacity: inputs.capacity * growth })];
    if (tight.code) return SKIPPED;
    if (roomy.code) expect(roomy.message).toMatch(/Not worth stocking/);
    else expectAtMost(objectiveOf(name, roomy), objectiveOf(name, tight));
  });
});

// The powers of time, money and quantity in each unit.
const DIMENSIONS = {
  quantity: [0, 0, 1],
  rate: [-1, 0, 1],
  duration: [1, 0, 0],
  frequency: [-1, 0, 0],
  costPerOrder: [0, 1, 0],
  costPerSetup: [0, 1, 0],
  costPerShipment: [0, 1, 0],
  costPerDay: [0, 1, 0],
  costPerUnit: [0, 1, -1],
  costPerUnitPeriod: [-1, 1, -1],
  costPerPeriod: [-1, 1, 0],
};

function factorOf({ name, unit }, scales) {
  // Variances add over time, so a deviation goes with its square root.
  const powers = name.startsWith("demandSd") ? [-0.5, 0, 1] : name === "daysPerPeriod" ? [-1, 0, 0] : DIMENSIONS[unit];
  return scales.reduce((product, scale, index) => product * scale ** (powers?.[index] ?? 0), 1);
}

test.each(NAMES)("other units of time, money and quantity only rescale %s", (name) => {
  const model = modelNamed(name);
  forAll([PROBLEMS[name], scaled(0.01, 400), scaled(0.001, 1000), scaled(0.001, 1000)], 100, (inputs, ...scales) => {
    const converted = model.inputs.map((input) => [
      input.name,
      isTable(input)
        ? inputs[input.name].map((row) => row.map((value, index) => value * factorOf(input.columns[index], scales)))
        : inputs[input.name] * factorOf(input, scales),
    ]);
    const [before, after] = [solve(name, inputs), solve(name, Object.fromEntries(converted))];
    expect(after.code).toBe(before.code);
    if (before.code) return SKIPPED;
    const floors = {
      quantity: before.orderQuantity ?? before.stockLevel1 + before.stockLevel2,
      costPerPeriod: before.totalCost,
      fraction: 1,
      deviations: 1,
    };
    for (const output of model.outputs.filter(({ unit }) => unit !== "yesOrNo")) {
      const scale = Math.max(Math.abs(before[output.name]), floors[output.unit] ?? 0);
      expectNear(after[output.name] / factorOf(output, scales), before[output.name], 1e-6, scale);
    }
  });
});

test.each(NAMES)("the parts of %s sum to its total, and costing its own policy gives that total", (name) => {
  const model = modelNamed(name);
  const parts = [
    "orderingCost",
    "holdingCost",
    "shortageCost",
    "crashingCost",
    "decayCost",
    "transportationCost",
    "transshipmentCost",
  ];
  forAll([PROBLEMS[name]], 100, (inputs) => {
    const result = solve(name, inputs);
    if (result.code) return SKIPPED;
    expectNear(
      parts.reduce((sum, part) => sum + (result[part] ?? 0), 0),
      result.totalCost,
      1e-12,
    );
    expectNear(result.buyerCost + result.vendorCost, result.totalCost, 1e-12);
    // A given policy is costed by other rules where it meets no demand.
    if (result.fillRate === 0) return SKIPPED;
    for (const choice of [0, -1]) {
      const given = [...model.decisions, model.optionalDecisions ?? []].map((group) => group.at(choice));
      const policy = Object.fromEntries(given.map((key) => [key, result[key]]));
      expectNear(costPolicy(model, inputs, policy).solution.totalCost, result.totalCost, 1e-8);
    }
  });
});
