import { parseArgs } from "node:util";
import { listed } from "../common/format";
import { type Encoding, ENCODINGS } from "../files/encodings";
import { PLAN_INPUTS } from "../planning/description";
import { readsAsNumber } from "../reading/cells/number-text";
import { ignoreSetting, LAYOUT_SETTING } from "../reading/reading-choices";
import { COLUMN_SETTINGS } from "../reading/roles";
import { readBucketLength } from "../reading/sales/line-buckets";
import type { FurtherSheet } from "../reports/purchasing/further-sheets";
import { bucketSetting, type Settings } from "../studies/plan/kept-settings";
import type { ForecastPeriod } from "../studies/plan/period-forecasts";
import { FURTHER_SHEETS } from "../studies/specification";

const SHORT_FLAGS: Record<string, string> = {
  bucketDays: "bucket",
  leadTimeSdDays: "lead-time-sd",
  blankIsZero: "blanks",
  [LAYOUT_SETTING]: "layout",
};

function flagOf({ name }: { name: string }): { name: string; flag: string } {
  const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return {
    name,
    flag: SHORT_FLAGS[name] ?? dashed.replace("lead-time-days", "lead-time").replace("target-fill-rate", "fill-rate"),
  };
}

const INPUT_FLAGS = PLAN_INPUTS.filter(({ name }) => name !== "horizonDays").map(flagOf);
/** These say how a file is opened, or what stands at the top of a sheet. A settings file keeps them beside the plan's own. */
export const FILE_SETTINGS = ["sheet", "itemsSheet", "ordersSheet", "eventsSheet", "encoding", "company", "currency"];
export const SETTING_FLAGS = [
  ...INPUT_FLAGS,
  ...[...COLUMN_SETTINGS, ...[LAYOUT_SETTING, "supplier", "decidedBy", ...FILE_SETTINGS].map((name) => ({ name }))].map(
    flagOf,
  ),
];

const OWN_FLAGS = [
  "out",
  "items",
  "orders",
  "events",
  "forecast",
  "reports",
  "statements",
  "purchase-orders",
  "order-forecasts",
  "settings",
  "save-settings",
];

export const PLAN_USAGE = `  lotwise plan SALES [--items FILE] --lead-time "2 weeks" --fill-rate 95% --out FILE [--force]
      Plans stock from a .csv or .xlsx file of order lines, or with a row per item. An .xlsx result holds the
      summary, today's orders and shipments, the min and max table, and notes; a .csv result holds that table.
      --orders FILE                       Purchase order lines or an item ledger, as docs/purchasing.md describes them.
                                          With receipts in it, --lead-time may be left out.
      --events FILE                       Stock-outs, promotions and holidays, as docs/events.md describes them.
      --sheet NAME, --items-sheet NAME    The sheet to read, where a workbook has several. Likewise --orders-sheet
                                          and --events-sheet.
      --item-column HEADING               Names a column of the sales, or switches it off with "none". Likewise
                                          date, quantity, location, description, amount, returned, unit,
                                          conversion, base-quantity, document and line.
      --on-hand-column HEADING            The same in either table, for available, supplier and each input below.
      --items-item-column HEADING         The same in the --items table alone. Likewise --sales-on-hand-column,
                                          --orders-due-column and --events-from-column.
      --ignore-column HEADING             Reads the tables as if they had no such column. It can be repeated.
      --treat "Status: Held=skip"         Answers a question, or overrules what was assumed. It can be repeated.
      --layout lines|rows                 Whether the sales are order lines, or have a row per item.
      --today 2026-12-21                  The day to plan for, in place of the clock's.
      --bucket week                       Or day, fortnight, month, quarter, or a number of days.
      --blanks zero|unknown               What an empty bucket means.
      --encoding windows-1250             For a CSV file that is not Unicode.
      --company NAME, --currency SIGN     For the top of each sheet, as in --company Acme --currency EUR.
      --save-settings FILE                Saves all of the above but --today, and the values below, as CSV.
      --settings FILE                     Reads them. A flag comes before the file.
      --statements FOLDER                 Saves a statement for each buyer, as its own file.
      --purchase-orders FOLDER            Saves today's order to each supplier, as its own file.
      --order-forecasts FOLDER            Likewise the orders that each can expect in the coming months.
      --reports LIST                      Adds sheets: suppliers, deliveries, excess, months, or all that have a meaning.
      --forecast week|month               Adds a sheet with each item's forecast and its past accuracy.
      --no-backtest                       Leaves the back-test out of the summary, which is quicker.
      Values for rows that have none of their own, as docs/plan.md and docs/shipments.md describe them:
${[...INPUT_FLAGS, { flag: "supplier" }, { flag: "decided-by" }]
  .map(({ flag }) => `--${flag}`)
  .filter((flag) => !["--bucket", "--blanks", "--today"].includes(flag))
  .join(" ")
  .replace(/(.{1,100})(?: |$)/g, "      $1\n")
  .trimEnd()}`;

export interface PlanOptions {
  sales: string;
  items?: string;
  orders?: string;
  events?: string;
  /** "all" stands for those to which the data give a meaning. */
  reports: readonly FurtherSheet[] | "all";
  forecast?: ForecastPeriod;
  /** Those that flags give. */
  settings: Settings;
  settingsFile?: string;
  saveSettings?: string;
  out: string;
  /** The folders for the pages that go to other companies. */
  statements?: string;
  purchaseOrders?: string;
  orderForecasts?: string;
  force: boolean;
  backtest: boolean;
}

export function readEncoding(name: string | undefined): Encoding | undefined {
  if (name === undefined || Object.hasOwn(ENCODINGS, name)) return name as Encoding | undefined;
  throw new Error(`--encoding (${name}) must be ${listed(Object.keys(ENCODINGS), "or")}.`);
}

function readReports(list: string | undefined, out: string): PlanOptions["reports"] {
  if (list === undefined) return [];
  if (/\.csv$/i.test(out)) throw new Error("--reports adds sheets, so --out must end in .xlsx.");
  if (list === "all") return list;
  const names = list.split(",").map((name) => name.trim());
  const wrong = names.find((name) => !FURTHER_SHEETS.some((sheet) => sheet === name));
  if (wrong === undefined) return FURTHER_SHEETS.filter((sheet) => names.includes(sheet));
  throw new Error(
    `--reports (${wrong}) must be all, or some of ${listed(FURTHER_SHEETS, "and")} with commas between them.`,
  );
}

function answerOf(text: string): [name: string, answer: string] {
  const [, name, answer] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!name) throw new Error(`--treat (${text}) needs an answer after "=", as in --treat "Status: Held=skip".`);
  return [`treat ${name.trim()}`, answer.trim()];
}

export function readPlanOptions(args: string[]): PlanOptions {
  const withText = [...OWN_FLAGS, ...SETTING_FLAGS.map(({ flag }) => flag)];
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...Object.fromEntries(withText.map((flag) => [flag, { type: "string" } as const])),
      treat: { type: "string", multiple: true },
      "ignore-column": { type: "string", multiple: true },
      force: { type: "boolean" },
      "no-backtest": { type: "boolean" },
    },
  });
  const text = values as Record<string, string | undefined>;
  const { out, items, orders, events, forecast, bucket, blanks } = text;
  if (positionals.length !== 1)
    throw new Error(
      'plan takes one file of sales. Put quotation marks around a value with a space, such as "2 weeks".',
    );
  if (!out || !/\.(xlsx|csv)$/i.test(out)) throw new Error("plan needs --out, with a name that ends in .xlsx or .csv.");
  for (const flag of ["lead-time", "lead-time-sd"]) {
    const time = text[flag];
    if (time && time !== "0" && readsAsNumber(time))
      throw new Error(`--${flag} (${time}) needs its unit, such as "${time} days" or "${time} weeks".`);
  }
  if (blanks && blanks !== "zero" && blanks !== "unknown")
    throw new Error(`--blanks (${blanks}) must be zero or unknown.`);
  if (forecast !== undefined && forecast !== "week" && forecast !== "month")
    throw new Error(`--forecast (${forecast}) must be week or month.`);
  if (forecast && /\.csv$/i.test(out)) throw new Error("--forecast adds a sheet, so --out must end in .xlsx.");
  const step = readBucketLength(bucket);
  const given: typeof text = {
    ...text,
    bucket: step && bucketSetting(step),
    blanks: blanks && (blanks === "zero" ? "TRUE" : "FALSE"),
  };
  return {
    sales: positionals[0],
    items,
    orders,
    events,
    reports: readReports(text.reports, out),
    forecast,
    settings: Object.fromEntries([
      ...SETTING_FLAGS.flatMap(({ name, flag }) => (given[flag] ? [[name, given[flag]]] : [])),
      ...(values.treat ?? []).map(answerOf),
      ...(values["ignore-column"] ?? []).map((heading) => [ignoreSetting(heading), "TRUE"]),
    ]) as Settings,
    settingsFile: text.settings,
    saveSettings: text["save-settings"],
    out,
    statements: text.statements,
    purchaseOrders: text["purchase-orders"],
    orderForecasts: text["order-forecasts"],
    force: values.force === true,
    backtest: !values["no-backtest"],
  };
}
