import { spawnSync } from "node:child_process";

const LINES_PER_ITEM = 250;
const DAYS = 728;
const REPORT = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

/** Each line is an item, a date and a quantity. */
export function inventedLines(count) {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  return Array.from({ length: count }, (_, line) => {
    const date = new Date(Date.UTC(2024, 0, 1 + Math.floor((line * DAYS) / count)));
    return [`P${below(count / LINES_PER_ITEM)}`, date, 1 + below(12)];
  });
}

/** The time and peak memory of the built `lotwise plan`. */
export function runPlan(sales, out) {
  const command = [
    "build/node/cli.js",
    "plan",
    sales,
    "--lead-time",
    "2 weeks",
    "--fill-rate",
    "95%",
    "--out",
    out,
    "--force",
  ];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT, ...command], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stdout.trim().split("\n").at(-1)) / 1024 };
}
