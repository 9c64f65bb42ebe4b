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
const SETS = [
  { file: "demand/products_weekly", tested: 24 },
  { file: "online_retail_weekly", tested: 26 },
];
for (const { file, tested } of SETS) {
  const set = { path: inShared(`data/${file}.csv`), days: 7, lead: 2, tested };
  const { data, settings } = prepare(set);
  const [, [, , , fillRate]] = await addin.call("PLAN_BACKTEST", {
    history: historyRange(data, data.dates.length),
    settings: Object.entries({ ...settings, targetFillRate: 0.95 }),
    reviews: tested,
  });
  const replayed = (await scoreFillRate(addin, set, 0.95)).fillRate;
  const [ours, theirs] = [fillRate, replayed].map((share) => (100 * share).toFixed(2));
  console.log(`${file}: PLAN_BACKTEST fills ${ours}%, and planning afresh in the shared replay ${theirs}%.`);
  assert(Math.abs(fillRate - replayed) <= 0.005);
}
