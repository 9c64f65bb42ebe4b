const CAPACITY = 2 ** 14;
const WRAP = CAPACITY - 1;

/** Outstanding orders, sorted by when they arrive. Its arrays are reused as a ring buffer, so that a run allocates nothing. */
export class Pipeline {
  /** The quantity on order. */
  total = 0;
  nextDue = Infinity;
  private readonly due: number[] = [];
  private readonly quantity: number[] = [];
  private first = 0;
  private count = 0;

  get isFull(): boolean {
    return this.count === CAPACITY;
  }

  add(due: number, quantity: number): void {
    let place = this.first + this.count++;
    for (; place > this.first && this.due[(place - 1) & WRAP] > due; place--) {
      this.due[place & WRAP] = this.due[(place - 1) & WRAP];
      this.quantity[place & WRAP] = this.quantity[(place - 1) & WRAP];
    }
    this.due[place & WRAP] = due;
    this.quantity[place & WRAP] = quantity;
    this.total += quantity;
    this.nextDue = this.due[this.first];
  }

  /** Removes the soonest order, and returns its quantity. */
  take(): number {
    const quantity = this.quantity[this.first];
    const isEmpty = --this.count === 0;
    this.first = isEmpty ? 0 : (this.first + 1) & WRAP;
    this.total = isEmpty ? 0 : this.total - quantity;
    this.nextDue = isEmpty ? Infinity : this.due[this.first];
    return quantity;
  }
}
