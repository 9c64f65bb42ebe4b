import { noSolution, type NoSolutionError } from "../common/errors";
import type { SingleStock } from "../models/stock-system";
import type { Random } from "../numerics/random";
import { Pipeline } from "./pipeline";
import { type Store, Tally, type Trace } from "./tally";

export const MAX_OUTSTANDING = 5000;
const MAX_EVENTS_PER_STEP = 1e6;
// A shortage under this share of an order is only rounding error.
const SLIVER = 1e-7;

export function meanLeadTime({ leadTime, quantity }: SingleStock): number {
  return leadTime.fixed + leadTime.perUnit * quantity + leadTime.meanDelay;
}

function tooManyOrders(): NoSolutionError {
  return noSolution("tooManyOrders", "the order quantity is tiny against the demand in a lead time.");
}

/** One buyer's stock. Within a step demand flows evenly, and orders and deliveries happen at their exact moments. */
export class SingleStore implements Store {
  trace?: Trace;
  net: number;
  private now = 0;
  private readonly pipeline = new Pipeline();
  private nextReview = Infinity;
  private shortSinceDelivery = 0;
  private tally = new Tally();

  /** Starts as an average cycle would, just after a delivery, with the usual orders on their way. */
  constructor(
    private readonly system: SingleStock,
    private readonly random: Random,
  ) {
    const { demand, quantity, level, periodic } = system;
    const cycle = quantity / demand;
    const lead = meanLeadTime(system);
    const underWay = Math.floor(lead / cycle);
    for (let order = 1; order <= underWay; order++) this.pipeline.add(order * cycle, quantity);
    this.net = level - demand * lead + (periodic ? 0 : quantity);
    if (periodic) this.nextReview = (underWay + 1) * cycle - lead;
  }

  advance(duration: number, demand: number): void {
    const { tally, net } = this;
    const end = this.now + duration;
    const after = net - demand;
    tally.time += duration;
    tally.demand += demand;
    const staysAbove = this.system.periodic || after + this.pipeline.total > this.system.level;
    if (after > 0 && staysAbove && end < this.pipeline.nextDue && end < this.nextReview && !this.trace) {
      tally.onHandArea += ((net + after) * duration) / 2;
      this.net = after;
      this.now = end;
    } else {
      this.advanceByEvents(duration, demand / duration);
    }
  }

  private advanceByEvents(duration: number, rate: number): void {
    const { system, tally } = this;
    const end = this.now + duration;
    this.note(false);
    for (let left = duration, events = 0; ; events++) {
      if (events > MAX_EVENTS_PER_STEP) throw tooManyOrders();
      const stocked = this.net > 0;
      // While out of stock, only the share that waits lowers the inventory position.
      const fall = stocked ? rate : rate * system.backorderFraction;
      const room = this.net + this.pipeline.total - system.level;
      const untilOrder = system.periodic ? this.nextReview - this.now : room <= 0 ? 0 : room / fall;
      const untilDelivery = this.pipeline.nextDue - this.now;
      const untilEmpty = stocked ? this.net / rate : Infinity;
      const span = Math.max(0, Math.min(left, untilOrder, untilDelivery, untilEmpty));

      const after = span === untilEmpty ? 0 : this.net - fall * span;
      if (stocked) {
        tally.onHandArea += ((this.net + after) * span) / 2;
      } else {
        tally.backorderArea -= ((this.net + after) * span) / 2;
        tally.short += rate * span;
        tally.lost += (rate - fall) * span;
        this.shortSinceDelivery += rate * span;
      }
      this.net = after;
      this.now += span;
      left -= span;

      if (untilDelivery <= span) this.receive();
      else if (untilOrder <= span) this.order();
      else if (left > 0) this.note(true);
      else break;
    }
    this.now = end;
    this.note(false);
  }

  private note(isEvent: boolean): void {
    if (this.trace?.record(this.now, Math.max(0, this.net), this.shortSinceDelivery, isEvent) === false)
      this.trace = undefined;
  }

  private order(): void {
    const { system, tally } = this;
    const quantity = system.periodic ? system.level - this.net - this.pipeline.total : system.quantity;
    if (system.periodic) this.nextReview += system.quantity / system.demand;
    // A review with nothing to order costs nothing.
    if (quantity <= SLIVER * system.quantity) return;
    const { fixed, perUnit, meanDelay } = system.leadTime;
    if (this.pipeline.isFull) throw tooManyOrders();
    tally.orders++;
    tally.ordered += quantity;
    this.pipeline.add(
      this.now + fixed + perUnit * quantity + (meanDelay && meanDelay * this.random.exponential()),
      quantity,
    );
  }

  private receive(): void {
    const { system, tally } = this;
    const quantity = this.pipeline.take();
    this.note(true);
    this.net += quantity;

    const onHand = Math.max(0, this.net);
    tally.received += quantity;
    tally.deliveries++;
    tally.peakSum += onHand;
    tally.highest = Math.max(tally.highest, onHand);
    if (this.shortSinceDelivery > SLIVER * system.quantity) tally.stockouts++;
    if (system.capacity && onHand > system.capacity + SLIVER * system.quantity) tally.overCapacity++;
    this.shortSinceDelivery = 0;
    this.note(true);
  }

  takeTally(): Tally {
    const { tally, system } = this;
    const { prices } = system;
    const shortage =
      prices.perBackorder * (tally.short - tally.lost) +
      prices.perLostSale * tally.lost +
      prices.perBackorderPeriod * tally.backorderArea;
    const meanOrder = tally.orders ? tally.ordered / tally.orders : system.quantity;
    tally.buyerCost = prices.buyerPerOrder * tally.orders + prices.holding * tally.onHandArea + shortage;
    tally.vendorCost = prices.vendorPerOrder * tally.orders + (prices.vendorHoldingRate * meanOrder * tally.time) / 2;
    this.tally = new Tally();
    return tally;
  }
}
