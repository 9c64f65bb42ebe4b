import type { Method } from "./method";

/** Simple exponential smoothing, as a ratio of discounted sums: level = Σ keepᵏ·units / Σ keepᵏ·index. */
export class ExponentialSmoothing implements Method {
  units = 0;
  exposure = 0;
  level = 0;

  constructor(readonly keep: number) {}

  observe(units: number, index: number): void {
    this.units = this.keep * this.units + units;
    this.exposure = this.keep * this.exposure + index;
    this.level = this.units / this.exposure;
  }
}
