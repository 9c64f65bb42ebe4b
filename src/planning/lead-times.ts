// Lead times from receipts. A row leans on its item, and an item on its supplier, as far as their receipts agree: a
// normal model with random effects, whose variances come from the method of moments.
import { groupsOf, sumOver } from "../common/lists";
import { upperTail } from "../numerics/normal";
import { RECEIPTS } from "./constants";

/** `item` and `row` are anything that tells them from the others. */
export interface Receipt {
  item: unknown;
  row: unknown;
  ordered: number;
  /** From order to receipt. */
  days: number;
}

export interface LeadTime {
  mean: number;
  /** Of one delivery about its own mean. */
  deviation: number;
  /** How far the mean may be off. */
  error: number;
  /** The row's own receipts. */
  count: number;
}

interface Estimate {
  mean: number;
  variance: number;
}

/** Keeps the weights of equal lead times finite. */
const ROUNDING = 1e-6;
/** Turns a median absolute deviation into a standard one. */
const TO_DEVIATION = 1.4826;

const lowerMedian = (values: readonly number[]): number => Float64Array.from(values).sort()[(values.length - 1) >> 1];

function absurdityTest(receipts: readonly Receipt[]): (receipt: Receipt) => boolean {
  const middle = lowerMedian(receipts.map(({ days }) => days));
  const spread = TO_DEVIATION * lowerMedian(receipts.map(({ days }) => Math.abs(days - middle)));
  const margin = Math.max(RECEIPTS.absurdDeviations * spread, RECEIPTS.absurdDays);
  const far = RECEIPTS.absurdFactor;
  return ({ days }) => days > Math.max(middle + margin, far * middle) || days < Math.min(middle - margin, middle / far);
}

/** Those that are far from their supplier's others, and from their item's too if it has any. */
function absurdAmong(receipts: readonly Receipt[]): Receipt[] {
  const isFar = absurdityTest(receipts);
  return [...groupsOf(receipts, ({ item }) => item).values()].flatMap((own) => {
    const far = own.filter(isFar);
    if (far.length < 2) return far;
    return far.filter(absurdityTest(own));
  });
}

function combined(estimates: readonly Estimate[], between: number): Estimate {
  const precision = sumOver(estimates, ({ variance }) => 1 / (variance + between));
  return {
    mean: sumOver(estimates, ({ mean, variance }) => mean / (variance + between)) / precision,
    variance: 1 / precision,
  };
}

/** The variance between the true means within a group, over all groups. */
function varianceBetween(groups: readonly (readonly Estimate[])[]): number {
  let [excess, weight] = [0, 0];
  for (const group of groups.filter(({ length }) => length > 1)) {
    const all = combined(group, 0);
    excess += sumOver(group, ({ mean, variance }) => (mean - all.mean) ** 2 / variance) - (group.length - 1);
    weight += 1 / all.variance - all.variance * sumOver(group, ({ variance }) => variance ** -2);
  }
  return Math.max(0, excess / weight) || 0;
}

/** A member's mean, given its `own` estimate and that of its group. */
function leaning(own: Estimate | undefined, group: Estimate, between: number): Estimate {
  if (!own) return { mean: group.mean, variance: group.variance + between };
  const share = between / (between + own.variance);
  return {
    mean: share * own.mean + (1 - share) * group.mean,
    variance: share * own.variance + (1 - share) ** 2 * group.variance,
  };
}

function sumsOf(receipts: readonly Receipt[]): { count: number; mean: number; squares: number } {
  const mean = sumOver(receipts, ({ days }) => days) / receipts.length;
  return { count: receipts.length, mean, squares: sumOver(receipts, ({ days }) => (days - mean) ** 2) };
}

/** How often a row's order came before the one before it, as a share of what independent lead times would give. */
function overtakingIn(rows: Iterable<Receipt[]>, deviation: number): number {
  let [seen, expected] = [0, 0];
  for (const own of rows) {
    own.sort((first, second) => first.ordered - second.ordered || first.days - second.days);
    for (let index = 1; index < own.length; index++) {
      const gap = own[index].ordered - own[index - 1].ordered;
      if (gap === 0) continue;
      seen += Number(own[index - 1].days - own[index].days > gap);
      // Goods often come only on the days on which orders go, so an order must gain half a gap more to be seen to pass.
      expected += upperTail((1.5 * gap) / (Math.SQRT2 * deviation));
    }
  }
  return Math.min(1, (seen + RECEIPTS.priorOvertakes) / (expected + RECEIPTS.priorOvertakes));
}

/** What one supplier's receipts show. There must be one at least. */
export class SupplierLeadTimes<Line extends Receipt = Receipt> {
  /** Their dates cannot be right, so they are left out. */
  readonly absurd: Line[];
  readonly kept: Line[];
  /** From 0 where its orders keep their sequence, to 1 where they overtake each other freely. */
  readonly overtaking: number;
  private readonly within: number;
  private readonly rows = new Map<unknown, ReturnType<typeof sumsOf> & Estimate>();
  private readonly items = new Map<unknown, Estimate & { squares: number; freedom: number }>();
  private readonly betweenRows: number;
  private readonly betweenItems: number;
  private readonly whole: Estimate;

  constructor(receipts: readonly Line[]) {
    this.absurd = absurdAmong(receipts) as Line[];
    const isAbsurd = new Set(this.absurd);
    this.kept = receipts.filter((receipt) => !isAbsurd.has(receipt));
    const byRow = groupsOf(this.kept, ({ row }) => row);
    const sums = [...byRow].map(([row, own]) => ({ row, item: own[0].item, ...sumsOf(own) }));
    const freedom = this.kept.length - sums.length;
    // With one receipt a row, it is not known whether rows differ or deliveries do. The second is the safer.
    this.within = freedom
      ? sumOver(sums, ({ squares }) => squares) / freedom
      : sumsOf(this.kept).squares / Math.max(1, sums.length - 1);
    const rows = sums.map((each) => ({ ...each, variance: (this.within + ROUNDING) / each.count }));
    for (const each of rows) this.rows.set(each.row, each);
    const byItem = groupsOf(rows, ({ item }) => item);
    this.betweenRows = varianceBetween([...byItem.values()]);
    for (const [item, own] of byItem)
      this.items.set(item, {
        ...combined(own, this.betweenRows),
        squares: sumOver(own, ({ squares }) => squares),
        freedom: sumOver(own, ({ count }) => count - 1),
      });
    this.betweenItems = varianceBetween([[...this.items.values()]]);
    this.whole = combined([...this.items.values()], this.betweenItems);
    this.overtaking = overtakingIn(byRow.values(), Math.sqrt(this.within + ROUNDING));
  }

  of(item: unknown, row: unknown): LeadTime {
    const [ofItem, ofRow] = [this.items.get(item), this.rows.get(row)];
    const { mean, variance } = leaning(ofRow, leaning(ofItem, this.whole, this.betweenItems), this.betweenRows);
    const { squares = 0, freedom = 0 } = ofItem ?? {};
    const spread = (squares + RECEIPTS.priorCount * this.within) / (freedom + RECEIPTS.priorCount);
    return { mean, deviation: Math.sqrt(spread), error: Math.sqrt(variance), count: ofRow?.count ?? 0 };
  }
}
