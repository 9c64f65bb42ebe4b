import { costOf, poolOf } from "../../src/models/transshipment/cost";
import * as brute from "../support/brute-force";
import { expectNear, solve } from "../support/functions";
import {
  crashProblem,
  decayProblem,
  delayProblem,
  forAll,
  poolProblem,
  SKIPPED,
  storageProblem,
} from "../support/problems";

const expectNoneCheaper = (rivals, cost) => expect(Math.min(...rivals) / cost).toBeGreaterThan(1 - 1e-8);

test.each(["VMI_RQ", "RMI_RQ", "VMI_RT", "RMI_RT"])("no feasible policy beats %s, and its limits hold", (name) => {
  forAll([storageProblem], 150, (drawn) => {
    const inputs = name.endsWith("RT") ? { ...drawn, packSize: 0 } : drawn;
    const { capacity, minFillRate, packSize } = inputs;
    const { cost, bestAt, plain } = brute.storageModel(name, inputs);
    const inPacks = (quantity) => (packSize ? Math.max(1, Math.floor(quantity / packSize)) * packSize : quantity);
    const rivals = brute.around(plain).map(inPacks).map(bestAt);
    const result = solve(name, inputs);
    if (result.code) {
      expect(result.code).toBe("#N/A");
      if (/Too little space/.test(result.message)) expect(Math.min(...rivals)).toBe(Infinity);
      else expectNoneCheaper(rivals, rivals.at(-1) * (1 - 1e-6));
      return SKIPPED;
    }

    const { orderQuantity, safetyStock } = result;
    const lowest = name.startsWith("VMI") ? result.totalCost : result.buyerCost;
    expectNear(lowest, cost(orderQuantity, safetyStock), 1e-9);
    const neighbours = [...brute.nearby(orderQuantity), orderQuantity + 1.5 * packSize, orderQuantity];
    expectNoneCheaper([...rivals, ...neighbours.map(inPacks).map(bestAt)], lowest);
    expect(orderQuantity + safetyStock).toBeLessThanOrEqual((capacity || Infinity) + 1e-9 * orderQuantity);
    if (inputs.backorderFraction < 1) expect(result.reorderPoint ?? result.orderUpToLevel).toBeGreaterThanOrEqual(0);
    expect(result.fillRate).toBeGreaterThanOrEqual(minFillRate - 1e-9);
    if (packSize) expectNear(orderQuantity / packSize, Math.round(orderQuantity / packSize), 1e-12);
  });
});

test("no policy beats JELS_STOCHLT, or either party's choice in RMI_STOCHLT", () => {
  forAll([delayProblem], 150, (inputs) => {
    const [joint, alone] = [solve("JELS_STOCHLT", inputs), solve("RMI_STOCHLT", inputs)];
    const buyerAt = (quantity) =>
      brute.minimum(
        (reserve) => brute.delayBuyerCost(inputs, quantity, reserve),
        0,
        20 * inputs.demand * inputs.meanDelay,
      );
    const vendorAt = (quantity) => brute.bestWhole((shipments) => brute.vendorCost(inputs, quantity, shipments));
    const quantities = [joint, alone].flatMap(({ orderQuantity }) => [
      ...brute.around(orderQuantity, 100),
      ...brute.nearby(orderQuantity),
    ]);

    const reserve = joint.reorderPoint - inputs.demand * inputs.fixedLeadTime;
    expect(reserve).toBeGreaterThanOrEqual(-1e-9 * joint.orderQuantity);
    expectNear(joint.buyerCost, brute.delayBuyerCost(inputs, joint.orderQuantity, reserve), 1e-9);
    expectNear(joint.vendorCost, brute.vendorCost(inputs, joint.orderQuantity, joint.shipments), 1e-9);
    const neighbours = [-1, 1].map((step) => joint.batchSize / Math.max(1, joint.shipments + step));
    expectNoneCheaper(
      [...quantities, ...neighbours].map((quantity) => buyerAt(quantity) + vendorAt(quantity)),
      joint.totalCost,
    );
    expectNoneCheaper(quantities.map(buyerAt), alone.buyerCost);
    expectNear(alone.vendorCost, vendorAt(alone.orderQuantity), 1e-9);
  });
});

test("no plan within the limit on stockouts beats JELS_CTRLLT", () => {
  forAll([crashProblem], 100, (inputs) => {
    const result = solve("JELS_CTRLLT", inputs);
    const plain = Math.sqrt((2 * inputs.demand * inputs.buyerOrderCost) / inputs.buyerHoldingCost);
    const rivals = brute.around(plain, 1e3).map((quantity) => brute.crashBestAt(inputs, quantity));
    if (result.code) {
      expect(result.message).toMatch(/Not worth stocking/);
      expectNoneCheaper(rivals, brute.crashBestAt(inputs, 1e4 * plain) * (1 - 1e-3));
      return SKIPPED;
    }
    const { orderQuantity, batchSize, shipments } = result;
    const neighbours = [
      ...brute.nearby(orderQuantity),
      batchSize / (shipments + 1),
      batchSize / Math.max(1, shipments - 1),
    ];
    expectNoneCheaper(
      [...rivals, ...neighbours.map((quantity) => brute.crashBestAt(inputs, quantity))],
      result.totalCost,
    );
    if (inputs.backorderFraction < 1) expect(result.reorderPoint).toBeGreaterThanOrEqual(0);
    const stockouts = (result.stockoutProbability * inputs.demand) / orderQuantity;
    expect(stockouts).toBeLessThanOrEqual((inputs.stockoutsPerPeriod || Infinity) * (1 + 1e-9));
  });
});

test("Braglia's algorithms hold the stockouts exactly, and never beat the optimum", () => {
  forAll([crashProblem.filter((inputs) => inputs.stockoutsPerPeriod && inputs.demandSd)], 60, (inputs) => {
    const [optimal, published, heuristic] = ["optimal", "published", "heuristic"].map((method) =>
      solve("JELS_CTRLLT", { ...inputs, method }),
    );
    for (const result of [published, heuristic].filter(({ leadTimeDays }) => leadTimeDays > 0)) {
      expectNear((result.stockoutProbability * inputs.demand) / result.orderQuantity, inputs.stockoutsPerPeriod, 1e-9);
      const isAllowed = inputs.backorderFraction === 1 || result.reorderPoint >= 0;
      if (!optimal.code && isAllowed) expectNoneCheaper([result.totalCost], optimal.totalCost);
    }
    if (published.code) expect(published.message).toMatch(/does not settle/);
    if (published.code || optimal.code) return SKIPPED;
  });
});

test.each(["VMI_DECAY", "RMI_DECAY"])("no cycle beats %s", (name) => {
  forAll([decayProblem], 150, (inputs) => {
    const result = solve(name, inputs);
    const joint = name.startsWith("VMI");
    const cost = (time, stocked) =>
      brute.decayCost(inputs, inputs.buyerOrderCost + (joint ? inputs.vendorSetupCost : 0), time, stocked);
    const lowest = joint ? result.totalCost : result.buyerCost;
    expectNear(lowest, cost(result.cycleTime, result.inStockFraction), 1e-9);
    const times = [...brute.around(result.cycleTime, 10), ...brute.nearby(result.cycleTime)];
    expectNoneCheaper(
      times.map((time) => brute.minimum((stocked) => cost(time, stocked), inputs.backorderCostRate ? 0 : 1, 1)),
      lowest,
    );
  });
});

test.each(["optimal", "published"])("no split beats VMI_TRANSSHIP by method %s", (method) => {
  forAll([poolProblem], 60, (inputs) => {
    const result = solve("VMI_TRANSSHIP", { ...inputs, method });
    const pool = poolOf(inputs, method);
    const levels = [
      ...Array.from({ length: 201 }, (_, index) => (pool.total * index) / 200),
      ...brute.nearby(result.stockLevel1),
    ];
    expectNoneCheaper(
      levels.filter((level) => level <= pool.total).map((level) => costOf(pool, level).totalCost),
      result.totalCost,
    );
    expectNear(result.stockLevel1 + result.stockLevel2, pool.total, 1e-12);
  });
});

test("the exact transshipment cost agrees with a double sum over both demands", () => {
  forAll([poolProblem], 10, (inputs) => {
    const result = solve("VMI_TRANSSHIP", inputs);
    expectNear(result.totalCost, brute.poolCost(inputs, [result.stockLevel1, result.stockLevel2], 900), 2e-4);
  });
});
