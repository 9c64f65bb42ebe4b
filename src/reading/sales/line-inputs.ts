import { attempt } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { lowered, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { UNITS } from "../../models/description";
import { isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import { numbersOf } from "../cells/coded-numbers";
import { evidenceIn, markFor } from "../cells/column-numbers";
import type { DecimalMark } from "../cells/number-text";
import { isDash, isNumeric, saysUnknown } from "../cells/numbers";
import { splitTimeUnit } from "../cells/time-units";
import type { SalesRow } from "../plan-rows";
import { ROW_INDEX } from "../roles";
import { durationColumn, inputNamedBy, readInput } from "../stock/input-columns";
import { saysOnHand } from "../stock/stock-words";
import { ColumnReader } from "../tables/column-reader";
import { checkScale } from "../tables/headings";
import { rankOf } from "../tables/identity-headings";
import { cellAt, type ColumnRoles, mostlyHolds, type NamedColumn } from "../tables/named-columns";
import { PRICE_HEADINGS } from "./line-headings";
import type { Lines } from "./lines";

/** Order lines summed into rows. `rowOf` gives each line's row, or −1. */
export interface SummedLines {
  lines: Lines;
  rowOf: Int32Array;
  rows: SalesRow[];
  factors?: Float64Array;
  mark?: DecimalMark;
  /** A line's price per unit, once the prices have been read. */
  priceAt?(line: number): number;
}

/** Compares an item's lines of different sizes: a unit price stays the same, and a total grows with them. */
function isLineTotal(paid: Float64Array, { lines, rowOf, rows }: SummedLines): boolean | undefined {
  const previous = new Int32Array(rows.length).fill(-1);
  const isNear = (first: number, second: number): boolean => Math.abs(first / second - 1) < 0.02;
  let [unit, total] = [0, 0];
  for (let line = 0; line < lines.count; line++) {
    if (rowOf[line] < 0 || !paid[line] || !(lines.units[line] > 0)) continue;
    const other = previous[rowOf[line]];
    previous[rowOf[line]] = line;
    const ratio = lines.quantities[line] / lines.quantities[other];
    if (other < 0 || Math.abs(ratio - 1) < 0.1) continue;
    unit += Number(isNear(paid[line], paid[other]));
    total += Number(isNear(paid[line], ratio * paid[other]));
  }
  return unit + total < 3 ? undefined : total > unit;
}

/** Gives each row the median over its sales, which a discount, a gift or a mistyped line does not move. */
function giveMedians(
  name: string,
  valueAt: (line: number) => number,
  { lines, rowOf, rows, factors }: SummedLines,
): void {
  // Each row gets a stretch of one list, since a million lines would make many large ones.
  const starts = new Uint32Array(rows.length + 1);
  for (const row of rowOf) if (row >= 0) starts[row + 1]++;
  for (let row = 0; row < rows.length; row++) starts[row + 1] += starts[row];
  const [values, ends] = [new Float64Array(starts[rows.length]), starts.slice()];
  for (let line = 0; line < lines.count; line++) {
    const value = rowOf[line] >= 0 && lines.units[line] > 0 ? valueAt(line) / (factors?.[line] ?? 1) : NaN;
    if (value > 0 && value < Infinity) values[ends[rowOf[line]]++] = value;
  }
  rows.forEach(({ inputs }, row) => {
    const own = values.subarray(starts[row], ends[row]).sort();
    if (own.length) inputs[name] = own[own.length >> 1];
  });
}

function* readPrices(
  summed: SummedLines,
  roles: ColumnRoles,
  headings: Map<string, string>,
  account: Account,
): Task<void> {
  const { lines, mark } = summed;
  const [found] = roles.get("amount")
    ? []
    : roles.candidates("price", (column) => {
        const rank = inputNamedBy(column.name)?.name === "price" ? 2 : rankOf(column.name, PRICE_HEADINGS);
        return rank && mostlyHolds(column, isNumeric) ? rank : 0;
      });
  const column = roles.get("amount") ?? roles.get("price") ?? found?.column;
  if (!column) return;
  const { numbers } = yield* numbersOf(column, column.name, mark);
  // Amazon's "item-price" is the total of its line.
  const seems = isLineTotal(numbers, summed) ?? column.name === "item-price";
  if (found) roles.give(seems && !roles.isSettled("amount") ? "amount" : "price", column);
  const isTotal = column === roles.get("amount");
  const taken = isTotal
    ? "is each line's total, and each item gets its median per unit"
    : "is the price, and each item gets its median";
  account.say(fact("columnUsed", `${quoted(column.name)} ${taken}.`));
  if (seems && !isTotal)
    account.note(
      warning(
        "columnAssumed",
        `${quoted(column.name)} grows with the quantity. If it is a line's total, set amountColumn.`,
      ),
    );
  const unread = lines.where((line) => Number.isNaN(numbers[line]) && !isBlank(cellAt(column, line)));
  if (unread.length)
    account.say(fact("noPrice", `${lines.inWords(unread)} without one that can be read. The units still count.`));
  const paidAt = (line: number): number => (isTotal ? Math.abs(numbers[line] / lines.quantities[line]) : numbers[line]);
  giveMedians("price", paidAt, summed);
  summed.priceAt = (line) => paidAt(line) / (summed.factors?.[line] ?? 1);
  headings.set("price", column.name);
}

/** Gives each row the value on its latest line that has one. */
function* giveLatest(name: string, column: NamedColumn, summed: SummedLines, account: Account): Task<void> {
  const { lines, rowOf, rows } = summed;
  const quantity = ROW_INDEX.find(name)!;
  checkScale(column.name, quantity);
  const mark = markFor(column.name, yield* evidenceIn(column.values, (cell) => cell), summed.mark);
  const reader = new ColumnReader(
    durationColumn({ index: 0, heading: column.name, quantity }, column, "sales", account),
    mark,
  );
  reader.judgePercentages(column.values.map((cell) => [cell]));
  const isEmpty = column.values.map((cell) => isBlank(cell) || isDash(cell) || saysUnknown(cell));
  const latest = new Int32Array(rows.length).fill(-1);
  const varies = new Set<number>();
  for (let line = 0; line < lines.count; line++) {
    const row = rowOf[line];
    if (row < 0 || isEmpty[column.codes[line]]) continue;
    if (latest[row] >= 0 && column.codes[line] !== column.codes[latest[row]]) varies.add(row);
    if (latest[row] < 0 || lines.days[line] >= lines.days[latest[row]]) latest[row] = line;
  }
  latest.forEach(
    (line, row) => line >= 0 && (rows[row].inputs[name] = attempt(() => readInput(reader, [cellAt(column, line)]))),
  );
  account.say(reader.finding(UNITS[quantity.unit].text));
  if (varies.size)
    account.note(
      warning(
        "columnAssumed",
        `${quoted(column.name)} differs between an item's lines, so the latest gives its ${lowered(quantity.label)}.`,
      ),
    );
}

/** Reads the prices on order lines, and any other input of the plan that they repeat. Returns the inputs' headings. */
export function* readLineInputs(summed: SummedLines, roles: ColumnRoles, account: Account): Task<Map<string, string>> {
  const headings = new Map<string, string>();
  yield* readPrices(summed, roles, headings, account);
  for (const column of roles.free) {
    const name = inputNamedBy(column.name)?.name ?? (saysOnHand(column.words) ? "onHand" : undefined);
    // On a line, "Allocated" and "On order" tell of that line, and not of the item.
    if (!name || ["price", "allocated", "onOrder"].includes(name) || roles.isSettled(name) || roles.get(name)) continue;
    if (mostlyHolds(column, (cell) => isNumeric(splitTimeUnit(cell).amount))) roles.give(name, column);
  }
  for (const { name } of ROW_INDEX.items) {
    const column = roles.get(name);
    if (!column || name === "price") continue;
    headings.set(name, column.name);
    if (name !== "unitCost") {
      yield* giveLatest(name, column, summed, account);
      continue;
    }
    const { numbers } = yield* numbersOf(column, column.name, summed.mark);
    giveMedians(name, (line) => numbers[line], summed);
    account.say(fact("columnUsed", `${quoted(column.name)} is the unit cost, and each item gets its median.`));
  }
  return headings;
}
