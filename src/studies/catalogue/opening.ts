import { InputError } from "../../common/errors";
import { fact, type Finding, warning } from "../../common/findings";
import { exact, listed } from "../../common/format";
import type { Task } from "../../common/task";
import { dateText, daysIn, stepInWords, stepLasting } from "../../demand/calendar";
import { PERIOD_DAYS, unitText } from "../../models/periods";
import type { BucketHeader } from "../../reading/sales/bucket-header";
import { choose, readModel } from "../../reading/cells/choices";
import { qualifierDoubt } from "../../reading/tables/column-reader";
import type { Column } from "../../reading/tables/header";
import { readHeading } from "../../reading/tables/headings";
import { keyColumnsOf } from "../../reading/sales/history-shape";
import { lookalikesOf } from "../../reading/tables/item-reader";
import { checkRowCount } from "../../reading/tables/limits";
import { inputAndPolicyIndex } from "../../reading/tables/named-values";
import { periodNameOf } from "../../reading/cells/period-names";
import type { Source } from "../../reading/tables/source";
import { Table } from "../../reading/tables/table";
import { unusedColumns } from "../../reading/tables/unused-columns";
import { type Cell, shown } from "../../sheet/cells";
import type { SpecificationOf } from "../specification";
import { bucketsBetween, lastBucket, locate } from "./source";

type Specification = SpecificationOf<"catalogue">;

export interface OpenCatalogue {
  table: Table;
  headings: readonly Cell[];
  /** The columns that are copied to the result. */
  kept: number[];
  /** How the table was read. */
  account: Finding[];
}

function historyFindings(
  { history, period }: Specification,
  headings: readonly Cell[],
  columns: number[],
  header?: BucketHeader,
): Finding[] {
  const step = stepLasting(PERIOD_DAYS[period] / history!.bucketsPerPeriod);
  const [first, last] = [columns[0], columns.at(-1)!];
  const named = (column: number): string => {
    const cell = headings[column];
    return typeof cell === "number" && header?.start !== undefined && !periodNameOf(cell)
      ? dateText(Math.floor(cell))
      : shown(cell);
  };
  const findings = [
    fact("bucketLength", `${exact(columns.length)} from ${named(first)} to ${named(last)}, each ${stepInWords(step)}.`),
  ];
  const stated = header?.step;
  if (stated && Math.abs(daysIn(stated) / daysIn(step) - 1) > 0.03)
    findings.push(
      warning("otherPeriod", `by the headings a bucket is ${stepInWords(stated)}, and not ${stepInWords(step)}.`),
    );
  if (header?.irregularity) findings.push(header.irregularity);
  for (let column = first; column < last; column++)
    if (!columns.includes(column))
      findings.push(fact("columnNotUsed", `${shown(headings[column])} is no bucket of the history.`, { column }));
  if ((lastBucket(headings, first) ?? last) > last)
    findings.push(fact("columnNotUsed", `the buckets after ${named(last)} are left out.`));
  return findings;
}

/** Reads a table as the user has matched it. The pane shows its account before a run, so it needs no other input. */
export function* openCatalogue(specification: Specification, { cells, firstRowNumber }: Source): Task<OpenCatalogue> {
  const { history, period, decimalMark, keepTotals, mergeCase } = specification;
  const { row: headerRow, indexOf } = locate(cells, specification);
  checkRowCount("The table", cells.length - headerRow - 1);
  const headings = cells[headerRow];
  const model = readModel(specification.model);
  const index = inputAndPolicyIndex(model);
  const columns = Object.entries(specification.columns).map(([name, choice]): Column => ({
    ...choice,
    index: indexOf(choice),
    quantity: choose("input", name, index),
  }));
  const kept = specification.kept.map(indexOf);

  const span = history && bucketsBetween(headings, indexOf(history.first), indexOf(history.last));
  if (span && span.columns.length < 2)
    throw new InputError("The last column of the history must come after its first.");
  const used = new Set([...columns.map((column) => column.index), ...kept, ...(span?.columns ?? [])]);
  // The user sees these before the run and can correct them, so they are not repeated in each row's note.
  const unused = unusedColumns(headings, (column) => used.has(column), columns, index, lookalikesOf(model));
  const qualified = columns.flatMap((column) =>
    qualifierDoubt({
      ...column,
      qualifier: column.factor === undefined ? readHeading(column.heading, index)?.qualifier : undefined,
    }),
  );

  const keys = keyColumnsOf(headings, kept);
  const table = yield* Table.open({
    grid: cells,
    headerRow,
    columns,
    buckets: span?.columns,
    keys,
    firstRowNumber,
    decimalMark,
    keepTotals,
    blankIsZero: history?.blankIsZero,
  });
  const merged = mergeCase
    ? table.twins.map((group) =>
        fact(
          "merged",
          `rows ${listed(
            group.map((position) => exact(position + headerRow + 1 + (firstRowNumber ?? 1))),
            "and",
          )} count as one item.`,
        ),
      )
    : [];
  const account = [
    ...qualified,
    ...unused,
    ...(span ? historyFindings(specification, headings, span.columns, span.header) : []),
    ...table.account(({ unit }) => unitText(unit, period)).filter(({ code }) => !(mergeCase && code === "similarCode")),
    ...merged,
  ];
  const doubtsFirst = (first: Finding, second: Finding): number =>
    Number(first.severity === "info") - Number(second.severity === "info");
  return { table, headings, kept, account: account.sort(doubtsFirst) };
}
