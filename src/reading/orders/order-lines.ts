import { attempt, isProblem } from "../../common/errors";
import { exact } from "../../common/format";
import type { Task } from "../../common/task";
import { dateText } from "../../demand/calendar";
import { isOmitted } from "../../sheet/cells";
import type { Account, FailedLine } from "../account";
import { kindText } from "../cells/codes";
import type { AddressedLine } from "../events/event-lines";
import { MOST_DAYS_AWAY } from "../sales/timeline";
import { cellAt } from "../tables/named-columns";
import type { TableSource } from "../tables/source";
import { totalLabelOf } from "../tables/total-rows";
import { type OrderCells, orderCellsOf, refusal } from "./order-cells";
import { type OrderColumns, orderColumnsOf } from "./order-columns";
import { DATE_ROLES, QUANTITY_ROLES } from "./order-headings";
import type { OrderLine, OrderTable } from "./order-line";
import { doubtTwins, settleRests, settleStatuses, withoutRepeats } from "./order-standing";
import { ledgerKindOf } from "./order-words";

const LINES_PER_STEP = 5000;

function lineAt(cells: OrderCells, index: number, address: AddressedLine): OrderLine {
  const { number, item, location } = address;
  if (!item) throw refusal("item is empty.");
  const [ordered, due, received] = [cells.ordered(index), cells.due(index), cells.received(index)];
  if (received! < ordered!)
    throw refusal(`it was received on ${dateText(received!)}, before it was ordered on ${dateText(ordered!)}.`);
  return {
    number,
    item,
    location,
    index,
    supplier: cells.supplier(index),
    reference: cells.reference(index),
    lineNumber: cells.line(index),
    unit: cells.unit(index),
    conversion: cells.conversion(index) || undefined,
    quantity: 0,
    arrived: 0,
    open: 0,
    isSaidOpen: false,
    doubtful: 0,
    ordered,
    due: due ?? cells.revised(index),
    revised: cells.revised(index),
    received,
  };
}

function withQuantities(line: OrderLine, cells: OrderCells): OrderLine {
  const [given, arrived, open, cancelled = 0] = QUANTITY_ROLES.map((role) => {
    const units = cells[role](line.index);
    if (units! < 0) throw refusal(`${role} (${exact(units!)}) must not be negative.`);
    return units;
  });
  if ((given ?? arrived ?? open) === undefined) throw refusal("quantity is empty.");
  line.quantity = (given ?? (arrived ?? 0) + (open ?? 0)) - cancelled;
  // Some systems leave "Qty. to receive" at 0 until the goods are at the door.
  const rest = open === 0 && arrived === 0 && line.received === undefined && cancelled === 0 ? undefined : open;
  const hasCome = line.received !== undefined;
  line.arrived =
    (arrived === 0 && hasCome && rest === undefined ? undefined : arrived) ??
    (hasCome ? line.quantity - (rest ?? 0) : 0);
  line.open = Math.max(0, rest ?? line.quantity - line.arrived);
  line.isSaidOpen = rest !== undefined;
  return line;
}

/** Undefined for a sale, which the history has already. */
function ledgerReader({ ledger }: OrderColumns, cells: OrderCells): (index: number) => number | undefined {
  const units = (index: number): number => cells.quantity(index) ?? cells.receivedQuantity(index) ?? 0;
  if (typeof ledger !== "object") return (index) => (units(index) > 0 ? units(index) : undefined);
  const kinds = ledger.values.map((cell) => ledgerKindOf(kindText(cell), ledger.words));
  const receipts = [...ledger.codes.keys()].filter((index) => kinds[ledger.codes[index]] === "receipt");
  // A ledger with positive sales may have negative receipts.
  const sign =
    Math.sign(receipts.reduce((sum, index) => sum + Math.sign(Number(attempt(() => units(index))) || 0), 0)) || 1;
  return (index) => (["receipt", "movement"].includes(kinds[ledger.codes[index]]) ? sign * units(index) : undefined);
}

function checkDated({ open, due, ordered, received }: OrderLine, today: number): string | undefined {
  const day = due ?? ordered ?? received;
  if (open === 0) return undefined;
  if (day === undefined) return "it has no due date, and no date on which it was ordered.";
  if (due! < ordered!) return `it is due on ${dateText(due!)}, before it was ordered on ${dateText(ordered!)}.`;
  return today - day > MOST_DAYS_AWAY ? `it has been open since ${dateText(day)}, over ten years ago.` : undefined;
}

/** Reads each line by itself. One that is wrong fails, and the rest stand. `items` has the codes of the history. */
export function* readOrderLines(
  source: TableSource,
  items: ReadonlySet<string>,
  today: number | undefined,
  account: Account,
): Task<OrderTable> {
  const columns = yield* orderColumnsOf(source, items, account);
  const { roles, headerRow, ledger } = columns;
  const firstNumber = (source.firstRowNumber ?? 1) + headerRow + 1;
  const filled = ["item", ...QUANTITY_ROLES].flatMap((role) => roles.get(role) ?? []);
  const emptiness = filled.map(({ values }) => values.map(isOmitted));
  const isEmptyIn = (column: number, index: number): boolean => emptiness[column][filled[column].codes[index]];
  const hasDates = !!(roles.get("due") ?? roles.get("ordered"));
  const tellsOpen =
    !ledger && (hasDates || !roles.get("received")) && !!(roles.get("quantity") ?? roles.get("openQuantity"));
  const table: OrderTable = { lines: [], leftOut: [], failed: [], roles, tellsOpen, isLedger: !!ledger };
  const indices = [...filled[0].codes.keys()].filter((index) => !filled.every((_, column) => isEmptyIn(column, index)));
  if (indices.length === 0) return table;
  if (!roles.get("received") && (ledger || !hasDates))
    throw refusal(
      ledger
        ? "orders is a ledger, and needs a column of dates. Set ordersReceivedColumn."
        : 'orders needs a column headed "due" or "ordered". For orders without dates, use onOrder.',
    );
  if (today === undefined) throw refusal("history has no dates, so the dates in orders need the setting today.");

  const cells = yield* orderCellsOf(roles, firstNumber, today, account);
  const movedAt = ledger && ledgerReader(columns, cells);
  /** A report's headings and totals are no lines. */
  const isNoLine = (index: number): boolean => {
    const row = roles.all.map((column) => cellAt(column, index));
    const isDated = DATE_ROLES.some((role) => roles.get(role) && /\d/.test(String(cellAt(roles.get(role)!, index))));
    return (!isDated && !!totalLabelOf(row)) || row.filter((cell) => !isOmitted(cell)).length < 2;
  };
  const unread = new Map<number, FailedLine>();
  for (const index of indices) {
    if (index % LINES_PER_STEP === 0) yield 0;
    const address = { number: firstNumber + index, item: "", location: "" };
    const line = attempt(() => {
      [address.item, address.location] = [cells.item(index), cells.location(index)];
      if (!movedAt) return withQuantities(lineAt(cells, index, address), cells);
      const arrived = movedAt(index);
      return arrived ? Object.assign(lineAt(cells, index, address), { arrived }) : undefined;
    });
    if (isProblem(line)) void (isNoLine(index) || unread.set(index, { ...address, reason: line.message }));
    else if (
      line &&
      (line.due !== undefined || line.ordered !== undefined || line.received !== undefined || !isNoLine(index))
    )
      table.lines.push(line);
  }

  table.lines = withoutRepeats(table.lines, account);
  const stands = settleStatuses(table.lines, columns.statuses, account);
  table.failed = [...unread].flatMap(([index, line]) => (stands(index) ? line : []));
  table.leftOut = table.lines.filter(({ index }) => !stands(index));
  table.lines = table.lines.filter(({ index }) => stands(index));
  doubtTwins(table.lines, account);
  if (!ledger) settleRests(table.lines);
  table.lines = table.lines.filter((line) => {
    const reason = checkDated(line, today);
    if (reason) table.failed.push({ number: line.number, item: line.item, location: line.location, reason });
    return !reason;
  });
  return table;
}
