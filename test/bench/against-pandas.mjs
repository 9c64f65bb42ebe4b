// A million CSV lines to a min and max file, beside pandas reading and summing them by week. It needs a build.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inventedLines, runPlan } from "./command-runs.mjs";

const PYTHON = process.env.LOTWISE_PYTHON ?? "/usr/bin/python3";
const RUNS = 7;
const LIMITS = { ratio: 2.5, megabytes: 350 };
const PANDAS = `
import sys, pandas
lines = pandas.read_csv(sys.argv[1], parse_dates=["Date"])
lines.groupby(["SKU", pandas.Grouper(key="Date", freq="W")])["Qty"].sum().unstack(fill_value=0)`;

const twoDigits = (number) => String(number).padStart(2, "0");
const FILES = {
  "three columns": ["SKU,Date,Qty", ([item, date, units]) => [item, date.toISOString().slice(0, 10), units]],
  "ten columns, with times, line numbers and statuses": [
    "Invoice,Line,Date,SKU,Description,Qty,Price,Status,Customer,Country",
    ([item, date, units], line) => {
      const [invoice, number] = [line >> 2, Number(item.slice(1))];
      const time = [8 + (invoice % 10), invoice % 59, invoice % 53].map(twoDigits).join(":");
      const sale = [item, `"Product ${number}, blue"`, units, (1 + (number % 97) * 0.35).toFixed(2)];
      const rest = [invoice % 50 ? "Shipped" : "Cancelled", `C${invoice % 5000}`, "UK"];
      return [`INV${invoice}`, 1 + (line % 4), `${date.toISOString().slice(0, 10)} ${time}`, ...sale, ...rest];
    },
  ],
};

function runPandas(path) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(PYTHON, ["-c", PANDAS, path], { encoding: "utf8" });
  if (status !== 0) throw new Error(`This needs pandas, such as Debian's python3-pandas. ${error ?? stderr}`);
  return (performance.now() - start) / 1000;
}

const median = (values) => values.toSorted((first, second) => first - second)[values.length >> 1];

const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
try {
  for (const [name, [header, cellsOf]] of Object.entries(FILES)) {
    const path = join(folder, "sales.csv");
    writeFileSync(path, [header, ...inventedLines(1e6).map(cellsOf)].join("\n"));
    // They take turns, so that a slow spell of the machine falls on both.
    const runs = Array.from({ length: RUNS }, () => ({
      pandas: runPandas(path),
      ...runPlan(path, join(folder, "levels.csv")),
    }));
    const [pandas, seconds, megabytes] = ["pandas", "seconds", "megabytes"].map((key) =>
      median(runs.map((run) => run[key])),
    );
    const ratio = median(runs.map((run) => run.seconds / run.pandas));
    console.log(
      `A million lines of ${name}: ${seconds.toFixed(1)} s, and pandas ${pandas.toFixed(1)} s. ` +
        `That is ${ratio.toFixed(2)} times (limit ${LIMITS.ratio}), in ${megabytes.toFixed(0)} MB (limit ${LIMITS.megabytes}).`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
