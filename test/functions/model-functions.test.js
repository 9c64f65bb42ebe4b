import fc from "fast-check";
import { MODELS } from "../../src/models";
import { call, errorCell, exampleOf, expectNear, handlerOf, solve } from "../support/functions";
import { forAll, scaled, SKIPPED } from "../support/problems";

const NAMES = MODELS.map(({ name }) => name);
const withExample = (name, changes) => call(name, { ...exampleOf(name), ...changes });
const warningOf = (name, changes) => withExample(name, { ...changes, output: "warning" })[0][0];
const isShowable = (cell) => Number.isFinite(cell) || ["string", "boolean"].includes(typeof cell);
const TEXTBOOK = {
  demand: 1300,
  demandSd: 150,
  shippingTime: 1 / 12,
  buyerOrderCost: 8,
  buyerHoldingCost: 0.225,
  backorderCost: 7.5,
  backorderFraction: 1,
};

describe("outputs", () => {
  test.each(NAMES)("%s reports labels and values, and each label names its value", (name) => {
    const report = withExample(name, {});
    expect(report.at(-1)[0]).toBe("Warning");
    expect(report.flat().every(isShowable)).toBe(true);
    expect(withExample(name, { output: report.map(([label]) => [label]) })).toEqual(report.map(([, value]) => [value]));
  });

  test("names keep their shape, and match loosely or by symbol", () => {
    const { orderQuantity, reorderPoint, totalCost } = solve("RMI_RQ", TEXTBOOK);
    expectNear(orderQuantity, 318.5902, 1e-6);
    expectNear(reorderPoint, 213.9704, 1e-6);
    const output = [
      ["Q", " ORDER_quantity ", ""],
      ["r", "tc", "Total Cost"],
    ];
    expect(call("RMI_RQ", { ...TEXTBOOK, output })).toEqual([
      [orderQuantity, orderQuantity, ""],
      [reorderPoint, totalCost, totalCost],
    ]);
  });

  test("a comparison that cannot be made is empty in a report and #N/A by name", () => {
    const inputs = { ...TEXTBOOK, backorderCost: 0.05, vendorHoldingCost: 0.2 };
    const report = Object.fromEntries(call("VMI_RQ", inputs));
    expect(report).toMatchObject({ Saving: "", "Buyer share": "", Warning: expect.stringContaining("No comparison") });
    expect(call("VMI_RQ", { ...inputs, output: "saving" })).toMatchObject({ code: "#N/A" });
  });

  test("metadata cached from before an argument was added still works", () => {
    const values = [1300, 150, null, 1 / 12, 8, 0, 0.225, 0, 7.5, 0, 1, null, [["Q"]]];
    expectNear(handlerOf("RMI_RQ")(...values, { functionName: "RMI_RQ" })[0][0], 318.5902, 1e-6);
  });
});

describe("bad input", () => {
  const numberInputs = MODELS.flatMap((model) =>
    model.inputs.filter((input) => !input.columns).map((input) => [model.name, input.name]),
  );

  test("text, booleans, errors and negatives are #VALUE!, naming the argument", () => {
    for (const [name, input] of numberInputs) {
      for (const value of ["many", true, -1, errorCell("#DIV/0!"), "1,200", Infinity]) {
        expect(withExample(name, { [input]: value })).toMatchObject({
          code: "#VALUE!",
          message: expect.stringContaining(input),
        });
      }
    }
  });

  test("an extreme number gives finite values, or an error that names it", () => {
    for (const [name, input] of numberInputs) {
      for (const value of [1e308, 1e-300]) {
        const result = withExample(name, { [input]: value });
        if (result.code) expect(result.message).toContain(input);
        else expect(result.flat().every(isShowable)).toBe(true);
      }
    }
  });

  test.each(NAMES)("%s survives any mix of sizes", (name) => {
    const model = MODELS[NAMES.indexOf(name)];
    const changes = fc.array(
      fc.tuple(
        fc.constantFrom(...model.inputs.filter((input) => !input.columns)),
        fc.oneof(scaled(1e-15, 1e15), scaled(1e-3, 1e3), fc.constant(0)),
      ),
      { maxLength: 4 },
    );
    forAll([changes, fc.constantFrom(...model.methods)], 100, (pairs, method) => {
      const result = withExample(name, {
        ...Object.fromEntries(pairs.map(([input, value]) => [input.name, value])),
        method: method.name,
      });
      if (result.code) {
        expect(result.message).not.toMatch(/undefined|NaN|Cannot read/);
        return SKIPPED;
      }
      expect(result.flat().every((cell) => isShowable(cell) && !/NaN|Infinity/.test(cell))).toBe(true);
    });
  });

  test.each([
    [
      "VMI_RQ",
      { productionRate: 900, demand: 1000 },
      "productionRate (900) must be greater than demand (1,000). Leave it blank",
    ],
    ["VMI_RQ", { backorderFraction: 80 }, "backorderFraction (80) must be between 0 and 1"],
    ["VMI_RQ", { minFillRate: 1 }, "minFillRate (1) must be at least 0 and below 1"],
    ["VMI_RQ", { demand: null }, "demand (0) must be greater than 0"],
    ["VMI_RQ", { output: "profit" }, 'output ("profit") is not known. Use orderQuantity, cycleTime, reorderPoint'],
    ["VMI_RQ", { method: "fast" }, "Use optimal or published"],
    ["VMI_RQ", { method: "published", packSize: 6 }, "takes no packSize"],
    ["VMI_RQ", { backorderCost: 0, lostSaleCost: 0 }, "give a minFillRate"],
    ["RMI_RQ", { output: "saving" }, 'output ("saving") is not known'],
    ["RMI_DECAY", { buyerOrderCost: 0 }, "buyerOrderCost (0)"],
    ["JELS_CTRLLT", { method: "heuristic", stockoutsPerPeriod: 0 }, "needs a stockoutsPerPeriod"],
    ["JELS_CTRLLT", { leadTimeComponents: [[12, 7]] }, "leadTimeComponents has 2 columns"],
    ["JELS_CTRLLT", { leadTimeComponents: [[7, 12, 1]] }, "leadTimeComponents: minimumDays1 (12) must not exceed"],
    ["JELS_CTRLLT", { leadTimeComponents: [[12, "", 1]] }, "leadTimeComponents: minimumDays1 is empty"],
    ["JELS_CTRLLT", { leadTimeComponents: [[12, 7, "x"]] }, 'leadTimeComponents: crashCost1 ("x")'],
    ["JELS_CTRLLT", { leadTimeComponents: [[12, 7, -1]] }, "leadTimeComponents: crashCost1 (-1)"],
    ["JELS_CTRLLT", { leadTimeComponents: null }, "leadTimeComponents is empty"],
  ])("%s with %j says what to do", (name, changes, message) => {
    expect(withExample(name, changes)).toMatchObject({ code: "#VALUE!", message: expect.stringContaining(message) });
  });

  test.each([
    ["VMI_RQ", { capacity: 50, minFillRate: 0.999 }, /minFillRate.*capacity/],
    ["RMI_RQ", { backorderCost: 0.001, backorderFraction: 1 }, /Not worth stocking/],
    ["RMI_RQ", { packSize: 1e6 }, /one pack .* does not fit/],
    ["RMI_RQ", { backorderCost: 0.001, lostSaleCost: 0.001, method: "published" }, /breaks down/],
    ["JELS_STOCHLT", { vendorHoldingCost: 0 }, /vendorHoldingCost/],
    ["JELS_CTRLLT", { shipmentCost: 0, demandSd: 0 }, /shipmentCost/],
  ])("%s with %j has no solution", (name, changes, message) => {
    expect(withExample(name, changes)).toMatchObject({ code: "#N/A", message: expect.stringMatching(message) });
  });

  test("numbers stored as text are read, and blank is 0", () => {
    const clean = withExample("VMI_RQ", { capacity: 1200, productionRate: 0 });
    const typed = {
      capacity: "1200",
      backorderFraction: " 80% ",
      demand: "250\u00a0000",
      demandSd: "141,42",
      lostSaleCost: "$200.00",
    };
    expect(withExample("VMI_RQ", { ...typed, productionRate: "", output: 0, method: 0 })).toEqual(clean);
  });

  test("components may come in any order, with empty rows", () => {
    const leadTimeComponents = [
      [10, 8, 5.3],
      ["", "", ""],
      [12, 7, 0.3],
      [12, 7, 2.1],
    ];
    expect(withExample("JELS_CTRLLT", { leadTimeComponents })).toEqual(withExample("JELS_CTRLLT", {}));
  });
});

describe("warnings", () => {
  test.each(NAMES.filter((name) => name !== "VMI_TRANSSHIP"))("the example of %s has none", (name) => {
    expect(warningOf(name, {})).toBe("");
  });

  test.each([
    ["VMI_RQ", { demandSd: 60000, capacity: 0 }, "Erratic demand"],
    ["VMI_RQ", { demandSd: 20000 }, "Low fill rate"],
    [
      "VMI_RQ",
      { backorderCost: 0.05, backorderFraction: 1, shippingTime: 0, productionRate: 0 },
      "Negative reorder point",
    ],
    ["VMI_RQ", { backorderCost: 0.1, lostSaleCost: 0.1, minFillRate: 0.9 }, "Cheaper not to stock"],
    ["VMI_RQ", { capacity: 1200, method: "published" }, "Not the cheapest"],
    ["JELS_STOCHLT", { meanDelay: 0.6 }, "overtake"],
    ["JELS_CTRLLT", { stockoutsPerPeriod: 3, method: "published" }, "Not the cheapest"],
    ["VMI_DECAY", { decayRate: 40, unitCost: 1, method: "published" }, "Rough approximation"],
    ["VMI_TRANSSHIP", { method: "appendix" }, "Cost overstated"],
    ["VMI_TRANSSHIP", { transshipCost: 20 }, "Costly transfers"],
  ])("%s with %j warns", (name, changes, warning) => {
    expect(warningOf(name, changes)).toContain(warning);
  });
});

test("the decay model meets the plain EOQ as decay vanishes", () => {
  for (const decayRate of [0, 1e-300, 1e-14]) {
    expectNear(
      solve("VMI_DECAY", { ...exampleOf("VMI_DECAY"), decayRate }).totalCost,
      Math.sqrt(2 * 10000 * 195 * 90),
      1e-12,
    );
  }
});
