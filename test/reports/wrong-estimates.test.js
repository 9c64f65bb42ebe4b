import { runNow } from "../../src/common/task";
import { MODELS } from "../../src/models";
import { latinColumn } from "../../src/numerics/latin-hypercube";
import { Random } from "../../src/numerics/random";
import { varianceShares } from "../../src/numerics/variance-shares";
import { startJob } from "../../src/reports/jobs";
import { proposalLayout } from "../../src/reports/models/proposal";
import { sampleScenario } from "../../src/studies/scenario";
import { series, total } from "../support/demand";
import { call, expectNear, modelNamed, records, solve } from "../support/functions";
import { figuresOf } from "../support/layouts";

/** With no decay, it is the plain EOQ: 1,000 units, at a cost of 4,000 a year. */
const EOQ = { demand: 10000, buyerOrderCost: 50, vendorSetupCost: 150, buyerHoldingCost: 4, unitCost: 1, decayRate: 0 };
const scenarioOf = (name, values) => {
  const sample = sampleScenario(modelNamed(name));
  return { ...sample, title: "T", values: values ?? sample.values };
};
const run = (name, settings, values) => runNow(startJob({ ...scenarioOf(name, values), ...settings }));
const table = (layout, name) => records(layout.blocks.find(({ tableName }) => tableName === name).cells);
const value = (amount) => ({ kind: "value", amount });
const share = (amount) => ({ kind: "percent", amount });
const steps = (input, ...changes) => ({ input, mode: "percent", changes });
/** Kept over optimal cost: the mean of the ratio of the two lots and its inverse. The optimum has grown by √factor. */
const eoqRatio = (factor) => (Math.sqrt(factor) + 1 / Math.sqrt(factor)) / 2;

describe("if I keep today's policy", () => {
  const keeping = (settings) => run("VMI_DECAY", { ...settings, keepsPolicy: true }, EOQ);

  test("one at a time, the excess is the EOQ's", () => {
    const sweeps = ["demand", "buyerHoldingCost"].map((input) => steps(input, -0.75, 0.5, 3));
    const layout = keeping({ kind: "oneAtATime", sweeps, outputs: [], charted: "totalCost" });
    const rows = table(layout, "Sweep");
    expect(rows).toHaveLength(8);
    for (const row of rows) {
      expectNear(row["Cost if kept"] / row["VMI total cost"], eoqRatio(1 + row.Change), 1e-9);
      expectNear(row["Excess cost"], row["Cost if kept"] - row["VMI total cost"], 1e-9, 4000);
    }
    expect(layout.charts[0].series.map(({ name }) => name)).toEqual(["VMI", "RMI", "Cost if kept"]);
    expect(layout.findings[0]).toMatch(/^Today's policy is that of VMI_DECAY: cycle time/);
  });

  test("the grid, the tornado and break-even have it too", () => {
    const grid = keeping({ kind: "grid", down: steps("demand", 1), across: steps("buyerHoldingCost", 1), outputs: [] });
    expectNear(table(grid, "Grid_excessCost")[1]["8"], 8000 * (eoqRatio(4) - 1), 1e-9);
    const tornado = table(keeping({ kind: "tornado", output: "totalCost", swing: 0.75 }), "Tornado");
    expectNear(tornado.find(({ Input }) => Input === "Demand")["Excess cost at -75%"], 2000 * 0.25, 1e-9);
    const breakEven = keeping({ kind: "breakEven", input: "demand", output: "excessCost", target: 2000 });
    expect(breakEven.findings).toContain("Excess cost reaches 2,000 when demand is 40,000 (units per year).");
    expectNear(table(breakEven, "BreakEven").find(({ Point }) => Point === "Break-even")["Cost if kept"], 10000, 1e-6);
  });

  test("SWEEP gives it by name", async () => {
    const asked = { model: "VMI_DECAY", inputs: Object.entries(EOQ), vary: "demand", values: [[10000], [40000], [-1]] };
    const rows = records(await call("SWEEP", { ...asked, output: [["excess cost", "totalCost", "keptCost"]] }));
    expect(rows.map(({ excessCost, totalCost, keptCost }) => [excessCost, totalCost, keptCost])).toEqual([
      [0, expect.closeTo(4000), expect.closeTo(4000)],
      [expect.closeTo(2000), expect.closeTo(8000), expect.closeTo(10000)],
      ["", "", ""],
    ]);
    expect(rows[2].note).toBe("demand (-1) must be greater than 0.");
  });

  test.each(MODELS.map(({ name }) => name))("keeping the policy of %s never beats the optimum", (name) => {
    const { values } = scenarioOf(name);
    const { objective } = modelNamed(name);
    const inputs = Object.keys(values).filter((input) => values[input]);
    const sweeps = inputs.map((input) => steps(input, -0.6, -0.2, -0.01, 0.01, 0.2, 1.5));
    const layout = run(name, { kind: "oneAtATime", sweeps, outputs: [], charted: objective, keepsPolicy: true });
    const rows = table(layout, "Sweep").map((row) => {
      const own = Object.keys(row).filter((heading) => /(total|buyer) cost$/i.test(heading));
      const optimum = row[own.find((heading) => heading.startsWith(name.split("_")[0])) ?? own[0]];
      return { ...row, optimum, kept: row["Cost if kept"] ?? row["Buyer cost if kept"] };
    });
    const judged = rows.filter(({ optimum, kept }) => optimum !== "" && kept !== "");
    expect(judged.length).toBeGreaterThan(0.75 * rows.length);
    for (const { kept, optimum, Change, Note, "Excess cost": excess } of judged) {
      if (Change === 0) expect(excess).toBe(0);
      if (excess !== "") expectNear(excess, Math.max(0, kept - optimum), 2e-9, kept);
      // It can cost less only by breaking a limit, and the note then names that.
      if (kept < optimum * (1 - 2e-9))
        expect([excess, Note]).toEqual(["", expect.stringMatching(/has no excess\. \w/)]);
    }
  });

  test("a published policy is held against the optimum, and not against itself", () => {
    const values = { ...EOQ, decayRate: 5 };
    const sweep = { kind: "oneAtATime", sweeps: [steps("demand", 0)], outputs: [], charted: "totalCost" };
    const [row] = table(run("VMI_DECAY", { ...sweep, method: "published", keepsPolicy: true }, values), "Sweep");
    expect(row["Excess cost"]).toBeGreaterThan(1);
    expectNear(row["Cost if kept"] - row["Excess cost"], solve("VMI_DECAY", values).totalCost, 1e-9);
  });

  test("a policy that no longer fits the space says so", () => {
    const values = { ...scenarioOf("VMI_RQ").values, capacity: 0 };
    const { orderQuantity } = solve("VMI_RQ", values);
    const sweeps = [{ input: "capacity", mode: "list", values: [orderQuantity / 2] }];
    const layout = run(
      "VMI_RQ",
      { kind: "oneAtATime", sweeps, outputs: [], charted: "totalCost", keepsPolicy: true },
      values,
    );
    expect(table(layout, "Sweep")[1]).toMatchObject({
      "Excess cost": "",
      Note: expect.stringContaining("Over capacity"),
    });
  });
});

describe("a tornado with lows and highs", () => {
  const tornado = (...bounds) => run("VMI_DECAY", { kind: "tornado", output: "totalCost", swing: 0.1, bounds }, EOQ);

  test("each input goes to its own, and the rest by the swing", () => {
    const layout = tornado(
      { input: "vendorSetupCost", low: value(0), high: value(750) },
      { input: "demand", low: share(-0.75) },
      { input: "decayRate", high: { kind: "shift", amount: 0.5 } },
    );
    const rows = table(layout, "Tornado").slice(1, 5);
    expect(rows.map((row) => [row.Input, row["Input at low"], row["Input at high"]])).toEqual([
      ["Vendor setup cost", 0, 750],
      ["Demand", 2500, 11000],
      ["Buyer holding cost", 3.6, 4.4],
      ["Decay rate", 0, 0.5],
    ]);
    expect([rows[0]["Output at low"], rows[0]["Output at high"]]).toEqual([expect.closeTo(2000), expect.closeTo(8000)]);
    expect(table(layout, "Spider").map((row) => row["Vendor setup cost"] ** 2 / 80000)).toEqual(
      [50, 125, 200, 500, 800].map((fixedCost) => expect.closeTo(fixedCost)),
    );
  });

  test.each([
    [
      { input: "demand", low: value(12000), high: value(9000) },
      /Demand: the low \(12,000\) is above the high \(9,000\)/,
    ],
    [{ input: "demand", low: share(0.2) }, /the low \(12,000\) is above the high \(11,000\)/],
    [{ input: "demand", low: value(-5) }, /Demand: the low \(-5\) must be greater than 0/],
    [{ input: "decayRate", high: share(0.2) }, /a percentage does not change it/],
    [{ input: "colour", low: value(1) }, /colour is not an input of VMI_DECAY/],
  ])("%o is refused", (bounds, message) => expect(() => tornado(bounds)).toThrow(message));
});

describe("if my estimates are off", () => {
  const estimates = (bounds, more, name = "VMI_DECAY", values = EOQ) =>
    run(name, { kind: "estimates", bounds, draws: 10000, seed: 1, ...more }, values);
  const spreadOf = (layout, label) => table(layout, "Spread").find((row) => row["Per year"] === label);
  const around = (input, low, high) => ({ input, low: value(low), high: value(high) });
  /** Of a triangular distribution. */
  const quantile = (chance, low, likely, high) =>
    chance < (likely - low) / (high - low)
      ? low + Math.sqrt(chance * (high - low) * (likely - low))
      : high - Math.sqrt((1 - chance) * (high - low) * (high - likely));

  test("a Latin hypercube has one draw in each slice, in an order of its own for each input", () => {
    const random = new Random(1);
    const [first, second] = series(2, () =>
      Array.from(latinColumn(1000, random), (chance) => Math.floor(1000 * chance)),
    );
    expect(first.toSorted((left, right) => left - right)).toEqual(series(1000, (slice) => slice));
    expect(
      Math.abs(total(first.map((slice, draw) => (slice - 499.5) * (second[draw] - 499.5)))) / 1000 / 83333,
    ).toBeLessThan(0.1);
  });

  test.each([1, 2, 3])("Ishigami's function has the first-order indices 0.314, 0.442 and 0, with seed %i", (seed) => {
    const random = new Random(seed);
    const chances = series(3, () => latinColumn(10000, random));
    const outcomes = chances[0].map((_, draw) => {
      const [x, y, z] = chances.map((column) => Math.PI * (2 * column[draw] - 1));
      return Math.sin(x) + 7 * Math.sin(y) ** 2 + 0.1 * z ** 4 * Math.sin(x);
    });
    const shares = varianceShares(chances, outcomes);
    [0.314, 0.442, 0].forEach((index, input) => expectNear(shares[input], index, index ? 0.02 : 0.002, 1));
  });

  test.each(MODELS.map(({ name }) => name))("ranges of no width give the base case of %s", (name) => {
    const { values } = scenarioOf(name);
    const bounds = Object.keys(values).flatMap((input) =>
      values[input] ? { input, low: share(0), high: share(0) } : [],
    );
    const layout = estimates(bounds, { draws: 100 }, name, values);
    const rows = table(layout, "Spread");
    for (const { "Per year": label, "Base case": base, ...figures } of rows)
      expect([label, new Set(Object.values(figures))]).toEqual([label, new Set([base])]);
    expect(rows.at(-1)).toMatchObject({ "Per year": "Excess cost", Mean: 0 });
    expect(table(layout, "CostSpread")).toMatchObject([{ "Percent of the draws": 100 }]);
  });

  test("with demand alone in doubt, every figure follows from its triangle", () => {
    const layout = estimates([around("demand", 2500, 40000)]);
    const demandAt = (chance) => quantile(chance, 2500, 10000, 40000);
    const costAt = (chance) => Math.sqrt(1600 * demandAt(chance));
    for (const [heading, chance] of Object.entries({ "Low (5%)": 0.05, Median: 0.5, "High (95%)": 0.95 })) {
      expectNear(spreadOf(layout, "Total cost")[heading], costAt(chance), 1e-3);
      // The buyer alone orders half as much, which costs a quarter more.
      expectNear(spreadOf(layout, "Saving")[heading], costAt(chance) / 4, 1e-3);
    }
    const chances = series(2000, (slice) => (slice + 0.5) / 2000);
    const excesses = chances.map((chance) => costAt(chance) * (eoqRatio(demandAt(chance) / 10000) - 1));
    expectNear(spreadOf(layout, "Excess cost").Mean, total(excesses) / 2000, 1e-3);
    expectNear(total(table(layout, "CostSpread").map((row) => row["Percent of the draws"])), 100, 1e-9);

    // Together the buyer pays 500 more and the vendor 1,500 less, both times the root of the demand. The payment is 900.
    const below = (demand) => chances.filter((chance) => demandAt(chance) < demand).length / 2000;
    const [buyer, vendor] = [below(10000 * (900 / 500) ** 2), 1 - below(10000 * (900 / 1500) ** 2)];
    expect(table(layout, "Gains").map(({ Chance }) => Chance)).toEqual(
      [buyer, vendor, buyer + vendor - 1].map((chance) => expect.closeTo(chance, 2.7)),
    );
    expect(figuresOf(proposalLayout(scenarioOf("VMI_DECAY", EOQ)))["Side payment, vendor to buyer"]).toBeCloseTo(900);
    expect(layout.summary).toMatch(
      /^If the estimates of demand are off.* buyer still gains in 95% .* vendor in over 99%\.$/,
    );
    expect(proposalLayout(scenarioOf("VMI_DECAY", EOQ), undefined, layout.summary).findings).toContain(layout.summary);
  });

  test("the inputs are ranked by their share of the variance, and a seed gives the same result again", () => {
    // The cost goes with the root of both, so a range twice as wide has four times the share.
    const bounds = [around("demand", 9500, 10500), around("buyerHoldingCost", 3.6, 4.4), around("unitCost", 0.5, 9)];
    const layout = estimates(bounds);
    expect(table(layout, "VarianceShares").map((row) => [row.Input, row["Total cost"]])).toEqual([
      ["Buyer holding cost", expect.closeTo(0.8, 1.7)],
      ["Demand", expect.closeTo(0.2, 1.7)],
      ["Unit cost", expect.closeTo(0, 3)],
      ["Several together", expect.closeTo(0, 1.5)],
    ]);
    expect(layout.findings.join(" ")).toMatch(/Buyer holding cost explains (79|80)[.\d]*% of the variance of the cost/);
    expect(estimates(bounds.toReversed())).toEqual(layout);
    expect(estimates(bounds, { seed: 2 })).not.toEqual(layout);
  });

  test("with few draws, an input that has no effect still gets next to no share", () => {
    const random = new Random(4);
    const shares = series(200, () => varianceShares([latinColumn(100, random)], latinColumn(100, random))[0]);
    expect(total(shares) / 200).toBeLessThan(0.02);
  });

  test("where the buyer decides alone, the cost is the buyer's, and the saving is the same", () => {
    const [joint, alone] = ["VMI_DECAY", "RMI_DECAY"].map((name) =>
      estimates([around("demand", 5000, 20000)], { draws: 100 }, name),
    );
    expect(spreadOf(alone, "Saving")).toEqual(spreadOf(joint, "Saving"));
    expect(spreadOf(alone, "Buyer cost")["Base case"]).toBeCloseTo(2000);
  });

  test("it says how often today's policy breaks a limit", () => {
    const { values } = scenarioOf("VMI_RQ");
    const { orderQuantity, safetyStock } = solve("VMI_RQ", values);
    const peak = orderQuantity + safetyStock;
    const bounds = [{ ...around("capacity", 0.9 * peak, 1.1 * peak), likely: value(peak) }];
    const sentences = estimates(bounds, { draws: 400 }, "VMI_RQ", values).findings.join(" ");
    expect(sentences).toContain("over capacity in about 50% of the draws");
    expect(sentences).toContain("That leaves out 50% of the draws");
  });

  test("impossible draws are counted, and shown with their reason", () => {
    const values = { ...scenarioOf("JELS_STOCHLT").values, demand: 1000, productionRate: 1500 };
    const layout = estimates([around("demand", 0, 2000)], {}, "JELS_STOCHLT", values);
    const [{ "Impossible draws": count, Note }] = table(layout, "ImpossibleDraws");
    // An eighth of the triangle lies over the production rate.
    expect(Math.abs(count - 1250)).toBeLessThanOrEqual(1);
    expect(Note).toMatch(/^Production rate \(1,500\) must be greater than demand/);
    expect(layout.findings[0]).toMatch(/^1,2\d\d of 10,000 draws are impossible/);
    expect(layout.summary).toMatch(/1[23]% of all draws were impossible/);
  });

  test.each([
    [[around("demand", 12000, 9000)], {}, /the low \(12,000\) is above the high/],
    [[around("demand", 11000, 12000)], {}, /the low \(11,000\) is above the likely value \(10,000\)/],
    [[around("backorderCostRate", 1, 9)], {}, /blank on the Model tab. Give its likely value/],
    [[around("colour", 1, 2)], {}, /not an input/],
    [[], {}, /at least one input/],
    [[around("demand", 9000, 12000)], { draws: 100001 }, /from 100 to 100,000/],
  ])("%j with %j is refused before any draw", (bounds, more, message) => {
    const job = { ...scenarioOf("VMI_DECAY", EOQ), kind: "estimates", bounds, draws: 100, seed: 1, ...more };
    expect(() => startJob(job)).toThrow(message);
  });
});
