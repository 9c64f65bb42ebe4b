import type { Task } from "../../common/task";
import { borrowedHistory } from "../../demand/corrections";
import { type DemandEvent, forEachBucket, isInUnits, type Phase, phasesOf, scalesDemand } from "../../demand/events";
import { type History, meanBetween } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import { EVENTS, SOLD_OUT } from "../constants";
import { pooled } from "../pool";
import { type Series, seriesOf } from "../series";
import type { TimeScale } from "../time-scale";
import { baselineOf, varianceOf } from "./baseline";
import { Effects, type Witness } from "./effects";
import { addChange, type Change, unitsOf } from "./event-forecast";
import { type Uncensored, uncensored } from "./sold-out";

/** A row's sales, and what the planner knows besides. */
export interface KnownRow {
  history: History;
  events?: readonly DemandEvent[];
  /** The history of the item that it sells like. */
  like?: History;
}

/** For each past bucket, what its events did. */
interface Past {
  multipliers: number[];
  doubts: number[];
  /** The share of it in which the shelf was empty. Undefined if it never was. */
  soldOut?: number[];
}

/** A back-test fits the same events many times, and rows with no events of their own share one list. */
const phasesByEvents = new WeakMap<readonly DemandEvent[], Phase[]>();

function phasesOfRow({ events }: KnownRow): Phase[] {
  if (!events) return [];
  if (!phasesByEvents.has(events)) phasesByEvents.set(events, phasesOf(events));
  return phasesByEvents.get(events)!;
}

/** Undefined if the shelf was never empty. A bucket that the planner has corrected is taken as it is. */
export function soldOutShares(row: KnownRow, known: number): number[] | undefined {
  let shares: number[] | undefined;
  for (const phase of phasesOfRow(row))
    if (phase.from < known && phase.events.some(({ kind }) => kind === "soldOut"))
      if (!phase.events.some(({ kind }) => kind === "quantity"))
        forEachBucket(phase, known, (bucket, share) => ((shares ??= zeros(known))[bucket] += share));
  return shares;
}

/** The first `known` buckets, with NaN before the first sale and 0 for net returns. */
function salesOf({ history, like }: KnownRow, known: number): number[] {
  const sales = like ? borrowedHistory(history, like, known) : history.slice(0, known);
  const first = sales.findIndex((units) => units > 0);
  return sales.map((units, bucket) => (first < 0 || bucket < first ? NaN : Math.max(0, units)));
}

/** Takes a catalogue's events out of its past, and puts them into its future. Rows go by their positions. */
export class EventModel {
  /** What the catalogue as a whole sold in each bucket, over its mean. A shelf loses more in a busy week. */
  private common: number[] = [];

  private constructor(
    private readonly rows: readonly KnownRow[],
    readonly effects: Effects,
    private readonly timeScale: TimeScale,
  ) {}

  /** Learns from the first `known` buckets alone. */
  static *fit(rows: readonly KnownRow[], known: number, timeScale: TimeScale): Task<EventModel> {
    const names = new Set<string>();
    for (const events of new Set(rows.map((row) => row.events)))
      for (const { kind, name } of events ?? []) if (kind === "learnt") names.add(name);
    if (names.size === 0) return new EventModel(rows, new Effects(), timeScale);

    // A promotion that sold out did at least as well as it shows. At first it counts only if it sold above the mean.
    const witnesses: (Witness | undefined)[] = [];
    const cutShort: number[] = [];
    for (const [position, row] of rows.entries()) {
      if (!row.events) continue;
      const [demand, phases, shares] = [salesOf(row, known), phasesOfRow(row), soldOutShares(row, known)];
      witnesses[position] = { demand, phases };
      yield 0;
      if (!shares) continue;
      const mean = meanBetween(demand, 0, known);
      shares.forEach((share, bucket) => share > 0 && demand[bucket] < mean && (demand[bucket] = NaN));
      if (row.events.some(({ kind, from }) => kind === "learnt" && from < known)) cutShort.push(position);
    }
    const model = new EventModel(rows, yield* Effects.learn(witnesses, names, timeScale), timeScale);
    if (cutShort.length === 0) return model;
    for (const position of cutShort) {
      witnesses[position]!.demand = model.demandOf(position, known, model.pastOf(position, known)).learnable;
      yield 0;
    }
    return new EventModel(rows, yield* Effects.learn(witnesses, names, timeScale), timeScale);
  }

  private pastOf(position: number, known: number): Past {
    const row = this.rows[position];
    const past = { multipliers: zeros(known).fill(1), doubts: zeros(known), soldOut: soldOutShares(row, known) };
    for (const phase of phasesOfRow(row)) {
      if (phase.from >= known) break;
      if (!phase.events.some(scalesDemand)) continue;
      const { multiplier, doubt } = this.effects.scalingOf(phase, position);
      forEachBucket(phase, known, (bucket, share) => {
        past.multipliers[bucket] += share * (multiplier - 1);
        past.doubts[bucket] += share * doubt;
      });
    }
    return past;
  }

  private demandOf(position: number, known: number, { multipliers, soldOut }: Past): Uncensored {
    const sales = salesOf(this.rows[position], known);
    if (!soldOut) return { estimated: sales, learnable: sales };
    const usable = multipliers.map((multiplier, bucket) =>
      multiplier < EVENTS.leastMultiplier ? 0 : multiplier * (this.common[bucket] ?? 1),
    );
    return uncensored(sales, soldOut, usable, this.timeScale);
  }

  /**
   * An event that did better or worse than its like says little of ordinary demand. So its error is shrunk to the
   * size of an ordinary bucket's, and raises neither the level nor the safety stock of other times.
   */
  private ordinaryOf(demand: History, { multipliers, doubts }: Past, halfLife: number): History {
    const ordinary = demand.map((units, bucket) =>
      multipliers[bucket] < EVENTS.leastMultiplier ? NaN : units / multipliers[bucket],
    );
    if (!doubts.some((doubt) => doubt > 0)) return ordinary;
    const weights = doubts.map((doubt) => 1 / (1 + doubt / EVENTS.trusted));
    const { levels, noise } = baselineOf(ordinary, weights, halfLife, this.timeScale);
    return ordinary.map((units, bucket) => {
      if (!(doubts[bucket] > 0 && units > 0)) return units;
      const [level, mean] = [levels[bucket], levels[bucket] * multipliers[bucket]];
      const [usual, own] = [
        varianceOf(noise, level) / level ** 2,
        varianceOf(noise, mean) / mean ** 2 + doubts[bucket],
      ];
      return usual < own ? level + (units - level) * Math.sqrt(usual / own) : units;
    });
  }

  /** Each row's ordinary demand in its first `known` buckets: without its events, and with the sales that an empty shelf lost. */
  *allSeries(known: number): Task<Series[]> {
    const all: Series[] = [];
    this.common = [];
    for (const position of this.rows.keys()) {
      all.push(this.seriesOf(position, known));
      yield 0;
    }
    if (!all.some(({ deviations }) => deviations)) return all;
    const { demand, breadth } = pooled(all, known);
    this.common = demand.map((ratio) => (ratio >= 0 ? 1 + breadth ** SOLD_OUT.breadthPower * (ratio - 1) : 1));
    for (const [position, { deviations }] of all.entries()) {
      if (deviations) all[position] = this.seriesOf(position, known);
      yield 0;
    }
    return all;
  }

  private seriesOf(position: number, known: number): Series {
    const { history, events, like } = this.rows[position];
    if (!events && !like) return seriesOf(history, this.timeScale, known);
    const past = this.pastOf(position, known);
    const { estimated, learnable, deviations } = this.demandOf(position, known, past);
    const series = seriesOf(this.ordinaryOf(learnable, past, this.effects.halfLifeOf(position)), this.timeScale, known);
    return Object.assign(series, { estimated, deviations });
  }

  /** What a row's events do, in the past and to come. Those in units have corrected the history, and hold only after it. */
  changesOf(position: number): Change[] {
    const { length } = this.rows[position].history;
    const changes: Change[] = [];
    for (const phase of phasesOfRow(this.rows[position])) {
      const { from, to, events } = phase;
      if (to <= 0) continue;
      const { multiplier, doubt } = this.effects.scalingOf(phase, position);
      const cut = to > length && events.some(isInUnits) ? Math.max(from, length) : to;
      if (cut > from) addChange(changes, { from, to: cut, multiplier, doubt, quantity: undefined, extra: 0 });
      if (cut < to) addChange(changes, { from: cut, to, multiplier, doubt, ...unitsOf(events) });
    }
    return changes;
  }
}

/** The demand of the rows that have sold out, with the sales that they are estimated to have lost. */
export function* estimatedDemands(rows: readonly KnownRow[], timeScale: TimeScale): Task<Map<KnownRow, History>> {
  const known = rows[0]?.history.length ?? 0;
  const demands = new Map<KnownRow, History>();
  if (!rows.some((row) => soldOutShares(row, known))) return demands;
  const all = yield* (yield* EventModel.fit(rows, known, timeScale)).allSeries(known);
  all.forEach(({ estimated, deviations }, position) => deviations && demands.set(rows[position], estimated!));
  return demands;
}
