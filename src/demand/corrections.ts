import { median, zeros } from "../numerics/arrays";
import { type DemandEvent, forEachBucket } from "./events";
import { activityOf, type History, isSilence } from "./history";

/** A row's usual sales are the median of this many buckets. */
const USUAL_BUCKETS = 8;
/** After this many buckets, a new row's own sales say as much of its size as the item that it sells like. */
const BORROWED_BUCKETS = 1.5;

/** From the buckets before this one, or else from those after it. */
function usualAt(sold: History, bucket: number): number {
  const known = (some: History): number[] => some.filter((units) => units >= 0);
  const earlier = known(sold.slice(0, bucket)).slice(-USUAL_BUCKETS);
  return median(earlier.length ? earlier : known(sold.slice(bucket + 1)).slice(0, USUAL_BUCKETS)) || 0;
}

/**
 * The sales with the planner's quantities in their place, and without one-off orders. Nothing tells what the other
 * days of a corrected bucket sold, so they count at the usual pace, within what the whole bucket sold.
 */
export function correctedHistory(sold: History, events: readonly DemandEvent[]): History {
  const corrections = events.filter(
    ({ kind, from }) => (kind === "quantity" || kind === "extra") && from < sold.length,
  );
  if (corrections.length === 0) return sold;
  const [given, covered, extra] = [zeros(sold.length), zeros(sold.length), zeros(sold.length)];
  for (const event of corrections)
    forEachBucket(event, sold.length, (bucket, share) => {
      if (event.kind === "extra") return void (extra[bucket] += share * event.value);
      given[bucket] += share * event.value;
      covered[bucket] += share;
    });
  return sold.map((all, bucket) => {
    const units = extra[bucket] ? Math.max(0, all - extra[bucket]) : all;
    if (covered[bucket] === 0) return units;
    const rest = covered[bucket] > 1 - 1e-9 ? 0 : (1 - covered[bucket]) * usualAt(sold, bucket);
    return Number((given[bucket] + (units < rest ? Math.max(0, units) : rest)).toPrecision(12));
  });
}

/** The bucket of the first sale, or the end of a history that has none. */
export function launchOf(history: History): number {
  const first = history.findIndex((units) => units > 0);
  return first < 0 ? history.length : first;
}

/**
 * The sales of an item and of the one that it replaces, together. If the old one ran out before the new one came, the
 * silence between them is not known. `launch` is the bucket of the new one's first sale.
 */
export function succeededHistory(own: History, replaced: History, launch: number): History {
  const { lastSale, zerosAfter, zerosBefore, zeros: silent, known } = activityOf(replaced.slice(0, launch));
  const hasGap = lastSale >= 0 && isSilence(zerosAfter, silent - zerosBefore, known - zerosBefore);
  return own.map((units, bucket) => {
    if (bucket < launch && !(units > 0)) return hasGap && bucket > lastSale ? NaN : replaced[bucket];
    return Number.isNaN(units) && !(replaced[bucket] > 0) ? NaN : (units || 0) + (replaced[bucket] || 0);
  });
}

/** A row's first `known` buckets, with those of the item that it sells like before its launch, scaled to its own size. */
export function borrowedHistory(own: History, like: History, known: number = own.length): number[] {
  const history = own.slice(0, known);
  const launch = launchOf(history);
  let [sold, theirs, count] = [0, 0, 0];
  // The bucket of the launch may be a part of one, or an opening order.
  for (let bucket = launch + 1; bucket < known; bucket++) {
    if (!(own[bucket] >= 0 && like[bucket] >= 0)) continue;
    sold += own[bucket];
    theirs += like[bucket];
    count++;
  }
  const weight = count ** 2 / (count ** 2 + BORROWED_BUCKETS ** 2);
  const scale = theirs > 0 ? (weight * sold) / theirs + 1 - weight : 1;
  // An item that had stopped by then says nothing of the new one's size.
  const isUnlike = count > 0 && theirs === 0 && sold > 0;
  return history.map((units, bucket) => (bucket < launch && !isUnlike ? scale * like[bucket] : units));
}
