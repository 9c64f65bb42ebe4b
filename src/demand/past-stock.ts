import type { Span } from "./events";
import type { History } from "./history";

const ROUNDING = 1e-6;
/** A count that goes negative is wrong somewhere. It is believed after that only if it lands on 0 this many times. */
const LEAST_LANDINGS = 3;

/**
 * The stretches of buckets that ended with no stock, the latest first. `closing` is the stock at the end of the
 * history, and `inflows` has all that came in each bucket from `first` on. Counted backwards:
 *
 *     stock before = stock after + sales − inflow
 */
export function emptyStretches(sales: History, inflows: readonly number[], closing: number, first: number): Span[] {
  const stretches: Span[] = [];
  let stock = closing;
  for (let bucket = sales.length - 1; bucket >= first && stock > -ROUNDING; bucket--) {
    const last = stretches.at(-1);
    if (stock < ROUNDING && last?.from === bucket + 1) last.from = bucket;
    else if (stock < ROUNDING) stretches.push({ from: bucket, to: bucket + 1 });
    stock += (sales[bucket] || 0) - inflows[bucket];
  }
  if (stock > -ROUNDING) return stretches;
  // The oldest stretch may be the count on its way down.
  return stretches.length > LEAST_LANDINGS ? stretches.slice(0, -1) : [];
}
