import { type Finding, type FindingCode, warning } from "../common/findings";
import { counted, firstFew } from "../common/format";
import type { Account, FailedLine } from "./account";
import type { SalesRow } from "./plan-rows";
import type { RowIndex } from "./row-index";

/** So many lines that fail are told one by one. */
const FAILURES_TOLD = 20;
const FAILURES_PER_NOTE = 3;

/** A line that fails is told on its item's rows, or else with the whole call. `table` is what a message calls it. */
export function tellFailures(
  failed: FailedLine[],
  { code, table }: { code: FindingCode; table: string },
  index: RowIndex,
  account: Account,
): void {
  function inBrief(lines: readonly FailedLine[], most: number): Finding[] {
    const rest = lines.slice(most).map(({ number }) => String(number));
    return [
      ...lines.slice(0, most).map(({ number, reason }) => `line ${number} of ${table}, since ${reason}`),
      ...(rest.length ? [`${counted(rest.length, "more line")} of ${table}: ${firstFew(rest)}.`] : []),
    ].map((detail) => warning(code, detail));
  }
  failed.sort((first, second) => first.number - second.number);
  const byRow = new Map<SalesRow | undefined, FailedLine[]>();
  for (const line of failed) {
    const rows = line.item ? index.rowsFor(line) : "";
    for (const row of typeof rows === "string" ? [undefined] : rows) {
      if (!byRow.has(row)) byRow.set(row, []);
      byRow.get(row)!.push(line);
    }
  }
  for (const [row, lines] of byRow) (row?.doubts ?? account.notes).push(...inBrief(lines, FAILURES_PER_NOTE));
  account.say(...inBrief(failed, FAILURES_TOLD));
}
