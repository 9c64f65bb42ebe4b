import { InputError, NoSolutionError } from "../common/errors";
import type { Finding } from "../common/findings";
import { counted } from "../common/format";
import { withLabels } from "../common/labels";
import { runInSlices, type Task } from "../common/task";
import { writeCsv } from "../files/csv";
import { writeXlsx } from "../files/xlsx/write";
import type { Value } from "../models/description";
import { levelsLayout } from "../studies/plan/levels-sheet";
import { orderLayout } from "../studies/plan/order-sheet";
import { type BacktestView, backtestView, inPlainWords, isPlanned, planView } from "../studies/plan/plan-view";
import type { PlanRequest } from "../studies/plan/sales";
import { backtestSentences, planSentences } from "../studies/plan/sentences";
import { summaryLayout } from "../studies/plan/summary-sheet";
import { checkOutput, readSource, writeWhole } from "./files";
import { linesOf, type PlanOptions, readPlanOptions, SETTING_FLAGS } from "./plan-options";

/** Names such as "price" are ordinary words too, and stay as they are. */
const FLAG_LABELS = SETTING_FLAGS.filter(({ name }) => /[A-Z]/.test(name)).map(({ name, flag }) => ({
  name,
  label: `--${flag}`,
}));

const SIMILAR_CODES_SHOWN = 3;

function say(lines: readonly (string | undefined)[]): void {
  for (const line of lines) if (line) console.log(line);
}

/** An export can have hundreds of codes that differ only in case, and they would drown the rest. */
function accountLines(account: readonly Finding[]): string[] {
  const more = new Set(account.filter(({ code }) => code === "similarCode").slice(SIMILAR_CODES_SHOWN));
  const lines = account.filter((finding) => !more.has(finding)).map(({ message }) => `  ${message}`);
  return more.size ? [...lines, `  And ${counted(more.size, "more similar code")}.`] : lines;
}

/** Progress goes to standard error, and moves only in a terminal, so that a log stays short. */
async function withProgress<Outcome>(label: string, task: Task<Outcome>): Promise<Outcome> {
  const { stderr } = process;
  stderr.write(`${label}…`);
  const onProgress = (share: number): void =>
    void (stderr.isTTY && stderr.write(`\r${label}… ${Math.round(100 * share)}%`));
  return runInSlices(task, { onProgress }).finally(() => stderr.write(stderr.isTTY ? "\r\x1b[K" : "\n"));
}

/** A history that is too short for a back-test still gives a plan. */
function tryBacktest(request: PlanRequest): Promise<BacktestView | undefined> {
  return withProgress("Back-testing", backtestView(request)).catch((error: Error) => {
    if (!(error instanceof InputError || error instanceof NoSolutionError)) throw error;
    return void say([`There is no back-test. ${error.message}`]);
  });
}

async function run(options: PlanOptions): Promise<void> {
  const { out, encoding, settings, bucket, blankIsZero } = options;
  const check = (): void => checkOutput(out, [options.sales, options.items ?? options.sales], options.force);
  check();
  const sales = await readSource(options.sales, { name: options.sheet, flag: "--sheet" }, encoding);
  const items =
    options.items === undefined
      ? undefined
      : await readSource(options.items, { name: options.itemsSheet, flag: "--items-sheet" }, encoding);
  say([sales.remark, items?.remark]);
  const request = { sales, items, lines: linesOf(sales, options.columns), bucket, blankIsZero, settings };
  const view = inPlainWords(await withProgress("Planning", planView(request)));
  say([view.headline, ...accountLines(view.account), ...planSentences(view)]);

  const levels = levelsLayout(view, []);
  let bytes: Uint8Array;
  if (/\.csv$/i.test(out)) bytes = writeCsv(levels.blocks[0].cells as Value[][]);
  else {
    const tested = options.backtest ? await tryBacktest(request) : undefined;
    if (tested) say(backtestSentences(view, tested));
    bytes = await writeXlsx([summaryLayout(view, tested), ...(view.hasStock ? [orderLayout(view)] : []), levels]);
  }
  // The file may have appeared while the plan was worked out.
  check();
  writeWhole(out, bytes);
  say([`Wrote ${out}.${view.rows.every(isPlanned) ? "" : " Some rows have no levels: their notes say why."}`]);
}

export async function plan(args: string[]): Promise<void> {
  await run(readPlanOptions(args)).catch((error: Error) => {
    throw error instanceof InputError ? new Error(withLabels(error.message, FLAG_LABELS)) : error;
  });
}
