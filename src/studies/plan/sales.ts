import { InputError } from "../../common/errors";
import { fact, type Finding } from "../../common/findings";
import { counted, exact, listed, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { dateText, daysIn, firstDayOf, stepInWords, stepNameOf } from "../../demand/calendar";
import { UNITS } from "../../models/description";
import type { Quantity } from "../../reading/tables/headings";
import { isIdentityHeading } from "../../reading/tables/identity-headings";
import { MAX_TITLE_ROWS } from "../../reading/tables/limits";
import { LINE_ROLES, type LineColumns, type LineRole } from "../../reading/sales/line-columns";
import { readOrderLines } from "../../reading/sales/order-lines";
import { type PlanReading, readPlan } from "../../reading/plan-reader";
import { openPlanHistory, openPlanItems } from "../../reading/plan-tables";
import { type Cell, type Grid, headingOf } from "../../sheet/cells";
import { choiceOf, locate, type Source } from "../catalogue/source";
import type { ColumnChoice, SpecificationOf } from "../specification";

/** What the user has settled about how the sales are read. */
export type SalesChoices = Pick<SpecificationOf<"plan">, "lines" | "bucket" | "blankIsZero">;

export interface PlanSources {
  sales: Source;
  /** Prices, lead times, packs and stock. */
  items?: Source;
}

/** All that a plan is made from. It is plain data. */
export interface PlanRequest extends PlanSources, SalesChoices {
  settings: Record<string, string>;
}

export function lineChoices({ cells }: Source, found: LineColumns | undefined): SalesChoices["lines"] {
  if (!found) return undefined;
  const chosen = Object.entries(found.columns).flatMap(([role, column]): [string, ColumnChoice][] =>
    column === undefined ? [] : [[role, choiceOf(cells[found.headerRow], column)]],
  );
  return { headerRow: found.headerRow, columns: Object.fromEntries(chosen) };
}

/** A code that is the number 123, shown as 00123, is 00123 to the user and to their ERP. */
function withShownCodes({ cells, formats }: Source): Grid {
  const padded = [...formats.keys()].filter(
    (column) =>
      /^0{2,}$/.test(formats[column]) && cells.slice(0, MAX_TITLE_ROWS).some((row) => isIdentityHeading(row[column])),
  );
  const shown = (cell: Cell, column: number): Cell =>
    Number.isInteger(cell) && padded.includes(column) ? String(cell).padStart(formats[column].length, "0") : cell;
  return padded.length ? cells.map((row) => row.map(shown)) : cells;
}

interface Summed {
  history: Grid;
  account: Finding[];
}

/** The sales as a row per item, which order lines must first be summed into. */
function* historyOf({ sales, lines, bucket }: PlanSources & SalesChoices): Task<Summed> {
  const cells = withShownCodes(sales);
  if (!lines) return { history: cells, account: [] };
  const missing = LINE_ROLES.slice(0, 3).filter((role) => !lines.columns[role]);
  if (missing.length) throw new InputError(`Choose the column that holds the ${listed(missing, "and")}.`);
  const { row: headerRow, indexOf } = locate(cells, { ...lines, kept: [] });
  // Empty lines stand for the rows above, so that a line's number in a message is its row on the sheet.
  const above = new Array<Cell>((sales.firstRowNumber ?? 1) + headerRow).fill("");
  const body = cells.slice(headerRow + 1);
  const [items, dates, quantities, locations, prices, descriptions] = LINE_ROLES.map((role: LineRole) => {
    const choice = lines.columns[role];
    const column = choice && indexOf(choice);
    return column === undefined ? undefined : above.concat(body.map((row) => row[column]));
  });
  const read = yield* readOrderLines(
    { items: items!, dates: dates!, quantities: quantities!, locations, prices, descriptions },
    bucket,
  );
  const used = Object.entries(lines.columns).map(([role, { heading }]) =>
    fact(
      "columnUsed",
      `${quoted(heading)} is the ${role}${role === "price" ? ", and each item gets its median" : ""}.`,
    ),
  );
  return { history: read.history, account: [...used, ...read.account.filter(({ code }) => code !== "similarCode")] };
}

/** How the tables are read, for the user to check. */
export interface SalesAccount {
  /** One sentence on what they hold. */
  headline: string;
  account: Finding[];
  /** The inputs that a column gives. */
  given: string[];
  hasLocations: boolean;
  /** What a blank bucket is taken for. Undefined if there is none. */
  blankIsZero?: boolean;
}

function* accountOf(request: PlanSources & SalesChoices, summed: Summed): Task<SalesAccount> {
  const { sales, items, lines, bucket, blankIsZero } = request;
  const { history, account } = summed;
  const settings = { values: { bucketDays: bucket && !lines ? daysIn(bucket) : undefined }, blankIsZero };
  const { table, header, location } = yield* openPlanHistory(history, settings, sales.firstRowNumber);
  const { blanks, zeros } = table.survey!;
  // A PivotTable shows no sales as a blank, and never as 0.
  if (blanks > 0 && blankIsZero === undefined)
    return yield* accountOf({ ...request, blankIsZero: zeros === 0 }, summed);
  const second = items && (yield* openPlanItems(withShownCodes(items), items.firstRowNumber)).table;
  const unitOf = ({ unit }: Quantity): string => UNITS[unit].text;
  const count = table.rows.filter((_, position) => table.kindAt(position) === "item").length;
  const { length } = table.setup.buckets!;
  const step = header?.step ?? bucket;
  const until =
    header?.start && step ? `, up to ${dateText(firstDayOf({ step, start: header.start }, length) - 1)}` : "";
  const isPivot = sales.cells.slice(0, MAX_TITLE_ROWS).some((row) => /^(row labels|sum of )/i.test(headingOf(row[0])));
  const shape = lines
    ? counted(sales.cells.length - lines.headerRow - 1, "order line")
    : isPivot
      ? "A PivotTable"
      : "A row per item";
  const rows = location === undefined ? counted(count, "item") : `${counted(count, "row")} of item and location`;
  const name = stepNameOf(step!);
  const span = name ? counted(length, name) : `${exact(length)} buckets of ${stepInWords(step!)}`;
  return {
    headline: `${shape}: ${rows}, with ${span}${until}.`,
    account: [
      ...account,
      ...table.account(unitOf).filter(({ code }) => !lines || code !== "columnUsed"),
      ...(second?.account(unitOf) ?? []).map((finding) => ({
        ...finding,
        message: `Second table. ${finding.message}`,
      })),
    ],
    given: [table, second].flatMap((opened) => opened?.setup.columns.map(({ quantity }) => quantity.name) ?? []),
    hasLocations: location !== undefined,
    blankIsZero: blanks > 0 ? blankIsZero : undefined,
  };
}

export function* accountFor(request: PlanSources & SalesChoices): Task<SalesAccount> {
  return yield* accountOf(request, yield* historyOf(request));
}

/** Reads a request as VMI_PLAN would. */
export function* readRequest(request: PlanRequest): Task<PlanReading & Pick<SalesAccount, "headline" | "account">> {
  const { items, lines, bucket } = request;
  const summed = yield* historyOf(request);
  const { blankIsZero, headline, account } = yield* accountOf(request, summed);
  const settings = {
    ...request.settings,
    blankIsZero: blankIsZero ?? "",
    bucketDays: bucket && !lines ? daysIn(bucket) : "",
  };
  return {
    ...(yield* readPlan({
      history: summed.history,
      items: items && withShownCodes(items),
      settings: Object.entries(settings),
    })),
    headline,
    account,
  };
}
