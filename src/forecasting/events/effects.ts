import type { Task } from "../../common/task";
import { type DemandEvent, forEachBucket, type Phase, scalesDemand } from "../../demand/events";
import type { History } from "../../demand/history";
import { clamp } from "../../numerics/minimise";
import { EVENTS } from "../constants";
import type { TimeScale } from "../time-scale";
import { Effect } from "./effect";
import { Evidence, type Part } from "./evidence";

/** What the events of one phase do together. */
export interface Scaling {
  multiplier: number;
  /** The variance that they add, over the squared mean. */
  doubt: number;
}

/** The learnt effects of a catalogue's events. Rows go by their positions. */
export class Effects {
  private readonly byName: Map<string, Effect>;
  private readonly evidence = new Map<number, Evidence>();

  private partCount = 0;

  /** `names` are those whose effects are wanted. */
  constructor(
    names: ReadonlySet<string>,
    private readonly timeScale: TimeScale,
  ) {
    this.byName = new Map([...names].sort().map((name) => [name, new Effect(name)]));
  }

  /** A past event with the planner's own factor still shows what its name does, for those that have none. */
  private learnerOf({ kind, name, value }: DemandEvent): Effect | undefined {
    return kind === "learnt" || (kind === "factor" && value > 0) ? this.byName.get(name) : undefined;
  }

  /** Takes in a row's past. `soldOut` has the share of each bucket in which its shelf was empty. */
  add(position: number, sales: History, phases: readonly Phase[], soldOut?: readonly number[]): void {
    const parts: Part[] = [];
    for (const phase of phases) {
      if (phase.from >= sales.length) break;
      if (!phase.events.some(scalesDemand)) continue;
      let multiplier = 1;
      let effects: readonly Effect[] = [];
      for (const event of phase.events) {
        const effect = this.learnerOf(event);
        if (effect) effects = effects.length ? [...effects, effect] : effect.alone;
        else if (event.kind === "factor") multiplier *= event.value;
      }
      forEachBucket(phase, sales.length, (bucket, share) => {
        if (sales[bucket] >= 0) parts.push({ bucket, share, multiplier, phase, effects });
      });
    }
    if (!parts.some(({ effects }) => effects.length > 0)) return;
    const row = new Evidence(sales, parts, soldOut, this.timeScale);
    this.evidence.set(position, row);
    this.partCount += parts.length;
    for (const part of parts)
      if (row.demand[part.bucket] >= 0 && part.multiplier > 0)
        for (const event of part.phase.events) this.learnerOf(event)?.add(row, part, event);
  }

  /** Fits one name at a time. After the first rounds, one that has settled is left alone. */
  *learn(): Task<void> {
    let moving = [...this.byName.values()].filter((effect) => effect.start());
    const few = new Set(moving.flatMap(({ rows }) => (rows.length < EVENTS.fewRows ? rows : [])));
    for (const row of this.evidence.values()) {
      row.start(few.has(row));
      yield 0;
    }
    const { least, most, parts } = EVENTS.rounds;
    const rounds = clamp(parts / this.partCount, 2 * least, most);
    // Each row of a large calendar has little to go by, and never quite comes to rest.
    const settled = (EVENTS.settled * most * most) / (rounds * rounds);
    for (let round = 1; round <= rounds && moving.length > 0; round++) {
      const next: Effect[] = [];
      for (const effect of moving) {
        if (effect.improve() >= settled || round < least) next.push(effect);
        yield 0;
      }
      for (const effect of moving) effect.findScatter();
      moving = next;
      if (round + 1 > rounds) break;
      for (const row of new Set(moving.flatMap((effect) => effect.rows))) {
        row.refresh();
        yield 0;
      }
    }
  }

  /** Undefined for a name that the past says nothing of. */
  effectOf(name: string): Effect | undefined {
    const effect = this.byName.get(name);
    return effect?.isLearnt ? effect : undefined;
  }

  /** Of the baseline that suits a row. */
  halfLifeOf(position: number): number {
    return this.evidence.get(position)?.halfLife ?? EVENTS.halfLives.usual;
  }

  occasionsOf(name: string, position: number): number {
    return this.effectOf(name)?.occasionsOf(this.evidence.get(position)) ?? 0;
  }

  scalingOf({ events }: Phase, position: number): Scaling {
    let factor = 1;
    let log = 0;
    let variance = 0;
    let scatter = 0;
    let count = 0;
    for (const event of events) {
      if (event.kind === "factor") factor *= event.value;
      const effect = event.kind === "learnt" && this.effectOf(event.name);
      if (!effect) continue;
      const lift = effect.liftOf(event, this.evidence.get(position));
      log += lift.log;
      variance += lift.variance;
      scatter += effect.scatter;
      count++;
    }
    const doubt = count && Math.min(EVENTS.mostVariance, variance + (scatter / count) * log * log);
    return { multiplier: factor * Math.exp(log), doubt };
  }
}
