import { fact } from "../../common/findings";
import { exact } from "../../common/format";
import type { Account } from "../account";
import type { CodedColumn } from "../cells/coded-table";
import { MOST_RETURNS, TREATMENTS } from "./line-kinds";
import type { Lines } from "./lines";

/**
 * Where sales are negative the file is a ledger, whose other lines are more likely receipts than returns, unless a
 * column of types has already set those aside. So they are asked about from this share of the units on.
 */
const MOST_LEDGER_RETURNS = 0.05;

/** The units of those lines that undo no line of the same item and size. */
function unmatchedUnits(rare: readonly number[], lines: Lines, item: CodedColumn): number {
  const keyAt = (line: number): string => `${item.codes[line]} ${Math.abs(lines.quantities[line])}`;
  const sign = Math.sign(lines.quantities[rare[0]]);
  const sizes = new Set(rare.map((line) => Math.abs(lines.quantities[line])));
  const undone = new Set(lines.where((line) => sizes.has(-sign * lines.quantities[line])).map(keyAt));
  const unmatched = lines.sizeOf(rare.filter((line) => !undone.has(keyAt(line))));
  // In a ledger, many a receipt has the size of some sale by chance.
  return rare.length > 0.2 * lines.count ? lines.sizeOf(rare) : unmatched;
}

/** Makes sales positive and returns negative. A stock ledger has them the other way round. */
export function settleSigns(
  lines: Lines,
  item: CodedColumn,
  { returns, isTyped }: { returns: Uint8Array; isTyped: boolean },
  account: Account,
): void {
  const { quantities, units } = lines;
  const negative = lines.negative.filter((line) => !returns[line]);
  for (let line = 0; line < lines.count; line++) if (returns[line]) units[line] = -Math.abs(units[line]);
  if (negative.length === 0) return;
  const positive = lines.where((line) => quantities[line] > 0 && !returns[line]);
  const isLedger = negative.length > positive.length;
  const [usual, rare] = isLedger ? [negative, positive] : [positive, negative];
  const most = (isLedger && !isTyped ? MOST_LEDGER_RETURNS : MOST_RETURNS) * lines.sizeOf(usual);
  const isInDoubt = lines.sizeOf(rare) > most && (isLedger || unmatchedUnits(rare, lines, item) > most);
  const groups = [positive, negative].filter(({ length }) => length > 0);
  const cases = account.ask({
    table: "sales",
    topic: "Sign",
    text: "Which lines are sales, by the sign of their quantity?",
    options: TREATMENTS,
    cases: groups.map((group) => ({
      value: group === negative ? "negative" : "positive",
      lines: group.length,
      units: lines.sizeOf(group),
      answer: group === rare ? (isInDoubt ? undefined : "subtract") : isInDoubt && !isLedger ? undefined : "count",
    })),
  });
  cases.forEach(({ value, answer }, position) => {
    if (answer === "skip") return lines.leaveOut(groups[position], `on ${value} lines`);
    for (const line of groups[position]) units[line] = (answer === "subtract" ? -1 : 1) * Math.abs(units[line]);
    if (answer === "count" && value === "negative")
      account.note(
        fact("kindOfLine", `the ${exact(negative.length)} negative lines are the sales, as in a stock ledger.`),
      );
  });
}
