import { readModel } from "../reading/cells/choices";
import { sweepTable } from "../studies/sweeps/sweep-table";
import { demandHistory } from "../studies/tables/demand-history";
import { demandStatistics, STATISTICS_OUTPUTS } from "../studies/tables/demand-statistics";
import { costTable, EXCESS_OUTPUTS, solveTable } from "../studies/tables/solve-table";
import { refuseCodeZero } from "./blank-cells";
import type { Definition, Parameter } from "./definition";
import { slicedFunction, terms } from "./sliced-function";

export const MODEL: Parameter = { name: "model", description: 'A function\'s name as text, such as "VMI_RQ".' };
export const INPUTS: Parameter = {
  name: "inputs",
  description: "Two columns: the names of the model's inputs, and their values.",
  matrix: true,
};
const TABLE: Parameter = {
  name: "table",
  description: "A row per item, under a header that names the model's inputs.",
  matrix: true,
  holdsRecords: true,
};
const OUTPUT: Parameter = {
  name: "output",
  description: "Names of outputs. Omit it for the policy and its cost.",
  matrix: true,
  optional: true,
};
const METHOD: Parameter = {
  name: "method",
  description: "One of the model's methods. Omit it for the global minimum.",
  optional: true,
};
const DEFAULTS: Parameter = {
  name: "defaults",
  description: "Two columns of names and values, for inputs that have no column or whose cell is empty.",
  matrix: true,
  optional: true,
};

const ROWS =
  "The last column, note, holds that row's error or warning. A row that fails or is empty has empty text for values, and " +
  "never disturbs another. The limit is 200,000 rows.";
const COMPONENTS = "Lead-time components are named normalDays1, minimumDays1, crashCost1, normalDays2 and so on.";

export const TABLE_FUNCTIONS: Definition[] = [
  slicedFunction(
    {
      name: "SWEEP",
      description: "Solves a model for each of a list of values of one input.",
      parameters: [
        MODEL,
        INPUTS,
        { name: "vary", description: "The name of the input to vary." },
        { name: "values", description: "Its values, in that input's unit.", matrix: true },
        OUTPUT,
        METHOD,
      ],
      example: '=SWEEP("VMI_RQ", A5:B18, "capacity", {1000;1200;1400}, {"orderQuantity","totalCost"})',
      remarks: [
        `It returns a header row, then a row per value with the value first. ${ROWS}`,
        "Two more outputs say what it costs to keep the policy of the inputs as they stand: keptCost, and excessCost over the new optimum.",
        'With a row such as "One period", "year" among the inputs, a duration can name its own unit there, in vary and in output: "Shipping time (days)".',
        COMPONENTS,
      ],
    },
    ([model, inputs, vary, values, output, method]) =>
      sweepTable(readModel(model), inputs, vary, values, output, method),
  ),
  slicedFunction(
    {
      name: "SOLVE_TABLE",
      description: "Solves a model for every item of a table, in one call.",
      parameters: [MODEL, TABLE, OUTPUT, METHOD, DEFAULTS],
      example: '=SOLVE_TABLE("VMI_RQ", A4:J28, , , M5:N8)',
      remarks: [`It returns a header row, then a row for each row under the table's header. ${ROWS}`, COMPONENTS],
    },
    ([model, table, output, method, defaults]) => solveTable(readModel(model), table, output, method, defaults),
  ),
  slicedFunction(
    {
      name: "COST_TABLE",
      description: "Costs the policy that each item of a table has now, and compares it with the optimum.",
      parameters: [
        MODEL,
        { ...TABLE, description: "A row per item, under a header that names the model's inputs and the policy." },
        OUTPUT,
        DEFAULTS,
      ],
      example: '=COST_TABLE("VMI_RQ", A4:L28, "totalCost", M5:N8)',
      remarks: [
        "The policy's columns are named as the model's outputs, such as orderQuantity, reorderPoint and shipments. " +
          "The note says when a policy breaks a constraint. Such a policy can have a negative excess cost, and so can one " +
          "costed under an RMI_ model, whose optimum is the buyer's and not the chain's.",
        ROWS,
      ],
      outputs: terms(EXCESS_OUTPUTS),
    },
    ([model, table, output, defaults]) => costTable(readModel(model), table, output, defaults),
  ),
  slicedFunction(
    {
      name: "DEMAND_STATS",
      description: "The mean and standard deviation of each item's demand, from its history.",
      parameters: [
        {
          name: "history",
          description: "A row per item and a column per bucket, in units. A single column is one item.",
          matrix: true,
          holdsRecords: true,
        },
        {
          name: "bucketsPerPeriod",
          description: "Buckets in a period: 52 turns weeks into a year. Omit it for 1.",
          optional: true,
        },
        { ...OUTPUT, description: "Names of outputs. Omit it for all." },
      ],
      example: "=DEMAND_STATS(C2:BB100, 52)",
      remarks: [
        'A blank or "n/a" is a missing bucket, and 0 or a dash is no demand. A header, labels, codes and totals around ' +
          "the numbers are set aside, so DEMAND_HISTORY's result or a PivotTable can be passed whole.",
        "The note marks blanks that were left out, sales that start late or have stopped, intermittent demand (over 24% of " +
          "buckets are 0), a trend (a t statistic over 3, and a change of a fifth of the mean), and an outlier (one bucket " +
          "gives over half of the variance). The last two need 8 buckets.",
      ],
      outputs: terms(STATISTICS_OUTPUTS),
    },
    ([history, bucketsPerPeriod, output]) => demandStatistics(history, bucketsPerPeriod, output),
  ),
  slicedFunction(
    {
      name: "DEMAND_HISTORY",
      tellDoubt: refuseCodeZero,
      description: "Turns order lines into a row of demand per item, under a header of dates.",
      parameters: [
        { name: "items", description: "A column with each line's item.", matrix: true, holdsRecords: true },
        {
          name: "dates",
          description: "A column with each line's date, as a date or as text, or a period such as 2026-01.",
          matrix: true,
        },
        {
          name: "quantities",
          description: "A column with each line's quantity, in units. Returns are negative.",
          matrix: true,
        },
        {
          name: "bucketDays",
          description: 'Days in a bucket, or "day", "week", "fortnight", "month" or "quarter". Omit it for 7.',
          optional: true,
        },
        {
          name: "locations",
          description: "A column with each line's location, for a row per item and location.",
          matrix: true,
          holdsRecords: true,
          optional: true,
        },
      ],
      example: "=DEMAND_HISTORY(A2:A9000, B2:B9000, C2:C9000)",
      remarks: [
        "Buckets start on the first date, and the header holds each one's first day as a serial number: format it as a date. " +
          "Buckets without orders are 0, returns are netted, and a partial last bucket is left out. Items keep the order " +
          "in which they first appear, and their codes are case-sensitive.",
        "Months and quarters are those of the calendar. Lines that are already weekly or monthly totals keep their own " +
          "buckets, the last included, or are added into longer ones that hold a whole number of them.",
        "A line that cannot be read fails the whole call and is named, since leaving it out would understate demand.",
      ],
    },
    ([items, dates, quantities, bucketDays, locations]) =>
      demandHistory(items, dates, quantities, bucketDays, locations),
  ),
];
