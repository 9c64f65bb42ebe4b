import { attempt, InputError } from "../../common/errors";
import { fact, type Finding } from "../../common/findings";
import { exact } from "../../common/format";
import type { Task } from "../../common/task";
import { bucketOf, firstDayOf, type Step } from "../../demand/calendar";
import { LARGEST } from "../../models/checks";
import type { Value } from "../../models/description";
import { type Cell, errorOf, isBlank, isOmitted, shown } from "../../sheet/cells";
import { caseTwins, keyOf, similarCodes, tidyCode, visibleCode } from "../cells/codes";
import { evidenceIn, markFor } from "../cells/column-numbers";
import { type DatedLine, isDateOrPeriod, readDateColumn } from "../cells/date-column";
import { bucketsFor } from "./line-buckets";
import { type DecimalMark, readsAsNumber } from "../cells/number-text";
import { isDash, readNumber } from "../cells/numbers";
import { findTotals, type TotalLabel, totalLabelOf } from "../tables/total-rows";

const MAX_BUCKETS = 16382;
const MAX_CELLS = 5e6;
const LINES_PER_STEP = 500;

/** Equally long columns, with any titles, header and totals still in them. */
export interface OrderLines {
  items: readonly Cell[];
  dates: readonly Cell[];
  quantities: readonly Cell[];
  locations?: readonly Cell[];
}

export interface LinesRead {
  /** A header of item, perhaps location, and each bucket's first day; then a row per item. */
  history: Value[][];
  step: Step;
  account: Finding[];
}

function isWording(quantity: Cell): boolean {
  return isOmitted(quantity) || (typeof quantity === "string" && !readsAsNumber(quantity));
}

function quantityOn(line: number, cell: Cell, mark: DecimalMark | undefined): number {
  if (typeof cell === "number" && Math.abs(cell) <= LARGEST) return cell;
  if (isBlank(cell)) throw new InputError(`quantities: line ${line} is empty.`, "quantities");
  const amount = isDash(cell) ? 0 : readNumber(cell, `quantities: line ${line}`, mark);
  if (Math.abs(amount) <= LARGEST) return amount;
  throw new InputError(`quantities: line ${line} (${exact(amount)}) is too large.`, "quantities");
}

/** The lines that are totals. One without a date needs no label, if it has no item and adds up. */
function totalsAmong(
  lines: OrderLines,
  isDated: boolean[],
  mark: DecimalMark | undefined,
): Task<Map<number, TotalLabel>> {
  const { items, dates, quantities, locations } = lines;
  return findTotals({
    count: items.length,
    labelAt(row) {
      if (isDated[row]) {
        const label = totalLabelOf([items[row]]);
        return label?.form === "bare" ? { ...label, form: "ends" } : undefined;
      }
      const isUnnamed = isOmitted(items[row]) && isOmitted(dates[row]) && !isWording(quantities[row]);
      return isUnnamed ? { form: "starts", text: "" } : totalLabelOf([items[row], locations?.[row], dates[row]]);
    },
    amountsAt(row) {
      const amount = attempt(() => quantityOn(row + 1, quantities[row] || 0, mark));
      return [typeof amount === "number" ? amount : 0];
    },
  });
}

/** Picks the lines that are sales. Any other that has a quantity is an error: leaving it out would lower demand. */
function* salesAmong(lines: OrderLines, mark: DecimalMark | undefined, account: Finding[]): Task<DatedLine[]> {
  const { items, dates, quantities, locations } = lines;
  const known = new Map<Cell, boolean>();
  const isDated: boolean[] = [];
  for (const cell of dates) {
    if (!known.has(cell)) known.set(cell, isDateOrPeriod(cell));
    if (isDated.push(known.get(cell)!) % LINES_PER_STEP === 0) yield 0;
  }
  const totals = yield* totalsAmong(lines, isDated, mark);

  const sales: DatedLine[] = [];
  for (let row = 0; row < items.length; row++) {
    if (row % LINES_PER_STEP === 0) yield 0;
    const [line, cell] = [row + 1, dates[row]];
    const isTitle = sales.length === 0 && isBlank(items[row]) && isBlank(quantities[row]);
    if (isTitle) continue;
    if (totals.has(row)) {
      account.push(fact("totalsRow", `line ${line} is not a sale.`, { row }));
    } else if (isDated[row]) {
      if (!visibleCode(items[row]) || errorOf(items[row]))
        throw new InputError(`items: line ${line} (${shown(items[row])}) names no item.`, "items");
      if (locations && (!visibleCode(locations[row]) || errorOf(locations[row])))
        throw new InputError(`locations: line ${line} (${shown(locations[row])}) names no location.`, "locations");
      sales.push({ line, cell });
    } else if (isOmitted(cell) && isOmitted(quantities[row])) {
      if (!isOmitted(items[row]))
        account.push(fact("rowSkipped", `line ${line} has no date and no quantity.`, { row }));
    } else if (sales.length > 0 || !isWording(quantities[row]) || errorOf(cell)) {
      throw new InputError(`dates: line ${line} (${shown(cell)}) is not a date.`, "dates");
    }
  }
  if (sales.length === 0) throw new InputError("dates holds no date.", "dates");
  return sales;
}

function checkSize(buckets: number, rows: number): void {
  if (buckets <= MAX_BUCKETS && buckets * rows <= MAX_CELLS) return;
  throw new InputError(
    `dates spans ${exact(buckets)} buckets, which is too many for these items. Look for a mistyped date, or raise bucketDays.`,
    "dates",
  );
}

/**
 * DEMAND_HISTORY: sums order lines into a row of buckets for each item, or each item and location, in the order of first
 * appearance. It has no place for a note, so it refuses what a plan would skip or ask.
 */
export function* readOrderLines(lines: OrderLines, wanted: Step | undefined): Task<LinesRead> {
  const { items, quantities, locations } = lines;
  const account: Finding[] = [];
  const mark = markFor("quantities", yield* evidenceIn(quantities, (cell) => cell));
  const sales = yield* salesAmong(lines, mark, account);
  const dates = readDateColumn(sales);
  const buckets = bucketsFor(dates, wanted);
  const bucketByDay = new Map(dates.distinct.map((day) => [day, bucketOf(buckets, day)]));
  const labels = locations ? ["item", "location"] : ["item"];

  const rows = new Map<string, Value[]>();
  for (const [position, { line }] of sales.entries()) {
    const names = locations ? [items[line - 1], locations[line - 1]] : [items[line - 1]];
    const key = keyOf(names);
    let row = rows.get(key);
    if (!row) {
      checkSize(buckets.count, rows.size + 1);
      rows.set(key, (row = [...names.map(tidyCode), ...new Array<number>(buckets.count).fill(0)]));
    }
    const amount = quantityOn(line, quantities[line - 1], mark);
    const bucket = bucketByDay.get(dates.days[position])!;
    if (bucket >= 0 && bucket < buckets.count) (row[labels.length + bucket] as number) += amount;
    if (position % LINES_PER_STEP === 0) yield position / sales.length;
  }

  const keys = [...rows.keys()];
  const twins = caseTwins(keys).map((group) => similarCodes(group.map((position) => keys[position])));
  const header = [...labels, ...Array.from({ length: buckets.count }, (_, bucket) => firstDayOf(buckets, bucket))];
  return {
    history: [header, ...rows.values()],
    step: buckets.step,
    account: [...buckets.account, ...account, ...twins],
  };
}
