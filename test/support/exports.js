import { readFileSync } from "node:fs";
import { plan, planAccount, readCsv } from "../../src/api";
import { series } from "./demand";

export const SETTINGS = { leadTimeDays: "2 weeks", targetFillRate: 0.95 };
export const TODAY = { today: "2026-12-21" };

export const exportBytes = (name) => readFileSync(new URL(`../fixtures/exports/${name}`, `file://${__dirname}/`));
const tableOf = (table) => (typeof table === "string" ? readCsv(exportBytes(`${table}.csv`)) : table);
const inputOf = (history, items, settings) => ({
  history: tableOf(history),
  items: tableOf(items),
  settings: { ...SETTINGS, ...settings },
});

/** A table is rows, or the name of an invented export. */
export const planOf = (history, items, settings) => plan(inputOf(history, items, settings));
export const accountOf = (history, items, settings) => planAccount(inputOf(history, items, settings));
export const maxesOf = (...given) => planOf(...given).map(({ orderUpToLevel }) => orderUpToLevel);
export const ordersOf = (...given) => planOf(...given).map(({ orderNow }) => orderNow);
export const saidOf = (...given) =>
  accountOf(...given)
    .findings.map(({ message }) => message)
    .join("\n");

/** The day that lies so many days after Monday 5 January 2026. */
export const dayText = (days) => new Date(Date.UTC(2026, 0, 5 + days)).toISOString().slice(0, 10);
export const MONDAYS = series(16, (week) => dayText(7 * week));

/**
 * Sixteen weeks of order lines that sell 20 of A1 and 10 of B2 a week, for maxes of 60 and 30.
 * `more` gives a line its further cells.
 */
export function baseLines(headings = [], more = () => []) {
  const days = series(32, (turn) => dayText(7 * (turn >> 1) + 6 * (turn % 2)));
  const lines = days.flatMap((day) => [
    [day, "A1", 10],
    [day, "B2", 5],
  ]);
  return [["Date", "Item", "Qty", ...headings], ...lines.map((line, index) => [...line, ...more(line, index)])];
}

/** The same with one more column, and each Monday a further line of A1 that has another value in it. */
export function withKind(heading, usual, other, units = 8) {
  return [...baseLines([heading], () => [usual]), ...MONDAYS.map((day) => [day, "A1", units, other])];
}
