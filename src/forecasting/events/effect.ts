import { sumOver } from "../../common/lists";
import type { DemandEvent } from "../../demand/events";
import { EVENTS } from "../constants";
import { Coefficient } from "./coefficient";
import type { Evidence, Part } from "./evidence";

/** In learning the scatter, no row counts as steadier than this: its variance over its squared mean. */
const LEAST_NOISE = 0.01;

/** What one event does to demand. */
export interface Lift {
  /** The logarithm of its multiplier. */
  log: number;
  /** The doubt about that logarithm. */
  variance: number;
}

/**
 * What the events of one name do. With x an event's size over the usual one, or 1 if it has none:
 *
 *     log multiplier = strength × x + bend × (1 − x × Σx / Σx²)
 *
 * The second term is what a straight line through 0 misses. It is 0 unless the sizes have shown it.
 */
export class Effect {
  private readonly strength = new Coefficient();
  private readonly bend = new Coefficient();
  /** 0 if no past event had a size. */
  largestSize = 0;
  private usualSize = NaN;
  private turn = 0;
  private readonly starts = new Set<number>();
  /** The variance of an event's logarithm around the fitted one, over that logarithm squared. */
  scatter = EVENTS.unseenVariation ** 2;
  /** A list of just itself, which most parts can share. */
  readonly alone: readonly Effect[] = [this];

  constructor(private readonly name: string) {}

  add(row: Evidence, part: Part, event: DemandEvent): void {
    this.strength.add(row, part, event.kind === "learnt" ? event.value : NaN);
    this.starts.add(event.from);
  }

  /** Turns the sizes into doses, once all its past has been added. False if it has none. */
  start(): boolean {
    const terms = [...this.strength.terms.values()];
    const total = (of: (dose: number) => number): number => sumOver(terms, ({ doses }) => sumOver(doses, of));
    for (const { doses } of terms)
      for (const size of doses) this.largestSize = Math.max(this.largestSize, Math.abs(size) || 0);
    this.usualSize = total((size) => Math.abs(size) || 0) / total((size) => (size ? 1 : 0));
    for (const { doses } of terms) doses.forEach((size, position) => (doses[position] = this.doseOf(size)));
    this.turn = total((dose) => dose) / total((dose) => dose * dose) || 0;
    const sizesDiffer = total((dose) => this.bendAt(dose) ** 2) > 1e-6;
    for (const { row, parts, doses } of sizesDiffer ? terms : [])
      this.bend.terms.set(row, { row, parts, doses: doses.map((dose) => this.bendAt(dose)), value: 0, variance: 0 });
    return terms.length > 0;
  }

  /** How many times it has happened: events of many rows that start together are one. */
  get occasions(): number {
    return this.starts.size;
  }

  get rows(): Evidence[] {
    return [...this.strength.terms.keys()];
  }

  private doseOf(size: number): number {
    return this.largestSize > 0 && !Number.isNaN(size) ? size / this.usualSize : 1;
  }

  private bendAt(dose: number): number {
    return dose > 0 ? 1 - dose * this.turn : 0;
  }

  get isLearnt(): boolean {
    return this.strength.isLearnt;
  }

  get isNone(): boolean {
    return this.strength.value === 0 && this.strength.variance === 0;
  }

  /** How many times one row has had it. */
  occasionsOf(row: Evidence | undefined): number {
    const parts = (row && this.strength.terms.get(row)?.parts) ?? [];
    return new Set(parts.map(({ phase }) => phase.events.find((event) => event.name === this.name)!.from)).size;
  }

  /** Returns how far it moved. */
  improve(): number {
    return this.strength.improve(this.occasions) + this.bend.improve(this.occasions);
  }

  /** Learns how much more its buckets stray from the fit than noise explains. */
  findScatter(): void {
    let excess = 0;
    let squares = 0;
    for (const { row, parts } of this.strength.terms.values())
      for (const { bucket, share } of parts) {
        if (row.multipliers[bucket] === 1) continue;
        const mean = row.meanAt(bucket);
        const size = row.sizeAt(bucket);
        const added = (size * Math.log(row.multipliers[bucket])) ** 2;
        const weight = (share * added) / (size * (row.dispersionAt(bucket) + LEAST_NOISE * size)) ** 2 || 0;
        excess += weight * ((row.demand[bucket] - mean) ** 2 - row.noiseAt(mean));
        squares += weight * added;
      }
    const seen = Math.max(0, excess / squares) || 0;
    this.scatter = (this.occasions * seen + EVENTS.unseenVariation ** 2) / (this.occasions + 1);
  }

  /** Past the largest size that was seen, the extra sales grow in a straight line, and not as a power. */
  liftOf(event: DemandEvent, row: Evidence | undefined): Lift {
    const strength = this.strength.of(row);
    const bend = this.bend.of(row);
    const beyond =
      Math.abs(event.value) > this.largestSize ? Math.abs(event.value) / (this.largestSize || NaN) || 1 : 1;
    const dose = this.doseOf(event.value) / beyond;
    const seen = strength.value * dose + bend.value * this.bendAt(dose);
    const further = Math.min(beyond, EVENTS.mostSize);
    return {
      log: seen > 0 && further > 1 ? Math.log1p(further * Math.expm1(seen)) : further * seen,
      variance: strength.variance * dose ** 2 + bend.variance * this.bendAt(dose) ** 2,
    };
  }
}
