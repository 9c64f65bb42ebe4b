import { InputError, isProblem, type Problem } from "../common/errors";
import { fact, type Finding, warning } from "../common/findings";
import { counted, exact, quoted } from "../common/format";
import type { Task } from "../common/task";
import { dateText, firstDayOf, type Step, stepInWords, stepLasting, stepNameOf } from "../demand/calendar";
import type { DemandEvent } from "../demand/events";
import { asGrid, type Cell, headingOf, isOmittedRange } from "../sheet/cells";
import { Account, type ColumnsRead, type FailedLine, openCases, type Question } from "./account";
import { readEventLines } from "./events/event-lines";
import { eventsByRow, type OwnForecast } from "./events/row-events";
import { type OrderBook, readOrderBook } from "./orders/order-book";
import type { ItemTable, Sales, SalesRow } from "./plan-rows";
import { type PlanSettings, readPlanSettings } from "./plan-settings";
import { OpenQuestions, questionInWords, settingAdvice } from "./questions";
import { ReadingChoices } from "./reading-choices";
import { reconcileRows, unitsStatement } from "./reconciliation";
import type { TableName } from "./roles";
import { findBucketHeader, LEAST_BUCKETS } from "./sales/history-shape";
import { layoutOf } from "./sales/line-headings";
import { salesOfLines } from "./sales/sales-of-lines";
import { salesOfRows } from "./sales/sales-of-rows";
import { type Timeline, timelineOf } from "./sales/timeline";
import { type Join, joinStock } from "./stock/join";
import { readStockTable } from "./stock/stock-table";
import { settleSuccessors, type Successors } from "./stock/successors";
import { strayChoices } from "./stray-choices";
import { checkNotEdi } from "./tables/edi";
import { cellsOf, type TableSource } from "./tables/source";

/** Enough rows to find a header under titles, and to see what stands under it. */
const TOP_ROWS = 120;

/** All that a plan is read from, in a formula, the pane, the command line and Node alike. It is plain data. */
export interface PlanRequest {
  sales: TableSource;
  /** Stock, prices, lead times and packs. */
  items?: TableSource;
  /** Two columns of names and values. They hold the choices about reading too. */
  settings?: Cell;
  /** Purchase order lines, or an item ledger. */
  orders?: TableSource;
  /** The lines that the planner has marked as ordered, in the pane. */
  placed?: TableSource;
  events?: TableSource;
  /** What the planner has typed over the forecast, in the pane. */
  ownForecasts?: OwnForecast[];
  /** The day by the clock, in the pane and the command line. These also ask what a formula only notes. */
  clock?: number;
  /** The unit that the pane shows beside the lead time, such as "week". */
  leadUnit?: string;
  /** The pane offers times of low prices as past promotions. */
  findsDiscounts?: boolean;
}

/** The same as a formula's arguments. */
export interface PlanRanges {
  history: Cell;
  items?: Cell;
  settings?: Cell;
  orders?: Cell;
  events?: Cell;
}

export function requestOfRanges({ history, items, settings, orders, events }: PlanRanges): PlanRequest {
  const sourceOf = (range: Cell): TableSource => ({ cells: asGrid(range), formats: [] });
  const optional = (range: Cell): TableSource | undefined => (isOmittedRange(range) ? undefined : sourceOf(range));
  return {
    sales: sourceOf(history),
    items: optional(items),
    settings,
    orders: optional(orders),
    events: optional(events),
  };
}

/** How the tables were read, for the user to check. It is plain data. */
export interface TablesAccount {
  /** Where the units went, and what the tables hold. */
  lead: string[];
  /** Says that the sales are old. It comes before all else. */
  stale?: Finding;
  findings: Finding[];
  questions: Question[];
  columns: Partial<Record<TableName, ColumnsRead>>;
  /** Every line of the events that is left out. The findings tell only the first. */
  failedEvents: FailedLine[];
}

export interface PlanTables extends Successors {
  settings: PlanSettings;
  sales: Sales;
  stock?: ItemTable;
  join?: Join;
  timeline: Timeline;
  events: Map<SalesRow, readonly DemandEvent[]>;
  orders: OrderBook;
  account: Account;
}

/** A whole number of days is those days, so that only "month" and the like mean calendar months. */
function wantedStep(days: number | undefined): Step | undefined {
  if (!days) return undefined;
  if (Number.isInteger(days)) return { unit: "day", count: days };
  if (stepLasting(days).unit === "month") return stepLasting(days);
  throw new InputError(`bucketDays (${exact(days)}) must be a whole number of days, or of months.`, "bucketDays");
}

function* readSales(
  { sales: source, clock, findsDiscounts }: PlanRequest,
  settings: PlanSettings,
  account: Account,
): Task<Sales> {
  const { bucketDays, today = clock } = settings.values;
  const top = cellsOf(source, TOP_ROWS);
  checkNotEdi(headingOf(top[0]?.[0]));
  if (layoutOf(top, settings.choices, !!bucketDays) === "rows") return yield* salesOfRows(source, settings, account);
  const sales = yield* salesOfLines(source, top, { wanted: wantedStep(bucketDays), today, findsDiscounts }, account);
  if (sales.buckets >= LEAST_BUCKETS) return sales;
  const name = stepNameOf(sales.calendar!.step) ?? "bucket";
  throw new InputError(
    `The order lines cover ${counted(Math.max(0, sales.buckets), `whole ${name}`)}. A plan needs ${LEAST_BUCKETS} at the very least, and 8 or more to be of use.`,
    "history",
  );
}

/** Whether a table is order lines, or has a header of dates or periods. */
export function looksLikeSales(source: TableSource): boolean {
  const top = cellsOf(source, TOP_ROWS);
  return layoutOf(top, new ReadingChoices(), false) === "lines" || findBucketHeader(top) !== undefined;
}

function* readAll(request: PlanRequest, settings: PlanSettings, account: Account): Task<PlanTables> {
  const sales = yield* readSales(request, settings, account);
  const timeline = timelineOf(sales, settings.values.today, request.clock);
  account.reconciliation ??= reconcileRows(sales, timeline.known);
  for (const finding of timeline.findings) account.note(finding);
  account.table = "items";
  const stock = request.items && (yield* readStockTable(request.items, sales, timeline.today, account));
  const join = stock && joinStock(sales, stock, account);
  for (const [name, heading] of stock?.headings ?? []) {
    if (!sales.headings.has(name)) continue;
    const [first, second] = sales.isLines && name !== "price" ? ["items", "the sales"] : ["the sales", "items"];
    account.say(
      fact(
        "columnUsed",
        `${quoted(heading)} is in both tables. It comes from ${first}, and from ${second} only where that has none.`,
      ),
    );
  }
  account.table = "events";
  const lines = request.events ? yield* readEventLines(request.events, account) : { events: [], links: [], failed: [] };
  account.table = "items";
  const { successors, likes, added } = settleSuccessors(sales, join, lines, timeline.today, account);
  account.table = "events";
  const events = eventsByRow(lines, request.ownForecasts ?? [], sales, timeline, account);
  const orders = yield* readOrderBook(request, { sales, join }, timeline, settings.supplier ?? "", account);
  for (const [row, found] of orders.stockOuts(account)) events.set(row, [...(events.get(row) ?? []), ...found]);
  const strays = strayChoices(account);
  const stray = strays.at(0)?.place?.input ?? "";
  account.table = /^stock /i.test(stray) ? "items" : request.orders && /^order /i.test(stray) ? "orders" : "sales";
  // A saved choice whose column has gone would otherwise change next week's plan unseen.
  if (strays.length && request.clock !== undefined)
    throw new InputError(`${strays[0].message} Correct it, or take that choice back.`, "settings");
  for (const finding of strays) account.note(finding);
  return { settings, sales, stock, join, timeline, events, orders, successors, likes, added, account };
}

/** Reads the tables, or finds why not. An open question comes before any problem, which may follow from it. */
function* tryTables(request: PlanRequest): Task<{ account: Account; tables?: PlanTables; problem?: Problem }> {
  const settings = readPlanSettings(request.settings);
  const account = new Account(settings.choices, {
    hasItems: !!request.items,
    leadUnit: request.leadUnit ?? settings.leadUnit,
  });
  let outcome: { tables?: PlanTables; problem?: Problem };
  try {
    outcome = { tables: yield* readAll(request, settings, account) };
  } catch (error) {
    if (!isProblem(error)) throw error;
    outcome = { problem: error };
  }
  if (account.badAnswer) return { account, problem: account.badAnswer };
  const open = account.questions.filter((question) => openCases(question).length > 0);
  const refusing = open.filter(({ isNoted }) => !isNoted || request.clock !== undefined);
  if (refusing.length) return { ...outcome, account, problem: new OpenQuestions(refusing) };
  for (const question of open)
    account.note(warning("openQuestion", `${questionInWords(question)} ${settingAdvice(question)}`));
  return { account, ...outcome };
}

export function* readTables(request: PlanRequest): Task<PlanTables> {
  const { tables, problem } = yield* tryTables(request);
  if (problem) throw problem;
  return tables!;
}

function headlineOf({ sales, added, timeline: { known } }: PlanTables): string {
  const { calendar, hasLocations, shape } = sales;
  const step = calendar?.step ?? stepLasting(sales.bucketDays);
  const count = sales.rows.filter(({ kind }) => kind === "item").length - added.size;
  const rows = hasLocations ? `${counted(count, "row")} of item and location` : counted(count, "item");
  const name = stepNameOf(step);
  const span = name ? counted(known, name) : `${exact(known)} buckets of ${stepInWords(step)}`;
  return `${shape}: ${rows}, with ${span}${calendar ? `, up to ${dateText(firstDayOf(calendar, known) - 1)}` : ""}.`;
}

export function accountOf(account: Account, tables?: PlanTables): TablesAccount {
  const { findings, questions, columns, reconciliation, failedEvents } = account;
  const lead = tables ? [unitsStatement(reconciliation!), headlineOf(tables)] : [];
  return { lead, stale: tables?.timeline.stale, findings, questions, columns, failedEvents };
}

/** What the pane shows before a plan is made. */
export interface Survey extends TablesAccount {
  /** Why there can be no plan yet, unless that is an open question. */
  problem?: { message: string; table: TableName };
  /** The inputs that a column gives. */
  given: string[];
  hasLocations: boolean;
  /** Receipts give a lead time to rows that have none. */
  showsLeadTimes: boolean;
  /** The headings do not say how long a bucket is. */
  isUndated: boolean;
  /** What a blank bucket is taken for. Undefined if there is none. */
  blankIsZero?: boolean;
}

export function* surveyTables(request: PlanRequest): Task<Survey> {
  const { account, tables, problem } = yield* tryTables(request);
  return {
    ...accountOf(account, problem ? undefined : tables),
    stale: tables?.timeline.stale,
    problem:
      problem && !(problem instanceof OpenQuestions) ? { message: problem.message, table: account.table } : undefined,
    given: [tables?.sales, tables?.stock].flatMap((table) => [...(table?.headings.keys() ?? [])]),
    hasLocations: tables?.sales.hasLocations ?? false,
    showsLeadTimes: tables?.orders.receipts?.showLeadTimes ?? false,
    isUndated: account.isUndated,
    blankIsZero: tables?.sales.blankIsZero,
  };
}
