// Invented weekly histories with events. Week 0 starts on Monday 6 January 2020, as in historyOf.
import { ask, historyOf, USUAL } from "./demand";
import { call } from "./functions";

export const dayOf = (week, day = 0) => 43836 + 7 * week + day;

/** The days of `count` whole weeks. */
export const weeks = (first, count = 1) => ({ from: dayOf(first), to: dayOf(first + count) - 1 });

/** Lines as objects become a range with a header. */
export function tableOf(lines, always = ["event", "from"]) {
  const header = [...new Set([...always, ...lines.flatMap(Object.keys)])];
  return [header, ...lines.map((line) => header.map((heading) => line[heading] ?? ""))];
}

/** Each row's coming buckets, and its note. */
export async function forecastOf(history, lines, { settings = {}, ...more } = {}) {
  const range = typeof history[0][0] === "string" && history[0][0] === "item" ? history : historyOf(history);
  const result = await call("DEMAND_FORECAST", {
    history: range,
    settings: Object.entries({ horizonDays: 56, ...settings }),
    events: lines && tableOf(lines),
    ...more,
  });
  if (result.code) return result;
  const first = result[0].findIndex((cell) => typeof cell === "number");
  return result.slice(1).map((row) => ({ item: row[0], units: row.slice(first, -1), note: row.at(-1) }));
}

export function planOf(rows, lines, { settings = USUAL, columns, name = "VMI_PLAN", ...more } = {}) {
  return ask(name, historyOf(rows, columns), settings, { events: lines && tableOf(lines), ...more });
}

export const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
