import { InputError } from "../common/errors";
import { exact, rounded } from "../common/format";
import type { Task } from "../common/task";
import type { StockSystem } from "../models/stock-system";
import { clamp } from "../numerics/minimise";
import { Random } from "../numerics/random";
import { SharedStore } from "./shared-store";
import { MAX_OUTSTANDING, meanLeadTime, SingleStore } from "./single-store";
import { type Store, type Tally, Trace, type TracePoint } from "./tally";

export const MAX_STEPS = 5e7;
const DEFAULT_CYCLES = 30000;
const DEFAULT_STEPS = 3e6;
const MAX_BATCHES = 30;
const TRACED_CYCLES = 12;
const STEPS_PER_YIELD = 1024;

export interface Run {
  /** What happened in each batch, after any warm-up. */
  batches: Tally[];
  /** Stock on hand less backorders when measuring began, and when it ended. */
  startingNet: number;
  finalNet: number;
  steps: number;
  trace: TracePoint[];
  replayed: boolean;
}

export interface RunOptions {
  seed: number;
  traced?: boolean;
}

function cycleOf(system: StockSystem): number {
  return system.kind === "shared" ? system.cycleTime : system.quantity / system.demand;
}

function leadOf(system: StockSystem): number {
  return system.kind === "shared" ? 0 : meanLeadTime(system);
}

function openStore(system: StockSystem, random: Random): Store {
  const outstanding = leadOf(system) / cycleOf(system);
  if (outstanding > MAX_OUTSTANDING) {
    throw new InputError(
      `This orderQuantity keeps about ${rounded(outstanding)} orders outstanding. The limit is ${exact(MAX_OUTSTANDING)}.`,
    );
  }
  return system.kind === "shared" ? new SharedStore(system) : new SingleStore(system, random);
}

function checkSteps(steps: number, argument: string, advice: string): void {
  if (steps <= MAX_STEPS) return;
  throw new InputError(
    `${argument} needs ${rounded(steps)} steps. The limit is ${exact(MAX_STEPS)}. ${advice}`,
    argument,
  );
}

/** A step is short against both the cycle and the lead time, unless demand within a cycle is not random. */
export function stepsPerCycle(system: StockSystem): number {
  if (system.kind === "shared" || system.demandSd === 0) return 1;
  const lead = leadOf(system);
  return lead ? Math.ceil(clamp((10 * cycleOf(system)) / lead, 20, 1000)) : 100;
}

/** Returns a function that runs a number of steps. Gamma increments have the given mean and deviation, and are never negative. */
function stepper(system: StockSystem, store: Store, random: Random, step: number): (count: number) => void {
  if (system.kind === "shared") {
    const [first, second] = system.shops.map(
      ({ demand, demandSd }) =>
        () =>
          Math.max(0, demand * step + demandSd * Math.sqrt(step) * random.normal()),
    );
    return (count) => {
      for (let done = 0; done < count; done++) store.advance(step, first(), second());
    };
  }
  const mean = system.demand * step;
  const scale = system.demandSd ** 2 / system.demand;
  if (scale === 0) return (count) => store.advance(count * step, count * mean, 0);
  return (count) => {
    for (let done = 0; done < count; done++) store.advance(step, scale * random.gamma(mean / scale), 0);
  };
}

/** Runs random demand for `periods` after a warm-up. With 0 it picks a length that gives a narrow margin. */
export function* randomRun(system: StockSystem, periods: number, { seed, traced }: RunOptions): Task<Run> {
  const cycle = cycleOf(system);
  const perCycle = stepsPerCycle(system);
  const step = cycle / perCycle;
  // The stock forgets its past within about this many cycles. Batches must be several times as long to be independent.
  const memory = Math.ceil(1 + leadOf(system) / cycle);
  const usualCycles = Math.max(Math.min(DEFAULT_CYCLES, DEFAULT_STEPS / perCycle), 5 * MAX_BATCHES * memory);
  const measured = periods ? Math.max(1, Math.round(periods / step)) : Math.ceil(usualCycles) * perCycle;
  const warmUp = 10 * memory * perCycle;
  checkSteps(
    measured + warmUp,
    "periods",
    `For this policy, ask for at most ${rounded(Math.max(0, 0.99 * MAX_STEPS - warmUp) * step)} periods.`,
  );

  const random = new Random(seed);
  const store = openStore(system, random);
  const run = stepper(system, store, random, step);
  let done = 0;
  function* runUntil(total: number): Task<Tally> {
    while (done < total) {
      const count = Math.min(STEPS_PER_YIELD, total - done);
      run(count);
      done += count;
      yield done / (measured + warmUp);
    }
    return store.takeTally();
  }

  yield* runUntil(warmUp);
  const startingNet = store.net;
  const trace = new Trace(TRACED_CYCLES * cycle);
  if (traced) store.trace = trace;
  const count = clamp(Math.floor(measured / (5 * memory * perCycle)), 1, MAX_BATCHES);
  const batches: Tally[] = [];
  for (let batch = 1; batch <= count; batch++)
    batches.push(yield* runUntil(warmUp + Math.round((measured * batch) / count)));
  return { batches, startingNet, finalNet: store.net, steps: done, trace: trace.points, replayed: false };
}

/** Replays a row of demand for each buyer, with buckets of `bucketLength` periods and no warm-up. */
export function* replay(
  system: StockSystem,
  history: readonly (readonly number[])[],
  bucketLength: number,
  { seed, traced }: RunOptions,
): Task<Run> {
  const [first, second] = history;
  const cycle = cycleOf(system);
  let duration = first.length * bucketLength;
  if (system.kind === "shared") {
    // Shortages are settled when a cycle ends, so only whole cycles count.
    duration = Math.floor(duration / cycle + 1e-9) * cycle;
    if (duration === 0) throw new InputError(`history is shorter than one cycleTime (${exact(cycle)}).`, "history");
  }
  const orders =
    system.kind === "single" && !system.periodic
      ? first.reduce((sum, demand) => sum + demand, 0) / system.quantity
      : duration / cycle;
  checkSteps(first.length + orders, "history", "Check that it is in the same units as demand.");

  const store = openStore(system, new Random(seed));
  const startingNet = store.net;
  const trace = new Trace(duration);
  if (traced) store.trace = trace;
  for (let bucket = 0; bucket < first.length; bucket++) {
    const share = Math.min(1, duration / bucketLength - bucket);
    if (share > 1e-9) store.advance(share * bucketLength, share * first[bucket], share * (second?.[bucket] ?? 0));
    yield bucket / first.length;
  }
  return {
    batches: [store.takeTally()],
    startingNet,
    finalNet: store.net,
    steps: first.length,
    trace: trace.points,
    replayed: true,
  };
}
