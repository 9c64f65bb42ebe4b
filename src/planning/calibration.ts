import type { Stretch } from "../forecasting/forecast";
import { clamp } from "../numerics/minimise";
import { upperTail } from "../numerics/normal";
import type { Replayed } from "../simulation/level-replay";
import { censoredRatio, leastRatio, suspicionOf } from "./censoring";
import { CENSORING, REPLAY } from "./constants";
import { SAFETY_FACTORS } from "./lots";

/** The safety factors at which the past is replayed. Others are interpolated. */
export const TRIED_FACTORS = [-1, 0, 0.7, 1.3, 1.9, 2.6, SAFETY_FACTORS.highest];
export const TRIED_RISKS = TRIED_FACTORS.map((safetyFactor) => upperTail(safetyFactor));
/** The position of the one at which the leftover is measured. */
export const USUAL_FACTOR = 3;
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

/** What today's forecast says of a row, to hold its replay against. */
export interface RowExpectation {
  /** Over the lead time and a review. */
  demand: Stretch;
  perBucket: number;
  /** From 0 to 1: how far its lot would hide from the replay that its sales are censored. */
  hiddenShare: number;
  /** The share that goes short at each tried safety factor. */
  shortShares: number[];
}

/**
 * What some rows would have lost in the recent past at each safety factor, beside what today's forecasts expect.
 * All sums are in money.
 */
export class Calibration {
  private demand = 0;
  private demandSquares = 0;
  private readonly short = TRIED_FACTORS.map(() => 0);
  private forecast = 0;
  private readonly expectedShort = TRIED_FACTORS.map(() => 0);
  private hidden = 0;
  private noise = 0;
  private deviation = 0;

  add(price: number, replay: RowReplay | undefined, expected: RowExpectation): void {
    this.noise += price * expected.demand.noise;
    this.deviation += price * expected.demand.deviation;
    this.forecast += price * expected.perBucket;
    this.hidden += price * expected.perBucket * expected.hiddenShare;
    expected.shortShares.forEach((share, index) => (this.expectedShort[index] += price * expected.perBucket * share));
    if (!replay) return;
    const { tried, usual, windows } = replay;
    tried.forEach(({ short }, index) => (this.short[index] += price * short));
    const { demand } = usual;
    this.demand += price * demand;
    this.demandSquares += (price * demand) ** 2 / windows;
  }

  private get isEmpty(): boolean {
    return this.demand === 0 || this.forecast === 0;
  }

  /** Kish's effective number of independent windows. */
  private get windows(): number {
    return this.demand ** 2 / this.demandSquares;
  }

  private get noiseShare(): number {
    return Math.min(1, this.noise / this.deviation) || 1;
  }

  /** The replay's shortage over the expected one. */
  private seenAt(index: number, negligible: number): number {
    return (this.short[index] / this.demand + negligible) / (this.expectedShort[index] / this.forecast + negligible);
  }

  /** How sure it is, from 0 to 1, that stock-outs have cut the sales short. It shows wherever the shelf's own levels lay. */
  get censoring(): number {
    if (this.isEmpty || this.deviation === 0) return 0;
    const { windows, noiseShare } = this;
    const suspicions = TRIED_FACTORS.map((factor, index) =>
      factor > 0 && factor < SAFETY_FACTORS.highest
        ? suspicionOf(
            this.seenAt(index, 1e-12) / leastRatio(factor, noiseShare),
            windows * upperTail(factor / noiseShare),
          ) || 0
        : 0,
    );
    return Math.max(...suspicions);
  }

  /**
   * How many times the expected shortage to reckon with, at each tried safety factor. A short replay leans on `prior`:
   * the forecasts as they are, or the ratios of the whole catalogue. Censoring can only raise a ratio.
   */
  ratios(prior: readonly number[] = TRIED_FACTORS.map(() => 1)): number[] {
    if (this.isEmpty) return [...prior];
    const { windows, censoring, noiseShare } = this;
    const weight = windows / (windows + REPLAY.priorWindows);
    const lowest = REPLAY.lowestRatio + CENSORING.withLots * Math.sqrt(this.hidden / this.forecast);
    return TRIED_FACTORS.map((factor, index) => {
      const replayed = weight * Math.min(this.seenAt(index, NEGLIGIBLE), MOST_RATIO) + (1 - weight) * prior[index];
      const censored = replayed ** (1 - censoring) * Math.min(censoredRatio(factor), MOST_RATIO) ** censoring;
      return Math.max(replayed, censored, leastRatio(factor, noiseShare), lowest);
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
