import { existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { InputError, NoSolutionError } from "../common/errors";
import { withLabels } from "../common/labels";
import { runInSlices, runNow, type Task } from "../common/task";
import { dayOfDate } from "../demand/calendar";
import { writeCsv } from "../files/csv";

import { type PlanReading, readPlan } from "../reading/plan-reader";
import { OpenQuestions } from "../reading/questions";
import { type Layout, valueOf } from "../sheet/layout";
import { keptSettings, mergedSettings, type Settings } from "../studies/plan/kept-settings";
import { periodForecasts } from "../studies/plan/period-forecasts";
import { forecastLayout } from "../reports/plan/forecast-sheet";
import { levelsLayout } from "../reports/plan/levels-sheet";
import { currencyOf, type Letterhead } from "../reports/plan/letterhead";
import { notesLayout } from "../reports/plan/notes-sheet";
import type { PlanReport } from "../reports/plan/plan-report";
import { orderLayout } from "../reports/plan/order-sheet";
import { backtestView, inPlainWords, isPlanned, namingTables, PANE_LABELS, planView } from "../studies/plan/plan-view";
import { backtestSentences, planSentences, staleSentences } from "../reports/plan/sentences";
import { summaryLayout } from "../reports/plan/summary-sheet";
import { shipmentsOf } from "../studies/shipments/lines";
import { shipmentSentences, shipmentsLayout, wantsShipments } from "../reports/plan/shipments-sheet";
import { deliverySentences } from "../reports/purchasing/deliveries-sheet";
import { excessSentences } from "../reports/purchasing/excess-sheet";
import { FURTHER } from "../reports/purchasing/further-sheets";
import { leftOutSentences, minimumSentences, minimumWarnings, ownChoices } from "../reports/purchasing/todays-orders";
import { monthlyOutlook } from "../studies/plan/outlook";
import { withMinimums } from "../studies/shipments/supplier-orders";
import { FURTHER_SHEETS } from "../studies/specification";
import { checkFolder, checkOutput, readSettingsFile, readSource, workbookOf, writeWhole } from "./files";
import { pageFiles, pagesAskedFor } from "./pages";
import { FILE_SETTINGS, type PlanOptions, readEncoding, readPlanOptions, SETTING_FLAGS } from "./plan-options";
import { accountLines, questionLines } from "./reading-report";

/** Names such as "price" are ordinary words too, and stay as they are. */
const FLAG_LABELS = SETTING_FLAGS.filter(({ name }) => /[A-Z]/.test(name)).map(({ name, flag }) => ({
  name,
  label: `--${flag}`,
}));

/** The account calls an input by its label, and a way to correct the reading by its flag. */
const ACCOUNT_LABELS = [
  { name: "blankIsZero", label: "--blanks zero" },
  ...FLAG_LABELS.filter(({ name }) => name.endsWith("Column")),
  ...PANE_LABELS,
];

function say(lines: readonly (string | undefined)[]): void {
  for (const line of lines) if (line) console.log(line);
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
async function tryBacktest(reading: PlanReading): Promise<Pick<PlanReport, "tested" | "untested">> {
  try {
    return { tested: await withProgress("Back-testing", backtestView(reading)) };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof NoSolutionError)) throw error;
    say([`There is no back-test. ${error.message}`]);
    return { untested: withLabels(error.message, PANE_LABELS) };
  }
}

/** The files are needed no longer than this, which frees their memory for the plan. */
async function readFiles(
  options: PlanOptions,
  settings: Settings,
): Promise<{ reading: PlanReading; letterhead: Letterhead; remarks: (string | undefined)[] }> {
  const encoding = readEncoding(settings.encoding);
  const sales = await readSource(options.sales, { name: settings.sheet, flag: "--sheet" }, encoding);
  const optional = (table: "items" | "orders" | "events"): ReturnType<typeof readSource> | undefined =>
    options[table] === undefined
      ? undefined
      : readSource(options[table], { name: settings[`${table}Sheet`], flag: `--${table}-sheet` }, encoding);
  const [items, orders, events] = [await optional("items"), await optional("orders"), await optional("events")];
  const own = Object.entries(settings).filter(([name]) => !FILE_SETTINGS.includes(name));
  const request = { sales, items, orders, events, settings: own, clock: dayOfDate(new Date()) };
  const reading = runNow(readPlan(request));
  const letterhead = {
    company: settings.company ?? "",
    currency: settings.currency ?? currencyOf(request, reading.account),
  };
  return { reading, letterhead, remarks: [sales.remark, items?.remark, orders?.remark, events?.remark] };
}

async function run(options: PlanOptions): Promise<void> {
  const { out, statements, settingsFile, saveSettings } = options;
  const inputs = [options.sales, options.items ?? [], options.orders ?? [], options.events ?? []].flat();
  // Saving settings over the file that they came from loses none of them.
  const isResaved = (path: string): boolean => path === saveSettings && resolve(path) === resolve(settingsFile ?? "");
  const check = (path: string): void =>
    checkOutput(
      path,
      path === saveSettings ? inputs : [...inputs, settingsFile ?? options.sales],
      options.force || isResaved(path),
    );
  check(out);
  if (saveSettings !== undefined && resolve(saveSettings) === resolve(out))
    throw new Error("--save-settings and --out need different names.");
  if (saveSettings !== undefined) check(saveSettings);
  const pages = pagesAskedFor(options);
  for (const { folder } of pages) checkFolder(folder);
  const settings = mergedSettings(settingsFile === undefined ? {} : readSettingsFile(settingsFile), options.settings);
  const { reading, letterhead, remarks } = await readFiles(options, settings);
  const isCsv = /\.csv$/i.test(out);
  // A CSV file has no place for the curve.
  const planned = withMinimums(await withProgress("Planning", planView(reading, isCsv ? [] : undefined)));
  const view = inPlainWords(planned);
  const account = namingTables(inPlainWords(planned, ACCOUNT_LABELS).account.findings);
  say([...staleSentences(view), ...view.account.lead, ...remarks, ...accountLines(account), ...planSentences(view)]);
  if (pages.length > 0 && !view.hasStock)
    throw new Error(`${pages[0].flag} needs the stock: give a column headed "On hand".`);
  const ships = wantsShipments(view) || statements !== undefined;
  const shipments = ships ? await withProgress("Working out the shipments", shipmentsOf(view)) : undefined;
  if (shipments) say(shipmentSentences(view, shipments));
  const ordering = { view, shipments };
  say([
    ...minimumSentences(ordering),
    ...minimumWarnings(ordering),
    ...deliverySentences(view),
    ...excessSentences(view),
  ]);
  if (options.purchaseOrders !== undefined) say(leftOutSentences(ordering));

  const isTested = options.backtest && (!isCsv || statements !== undefined);
  const report: PlanReport = { view, letterhead, shipments, ...(isTested && (await tryBacktest(reading))) };
  if (report.tested) say(backtestSentences(view, report.tested));
  const forecasts = options.forecast && (await withProgress("Forecasting", periodForecasts(reading, options.forecast)));
  const further =
    options.reports === "all" ? FURTHER_SHEETS.filter((sheet) => FURTHER[sheet].isOffered(view)) : options.reports;
  const needsMonths = further.includes("months") || options.orderForecasts !== undefined;
  const months = needsMonths
    ? await withProgress("Looking ahead", monthlyOutlook(reading, ownChoices(report)))
    : undefined;
  const levels = levelsLayout(view, []);
  const sheets = (): Layout[] => [
    summaryLayout(report),
    ...(view.hasStock ? [orderLayout(report)] : []),
    ...(shipments ? [shipmentsLayout(report)] : []),
    levels,
    notesLayout(report),
    ...(forecasts ? [forecastLayout(report, forecasts)] : []),
    ...further.map((sheet) => FURTHER[sheet].layoutOf(report, months!)),
  ];
  const { files, counts } = await pageFiles(options, report, months);
  files.set(out, isCsv ? writeCsv(levels.blocks[0].cells.map((row) => row.map(valueOf))) : await workbookOf(sheets()));
  if (saveSettings !== undefined)
    files.set(saveSettings, writeCsv(Object.entries(keptSettings(settings, view.account))));
  // All are checked before any is written. A file may also have appeared while the plan was worked out.
  for (const path of files.keys()) if (existsSync(path)) check(path);
  for (const { folder } of pages) mkdirSync(folder, { recursive: true });
  for (const [path, bytes] of files) writeWhole(path, bytes);
  say([
    `Wrote ${out}${counts.map((count) => `, and ${count}`).join("")}.`,
    saveSettings && `Saved the settings in ${saveSettings}.`,
    view.rows.every(isPlanned) ? "" : "Some rows have no levels: their notes say why.",
    isCsv && view.hasShippingInputs ? "A CSV file holds no shipments. For those, write an .xlsx file." : "",
  ]);
}

export async function plan(args: string[]): Promise<void> {
  await run(readPlanOptions(args)).catch((error: Error) => {
    if (error instanceof OpenQuestions) throw new Error(questionLines(error.questions).join("\n"));
    throw error instanceof InputError ? new Error(withLabels(error.message, FLAG_LABELS)) : error;
  });
}
