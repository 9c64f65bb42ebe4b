import type { DemandEvent } from "../../demand/events";
import { EVENTS } from "../constants";
import { Coefficient } from "./coefficient";
import type { Evidence, Part } from "./evidence";

/** An event as one row had it, in one part of a bucket. */
export interface Occurrence {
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
  readonly largestSize: number = 0;
  private readonly usualSize: number;
  private readonly turn: number;
  /** How many times it has happened: events of many rows that start together are one. */
  readonly occasions: number;
  /** The variance of an event's logarithm around the fitted one, over that logarithm squared. */
  scatter = EVENTS.unseenVariation ** 2;

  constructor(private readonly occurrences: readonly Occurrence[]) {
    let [total, count] = [0, 0];
    const starts = new Set<number>();
    for (const { event } of occurrences) {
      starts.add(event.from);
      if (event.kind !== "learnt" || !event.value) continue;
      this.largestSize = Math.max(this.largestSize, Math.abs(event.value));
      total += Math.abs(event.value);
      count++;
    }
    this.occasions = starts.size;
    this.usualSize = total / count;
    let [doses, squares] = [0, 0];
    for (const { event } of occurrences) {
      doses += this.doseOf(event);
      squares += this.doseOf(event) ** 2;
    }
    this.turn = doses / squares || 0;
    const sizesDiffer = doses * this.turn < (1 - 1e-6) * occurrences.length;
    for (const { row, part, event } of occurrences) {
      const dose = this.doseOf(event);
      this.strength.add(row, part, dose);
      if (sizesDiffer) this.bend.add(row, part, this.bendAt(dose));
    }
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
    const { name } = this.occurrences[0].event;
    return new Set(parts.map(({ phase }) => phase.events.find((event) => event.name === name)!.from)).size;
  }

  /** Returns how far it moved. */
  improve(): number {
    return this.strength.improve(this.occasions) + this.bend.improve(this.occasions);
  }

  /** Learns how much more its buckets stray from the fit than noise explains. */
  findScatter(): void {
    let [excess, squares] = [0, 0];
    for (const { row, part } of this.occurrences) {
      const { bucket } = part;
      const mean = row.meanAt(bucket);
      if (!(row.demand[bucket] >= 0 && mean > 0)) continue;
      const [noise, log] = [row.noiseAt(mean), Math.log(row.multipliers[bucket])];
      const weight = (part.share * log ** 2) / (noise + this.scatter * log ** 2 + 0.01) ** 2;
      excess += weight * ((row.demand[bucket] / mean - 1) ** 2 - noise);
      squares += weight * log ** 2;
    }
    const seen = Math.max(0, excess / squares) || 0;
    this.scatter = (this.occasions * seen + EVENTS.unseenVariation ** 2) / (this.occasions + 1);
  }

  /** Past the largest size that was seen, the extra sales grow in a straight line, and not as a power. */
  liftOf(event: DemandEvent, row: Evidence | undefined): Lift {
    const [strength, bend] = [this.strength.of(row), this.bend.of(row)];
    const beyond =
      Math.abs(event.value) > this.largestSize ? Math.abs(event.value) / (this.largestSize || NaN) || 1 : 1;
    const dose = this.doseOf(event) / beyond;
    const seen = strength.value * dose + bend.value * this.bendAt(dose);
    const further = Math.min(beyond, EVENTS.mostSize);
    return {
      log: seen > 0 ? Math.log1p(further * Math.expm1(seen)) : further * seen,
      variance: strength.variance * dose ** 2 + bend.variance * this.bendAt(dose) ** 2,
    };
  }
}
