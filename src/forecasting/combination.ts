import { zeros } from "../numerics/arrays";
import { wholePower } from "../numerics/exponential";
import { COMBINATION, ERRORS, SEASON } from "./constants";
import type { CommonDemand, Line, Method, MethodDescription } from "./methods/method";
import { discountFor, type TimeScale } from "./time-scale";

/** What every row's combination starts from. */
export interface CombinationSetting {
  timeScale: TimeScale;
  methods: readonly MethodDescription[];
  common?: CommonDemand;
}

/**
 * A weighted mean of the methods (Bates and Granger, 1969). Each is scored in the same way, by its discounted squared
 * errors over a span of a few buckets:
 *
 *     weight ∝ first weight × (least error / its error)^power
 */
export class Combination implements Line {
  level = 0;
  slope = 0;
  /** The buckets over which forecasts are scored. */
  readonly span: number;
  /** One for each method in use. */
  readonly errors: number[];
  private readonly descriptions: MethodDescription[];
  private methods: Method[] = [];
  private scoredSpans = 0;
  /**
   * The memory units out of season since the last sale. A method that has forgotten that sale knows nothing of the
   * next season.
   */
  private dormant = 0;
  private readonly discount: number;
  /** For each of the last `span` buckets: each method's forecast of the span that began there, and then the combined one. */
  private readonly earlier: number[];

  constructor(private readonly setting: CombinationSetting) {
    const { timeScale, methods, common } = setting;
    this.descriptions = methods.filter(({ start }) => start(timeScale, common));
    this.restart();
    this.span = COMBINATION.span * timeScale.memoryUnit;
    this.discount = discountFor(ERRORS.halfLife, timeScale);
    this.errors = zeros(this.methods.length);
    this.earlier = zeros(this.span * (this.methods.length + 1));
  }

  /** Makes the methods forget what they have seen. Their scores stay. */
  restart(): void {
    const { timeScale, common } = this.setting;
    this.methods = this.descriptions.map(({ start }) => start(timeScale, common)!);
  }

  /** Where `earlier` keeps the forecasts that were made after `bucket`, or a whole span before it. */
  private slotOf(bucket: number): number {
    return (bucket % this.span) * (this.methods.length + 1);
  }

  /** Scores the forecasts of the span that ends with `bucket`, and returns the combined one. All are rates per bucket. */
  score(bucket: number, actual: number, weight: number): number {
    const { errors, earlier, discount } = this;
    const slot = this.slotOf(bucket);
    for (let method = 0; method < errors.length; method++)
      errors[method] = discount * errors[method] + weight * (actual - earlier[slot + method]) ** 2;
    this.scoredSpans = discount * this.scoredSpans + 1 / this.span;
    return earlier[slot + errors.length];
  }

  /** `saleShare` is the share of the row's buckets that have had a sale. */
  observe(bucket: number, units: number, index: number, saleShare: number): void {
    const { methods, descriptions, errors, earlier } = this;
    let least = Infinity;
    for (let position = 0; position < errors.length; position++) if (errors[position] < least) least = errors[position];
    // While there are few errors, this much is added to each, so that their differences count for less.
    const doubt = (least * COMBINATION.priorSpans) / (this.scoredSpans + 1e-9) + 1e-30;
    const salesPerUnit = saleShare * this.setting.timeScale.memoryUnit;
    if (units > 0) this.dormant = 0;
    else if (units === 0 && index < SEASON.offSeasonIndex) this.dormant += 1 / this.setting.timeScale.memoryUnit;
    const slot = this.slotOf(bucket);
    const middle = (this.span - 1) / 2;
    let total = 0;
    let level = 0;
    let slope = 0;
    for (let position = 0; position < methods.length; position++) {
      const method = methods[position];
      const description = descriptions[position];
      method.observe(bucket, units, index);
      const steadiness = Math.min(1, (description.halfLife * salesPerUnit) / COMBINATION.salesToRemember) ** 2;
      const memory =
        this.dormant > 1 ? 0.5 ** ((COMBINATION.forgetting * (this.dormant - 1)) / description.halfLife) : 1;
      const merit = wholePower((least + doubt) / (errors[position] + doubt), COMBINATION.power);
      const weight = description.weight * steadiness * merit * memory;
      total += weight;
      level += weight * method.level;
      slope += weight * method.slope;
      earlier[slot + position] = Math.max(0, method.level + middle * method.slope);
    }
    this.level = level / total;
    this.slope = slope / total;
    earlier[slot + methods.length] = Math.max(0, this.level + middle * this.slope);
  }
}
