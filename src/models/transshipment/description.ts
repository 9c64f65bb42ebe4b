import { SAMPLE } from "./sample";
import { InputError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, percent, rounded } from "../../common/format";
import * as outputs from "../common-outputs";
import { describe, type Policy } from "../description";
import { disproportion, economicCycle, firstOf } from "../proportion";
import { ERRATIC_DEMAND, lowFillRate } from "../uncertain-demand/warnings";
import { costOf, pooledFillRate, poolOf, type PoolSolution } from "./cost";
import { INPUTS, type PoolInputs } from "./inputs";
import { bestSplit } from "./solver";
import { systemOf } from "./system";

const { output } = outputs;

function perRetailer<const Name extends string>(name: Name, label: string, help: string, symbol?: string) {
  const one = <const Retailer extends 1 | 2>(retailer: Retailer) =>
    output(`${name}${retailer}`, `${label} ${retailer}`, "quantity", `Retailer ${retailer}: ${help}`, {
      symbols: symbol ? [`${symbol}_${retailer}`] : [],
    });
  return [one(1), one(2)] as const;
}

function scenario<const Name extends string>(name: Name, label: string, number: number, event: string) {
  return output(name, label, "fraction", `The chance that ${event} in a cycle, before any transfer.`, {
    symbols: [`P_${number}`],
    synonyms: [`scenario ${number}`, `scenario ${number} probability`, `probability ${number}`],
  });
}

function cost(inputs: PoolInputs, policy: Policy): PoolSolution {
  const pool = poolOf(inputs, "optimal");
  const levels = [policy.stockLevel1!, policy.stockLevel2 ?? pool.total - policy.stockLevel1!];
  const negative = levels.findIndex((level) => level < 0);
  if (negative === -1) return costOf(pool, levels[0], levels[1]);
  const name = `stockLevel${negative + 1}`;
  throw new InputError(
    `${name} (${exact(levels[negative])}) must be 0 or more. The two share ${rounded(pool.total)}.`,
    name,
  );
}

function warnings(solution: PoolSolution): Finding[] {
  const { pool, stockLevel1, stockLevel2 } = solution;
  const { inputs } = pool;
  const demand = inputs.demand1 + inputs.demand2;
  const cycle = economicCycle(
    demand,
    inputs.vendorSetupCost + inputs.orderCost1 + inputs.orderCost2,
    (inputs.holdingCost1 * inputs.demand1 + inputs.holdingCost2 * inputs.demand2) / demand,
  );
  const found = firstOf(
    disproportion("cycleTime", inputs.cycleTime, cycle),
    disproportion("leadTime", inputs.leadTime, cycle),
    disproportion("leadTime", inputs.leadTime, inputs.cycleTime),
  );
  if (Math.abs(stockLevel1 + stockLevel2 - pool.total) > 1e-6 * pool.total) {
    found.push(
      warning(
        "differentTotalStock",
        `the levels sum to ${rounded(stockLevel1 + stockLevel2)}, and safetyFactor sets ${rounded(pool.total)}.`,
      ),
    );
  }
  if (pool.method === "appendix") {
    found.push(
      warning(
        "costOverstated",
        '"appendix" keeps the errors of the thesis\'s program. Use it only to recover the printed tables.',
      ),
    );
  }
  if (pool.method === "published") {
    const error = solution.totalCost / costOf({ ...pool, method: "optimal" }, stockLevel1).totalCost - 1;
    if (Math.abs(error) > 0.01)
      found.push(
        warning("roughApproximation", `the scenarios misstate this policy's cost by ${percent(Math.abs(error))}.`),
      );
  }
  found.push(...lowFillRate(pooledFillRate(solution)));
  if (pool.retailers.some(({ mean, deviation }) => deviation > mean / 2)) found.push(ERRATIC_DEMAND);
  if (Math.min(stockLevel1, stockLevel2) === 0)
    found.push(warning("emptyShelf", "one retailer holds no stock and relies on transfers."));
  if (inputs.transshipCost > Math.min(inputs.lostSaleCost1, inputs.lostSaleCost2)) {
    found.push(warning("costlyTransfers", "transshipCost exceeds a lost sale, yet the model always transships."));
  }
  return found;
}

const VMI_TRANSSHIP = describe<PoolInputs, PoolSolution>()({
  name: "VMI_TRANSSHIP",
  family: { situation: "Two retailers that share stock", paper: "Pathiranage (2021)", sample: SAMPLE, period: "day" },
  variant: "Split the stock between them",
  summary: "The cheapest split of stock between two retailers that cover each other's shortages.",
  inputs: INPUTS,
  methods: [
    { name: "optimal", help: "The global minimum, with exact expectations." },
    { name: "published", help: "Chapter 3: four scenarios, each at its conditional mean demand." },
    { name: "appendix", help: "The thesis's program, errors included, to recover its printed tables." },
  ],
  outputs: [
    ...perRetailer("stockLevel", "Stock level", "its stock just after a delivery.", "S"),
    ...perRetailer("orderQuantity", "Order quantity", "its average delivery.", "Q"),
    ...perRetailer(
      "safetyStock",
      "Safety stock",
      "its part of the safety stock; negative where the other holds the pool.",
      "SS",
    ),
    { ...outputs.reorderPoint, help: "The vendor orders when the stock of both retailers together falls to this." },
    ...perRetailer("unitsReceived", "Units received", "expected units per cycle from the other retailer."),
    ...perRetailer("unitsLost", "Units lost", "expected lost sales per cycle."),
    scenario("probabilityNeitherShort", "Probability neither short", 1, "neither retailer runs out"),
    scenario("probabilityOnly2Short", "Probability only 2 short", 2, "only retailer 2 runs out"),
    scenario("probabilityOnly1Short", "Probability only 1 short", 3, "only retailer 1 runs out"),
    scenario("probabilityBothShort", "Probability both short", 4, "both retailers run out"),
    ...outputs.COST_OUTPUTS,
    output(
      "transportationCost",
      "Transportation cost",
      "costPerPeriod",
      "The cost of carrying stock from the vendor.",
      {
        synonyms: ["transport cost"],
      },
    ),
    output("transshipmentCost", "Transshipment cost", "costPerPeriod", "The cost of transfers between the retailers.", {
      synonyms: ["transship cost"],
    }),
    {
      ...output(
        "poolingSaving",
        "Pooling saving",
        "costPerPeriod",
        "The saving against the best split with no transshipment.",
      ),
      compute: ({ pool, totalCost }: PoolSolution) => bestSplit({ ...pool, sharing: false }).totalCost - totalCost,
    },
  ],
  policy: ["stockLevel1", "stockLevel2", "reorderPoint"],
  decisions: [["stockLevel1"]],
  optionalDecisions: ["stockLevel2"],
  objective: "totalCost",
  solve: (inputs, method) => bestSplit(poolOf(inputs, method)),
  cost,
  system: systemOf,
  warnings,
});

export const TRANSSHIPMENT = [VMI_TRANSSHIP] as const;
