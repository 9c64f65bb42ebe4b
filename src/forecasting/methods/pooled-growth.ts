import { DAYS_PER_YEAR } from "../../demand/calendar";
import { type Estimate, Prior } from "../../numerics/empirical-bayes";
import { GROWTH } from "../constants";
import { discountFor, type TimeScale } from "../time-scale";
import { LineSums } from "./line-sums";
import type { Method, MethodDescription } from "./method";

/** Fewer buckets than this say nothing of their own noise. */
const LEAST_BUCKETS = 4;

/** A row's own rate of growth per bucket, and how well it is known: the first step of a Poisson regression on time. */
class GrowthEstimate implements Estimate {
  value = 0;
  precision = 0;
  readonly sums: LineSums;
  private count = 0;
  private last = 0;
  /** Their ratio is the variance over the mean, from the differences between neighbours. */
  private squares = 0;
  private size = 0;

  constructor(private readonly discount: number) {
    this.sums = new LineSums(discount);
  }

  add(units: number, index: number): void {
    const { sums, discount } = this;
    const rate = units / index;
    sums.add(units, index);
    if (this.count++ > 0) {
      this.squares = discount * this.squares + index * (rate - this.last) ** 2;
      this.size = discount * this.size + rate + this.last;
    }
    this.last = rate;
    if (this.count < LEAST_BUCKETS || !(sums.units > 0)) return;
    const { ageVariance } = sums;
    this.value = sums.covariance / (sums.mean * ageVariance) || 0;
    this.precision = (sums.units * ageVariance) / (this.squares / this.size + 1e-9 * sums.units) || 0;
  }
}

/**
 * Steady growth, shrunk towards the rates that the catalogue's rows have shown (Efron and Morris, 1975). Where most
 * rows are flat, a row needs strong evidence to grow. Where a third of them grow, it needs little to join those.
 *
 *     level = mean × exp(g × mean age − g² × variance of age / 2),    slope = g × level
 */
class PooledGrowth implements Method {
  level = 0;
  slope = 0;

  constructor(
    private readonly own: GrowthEstimate,
    private readonly prior: Prior,
  ) {}

  observe(_bucket: number, units: number, index: number): void {
    if (!(units >= 0 && index > 0)) return;
    const { own } = this;
    own.add(units, index);
    const growth = this.prior.meanGiven(own);
    const { mean, meanAge, ageVariance } = own.sums;
    this.level = mean * Math.exp(growth * meanAge - (growth ** 2 * ageVariance) / 2);
    this.slope = growth * this.level;
  }
}

/** Before any row is seen: no growth is the likeliest, and faster rates are ever rarer. */
function firstPrior({ bucketDays }: TimeScale): Prior {
  const { step, steps, usual, weightOfSome } = GROWTH;
  const yearly = Array.from({ length: 2 * steps + 1 }, (_, position) => (position - steps) * step);
  return new Prior(
    yearly.map((rate) => (rate * bucketDays) / DAYS_PER_YEAR),
    yearly.map((rate) => (rate === 0 ? 1 : weightOfSome * Math.exp(-Math.abs(rate) / usual))),
  );
}

export function pooledGrowth(halfLife: number, weight: number, prior?: Prior): MethodDescription {
  const estimate = (timeScale: TimeScale): GrowthEstimate => new GrowthEstimate(discountFor(halfLife, timeScale));
  return {
    halfLife,
    weight,
    start: (timeScale) => new PooledGrowth(estimate(timeScale), prior ?? firstPrior(timeScale)),
    fit(rows, timeScale) {
      const estimates = rows.map(({ demand, indices }) => {
        const own = estimate(timeScale);
        demand.forEach((units, bucket) => units >= 0 && indices[bucket] > 0 && own.add(units, indices[bucket]));
        return own;
      });
      return pooledGrowth(halfLife, weight, firstPrior(timeScale).learntFrom(estimates, GROWTH.priorRows));
    },
  };
}
