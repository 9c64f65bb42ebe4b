import { DemandDistribution } from "../forecasting/distribution";
import type { Stretch } from "../forecasting/forecast";
import { LOST_SALES } from "./constants";
import { PolicyScale, type ReviewDemand, reviewDemandOf, shareBelowTop, type StockPolicy, undershoot } from "./lots";
import type { Terms } from "./terms";

/** What a policy should give, per review. */
export interface Expectation {
  /** The share of demand that is not met from stock. */
  shortShare: number;
  /** Units on hand, averaged over time. */
  stock: number;
  orders: number;
  /** The chance that demand exceeds the position before the delivery after next. */
  risk: number;
}

/** The mean of E[(demand − position)⁺] over the whole positions from `low` to `high`. */
function meanShortfall(distribution: DemandDistribution, low: number, high: number): number {
  if (high <= low) return distribution.shortfall(high);
  return Math.max(0, distribution.shortfallArea(low - 0.5) - distribution.shortfallArea(high + 0.5)) / (high - low + 1);
}

function meanTail(distribution: DemandDistribution, low: number, high: number): number {
  if (high <= low) return distribution.tail(high);
  return Math.max(0, distribution.shortfall(low - 0.5) - distribution.shortfall(high + 0.5)) / (high - low + 1);
}

/** One row as it stands today: what its demand may be, and what any policy would give. */
export class PolicyEvaluation {
  /** Of the demand over the lead time and a review. */
  readonly distribution: DemandDistribution;
  readonly demand: ReviewDemand;
  readonly scale: PolicyScale;
  /** Demand over the lead time alone. */
  private readonly leadDistribution: DemandDistribution;
  /** The distribution's own mean over a review, which its shortfalls are a share of. */
  private readonly reviewMean: number;
  /** The last answer of `expect`, which is often asked for the same policy again. */
  private lastMin = -1;
  private lastLot = -1;
  private last?: Expectation;

  /**
   * `covered` is the forecast over the lead time and a review. For `stockedDeviation` see peaks.ts, and for `lateness`
   * lateness.ts. `punctual` is the same row without that.
   */
  constructor(
    readonly covered: Stretch,
    readonly terms: Terms,
    sellable?: number,
    private readonly stockedDeviation: number = covered.deviation,
    private readonly lateness: number = 0,
    readonly punctual?: PolicyEvaluation,
  ) {
    const whole = lateness ? Math.hypot(covered.deviation, lateness) : covered.deviation;
    const distribution = new DemandDistribution().setMoments(covered.mean, whole);
    this.distribution = distribution;
    this.demand = reviewDemandOf(covered, terms, sellable);
    const isWhole = stockedDeviation === whole;
    const stocked = isWhole ? distribution : new DemandDistribution().setMoments(covered.mean, stockedDeviation);
    this.scale = new PolicyScale(stocked, terms, this.demand, lateness);
    const { mean, deviation } = distribution.moments();
    const leadShare = terms.lead / (terms.lead + terms.review);
    // The table of a very rare demand misses much of its mean.
    const usable = Math.max(mean, covered.mean / 2);
    this.reviewMean = (1 - leadShare) * usable;
    const inLead = Math.sqrt(leadShare + (1 - leadShare) * this.lateShare) * deviation;
    this.leadDistribution = new DemandDistribution().setMoments(leadShare * usable, inLead);
  }

  /** The share of the variance that late deliveries add. */
  get lateShare(): number {
    return this.lateness && this.lateness ** 2 / (this.lateness ** 2 + this.covered.deviation ** 2);
  }

  withLateness(lateness: number): PolicyEvaluation {
    const { covered, terms, demand, stockedDeviation } = this;
    return lateness ? new PolicyEvaluation(covered, terms, demand.sellable, stockedDeviation, lateness, this) : this;
  }

  expect(policy: StockPolicy): Expectation {
    if (policy.min === this.lastMin && policy.lot === this.lastLot) return this.last!;
    this.lastMin = policy.min;
    this.lastLot = policy.lot;
    return (this.last = this.workOut(policy));
  }

  /**
   * With G(y) the mean demand beyond a position y, a review adds this many backorders:
   *
   *     G over lead time and review − G over the lead time
   *
   * Fewer sales are lost than that, because a lost sale leaves the next delivery to later customers. A shortage
   * shows in up to lead/review + 1 overlapping windows, and in more of them the more common orders and shortages
   * are. LOST_SALES has the two curves for that.
   */
  private workOut({ min, lot }: StockPolicy): Expectation {
    const { distribution, leadDistribution, reviewMean, demand, terms } = this;
    if (lot === 0) return { shortShare: demand.mean > 0 ? 1 : 0, stock: 0, orders: 0, risk: 1 };
    const { packSize, backorderFraction } = terms;
    const top = min + lot;
    const below = shareBelowTop(lot, packSize, demand);
    const averaged = (mean: typeof meanTail, of: DemandDistribution): number =>
      (1 - below) * mean(of, top - packSize + 1, top) + (below && below * mean(of, min + 1, top - packSize));
    const beyond = averaged(meanShortfall, distribution);
    const beyondInLead = Math.min(beyond, averaged(meanShortfall, leadDistribution));
    const risk = averaged(meanTail, distribution);

    const leadReviews = terms.lead / terms.review;
    const waiting = Math.min(reviewMean, beyond - beyondInLead);
    const overlapping = leadReviews * (1 - below);
    const lost = Math.min(
      waiting / (1 + LOST_SALES.perRootOverlap * Math.sqrt(overlapping)),
      beyond / (1 + overlapping * (LOST_SALES.perOverlap + LOST_SALES.perRisk * risk ** LOST_SALES.riskPower)),
    );
    const position = top - (packSize - 1 + below * lot) / 2;
    const stockIfWaiting = position - (leadReviews + 0.5) * reviewMean + (beyond + beyondInLead) / 2;
    const stockIfLost = position - (leadReviews + 0.5) * (reviewMean - lost);
    const mixed = (ifWaiting: number, ifLost: number): number =>
      backorderFraction * ifWaiting + (1 - backorderFraction) * ifLost;
    const shortShare = reviewMean && mixed(waiting, lost) / reviewMean;
    // However low the levels, a delivery stands on the shelf until it is sold.
    const met = Math.max(0, 1 - shortShare);
    const leastStock = (mixed(met, 1) * met * Math.max(lot, mixed(1, met) * reviewMean)) / 2;
    return {
      shortShare,
      stock: Math.max(leastStock, mixed(stockIfWaiting, stockIfLost)),
      orders: Math.min(1, demand.mean / (lot - 1 + undershoot(demand))),
      risk,
    };
  }
}
