import { attempt, InputError, isProblem } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { counted, exact, lowered, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { daysIn, stepInWords, stepLasting } from "../../demand/calendar";
import { type Grid, headingOf } from "../../sheet/cells";
import type { Account } from "../account";
import { firstEqualRows } from "../cells/coded-table";
import { isDateOrPeriod } from "../cells/date-column";
import type { Sales, SalesRow } from "../plan-rows";
import type { PlanSettings } from "../plan-settings";
import { ROW_INDEX } from "../roles";
import { openTable, rolesOf, sayRest } from "../stock/item-table";
import { matchHeading } from "../tables/headings";
import { isCodeHeading, isIdentityHeading, isLocationHeading } from "../tables/identity-headings";
import { MAX_PLAN_CELLS, MAX_TITLE_ROWS } from "../tables/limits";
import type { ColumnRoles, NamedColumn } from "../tables/named-columns";
import { cellsOf, type TableSource } from "../tables/source";
import type { BucketHeader } from "./bucket-header";
import { LEAST_BUCKETS, shapeOfHistory } from "./history-shape";

const PIVOT_WORDS =
  /^(row labels|sum of |zeilenbeschriftungen|summe von |étiquettes de lignes|somme de |etiquetas de fila|suma de )/i;

const isPivotTable = (grid: Grid): boolean =>
  grid.slice(0, MAX_TITLE_ROWS).some((row) => PIVOT_WORDS.test(headingOf(row[0])));

function bucketDaysOf(header: BucketHeader | undefined, given: number | undefined): number {
  if (header?.irregularity)
    throw new InputError(
      `history: ${lowered(header.irregularity.message)} Give every bucket a column, oldest first.`,
      "history",
    );
  const stated = header?.step && daysIn(header.step);
  if (stated && given && Math.abs(given / stated - 1) > 0.1)
    throw new InputError(
      `bucketDays (${exact(given)}) disagrees with the header of history, where a bucket is ${stepInWords(header.step!)}.`,
      "bucketDays",
    );
  if (stated) return stated;
  if (given && given >= 1) return daysIn(stepLasting(given));
  const doubt = header?.doubt ?? "it has no header of dates or periods.";
  const orLines = header ? "" : " If it is order lines, no column of dates was found: set dateColumn.";
  throw new InputError(
    `history does not show how long a bucket is: ${doubt} Head it with dates, or set bucketDays to 1 or more.${orLines}`,
    "bucketDays",
  );
}

/** The item is the first column of codes, unless another tells rows apart that it does not. */
function chooseKeys(roles: ColumnRoles, labelColumns: readonly number[], account: Account): void {
  const isLabel = ({ index, name }: NamedColumn): boolean =>
    !matchHeading(name, ROW_INDEX) && (labelColumns.includes(index) || isIdentityHeading(name));
  const location = roles.find("location", (column) => Number(isLabel(column) && isLocationHeading(column.name)));
  const rowsBy = (column: NamedColumn): number =>
    new Set(firstEqualRows(location ? [column, location] : [column])).size;
  const [first, ...rivals] = roles.candidates("item", (column) =>
    isLabel(column) ? 1 + Number(isCodeHeading(column.name)) : 0,
  );
  const better = rivals.find(({ column, rank }) => rank === 2 && rowsBy(column) > rowsBy(first.column));
  if (better) account.say(fact("columnNotUsed", `${quoted(first.column.name)} is the same on several rows.`));
  roles.give("item", (better ?? first)?.column);
}

/** A net return is often an earlier bucket's order, reversed. Only order lines show which. */
function returnDoubts(demand: readonly number[]): SalesRow["doubts"] {
  let [lowest, sold, selling] = [0, 0, 0];
  for (const units of demand) {
    if (units < lowest) lowest = units;
    if (units > 0) [sold, selling] = [sold + units, selling + 1];
  }
  if (!(-lowest > sold / selling / 2)) return [];
  return [
    warning(
      "netReturns",
      `a bucket of ${exact(lowest)} counts as 0. If it undoes an earlier order, take it off that bucket.`,
    ),
  ];
}

/** Reads a history that has a row per item, and a column per bucket. */
export function* salesOfRows(source: TableSource, settings: PlanSettings, account: Account): Task<Sales> {
  const given = cellsOf(source);
  const cells = given.length * (given[0]?.length ?? 0);
  if (cells > MAX_PLAN_CELLS)
    throw new InputError(
      `history has ${exact(cells)} cells. The limit is ${exact(MAX_PLAN_CELLS)}. Split it, or leave out the oldest buckets.`,
      "history",
    );
  const { grid, headerRow, header, columns, labelColumns, findings } = shapeOfHistory(given);
  const buckets = columns.filter((column) => !matchHeading(grid[headerRow]?.[column], ROW_INDEX));
  const isPivot = isPivotTable(given);
  // A PivotTable shows no sales as a blank.
  const blankIsZero = settings.blankIsZero ?? isPivot;
  const setup = { grid, headerRow, buckets, findings, blankIsZero, firstRowNumber: source.firstRowNumber };
  account.isUndated = !header?.step;
  const roles = yield* rolesOf("sales", setup, account);
  const bucketDays = bucketDaysOf(header, settings.values.bucketDays);
  if (buckets.length < LEAST_BUCKETS)
    throw new InputError(
      `history has ${counted(buckets.length, "bucket")}. It needs ${LEAST_BUCKETS} at the very least, and 8 or more to be of use.`,
      "history",
    );
  chooseKeys(roles, labelColumns, account);
  const { table, ...opened } = yield* openTable(setup, roles, account);
  for (const column of roles.free) if (isDateOrPeriod(grid[headerRow]?.[column.index])) roles.spend(column);
  sayRest(roles, opened.unused, account);

  const { blanks, zeros } = table.survey!;
  const mayBePivot = settings.blankIsZero === undefined && !isPivot && blanks > 0 && zeros === 0;
  const advice = "If they mean no sales, set blankIsZero.";
  if (mayBePivot) account.say(warning("blanks", `the table has no 0, and its blanks count as not known. ${advice}`));
  if (isPivot && blanks > 0 && settings.blankIsZero === undefined)
    account.notes.push(
      fact("blanks", "they count as no sales, as in any PivotTable. If they are not known, set blankIsZero to FALSE."),
    );
  const rows: SalesRow[] = [];
  for (const [position, row] of opened.rows.entries()) {
    const kind = table.kindAt(position);
    const demand = kind === "empty" ? [] : attempt(() => table.historyAt(position));
    if (kind === "item" && !isProblem(demand)) {
      if (mayBePivot && demand.slice(demand.findIndex((units) => units > 0)).some(Number.isNaN))
        row.doubts.push(warning("blanks", `they count as not known. ${advice}`));
      row.doubts.push(...returnDoubts(demand));
    }
    rows.push(Object.assign(row, { kind, demand }));
    yield position / opened.rows.length;
  }
  return {
    ...opened,
    rows,
    shape: isPivot ? "A PivotTable" : "A row per item",
    isLines: false,
    buckets: buckets.length,
    bucketDays,
    calendar: header?.start === undefined ? undefined : { step: header.step!, start: header.start },
    blankIsZero: blanks > 0 ? blankIsZero : undefined,
  };
}
