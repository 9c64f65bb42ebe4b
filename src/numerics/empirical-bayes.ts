/** A measurement with a normal error. `precision` is 1 / variance, and 0 says nothing. */
export interface Estimate {
  value: number;
  precision: number;
}

const ROUNDS = 40;
/** A point with less weight than this is dropped, which saves time. */
const NEGLIGIBLE = 1e-3;

/**
 * What a quantity is thought to be before it is measured, as weights on some points. It can be learnt from the
 * estimates of many like quantities, whether they lie together or in separate groups (Kiefer and Wolfowitz, 1956).
 *
 * @example
 * const prior = new Prior([0, 1], [0.5, 0.5]);
 * prior.meanGiven({ value: 0.9, precision: 25 }); // 1.0: an estimate of 0.9 ± 0.2 is all but surely a 1
 */
export class Prior {
  constructor(
    private readonly points: readonly number[],
    private readonly weights: readonly number[],
  ) {}

  /** Each point's likelihood, over that of the nearest, so that they cannot all vanish. */
  private likelihoods({ value, precision }: Estimate): number[] {
    const squares = this.points.map((point) => (point - value) ** 2);
    const least = Math.min(...squares);
    return squares.map((square) => Math.exp((precision * (least - square)) / 2));
  }

  /** The prior that best explains the estimates, by expectation and maximisation. This one counts as `count` of them. */
  learntFrom(estimates: readonly Estimate[], count: number): Prior {
    const likelihoods = estimates.map((estimate) => this.likelihoods(estimate));
    const total = this.weights.reduce((sum, weight) => sum + weight, 0);
    let weights = this.weights;
    for (let round = 0; round < ROUNDS; round++) {
      const next = this.weights.map((weight) => (count * weight) / total);
      for (const likelihood of likelihoods) {
        let sum = 0;
        for (let point = 0; point < next.length; point++) sum += weights[point] * likelihood[point];
        for (let point = 0; point < next.length; point++) next[point] += (weights[point] * likelihood[point]) / sum;
      }
      weights = next.map((weight) => weight / (count + estimates.length));
    }
    const kept = (_: number, point: number): boolean => weights[point] > NEGLIGIBLE;
    return new Prior(this.points.filter(kept), weights.filter(kept));
  }

  /** The posterior mean. */
  meanGiven({ value, precision }: Estimate): number {
    const { points, weights } = this;
    let least = Infinity;
    for (let point = 0; point < points.length; point++) least = Math.min(least, (points[point] - value) ** 2);
    let total = 0;
    let moment = 0;
    for (let point = 0; point < points.length; point++) {
      const weight = weights[point] * Math.exp((precision * (least - (points[point] - value) ** 2)) / 2);
      total += weight;
      moment += weight * points[point];
    }
    return moment / total;
  }
}
