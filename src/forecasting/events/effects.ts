import type { Task } from "../../common/task";
import type { DemandEvent, Phase } from "../../demand/events";
import type { History } from "../../demand/history";
import { EVENTS } from "../constants";
import type { TimeScale } from "../time-scale";
import { Effect, type Occurrence } from "./effect";
import { Evidence } from "./evidence";

/** A row's demand as far as it is known, and its events. */
export interface Witness {
  demand: History;
  phases: readonly Phase[];
}

/** What the events of one phase do together. */
export interface Scaling {
  multiplier: number;
  /** The variance that they add, over the squared mean. */
  doubt: number;
}

/** The learnt effects of a catalogue's events. Rows go by their positions. */
export class Effects {
  private readonly byName = new Map<string, Effect>();
  private readonly evidence: (Evidence | undefined)[] = [];

  /** A past event with the planner's own factor still shows what its name does, for those that have none. */
  static *learn(rows: readonly (Witness | undefined)[], names: Set<string>, timeScale: TimeScale): Task<Effects> {
    const effects = new Effects();
    const isLearnt = ({ kind, name, value }: DemandEvent): boolean =>
      kind === "learnt" || (kind === "factor" && value > 0 && names.has(name));
    const factorOf = ({ events }: Phase): number =>
      events.reduce(
        (factor, event) => (event.kind === "factor" && !isLearnt(event) ? factor * event.value : factor),
        1,
      );
    const occurrences = new Map<string, Occurrence[]>();
    for (const [position, witness] of rows.entries()) {
      if (!witness?.phases.some(({ from, events }) => from < witness.demand.length && events.some(isLearnt))) continue;
      const row = new Evidence(witness.demand, witness.phases, factorOf, timeScale);
      effects.evidence[position] = row;
      for (const part of row.parts)
        for (const event of part.phase.events) {
          if (!isLearnt(event) || !(row.demand[part.bucket] >= 0) || part.multiplier === 0) continue;
          if (!occurrences.has(event.name)) occurrences.set(event.name, []);
          occurrences.get(event.name)!.push({ row, part, event });
        }
      yield 0;
    }
    for (const name of [...occurrences.keys()].sort()) effects.byName.set(name, new Effect(occurrences.get(name)!));
    for (let round = 0; round < EVENTS.rounds; round++) if ((yield* effects.improve()) < EVENTS.settled) break;
    return effects;
  }

  /** Returns the furthest that an effect moved. */
  private *improve(): Task<number> {
    let moved = 0;
    for (const row of this.evidence) {
      row?.findBaseline();
      yield 0;
    }
    for (const effect of this.byName.values()) {
      moved = Math.max(moved, effect.improve());
      yield 0;
    }
    for (const effect of this.byName.values()) effect.findScatter();
    for (const row of this.evidence)
      for (const { bucket, phase } of row?.parts ?? [])
        row!.doubts[bucket] = this.scatterOf(phase) * Math.log(row!.multipliers[bucket]) ** 2;
    return moved;
  }

  private scatterOf({ events }: Phase): number {
    let [total, count] = [0, 0];
    for (const { name } of events) {
      const effect = this.byName.get(name);
      if (effect) [total, count] = [total + effect.scatter, count + 1];
    }
    return count && total / count;
  }

  /** Undefined for a name that the past says nothing of. */
  effectOf(name: string): Effect | undefined {
    const effect = this.byName.get(name);
    return effect?.isLearnt ? effect : undefined;
  }

  /** Of the baseline that suits a row. */
  halfLifeOf(position: number): number {
    return this.evidence[position]?.halfLife ?? EVENTS.halfLives.usual;
  }

  occasionsOf(name: string, position: number): number {
    return this.effectOf(name)?.occasionsOf(this.evidence[position]) ?? 0;
  }

  scalingOf(phase: Phase, position: number): Scaling {
    let [factor, log, variance] = [1, 0, 0];
    for (const event of phase.events) {
      if (event.kind === "factor") factor *= event.value;
      const lift = event.kind === "learnt" && this.effectOf(event.name)?.liftOf(event, this.evidence[position]);
      if (!lift) continue;
      log += lift.log;
      variance += lift.variance;
    }
    const doubt = Math.min(EVENTS.mostVariance, variance + this.scatterOf(phase) * log ** 2);
    return { multiplier: factor * Math.exp(log), doubt };
  }
}
