// Invented demand, and a replay that shares no code with the plan's own.
import { serialOf } from "../../src/demand/calendar";
import { Random } from "../../src/numerics/random";
import { call, records } from "./functions";

export const series = (length, unitsAt) => Array.from({ length }, (_, bucket) => unitsAt(bucket));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Seeded draws of whole units. */
export function draws(seed) {
  const random = new Random(seed);
  function poisson(mean) {
    if (mean > 60) return Math.max(0, Math.round(mean + Math.sqrt(mean) * random.normal()));
    let count = 0;
    for (let time = random.exponential(); time < mean; time += random.exponential()) count++;
    return count;
  }
  return {
    poisson,
    uniform: () => random.uniform(),
    normal: (mean, deviation) => Math.max(0, Math.round(mean + deviation * random.normal())),
    /** Poisson demand whose mean varies too. A smaller `shape` is lumpier. */
    lumpy: (mean, shape) => poisson((mean * random.gamma(shape)) / shape),
  };
}

/** A history range. `columns` holds a value for each row, by heading. */
export function historyOf(rows, columns = {}, days = 7) {
  const dateAt = (bucket) => (days === "month" ? serialOf(2020, bucket + 1, 1) : 43836 + days * bucket);
  return [
    ["item", ...Object.keys(columns), ...series(rows[0].length, dateAt)],
    ...rows.map((row, index) => [`I${index}`, ...Object.values(columns).map((values) => values[index]), ...row]),
  ];
}

export const USUAL = { leadTimeDays: 14, targetFillRate: 0.95 };

/** Calls one of the plan's functions, and returns its rows as objects, or its cell error. */
export async function ask(name, history, settings = USUAL, more = {}) {
  const result = await call(name, { history, settings: Object.entries(settings), ...more });
  return result.code ? result : records(result);
}

export const planRows = (rows, settings, columns, days) => ask("VMI_PLAN", historyOf(rows, columns, days), settings);

/**
 * Plans every `review` steps from `start` on, and follows the stock with lost sales. `leads` holds each row's lead
 * time in steps. `planAt` gets the number of steps that are known. Returns each row's units sold and wanted.
 */
export async function followStock(rows, { start, review = 1, leads }, planAt) {
  const states = rows.map(() => ({ due: new Map(), sold: 0, wanted: 0 }));
  for (let time = start; time < rows[0].length; time++) {
    const plans = (time - start) % review === 0 ? await planAt(time) : undefined;
    states.forEach((state, index) => {
      const { reorderPoint, orderUpToLevel } = plans?.[index] ?? {};
      state.onHand ??= orderUpToLevel;
      const position = state.onHand + total([...state.due.values()]);
      if (position <= reorderPoint) state.due.set(time + leads[index], orderUpToLevel - position);
      state.onHand += state.due.get(time) ?? 0;
      state.due.delete(time);
      const sold = Math.min(state.onHand, rows[index][time]);
      state.onHand -= sold;
      if (time < start + leads[index]) return;
      state.sold += sold;
      state.wanted += rows[index][time];
    });
  }
  return states;
}

export const achieved = (states) => total(states.map(({ sold }) => sold)) / total(states.map(({ wanted }) => wanted));
