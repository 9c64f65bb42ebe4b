import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, NoSolutionError } from "../common/errors";
import type { Finding } from "../common/findings";
import { counted } from "../common/format";
import { withLabels } from "../common/labels";
import { runInSlices, type Task } from "../common/task";
import { writeCsv } from "../files/csv";
import { writeXlsx } from "../files/xlsx/write";
import type { Value } from "../models/description";
import type { Layout } from "../sheet/layout";
import { fileName } from "../sheet/unique-names";
import { levelsLayout } from "../studies/plan/levels-sheet";
import { orderLayout } from "../studies/plan/order-sheet";
import { type BacktestView, backtestView, inPlainWords, isPlanned, planView } from "../studies/plan/plan-view";
import type { PlanRequest } from "../studies/plan/sales";
import { backtestSentences, planSentences } from "../studies/plan/sentences";
import { summaryLayout } from "../studies/plan/summary-sheet";
import { shipmentsOf } from "../studies/shipments/lines";
import { shipmentSentences, shipmentsLayout, wantsShipments } from "../studies/shipments/shipments-sheet";
import { buyersOf, statementLayouts } from "../studies/shipments/statement";
import { checkFolder, checkOutput, readSource, writeWhole } from "./files";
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

/** Each buyer's statement as a workbook of its own. */
async function statementFiles(folder: string, layouts: readonly Layout[]): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  const names: string[] = [];
  for (const layout of layouts) {
    names.push(fileName(layout.name, names));
    files.set(join(folder, `${names.at(-1)}.xlsx`), await writeXlsx([layout]));
  }
  return files;
}

async function run(options: PlanOptions): Promise<void> {
  const { out, statements, encoding, settings, bucket, blankIsZero } = options;
  const check = (path: string): void =>
    checkOutput(path, [options.sales, options.items ?? options.sales], options.force);
  check(out);
  if (statements !== undefined) checkFolder(statements);
  const sales = await readSource(options.sales, { name: options.sheet, flag: "--sheet" }, encoding);
  const items =
    options.items === undefined
      ? undefined
      : await readSource(options.items, { name: options.itemsSheet, flag: "--items-sheet" }, encoding);
  say([sales.remark, items?.remark]);
  const request = { sales, items, lines: linesOf(sales, options.columns), bucket, blankIsZero, settings };
  const view = inPlainWords(await withProgress("Planning", planView(request)));
  say([view.headline, ...accountLines(view.account), ...planSentences(view)]);
  if (statements !== undefined && !view.hasStock)
    throw new Error('--statements needs the stock: give a column headed "On hand".');
  const ships = wantsShipments(view) || statements !== undefined;
  const shipments = ships ? await withProgress("Working out the shipments", shipmentsOf(view)) : undefined;
  if (shipments) say(shipmentSentences(view, shipments));

  const isCsv = /\.csv$/i.test(out);
  const tested = options.backtest && (!isCsv || statements !== undefined) ? await tryBacktest(request) : undefined;
  if (tested) say(backtestSentences(view, tested));
  const levels = levelsLayout(view, []);
  const sheets = (): Layout[] => [
    summaryLayout(view, shipments, tested),
    ...(view.hasStock ? [orderLayout(view)] : []),
    ...(shipments ? [shipmentsLayout(view, shipments)] : []),
    levels,
  ];
  const pages = statements === undefined ? [] : statementLayouts(view, shipments!, tested, buyersOf(view));
  const files = await statementFiles(statements ?? "", pages);
  files.set(out, isCsv ? writeCsv(levels.blocks[0].cells as Value[][]) : await writeXlsx(sheets()));
  // All are checked before any is written. A file may also have appeared while the plan was worked out.
  for (const path of files.keys()) if (existsSync(path)) check(path);
  if (statements !== undefined) mkdirSync(statements, { recursive: true });
  for (const [path, bytes] of files) writeWhole(path, bytes);
  say([
    `Wrote ${out}${pages.length ? `, and ${counted(pages.length, "statement")} in ${statements}` : ""}.`,
    view.rows.every(isPlanned) ? "" : "Some rows have no levels: their notes say why.",
    isCsv && view.hasShippingInputs ? "A CSV file holds no shipments. For those, write an .xlsx file." : "",
  ]);
}

export async function plan(args: string[]): Promise<void> {
  await run(readPlanOptions(args)).catch((error: Error) => {
    throw error instanceof InputError ? new Error(withLabels(error.message, FLAG_LABELS)) : error;
  });
}
