/** An item's demand in each bucket, oldest first. NaN marks a bucket that is not known. */
export type History = readonly number[];

/** Demand that comes more than 1.32 buckets apart on average is intermittent: Syntetos, Boylan and Croston (2005). */
export const INTERMITTENT_INTERVAL = 1.32;

/** A run of zeros shorter than this is never taken for a start or a stop. */
const LEAST_SILENCE = 3;
const UNLIKELY = 0.005;

export interface Activity {
  /** Buckets that are known, and those of them with no demand. */
  known: number;
  zeros: number;
  /** Known buckets before the first sale and after the last. */
  zerosBefore: number;
  zerosAfter: number;
  /** The buckets of those two sales; −1 if there is none. */
  firstSale: number;
  lastSale: number;
}

export function activityOf(history: History): Activity {
  const activity = { known: 0, zeros: 0, zerosBefore: 0, zerosAfter: 0, firstSale: -1, lastSale: -1 };
  for (let bucket = 0; bucket < history.length; bucket++) {
    const units = history[bucket];
    if (Number.isNaN(units)) continue;
    activity.known++;
    if (units === 0) {
      activity.zeros++;
      activity.zerosAfter++;
      if (activity.firstSale < 0) activity.zerosBefore++;
    } else {
      if (activity.firstSale < 0) activity.firstSale = bucket;
      activity.lastSale = bucket;
      activity.zerosAfter = 0;
    }
  }
  return activity;
}

/** True if `run` zeros would hardly stand together at one end by chance, among `known` buckets with `zeros` in all. */
export function isSilence(run: number, zeros: number, known: number): boolean {
  let chance = 1;
  for (let drawn = 0; drawn < run && chance >= UNLIKELY; drawn++) chance *= (zeros - drawn) / (known - drawn);
  return run >= LEAST_SILENCE && chance < UNLIKELY;
}

/** The mean of the known buckets among those from `from` up to `to`. NaN if there are none. */
export function meanBetween(demand: History, from: number, to: number): number {
  let [total, known] = [0, 0];
  for (let bucket = Math.max(0, from); bucket < Math.min(to, demand.length); bucket++) {
    if (Number.isNaN(demand[bucket])) continue;
    total += demand[bucket];
    known++;
  }
  return total / known;
}
