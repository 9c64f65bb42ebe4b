import { type Finding, warning } from "../../common/findings";
import { gapsBetween } from "../../demand/calendar";
import { type Cell, errorOf, type Grid, isBlank } from "../../sheet/cells";
import { readingsOf, readsAsNumber } from "../cells/number-text";
import { isDash, saysUnknown } from "../cells/numbers";
import { isSameAmount } from "../tables/total-rows";

/** A code is far larger than the demand beside it. A few rows need a wider gap to show that. */
const CODE = { manyRows: { least: 100, ratio: 5 }, fewRows: { least: 1000, ratio: 20 } };
const MANY_ROWS = 3;
const SAMPLE_ROWS = 300;

export interface Margins {
  /** The columns that are demand. */
  columns: number[];
  labelColumns: number[];
  findings: Finding[];
}

function isLabel(cell: Cell): boolean {
  if (typeof cell !== "string" || isBlank(cell) || errorOf(cell)) return false;
  return /^0\d+$/.test(cell) || !(readsAsNumber(cell) || isDash(cell) || saysUnknown(cell));
}

/** A column of words, or of codes of which some are numbers. */
function holdsLabels(rows: Grid, column: number): boolean {
  const filled = rows.map((row) => row[column]).filter((cell) => !isBlank(cell));
  return 2 * filled.filter(isLabel).length > filled.length;
}

function numberIn(cell: Cell): number {
  if (typeof cell === "number") return cell;
  const readings = typeof cell === "string" ? readingsOf(cell) : {};
  return readings["."] ?? readings[","] ?? NaN;
}

function holdsCodes(rows: number[][]): boolean {
  const codes = rows.map(([code]) => code);
  if (rows[0].length < 3 || !codes.every(Number.isInteger) || new Set(codes).size < codes.length) return false;
  if (
    rows.length > MANY_ROWS + 1 &&
    gapsBetween(codes).every((gap) => gap === 1) &&
    !gapsBetween(rows.map((row) => row[1])).every((gap) => gap === 1)
  )
    return true;
  const { least, ratio } = rows.length >= MANY_ROWS ? CODE.manyRows : CODE.fewRows;
  const largestDemand = (row: number[]): number => row.slice(1).reduce((most, units) => Math.max(most, units || 0), 0);
  // In one or two rows, a large first number with nothing after it is just a single order.
  const hasDemand = rows.length >= MANY_ROWS || rows.every((row) => row.filter(Boolean).length > 3);
  return (
    hasDemand && rows.filter((row) => row[0] >= least && row[0] > ratio * largestDemand(row)).length > 0.8 * rows.length
  );
}

/** How sure it is that `column` holds each row's total, or its mean, over the columns from `first` to before `end`. */
function summaryEvidence(
  rows: number[][],
  column: number,
  first: number,
  end: number,
): "sure" | "possible" | undefined {
  let [telling, matching, mostSales] = [0, 0, 0];
  for (const row of rows) {
    const body = row.slice(first, end).filter((units) => !Number.isNaN(units));
    const sales = body.filter(Boolean).length;
    if (sales < 2) continue;
    const total = body.reduce((sum, units) => sum + units, 0);
    const isTotal = isSameAmount(total, row[column]);
    // A whole mean is often a bucket's demand by chance, so it shows nothing.
    const isMean = isSameAmount(total / body.length, row[column]);
    if (
      isMean &&
      !isTotal &&
      (Number.isInteger(row[column]) || body.every((units) => units === body[0]) || !body.every(Number.isInteger))
    )
      continue;
    telling++;
    if (!isTotal && !isMean) continue;
    matching++;
    mostSales = Math.max(mostSales, sales);
  }
  if (2 * matching <= telling) return undefined;
  return matching >= MANY_ROWS || mostSales > 3 ? "sure" : mostSales === 3 ? "possible" : undefined;
}

/** In a history with no header, finds the labels, codes, totals and means that stand around the demand. */
export function findMargins(all: Grid): Margins {
  const rows = all.filter((row) => !row.every(isBlank)).slice(0, SAMPLE_ROWS);
  const width = all[0]?.length ?? 0;
  const findings: Finding[] = [];
  const leaveOut = (column: number, what: string): void =>
    void findings.push(
      warning("columnNotUsed", `number ${column + 1} of the range ${what}, so it is left out.`, { column }),
    );

  let [first, end] = [0, width];
  while (first < end - 1 && holdsLabels(rows, first)) first++;
  const numbers = rows.map((row) => row.map(numberIn));
  if (rows.length > 0 && holdsCodes(numbers.map((row) => row.slice(first)))) leaveOut(first++, "looks like codes");
  const labelColumns = Array.from({ length: first }, (_, column) => column);

  const evidence = (column: number, from: number, to: number): string | undefined =>
    summaryEvidence(numbers, column, from, to);
  const summary = "is a total or mean of the rest";
  if (evidence(end - 2, first, end - 2) === "sure" && evidence(end - 1, first, end - 2))
    [--end, --end].forEach((column) => leaveOut(column, summary));
  else if (evidence(end - 1, first, end - 1) === "sure") leaveOut(--end, summary);
  else if (evidence(first, first + 1, end) === "sure") leaveOut(first++, summary);
  else if (evidence(end - 1, first, end - 1))
    findings.push(
      warning("looksLikeTotal", "the last bucket is the total or mean of the rest, and counts as demand.", {
        column: end - 1,
      }),
    );
  return { columns: Array.from({ length: end - first }, (_, index) => first + index), labelColumns, findings };
}
