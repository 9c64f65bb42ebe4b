/** The values of some draws, in order. NaN is left out. */
export class Spread {
  readonly sorted: Float64Array;

  constructor(draws: Float64Array) {
    const all = draws.slice().sort();
    const firstGap = all.findIndex((value) => Number.isNaN(value));
    this.sorted = firstGap < 0 ? all : all.subarray(0, firstGap);
  }

  get count(): number {
    return this.sorted.length;
  }

  /** Summed about the middle, so that equal values have just that mean. */
  get mean(): number {
    const middle = this.quantile(0.5);
    let sum = 0;
    for (let index = 0; index < this.sorted.length; index++) sum += this.sorted[index] - middle;
    return middle + sum / this.count;
  }

  quantile(chance: number): number {
    return this.sorted[Math.min(this.count - 1, Math.floor(chance * this.count))];
  }

  /** The share of the draws in each of about `wanted` bins with round edges. Those of one value have one bin. */
  histogram(wanted: number): { from: number; to: number; share: number }[] {
    const [lowest, highest] = [this.quantile(0), this.quantile(1)];
    if (highest - lowest <= 1e-9 * Math.abs(highest)) return [{ from: lowest, to: highest, share: 1 }];
    const power = 10 ** Math.floor(Math.log10((highest - lowest) / wanted));
    const width = power * [1, 2, 5, 10].find((times) => times * power * wanted >= highest - lowest)!;
    const first = Math.floor(lowest / width);
    const counts = new Array<number>(Math.floor(highest / width) - first + 1).fill(0);
    for (const value of this.sorted) counts[Math.floor(value / width) - first]++;
    const edge = (bin: number): number => Number(((first + bin) * width).toPrecision(12));
    return counts.map((count, bin) => ({ from: edge(bin), to: edge(bin + 1), share: count / this.count }));
  }
}
