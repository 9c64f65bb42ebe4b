import { parseArgs } from "node:util";
import { listed, quoted } from "../common/format";
import { type Encoding, ENCODINGS } from "../files/encodings";
import { PLAN_INPUTS } from "../planning/description";
import { readBucketLength } from "../reading/sales/line-buckets";
import { findLineColumns, guessLineColumns, LINE_ROLES, type LineRole } from "../reading/sales/line-columns";
import { MAX_TITLE_ROWS } from "../reading/tables/limits";
import { readsAsNumber } from "../reading/cells/number-text";
import { headingOf } from "../sheet/cells";
import type { Source } from "../studies/catalogue/source";
import { lineChoices, type PlanRequest, type SalesChoices } from "../studies/plan/sales";

const SHORT_FLAGS: Record<string, string> = { leadTimeDays: "lead-time", targetFillRate: "fill-rate" };

/** --bucket and --blanks stand for the first two, and the others are for formulas and Node. */
const WITHOUT_FLAG = ["bucketDays", "blankIsZero", "today", "horizonDays"];

export const SETTING_FLAGS = PLAN_INPUTS.filter(({ name }) => !WITHOUT_FLAG.includes(name)).map(({ name }) => ({
  name,
  flag: SHORT_FLAGS[name] ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
}));

const OTHER_FLAGS = ["out", "items", "sheet", "items-sheet", "encoding", "bucket", "blanks", "statements"];

export const PLAN_USAGE = `  lotwise plan SALES [--items FILE] --lead-time "2 weeks" --fill-rate 95% --out FILE [--force]
      Plans stock from a .csv or .xlsx file of order lines, or with a row per item. An .xlsx result holds the
      summary, today's orders and shipments, and the min and max table; a .csv result holds that table alone.
      --sheet NAME, --items-sheet NAME    The sheet to read, where a workbook has several.
      --item-column HEADING               Names a column of order lines. Likewise date, quantity, location,
                                          price and description.
      --bucket week                       Or day, fortnight, month, quarter, or a number of days.
      --blanks zero|unknown               What an empty bucket means.
      --encoding windows-1250             For a CSV file that is not Unicode.
      --statements FOLDER                 Saves a one-page statement for each buyer, as its own file.
      --no-backtest                       Leaves the back-test out of the summary, which is quicker.
      Values for rows that have none of their own, as docs/plan.md and docs/shipments.md describe them:
${SETTING_FLAGS.map(({ flag }) => `--${flag}`)
  .join(" ")
  .replace(/(.{1,100})(?: |$)/g, "      $1\n")
  .trimEnd()}`;

export interface PlanOptions extends Pick<PlanRequest, "settings" | "bucket" | "blankIsZero"> {
  sales: string;
  sheet?: string;
  items?: string;
  itemsSheet?: string;
  encoding?: Encoding;
  columns: [LineRole, string][];
  out: string;
  statements?: string;
  force: boolean;
  backtest: boolean;
}

export function readPlanOptions(args: string[]): PlanOptions {
  const withText = [
    ...OTHER_FLAGS,
    ...SETTING_FLAGS.map(({ flag }) => flag),
    ...LINE_ROLES.map((role) => `${role}-column`),
  ];
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...Object.fromEntries(withText.map((flag) => [flag, { type: "string" } as const])),
      force: { type: "boolean" },
      "no-backtest": { type: "boolean" },
    },
  });
  const text = values as Record<string, string | undefined>;
  const { out, items, sheet, encoding, bucket, blanks, "lead-time": leadTime } = text;
  if (positionals.length !== 1)
    throw new Error(
      'plan takes one file of sales. Put quotation marks around a value with a space, such as "2 weeks".',
    );
  if (!out || !/\.(xlsx|csv)$/i.test(out)) throw new Error("plan needs --out, with a name that ends in .xlsx or .csv.");
  if (leadTime && readsAsNumber(leadTime))
    throw new Error(`--lead-time (${leadTime}) needs its unit, such as "${leadTime} days" or "${leadTime} weeks".`);
  if (blanks && blanks !== "zero" && blanks !== "unknown")
    throw new Error(`--blanks (${blanks}) must be zero or unknown.`);
  if (encoding && !Object.hasOwn(ENCODINGS, encoding))
    throw new Error(`--encoding (${encoding}) must be ${listed(Object.keys(ENCODINGS), "or")}.`);
  return {
    sales: positionals[0],
    sheet,
    items,
    itemsSheet: text["items-sheet"],
    encoding: encoding as Encoding | undefined,
    columns: LINE_ROLES.flatMap((role): PlanOptions["columns"] => {
      const heading = text[`${role}-column`];
      return heading ? [[role, heading]] : [];
    }),
    settings: Object.fromEntries(SETTING_FLAGS.flatMap(({ name, flag }) => (text[flag] ? [[name, text[flag]]] : []))),
    bucket: readBucketLength(bucket),
    blankIsZero: blanks ? blanks === "zero" : undefined,
    out,
    statements: text.statements,
    force: values.force === true,
    backtest: !values["no-backtest"],
  };
}

/** The columns of order lines: those that were named, and the rest as the pane finds them. */
export function linesOf(sales: Source, named: PlanOptions["columns"]): SalesChoices["lines"] {
  const { cells } = sales;
  const columnOf = (row: number, heading: string): number =>
    cells[row].findIndex((cell) => headingOf(cell).toLowerCase() === heading.trim().toLowerCase());
  let found = findLineColumns(cells);
  if (named.length) {
    const headerRow = Math.max(
      0,
      cells.slice(0, MAX_TITLE_ROWS).findIndex((_, row) => columnOf(row, named[0][1]) >= 0),
    );
    const guess = guessLineColumns(cells);
    const chosen = named.map(([role, heading]): [LineRole, number] => {
      if (columnOf(headerRow, heading) < 0)
        throw new Error(`--${role}-column: no column is headed ${quoted(heading)}.`);
      return [role, columnOf(headerRow, heading)];
    });
    const guessed = Object.entries(guess.headerRow === headerRow ? guess.columns : {}).filter(
      ([, column]) => !chosen.some(([, other]) => other === column),
    );
    found = { headerRow, columns: Object.fromEntries([...guessed, ...chosen]) };
  }
  const missing = LINE_ROLES.slice(0, 3).filter((role) => found && found.columns[role] === undefined);
  if (missing.length)
    throw new Error(
      `Name the columns that were not recognised, with ${listed(
        missing.map((role) => `--${role}-column`),
        "and",
      )}.`,
    );
  return lineChoices(sales, found);
}
