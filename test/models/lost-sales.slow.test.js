import { costPolicy } from "../../src/models/result";
import { storageModel } from "../support/brute-force";
import { call, exampleOf, expectNear, modelNamed, records, solve } from "../support/functions";
import { ITEM } from "../support/problems";

async function costed(model, changes, inputs = ITEM) {
  const row = { ...inputs, ...changes };
  const output = [["fillRate", "shortageCost", "totalCost", "vendorCost"]];
  return records(await call("COST_TABLE", { model, table: [Object.keys(row), Object.values(row)], output }))[0];
}

test("with lost sales the best reorder point stops at 0, and the policy delivers in simulation", async () => {
  const inputs = {
    demand: 190.5,
    demandSd: 58.85,
    shippingTime: 2 / 52,
    buyerOrderCost: 10,
    vendorSetupCost: 0,
    buyerHoldingCost: 0.0525,
    vendorHoldingCost: 0,
    backorderCost: 0,
    lostSaleCost: 0,
    backorderFraction: 0,
    minFillRate: 0.95,
  };
  const { orderQuantity, reorderPoint } = solve("RMI_RQ", inputs);
  expect([orderQuantity.toFixed(1), reorderPoint]).toEqual(["269.4", 0]);
  const [fillRate] = records(await call("SIMULATE", { model: "RMI_RQ", inputs: Object.entries(inputs) }));
  expect(fillRate.simulated).toBeGreaterThan(0.9);
});

test.each([
  ["VMI_RQ", { orderQuantity: 2000, reorderPoint: -1 }],
  ["RMI_RT", { cycleTime: 0.3, orderUpToLevel: 0 }],
])("a policy of %s that never orders fills nothing, and costs the lost sales", async (model, policy) => {
  expect(await costed(model, { backorderFraction: 0, ...policy })).toMatchObject({
    fillRate: 0,
    totalCost: 52000,
    vendorCost: 0,
    note: expect.stringMatching(/^Never orders/),
  });
  expect((await costed(model, { backorderFraction: 0.1, ...policy })).note).not.toMatch(/Never orders/);
});

test("so does one of JELS_CTRLLT", () => {
  const inputs = { ...exampleOf("JELS_CTRLLT"), backorderFraction: 0 };
  const policy = { orderQuantity: 500, shipments: 1, leadTimeDays: 22, reorderPoint: -1 };
  const { solution } = costPolicy(modelNamed("JELS_CTRLLT"), inputs, policy);
  expect(solution).toMatchObject({ fillRate: 0, totalCost: 797 * 176, crashingCost: 0 });
});

test("of two valleys that lie close together, where the binding limit changes, the lower is found", () => {
  const inputs = {
    demand: 257179,
    demandSd: 483909,
    productionRate: 306517,
    buyerOrderCost: 489.87,
    buyerHoldingCost: 19.059,
    lostSaleCost: 0.3142,
    backorderFraction: 0,
    capacity: 1960.29,
    shippingTime: 0,
    vendorSetupCost: 0,
    vendorHoldingCost: 0,
    backorderCost: 0,
  };
  const { bestAt, plain } = storageModel("RMI_RT", inputs);
  const rivals = Array.from({ length: 100 }, (_, step) => bestAt(plain * (1 + step / 100)));
  expect(solve("RMI_RT", inputs).buyerCost).toBeLessThanOrEqual(Math.min(...rivals) * (1 + 1e-9));
});

test("no more goes short than is demanded", async () => {
  const changes = { backorderFraction: 1, shippingTime: 8 / 52, orderQuantity: 100, reorderPoint: 0 };
  expectNear((await costed("VMI_RQ", changes)).shortageCost, 26000, 1e-12);
});
