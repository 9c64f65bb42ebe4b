import type { CatalogueModel, Learner } from "../forecasting/catalogue-model";
import { emptyForecast, type Forecast, type Forecaster } from "../forecasting/forecaster";
import { DemandDistribution } from "../forecasting/distribution";
import { LevelSmoothing } from "./level-smoothing";
import { clamp } from "../numerics/minimise";
import { LevelReplay } from "../simulation/level-replay";
import { maxOf, PolicyScale, reviewDemandOf } from "./lots";
import { PolicyEvaluation } from "./policy-evaluation";
import type { Terms } from "./terms";
import { type RowReplay, TRIED_RISKS, TRIED_FACTORS, USUAL_FACTOR } from "./calibration";

/**
 * In the replay a review counts half as much for every so many beats of age. A small catalogue needs a long memory
 * to see enough, and a large one can follow a change quickly.
 */
function halfLifeFor(rows: number): number {
  return Math.max(4, 120 / Math.sqrt(rows));
}

/** How far back the replay goes. */
const REPLAYED_HALF_LIVES = 4;
/**
 * Stock left over from higher levels helps the fill rate by luck, and a planner may not have it. So the replay
 * drops this share of it in every beat.
 */
const LEFTOVER_DROPPED = 0.18;
/**
 * A review in which the whole catalogue surged weighs less, by this power. Such a surprise is soon over, and more
 * safety factor after it would fill the shelves for the quiet months.
 */
const SURGE_POWER = 10;
/** Freak orders are lost sales too, but one counts as no more than this share of the replay's demand. */
const MOST_FOR_A_FREAK = 0.005;

/** What the walks of all rows share. */
interface WalkSetting {
  model: CatalogueModel;
  /** Of the replay's weights, in buckets. */
  halfLife: number;
  /** The most that one freak order counts for, in money. */
  freakValue: number;
  /** Room to work in, which is written over at each review. */
  forecast: Forecast;
  distribution: DemandDistribution;
}

export function settingOf(model: CatalogueModel, learners: readonly Learner[]): WalkSetting {
  const halfLife = halfLifeFor(learners.length) * model.timeScale.memoryUnit;
  const valuePerBucket = learners.reduce((sum, { price, series }) => sum + price * series.mean, 0);
  return {
    model,
    halfLife,
    freakValue: MOST_FOR_A_FREAK * valuePerBucket * halfLife,
    forecast: emptyForecast(),
    distribution: new DemandDistribution(),
  };
}

/** Walks one row through its recent reviews to today. Its replay must come first. */
export class RowWalk {
  private readonly forecaster: Forecaster;
  private readonly smoothing: LevelSmoothing;

  /** `terms` are in whole buckets. */
  constructor(
    private readonly setting: WalkSetting,
    private readonly learner: Learner,
    private readonly terms: Terms,
  ) {
    this.forecaster = setting.model.forecasterFor(learner);
    this.smoothing = new LevelSmoothing(terms.review / setting.model.timeScale.memoryUnit);
  }

  /** Writes the distribution at a review into `distribution`, and its forecast into the setting's. */
  private lookAt(time: number, distribution: DemandDistribution): DemandDistribution {
    const { model, forecast } = this.setting;
    const { horizon } = this.learner;
    const change = this.forecaster.advanceTo(time).seasonalChange(horizon, Math.min(time, this.terms.review));
    return this.smoothing.smooth(
      model.distributionOf(this.forecaster.forecast(horizon, forecast), distribution),
      forecast,
      change,
    );
  }

  /** Replays the recent past at each tried safety factor, with levels from what was known at each review. */
  replay(phase: number): RowReplay | undefined {
    const { terms, setting } = this;
    const { lead, review } = terms;
    const { surges, timeScale } = setting.model;
    const { demand: known, first, freak } = this.learner.series;
    const halfLife = Math.max(setting.halfLife, 2 * review);
    const wanted = Math.ceil((REPLAYED_HALF_LIVES * halfLife) / review) + Math.ceil(lead / review);
    const reviews = Math.min(wanted, Math.floor((known.length - first - 1) / review));
    if (reviews * review <= lead) return undefined;

    const demand = [...known];
    if (freak) demand[freak.bucket] = clamp(setting.freakValue / terms.price, demand[freak.bucket], freak.units);
    const replay = new LevelReplay(demand, demand.length - reviews * review, terms, terms);
    const mins = TRIED_FACTORS.map((): number[] => []);
    const maxes = TRIED_FACTORS.map((): number[] => []);
    for (const time of replay.times) {
      const scale = new PolicyScale(
        this.lookAt(time, setting.distribution),
        terms,
        reviewDemandOf(setting.forecast, terms),
      );
      for (let index = 0; index < TRIED_FACTORS.length; index++) {
        const policy = scale.policyAt(TRIED_FACTORS[index], TRIED_RISKS[index]);
        mins[index].push(policy.min);
        maxes[index].push(maxOf(policy, terms));
      }
    }
    const weights = replay.times.map(
      (time) => 0.5 ** ((demand.length - time) / halfLife) / surges[time + review - 1] ** SURGE_POWER,
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const evenReviews = total ** 2 / weights.reduce((sum, weight) => sum + weight ** 2, 0);
    const dropped = 1 - (1 - LEFTOVER_DROPPED) ** (review / timeScale.memoryUnit);
    return {
      tried: TRIED_FACTORS.map((_, index) => replay.run(mins[index], maxes[index], { phase, weights, dropped })),
      usual: replay.run(mins[USUAL_FACTOR], maxes[USUAL_FACTOR], { phase, weights }),
      windows: (evenReviews * review) / (lead + review),
    };
  }

  /** Today's evaluations: on the terms of the replay, and on the row's own, with its demandFactor. */
  today(own: Terms): { checked: PolicyEvaluation; evaluation: PolicyEvaluation; isRunningDown: boolean } {
    const { model, forecast } = this.setting;
    const checked = new PolicyEvaluation(
      this.lookAt(this.learner.series.demand.length, new DemandDistribution()),
      forecast,
      this.terms,
    );
    const { isRunningDown } = this.forecaster;
    const factor = own.demandFactor;
    if (own === this.terms && factor === 1) return { checked, evaluation: checked, isRunningDown };
    const { mean, deviation } = this.forecaster.forecast(own.lead + own.review, forecast);
    const distribution = this.smoothing.repeatOn(model.distributionOf(forecast, new DemandDistribution()), forecast);
    distribution.quantiles.forEach((units, index) => (distribution.quantiles[index] = factor * units));
    return {
      checked,
      evaluation: new PolicyEvaluation(distribution, { mean: factor * mean, deviation: factor * deviation }, own),
      isRunningDown,
    };
  }
}
