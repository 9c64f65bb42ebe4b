import { fact } from "../../common/findings";
import { type Cell, headingOf, isOmitted } from "../../sheet/cells";
import type { Account } from "../account";
import { isNumeric } from "../cells/numbers";
import { cellAt, type ColumnRoles } from "../tables/named-columns";
import { isSameAmount, totalLabelOf } from "../tables/total-rows";
import { SECTIONS } from "./line-groups";
import type { Lines } from "./lines";

function rowAt(roles: ColumnRoles, line: number): Cell[] {
  return roles.all.flatMap((column) => (column.name === SECTIONS ? [] : [cellAt(column, line)]));
}

/** Of the lines with a quantity and no date, those with no item, with a label, or with the sum of their item's lines. */
function undatedTotals(undated: readonly number[], lines: Lines, roles: ColumnRoles): number[] {
  const [item, date] = [roles.get("item")!, roles.get("date")!];
  const { quantities, days } = lines;
  const [sums, counts] = [new Float64Array(item.values.length), new Uint32Array(item.values.length)];
  for (let line = 0; undated.length > 0 && line < lines.count; line++) {
    if (days[line] === 0) continue;
    sums[item.codes[line]] += quantities[line] || 0;
    counts[item.codes[line]]++;
  }
  return undated.filter((line) => {
    const code = item.codes[line];
    if (isOmitted(item.values[code]) || totalLabelOf([cellAt(date, line)])) return true;
    const label = totalLabelOf(rowAt(roles, line));
    // "Total Care Gel" is an item if it is sold on other lines.
    if (label && (counts[code] === 0 || label.text !== headingOf(item.values[code]))) return true;
    return counts[code] > 1 && isOmitted(cellAt(date, line)) && isSameAmount(sums[code], quantities[line]);
  });
}

/** How many of the lines next to one add up to it, as far as the next of `stops`. 0 if none do. */
function linesSummedBy(line: number, step: 1 | -1, stops: ReadonlySet<number>, { quantities, reasons }: Lines): number {
  let [sum, count] = [0, 0];
  for (let other = line + step; other >= 0 && other < quantities.length && !stops.has(other); other += step) {
    if (reasons[other]) continue;
    sum += quantities[other] || 0;
    count++;
    if (isSameAmount(quantities[line], sum)) return count;
  }
  return 0;
}

/** A dated line that says "Total" may be a sale to a firm of that name. So most such lines must be the sums of others. */
function datedTotals(lines: Lines, roles: ColumnRoles): number[] {
  const isLabel = (cell: Cell): boolean =>
    typeof cell === "string" && /total|sum/i.test(cell) && totalLabelOf([cell]) !== undefined;
  const totals = new Set(
    lines.having(roles.get("item")!, (cell) => isLabel(cell) && totalLabelOf([cell])!.form === "bare"),
  );
  for (const column of roles.all.filter(({ name }) => name !== SECTIONS)) {
    const labelled = new Set(lines.having(column, isLabel));
    for (const step of [-1, 1] as const) {
      const sizes = [...labelled].map((line) => linesSummedBy(line, step, labelled, lines));
      const summing = [...labelled].filter((_, position) => sizes[position] > 0);
      if (summing.length < 0.8 * labelled.size || !sizes.some((size) => size > 1)) continue;
      // A grand total sums no group of its own.
      for (const line of labelled) totals.add(line);
    }
  }
  return [...totals];
}

/** Leaves out the rows that are no lines: empty ones, headings, a header again, footers and totals. */
export function skipNonLines(lines: Lines, roles: ColumnRoles, account: Account): void {
  const { undated, quantities } = lines;
  const wording = undated.filter((line) => !quantities[line]);
  lines.leaveOut(wording, "on rows of text");
  const written = wording.filter(
    (line) => !rowAt(roles, line).every((cell) => isOmitted(cell) || (isNumeric(cell) && !Number(cell))),
  );
  if (written.length) account.say(fact("rowSkipped", `${lines.inWords(written)} with no date and no quantity.`));
  const plain = undatedTotals(lines.undated, lines, roles);
  lines.leaveOut(plain, "on totals rows");
  const dated = datedTotals(lines, roles);
  lines.leaveOut(dated, "on totals rows");
  const totals = [...plain, ...dated].sort((first, second) => first - second);
  if (totals.length) account.say(fact("totalsRow", `${lines.inWords(totals)} skipped.`));
}
