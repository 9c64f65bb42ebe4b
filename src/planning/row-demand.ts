import { type Change, withChanges } from "../forecasting/events/event-forecast";
import { type ComingDemand, type Forecast, NO_DEMAND } from "../forecasting/forecast";

/** A row's coming demand, without its events and with them. They are one object if no event is to come. */
export class RowDemand {
  readonly coming: ComingDemand;

  /** `origin` is the bucket at which the forecast starts. */
  constructor(
    readonly ordinary: Forecast,
    private readonly changes: readonly Change[],
    private readonly origin: number,
  ) {
    this.coming = withChanges(ordinary, changes, origin);
  }

  /** With the planner's factor. A row that has never sold has no forecast. */
  static of(forecast: Forecast | undefined, factor: number, changes: readonly Change[], origin: number): RowDemand {
    return new RowDemand(forecast?.times(factor) ?? NO_DEMAND, factor === 0 ? [] : changes, origin);
  }

  get hasEvents(): boolean {
    return this.coming !== this.ordinary;
  }

  /** As it will be known once `time` more buckets have sold as forecast. */
  seenAfter(time: number): RowDemand {
    return new RowDemand(this.ordinary.seenAfter(time), this.changes, this.origin);
  }
}
