import { sumOver } from "../common/lists";

/** Times that differ by less are the same. */
export const INSTANT = 1e-7;

export interface Arrival {
  quantity: number;
  due: number;
}

/** Follows one row's stock through a known demand, with deliveries at any times. Its tallies only grow. */
export class StockWalk {
  /** Those that are still to come, the soonest first. */
  readonly awaited: Arrival[] = [];
  arrived = 0;
  demand = 0;
  /** The demand that found no stock, whether it waits or is lost. */
  short = 0;
  /** Stock on hand, summed over time. */
  stockArea = 0;

  /** `net` is the stock on hand less backorders. */
  constructor(
    public time: number,
    public net: number,
    private readonly backorderFraction: number,
    private readonly demandBetween: (from: number, to: number) => number,
  ) {}

  expect(quantity: number, due: number): void {
    let place = this.awaited.length;
    while (place > 0 && this.awaited[place - 1].due > due) place--;
    this.awaited.splice(place, 0, { quantity, due });
  }

  dueBy(time: number): number {
    return sumOver(this.awaited, ({ quantity, due }) => (due > time + INSTANT ? 0 : quantity));
  }

  private sellUntil(time: number): void {
    if (time <= this.time) return;
    const demand = this.demandBetween(this.time, time);
    const onHand = Math.max(0, this.net);
    const sold = Math.min(onHand, demand);
    this.net -= sold + this.backorderFraction * (demand - sold);
    this.demand += demand;
    this.short += demand - sold;
    this.stockArea += (onHand - sold / 2) * (demand > sold ? sold / demand : 1) * (time - this.time);
    this.time = time;
  }

  /** A delivery that is due just then has not come yet. */
  advanceTo(time: number): void {
    while (this.awaited.length > 0 && this.awaited[0].due < time - INSTANT) {
      const { quantity, due } = this.awaited.shift()!;
      this.sellUntil(due);
      this.net += quantity;
      this.arrived += quantity;
    }
    this.sellUntil(time);
  }
}
