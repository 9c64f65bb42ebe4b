/** What happened over a stretch of a run. Costs are sums of money, not rates. */
export class Tally {
  time = 0;
  demand = 0;
  /** Demand that was not met from stock, whether it waited or was lost. */
  short = 0;
  lost = 0;
  received = 0;
  onHandArea = 0;
  backorderArea = 0;
  orders = 0;
  ordered = 0;
  deliveries = 0;
  /** Deliveries that came after a shortage. */
  stockouts = 0;
  peakSum = 0;
  highest = 0;
  overCapacity = 0;
  buyerCost = 0;
  vendorCost = 0;
}

export interface TracePoint {
  time: number;
  onHand: number;
  /** Units short since the last delivery. */
  short: number;
}

const MAX_TRACE_POINTS = 3000;

/** The stock over the first `span` of the measured time, thinned between events. */
export class Trace {
  readonly points: TracePoint[] = [];
  private start?: number;

  constructor(private readonly span: number) {}

  /** Returns false once it is full. */
  record(now: number, onHand: number, short: number, isEvent: boolean): boolean {
    const time = now - (this.start ??= now);
    if (time > this.span * (1 + 1e-9) || this.points.length >= MAX_TRACE_POINTS) return false;
    const last = this.points.at(-1);
    if (!last || isEvent || time - last.time >= this.span / 400) this.points.push({ time, onHand, short });
    return true;
  }
}

/** A stock that demand can be run through. */
export interface Store {
  trace?: Trace;
  /** Stock on hand less backorders. */
  readonly net: number;
  /** Meets `demand`, spread evenly over `duration`. The second demand is the second retailer's. */
  advance(duration: number, demand: number, secondDemand: number): void;
  /** Prices and returns what has happened since the last call. */
  takeTally(): Tally;
}
