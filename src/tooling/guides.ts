import { listed, lowered, rounded } from "../common/format";
import type { Model } from "../models/description";
import { argumentsOf } from "../reading/cells/arguments";
import { readModel, readOutput } from "../reading/cells/choices";
import { outputTitle, sampleScenario, shownOutput, shownValue, solveScenario } from "../studies/scenario";

/** What a help page starts with. */
export interface Guide {
  story: string;
  formula: string;
  mistakes: string[];
}

const SETTINGS = '{"lead time","2 weeks";"target fill rate",0.95}';
const PLAN_MISTAKES = [
  'Typing 2 for two weeks. A bare duration is in days: type 14 or "2 weeks".',
  "Leaving a PivotTable's blanks as they are. A blank counts as not known, so set blankIsZero to TRUE.",
  "Including a last week that is not over. It looks like a fall in demand, unless you set today.",
];
const ONE_PERIOD =
  "Mixing periods. With yearly demand, a lead time of 14 days is 14/365, and holding costs are per year.";

const GUIDES: Record<string, Guide> = {
  SWEEP: {
    story: "An item's inputs are in A5:B18, as names and values. What would more shelf space save?",
    formula: '=SWEEP("VMI_RQ", A5:B18, "capacity", {1000;2000;3000}, {"orderQuantity","totalCost"})',
    mistakes: [ONE_PERIOD, "Putting it inside an Excel table, where a result cannot spill."],
  },
  SOLVE_TABLE: {
    story:
      "A4:F300 has a row per item, with its yearly demand, deviation and lead time. The costs that all share are in H4:I10.",
    formula: '=SOLVE_TABLE("VMI_RQ", A4:F300, , , H4:I10)',
    mistakes: ["Leaving the header out of the range. The columns are found by their headings.", ONE_PERIOD],
  },
  COST_TABLE: {
    story:
      'A4:H300 has a row per item, with the "Order quantity" and "Reorder point" in use. What do those cost beyond the best?',
    formula: '=COST_TABLE("VMI_RQ", A4:H300, , J4:K10)',
    mistakes: ["Giving a max where the model wants an order quantity.", ONE_PERIOD],
  },
  DEMAND_STATS: {
    story:
      "A1:BA100 has an item in each row and a week in each column. This gives each item's yearly demand and deviation.",
    formula: "=DEMAND_STATS(A1:BA100, 52)",
    mistakes: [
      "Leaving out the 52 where your costs are yearly. The result is then per week.",
      "Leaving weeks with no sales blank. They count as not known, which raises the mean.",
    ],
  },
  DEMAND_HISTORY: {
    story:
      "An export has a line per sale, with the item in A, the date in B and the quantity in C. This adds them up by week.",
    formula: "=DEMAND_HISTORY(A2:A9000, B2:B9000, C2:C9000)",
    mistakes: [
      "Giving the value of each line in place of its quantity.",
      "Expecting the last few days in it. A week that is not over is left out.",
    ],
  },
  SIMULATE: {
    story:
      "An item's weekly inputs are in A5:B18, and its last 52 weeks of sales in D2:BC2. Would its policy have coped?",
    formula: '=SIMULATE("VMI_RQ", A5:B18, D2:BC2)',
    mistakes: [
      "Replaying undated weeks against yearly inputs. Without dates, each cell is one period.",
      "Reading much into a difference that is within the margin.",
    ],
  },
  VMI_PLAN: {
    story:
      'A1:BC200 has an item in each row, with its "Price", its "On hand" and a year of weekly sales under their dates.',
    formula: `=VMI_PLAN(A1:BC200, , ${SETTINGS})`,
    mistakes: [
      ...PLAN_MISTAKES,
      "Expecting every row to reach the target. Rows meet it together: minFillRate sets a floor for each.",
    ],
  },
  PLAN_BACKTEST: {
    story:
      'A1:BD200 has an item in each row, with its "Price", "Current min", "Current max" and weekly sales. Would the plan have done better?',
    formula: `=PLAN_BACKTEST(A1:BD200, , ${SETTINGS})`,
    mistakes: ["Comparing stock values alone. A policy with less stock may also have filled less.", ...PLAN_MISTAKES],
  },
  PLAN_CURVE: {
    story: "A1:BB200 has an item in each row, with its price and weekly sales. What would 98% need beyond 95%?",
    formula: '=PLAN_CURVE(A1:BB200, , {"lead time","2 weeks"}, {0.95;0.98})',
    mistakes: ["Leaving out the prices. The stock value is then a count of units.", ...PLAN_MISTAKES],
  },
  DEMAND_FORECAST: {
    story:
      "A1:BA200 has an item in each row, and a year of weekly sales under their dates. What will the next 13 weeks sell?",
    formula: '=DEMAND_FORECAST(A1:BA200, , {"horizon","13 weeks"})',
    mistakes: [
      "Adding up quantiles. Good and bad weeks cancel, so the quantile of a sum is nearer to its mean.",
      "Leaving the header as numbers. Format it as dates.",
      ...PLAN_MISTAKES.slice(1),
    ],
  },
  PLAN_SCHEDULE: {
    story:
      'A1:BC200 has an item in each row, with its "Unit cost", "On hand" and weekly sales. What will the next six months cost?',
    formula: `=PLAN_SCHEDULE(A1:BC200, , ${SETTINGS}, "spend")`,
    mistakes: [
      "Reading a shortage of 0 as a fill rate of 100%. The schedule follows the mean forecast, and real demand strays from it.",
      "Leaving out the orders. What is on order then has no dates, and is spread over the lead time.",
      ...PLAN_MISTAKES.slice(1),
    ],
  },
  PLAN_SWEEP: {
    story:
      "A1:BB200 has an item in each row, with its price and weekly sales. What is a week less of lead time worth, and what does a monthly order cost?",
    formula: `=PLAN_SWEEP(A1:BB200, , ${SETTINGS}, {"lead time","review interval";"","";"-1 week","";"","1 month"})`,
    mistakes: [
      'Typing +20% in a cell. Excel makes the number 0.2 of it, which is a value and no change. Type "20% more".',
      "Leaving out an empty row. It gives today's plan, to compare the others with.",
      ...PLAN_MISTAKES.slice(1),
    ],
  },
  VMI_SHIPMENTS: {
    story:
      'A1:BC200 has a row for each item and store, with "On hand" and weekly sales. BE1:BG40 has each item\'s "Vendor stock" and "Pack size".',
    formula: `=VMI_SHIPMENTS(A1:BC200, BE1:BG40, ${SETTINGS})`,
    mistakes: [
      "Leaving vendorStock empty for an item that has run out. Empty means no limit, and 0 means none.",
      "Giving each location its share of vendorStock. It is one number for the item.",
      "Giving unitLoad and loadCapacity in different measures.",
    ],
  },
};

function modelGuide(model: Model): Guide {
  const scenario = sampleScenario(model);
  const result = solveScenario(scenario);
  const literals = argumentsOf(model).map((input) => {
    if (typeof input === "string") return "";
    const value = result.inputs[input.name];
    if (typeof value !== "number") return `{${value.map((row) => row.join(",")).join(";")}}`;
    if (input.name in model.family.sample.inputs && value > 0)
      return "unit" in input && input.unit === "duration" ? `${shownValue(scenario, input)}/365` : String(value);
    return "";
  });
  const figures = [...model.policy.slice(0, 2), "totalCost"].map((name) => {
    const output = readOutput(model, name);
    const readable = shownOutput(scenario, output);
    const [title, value] = [outputTitle(readable, scenario.period), result.get(readable)];
    return `${lowered(title)} ${rounded(Number(value))}`;
  });
  const has = (name: string): boolean => model.inputs.some((input) => input.name.startsWith(name));
  return {
    story: `${model.family.sample.story} For this invented item, the formula gives ${listed(figures, "and")}.`,
    formula: `=${model.name}(${literals.join(", ").replace(/(, )+$/, "")})`,
    mistakes: [
      ONE_PERIOD,
      "Giving a holding cost as a percentage. It is money per unit: the price times that percentage.",
      has("demandSd") && "Multiplying a weekly deviation by 52. A year's is the square root of 52 times a week's.",
      "Putting the full report where it cannot spill. Leave room under it, or name one output.",
    ].filter((mistake) => typeof mistake === "string"),
  };
}

export function guideTo(name: string): Guide {
  return GUIDES[name] ?? modelGuide(readModel(name));
}
