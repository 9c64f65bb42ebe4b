import { attempt } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { NameIndex } from "../../common/names";
import type { Task } from "../../common/task";
import { type Statistics, statisticsOf } from "../../demand/statistics";
import { output as describeOutput } from "../../models/common-outputs";
import type { Output, Value } from "../../models/description";
import { choose } from "../../reading/choices";
import { checkBucketsPerPeriod, historyMark, itemHistories, readHistory } from "../../reading/history";
import { checkRowCount } from "../../reading/limits";
import { readArgument } from "../../reading/numbers";
import { asGrid, type Cell, isBlank } from "../../sheet/cells";
import { emptyRow, namesIn } from "../result-rows";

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
const OUTPUT_INDEX = new NameIndex<Output>(STATISTICS_OUTPUTS);

/** The worksheet function DEMAND_STATS. */
export function* demandStatistics(history: Cell, bucketsPerPeriod: Cell, output: Cell): Task<Value[][]> {
  checkRowCount("history", asGrid(history).length - Number(asGrid(history)[0]?.[0] === "item"));
  const buckets = readArgument(bucketsPerPeriod, "bucketsPerPeriod") || 1;
  checkBucketsPerPeriod(buckets);
  const asked = namesIn(output).map((name) => choose("output", name, OUTPUT_INDEX));
  const names = (asked.length ? asked : STATISTICS_OUTPUTS).map(
    ({ name }) => name as Exclude<keyof Statistics, "warnings">,
  );
  const rows = itemHistories(history);
  const mark = yield* historyMark(rows);

  const results: Value[][] = [[...names, "note"]];
  for (const row of rows) {
    const found = row.every(isBlank) ? undefined : attempt(() => statisticsOf(readHistory(row, mark), buckets));
    if (found && "warnings" in found) results.push([...names.map((name) => found[name]), noteOf(found.warnings)]);
    else results.push(emptyRow(names.length, found?.message ?? ""));
    yield results.length / (rows.length + 1);
  }
  return results;
}
