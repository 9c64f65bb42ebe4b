import { density, loss, upperTail } from "../../numerics/normal";

export interface Buyer {
  demand: number;
  /** h */
  holdingCost: number;
  /** π, per unit short, whether it waits or is lost. */
  shortageCost: number;
  /** α */
  backorderFraction: number;
}

export interface BuyerInputs {
  demand: number;
  buyerHoldingCost: number;
  backorderCost: number;
  lostSaleCost: number;
  backorderFraction: number;
}

export function buyerOf(inputs: BuyerInputs): Buyer {
  const { demand, backorderFraction } = inputs;
  const shortageCost = backorderFraction * inputs.backorderCost + (1 - backorderFraction) * inputs.lostSaleCost;
  return { demand, holdingCost: inputs.buyerHoldingCost, shortageCost, backorderFraction };
}

/** A safety stock, and the risk that is left with it. */
export interface Cover {
  safetyStock: number;
  /** Φ̄(z), the chance of a stockout in a cycle. */
  tail: number;
  /** φ(z) */
  density: number;
  /** B, units short per cycle. */
  shortage: number;
}

export function coverAtScore(z: number, deviation: number, tail: number = upperTail(z)): Cover {
  const densityAtZ = density(z);
  return { safetyStock: z * deviation, tail, density: densityAtZ, shortage: deviation * loss(z, tail, densityAtZ) };
}

/** `deviation` is σ_L, the standard deviation of demand over the exposure. */
export function coverOf(safetyStock: number, deviation: number): Cover {
  if (deviation === 0)
    return { safetyStock, tail: safetyStock < 0 ? 1 : 0, density: 0, shortage: Math.max(0, -safetyStock) };
  const cover = coverAtScore(safetyStock / deviation, deviation);
  cover.safetyStock = safetyStock;
  return cover;
}

/** s, the expected net stock when an order arrives. Lost sales do not lower it. */
export function netStock(buyer: Buyer, cover: Cover): number {
  return cover.safetyStock + (1 - buyer.backorderFraction) * cover.shortage;
}

/** The area under the stock curve. The papers use the first branch throughout, which can turn negative. */
export function averageOnHand(quantity: number, net: number): number {
  return net >= 0 ? quantity / 2 + net : Math.max(0, quantity + net) ** 2 / (2 * quantity);
}

/** The share of a cycle with stock on hand, which is also the slope of `averageOnHand` in the net stock. */
export function stockedShare(quantity: number, net: number): number {
  return net >= 0 ? 1 : Math.max(0, 1 + net / quantity);
}

export function buyerHolding(buyer: Buyer, quantity: number, cover: Cover): number {
  return buyer.holdingCost * averageOnHand(quantity, netStock(buyer, cover));
}

export function buyerShortage(buyer: Buyer, quantity: number, cover: Cover): number {
  return buyer.shortageCost * (buyer.demand / quantity) * cover.shortage;
}

export function fillRateOf(quantity: number, cover: Cover): number {
  return Math.max(0, 1 - cover.shortage / quantity);
}

/** What one more unit short per cycle adds to the cost per period. */
export function marginalShortageCost(buyer: Buyer, quantity: number, stocked: number): number {
  return buyer.holdingCost * stocked * (1 - buyer.backorderFraction) + (buyer.shortageCost * buyer.demand) / quantity;
}

/** The slope of holding and shortage cost in the safety stock. It rises with the safety stock. */
export function safetyStockSlope(buyer: Buyer, quantity: number, cover: Cover): number {
  const stocked = stockedShare(quantity, netStock(buyer, cover));
  return buyer.holdingCost * stocked - marginalShortageCost(buyer, quantity, stocked) * cover.tail;
}
