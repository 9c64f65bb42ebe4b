import fc from "fast-check";
import jStat from "jstat";
import { attempt } from "../../src/common/errors";
import { runNow } from "../../src/common/task";
import { solveModel } from "../../src/models/result";
import { Random } from "../../src/numerics/random";
import { toValues } from "../../src/reading/tables/fields";
import { randomRun } from "../../src/simulation/run";
import { call, exampleOf, expectNear, modelNamed, records } from "../support/functions";
import { forAll, PROBLEMS, SKIPPED } from "../support/problems";

const NAMES = ["VMI_RQ", "RMI_RQ", "VMI_RT", "RMI_RT", "JELS_CTRLLT", "JELS_STOCHLT", "RMI_STOCHLT", "VMI_TRANSSHIP"];
const example = (name) => toValues(modelNamed(name), exampleOf(name));
const simulation = (model, inputs, more) => call("SIMULATE", { model, inputs: Object.entries(inputs), ...more });
const simulate = async (...given) =>
  Object.fromEntries(records(await simulation(...given)).map((row) => [row.measure, row]));
const PLAIN = {
  demand: 100,
  demandSd: 0,
  shippingTime: 1,
  buyerOrderCost: 50,
  vendorSetupCost: 0,
  buyerHoldingCost: 1,
  vendorHoldingCost: 0,
  backorderCost: 20,
  lostSaleCost: 30,
  backorderFraction: 1,
};

test.each(["VMI_RQ", "VMI_RT"])("with no variability, %s has the EOQ cost and fills all demand", async (model) => {
  const { totalCost, fillRate, stockoutProbability, averageOnHand, peakOnHand } = await simulate(model, {
    ...PLAIN,
    shippingTime: 3.7,
  });
  expectNear(totalCost.simulated, 100, 1e-8);
  expectNear(averageOnHand.simulated, 50, 1e-8);
  expectNear(peakOnHand.simulated, 100, 1e-8);
  expect([fillRate.simulated, stockoutProbability.simulated]).toEqual([1, 0]);
});

test.each(NAMES)("the example of %s has a margin under 1%%, and agrees with its prediction", async (name) => {
  const { totalCost, fillRate, averageOnHand } = await simulate(name, example(name));
  expect(totalCost.margin).toBeGreaterThan(0);
  expect(totalCost.margin).toBeLessThan(0.01 * totalCost.simulated);
  // The allowances of docs/simulation.md. The models neglect skew, the undershoot of the reorder point, and overtaking.
  expectNear(totalCost.simulated, totalCost.predicted, 1, totalCost.margin + 0.02 * totalCost.predicted);
  expectNear(
    averageOnHand.simulated,
    averageOnHand.predicted,
    1,
    averageOnHand.margin + 0.02 * averageOnHand.predicted,
  );
  expectNear(fillRate.simulated, fillRate.predicted, 1, fillRate.margin + 0.005);
});

describe("under full backordering, the fill rate is the exact one for gamma demand", () => {
  const inputs = { ...PLAIN, demandSd: 40 };
  const scale = 16;
  const above = (level, shape) => 1 - jStat.gamma.cdf(level, shape, scale);
  // E[(X − level)⁺] and half of E[((X − level)⁺)²], for the demand X over `time`.
  const excess = (level, time, shape = (100 * time) / scale) =>
    shape * scale * above(level, shape + 1) - level * above(level, shape);
  const squared = (level, time, shape = (100 * time) / scale) =>
    (shape * (shape + 1) * scale ** 2 * above(level, shape + 2) -
      2 * level * shape * scale * above(level, shape + 1) +
      level ** 2 * above(level, shape)) /
    2;

  test("(R,T)", async () => {
    const { fillRate } = await simulate(
      "RMI_RT",
      { ...inputs, cycleTime: 0.5, orderUpToLevel: 190 },
      { periods: 100000 },
    );
    expect(fillRate.margin).toBeLessThan(0.003);
    expectNear(fillRate.simulated, 1 - (excess(190, 1.5) - excess(190, 1)) / 50, 1.5, fillRate.margin);
  });

  test("(r,Q), with several orders outstanding", async () => {
    // The inventory position is uniform, and shortages arise as fast as backorders grow with the lead time.
    const backorders = (time) => (squared(240, time) - squared(300, time)) / 60;
    const exact = 1 - (backorders(2.001) - backorders(1.999)) / 0.002 / 100;
    const { fillRate } = await simulate(
      "RMI_RQ",
      { ...inputs, shippingTime: 2, orderQuantity: 60, reorderPoint: 240 },
      { periods: 100000 },
    );
    expect(fillRate.margin).toBeLessThan(0.004);
    expectNear(fillRate.simulated, exact, 1.5, fillRate.margin);
  });
});

test("orders that overtake each other give the stock of a queue with endless servers", async () => {
  // Each of the last orders is still out with chance e^(−age/delay), so the mean on order is demand times delay.
  const inputs = { ...example("JELS_STOCHLT"), meanDelay: 0.5, orderQuantity: 50, shipments: 1, reorderPoint: 2000 };
  const { averageOnHand, fillRate } = await simulate("JELS_STOCHLT", inputs);
  expectNear(averageOnHand.simulated, 2000 + 25 - 500, 1.5, averageOnHand.margin);
  expect(fillRate.simulated).toBe(1);
  expect(fillRate.predicted).toBeLessThan(0.99);
});

test.each(NAMES)("%s conserves units in every run", (name) => {
  const model = modelNamed(name);
  forAll([PROBLEMS[name], fc.integer({ min: 1, max: 1e6 })], 25, (inputs, seed) => {
    const result = attempt(() => solveModel(model, inputs));
    if (result instanceof Error) return SKIPPED;
    const system = model.system(result.solution);
    const run = attempt(() =>
      runNow(randomRun(system, 40 * (system.cycleTime ?? system.quantity / system.demand), { seed })),
    );
    if (run instanceof Error) {
      expect(run.message).toMatch(/limit|Too many/);
      return SKIPPED;
    }
    const sum = (key) => run.batches.reduce((total, tally) => total + tally[key], 0);
    const scale = sum("demand") + sum("received") + Math.abs(run.startingNet);
    expectNear(run.startingNet + sum("received") - (sum("demand") - sum("lost")), run.finalNet, 1e-8, scale);
    expectNear(sum("lost"), (1 - (system.backorderFraction ?? 0)) * sum("short"), 1e-9, scale);
  });
});

test("a replay can be followed by hand", async () => {
  // It starts with 100 and orders at once. That arrives at 1, just as stock runs out, and the next order goes.
  // Demand of 200 empties the shelf at 1.5; of the next 100, half waits. The arrival at 2 leaves 50, which then stays.
  const inputs = { ...PLAIN, backorderFraction: 0.5, orderQuantity: 100, reorderPoint: 100, capacity: 90 };
  const measures = await simulate("VMI_RQ", inputs, { history: [[100, 200, ""]] });
  expect(measures.startingStock.simulated).toBe(100);
  expectNear(measures.fillRate.simulated, 2 / 3, 1e-12);
  expectNear(measures.averageOnHand.simulated, (50 + 25) / 2, 1e-12);
  expectNear(measures.peakOnHand.simulated, (100 + 50) / 2, 1e-12);
  expect(measures.capacityExceeded.simulated).toBe(0.5);
  expect(measures.fillRate.margin).toBe("");
});

test("a transfer at the cycle's end covers what it can", async () => {
  const inputs = { ...example("VMI_TRANSSHIP"), cycleTime: 2, stockLevel1: 10, stockLevel2: 10 };
  const { fillRate, stockoutProbability } = await simulate("VMI_TRANSSHIP", inputs, {
    history: [
      [8, 8, 1, 1, 99],
      [3, 3, 1, 1, 99],
    ],
  });
  expectNear(fillRate.simulated, 24 / 26, 1e-12);
  expect(stockoutProbability.simulated).toBe(0.5);
});

test("a tight capacity is often exceeded, though the model's peak fits", async () => {
  const { capacityExceeded, peakOnHand } = await simulate("VMI_RQ", { ...example("VMI_RQ"), capacity: 1200 });
  expectNear(peakOnHand.predicted, 1200, 1e-4);
  expectNear(capacityExceeded.simulated, 0.5, 0.1);
});

test("the same seed gives the same result, and another seed another", async () => {
  const run = (seed) => simulation("VMI_RQ", example("VMI_RQ"), { periods: 5, seed });
  expect(await run(7)).toEqual(await run(7));
  expect(await run(null)).toEqual(await run(1));
  expect(await run(8)).not.toEqual(await run(7));
});

test.each([
  ["VMI_RQ", { periods: 1e9 }, /periods needs .* steps. The limit is 50,000,000/],
  ["VMI_RQ", { periods: -1 }, /periods \(-1\)/],
  ["VMI_RQ", { seed: 0.5 }, /seed \(0.5\)/],
  [
    "VMI_RQ",
    {
      history: [
        [1, 2],
        [3, 4],
      ],
    },
    /history must be one row/,
  ],
  ["VMI_RQ", { history: [[1, "x"]] }, /history bucket 2/],
  ["VMI_RQ", { history: [[1e14, 1]] }, /history needs/],
  ["VMI_TRANSSHIP", { history: [[1, 2, 3]] }, /two rows/],
  ["VMI_DECAY", {}, /nothing random/],
])("%s with %j is refused", async (name, more, message) => {
  expect(await simulation(name, example(name), more)).toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(message),
  });
});

test.each([0.05, 1, 40])("gamma draws of shape %d have that mean and variance", (shape) => {
  const random = new Random(3);
  const draws = Array.from({ length: 400000 }, () => random.gamma(shape));
  expectNear(jStat.mean(draws), shape, 0.02);
  expectNear(jStat.variance(draws), shape, 0.05);
});
