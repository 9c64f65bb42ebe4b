/** The discounted sums that a line through a row's history is fitted from. A bucket of age k weighs dᵏ·index. */
export class LineSums {
  /** Of 1, age and age², and of seasonally adjusted demand and that × age. */
  weight = 0;
  private ages = 0;
  private squaredAges = 0;
  units = 0;
  private agedUnits = 0;

  constructor(private readonly discount: number) {}

  add(units: number, index: number): void {
    const { discount } = this;
    this.weight = discount * this.weight + index;
    this.units = discount * this.units + units;
    // Every bucket grows one older, so that age 0 is the next one.
    this.squaredAges = discount * (this.squaredAges + 2 * this.ages) + this.weight;
    this.ages = discount * this.ages + this.weight;
    this.agedUnits = discount * this.agedUnits + this.units;
  }

  get mean(): number {
    return this.units / this.weight;
  }

  get meanAge(): number {
    return this.ages / this.weight;
  }

  get ageVariance(): number {
    return this.squaredAges / this.weight - this.meanAge ** 2;
  }

  /** Of demand and time. The least-squares slope is this over `ageVariance`. */
  get covariance(): number {
    return (this.meanAge * this.units - this.agedUnits) / this.weight;
  }
}
