import { isProblem } from "../../common/errors";
import { fact, type Finding, warning } from "../../common/findings";
import { counted, exact, quoted } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import { firstDayOf, positionOf } from "../../demand/calendar";
import type { DemandEvent } from "../../demand/events";
import type { GivenInputs } from "../../planning/description";
import { changedTerms, type Terms, withOpenOrders } from "../../planning/terms";
import { demandBetween } from "../../simulation/level-replay";
import { Account } from "../account";
import { keyOf, visibleCode } from "../cells/codes";
import type { ItemRow, SalesRow } from "../plan-rows";
import { ReadingChoices } from "../reading-choices";
import { columnSetting } from "../roles";
import { givenSupplier, type Joined } from "../row-inputs";
import type { Timeline } from "../sales/timeline";
import { supplierKey } from "../stock/supplier-column";
import { plainWords } from "../tables/heading-words";
import type { TableSource } from "../tables/source";
import { suppliersIn } from "./deliveries";
import { type JoinedOrders, joinOrders } from "./joined-orders";
import type { RowFacts } from "./marks";
import { openOrdersOf } from "./open-orders";
import { openIn, type OrderLine } from "./order-line";
import { readOrderLines } from "./order-lines";
import { ledgerKindOf } from "./order-words";
import { pastStockOuts, soldAfter } from "./past-stock-outs";
import { unknownLines } from "./placed-lines";
import { SupplierReceipts } from "./supplier-receipts";

export interface OrderSources {
  sales: TableSource;
  orders?: TableSource;
  /** The lines that were marked as ordered in the pane. */
  placed?: TableSource;
}

/** Any may be missing. `ledger` is the sales themselves, where they have receipts among them. */
interface OrderTables {
  orders?: JoinedOrders;
  ledger?: JoinedOrders;
  placed?: JoinedOrders;
}

const addressOf = ({ item, location }: OrderLine): string => keyOf([item, location]);

/** All that is known of a plan's purchases: what is on order, how long it takes, and from whom. */
export class OrderBook {
  readonly receipts?: SupplierReceipts;
  private readonly expectsRest: boolean = true;
  /** One spelling for each supplier. */
  private readonly names = new Map<string, string>();
  /** The marked lines that were cancelled, by item and location. */
  private readonly cancelled: Map<string, OrderLine[]>;

  /** `usualSupplier` is the setting. */
  constructor(
    private readonly read: OrderTables,
    private readonly tables: Joined,
    private readonly timeline: Timeline,
    private readonly usualSupplier: string,
    account: Account,
  ) {
    const { orders, ledger, placed } = read;
    this.cancelled = groupsOf(placed?.leftOut ?? [], addressOf);
    const names = [...tables.sales.rows, ...(tables.join?.unsold ?? [])].map((row) => this.writtenSupplier(row));
    for (const name of [...new Set(names)].sort().reverse()) this.names.set(supplierKey(name), name);
    const timed = [orders, ledger, placed].find((table) =>
      table?.lines.some(({ ordered, received }) => received! >= ordered!),
    );
    const source = timed ?? orders;
    if (source)
      this.receipts = new SupplierReceipts(source.byRow, (row) => this.supplierOf(row), timeline.today!, account);
    const doubtful = orders?.lines.filter((line) => line.doubtful > 0) ?? [];
    if (doubtful.length)
      this.expectsRest =
        account.ask({
          table: "orders",
          topic: "Part deliveries",
          text: "Is the rest of a line that has come in part still to come?",
          options: { open: "Yes, for a month", closed: "No" },
          cases: [
            { value: "", lines: doubtful.length, units: sumOver(doubtful, (line) => line.doubtful), answer: "open" },
          ],
        })[0].answer === "open";
    const open = [...(orders?.byRow.values() ?? [])].flat().filter((line) => line.open > 0);
    if (orders?.tellsOpen)
      account.say(
        fact(
          "openOrders",
          `${counted(open.length, "line")} with ${counted(openIn(open), "unit")}. They take the place of onOrder.`,
        ),
      );
    else if (orders ?? ledger)
      account.say(
        fact("openOrders", `${orders ? "this table" : "the ledger"} shows what has come, and not what is on order.`),
      );
  }

  private writtenSupplier(row: ItemRow): string {
    const { orders, ledger } = this.read;
    return (
      givenSupplier(this.tables, row as SalesRow) ||
      this.usualSupplier ||
      suppliersIn((orders ?? ledger)?.byRow.get(row)).main
    );
  }

  /** Empty if nothing names one. */
  supplierOf(row: ItemRow): string {
    const name = this.writtenSupplier(row);
    return this.names.get(supplierKey(name)) ?? name;
  }

  /** Says so, if a row's supplier comes from its lines, and the last of those was to another. */
  supplierDoubts(row: SalesRow): Finding[] {
    const { orders, ledger } = this.read;
    const { main, last } = suppliersIn((orders ?? ledger)?.byRow.get(row));
    if (supplierKey(main) === supplierKey(last) || givenSupplier(this.tables, row) || this.usualSupplier) return [];
    return [
      warning(
        "otherSupplier",
        `it is mostly bought from ${quoted(main)}, and so it is planned. Its last order went to ${quoted(last)}: if that is for good, name it as the supplier.`,
      ),
    ];
  }

  /** The table that has every receipt shows the stock of the past. */
  stockOuts(account: Account): Map<SalesRow, DemandEvent[]> {
    const { orders, ledger, placed } = this.read;
    const source = ledger ?? orders ?? placed;
    const isAwaited = (row: SalesRow): boolean =>
      [orders, placed].some((table) => openIn(table?.byRow.get(row) ?? []) > 0);
    return source
      ? pastStockOuts(source, this.tables, this.timeline, isAwaited, account)
      : new Map<SalesRow, DemandEvent[]>();
  }

  /** Undefined without a table of open orders. */
  openLinesOf(row: ItemRow): OrderLine[] | undefined {
    const { orders } = this.read;
    return orders?.tellsOpen ? (orders.byRow.get(row) ?? []).filter(({ open }) => open > 0) : undefined;
  }

  /** The marked lines of some rows that no other table has. The first row is the one that is planned. */
  private markedLines(
    rows: readonly SalesRow[],
    onHand: number | undefined,
    onOrder: number | undefined,
    findings: Finding[],
  ): OrderLine[] {
    const { placed, orders } = this.read;
    const lines = rows.flatMap((row) => placed?.byRow.get(row) ?? []);
    if (lines.length === 0) return lines;
    const { calendar, known, today } = this.timeline;
    const isDated = orders?.tellsOpen && orders.roles.get("ordered");
    const facts: RowFacts = {
      today: today!,
      lastDay: this.tables.sales.lastDay ?? firstDayOf(calendar!, known) - 1,
      onHand,
      onOrder,
      lines: isDated ? rows.flatMap((row) => orders.byRow.get(row) ?? []).filter(({ ordered }) => ordered) : undefined,
      soldSince(day) {
        const from = positionOf(calendar!, day);
        const soldBy = (row: SalesRow): number =>
          (isProblem(row.demand) ? 0 : demandBetween(row.demand, from, known)) + soldAfter(row, known);
        return from < 0 ? undefined : sumOver(rows, soldBy);
      },
    };
    const cancelled = [...new Set(lines.map(addressOf))].flatMap((address) => this.cancelled.get(address) ?? []);
    return unknownLines(lines, cancelled, placed!, facts, findings);
  }

  /** The terms with the open lines of these rows in place of onOrder. */
  applyTo(rows: readonly SalesRow[], terms: Terms, { onHand, onOrder }: GivenInputs, findings: Finding[]): Terms {
    const { orders } = this.read;
    const setting = { ...this.timeline, bucketDays: this.tables.sales.bucketDays, expectsRest: this.expectsRest };
    const open = orders?.tellsOpen
      ? openOrdersOf(
          rows.flatMap((row) => orders.byRow.get(row) ?? []),
          terms,
          setting,
          findings,
        )
      : undefined;
    const total = open && sumOver(open, ({ quantity }) => quantity);
    if (Math.abs(onOrder! - total!) > 1e-9)
      findings.push(
        warning(
          "onOrderDiffers",
          `it is ${exact(onOrder!)}, but the open lines of orders come to ${exact(total!)}, and they are used.`,
        ),
      );
    const marked = this.markedLines(rows, onHand, total ?? onOrder, findings);
    if (!open && (marked.length === 0 || onOrder))
      return marked.length ? changedTerms(terms, { onOrder: onOrder! + openIn(marked) }) : terms;
    return withOpenOrders(terms, [...(open ?? []), ...openOrdersOf(marked, terms, setting, findings)]);
  }
}

/** Reads a table that the user has made no choices for. Its findings are added to `account` only on request. */
function* readAside(
  source: TableSource,
  name: string,
  choices: ReadingChoices,
  tables: Joined,
  today: number | undefined,
): Task<{ table: JoinedOrders; aside: Account }> {
  const aside = new Account(choices, { hasItems: true });
  aside.table = "orders";
  const table = joinOrders(yield* readOrderLines(source, itemsOf(tables), today, aside), name, tables, today, aside);
  return { table, aside };
}

const itemsOf = ({ sales }: Joined): Set<string> => new Set(sales.rows.map(({ item }) => visibleCode(item)));

/** Sales that have receipts among them serve as both tables. */
function* ledgerIn(
  source: TableSource,
  tables: Joined,
  today: number | undefined,
  account: Account,
): Task<JoinedOrders | undefined> {
  const isReceipts = (topic: string, value: string): boolean =>
    topic === "Sign" ? value === "positive" : ledgerKindOf(value, plainWords(topic)) === "receipt";
  const hasReceipts = account.questions.some(
    ({ table, topic, cases }) =>
      table === "sales" && cases.some(({ value, answer }) => answer === "skip" && isReceipts(topic, value)),
  );
  if (!hasReceipts) return undefined;
  const choices = new ReadingChoices();
  const { roles } = account.columns.sales!;
  for (const [role, as] of Object.entries({
    item: "item",
    quantity: "quantity",
    location: "location",
    date: "received",
  }))
    choices.take(columnSetting(as, "orders"), roles[role] ?? "none");
  // The sales have told of their own bad lines. Receipts that cannot be read only leave the past stock unknown.
  const rows = tables.sales.rows.map((row) => [row, row.doubts.length] as const);
  try {
    const { table } = yield* readAside(source, "the ledger", choices, tables, today);
    return table.isLedger ? table : undefined;
  } catch (error) {
    if (!isProblem(error)) throw error;
    account.say(warning("columnNotUsed", `the receipts among the sales. ${error.message}`));
  } finally {
    for (const [row, count] of rows) row.doubts.length = count;
  }
}

export function* readOrderBook(
  sources: OrderSources,
  tables: Joined,
  timeline: Timeline,
  usualSupplier: string,
  account: Account,
): Task<OrderBook> {
  const { today } = timeline;
  account.table = "orders";
  const orders =
    sources.orders &&
    joinOrders(
      yield* readOrderLines(sources.orders, itemsOf(tables), today, account),
      "orders",
      tables,
      today,
      account,
    );
  const read: OrderTables = { orders };
  if (sources.placed) {
    const { table, aside } = yield* readAside(sources.placed, "the placed orders", new ReadingChoices(), tables, today);
    const [unclear] = aside.questions.flatMap(({ cases }) => cases.filter(({ answer }) => !answer));
    // The rest of a part delivery stays until its line gets a status.
    for (const line of table.lines) [line.open, line.doubtful] = [line.open + line.doubtful, 0];
    read.placed = table;
    account.say(...aside.findings.filter(({ code }) => code === "rowsLeftOut"));
    if (unclear)
      account.say(
        warning(
          "openQuestion",
          `the placed orders have "${unclear.value}", which is not understood. Such a line counts as open.`,
        ),
      );
  }
  if (!orders) account.table = "sales";
  if (!orders?.isLedger) read.ledger = yield* ledgerIn(sources.sales, tables, today, account);
  return new OrderBook(read, tables, timeline, usualSupplier, account);
}
