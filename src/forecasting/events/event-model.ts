import { evenSample } from "../../common/lists";
import type { Task } from "../../common/task";
import { borrowedHistory } from "../../demand/corrections";
import { type DemandEvent, forEachBucket, isInUnits, type Phase, phasesOf } from "../../demand/events";
import type { History } from "../../demand/history";
import { zeros } from "../../numerics/arrays";
import { EVENTS, SOLD_OUT } from "../constants";
import { pooled } from "../pool";
import { type Series, seriesOf } from "../series";
import type { TimeScale } from "../time-scale";
import { Baseline, UNTRUSTED } from "./baseline";
import { Effects } from "./effects";
import { addChange, type Change, unitsOf } from "./event-forecast";
import { soldOutShares, Uncensored } from "./sold-out";

/** A row's sales, and what the planner knows besides. */
export interface KnownRow {
  history: History;
  events?: readonly DemandEvent[];
  /** The history of the item that it sells like. */
  like?: History;
}

/** A row's past sales, with what its events did to each bucket. */
interface Past {
  sales: History;
  multipliers: number[];
  /** Undefined if no event added any variance. */
  doubts?: number[];
  /** Undefined if the shelf was never empty. */
  uncensored?: Uncensored;
}

const NONE: readonly Change[] = [];

/** A back-test fits the same events many times, and rows with no events of their own share one list. */
const phasesByEvents = new WeakMap<readonly DemandEvent[], Phase[]>();

function phasesOfRow(events: readonly DemandEvent[]): Phase[] {
  if (!phasesByEvents.has(events))
    phasesByEvents.set(events, phasesOf(events.filter(({ kind }) => kind !== "soldOut")));
  return phasesByEvents.get(events)!;
}

/** The first `known` buckets, with NaN before the first sale and 0 for net returns. */
function salesOf({ history, like }: KnownRow, known: number): number[] {
  const sales = like ? borrowedHistory(history, like, known) : history.slice(0, known);
  let hasSold = false;
  for (let bucket = 0; bucket < known; bucket++) {
    hasSold ||= sales[bucket] > 0;
    sales[bucket] = hasSold ? Math.max(0, sales[bucket]) : NaN;
  }
  return sales;
}

/** Takes a catalogue's events out of its past, and puts them into its future. Rows go by their positions. */
export class EventModel {
  private readonly changes: (readonly Change[] | undefined)[];

  private constructor(
    private readonly rows: readonly KnownRow[],
    readonly effects: Effects,
    private readonly timeScale: TimeScale,
  ) {
    this.changes = rows.map(({ events }) => (events ? undefined : NONE));
  }

  /** Learns from the first `known` buckets alone. */
  static *fit(rows: readonly KnownRow[], known: number, timeScale: TimeScale): Task<EventModel> {
    const names = new Set<string>();
    for (const events of new Set(rows.map((row) => row.events)))
      for (const { kind, name } of events ?? []) if (kind === "learnt") names.add(name);
    const effects = new Effects(names, timeScale);
    for (const [position, row] of names.size > 0 ? rows.entries() : []) {
      if (!row.events) continue;
      effects.add(position, salesOf(row, known), phasesOfRow(row.events), soldOutShares(row.events, known));
      yield 0;
    }
    yield* effects.learn();
    return new EventModel(rows, effects, timeScale);
  }

  /** What a row's events do, in the past and to come. Those in units have corrected the history, and hold only after it. */
  changesOf(position: number): readonly Change[] {
    if (this.changes[position]) return this.changes[position];
    const { history, events: all } = this.rows[position];
    const changes: Change[] = [];
    for (const phase of phasesOfRow(all!)) {
      const { from, to, events } = phase;
      if (to <= 0) continue;
      const { multiplier, doubt } = this.effects.scalingOf(phase, position);
      const cut = to > history.length && events.some(isInUnits) ? Math.max(from, history.length) : to;
      if (cut > from) addChange(changes, { from, to: cut, multiplier, doubt, quantity: undefined, extra: 0 });
      if (cut < to) addChange(changes, { from: cut, to, multiplier, doubt, ...unitsOf(events) });
    }
    return (this.changes[position] = changes);
  }

  private pastOf(position: number, known: number): Past {
    const row = this.rows[position];
    const [sales, multipliers, shares] = [salesOf(row, known), zeros(known).fill(1), soldOutShares(row.events, known)];
    let doubts: number[] | undefined;
    for (const change of this.changesOf(position))
      forEachBucket(change, known, (bucket, share) => {
        multipliers[bucket] += share * (change.multiplier - 1);
        if (change.doubt > 0) (doubts ??= zeros(known))[bucket] += share * change.doubt;
      });
    return {
      sales,
      multipliers,
      doubts,
      uncensored: shares && new Uncensored(sales, shares, multipliers, this.timeScale),
    };
  }

  private dividedOut({ sales, multipliers, uncensored }: Past): number[] {
    const ordinary = (uncensored?.learnable ?? sales).slice();
    for (let bucket = 0; bucket < ordinary.length; bucket++)
      ordinary[bucket] = multipliers[bucket] < EVENTS.leastMultiplier ? NaN : ordinary[bucket] / multipliers[bucket];
    return ordinary;
  }

  /**
   * An event that did better or worse than its like says little of ordinary demand. So its error is shrunk to the
   * size of an ordinary bucket's, and raises neither the level nor the safety stock of other times. Sales that went on
   * through a closing are not multiplied up beyond what is likely.
   */
  private ordinaryOf(past: Past, halfLife: number): History {
    const { multipliers, doubts } = past;
    const ordinary = this.dividedOut(past);
    if (!doubts && multipliers.every((multiplier) => multiplier >= 1)) return ordinary;
    const weights = zeros(ordinary.length);
    for (let bucket = 0; bucket < weights.length; bucket++)
      weights[bucket] = multipliers[bucket] < 1 ? UNTRUSTED : 1 / (1 + (doubts?.[bucket] ?? 0) / EVENTS.trusted);
    const baseline = new Baseline(ordinary.length, this.timeScale).fit(ordinary, weights, halfLife);
    for (let bucket = 0; bucket < weights.length; bucket++) {
      if (weights[bucket] === 1 || !(ordinary[bucket] > 0)) continue;
      const [level, multiplier, doubt] = [baseline.levels[bucket], multipliers[bucket], doubts?.[bucket] ?? 0];
      const kept = baseline.noiseAt(level) / (baseline.noiseAt(level * multiplier) + doubt);
      if (doubt > 0 && kept < 1) ordinary[bucket] = level + (ordinary[bucket] - level) * Math.sqrt(kept);
      const likely = level * (1 + EVENTS.mostDeviations * Math.sqrt(baseline.noiseAt(level)));
      if (multiplier < 1) ordinary[bucket] = Math.min(ordinary[bucket], Math.max(likely, past.sales[bucket]));
    }
    return ordinary;
  }

  /** How busy the catalogue was in each bucket, as a multiple of its mean. A shelf loses more in a busy week. */
  private *commonDemand(pasts: readonly (Past | undefined)[], known: number): Task<number[]> {
    const all: Series[] = [];
    for (const [position, past] of evenSample([...pasts.entries()], SOLD_OUT.sampledRows)) {
      all.push(seriesOf(past ? this.dividedOut(past) : this.rows[position].history, this.timeScale, known));
      yield 0;
    }
    const { demand, breadth } = pooled(all, known);
    return demand.map((ratio) => (ratio >= 0 ? 1 + breadth ** SOLD_OUT.breadthPower * (ratio - 1) : 1));
  }

  /** Each row's ordinary demand in its first `known` buckets: without its events, and with what an empty shelf lost. */
  *allSeries(known: number): Task<Series[]> {
    const { rows, timeScale } = this;
    const pasts: (Past | undefined)[] = [];
    for (const [position, { events, like }] of rows.entries()) {
      pasts.push(events || like ? this.pastOf(position, known) : undefined);
      pasts[position]?.uncensored?.improve(SOLD_OUT.roundsAlone);
      if (pasts[position]) yield 0;
    }
    const common = pasts.some((past) => past?.uncensored) ? yield* this.commonDemand(pasts, known) : undefined;
    const all: Series[] = [];
    for (const [position, past] of pasts.entries()) {
      past?.uncensored?.improve(SOLD_OUT.roundsTogether, common);
      const series = seriesOf(
        past ? this.ordinaryOf(past, this.effects.halfLifeOf(position)) : rows[position].history,
        timeScale,
        known,
      );
      series.estimated = past?.uncensored?.estimated ?? past?.sales;
      series.deviations = past?.uncensored?.deviations;
      all.push(series);
      yield 0;
    }
    return all;
  }
}

/** The demand of the rows that have sold out, with the sales that they are estimated to have lost. */
export function* estimatedDemands(rows: readonly KnownRow[], timeScale: TimeScale): Task<Map<KnownRow, History>> {
  const known = rows[0]?.history.length ?? 0;
  const demands = new Map<KnownRow, History>();
  if (!rows.some(({ events }) => soldOutShares(events, known))) return demands;
  const all = yield* (yield* EventModel.fit(rows, known, timeScale)).allSeries(known);
  all.forEach(({ estimated, deviations }, position) => deviations && demands.set(rows[position], estimated!));
  return demands;
}
