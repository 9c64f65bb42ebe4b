import type { Task } from "../../common/task";
import type { Cell } from "../../sheet/cells";
import { readsAsNumber } from "../cells/number-text";

const BARE = /^(grand |sub-? ?|overall )?(totals?|sum)( ?:| \(.*\)| all( items)?)?$/i;
const STARTS = /^(grand |sub-? ?)?(totals?|sum)\b/i;
const ENDS = /\b(sub)?totals?:?$/i;
/** How far up a group without a boundary is sought. */
const LONGEST_GROUP = 500;

/** How strongly a row's words say that it is a total: "Total" alone; "Bolts total"; or "Total Care Gel". */
export interface TotalLabel {
  form: "bare" | "ends" | "starts";
  text: string;
}

export function totalLabelOf(cells: readonly Cell[]): TotalLabel | undefined {
  let hasCode = false;
  for (const cell of cells) {
    if (typeof cell !== "string" || cell === "") continue;
    if (!/total|sum/i.test(cell)) {
      hasCode ||= /\p{L}/u.test(cell) && !readsAsNumber(cell);
      continue;
    }
    const text = cell.trim();
    // After an item's code, "Total" may be a brand, or that item's total over its locations.
    if (BARE.test(text)) return { form: hasCode ? "ends" : "bare", text };
    if (ENDS.test(text)) return { form: "ends", text };
    if (STARTS.test(text)) return { form: "starts", text };
  }
  return undefined;
}

export interface TotalsSearch {
  count: number;
  labelAt(row: number): TotalLabel | undefined;
  /** The numbers that a total would sum, with 0 for a blank. */
  amountsAt(row: number): readonly number[];
}

export function isSameAmount(first: number, second: number): boolean {
  return Math.abs(first - second) <= 1e-9 * Math.abs(first);
}

/**
 * Finds the rows that are totals. "Total" alone is enough. A longer label counts only if the row's numbers are the
 * sums of a group next to it, so that an item called "Total Care Gel" stays an item.
 */
export function* findTotals({ count, labelAt, amountsAt }: TotalsSearch): Task<Map<number, TotalLabel>> {
  const labels = new Map<number, TotalLabel>();
  for (let row = 0; row < count; row++) {
    const label = labelAt(row);
    if (label) labels.set(row, label);
    if (row % 1000 === 0) yield 0;
  }
  const totals = new Map([...labels].filter(([, { form }]) => form === "bare"));
  if (totals.size === labels.size) return totals;

  /** Sums rows from `row` in one direction, and compares wherever a group could end. */
  function sumsGroup(row: number, direction: 1 | -1, { form }: TotalLabel): boolean {
    const wanted = amountsAt(row);
    const sums = wanted.map(() => 0);
    const size = Math.abs(wanted.reduce((sum, amount) => sum + amount, 0));
    let [members, running] = [0, 0];
    for (let other = row + direction; size > 0 && other >= 0 && other < count; other += direction) {
      if (totals.has(other)) continue;
      amountsAt(other).forEach((amount, column) => {
        sums[column] += amount;
        running += amount;
      });
      members++;
      const next = other + direction;
      const isBoundary = next < 0 || next >= count || totals.has(next) || (direction > 0 && labels.has(next));
      // One number can match by chance, so a weak label needs a whole group, or a whole row of buckets.
      const isConvincing =
        form === "ends"
          ? isBoundary || members <= LONGEST_GROUP
          : (isBoundary && members > 1) || wanted.filter(Boolean).length > 3;
      if (isConvincing && wanted.every((amount, column) => isSameAmount(amount, sums[column]))) return true;
      if (Math.abs(running) > 2 * size) break;
    }
    return false;
  }

  for (const [row, label] of labels) {
    if (!totals.has(row) && (sumsGroup(row, -1, label) || sumsGroup(row, 1, label))) totals.set(row, label);
    yield 0;
  }
  return totals;
}
