import { fact } from "../../common/findings";
import { type Cell, headingOf, isBlank, isOmitted } from "../../sheet/cells";
import type { Account } from "../account";
import type { CodedColumn } from "../cells/coded-table";
import { isNumeric } from "../cells/numbers";
import { cellAt, type ColumnRoles, filledSample, sampleRows } from "../tables/named-columns";
import { isSameAmount, totalLabelOf } from "../tables/total-rows";
import { SECTIONS } from "./line-groups";
import type { Lines } from "./lines";

/** So many of the lines that may be totals are held against their groups. */
const TOTALS_TRIED = 200;
/** SAP marks a total with stars, or as a result. */
const TOTAL_WORDS = /total|sum(me)?\b|^\s*(\*+|(overall )?result|(gesamt)?ergebnis|gesamt)\s*$/i;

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

/** How many of the lines next to one add up to it, as a whole group. 0 if none do. `stops` are the other totals. */
function linesSummedBy(
  line: number,
  step: 1 | -1,
  stops: ReadonlySet<number>,
  lines: Lines,
  item: CodedColumn,
): number {
  const { quantities, reasons } = lines;
  const isWithin = (other: number): boolean => other >= 0 && other < lines.count && !stops.has(other);
  let [sum, count] = [0, 0];
  for (let other = line + step; isWithin(other) && Math.abs(sum) <= 2 * Math.abs(quantities[line]); other += step) {
    if (reasons[other]) continue;
    sum += quantities[other] || 0;
    count++;
    const next = other + step;
    const isWhole =
      !isWithin(next) ||
      reasons[next] > 0 ||
      (count > 1 && item.codes[next] !== item.codes[line] && item.codes[other] === item.codes[line] && stops.size > 2);
    if (isWhole && isSameAmount(quantities[line], sum)) return count;
  }
  return 0;
}

/**
 * A total may have an item and a date. It then says "Total", or leaves a cell empty that the lines fill. Either may be
 * true of a sale too, so most such lines must be the sums of groups.
 */
function datedTotals(lines: Lines, roles: ColumnRoles): number[] {
  const item = roles.get("item")!;
  const isLabel = (cell: Cell): boolean => typeof cell === "string" && TOTAL_WORDS.test(cell);
  const totals = new Set(lines.having(item, (cell) => isLabel(cell) && totalLabelOf([cell])?.form === "bare"));
  function areSums(marked: readonly number[], step: 1 | -1): boolean {
    const stops = new Set(marked);
    const sizes = marked.slice(0, TOTALS_TRIED).map((line) => linesSummedBy(line, step, stops, lines, item));
    // A grand total sums no group of its own.
    return (
      sizes.filter(Boolean).length >= 0.75 * sizes.length &&
      sizes.filter((size) => size > 1).length >= Math.max(1, sizes.length / 3)
    );
  }
  for (const column of roles.all.filter(({ name }) => name !== SECTIONS)) {
    const unfilled =
      2 * filledSample(column).length > sampleRows(lines.count).length ? lines.having(column, isBlank) : [];
    for (const marked of [lines.having(column, isLabel), unfilled.length > 1 ? unfilled : []])
      if (marked.length > 0 && (areSums(marked, -1) || areSums(marked, 1))) for (const line of marked) totals.add(line);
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
