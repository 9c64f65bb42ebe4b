/** What an order must be a multiple of, and at least; and the most that stock on hand plus on order may be. */
export interface OrderLimits {
  packSize: number;
  minOrderQuantity: number;
  /** Infinity for no limit. */
  capacity: number;
}

/** Demand that is split within a bucket leaves rounding errors in the position. */
const ROUNDING = 1e-9;

/** The smallest order of whole packs that covers `wanted` units and the minimum order quantity. */
export function roundedOrder(wanted: number, { packSize, minOrderQuantity }: OrderLimits): number {
  return Math.ceil(Math.max(wanted, minOrderQuantity) / packSize - ROUNDING) * packSize;
}

/** The largest order of whole packs that fits in `room`. It is 0 if that is under the minimum order quantity. */
export function largestOrder(room: number, { packSize, minOrderQuantity }: OrderLimits): number {
  const fitting = Math.floor((room + ROUNDING) / packSize) * packSize;
  return fitting > 0 && fitting >= minOrderQuantity ? fitting : 0;
}

/**
 * The one ordering rule: at or under the min, order up to the max, rounded up, as far as there is room. `position` is
 * the stock on hand plus on order, less backorders. A row not to stock has no room, so it orders only what it owes.
 *
 * @example
 * orderFor(18, 20, 45, { packSize: 12, minOrderQuantity: 0, capacity: Infinity }); // 36
 * orderFor(18, 20, 45, { packSize: 12, minOrderQuantity: 0, capacity: 50 }); // 24
 */
export function orderFor(position: number, min: number, max: number, limits: OrderLimits): number {
  if (!(position <= min + ROUNDING && position < max - ROUNDING)) return 0;
  const order = roundedOrder(max - position, limits);
  const room = (max > 0 ? limits.capacity : 0) - position;
  return order <= room + ROUNDING ? order : largestOrder(room, limits);
}
