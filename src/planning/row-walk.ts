import { ERRORS } from "../forecasting/constants";
import { DemandDistribution } from "../forecasting/distribution";
import { type Change, withChanges } from "../forecasting/events/event-forecast";
import type { ForecastSource } from "../forecasting/forecaster";
import type { Series } from "../forecasting/series";
import type { TimeScale } from "../forecasting/time-scale";
import { zeros } from "../numerics/arrays";
import { clamp } from "../numerics/minimise";
import { LevelReplay, openingPhase } from "../simulation/level-replay";
import { type RowReplay, TRIED_FACTORS, TRIED_RISKS, USUAL_FACTOR } from "./calibration";
import { REPLAY } from "./constants";
import { demandToCover, maxOf, PolicyScale, reviewDemandOf } from "./lots";
import { stockedDeviationOf } from "./peaks";
import type { Terms } from "./terms";

/** What the walks of all rows share. */
export interface WalkSetting {
  /** Of the replay's weights, in buckets. */
  halfLife: number;
  /** The most that one outlier counts for, in money. */
  outlierValue: number;
}

/** `sales` has the mean value per bucket of each row that has sold. */
export function walkSettingOf(sales: readonly number[], { memoryUnit }: TimeScale): WalkSetting {
  const halfLife = Math.max(REPLAY.leastHalfLife, REPLAY.halfLifeOfOneRow / Math.sqrt(sales.length)) * memoryUnit;
  return { halfLife, outlierValue: REPLAY.outlierShare * sales.reduce((sum, value) => sum + value, 0) * halfLife };
}

/** The terms that a walk and its replay depend on. The cost of stock counts only through the lot. */
export function walksAlike(first: Terms, second: Terms): boolean {
  return (
    first.lead === second.lead &&
    first.review === second.review &&
    first.packSize === second.packSize &&
    first.minOrderQuantity === second.minOrderQuantity &&
    first.capacity === second.capacity &&
    first.maxCover === second.maxCover &&
    first.lotCover === second.lotCover &&
    first.fixedCost === second.fixedCost &&
    (first.fixedCost === 0 || first.holdingCost === second.holdingCost) &&
    first.backorderFraction === second.backorderFraction &&
    first.price === second.price
  );
}

/** Room to work in, which is written over at each review. */
const SCRATCH = new DemandDistribution();

/** Walks one row through its recent reviews, and keeps the levels that each tried safety factor would have set. */
export class RowWalk {
  private readonly halfLife: number;
  /** The bucket of the first review. */
  private readonly start: number;
  private readonly mins: number[][];
  private readonly maxes: number[][];
  private reviews = 0;

  /** `forecaster` stands before the first sale, and `terms` are in whole buckets. */
  constructor(
    readonly forecaster: ForecastSource,
    { demand, first }: Series,
    private readonly terms: Terms,
    setting: WalkSetting,
  ) {
    const { lead, review } = terms;
    this.halfLife = Math.max(setting.halfLife, 2 * review);
    const wanted = Math.ceil((REPLAY.halfLives * this.halfLife) / review) + Math.ceil(lead / review);
    // Levels from a row's first sale or two were guesses, and their shortages say nothing of today's.
    const informed = Math.max(0, demand.length - first - ERRORS.leastCount);
    const count = Math.min(wanted, Math.floor(informed / review));
    this.start = demand.length - review * count;
    this.mins = TRIED_FACTORS.map(() => zeros(count));
    this.maxes = TRIED_FACTORS.map(() => zeros(count));
  }

  /** Takes in the rest of the series. */
  advance({ demand }: Series, changes: readonly Change[]): void {
    const { terms, mins, maxes, forecaster } = this;
    for (let time = this.start + this.reviews * terms.review; time < demand.length; time += terms.review) {
      const ordinary = forecaster.advanceTo(demand, time).forecast();
      const forecast = withChanges(ordinary, changes, time);
      const covered = demandToCover(forecast, terms);
      const deviation = forecast === ordinary ? covered.deviation : stockedDeviationOf(covered, ordinary, terms);
      const distribution = SCRATCH.setMoments(covered.mean, deviation);
      const scale = new PolicyScale(distribution, terms, reviewDemandOf(covered, terms));
      for (let index = 0; index < TRIED_FACTORS.length; index++) {
        const policy = scale.policyAt(TRIED_FACTORS[index], TRIED_RISKS[index]);
        mins[index][this.reviews] = policy.min;
        maxes[index][this.reviews] = maxOf(policy, terms);
      }
      this.reviews++;
    }
    forecaster.advanceTo(demand, demand.length);
  }

  /** Replays the recent past at each tried safety factor. Undefined if no order could have arrived yet. */
  replay(series: Series, phase: number, { outlierValue }: WalkSetting): RowReplay | undefined {
    const { terms, mins, maxes } = this;
    const { lead, review } = terms;
    const { length } = series.demand;
    if (length - this.start <= lead) return undefined;
    const demand = (series.estimated ?? series.demand).slice();
    for (const { bucket, units, clipped } of series.outliers) {
      // An outlier's units are without the events of its bucket.
      const multiplier = series.estimated ? series.estimated[bucket] / units : 1;
      demand[bucket] = multiplier * clamp(outlierValue / terms.price, clipped, units);
    }
    // An estimate is a mean, and real demand would have run short of higher levels too. Its excess is about exponential.
    series.deviations?.forEach((deviation, bucket) => {
      const chance = (openingPhase(bucket) + phase) % 1;
      if (deviation > 0) demand[bucket] -= deviation * (Math.log(1 - 0.999 * chance) + 1);
    });
    const replay = new LevelReplay(demand, this.start, terms, terms);
    const discount = 0.5 ** (review / this.halfLife);
    let weight = 0.5 ** ((length - this.start + review) / this.halfLife);
    const weights = replay.times.map(() => (weight /= discount));
    const total = weights.reduce((sum, each) => sum + each, 0);
    const evenReviews = total ** 2 / weights.reduce((sum, each) => sum + each ** 2, 0);
    const dropped = 1 - (1 - REPLAY.leftoverDropped) ** (review / (lead + review));
    return {
      tried: TRIED_FACTORS.map((_, index) => replay.run(mins[index], maxes[index], { phase, weights, dropped })),
      usual: replay.run(mins[USUAL_FACTOR], maxes[USUAL_FACTOR], { phase, weights }),
      windows: (evenReviews * review) / (lead + review),
    };
  }
}
