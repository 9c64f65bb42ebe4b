import { InputError } from "../../common/errors";
import { fact } from "../../common/findings";
import { counted, exact, listed, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { bucketName, bucketOf, dateText, daysIn, firstDayOf, type Step } from "../../demand/calendar";
import { zeros } from "../../numerics/arrays";
import { type Grid, headingOf } from "../../sheet/cells";
import type { Account } from "../account";
import { numbersOf } from "../cells/coded-numbers";
import { type CodedColumn, firstEqualRows, recoded } from "../cells/coded-table";
import { caseTwins, similarCodes, tidyCode, visibleCode } from "../cells/codes";
import { settleDecimalMark } from "../decimal-mark";
import { rowKey, type Sales, type SalesRow } from "../plan-rows";
import { LINK_ROLES } from "../roles";
import { unusedInputColumns } from "../stock/input-columns";
import { sayRest } from "../stock/item-table";
import { readLinks, takeLinkColumns } from "../stock/link-columns";
import { supplierIn, takeSupplierColumn } from "../stock/supplier-column";
import { MAX_PLAN_CELLS } from "../tables/limits";
import { cellAt, ColumnRoles, columnsUnder, type NamedColumn } from "../tables/named-columns";
import { codedOf, type TableSource } from "../tables/source";
import type { Buckets } from "./line-buckets";
import { chooseLineColumns } from "./line-columns";
import { daysOf } from "./line-days";
import { discountsOf } from "./line-discounts";
import { fillGroups, sectionsOf } from "./line-groups";
import { linesHeaderRow } from "./line-headings";
import { readLineInputs, type SummedLines } from "./line-inputs";
import { sortLines } from "./line-kinds";
import { settleSigns } from "./line-signs";
import { bucketsOfLines } from "./line-span";
import { skipNonLines } from "./line-totals";
import { convertUnits } from "./line-units";
import { closedWeekdaysOf } from "./line-weekdays";
import { Lines } from "./lines";
import { mendOddLines } from "./odd-lines";
import { dropRepeats } from "./repeated-lines";
import { dateBackReturns } from "./reversals";

/** Makes one value of codes that look the same, and keeps the first way in which each was written. */
function mergeLookalikes(column: NamedColumn): void {
  const firsts = new Map<string, unknown>();
  const merged = recoded(column, (cell) => {
    const key = visibleCode(cell);
    if (!firsts.has(key)) firsts.set(key, typeof cell === "boolean" ? key : tidyCode(cell));
    return firsts.get(key);
  });
  Object.assign(column, merged);
}

/** A row for each item, or item and location, in the order of their first lines. A row gets the doubts of its lines. */
function rowsOf(lines: Lines, roles: ColumnRoles, units: Map<number, string>): { rows: SalesRow[]; rowOf: Int32Array } {
  const [item, location, description] = ["item", "location", "description"].map((role) => roles.get(role)) as [
    CodedColumn,
    CodedColumn?,
    CodedColumn?,
  ];
  const keys = location ? firstEqualRows([item, location]) : item.codes;
  const rowByKey = new Int32Array(location ? lines.count : item.values.length).fill(-1);
  const rowOf = new Int32Array(lines.count).fill(-1);
  const rows: SalesRow[] = [];
  const supplier = roles.get("supplier");
  const suppliers = supplier?.values.map(supplierIn);
  const supplied: number[] = [];
  const hasLinks = LINK_ROLES.some((role) => roles.get(role));
  for (let line = 0; line < lines.count; line++) {
    if (lines.reasons[line]) continue;
    if (rowByKey[keys[line]] < 0) {
      rowByKey[keys[line]] = rows.length;
      rows.push({
        kind: "item",
        item: cellAt(item, line) as string | number,
        location: location ? (cellAt(location, line) as string | number) : "",
        description: "",
        unit: units.get(item.codes[line]) ?? "",
        inputs: {},
        doubts: [],
        demand: [],
      });
    }
    rowOf[line] = rowByKey[keys[line]];
    if (hasLinks) readLinks(rows[rowOf[line]], roles, line);
    const name = suppliers?.[supplier!.codes[line]];
    if (name && !(supplied[rowOf[line]] > lines.days[line])) {
      rows[rowOf[line]].supplier = name;
      supplied[rowOf[line]] = lines.days[line];
    }
    if (description) rows[rowOf[line]].description ||= headingOf(cellAt(description, line));
  }
  return { rows, rowOf };
}

/** Tells each row of its lines that were skipped. Those of no row are told with the whole call. */
function tellRows(lines: Lines, item: CodedColumn, rows: readonly SalesRow[], account: Account): void {
  const byItem = new Map<unknown, SalesRow[]>();
  for (const row of lines.doubts.size ? rows : []) byItem.set(row.item, [...(byItem.get(row.item) ?? []), row]);
  for (const [line, doubts] of lines.doubts) {
    const own = byItem.get(cellAt(item, line));
    for (const row of own ?? []) row.doubts.push(...doubts);
    if (!own && account.notes.length < 5) account.notes.push(...doubts);
  }
}

/** Adds the lines up, and leaves out those of a first or a last bucket that is not whole. Returns the units sold. */
function addUp(lines: Lines, rows: readonly SalesRow[], rowOf: Int32Array, buckets: Buckets, account: Account): number {
  const name = bucketName(daysIn(buckets.step));
  if (buckets.count * rows.length > MAX_PLAN_CELLS)
    throw new InputError(
      `The lines span ${counted(buckets.count, name)} for ${counted(rows.length, "row")}, and the limit is ${exact(MAX_PLAN_CELLS)} of both together. Raise bucketDays, or leave out the oldest lines.`,
      "history",
    );
  const known = new Map<number, number>();
  const bucketAt = (day: number): number => {
    if (buckets.step.unit === "day") return bucketOf(buckets, day);
    if (!known.has(day)) known.set(day, bucketOf(buckets, day));
    return known.get(day)!;
  };
  dateBackReturns(lines, rowOf, bucketAt, account);
  const [start, end] = [firstDayOf(buckets, 0), firstDayOf(buckets, buckets.count)];
  lines.leaveOut(lines.between(0, start), `before ${dateText(start)}, in a part of a ${name}`);
  const later = lines.between(end, Infinity);
  for (const line of later) rows[rowOf[line]].laterUnits = (rows[rowOf[line]].laterUnits ?? 0) + lines.units[line];
  lines.leaveOut(later, `from ${dateText(end)} on, in a part of a ${name}`);
  const demands = rows.map((row) => (row.demand = zeros(buckets.count)));
  let sold = 0;
  for (let line = 0; line < lines.count; line++) {
    if (lines.reasons[line]) continue;
    demands[rowOf[line]][bucketAt(lines.days[line])] += lines.units[line];
    sold += lines.units[line];
  }
  return sold;
}

function checkSomeSales(lines: Lines): void {
  if (lines.inUse > 0) return;
  const reasons = lines.reconcile(0).leftOut.map(({ reason, units }) => `${counted(units, "unit")} ${reason}`);
  throw new InputError(
    `None of the lines is a sale.${reasons.length ? ` Left out: ${listed(reasons, "and")}.` : ""}`,
    "history",
  );
}

/** Reads order lines into a history. `top` is the first rows of the source. */
export function* salesOfLines(
  source: TableSource,
  top: Grid,
  { wanted, today, findsDiscounts }: { wanted?: Step; today?: number; findsDiscounts?: boolean },
  account: Account,
): Task<Sales> {
  const headerRow = linesHeaderRow(top, account.choices);
  const table = yield* codedOf(source);
  // Steps that fill in a cell work on a copy of its column, since the source may be read again.
  const columns = columnsUnder(table.columns, headerRow);
  if (table.height <= headerRow + 1) throw new InputError("The sales have a header, and no lines under it.", "history");
  const roles = new ColumnRoles([...columns, ...[sectionsOf(columns) ?? []].flat()], "sales", "lines", account);
  takeLinkColumns(roles);
  chooseLineColumns(roles, account);
  const [item, location, quantity] = [roles.get("item")!, roles.get("location"), roles.get("quantity")!];
  for (const column of location ? [item, location] : [item]) mergeLookalikes(column);
  yield 0.2;

  const firstNumber = (source.firstRowNumber ?? 1) + headerRow + 1;
  const { numbers, mark } = yield* numbersOf(quantity, quantity.name, settleDecimalMark(quantity, roles, account));
  const { days, named } = yield* daysOf(roles.get("date")!, firstNumber);
  const lines = new Lines(numbers, days, firstNumber);
  skipNonLines(lines, roles, account);
  const count = lines.inUse;
  fillGroups(lines, roles, account);
  yield 0.4;
  dropRepeats(lines, roles, account);
  const hidden = (source.hiddenRows ?? []).map((row) => row - headerRow - 1).filter((line) => line >= 0);
  const kinds = sortLines(lines, roles, hidden, account);
  yield 0.6;
  mendOddLines(lines, roles, account);
  settleSigns(lines, item, kinds, account);
  const { factors, units } = yield* convertUnits(lines, roles, mark, account);
  checkSomeSales(lines);
  const buckets = bucketsOfLines(lines, item, { named, wanted, today }, account);
  yield 0.8;

  if (takeSupplierColumn(roles))
    account.say(fact("columnUsed", `${quoted(roles.get("supplier")!.name)} is the supplier.`));
  const { rows, rowOf } = rowsOf(lines, roles, units);
  const summed: SummedLines = { lines, rowOf, rows, factors, mark };
  const headings = yield* readLineInputs(summed, roles, account);
  account.reconciliation = lines.reconcile(addUp(lines, rows, rowOf, buckets, account));
  tellRows(lines, item, rows, account);
  const unused = unusedInputColumns(roles, headings).filter(
    ({ place }) => !["onOrder", "allocated"].includes(place?.input ?? ""),
  );
  account.say(
    ...buckets.account.filter(({ code }) => code === "bucketLength"),
    ...unused.map((finding) => ({ ...finding, severity: "info" as const })),
  );
  sayRest(roles, unused, account);
  const keys = rows.map((row) => rowKey(row, !!location));
  for (const group of caseTwins(keys)) {
    const finding = similarCodes(group.map((position) => keys[position]));
    account.say(finding);
    for (const position of group) rows[position].doubts.push(finding);
  }
  return {
    rows,
    hasItems: true,
    hasLocations: !!location,
    headings,
    unused,
    shape: counted(count, "order line"),
    isLines: true,
    buckets: buckets.count,
    bucketDays: daysIn(buckets.step),
    calendar: { step: buckets.step, start: firstDayOf(buckets, 0) },
    lastDay: buckets.areTotals ? undefined : buckets.lastDay,
    closedWeekdays: buckets.areTotals ? undefined : closedWeekdaysOf(lines),
    discounts: findsDiscounts && summed.priceAt ? discountsOf(summed, summed.priceAt, buckets) : undefined,
  };
}
