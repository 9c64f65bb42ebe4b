import { STOP } from "./constants";
import type { TimeScale } from "./time-scale";

/** A month without sales is no more telling than a fortnight without. */
const MOST_TELLING_DAYS = 14;

/** The buckets from `from` up to `to`, in which a regular seller sold nothing before it sold again. */
export interface Gap {
  from: number;
  to: number;
}

/**
 * Judges by Bayes' rule whether a row has stopped selling. With p the chance of its present run of zeros if it
 * still sells:
 *
 *     odds of a stop = prior odds × (1/p − 1)
 */
export class Silence {
  /** The buckets that are known, and those of them with a sale. */
  known = 0;
  private sales = 0;
  /** The last one. It is taken for a stock-out. */
  gap?: Gap;
  /** Up to its last sale, it sold in nearly every bucket. */
  wasRegular = false;
  private chance = 1;
  private lastSale = 0;
  private readonly leastChanceOfZero: number;

  constructor({ bucketDays }: TimeScale) {
    this.leastChanceOfZero = STOP.silentWeek ** (Math.min(bucketDays, MOST_TELLING_DAYS) / 7);
  }

  observe(bucket: number, units: number, index: number): void {
    this.known++;
    if (units > 0) {
      if (this.wasRegular && this.isUnlikely) this.gap = { from: this.lastSale + 1, to: bucket };
      this.sales++;
      this.lastSale = bucket;
      this.wasRegular = this.sales >= STOP.regularShare * (this.known + 1);
      this.chance = 1;
      return;
    }
    const chanceOfZero = Math.max(1 - this.sales / (this.known + 1), this.leastChanceOfZero);
    // Silence out of season is less of a sign.
    this.chance *= index >= 1 ? chanceOfZero : chanceOfZero ** index;
  }

  get saleShare(): number {
    return (this.sales || 1) / (this.known || 1);
  }

  private get oddsOfStop(): number {
    return STOP.odds * (1 / this.chance - 1);
  }

  /** What is left of the forecast: the chance that the row still sells, and nothing once that is under a half. */
  get stillSelling(): number {
    return this.oddsOfStop > 1 ? 0 : 1 / (1 + this.oddsOfStop);
  }

  get isUnlikely(): boolean {
    return this.chance < STOP.unlikely;
  }

  get isRunningDown(): boolean {
    return this.oddsOfStop > STOP.marked;
  }
}
