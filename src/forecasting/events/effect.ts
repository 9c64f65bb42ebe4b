import { sumOver } from "../../common/lists";
import type { DemandEvent } from "../../demand/events";
import { EVENTS } from "../constants";
import { Coefficient } from "./coefficient";
import type { Evidence, Part } from "./evidence";

/** In learning the scatter, no row counts as steadier than this: its variance over its squared mean. */
const LEAST_NOISE = 0.01;

/** An event as one row had it, in one part of a bucket. */
interface Occurrence {
  row: Evidence;
  part: Part;
  event: DemandEvent;
}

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
  private readonly occurrences: Occurrence[] = [];
  /** How many times it has happened: events of many rows that start together are one. */
  occasions = 0;
  /** The variance of an event's logarithm around the fitted one, over that logarithm squared. */
  scatter = EVENTS.unseenVariation ** 2;
  /** A list of just itself, which most parts can share. */
  readonly alone: readonly Effect[] = [this];

  constructor(private readonly name: string) {}

  add(row: Evidence, part: Part, event: DemandEvent): void {
    this.occurrences.push({ row, part, event });
  }

  /** Sets up its coefficients, once all its past has been added. False if it has none. */
  start(): boolean {
    const { occurrences } = this;
    const starts = new Set<number>();
    let total = 0;
    let count = 0;
    for (const { event } of occurrences) {
      starts.add(event.from);
      if (event.kind !== "learnt" || !event.value) continue;
      this.largestSize = Math.max(this.largestSize, Math.abs(event.value));
      total += Math.abs(event.value);
      count++;
    }
    this.occasions = starts.size;
    this.usualSize = total / count;
    const doses = sumOver(occurrences, ({ event }) => this.doseOf(event));
    this.turn = doses / sumOver(occurrences, ({ event }) => this.doseOf(event) ** 2) || 0;
    const sizesDiffer = doses * this.turn < (1 - 1e-6) * occurrences.length;
    for (const { row, part, event } of occurrences) {
      const dose = this.doseOf(event);
      this.strength.add(row, part, dose);
      if (sizesDiffer) this.bend.add(row, part, this.bendAt(dose));
    }
    return occurrences.length > 0;
  }

  get rows(): Evidence[] {
    return [...this.strength.terms.keys()];
  }

  private doseOf({ kind, value }: DemandEvent): number {
    return kind === "learnt" && this.largestSize > 0 && !Number.isNaN(value) ? value / this.usualSize : 1;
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
    for (const { row, part } of this.occurrences) {
      const { bucket } = part;
      if (row.multipliers[bucket] === 1) continue;
      const mean = row.meanAt(bucket);
      const size = row.sizeAt(bucket);
      const added = (size * Math.log(row.multipliers[bucket])) ** 2;
      const weight = (part.share * added) / (size * (row.dispersionAt(bucket) + LEAST_NOISE * size)) ** 2 || 0;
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
    const dose = this.doseOf(event) / beyond;
    const seen = strength.value * dose + bend.value * this.bendAt(dose);
    const further = Math.min(beyond, EVENTS.mostSize);
    return {
      log: seen > 0 && further > 1 ? Math.log1p(further * Math.expm1(seen)) : further * seen,
      variance: strength.variance * dose ** 2 + bend.variance * this.bendAt(dose) ** 2,
    };
  }
}
