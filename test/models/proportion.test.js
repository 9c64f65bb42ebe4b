import printed from "../fixtures/printed-tables.json";
import { call, exampleOf, records } from "../support/functions";
import { ITEM } from "../support/problems";

const warningOf = (name, inputs) => call(name, { ...inputs, output: "warning" })[0][0];
const YEARLY_POOL = {
  ...exampleOf("VMI_TRANSSHIP"),
  demand1: 4380,
  demand2: 7300,
  cycleTime: 7 / 365,
  leadTime: 2 / 365,
};

test.each([
  ["VMI_RQ", { ...ITEM, shippingTime: 14 }, "shippingTime is 14 periods"],
  ["RMI_RT", { ...ITEM, shippingTime: 3 }, "shippingTime is 3 periods"],
  [
    "VMI_RT",
    { ...ITEM, demand: 14, demandSd: 5, buyerHoldingCost: 2 / 365, vendorHoldingCost: 0 },
    "shippingTime is 0.03846 periods",
  ],
  ["JELS_STOCHLT", { ...exampleOf("JELS_STOCHLT"), meanDelay: 20 }, "meanDelay is 20 periods"],
  ["RMI_STOCHLT", { ...exampleOf("RMI_STOCHLT"), fixedLeadTime: 14 }, "fixedLeadTime is 14 periods"],
  ["JELS_CTRLLT", { ...exampleOf("JELS_CTRLLT"), daysPerPeriod: 1 }, "daysPerPeriod"],
  ["VMI_TRANSSHIP", { ...YEARLY_POOL, cycleTime: 7 }, "cycleTime is 7 periods"],
  ["VMI_TRANSSHIP", { ...YEARLY_POOL, leadTime: 2 }, "leadTime is 2 periods"],
  ["VMI_DECAY", { ...exampleOf("VMI_DECAY"), demand: 0.01, buyerHoldingCost: 1e-3, decayRate: 0 }, "orders every"],
])("%s warns of a duration in another unit (%#)", (name, inputs, words) => {
  expect(warningOf(name, inputs)).toMatch(new RegExp(`^Out of proportion: .*${words}`));
});

test.each(["VMI_RT", "VMI_DECAY"])("so does a given cycle of %s", async (model) => {
  const row =
    model === "VMI_RT" ? { ...ITEM, cycleTime: 30, orderUpToLevel: 900 } : { ...exampleOf(model), cycleTime: 7 };
  const [{ note }] = records(await call("COST_TABLE", { model, table: [Object.keys(row), Object.values(row)] }));
  expect(note).toMatch(/^Out of proportion: cycleTime/);
});

test("no printed row of a paper gets the warning, and nor does a sound item in any period", () => {
  const perPeriod = [1, 12, 52, 365].map((count) => ({
    function: "VMI_RQ",
    inputs: {
      ...ITEM,
      demand: 5200 / count,
      demandSd: 200 / Math.sqrt(count),
      shippingTime: (count * 2) / 52,
      buyerHoldingCost: 2 / count,
      vendorHoldingCost: 1 / count,
    },
  }));
  const warnings = [...printed, ...perPeriod].map((row) => warningOf(row.function, row.inputs));
  expect(warnings.filter((text) => text.includes("Out of proportion"))).toEqual([]);
});
