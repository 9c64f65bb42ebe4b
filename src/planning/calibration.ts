import { clamp } from "../numerics/minimise";
import { upperTail } from "../numerics/normal";
import type { Replayed } from "../simulation/level-replay";
import { SAFETY_FACTORS } from "./lots";

/** The safety factor at which the past is replayed. */
export const TRIED_FACTORS = [-1, 0, 0.7, 1.3, 1.9, 2.6, SAFETY_FACTORS.highest];
export const TRIED_RISKS = TRIED_FACTORS.map((safetyFactor) => upperTail(safetyFactor));
/** The one at which the leftover is measured. */
export const USUAL_FACTOR = 3;
/** The replay counts as much as the forecast once it has this many independent windows. */
const WINDOWS_FOR_TRUST = 60;
const MOST_RATIO = 10;
/** Keeps a ratio of two tiny shortages near 1. */
const NEGLIGIBLE = 1e-4;

export interface RowReplay {
  /** At each tried safety factor. */
  tried: Replayed[];
  /** At the usual safety factor, with all leftover stock kept. */
  usual: Replayed;
  /** How many independent stretches of demand it held. */
  windows: number;
}

/** What some rows would have lost in the recent past at each safety factor, beside what today's forecasts expect. */
export class Calibration {
  private demand = 0;
  private demandSquares = 0;
  private readonly short = TRIED_FACTORS.map(() => 0);
  private forecast = 0;
  private readonly expectedShort = TRIED_FACTORS.map(() => 0);
  private levels = 0;
  private leftover = 0;

  /** `expectedShares` is what today's forecast expects to go short, at each tried safety factor. */
  add(price: number, replay: RowReplay | undefined, forecast: number, expectedShares: readonly number[]): void {
    this.forecast += price * forecast;
    expectedShares.forEach((share, index) => (this.expectedShort[index] += price * forecast * share));
    if (!replay) return;
    const { tried, usual, windows } = replay;
    tried.forEach(({ short }, index) => (this.short[index] += price * short));
    const { demand, levels, leftover } = usual;
    this.demand += price * demand;
    this.demandSquares += (price * demand) ** 2 / windows;
    this.levels += price * levels;
    this.leftover += price * leftover;
  }

  /** Stock that stays after the levels have fallen, as a share of the levels. */
  get leftoverShare(): number {
    return this.levels && this.leftover / this.levels;
  }

  /**
   * How many times the expected shortage to reckon with, at each tried safety factor. A short record leans on `prior`:
   * the forecasts as they are, or the ratios of the whole catalogue.
   */
  ratios(prior: readonly number[] = TRIED_FACTORS.map(() => 1)): number[] {
    if (this.demand === 0 || this.forecast === 0) return [...prior];
    const windows = this.demand ** 2 / this.demandSquares;
    const trust = windows / (windows + WINDOWS_FOR_TRUST);
    return prior.map((ratio, index) => {
      const seen =
        (this.short[index] / this.demand + NEGLIGIBLE) / (this.expectedShort[index] / this.forecast + NEGLIGIBLE);
      return trust * Math.min(seen, MOST_RATIO) + (1 - trust) * ratio;
    });
  }
}

export function ratioAt(ratios: readonly number[], safetyFactor: number): number {
  const next = clamp(
    TRIED_FACTORS.findIndex((tried) => tried >= Math.min(safetyFactor, SAFETY_FACTORS.highest)),
    1,
    TRIED_FACTORS.length - 1,
  );
  const share = clamp((safetyFactor - TRIED_FACTORS[next - 1]) / (TRIED_FACTORS[next] - TRIED_FACTORS[next - 1]), 0, 1);
  return ratios[next - 1] ** (1 - share) * ratios[next] ** share;
}

/** Scales a share that goes short. It stays under 1, and a row that meets nothing stays at 1. */
export function scaledShare(share: number, ratio: number): number {
  return (ratio * share) / (1 + (ratio - 1) * share);
}
