import { type History, INTERMITTENT_INTERVAL } from "./history";

export const PATTERNS = ["smooth", "erratic", "intermittent", "lumpy"] as const;
export type Pattern = (typeof PATTERNS)[number];

export const CLASSES = ["A", "B", "C"] as const;
export type AbcClass = (typeof CLASSES)[number];

/** The squared coefficient of variation above which the sizes of sales count as erratic. */
const ERRATIC = 0.49;
/** A rows make the first 80% of the value, and B rows the next 15%. */
const CLASS_ENDS = [0.8, 0.95];

/** By how often demand has come since the first sale, and how much its size varies: Syntetos, Boylan and Croston (2005). */
export function patternOf(history: History): Pattern {
  let [known, sales, total, squares] = [0, 0, 0, 0];
  for (const units of history) {
    if (units > 0) {
      sales++;
      total += units;
      squares += units * units;
    }
    if (sales > 0 && !Number.isNaN(units)) known++;
  }
  const varies = (squares * sales) / total ** 2 - 1 > ERRATIC;
  if (known <= INTERMITTENT_INTERVAL * sales && sales > 0) return varies ? "erratic" : "smooth";
  return varies ? "lumpy" : "intermittent";
}

/** The class of each sales value. Equal values share a class. */
export function abcClasses(values: readonly number[]): AbcClass[] {
  const ranked = Float64Array.from(values).sort().reverse();
  const total = ranked.reduce((sum, value) => sum + value, 0);
  const least = CLASS_ENDS.map((end) => {
    let sum = 0;
    return ranked.find((value) => (sum += value) >= end * total * (1 - 1e-12)) ?? 0;
  });
  return values.map((value) => (value <= 0 ? "C" : value >= least[0] ? "A" : value >= least[1] ? "B" : "C"));
}
