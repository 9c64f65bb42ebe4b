import type { TimeScale } from "./time-scale";

/** The guides that say how one bucket compares with another. Each has the weekdays in it, where buckets are days. */
export const GUIDE = { plain: 0, catalogue: 1, item: 2, row: 3 } as const;

/**
 * The simple forecasts that are blended. Each is a moving average with a half-life in beats, under one guide.
 * `trust` is its weight before any has been tried. Until its guide knows a season, a plain one stands in for it.
 */
export const METHODS = [
  { guide: GUIDE.plain, halfLife: 0.8, trust: 0.3, standIn: 0 },
  { guide: GUIDE.plain, halfLife: 2.5, trust: 1, standIn: 1 },
  { guide: GUIDE.plain, halfLife: 7, trust: 1, standIn: 2 },
  { guide: GUIDE.plain, halfLife: 20, trust: 1, standIn: 3 },
  { guide: GUIDE.plain, halfLife: Infinity, trust: 2, standIn: 4 },
  { guide: GUIDE.catalogue, halfLife: 2.5, trust: 1, standIn: 1 },
  { guide: GUIDE.catalogue, halfLife: 13, trust: 1, standIn: 3 },
  { guide: GUIDE.item, halfLife: 7, trust: 0.5, standIn: 2 },
  { guide: GUIDE.row, halfLife: 7, trust: 0.2, standIn: 2 },
];
export const METHOD_COUNT = METHODS.length;
/** The plain ones come first. These are their positions. */
export const PLAIN = { quick: 1, middling: 2, slow: 3, whole: 4, count: 5 };

/** An array that the engine stores as floating-point numbers from the start, which makes it quick to update. */
export function zeros(count: number): number[] {
  const values: number[] = [];
  while (values.length < count) values.push(0.5);
  return values.fill(0);
}

/** The share of a moving sum that is kept from one bucket to the next. */
export function keepFor(halfLife: number, { memoryUnit }: TimeScale): number {
  return 0.5 ** (1 / (halfLife * memoryUnit));
}

export const FIRST_TRUSTS = METHODS.map(({ trust }) => trust);
