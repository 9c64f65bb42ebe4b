import { type Finding, noteOf, shortened, warning } from "../../common/findings";
import { exact, rounded } from "../../common/format";
import { NameIndex } from "../../common/names";
import type { Task } from "../../common/task";
import { DAYS_PER_YEAR, daysIn, type Step, stepInWords } from "../../demand/calendar";
import { statisticsOf } from "../../demand/statistics";
import { output as describeOutput } from "../../models/common-outputs";
import type { Value } from "../../models/description";
import { choose } from "../../reading/cells/choices";
import { blanksIn, checkBucketsPerPeriod } from "../../reading/sales/history";
import { openHistory } from "../../reading/sales/history-shape";
import { readArgument } from "../../reading/cells/numbers";
import type { Cell } from "../../sheet/cells";
import { eachItem, namesIn } from "../result-rows";

export const STATISTICS_OUTPUTS = [
  describeOutput("demand", "Demand", "rate", "The sample's mean, scaled to the period.", {
    symbols: ["D"],
    synonyms: ["mean"],
  }),
  describeOutput("demandSd", "Demand SD", "rate", "The sample's standard deviation, scaled to the period.", {
    symbols: ["σ"],
    synonyms: ["sd"],
  }),
  describeOutput("observations", "Observations", "count", "The buckets that are not missing.", { symbols: ["n"] }),
  describeOutput("zeroFraction", "Zero fraction", "fraction", "The share of those with no demand."),
] as const;
const OUTPUT_INDEX = new NameIndex(STATISTICS_OUTPUTS);

/** What can be read in a cell at a glance. */
const NOTE_LENGTH = 130;

/** In days: from a day to a year, with the working week, four weeks and the half year. */
const USUAL_PERIODS = [1, 5, 7, 14, 20, 22, 28, 30.4, 91.3, 182.6, 365.25];

/** Such as 52 beside a header of months. */
function periodDoubt(step: Step | undefined, buckets: number): Finding[] {
  const days = step ? buckets * daysIn(step) : 1;
  if (!step || buckets === 1 || USUAL_PERIODS.some((usual) => Math.abs(days / usual - 1) < 0.03)) return [];
  const yearly = Math.round(DAYS_PER_YEAR / daysIn(step));
  return [
    warning(
      "otherPeriod",
      `a bucket is ${stepInWords(step)}, so bucketsPerPeriod (${exact(buckets)}) makes ${rounded(days)} days. A year is ${yearly}.`,
    ),
  ];
}

/** The worksheet function DEMAND_STATS. */
export function* demandStatistics(history: Cell, bucketsPerPeriod: Cell, output: Cell): Task<Value[][]> {
  const buckets = readArgument(bucketsPerPeriod, "bucketsPerPeriod") || 1;
  checkBucketsPerPeriod(buckets);
  const asked = namesIn(output).map((name) => choose("output", name, OUTPUT_INDEX));
  const outputs = asked.length ? asked : STATISTICS_OUTPUTS;
  const { table, header } = yield* openHistory(history);
  const doubts = periodDoubt(header?.step, buckets);
  return yield* eachItem(table, outputs, (position) => {
    const found = statisticsOf(table.historyAt(position), buckets);
    const blanks = table.survey!.blanks ? blanksIn(table.rows[position], table.setup.buckets!) : [];
    return [
      ...outputs.map(({ name }) => found[name]),
      noteOf([...doubts, ...table.doubtsAt(position), ...blanks, ...shortened(found.warnings, NOTE_LENGTH)]),
    ];
  });
}
