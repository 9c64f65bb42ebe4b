/** What an order must be a multiple of, and at least. */
export interface OrderLimits {
  packSize: number;
  minOrderQuantity: number;
}

/** The smallest order that the limits allow for `wanted` units. */
export function roundedOrder(wanted: number, { packSize, minOrderQuantity }: OrderLimits): number {
  return Math.ceil(Math.max(wanted, minOrderQuantity) / packSize - 1e-9) * packSize;
}

/**
 * The one ordering rule. `position` is the stock on hand plus on order, less backorders.
 *
 * @example
 * orderFor(18, 20, 45, { packSize: 12, minOrderQuantity: 0 }); // 36
 */
export function orderFor(position: number, min: number, max: number, limits: OrderLimits): number {
  // Demand that is split within a bucket leaves rounding errors in the position.
  return position <= min + 1e-9 && position < max - 1e-9 ? roundedOrder(max - position, limits) : 0;
}
