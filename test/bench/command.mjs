// The time and peak memory of `lotwise plan`, on invented order lines. It needs a build.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeXlsxStream } from "hucre/xlsx";
import { inventedLines, runPlan } from "./command-runs.mjs";

const HEADER = ["SKU", "Date", "Qty"];
const FORMATS = {
  csv: (rows) =>
    [HEADER, ...rows.map(([item, date, units]) => [item, date.toISOString().slice(0, 10), units])].join("\n"),
  xlsx: async (rows) =>
    Buffer.from(await new Response(writeXlsxStream([HEADER, ...rows], { name: "Sales" })).arrayBuffer()),
};

async function measure(folder, lines, format) {
  const [sales, out] = [`sales.${format}`, "plan.xlsx"].map((name) => join(folder, name));
  writeFileSync(sales, await FORMATS[format](inventedLines(lines)));
  const { seconds, megabytes } = runPlan(sales, out);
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
