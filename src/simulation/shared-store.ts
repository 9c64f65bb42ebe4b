import type { SharedStock } from "../models/stock-system";
import { type Store, Tally, type Trace } from "./tally";

const SLIVER = 1e-9;

/** Two retailers. Each sells from its own stock; at the cycle's end, what one has left covers what the other lacks. */
export class SharedStore implements Store {
  trace?: Trace;
  private now = 0;
  private timeInCycle = 0;
  /** Each retailer's stock, or below 0 what it lacks. */
  private readonly stock: number[];
  private tally = new Tally();

  constructor(private readonly system: SharedStock) {
    this.stock = system.shops.map(({ level }) => level);
  }

  get net(): number {
    return this.stock[0] + this.stock[1];
  }

  advance(duration: number, demand: number, secondDemand: number): void {
    const { cycleTime } = this.system;
    this.note();
    for (let left = duration; left > SLIVER * duration;) {
      const span = Math.min(left, cycleTime - this.timeInCycle);
      // The chart needs the points at which a shelf runs empty, and short pieces come close to them.
      const pieces = this.trace ? 12 : 1;
      for (let piece = 0; piece < pieces; piece++) {
        this.sell(0, span / pieces, demand / duration);
        this.sell(1, span / pieces, secondDemand / duration);
        this.now += span / pieces;
        this.note();
      }
      this.tally.time += span;
      this.timeInCycle += span;
      left -= span;
      if (this.timeInCycle >= cycleTime * (1 - SLIVER)) this.endCycle();
    }
  }

  private note(): void {
    if (!this.trace) return;
    const onHand = Math.max(0, this.stock[0]) + Math.max(0, this.stock[1]);
    if (!this.trace.record(this.now, onHand, onHand - this.net, true)) this.trace = undefined;
  }

  private sell(shop: number, span: number, rate: number): void {
    const before = Math.max(0, this.stock[shop]);
    const stockedTime = rate * span <= before ? span : before / rate;
    const stockArea = (before - (rate * stockedTime) / 2) * stockedTime;
    this.stock[shop] -= rate * span;
    this.tally.demand += rate * span;
    this.tally.onHandArea += stockArea;
    this.tally.buyerCost += this.system.shops[shop].holding * stockArea;
  }

  private endCycle(): void {
    const { tally, stock } = this;
    const { shops, prices } = this.system;
    const total = shops[0].level + shops[1].level;
    const lowest = Math.min(stock[0], stock[1]);
    const moved = Math.max(0, Math.min(-lowest, Math.max(stock[0], stock[1])));
    if (lowest < -SLIVER * total) tally.stockouts++;
    for (let shop = 0; shop < 2; shop++) {
      const left = stock[shop] < 0 ? stock[shop] + moved : stock[shop] - moved;
      const lost = Math.max(0, -left);
      const delivered = shops[shop].level - Math.max(0, left);
      tally.short += lost;
      tally.lost += lost;
      tally.received += delivered;
      tally.buyerCost += shops[shop].perLostSale * lost + prices.perUnitDelivered * delivered;
      stock[shop] = shops[shop].level;
    }
    tally.buyerCost += prices.buyerPerCycle + prices.perUnitMoved * moved;
    tally.vendorCost += prices.vendorPerCycle;
    tally.orders++;
    tally.deliveries++;
    tally.peakSum += total;
    tally.highest = total;
    this.timeInCycle = 0;
    this.note();
  }

  takeTally(): Tally {
    const { tally } = this;
    this.tally = new Tally();
    return tally;
  }
}
