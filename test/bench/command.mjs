// The time and peak memory of `lotwise plan`, on invented order lines. It needs a build.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeXlsxStream } from "hucre/xlsx";

const LINES_PER_ITEM = 250;
const DAYS = 728;
const REPORT = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
const HEADER = ["SKU", "Date", "Qty"];
const FORMATS = {
  csv: (rows) =>
    [HEADER, ...rows.map(([item, date, units]) => [item, date.toISOString().slice(0, 10), units])].join("\n"),
  xlsx: async (rows) =>
    Buffer.from(await new Response(writeXlsxStream([HEADER, ...rows], { name: "Sales" })).arrayBuffer()),
};

async function measure(folder, lines, format) {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const rows = Array.from({ length: lines }, (_, line) => {
    const date = new Date(Date.UTC(2024, 0, 1 + Math.floor((line * DAYS) / lines)));
    return [`P${below(lines / LINES_PER_ITEM)}`, date, 1 + below(12)];
  });
  const [sales, out] = [`sales.${format}`, "plan.xlsx"].map((name) => join(folder, name));
  writeFileSync(sales, await FORMATS[format](rows));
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
  const [seconds, megabytes] = [(performance.now() - start) / 1000, Number(stdout.trim().split("\n").at(-1)) / 1024];
  console.log(
    `lotwise plan, ${lines.toLocaleString("en-US")} lines of ${format}: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
  );
  return [seconds, megabytes];
}

const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
try {
  for (const format of Object.keys(FORMATS)) {
    const [small, large] = [await measure(folder, 1e5, format), await measure(folder, 1e6, format)];
    const [time, memory] = large.map((figure, index) => (figure / small[index]).toFixed(1));
    console.log(`Ten times the lines take ${time} times as long, and ${memory} times the memory. Our limit is 10.`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
