// Holds PLAN_BACKTEST to the independent replay in the shared tools, on real demand that is not in this repository.
// Usage: node test/shared/check-backtest.mjs SHARED_FOLDER
import assert from "node:assert/strict";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const inShared = (path) => pathToFileURL(join(resolve(process.argv[2]), path));
const { loadAddin } = await import(inShared("tools/addin.mjs"));
const { historyRange } = await import(inShared("tools/replay.mjs"));
const { prepare, scoreFillRate } = await import(inShared("tools/score-plan.mjs"));

const addin = loadAddin("dist");
const set = { path: inShared("data/demand/products_weekly.csv"), days: 7, lead: 2, tested: 24 };
const { data, settings } = prepare(set);
const [, [, , , fillRate]] = await addin.call("PLAN_BACKTEST", {
  history: historyRange(data, data.dates.length),
  settings: Object.entries({ ...settings, targetFillRate: 0.95 }),
  reviews: set.tested,
});
const replayed = (await scoreFillRate(addin, set, 0.95)).fillRate;
console.log(
  `PLAN_BACKTEST fills ${(100 * fillRate).toFixed(2)}%, and the shared replay ${(100 * replayed).toFixed(2)}%.`,
);
assert(Math.abs(fillRate - replayed) <= 0.005);
