import { clamp } from "../numerics/minimise";
import { upperTail } from "../numerics/normal";
import type { Replayed } from "../simulation/level-replay";
import { CAUTION } from "./lots";

/** The degrees of caution at which the past is replayed. */
export const TRIED_SCORES = [-1, 0, 0.7, 1.3, 1.9, 2.6, CAUTION.highest];
export const TRIED_RISKS = TRIED_SCORES.map((score) => upperTail(score));
/** The one at which the overhang is measured. */
export const USUAL_SCORE = 3;
/** The replay counts as much as the forecast once it has this many independent windows. */
const WINDOWS_FOR_TRUST = 60;
const MOST_RATIO = 10;
/** Keeps a ratio of two tiny shortages near 1. */
const NEGLIGIBLE = 1e-4;

export interface RowReplay {
  /** At each tried score. */
  tried: Replayed[];
  /** At the usual score, with all leftover stock kept. */
  usual: Replayed;
  /** How many independent stretches of demand it held. */
  windows: number;
}

/** What some rows would have lost in the recent past at each caution, beside what today's forecasts expect. */
export class TrackRecord {
  private demand = 0;
  private demandSquares = 0;
  private readonly short = TRIED_SCORES.map(() => 0);
  private forecast = 0;
  private readonly expectedShort = TRIED_SCORES.map(() => 0);
  private levels = 0;
  private overhang = 0;

  /** `expectedShares` is what today's forecast expects to go short, at each tried score. */
  add(price: number, replay: RowReplay | undefined, forecast: number, expectedShares: readonly number[]): void {
    this.forecast += price * forecast;
    expectedShares.forEach((share, index) => (this.expectedShort[index] += price * forecast * share));
    if (!replay) return;
    const { tried, usual, windows } = replay;
    tried.forEach(({ short }, index) => (this.short[index] += price * short));
    const { demand, levels, overhang } = usual;
    this.demand += price * demand;
    this.demandSquares += (price * demand) ** 2 / windows;
    this.levels += price * levels;
    this.overhang += price * overhang;
  }

  /** Stock that stays after the levels have fallen, as a share of the levels. */
  get overhangShare(): number {
    return this.levels && this.overhang / this.levels;
  }

  /**
   * How many times the expected shortage to reckon with, at each tried score. A short record leans on `prior`:
   * the forecasts as they are, or the ratios of the whole catalogue.
   */
  ratios(prior: readonly number[] = TRIED_SCORES.map(() => 1)): number[] {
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

export function ratioAt(ratios: readonly number[], score: number): number {
  const next = clamp(
    TRIED_SCORES.findIndex((tried) => tried >= Math.min(score, CAUTION.highest)),
    1,
    TRIED_SCORES.length - 1,
  );
  const share = clamp((score - TRIED_SCORES[next - 1]) / (TRIED_SCORES[next] - TRIED_SCORES[next - 1]), 0, 1);
  return ratios[next - 1] ** (1 - share) * ratios[next] ** share;
}

/** Scales a share that goes short. It stays under 1, and a row that meets nothing stays at 1. */
export function scaledShare(share: number, ratio: number): number {
  return (ratio * share) / (1 + (ratio - 1) * share);
}
